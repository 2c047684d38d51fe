//! Each term has a normal form if some of the rules terminate under the innermost strategy, and leave no redex of the
//! others.
//!
//! Proof: docs/arguments/properties.md, "A part that normalises".

use dwindle_terms::{Rule, RuleSet, System};

use super::assertion::Assertion;
use super::reducible::check_normal_forms_stay;
use crate::first_order::Property;
use crate::termination::Termination;
use crate::{Checked, Condition, Premises, Proof, ProofRule, check_includes};

#[derive(Clone, Debug)]
pub struct Normalising {
    pub rules: Vec<Rule>,
    pub termination: Proof<Termination>,
}

impl Normalising {
    pub fn system(rules: &[Rule]) -> System {
        let rules = RuleSet::from(rules.to_vec());
        System::plain(&rules).with_strategy(rules)
    }
}

impl ProofRule<Assertion> for Normalising {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::Normalisation])?;
        check_includes(goal.rules().iter(), &self.rules, Condition::Foreign)?;
        check_normal_forms_stay(&self.rules.clone().into(), goal.rules(), goal)?;
        self.termination.check_for(&Self::system(&self.rules))
    }
}
