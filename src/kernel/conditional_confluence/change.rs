//! The list of the changes after which each term has the same reducts. They serve proofs and refutations alike.

use dwindle_terms::ConditionalSystem;

use super::inlining::inlined;
use super::pruning::{InfeasibleRule, RedundantRule};
use super::simplifying::{FulfilledCondition, decomposed};
use super::types::oriented;
use crate::Checked;

#[derive(Clone, Debug)]
pub enum Change {
    Inlining,
    InfeasibleRule(InfeasibleRule),
    RedundantRule(RedundantRule),
    FulfilledCondition(FulfilledCondition),
    Decomposition,
    Orientation,
}

impl Change {
    /// Checks its side conditions, and gives the new system.
    pub fn applied_to(&self, system: &ConditionalSystem) -> Checked<ConditionalSystem> {
        super::shape::PREMISES.check(system)?;
        match self {
            Change::Inlining => inlined(system),
            Change::InfeasibleRule(change) => change.applied_to(system),
            Change::RedundantRule(change) => change.applied_to(system),
            Change::FulfilledCondition(change) => change.applied_to(system),
            Change::Decomposition => decomposed(system),
            Change::Orientation => oriented(system),
        }
    }
}
