//! A run into a set of states that it need never leave (Gupta and others 2008).
//!
//! The set is a union of cells. Each has a plan, which leads from each of its states into a cell again, by at least one
//! step. So if some moves lead from the entry into a cell, the program has an infinite run.
//!
//! Proof: docs/arguments/nontermination.md, "Infinite runs of integer programs".

mod cells;
mod claims;
mod moves;

pub use cells::{Arrival, Branch, Cell, Ending, Plan};
pub use claims::Claim;
pub use moves::{Move, Repetition, State};

use dwindle_terms::integers::{BigInt, Polynomial, Program};

use super::contradiction::Contradiction;
use super::goal::Goal;
use crate::{Checked, Condition, Culprit, Premises, RefutationRule, require};
use claims::Claims;

#[derive(Clone, Debug, PartialEq)]
pub struct InfiniteRun {
    /// A value for each argument of the entry.
    pub start: Vec<BigInt>,
    pub moves: Vec<Move>,
    pub arrival: Arrival,
    pub cells: Vec<Cell>,
    /// One for each of its claims.
    pub evidence: Vec<Contradiction>,
}

impl InfiniteRun {
    /// Checks all other side conditions, and gives the implications that need evidence.
    pub fn claims(&self, program: &Program) -> Checked<Vec<Claim>> {
        let mut claims = Claims::default();
        let mut state = self.first_state(program)?;
        state.make_all(&self.moves, program, &mut claims)?;
        self.arrival.check(&state, &self.cells, &mut claims)?;
        for cell in &self.cells {
            cell.check(&self.cells, program, &mut claims)?;
        }
        Ok(claims.into())
    }

    /// The state at the entry.
    pub fn first_state(&self, program: &Program) -> Checked<State> {
        let fits = program.arity(program.entry()) == Some(self.start.len());
        require(fits, Condition::WrongValueCount, Culprit::Step)?;
        let values = self.start.iter().cloned().map(Polynomial::constant);
        Ok(State::new(program.entry(), values, 0, &[]))
    }
}

impl RefutationRule<Goal> for InfiniteRun {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        let claims = self.claims(goal.program())?;
        require(self.evidence.len() == claims.len(), Condition::WrongEvidence, Culprit::Step)?;
        claims.iter().zip(&self.evidence).try_for_each(|(claim, evidence)| claim.check(evidence))
    }
}
