//! If the [ordinary rules](Abstraction) for some rules terminate relative to those for the others, an infinite run ends
//! up without them.
//!
//! Proof: docs/arguments/guards.md, "Rules without their guards".

use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::BigInt;

use super::abstraction::Abstraction;
use super::places::{ANY_REWRITING, check_rules_exist, without};
use crate::termination::Termination;
use crate::{Checked, Premises, Proof, ProofRule};

#[derive(Clone, Debug)]
pub struct Ordinary {
    pub cuts: Vec<BigInt>,
    /// The places of the rules.
    pub removed: Vec<usize>,
    /// For the [system](Abstraction::system).
    pub termination: Proof<Termination>,
}

impl ProofRule<ConstrainedSystem> for Ordinary {
    const PREMISES: Premises = ANY_REWRITING;

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        check_rules_exist(system, &self.removed)?;
        self.termination.check_for(&Abstraction::new(system, &self.cuts).system(&self.removed)?)
    }

    fn subgoals(&self, system: &ConstrainedSystem) -> Checked<Vec<ConstrainedSystem>> {
        Ok(without(system, &self.removed))
    }
}
