//! Notices that a run has come back to an earlier term.

use dwindle_terms::{Map, Term};

/// In symbols. Up to this total size every term is looked at, and after that only as many as each step pays for.
const FIRST_CREDIT: usize = 2_000_000;
const CREDIT_FOR_STEP: usize = 4;
const MAX_REMEMBERED: usize = 100_000;

pub struct Repetition {
    /// Each with the number of steps that led to it.
    seen: Map<Term, usize>,
    credit: usize,
}

impl Default for Repetition {
    fn default() -> Self {
        Self { seen: Map::default(), credit: FIRST_CREDIT }
    }
}

impl Repetition {
    /// The earlier number of steps after which the run had the same `term`, which has this `size`.
    pub fn notice(&mut self, steps: usize, size: usize, term: impl FnOnce() -> Term) -> Option<usize> {
        self.credit += CREDIT_FOR_STEP;
        self.credit = self.credit.checked_sub(size)?;
        if self.seen.len() == MAX_REMEMBERED {
            self.seen.clear();
        }
        self.seen.insert(term(), steps)
    }
}

/// Why there is no normal form, if the term after `steps` steps is that after the `earlier` ones.
pub fn in_words(earlier: usize, steps: usize) -> String {
    let term =
        if earlier == 0 { "the first term".to_owned() } else { format!("the result of step {earlier}") };
    format!("No normal form by this strategy: it runs in a cycle, since step {steps} gives {term} again.")
}
