//! Infers which variables and arguments are integers, and which are Booleans.

use dwindle_terms::integers::Sort;

/// A sort that may not be known so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(u32);

/// Slots that must have the same sort form a tree. The two sorts themselves are the first slots, and always roots.
pub struct Inference {
    parents: Vec<Slot>,
}

impl Slot {
    pub const INT: Self = Self(0);
    pub const BOOL: Self = Self(1);

    pub fn of(sort: Sort) -> Self {
        if sort == Sort::Int { Self::INT } else { Self::BOOL }
    }
}

impl Default for Inference {
    fn default() -> Self {
        Self { parents: vec![Slot::INT, Slot::BOOL] }
    }
}

impl Inference {
    pub fn unknown(&mut self) -> Slot {
        let slot = Slot(self.parents.len() as u32);
        self.parents.push(slot);
        slot
    }

    /// Whether they can have the same sort, which they have from now on.
    pub fn unify(&mut self, first: Slot, second: Slot) -> bool {
        let (first, second) = (self.root(first), self.root(second));
        let (older, newer) = (first.min(second), first.max(second));
        if (older, newer) == (Slot::INT, Slot::BOOL) {
            return false;
        }
        self.parents[newer.0 as usize] = older;
        true
    }

    /// What nothing makes a Boolean is an integer.
    pub fn sort(&mut self, slot: Slot) -> Sort {
        if self.root(slot) == Slot::BOOL { Sort::Bool } else { Sort::Int }
    }

    fn root(&mut self, mut slot: Slot) -> Slot {
        while self.parents[slot.0 as usize] != slot {
            let grandparent = self.parents[self.parents[slot.0 as usize].0 as usize];
            self.parents[slot.0 as usize] = grandparent;
            slot = grandparent;
        }
        slot
    }
}
