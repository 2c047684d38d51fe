//! The question whether two systems commute. Its criteria and its forks are those of confluence, for two sets of rules.

mod fork;
mod same_rules;

pub use same_rules::SameRules;

use super::confluence::{Commuting, Fork, TwoSystems};
use super::premises::Premises;
use super::proof_rule::{ProofRule, apply};
use super::question::OneStep;
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct Commutation;

#[derive(Clone, Debug)]
pub enum Step {
    Diagrams(Commuting),
    SameRules(SameRules),
}

impl OneStep for Commutation {
    type Subject = TwoSystems;
    type Yes = Step;
    type No = Fork;
}

impl ProofRule<TwoSystems> for Step {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, systems: &TwoSystems) -> Checked {
        match self {
            Step::Diagrams(rule) => apply(rule, systems).map(drop),
            Step::SameRules(rule) => apply(rule, systems).map(drop),
        }
    }
}
