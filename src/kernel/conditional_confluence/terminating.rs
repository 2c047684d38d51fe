//! Terminating rules whose critical pairs join are confluent if their conditions are semi-equational, or if they overlap
//! only at the root (Dershowitz, Okada and Sivakumar, "Confluence of conditional rewrite systems", 1988).
//!
//! The paper has the second for join systems. Here they come oriented, and no rule may apply within the right side of a
//! condition. Without the restriction to overlays it is false.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Terminating rules".

use dwindle_terms::ConditionalSystem;

use super::reasons::{Basis, Reason};
use crate::termination::Termination;
use crate::{Checked, Premises, Proof, ProofRule};

#[derive(Clone, Debug)]
pub struct Terminating {
    /// There is no infinite rewrite sequence. An attempt to fulfil a condition may go on for ever.
    pub termination: Proof<Termination>,
    /// One for each critical pair.
    pub reasons: Vec<Reason>,
}

impl ProofRule<ConditionalSystem> for Terminating {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        for (pair, reason) in Basis::Terminating.matched(system, &self.reasons)? {
            Basis::Terminating.check_reason(system, &pair.equation, reason)?;
        }
        self.termination.check_for(&system.termination())
    }
}
