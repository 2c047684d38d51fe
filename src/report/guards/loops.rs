//! A loop of rules with guards.

use dwindle_kernel::guards::{LoopStep, TermLoop};
use dwindle_terms::Term;
use dwindle_terms::guards::ConstrainedSystem;
use itertools::Itertools;

use super::rules::{label, labelled};
use crate::document::{Phrase, Sign, phrase};
use crate::identity::USES;
use crate::nontermination::{repetition, with_input_names};
use crate::page::Page;
use crate::rules::bindings;

const CHECKED: &str = "the loop is checked";

pub fn word(page: &mut Page, found: &TermLoop, system: &ConstrainedSystem) {
    page.say("They have this loop:");
    run(page, found, system);
    if system.is_first_match() {
        page.say("In no round does an earlier rule apply to the redex of a step.");
    }
    page.say(USES);
    let used = found.steps.iter().filter_map(|step| step.rule).sorted().dedup();
    page.list(used.map(|place| labelled(page, system, place)).collect());
}

/// Its terms, and why it can be repeated.
pub fn run(page: &mut Page, found: &TermLoop, system: &ConstrainedSystem) {
    let plain = with_input_names(page, &found.without_guards(system).expect(CHECKED));
    let reasons =
        found.terms().zip(&found.steps).map(|(term, step)| (Sign::Step, reason(term, step, system)));
    page.sequence_by(&plain.start, &plain.steps, Some(&plain.position), reasons.collect());
    repetition(page, &plain);
}

/// The rule of the `step` from `term`, with the values that make its guard hold.
fn reason(term: &Term, step: &LoopStep, system: &ConstrainedSystem) -> Phrase {
    let Some(place) = step.rule else { return "calculation".into() };
    let rule = &system.rules()[place];
    let matcher = term.at(&step.position).and_then(|redex| step.matcher(redex, rule)).expect(CHECKED);
    let valued = rule.guard.iter().flat_map(Term::vars).chain(rule.choices()).unique();
    match bindings(&matcher, valued) {
        none if none.is_empty() => label(place).into(),
        values => phrase![label(place), " with ", values],
    }
}
