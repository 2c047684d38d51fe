//! Why a witness about a program is refused.

use dwindle_integers::arithmetic::Values;
use dwindle_integers::typed::{Fault, Objection};
use dwindle_kernel::{Condition, Culprit, Rejection};
use dwindle_terms::integers::{BigInt, Program, Transition};
use dwindle_terms::{Names, Var};
use itertools::Itertools;

use super::notation::Notation;
use crate::blame::Blame;
use crate::conditions::failure;
use crate::rejection::rejection_in_words;

/// Names the rule, if the culprit is a transition of the `program`.
pub fn rejected_transition(rejection: &Rejection, program: &Program) -> String {
    rejected(&Notation::new(program), rejection, failure(rejection.condition))
}

/// For a typed witness with so many `stages`.
pub fn rejected_annotations(objection: &Objection, stages: usize, program: &Program) -> String {
    let notation = Notation::new(program);
    let stage = objection.stage.filter(|_| stages > 1);
    let mut words = stage.map(|stage| format!("Stage {}: ", stage + 1)).unwrap_or_default();
    let (rejection, values, ranks) = match &*objection.fault {
        Fault::Rejected { rejection, values, ranks } => (rejection, values, ranks),
        Fault::Unranked(location) => {
            return words
                + &format!(
                    "No ranking function is given for a cycle through {}.",
                    notation.location(*location)
                );
        }
    };
    let fault = match rejection.condition {
        Condition::NotWeak => "raises the rank",
        Condition::NotStrict => "does not lower the rank",
        Condition::Unbounded => "has no lower bound for the rank",
        Condition::RestrictsEntry => {
            return "The entry can have no invariant: runs start there with any integers.".to_owned();
        }
        other => failure(other),
    };
    words += &rejected(&notation, rejection, fault);
    if let (Culprit::Transition(transition), Some(values)) = (&rejection.culprit, values) {
        words += &format!("\nIt fails for {}.", assignment(&notation, transition, values));
    }
    if let Some([before, after]) = ranks {
        words += &format!("\nThere the rank goes from {} to {}.", tuple(before), tuple(after));
    }
    words
}

/// What [`rejected_annotations`] is about.
pub fn blamed_annotations(objection: &Objection, program: &Program) -> Blame {
    let notation = Notation::new(program);
    let mut blame = Blame { stage: objection.stage.map(|stage| stage + 1), ..Blame::default() };
    match &*objection.fault {
        Fault::Unranked(location) => blame.symbol = Some(notation.location(*location)),
        Fault::Rejected { rejection, values, .. } => {
            let Culprit::Transition(transition) = &rejection.culprit else { return blame };
            let scope = notation.scope(transition);
            let value = |values: &Values, var| values.get(&var).cloned().unwrap_or_default().to_string();
            blame.rule = Some(notation.unlabelled(transition).plain_text(&Names::default()));
            blame.assignment = values.as_ref().map(|values| {
                variables(transition).map(|var| (scope.name(var).to_string(), value(values, var))).collect()
            });
        }
    }
    blame
}

fn variables(transition: &Transition) -> impl Iterator<Item = Var> {
    (0..transition.arity() as u32).map(Var).chain(transition.vars()).sorted().dedup()
}

fn rejected(notation: &Notation, rejection: &Rejection, fault: &str) -> String {
    let names = Names::default();
    let Culprit::Transition(transition) = &rejection.culprit else {
        return rejection_in_words(rejection, &names);
    };
    let noun = if transition.path().len() == 1 { "Rule" } else { "The chain of rules" };
    let is_plain = rejection.is_certain || rejection.condition == Condition::TooLarge;
    let doubt = if is_plain { "" } else { ", as far as the checker can tell" };
    let rule = notation.unlabelled(transition).plain_text(&names);
    format!("{noun} {} {fault}{doubt}:\n    {rule}", notation.label(transition))
}

fn tuple(numbers: &[BigInt]) -> String {
    let listed = numbers.iter().join(", ");
    if numbers.len() == 1 { listed } else { format!("({listed})") }
}

fn assignment(notation: &Notation, transition: &Transition, values: &Values) -> String {
    let scope = notation.scope(transition);
    // Of hundreds of arguments, few matter.
    let (shown, hidden): (Vec<Var>, Vec<Var>) =
        variables(transition).partition(|var| !notation.is_brief() || values.contains_key(var));
    let equation =
        |var: &Var| format!("{} = {}", scope.name(*var), values.get(var).cloned().unwrap_or_default());
    let equations = dwindle_syntax::printable(&shown.iter().map(equation).join(", ")).into_owned();
    match (shown.is_empty(), hidden.is_empty()) {
        (true, _) => "every assignment".to_owned(),
        (false, true) => equations,
        (false, false) => format!("{equations}, and 0 for all other variables"),
    }
}
