//! The implications between the properties (Klop, "Term rewriting systems", 1992, Theorem 1.0.7).
//!
//! Proof: docs/arguments/properties.md, "Implications".

use super::assertion::Assertion;
use crate::first_order::Property::{self, *};
use crate::{Checked, Premises, ProofRule};

const IMPLICATIONS: [(&[Property], Property); 7] = [
    (&[Termination], Normalisation),
    (&[Confluence], NormalFormsAreReached),
    (&[NormalFormsAreReached], UniqueNormalForms),
    (&[UniqueNormalForms], UniqueNormalisation),
    (&[Normalisation, UniqueNormalisation], Confluence),
    (&[Termination, LocalConfluence], Confluence),
    (&[Confluence], LocalConfluence),
];

#[derive(Clone, Debug)]
pub struct Implication {
    pub premises: Vec<Property>,
}

impl Implication {
    pub fn consequences(premises: &[Property]) -> Vec<Property> {
        let mut known = premises.to_vec();
        loop {
            let is_next = |(needed, new): &(&[Property], Property)| {
                !known.contains(new) && needed.iter().all(|premise| known.contains(premise))
            };
            match IMPLICATIONS.into_iter().find(is_next) {
                Some((_, new)) => known.push(new),
                None => return known,
            }
        }
    }
}

impl ProofRule<Assertion> for Implication {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&Self::consequences(&self.premises))
    }

    fn subgoals(&self, goal: &Assertion) -> Checked<Vec<Assertion>> {
        Ok(self.premises.iter().map(|premise| goal.about(*premise)).collect())
    }
}
