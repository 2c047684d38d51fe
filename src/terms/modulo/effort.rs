//! Matching and unification modulo AC can take exponential time, so all of it is counted.

use crate::checkpoint;

const UNITS_PER_CHECKPOINT: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// A unit is about one look at a symbol. A computation that runs out gives no result, and never a part of one.
#[derive(Debug)]
pub struct Effort {
    limit: usize,
    spent: usize,
}

impl Effort {
    pub fn up_to(limit: usize) -> Self {
        Self { limit, spent: 0 }
    }

    pub fn spent(&self) -> usize {
        self.spent.min(self.limit)
    }

    pub fn spend(&mut self, units: usize) -> Result<(), TooLarge> {
        let before = self.spent;
        self.spent = before.saturating_add(units);
        if self.spent / UNITS_PER_CHECKPOINT > before / UNITS_PER_CHECKPOINT {
            checkpoint();
        }
        if self.spent > self.limit { Err(TooLarge) } else { Ok(()) }
    }
}
