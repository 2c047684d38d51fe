//! A program keeps all its runs if constraints are dropped, and if updates may give any value.
//!
//! Doing so for all that is not linear leaves the program that CeTA can reason about.
//!
//! Proof: docs/arguments/integers.md, "Linearisation".

use super::goal::Goal;
use super::obligation::Obliging;
use crate::{Checked, Premises, ProofRule};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linearisation;

impl ProofRule<Goal> for Linearisation {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, _: &Goal) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        Ok(vec![goal.linearised()])
    }
}

impl Obliging for Linearisation {}
