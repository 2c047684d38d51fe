//! A loop as it goes on: each round makes the same steps again, deeper in the term.

use dwindle_kernel::termination::{Disproof, Loop};
use dwindle_terms::{Names, Position, System};

use super::loops::with_input_names;
use crate::document::{Phrase, Sign, marked, phrase};
use crate::frames::{Frame, Frames};
use crate::page::Page;
use crate::rules::{arrow_in, bindings, place};

const ROUNDS: usize = 4;
/// No further round is begun after so many frames, or from a term of this size.
const MAX_FRAMES: usize = 200;
const MAX_SIZE: usize = 500;

/// The first rounds, if the disproof ends in a loop of rewrite steps. The `system` says which rules are weak.
pub fn rounds(disproof: &Disproof, system: Option<&System>, names: &Names) -> Option<Frames> {
    let page = Page::new(names);
    let first = with_input_names(&page, loop_in(disproof)?);
    let mut frames = Vec::new();
    let mut round = first.clone();
    let mut term = first.start.clone();
    // Where the term has the start of the round.
    let mut base = Position::new();
    for number in 1..=ROUNDS {
        for step in &round.steps {
            let redex = [&base[..], &step.position].concat();
            let arrow = system.map_or(Sign::Step, |system| arrow_in(system, &step.rule));
            let rule = phrase![page.sides(&step.rule, arrow), " at ", place(&redex)];
            frames.push(Frame { step: Some(rule), ..Frame::of(marked(&term, &redex)) });
            term = term.replace(&base, step.result.clone());
        }
        base.extend(&first.position);
        let remark = Some(end_of_round(&page, &first, number));
        frames.push(Frame { remark, ..Frame::of(marked(&term, &base)) });
        if frames.len() > MAX_FRAMES || term.size() > MAX_SIZE {
            break;
        }
        round = round.under(&first.substitution);
    }
    Some(Frames { names: page.names, frames })
}

fn loop_in(disproof: &Disproof) -> Option<&Loop> {
    match disproof {
        Disproof::Loop(found) | Disproof::EncodedLoop { found, .. } => Some(found),
        Disproof::FullRewriting { disproof, .. }
        | Disproof::Unshadowed { disproof }
        | Disproof::Subsystem { disproof, .. }
        | Disproof::DependencyPairs { disproof, .. } => loop_in(disproof),
        _ => None,
    }
}

fn end_of_round(page: &Page, found: &Loop, number: usize) -> Phrase {
    let instance = match bindings(&found.substitution, found.substitution.domain()) {
        none if none.is_empty() || page.names.shows_words() => Phrase::default(),
        bindings => phrase![", with ", bindings],
    };
    phrase![format!("Round {number} ends: the marked part has its first term again"), instance, "."]
}
