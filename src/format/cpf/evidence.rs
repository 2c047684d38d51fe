//! Finite models and tree automata, written and read.

use std::num::NonZero;

use itertools::Itertools;

use super::read_terms::{Read, entry_symbol, index, name, unsupported};
use super::write_terms::CpfWriter;
use crate::format::xml::{Element, Writer};
use crate::format::{Parsed, Unreadable};
use crate::problem::{Arithmetic, FiniteModel};
use crate::proof::{Automaton, Bounds, State, Step, Transition};
use crate::term::{Set, Symbol};

impl CpfWriter<'_> {
    pub fn model(&mut self, model: &FiniteModel) {
        self.element("model", |w| {
            w.element("finiteModel", |w| {
                w.leaf("carrierSize", model.size);
                model
                    .functions
                    .iter()
                    .for_each(|(symbol, function)| w.entry("interpret", symbol, |w| w.arithmetic(function)));
            });
        });
    }

    fn arithmetic(&mut self, function: &Arithmetic) {
        self.element("arithFunction", |w| match function {
            Arithmetic::Natural(number) => w.leaf("natural", number),
            Arithmetic::Argument(index) => w.leaf("variable", index + 1),
            Arithmetic::Sum(operands) => w.list("sum", operands, Self::arithmetic),
            Arithmetic::Product(operands) => w.list("product", operands, Self::arithmetic),
            Arithmetic::Min(operands) => w.list("min", operands, Self::arithmetic),
            Arithmetic::Max(operands) => w.list("max", operands, Self::arithmetic),
        });
    }

    pub fn bounds(&mut self, bounds: Bounds, automaton: &Automaton) {
        let final_states = |w: &mut Self| w.element("finalStates", |w| w.leaf("state", automaton.start));
        let transition = |w: &mut Self, source: &dyn Fn(&mut Self), target: State| {
            w.newline();
            w.element("transition", |w| {
                w.element("lhs", source);
                w.element("rhs", |w| w.leaf("state", target));
            });
        };
        self.element("type", |w| w.empty(if bounds == Bounds::Roof { "roof" } else { "match" }));
        self.leaf("bound", automaton.height());
        final_states(self);
        self.element("treeAutomaton", |w| {
            final_states(w);
            w.element("transitions", |w| {
                for Transition { symbol, height, args, target } in &automaton.transitions {
                    let source = |w: &mut Self| {
                        w.name(symbol.name());
                        w.leaf("height", height);
                        args.iter().for_each(|state| w.leaf("state", state));
                    };
                    transition(w, &source, *target);
                }
                automaton
                    .epsilons
                    .iter()
                    .for_each(|(from, to)| transition(w, &|w| w.leaf("state", from), *to));
            });
        });
    }
}

fn small(element: &Element) -> Parsed<u32> {
    u32::try_from(element.natural()?).map_err(|_| element.mistake("the number is too large"))
}

pub fn read_model(model: &Element) -> Read<FiniteModel> {
    let model = model.only()?;
    if let Some(variant) =
        model.find("tupleOrder").or(model.find("labeling")).or((model.name != "finiteModel").then_some(model))
    {
        return unsupported(variant);
    }
    let size = model.child("carrierSize")?;
    let entries = model.all("interpret").collect_vec().into_iter().rev();
    let functions = entries
        .map(|entry| Ok((entry_symbol(entry)?, read_arithmetic(entry.nth(2)?)?)))
        .collect::<Read<_>>()?;
    Ok(FiniteModel {
        size: NonZero::new(small(size)?).ok_or_else(|| size.mistake("the carrier is empty"))?,
        functions,
    })
}

fn read_arithmetic(wrapper: &Element) -> Read<Arithmetic> {
    let element = wrapper.only()?;
    let operands = || element.children.iter().map(read_arithmetic).collect::<Read<_>>();
    Ok(match element.name.as_str() {
        "natural" => Arithmetic::Natural(small(element)?),
        "variable" => Arithmetic::Argument(index(element)?),
        "sum" => Arithmetic::Sum(operands()?),
        "product" => Arithmetic::Product(operands()?),
        "min" => Arithmetic::Min(operands()?),
        "max" => Arithmetic::Max(operands()?),
        _ => return unsupported(element),
    })
}

pub fn read_bounds(element: &Element) -> Read<Step> {
    let mut states: Set<String> = Set::default();
    let mut state = |element: &Element| states.insert_full(element.text().to_owned()).0 as State;
    let criterion = element.find("criterion").filter(|criterion| criterion.find("compatibility").is_none());
    let ([start], None) = (&element.child("finalStates")?.children[..], criterion) else {
        return Err(Unreadable::Unsupported(
            "bounds with several final states or another criterion".to_owned(),
        ));
    };
    let stated = element.child("treeAutomaton")?;
    if !stated.child("finalStates")?.children.iter().any(|other| other.text() == start.text()) {
        return Err(Unreadable::Invalid("The state that accepts all terms is not a final one.".to_owned()));
    }
    let mut automaton = Automaton { start: state(start), ..Automaton::default() };
    for transition in &stated.child("transitions")?.children {
        let (source, target) = (transition.child("lhs")?, state(transition.child("rhs")?.only()?));
        let args = source.all("state").map(&mut state).collect_vec();
        match (source.find("height"), &args[..]) {
            (None, [from]) if source.children.len() == 1 => automaton.epsilons.push((*from, target)),
            _ => {
                let (symbol, height) =
                    (Symbol::new(name(source.nth(0)?)?, args.len()), small(source.child("height")?)?);
                automaton.transitions.push(Transition { symbol, height, args, target });
            }
        }
    }
    if automaton.height() > small(element.child("bound")?)? {
        return Err(Unreadable::Invalid("The automaton has a height above the stated bound.".to_owned()));
    }
    let bounds = if element.child("type")?.find("roof").is_some() { Bounds::Roof } else { Bounds::Match };
    Ok(Step::MatchBounds { bounds, automaton })
}
