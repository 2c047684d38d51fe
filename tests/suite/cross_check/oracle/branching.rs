//! Terms that chance turns into copies of themselves. Each copy does the same again, so this is a branching process.

use fastrand::Rng;

use super::rewriter::{MAX_SIZE, Rewriter};
use super::starts::Starts;
use crate::cross_check::rules::{System, Term};

const STARTS: usize = 16;
const DEPTH: usize = 3;

/// Far above the error of rounding, and far below any probability of so few steps.
const TOLERANCE: f64 = 1e-12;

/// How many copies of the start an adversary can get, who stops when that is best.
#[derive(Clone, Copy)]
struct Copies {
    on_average: f64,
    at_least: usize,
}

/// Evidence against AST.
pub fn find_endless_branching(system: &System, random: &mut Rng) -> Option<String> {
    find(system, random, |copies| copies.at_least > 0 || copies.on_average > 1.0 + TOLERANCE)
}

/// Evidence against SAST: each generation is expected to be as large as the one before.
pub fn find_slow_branching(system: &System, random: &mut Rng) -> Option<String> {
    find(system, random, |copies| copies.on_average > 1.0 - TOLERANCE)
}

fn find(system: &System, random: &mut Rng, are_enough: fn(Copies) -> bool) -> Option<String> {
    let (rewriter, starts) = (Rewriter::new(system), Starts::new(system));
    (0..STARTS).find_map(|_| {
        let start = starts.for_run(random);
        let Copies { on_average, at_least } =
            after_step(&rewriter, &start, &start, DEPTH, random).filter(|copies| are_enough(*copies))?;
        Some(format!("{start} can become {on_average} copies of itself on average, and always {at_least}."))
    })
}

/// After a random step from `term`, and up to `depth` more.
fn after_step(
    rewriter: &Rewriter,
    start: &Term,
    term: &Term,
    depth: usize,
    random: &mut Rng,
) -> Option<Copies> {
    let step = random.choice(rewriter.moves(Some(term).filter(|term| term.size() <= MAX_SIZE)?).steps)?;
    let total: u32 = step.outcomes.iter().map(|(weight, _)| weight).sum();
    let mut copies = Copies { on_average: 0.0, at_least: usize::MAX };
    for (weight, result) in &step.outcomes {
        let now = rewriter.recurrences(start, result);
        let later = depth.checked_sub(1).and_then(|depth| after_step(rewriter, start, result, depth, random));
        let later = later.unwrap_or(Copies { on_average: 0.0, at_least: 0 });
        copies.on_average += f64::from(*weight) / f64::from(total) * later.on_average.max(now as f64);
        copies.at_least = copies.at_least.min(later.at_least.max(now));
    }
    Some(copies)
}
