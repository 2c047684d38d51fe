//! The graph of some transitions.

use dwindle_terms::integers::Transition;
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::notation::Notation;
use crate::document::{Flow, Link};
use crate::page::Page;

/// More cannot be followed by eye.
const MAX_LINKS: usize = 60;
/// A link for more transitions gives only their count.
const MAX_LABELS: usize = 4;

pub fn fits(transitions: &[Transition]) -> bool {
    transitions.iter().map(|transition| (transition.source(), transition.target())).unique().count()
        <= MAX_LINKS
}

/// Does nothing unless it [`fits`].
pub fn draw(page: &mut Page, notation: &Notation, transitions: &[Transition]) {
    if transitions.is_empty() || !fits(transitions) {
        return;
    }
    let mut locations = Set::default();
    let mut parallel: Map<(usize, usize), Vec<&Transition>> = Map::default();
    for transition in transitions {
        let source = locations.insert_full(transition.source()).0;
        let target = locations.insert_full(transition.target()).0;
        parallel.entry((source, target)).or_default().push(transition);
    }
    let link = |((source, target), members): ((usize, usize), Vec<&Transition>)| Link {
        source,
        target,
        label: match members.len() {
            ..=MAX_LABELS => members.iter().map(|member| notation.label(member)).unique().join(", "),
            count => format!("{count} transitions"),
        },
        details: members.iter().take(MAX_LABELS).map(|member| notation.transition(member)).collect(),
    };
    page.draw_flow(Flow {
        locations: locations.iter().map(|location| notation.location(*location)).collect(),
        links: parallel.into_iter().map(link).collect(),
    });
}
