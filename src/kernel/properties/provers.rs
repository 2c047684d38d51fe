//! The properties that another question or a known procedure settles. What holds of all terms, over any signature,
//! holds of those in question.
//!
//! Proof: docs/arguments/properties.md, "What the other questions settle".

use dwindle_terms::System;

use super::assertion::Assertion;
use crate::confluence::Confluence;
use crate::first_order::{Property, check_formula};
use crate::termination::{Disproof, Termination};
use crate::{
    Checked, Condition, Culprit, MAX_JOIN_SIZE, Premises, Proof, ProofRule, Question, RefutationRule,
    check_local_confluence, require,
};

pub struct FirstOrder;

#[derive(Clone, Debug)]
pub struct Terminating {
    pub termination: Proof<Termination>,
}

#[derive(Clone, Debug)]
pub struct Nonterminating {
    pub disproof: Disproof,
}

#[derive(Clone, Debug)]
pub struct Confluent {
    pub confluence: Proof<Confluence>,
}

/// The critical pair lemma (Huet, "Confluent reductions", 1980).
#[derive(Clone, Copy, Debug)]
pub struct JoinedPairs {
    /// The most on each side of a join.
    pub steps: usize,
}

impl ProofRule<Assertion> for FirstOrder {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, goal: &Assertion) -> Checked {
        check_formula(goal.rules(), &goal.symbols(), &goal.formula(), true)
    }
}

impl RefutationRule<Assertion> for FirstOrder {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, goal: &Assertion) -> Checked {
        check_formula(goal.rules(), &goal.symbols(), &goal.formula(), false)
    }
}

impl ProofRule<Assertion> for Terminating {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::Termination])?;
        self.termination.check_for(&System::plain(goal.rules()))
    }
}

impl RefutationRule<Assertion> for Nonterminating {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::Termination])?;
        require(goal.has_terms(), Condition::NoConstant, Culprit::Step)?;
        Termination::check_refutation(&self.disproof, &System::plain(goal.rules()))
    }
}

impl ProofRule<Assertion> for Confluent {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::Confluence])?;
        self.confluence.check_for(goal.rules())
    }
}

impl ProofRule<Assertion> for JoinedPairs {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::LocalConfluence])?;
        check_local_confluence(goal.rules(), self.steps, MAX_JOIN_SIZE)
    }
}
