//! No run takes a transition whose guard no integers meet.

use std::sync::Arc;

use dwindle_terms::Set;
use dwindle_terms::integers::Constraint;

use super::goal::Goal;
use super::obligation::{Obligations, Obliging};
use crate::{Checked, Condition, Premises, ProofRule};

#[derive(Clone, Debug, PartialEq)]
pub struct Infeasible {
    /// Places among the open transitions.
    pub removed: Set<usize>,
}

impl ProofRule<Goal> for Infeasible {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        goal.check_places(&self.removed)
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        Ok(vec![goal.without(&self.removed)])
    }
}

impl Obliging for Infeasible {
    fn oblige(&self, goal: &Goal, obligations: &mut Obligations) -> Checked {
        for place in &self.removed {
            obligations.add(
                &goal.open()[*place],
                &Arc::default(),
                Constraint::falsehood(),
                Condition::MayApply,
            );
        }
        Ok(())
    }
}
