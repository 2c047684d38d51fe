//! Oriented rules are confluent if they are deterministic and quasi-decreasing, no rule applies within the right side of
//! a condition, and the critical pairs join wherever their conditions hold (Avenhaus and Loría-Sáenz, "On conditional
//! rewrite systems with extra variables and deterministic logic programs", 1994).
//!
//! A decreasing join system is such a system once it is oriented, so this includes the theorem of Dershowitz, Okada and
//! Sivakumar (1988) about those.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Decreasing rules".

use dwindle_terms::ConditionalSystem;

use super::reasons::{Basis, Reason};
use crate::termination::Termination;
use crate::{Checked, Premises, Proof, ProofRule};

#[derive(Clone, Debug)]
pub struct Decreasing {
    /// Operational termination.
    pub termination: Proof<Termination>,
    /// One for each critical pair.
    pub reasons: Vec<Reason>,
}

impl ProofRule<ConditionalSystem> for Decreasing {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        for (pair, reason) in Basis::Decreasing.matched(system, &self.reasons)? {
            Basis::Decreasing.check_reason(system, &pair.equation, reason)?;
        }
        self.termination.check_for(&system.operational_termination())
    }
}
