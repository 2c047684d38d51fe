//! What each rule of each question has to state, and the one way to use it.

use std::convert::Infallible;

use super::premises::{AnyGoal, Premises};
use super::rejection::Checked;

/// A rule for goals of one kind. Its file opens with its theorem, and its data is what a witness has to say to
/// use it.
pub trait ProofRule<G: AnyGoal> {
    /// The goals of which the theorem holds. Every other is refused.
    const PREMISES: Premises;

    /// The same for one use, if its data makes a difference.
    fn premises(&self) -> Premises {
        Self::PREMISES
    }

    /// The side conditions.
    fn check(&self, goal: &G) -> Checked;

    /// What is left to prove. That means nothing unless the side conditions hold. It fails if no such goals exist.
    fn subgoals(&self, _: &G) -> Checked<Vec<G::Subgoal>> {
        Ok(Vec::new())
    }
}

/// A rule that shows the answer no, or a lower bound.
pub trait RefutationRule<G: AnyGoal> {
    /// The goals of which the theorem holds. Every other is refused.
    const PREMISES: Premises;

    /// The same for one use, if its data makes a difference.
    fn premises(&self) -> Premises {
        Self::PREMISES
    }

    /// The side conditions.
    fn check(&self, goal: &G) -> Checked;
}

/// For a question that has no refutation.
impl<G: AnyGoal> RefutationRule<G> for Infallible {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, _: &G) -> Checked {
        match *self {}
    }
}

/// Checks a use of the `rule`, and gives the goals that it leaves.
pub fn apply<G: AnyGoal>(rule: &impl ProofRule<G>, goal: &G) -> Checked<Vec<G::Subgoal>> {
    rule.premises().check(goal)?;
    rule.check(goal)?;
    rule.subgoals(goal)
}

pub fn refute<G: AnyGoal>(rule: &impl RefutationRule<G>, goal: &G) -> Checked {
    rule.premises().check_for_refutation(goal)?;
    rule.check(goal)
}
