//! What the rules of the integer program stand for.

use dwindle_kernel::guards::Role;
use dwindle_terms::guards::ConstrainedSystem;
use itertools::Itertools;

use super::rules::{label, labelled, listing};
use crate::document::{Phrase, SectionKind, code, phrase};
use crate::page::Page;

pub const TRY_INNERMOST: &str = "If arguments are always worked out first, ask with the innermost strategy.";

fn in_words(role: &Role) -> Phrase {
    match role {
        Role::Call { rule, call } => phrase![label(*rule), " calls ", call],
        Role::BreaksSummary { rule } => {
            phrase![label(*rule), " gives a result that its summary does not allow"]
        }
        Role::ExcludesStuck(symbol) => {
            phrase!["the summary of ", symbol, " does not allow a call that is stuck"]
        }
        Role::Overlap([first, second]) => {
            phrase![label(*first), " and ", label(*second), " apply to the same term"]
        }
    }
}

fn is_call(role: &Role) -> bool {
    matches!(role, Role::Call { .. })
}

pub fn legend(page: &mut Page, roles: &[Role]) {
    page.title("The rules of the program");
    if roles.is_empty() {
        return page.say(
            "There is no call to follow, so the program only leads from its entry to each defined symbol.",
        );
    }
    page.say("These rules of the program stand for what is listed. Its other rules lead from the entry to each location.");
    page.list(
        (1..).zip(roles).map(|(number, role)| phrase![format!("{number}: "), in_words(role)]).collect(),
    );
    if !roles.iter().all(is_call) {
        page.say(phrase![
            "Those that are no calls are loops at ",
            code("fault"),
            ". If the program terminates, they cannot happen."
        ]);
    }
}

/// What a search has left.
pub fn remaining(page: &mut Page, system: &ConstrainedSystem, roles: &[Role]) {
    page.section(SectionKind::Step, |page| {
        page.title("The problem");
        listing(page, system);
    });
    let calls = roles.iter().filter_map(|role| match role {
        Role::Call { rule, call } => Some((*rule, call)),
        _ => None,
    });
    if roles.iter().any(is_call) {
        page.say("These calls are not shown to come to an end:");
    }
    for (rule, own) in &calls.chunk_by(|(rule, _)| *rule) {
        page.item(labelled(page, system, rule));
        page.detail(phrase!["calls ", Phrase::joined(own.map(|(_, call)| call), " and ")]);
    }
    let overlaps = roles.iter().filter(|role| matches!(role, Role::Overlap(_))).map(in_words).collect_vec();
    if !overlaps.is_empty() {
        page.say("A rule repeats a variable, so a proof for full rewriting has to exclude that:");
        page.list(overlaps);
        page.say(TRY_INNERMOST);
    }
}
