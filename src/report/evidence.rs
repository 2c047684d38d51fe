//! Finite models, tree automata and string patterns.

use itertools::Itertools;

use super::orders::head;
use super::page::Page;
use crate::algebra::argument_name;
use crate::problem::{Arithmetic, FiniteModel};
use crate::proof::{Automaton, Bounds, Deduction, Pattern, Transition};
use crate::term::Var;

fn written(function: &Arithmetic, arity: usize) -> String {
    let list = |operands: &[Arithmetic], separator| {
        operands.iter().map(|operand| written(operand, arity)).join(separator)
    };
    match function {
        Arithmetic::Natural(number) => number.to_string(),
        Arithmetic::Argument(index) => argument_name(arity)(Var(*index as u32)),
        Arithmetic::Sum(operands) => format!("({})", list(operands, " + ")),
        Arithmetic::Product(operands) => list(operands, "*"),
        Arithmetic::Min(operands) => format!("min({})", list(operands, ", ")),
        Arithmetic::Max(operands) => format!("max({})", list(operands, ", ")),
    }
}

fn pattern_text(Pattern { prefix, block, factor, offset, suffix }: &Pattern) -> String {
    let exponent = match (factor, offset) {
        (1, 0) => "n".to_owned(),
        (1, _) => format!("(n+{offset})"),
        _ => format!("({factor}n+{offset})"),
    };
    let power = (!block.is_empty()).then(|| format!("({})^{exponent}", block.iter().format(" ")));
    let text = prefix
        .iter()
        .map(ToString::to_string)
        .chain(power)
        .chain(suffix.iter().map(ToString::to_string))
        .join(" ");
    if text.is_empty() { "ε".to_owned() } else { text }
}

impl Page {
    pub fn string_patterns(&mut self, deductions: &[Deduction]) {
        self.say("These derivations hold for every n:");
        let conclusions = Deduction::conclusions(deductions).expect("the proof is checked");
        for (number, (deduction, conclusion)) in (1..).zip(deductions.iter().zip(conclusions)) {
            let premises = deduction.premises().into_iter().map(|premise| premise + 1).join(", then ");
            let reason = match deduction {
                Deduction::Rule(..) => "a rule".to_owned(),
                Deduction::Join { .. } => format!("by {premises}"),
                Deduction::Pump { .. } => format!("by {premises}, n times"),
                Deduction::Lift(_) => format!("{premises} for n+1"),
                Deduction::Regroup(..) => format!("{premises} regrouped"),
            };
            self.item(format_args!(
                "{number}. {} ->* {}    ({reason})",
                pattern_text(&conclusion.from),
                pattern_text(&conclusion.to)
            ));
        }
        self.say("The last one ends in a string that contains its start again, for an n that is no smaller.");
    }

    pub fn labelling(&mut self, model: &FiniteModel) {
        self.say(format_args!(
            "Both sides of each rule have the same value in this model, modulo {}:",
            model.size
        ));
        for (symbol, function) in &model.functions {
            self.item(format_args!("{} = {}", head(symbol), written(function, symbol.arity())));
        }
        self.say("Label each symbol with the values of its arguments:");
    }

    pub fn match_bounds(&mut self, bounds: Bounds, automaton: &Automaton) {
        let (kind, start) = match bounds {
            Bounds::Match => ("match", "all terms"),
            Bounds::Roof => ("roof", "all terms"),
            Bounds::ForwardClosures => ("match", "the right sides of forward closures, ended by marks #,"),
        };
        self.say(format_args!(
            "The rules are {kind}-bounded by {}. This automaton accepts {start} at height 0,\n\
             and is closed under steps that raise the height:",
            automaton.height()
        ));
        for Transition { symbol, height, args, target } in &automaton.transitions {
            self.item(format_args!(
                "{symbol}:{height}({}) -> q{target}",
                args.iter().map(|state| format!("q{state}")).format(", ")
            ));
        }
        automaton.epsilons.iter().for_each(|(from, to)| self.item(format_args!("q{from} -> q{to}")));
    }
}
