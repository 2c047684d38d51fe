//! What narrowing has to do, and the ways to do it.

use dwindle_terms::Term;

/// The one term is to rewrite to the other.
#[derive(Clone)]
pub struct Task {
    /// It tells the task from all others of its branch.
    pub number: usize,
    pub from: Term,
    pub to: Term,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// No step is made.
    Unify,
    /// All steps are below the root. That leaves a task for each argument.
    Descend,
    /// The rule with this number makes the first step at the root. That leaves a task for each argument of its left
    /// side, one for each condition, and one for its right side.
    Apply(usize),
}

#[derive(Clone, Copy)]
pub struct Offer {
    /// The place of the task in its state.
    pub task: usize,
    pub kind: Move,
    pub cost: usize,
}
