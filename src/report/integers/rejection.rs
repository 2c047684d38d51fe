//! Why a witness about a program is refused.

use dwindle_kernel::{Condition, Culprit, Rejection};
use dwindle_terms::integers::{BigInt, Program, Transition};
use dwindle_terms::{Map, Names, Var};
use itertools::Itertools;

use super::notation::Notation;
use crate::conditions::failure;
use crate::rejection::rejection_in_words;

/// Values for the variables of a transition. One that is not listed is 0.
pub type Counterexample = Map<Var, BigInt>;

/// Names the rule, if the culprit is a transition of the `program`.
pub fn rejected_transition(
    rejection: &Rejection,
    program: &Program,
    values: Option<&Counterexample>,
) -> String {
    let names = Names::default();
    let Culprit::Transition(transition) = &rejection.culprit else {
        return rejection_in_words(rejection, &names);
    };
    let notation = Notation::new(program);
    let noun = if transition.path().len() == 1 { "Rule" } else { "The chain of rules" };
    let is_plain = rejection.is_certain || rejection.condition == Condition::TooLarge;
    let doubt = if is_plain { "" } else { ", as far as the checker can tell" };
    let mut words = format!(
        "{noun} {} {}{doubt}:\n    {}",
        notation.label(transition),
        failure(rejection.condition),
        notation.unlabelled(transition).plain_text(&names)
    );
    if let Some(values) = values {
        words += &format!("\nIt fails for {}.", assignment(&notation, transition, values));
    }
    words
}

fn assignment(notation: &Notation, transition: &Transition, values: &Counterexample) -> String {
    let scope = notation.scope(transition);
    let all = (0..transition.arity() as u32).map(Var).chain(transition.vars()).sorted().dedup();
    // Of hundreds of arguments, few matter.
    let (shown, hidden): (Vec<Var>, Vec<Var>) =
        all.partition(|var| !notation.is_brief() || values.contains_key(var));
    let equation =
        |var: &Var| format!("{} = {}", scope.name(*var), values.get(var).cloned().unwrap_or_default());
    let equations = dwindle_syntax::printable(&shown.iter().map(equation).join(", ")).into_owned();
    match (shown.is_empty(), hidden.is_empty()) {
        (true, _) => "every assignment".to_owned(),
        (false, true) => equations,
        (false, false) => format!("{equations}, and 0 for all other variables"),
    }
}
