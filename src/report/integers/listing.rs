//! Lists of transitions, and of what holds at locations.

use dwindle_kernel::integers::Goal;
use dwindle_terms::Map;
use dwindle_terms::integers::{Location, Transition};
use itertools::Itertools;

use super::notation::Notation;
use crate::document::{Phrase, code, phrase};
use crate::page::Page;

/// More transitions are given by their numbers, if they have been shown before.
pub const MAX_REPEATED: usize = 12;

pub fn transitions<'a>(
    page: &mut Page,
    notation: &Notation,
    transitions: impl IntoIterator<Item = &'a Transition>,
) {
    page.list(transitions.into_iter().map(|transition| notation.transition(transition)).collect());
}

/// Some transitions of the `goal`, which have all been shown before.
pub fn again<'a>(
    page: &mut Page,
    notation: &Notation,
    goal: &Goal,
    chosen: impl IntoIterator<Item = &'a Transition>,
) {
    let chosen = Vec::from_iter(chosen);
    let is_long = chosen.len() > MAX_REPEATED || (notation.is_brief() && !chosen.is_empty());
    if is_long && has_distinct_labels(notation, goal) {
        page.item(chosen.iter().map(|transition| notation.label(transition)).join(", "));
    } else {
        transitions(page, notation, chosen);
    }
}

/// Copies of a transition for the cases of a location have the same label.
pub fn has_distinct_labels(notation: &Notation, goal: &Goal) -> bool {
    goal.open().iter().map(|transition| notation.label(transition)).all_unique()
}

/// A line for each location. Those without parameters on show share one if they have the same note.
pub fn annotations(
    page: &mut Page,
    notation: &Notation,
    notes: impl IntoIterator<Item = (Location, Phrase)>,
) {
    let mut lines: Map<(String, Option<Location>), (Vec<String>, Phrase)> = Map::default();
    for (location, note) in notes {
        let key = (note.plain_text(&page.names), (!notation.is_brief()).then_some(location));
        lines.entry(key).or_insert((Vec::new(), note)).0.push(notation.head(location));
    }
    for (heads, note) in lines.into_values() {
        page.item(phrase![code(heads.join(", ")), ": ", note]);
    }
}
