//! Labelling by what lies below: root labelling, and for strings the shift models of any width.
//!
//! The value of a string is its first `width` letters, so a labelled letter is a tile of `width + 1` letters
//! (Geser, Hofbauer and Waldmann, "Sparse tiling through overlap closures", 2019, without the sparseness).
//! Rules are first put into contexts until both sides start alike.

use std::num::NonZero;

use dwindle_engine::{SAME_PRICE, Solution, Start};
use dwindle_kernel::termination::{
    Arithmetic, FiniteModel, FlatContexts, Goal, RuleRemoval, Split, Step, StepKind, Termination,
    flat_contexts, in_contexts,
};
use dwindle_terms::{Rule, System, Term};
use itertools::Itertools;

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};
use crate::weights::{as_order, balances, chosen, weigh};

/// CeTA's time grows with the square of this.
const MAX_SIZE_FOR_WEIGHTS: usize = 40_000;
const MAX_VALUES: usize = 300;
/// Other orders than weights need them far smaller.
const MAX_SIZE_FOR_ORDERS: usize = 2_500;

struct Tiling {
    steps: Vec<Step>,
    /// For each rule, the labelled ones that stem from it.
    copies: Vec<Vec<Rule>>,
}

fn tile(system: &System, width: usize, max_size: usize) -> Option<Tiling> {
    let signature = Goal::System(system.clone()).signature();
    let size = signature.len().checked_pow(width as u32).filter(|size| (2..=MAX_VALUES).contains(size))?;
    let has_copy = system.weak().without(system.strict()).len() < system.weak().len();
    if (width > 1 && !system.is_strings())
        || has_copy
        || system.rules().any(|rule| rule.extra_variable().is_some())
    {
        return None;
    }
    let shift =
        || Arithmetic::Product(vec![Arithmetic::Natural(signature.len() as u32), Arithmetic::Argument(0)]);
    let function = |letter| if width == 1 { letter } else { Arithmetic::Sum(vec![shift(), letter]) };
    let functions = signature.iter().cloned().zip((0..).map(Arithmetic::Natural).map(function)).collect();
    let model = FiniteModel { size: NonZero::new(size as u32)?, functions };

    let contexts = Some(flat_contexts(system)).filter(|contexts| !contexts.is_empty())?;
    let mut copies = system.rules().map(|rule| vec![rule.clone()]).collect_vec();
    let mut steps = Vec::new();
    for agreed in 1..=width {
        let differs = |rule: &Rule| {
            let start = |side: &Term| {
                side.subterms().take(agreed).map(|part| part.root().cloned()).collect::<Option<Vec<_>>>()
            };
            start(&rule.lhs).is_none_or(|start_of_lhs| Some(start_of_lhs) != start(&rule.rhs))
        };
        let closed = copies.iter().flatten().filter(|rule| differs(rule)).cloned().collect_vec();
        if model.labelled_size(&closed).saturating_mul(contexts.len()) > max_size {
            return None;
        }
        let close =
            |rule: &Rule| if differs(rule) { in_contexts(rule, &contexts) } else { vec![rule.clone()] };
        copies.iter_mut().for_each(|rules| *rules = rules.iter().flat_map(close).collect());
        steps.extend((!closed.is_empty()).then_some(Step::FlatContexts(FlatContexts { closed })));
    }
    if model.labelled_size(copies.iter().flatten()) > max_size {
        return None;
    }
    let mut label = model.labeller();
    copies.iter_mut().for_each(|rules| *rules = rules.iter().flat_map(&mut label).collect());
    drop(label);
    steps.push(Step::Labelling(model));
    Some(Tiling { steps, copies })
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label {
    pub width: usize,
}

impl Technique<ForTermination> for Label {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Labelling).detour(2 * SAME_PRICE).with(Traits::DERIVING_ONCE)
    }

    /// Leaves the labelled system to the other methods.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        Some(Start::steps(tile(task.goal.as_system()?, self.width, MAX_SIZE_FOR_ORDERS)?.steps))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LabelledWeights {
    pub width: usize,
}

impl Technique<ForTermination> for LabelledWeights {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Labelling).with(Traits::NOT_ON_DERIVED)
    }

    /// Removes the rules all of whose labelled copies weights remove, and returns to the unlabelled system.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system =
            task.goal.as_system().filter(|system| !system.rules().any(Rule::is_duplicating))?.clone();
        let Tiling { steps, copies } = tile(&system, self.width, MAX_SIZE_FOR_WEIGHTS)?;
        let (symbols, groups) = balances(copies.iter().map(Vec::as_slice))?;
        Some(Start::Running(weigh(groups, &task.options.backend, move |Solution { values, positive }| {
            let is_partial = positive[..system.strict().len()].contains(&false);
            let split = is_partial.then(|| Step::Split(Split { removed: chosen(system.rules(), &positive) }));
            let removed =
                copies.iter().zip(positive).filter(|(_, goes)| *goes).flat_map(|(rules, _)| rules.clone());
            let removal = Step::RuleRemoval(RuleRemoval {
                order: as_order(&symbols, values),
                removed: removed.collect(),
            });
            split.into_iter().chain(steps.clone()).chain([removal, Step::Empty]).collect()
        })))
    }
}
