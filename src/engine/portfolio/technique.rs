//! A way to make progress on a goal.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use dwindle_kernel::Proof;

use super::descriptor::{Descriptor, Role};
use super::setting::{ConclusionOf, GoalOf, Setting, StepOf};
use super::shared::Shared;
use super::unanswered::Undecided;
use crate::{Method, Options, PolynomialChoices, Start, Stop, Work};

/// What two goals have in common if a proof for one is likely to carry over to the other.
pub type Likeness = Vec<usize>;

pub trait Technique<S: Setting>: Alike<S::Name> + Debug + Send + Sync {
    fn descriptor(&self) -> Descriptor<S::Name, S::Traits>;

    /// `None` where it does not apply.
    fn start(&self, task: Task<S>) -> Option<Start<S::Question>>;

    fn suits(&self, _goal: &GoalOf<S>) -> bool {
        true
    }

    /// Whether it is worth while on a goal that has come about in this way.
    fn may_follow(&self, _lineage: &S::Lineage) -> bool {
        true
    }

    /// Whether it can improve on the `best` conclusion for the subject so far.
    fn is_wanted(&self, _goal: &GoalOf<S>, _best: &ConclusionOf<S>) -> bool {
        true
    }

    /// Notes how the goals that it leaves differ from `goal`.
    fn hand_down(&self, _goal: &GoalOf<S>, _lineage: &mut S::Lineage) {}

    /// Its role on this goal, where that is not always the descriptor's.
    fn role(&self, _goal: &GoalOf<S>) -> Role {
        self.descriptor().role
    }

    /// The work of a step that cannot pause, where it can be far more than the goal's size. It delays the step.
    fn overhead(&self, _goal: &GoalOf<S>) -> Work {
        0
    }

    /// For a first turn, in the place of `start`: the goal then waits for the proof of any earlier one that is alike.
    fn likeness(&self, _task: Task<S>) -> Option<Likeness> {
        None
    }

    /// A guess at a whole proof for `goal`, from that of its `twin`. If the checker rejects it, the goal is searched.
    fn imitate(
        &self,
        _twin: &GoalOf<S>,
        _proof: &Proof<S::Question>,
        _goal: &GoalOf<S>,
    ) -> Option<Vec<StepOf<S>>> {
        None
    }

    /// The same with wider bounds.
    fn wider(&self) -> Option<Arc<dyn Technique<S>>> {
        None
    }

    /// What takes its place under the user's choices for polynomials, if they concern it.
    fn under(&self, _choices: PolynomialChoices) -> Option<Vec<Arc<dyn Technique<S>>>> {
        None
    }
}

/// A goal to start on, with all that a technique may look at.
pub struct Task<'a, S: Setting> {
    pub goal: &'a GoalOf<S>,
    pub lineage: &'a S::Lineage,
    pub context: &'a S::Context,
    pub options: &'a Options,
    pub stop: &'a Stop,
    /// Where a technique that gives up may say why.
    pub reason: &'a Shared<Undecided>,
    pub best: &'a Shared<ConclusionOf<S>>,
}

impl<S: Setting> Clone for Task<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Setting> Copy for Task<'_, S> {}

/// Equality of techniques whose types are not known, by the kind of name that they have.
pub trait Alike<Name>: Any {
    fn is(&self, other: &dyn Any) -> bool;
}

/// A user's choice of methods can bring the same technique twice, so these are compared by value.
impl<T: Any + PartialEq> Alike<Method> for T {
    fn is(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// All others run as their rows say.
impl<T: Any> Alike<&'static str> for T {
    fn is(&self, _: &dyn Any) -> bool {
        false
    }
}
