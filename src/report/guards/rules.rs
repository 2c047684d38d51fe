//! Rules with guards, and how they are read.

use dwindle_terms::guards::{Builtin, ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::Operator;
use dwindle_terms::{Set, Term};

use crate::document::{Phrase, Sign, code, phrase, related};
use crate::page::Page;

pub const CHECKED: &str = "the witness is checked";

pub fn rule(ConstrainedRule { rule, guard }: &ConstrainedRule) -> Phrase {
    let sides = related(&rule.lhs, Sign::Step, &rule.rhs);
    match guard {
        Some(guard) => phrase![sides, "  if ", guard],
        None => sides,
    }
}

/// With its label and its identity. The plain numbers are left to the rules of the program.
pub fn labelled(page: &Page, system: &ConstrainedSystem, place: usize) -> Phrase {
    let origin = system.origin(place);
    phrase![label(origin), ": ", rule(&system.rules()[place]), page.cite(origin)]
}

pub fn label(place: usize) -> String {
    format!("R{}", place + 1)
}

pub fn labels(system: &ConstrainedSystem, places: &[usize]) -> Phrase {
    Phrase::joined(places.iter().map(|place| label(system.origin(*place))), ", ")
}

pub fn listing(page: &mut Page, system: &ConstrainedSystem) {
    page.list((0..system.rules().len()).map(|place| labelled(page, system, place)).collect());
    page.say(
        "Integers and Booleans are built in, and an operation is worked out once its operands are such values. \
         Runs start from any term.",
    );
    if system.rules().iter().any(chooses) {
        page.say("A variable that is not on the left takes any value that the guard allows.");
    }
    let has = |operators: [Operator; 2]| {
        system.builtins().0.values().any(|builtin| operators.map(Builtin::Operator).contains(builtin))
    };
    if has([Operator::Quotient, Operator::Remainder]) {
        page.say(phrase![code("/"), " and ", code("%"), " round the quotient towards 0."]);
    }
    if has([Operator::Div, Operator::Mod]) {
        page.say(phrase![code("div"), " and ", code("mod"), " leave a remainder that is never negative."]);
    }
}

fn chooses(rule: &ConstrainedRule) -> bool {
    let on_left = Set::from_iter(rule.rule.lhs.vars());
    rule.terms().flat_map(Term::vars).any(|var| !on_left.contains(&var))
}
