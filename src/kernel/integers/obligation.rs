//! The implications that a step rests on.

use std::sync::Arc;

use dwindle_terms::integers::{Constraint, Transition};

use super::contradiction::Contradiction;
use super::goal::Goal;
use crate::{Checked, Condition, Culprit, ProofRule, Rejection, confirm, require};

/// The claim holds in each step of the transition that meets the assumptions.
#[derive(Clone, Debug)]
pub struct Obligation {
    pub transition: Transition,
    pub assumptions: Arc<[Constraint]>,
    pub claim: Constraint,
    /// What is wrong with the transition if it does not.
    pub condition: Condition,
}

/// A proof rule whose side conditions include implications.
pub(super) trait Obliging: ProofRule<Goal> {
    /// They mean nothing unless the other side conditions hold.
    fn oblige(&self, _: &Goal, _: &mut Obligations) -> Checked {
        Ok(())
    }
}

/// Those that are not plain to see, in the order in which they are asked.
#[derive(Default)]
pub(super) struct Obligations(pub Vec<Obligation>);

impl Obligation {
    /// What its evidence refutes: the guard, then the assumptions, and last the negated claim.
    pub fn facts(&self) -> Vec<Constraint> {
        let premises = self.transition.guard().iter().chain(self.assumptions.iter());
        premises.cloned().chain([self.claim.negated()]).collect()
    }
}

impl Obligations {
    pub fn add(
        &mut self,
        transition: &Transition,
        assumptions: &Arc<[Constraint]>,
        claim: Constraint,
        condition: Condition,
    ) {
        let mut premises = transition.guard().iter().chain(assumptions.iter());
        if !claim.is_true() && !premises.any(|premise| premise.plainly_implies(&claim)) {
            let (transition, assumptions) = (transition.clone(), assumptions.clone());
            self.0.push(Obligation { transition, assumptions, claim, condition });
        }
    }

    pub fn check(&self, evidence: &[Contradiction]) -> Checked {
        require(evidence.len() == self.0.len(), Condition::WrongEvidence, Culprit::Step)?;
        self.0.iter().zip(evidence).try_for_each(|(obligation, contradiction)| {
            confirm(contradiction.refutes(obligation.facts()), obligation.condition, &obligation.transition)
        })
    }
}

/// For a value of the `transition` that is worked out only within limits.
pub(super) fn worked_out<T>(value: Option<T>, transition: &Transition) -> Checked<T> {
    value.ok_or_else(|| Rejection::new(Condition::TooLarge, transition))
}
