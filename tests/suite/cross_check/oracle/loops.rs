//! Runs that come back to an earlier term.

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::rewriter::{MAX_SIZE, Rewriter};
use super::starts::Starts;
use crate::cross_check::rules::{Regime, System, Term};

const STARTS: usize = 10;
const TERMS_FOR_EACH_START: usize = 14;

/// A term, and the move that has led to it.
struct Visit {
    term: Term,
    parent: Option<usize>,
    is_strict: bool,
}

pub fn find_loop_from(system: &System, start: &Term, random: &mut Rng) -> Option<String> {
    loop_from(&Rewriter::new(system), start.clone(), random)
}

pub fn find_loop(system: &System, random: &mut Rng) -> Option<String> {
    let (rewriter, starts) = (Rewriter::new(system), Starts::new(system));
    (0..STARTS).find_map(|_| loop_from(&rewriter, starts.for_run(random), random))
}

pub fn loop_from(rewriter: &Rewriter, start: Term, random: &mut Rng) -> Option<String> {
    let mut visits = vec![Visit { term: start, parent: None, is_strict: false }];
    let mut pending = vec![0];
    let mut seen = FxHashSet::default();
    while seen.len() < TERMS_FOR_EACH_START && !pending.is_empty() {
        // Mostly depth first, since a loop may be long.
        let choice = if random.u8(..4) == 0 { random.usize(..pending.len()) } else { pending.len() - 1 };
        let current = pending.swap_remove(choice);
        let term = visits[current].term.clone();
        if term.size() > MAX_SIZE {
            continue;
        }
        if let Some(found) = loop_ending_at(current, &visits, rewriter) {
            return Some(found);
        }
        if seen.insert(term.clone()) {
            let mut next = successors(&term, rewriter);
            random.shuffle(&mut next);
            pending.extend(visits.len()..visits.len() + next.len());
            visits.extend(next.into_iter().map(|(term, is_strict)| Visit {
                term,
                parent: Some(current),
                is_strict,
            }));
        }
    }
    None
}

/// What has to terminate if `term` does, and whether the move to it counts.
fn successors(term: &Term, rewriter: &Rewriter) -> Vec<(Term, bool)> {
    let moves = rewriter.moves(term);
    let mut successors: Vec<_> = moves.entries.into_iter().map(|entry| (entry, true)).collect();
    if rewriter.system.regime != Regime::Outermost {
        let reducible = moves.steps.iter().filter_map(|step| step.argument).dedup();
        successors.extend(reducible.map(|index| (term.args()[index].clone(), false)));
    }
    for step in moves.steps {
        successors.extend(step.outcomes.into_iter().map(|(_, result)| (result, step.is_strict)));
    }
    successors
}

fn loop_ending_at(last: usize, visits: &[Visit], rewriter: &Rewriter) -> Option<String> {
    let mut path = vec![&visits[last]];
    let mut has_strict_move = false;
    while let Some(parent) = path[path.len() - 1].parent {
        has_strict_move |= path[path.len() - 1].is_strict;
        path.push(&visits[parent]);
        if has_strict_move && rewriter.recurrences(&visits[parent].term, &visits[last].term) > 0 {
            let terms = path.iter().rev().map(|visit| &visit.term).join("\n  ");
            return Some(format!(
                "This is a loop, by steps and by moves to arguments or conditions:\n  {terms}"
            ));
        }
    }
    None
}
