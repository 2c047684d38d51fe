//! The minimal solutions of one linear equation over the natural numbers (Clausen and Fortenbacher, "Efficient
//! solution of linear Diophantine equations", 1989).

use super::effort::{Effort, TooLarge};
use crate::Set;

/// A number for each unknown.
pub type Counts = Vec<usize>;

/// The minimal solutions of Σ weightᵢ · countᵢ = 0 that are not all zeros. No weight is 0.
///
/// Only those are wanted that can be reached if a count grows just where `may_grow` allows it.
pub fn minimal_solutions(
    weights: &[isize],
    may_grow: impl Fn(&[usize], usize) -> bool,
    effort: &mut Effort,
) -> Result<Vec<Counts>, TooLarge> {
    let defect = |counts: &[usize]| -> isize {
        counts.iter().zip(weights).map(|(count, weight)| *count as isize * weight).sum()
    };
    let mut solutions: Vec<Counts> = Vec::new();
    // All candidates of a round have the same total, so a smaller solution is always found first.
    let mut candidates = vec![vec![0; weights.len()]];
    while !candidates.is_empty() {
        let mut grown: Set<Counts> = Set::default();
        for counts in &candidates {
            let is_too_high = defect(counts) > 0;
            for unknown in (0..weights.len()).filter(|unknown| (weights[*unknown] < 0) == is_too_high) {
                effort.spend(weights.len() + solutions.len())?;
                let mut next = counts.clone();
                next[unknown] += 1;
                let is_below = |solution: &Counts| solution.iter().zip(&next).all(|(low, high)| low <= high);
                if may_grow(counts, unknown) && !solutions.iter().any(is_below) {
                    grown.insert(next);
                }
            }
        }
        let (solved, open): (Vec<_>, Vec<_>) = grown.into_iter().partition(|counts| defect(counts) == 0);
        solutions.extend(solved);
        candidates = open;
    }
    Ok(solutions)
}
