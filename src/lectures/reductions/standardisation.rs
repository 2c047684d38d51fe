//! Finds a standard reduction with the same ends as a given one.
//!
//! Klop's procedure (1980) contracts the leftmost redex of which the reduction contracts a descendant, and goes on with
//! what is left of the reduction. For left-normal rules that always succeeds. For others, all standard reductions are tried.

use std::collections::VecDeque;

use dwindle_kernel::{Conversion, RewriteStep};
use dwindle_terms::{RuleSet, Set, Term, checkpoint};
use itertools::Itertools;

use super::descendants::{Redex, redexes};
use super::standard::Standard;

const MAX_STEPS: usize = 500;
const MAX_SIZE: usize = 2_000;
/// The most symbols of all terms that the search looks at.
const MAX_SEARCHED: usize = 100_000;

pub enum Standardised {
    Found(Conversion),
    /// Each standard reduction from the start has been seen, and none reaches the end.
    Impossible,
    TooLarge,
}

/// Redexes at disjoint positions.
type ParallelStep<'a> = Vec<Redex<'a>>;

/// The rules must be orthogonal.
pub fn standardise(reduction: &Conversion, rules: &RuleSet) -> Standardised {
    match by_extraction(reduction, rules).filter(|found| found.end() == reduction.end()) {
        Some(found) => Standardised::Found(found),
        None => by_search(&reduction.start, reduction.end(), rules),
    }
}

fn by_extraction(reduction: &Conversion, rules: &RuleSet) -> Option<Conversion> {
    let steps = reduction.steps.iter();
    let mut rest =
        steps.map(|step| vec![Redex { position: step.position.clone(), rule: &step.rule }]).collect_vec();
    let mut standard = Standard::at(&reduction.start);
    while !rest.is_empty() {
        let term = standard.reduction.end();
        let is_large = term.size() > MAX_SIZE || rest.iter().any(|step| step.len() > MAX_SIZE);
        if is_large || standard.reduction.steps.len() == MAX_STEPS {
            return None;
        }
        let leftmost;
        (leftmost, rest) = redexes(term, rules).into_iter().find_map(|redex| {
            let left_over = after_contracting(&redex, &rest)?;
            Some((redex, left_over))
        })?;
        standard = standard.then(&contraction(term, leftmost), rules).ok()?;
    }
    Some(standard.reduction)
}

/// What is left of the `steps` if the `redex` is contracted first. `None` if they contract no descendant of it.
fn after_contracting<'a>(redex: &Redex<'a>, steps: &[ParallelStep<'a>]) -> Option<Vec<ParallelStep<'a>>> {
    let mut copies = vec![redex.clone()];
    let mut is_contracted = false;
    let mut left_over = Vec::new();
    for step in steps {
        checkpoint();
        is_contracted |= copies.iter().any(|copy| step.iter().any(|own| own.position == copy.position));
        left_over.extend(Some(descendants(step, &copies)).filter(|rest| !rest.is_empty()));
        copies = descendants(&copies, step);
    }
    is_contracted.then_some(left_over)
}

fn descendants<'a>(redexes: &[Redex<'a>], step: &[Redex]) -> ParallelStep<'a> {
    let mut current = redexes.to_vec();
    for contracted in step {
        let moved = |redex: Redex<'a>| {
            let positions = contracted.descendants_of(&redex.position);
            positions.into_iter().map(move |position| Redex { position, rule: redex.rule })
        };
        current = current.into_iter().flat_map(moved).collect();
    }
    current
}

fn contraction(term: &Term, Redex { position, rule }: Redex) -> RewriteStep {
    let result = rule.rewrite_at(term, &position).expect("it is a redex of this term");
    RewriteStep { position, rule: rule.clone(), result }
}

fn by_search(start: &Term, end: &Term, rules: &RuleSet) -> Standardised {
    let mut waiting = VecDeque::from([Standard::at(start)]);
    let mut seen = Set::default();
    let mut searched = 0;
    while let Some(standard) = waiting.pop_front() {
        let term = standard.reduction.end();
        if term == end {
            return Standardised::Found(standard.reduction);
        }
        for redex in redexes(term, rules) {
            let step = contraction(term, redex);
            searched += step.result.size() + standard.reduction.steps.len();
            if searched > MAX_SEARCHED {
                return Standardised::TooLarge;
            }
            if let Ok(next) = standard.then(&step, rules)
                && seen.insert((step.result, next.marks.keys().cloned().collect_vec()))
            {
                waiting.push_back(next);
            }
        }
    }
    Standardised::Impossible
}
