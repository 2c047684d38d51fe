//! Infers which variables and arguments are integers, and which are Booleans.

use dwindle_terms::integers::Sort;

/// A sort that may not be known so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(u32);

/// Slots that must have the same sort form a tree. The sorts themselves are the first slots, and always roots.
pub struct Inference {
    parents: Vec<Slot>,
    /// With those that a file declares.
    sorts: u32,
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
        Self { parents: vec![Slot::INT, Slot::BOOL], sorts: 2 }
    }
}

impl Inference {
    /// A further sort. It must come before all unknown ones.
    pub fn declare(&mut self) -> Slot {
        debug_assert_eq!(self.sorts as usize, self.parents.len());
        self.sorts += 1;
        self.unknown()
    }

    /// Whether it is known to be neither that of the integers nor that of the Booleans.
    pub fn is_declared(&mut self, slot: Slot) -> bool {
        (Slot::BOOL.0 + 1..self.sorts).contains(&self.root(slot).0)
    }

    pub fn unknown(&mut self) -> Slot {
        let slot = Slot(self.parents.len() as u32);
        self.parents.push(slot);
        slot
    }

    /// Whether they can have the same sort, which they have from now on.
    pub fn unify(&mut self, first: Slot, second: Slot) -> bool {
        let (first, second) = (self.root(first), self.root(second));
        let (older, newer) = (first.min(second), first.max(second));
        if older != newer && newer.0 < self.sorts {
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
