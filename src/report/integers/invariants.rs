//! Invariants.

use dwindle_kernel::integers::{Cell, Goal, Invariants};
use dwindle_terms::integers::Location;

use super::listing;
use super::notation::Notation;
use super::scope::Scope;
use crate::document::{Phrase, code, phrase};
use crate::page::Page;

pub fn word(page: &mut Page, notation: &Notation, rule: &Invariants, subgoal: &Goal) {
    page.title("Invariants");
    page.say("Every rule keeps these invariants, so they hold whenever a run gets to their locations:");
    let notes = rule.cells.iter().map(|(index, cells)| {
        let location = Location::whole(*index);
        (location, disjunction(&notation.parameters(location), cells))
    });
    listing::annotations(page, notation, notes);
    if rule.cells.values().all(|cells| cells.len() == 1) {
        page.say("Add them to the guards.");
    } else {
        page.say("Add them to the guards, with a copy of a transition for each case:");
        listing::transitions(page, notation, subgoal.open());
    }
}

fn disjunction(scope: &Scope, cells: &[Cell]) -> Phrase {
    match cells {
        [] => code("false"),
        [only] => scope.constraints(only),
        _ => Phrase::joined(cells.iter().map(|cell| phrase!["(", scope.constraints(cell), ")"]), " or "),
    }
}
