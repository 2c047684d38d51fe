//! What the rewriter finds.

use dwindle_terms::{Rule, Term};

/// What a search has found, and whether that is surely all.
pub struct Found<T> {
    pub items: Vec<T>,
    pub is_complete: bool,
}

pub enum Trial<T> {
    Holds(T),
    /// The search has seen every possibility.
    Fails,
    /// The search has met one of its bounds.
    Open,
}

/// A step at the root.
#[derive(Clone)]
pub struct Contraction {
    /// Of the system's rule.
    pub number: usize,
    /// That rule, or the step of its instance if it has conditions.
    pub rule: Rule,
    pub result: Term,
}
