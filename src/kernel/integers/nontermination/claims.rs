//! The implications that an infinite run rests on.
//!
//! Unlike an obligation of a proof rule, a claim may not assume the guard of a transition: it has to show it.

use std::sync::Arc;

use dwindle_terms::integers::Constraint;

use crate::integers::Contradiction;
use crate::{Checked, Condition, Culprit, confirm, require};

/// All integers that meet the assumptions meet the conclusion.
#[derive(Clone, Debug)]
pub struct Claim {
    pub assumptions: Arc<[Constraint]>,
    pub conclusion: Constraint,
    /// What is wrong with the culprit if they do not.
    pub condition: Condition,
    pub culprit: Culprit,
}

/// Those that are not plain to see, in the order in which they are made.
#[derive(Default)]
pub(super) struct Claims(Vec<Claim>);

impl Claim {
    /// What its evidence refutes: the assumptions, and last the negated conclusion.
    pub fn facts(&self) -> Vec<Constraint> {
        self.assumptions.iter().cloned().chain([self.conclusion.negated()]).collect()
    }

    pub(super) fn check(&self, evidence: &Contradiction) -> Checked {
        confirm(evidence.refutes(self.facts()), self.condition, self.culprit.clone())
    }
}

impl Claims {
    pub fn add(
        &mut self,
        assumptions: &Arc<[Constraint]>,
        conclusion: Constraint,
        condition: Condition,
        culprit: impl Into<Culprit>,
    ) -> Checked {
        if conclusion.is_true() || assumptions.iter().any(|known| known.plainly_implies(&conclusion)) {
            return Ok(());
        }
        let culprit = culprit.into();
        require(!(assumptions.is_empty() && conclusion.is_false()), condition, culprit.clone())?;
        self.0.push(Claim { assumptions: assumptions.clone(), conclusion, condition, culprit });
        Ok(())
    }
}

impl From<Claims> for Vec<Claim> {
    fn from(claims: Claims) -> Self {
        claims.0
    }
}
