//! Products and complements can outgrow any machine.

use crate::term::checkpoint;

/// About half a gigabyte.
const MAX_TRANSITIONS: usize = 4_000_000;
const STEPS_PER_CHECKPOINT: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TooLarge;

/// Counts the transitions that are tried.
pub struct Budget {
    limit: u64,
    pub spent: u64,
}

impl Budget {
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: 0 }
    }

    /// For one more step on an automaton that has this `size` by now.
    pub(super) fn step(&mut self, size: usize) -> Result<(), TooLarge> {
        self.spent += 1;
        if self.spent.is_multiple_of(STEPS_PER_CHECKPOINT) {
            checkpoint();
        }
        if self.spent > self.limit || size > MAX_TRANSITIONS { Err(TooLarge) } else { Ok(()) }
    }
}
