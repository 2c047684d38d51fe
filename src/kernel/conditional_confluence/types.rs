//! From one type of conditions to another.
//!
//! Two terms join if both rewrite to the value of a new variable. A confluent join system has the steps of its
//! semi-equational reading. So has any join system, if that reading is confluent and decreasing (Dershowitz, Okada and
//! Sivakumar, "Confluence of conditional rewrite systems", 1988).
//!
//! Proof: docs/arguments/conditional-confluence.md, "Other types".

use dwindle_terms::ConditionType::{self, Join, SemiEquational};
use dwindle_terms::ConditionalSystem;

use super::shape::check_type_among;
use crate::termination::Termination;
use crate::{Checked, Premises, Proof, ProofRule};

pub struct AsJoin;

#[derive(Clone, Debug)]
pub struct AsSemiEquational {
    /// Of the semi-equational reading.
    pub decreasingness: Proof<Termination>,
}

pub fn with_type(system: &ConditionalSystem, kind: ConditionType) -> ConditionalSystem {
    ConditionalSystem::new(kind, system.rules().to_vec())
}

/// The oriented system with the steps of a join system.
pub fn oriented(system: &ConditionalSystem) -> Checked<ConditionalSystem> {
    check_type_among(system, &[Join])?;
    Ok(system.oriented())
}

impl ProofRule<ConditionalSystem> for AsJoin {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        check_type_among(system, &[SemiEquational])
    }

    fn subgoals(&self, system: &ConditionalSystem) -> Checked<Vec<ConditionalSystem>> {
        Ok(vec![with_type(system, Join)])
    }
}

impl ProofRule<ConditionalSystem> for AsSemiEquational {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        check_type_among(system, &[Join])?;
        self.decreasingness.check_for(&with_type(system, SemiEquational).decreasingness())
    }

    fn subgoals(&self, system: &ConditionalSystem) -> Checked<Vec<ConditionalSystem>> {
        Ok(vec![with_type(system, SemiEquational)])
    }
}
