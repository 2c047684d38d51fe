//! The data that is particular to the search for one question.

use std::fmt::Display;
use std::sync::OnceLock;

use dwindle_kernel::Question;

pub type SubjectOf<S> = <<S as Setting>::Question as Question>::Subject;
pub type GoalOf<S> = <<S as Setting>::Question as Question>::Goal;
pub type StepOf<S> = <<S as Setting>::Question as Question>::Step;
pub type ConclusionOf<S> = <<S as Setting>::Question as Question>::Conclusion;
pub type RefutationOf<S> = <<S as Setting>::Question as Question>::Refutation;

/// A question, with what its techniques know beyond their goal. Where that is nothing, the question is its own setting.
pub trait Setting: Clone + Send + Sync + 'static {
    type Question: Question;
    /// What a user calls a technique.
    type Name: Copy + Ord + Display + Send + Sync;
    /// What a descriptor says in addition.
    type Traits: Clone + Default + Send + Sync;
    /// The part of the schedule that a row is in.
    type Section: Clone + Default + Send + Sync;
    /// How a goal came about.
    type Lineage: Clone + Default + Send + Sync;
    /// What all attempts of one search share.
    type Context: Send + Sync;
}

impl<Q: Question> Setting for Q {
    type Question = Q;
    type Name = &'static str;
    type Traits = ();
    type Section = ();
    type Lineage = ();
    type Context = ();
}

/// A goal, and how it came about.
pub struct Site<S: Setting> {
    pub goal: GoalOf<S>,
    pub detours: usize,
    pub lineage: S::Lineage,
    /// That of the goal, once it is needed.
    pub(super) size: OnceLock<usize>,
}

impl<S: Setting> Site<S> {
    pub(crate) fn new(goal: GoalOf<S>, detours: usize, lineage: S::Lineage) -> Self {
        Self { goal, detours, lineage, size: OnceLock::new() }
    }
}
