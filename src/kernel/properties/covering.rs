//! Convertible normal forms are equal if some confluent system makes the sides of each rule equal, and rewrites no
//! normal form. This takes in UNC completion and rule reversal (Aoto and Toyama, "Automated proofs of unique normal
//! forms w.r.t. conversion for term rewriting systems", 2019), and on ground terms the proofs by consistency.
//!
//! Proof: docs/arguments/properties.md, "A confluent system with the same normal forms".

use dwindle_terms::Rule;
use itertools::Itertools;

use super::assertion::Assertion;
use super::reducible::check_normal_forms_stay;
use crate::confluence::Confluence;
use crate::first_order::Property;
use crate::{Checked, Condition, Consequences, Conversion, Premises, Proof, ProofRule, check_includes};

#[derive(Clone, Debug)]
pub struct Covering {
    pub rules: Vec<Rule>,
    /// By these rules, between the sides of each rule of the goal that is not among them.
    pub conversions: Vec<Conversion>,
    pub confluence: Proof<Confluence>,
}

impl ProofRule<Assertion> for Covering {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::UniqueNormalForms])?;
        let equations = Consequences::of(&self.rules, &[])?;
        self.conversions.iter().try_for_each(|conversion| equations.check_conversion(conversion))?;
        let derived = self.conversions.iter().map(Conversion::ends).collect_vec();
        check_includes(self.rules.iter().chain(&derived), goal.rules().iter(), Condition::Missing)?;
        check_normal_forms_stay(goal.rules(), &self.rules, goal)?;
        self.confluence.check_for(&self.rules.clone().into())
    }
}
