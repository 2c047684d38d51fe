//! Terminating rules whose critical pairs join are confluent if their conditions are semi-equational, or if they overlap
//! only at the root (Dershowitz, Okada and Sivakumar, "Confluence of conditional rewrite systems", 1988).
//!
//! The paper has the second for join systems. Here they come oriented, and no rule may apply within the right side of a
//! condition. Without the restriction to overlays it is false.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Terminating rules".

use dwindle_terms::ConditionType::{Oriented, SemiEquational};
use dwindle_terms::ConditionalSystem;

use super::pairs::critical_pairs;
use super::reasons::{Basis, Reason};
use super::shape::{check_irreducible_targets, check_no_variable_left_side, check_type_among};
use crate::termination::Termination;
use crate::{Checked, Condition, Premises, Proof, ProofRule, require};

#[derive(Clone, Debug)]
pub struct Terminating {
    /// There is no infinite rewrite sequence. An attempt to fulfil a condition may go on for ever.
    pub termination: Proof<Termination>,
    /// One for each critical pair.
    pub reasons: Vec<Reason>,
}

pub(super) fn check_shape(system: &ConditionalSystem) -> Checked {
    check_type_among(system, &[Oriented, SemiEquational])?;
    check_no_variable_left_side(system)?;
    if system.kind() == Oriented {
        check_irreducible_targets(system)?;
        for pair in critical_pairs(system) {
            require(pair.is_overlay(), Condition::InnerOverlap, &pair.peak)?;
        }
    }
    Ok(())
}

impl ProofRule<ConditionalSystem> for Terminating {
    const PREMISES: Premises = super::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        for (pair, reason) in Basis::Terminating.matched(system, &self.reasons)? {
            Basis::Terminating.check_reason(system, &pair.equation, reason)?;
        }
        self.termination.check_for(&system.termination())
    }
}
