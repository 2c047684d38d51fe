//! Invariants (Floyd 1967).
//!
//! Some locations other than the entry get cells: sets of values, each given by constraints. If every transition of
//! the program into such a location leads from each cell of its source into a cell of its target, then each state that
//! the program reaches there lies in a cell. So an open transition may assume that it starts in one.
//!
//! Proof: docs/arguments/integers.md, "Invariants with several cells".

use std::sync::Arc;

use dwindle_terms::Map;
use dwindle_terms::integers::{Constraint, Location, Transition};

use super::goal::Goal;
use super::obligation::{Obligations, Obliging, worked_out};
use crate::{Checked, Condition, Culprit, Premises, ProofRule, require};

/// The values that meet all these constraints.
pub type Cell = Arc<[Constraint]>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Invariants {
    /// By the index of a location. One that is not listed has one cell, without constraints.
    pub cells: Map<usize, Vec<Cell>>,
    /// The place of the cell that each leads into, where that is not the first.
    pub arrivals: Map<Departure, usize>,
}

/// A transition of the program and a cell of its source, by their places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Departure {
    pub transition: usize,
    pub cell: usize,
}

impl Invariants {
    pub fn cells_at(&self, location: Location) -> Vec<Cell> {
        self.cells.get(&location.index).cloned().unwrap_or_else(|| vec![Cell::default()])
    }

    fn copies(&self, transition: &Transition) -> Vec<Transition> {
        match self.cells.get(&transition.source().index) {
            Some(cells) => cells.iter().map(|cell| transition.restricted(cell.iter().cloned())).collect(),
            None => vec![transition.clone()],
        }
    }
}

impl ProofRule<Goal> for Invariants {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        let entry = goal.program().entry();
        require(!self.cells.contains_key(&entry.index), Condition::RestrictsEntry, Culprit::Step)?;
        for (index, cells) in &self.cells {
            let constraints = cells.iter().flat_map(|cell| cell.iter());
            goal.check_scope(Location::whole(*index), constraints.map(Constraint::polynomial))?;
        }
        let copies = |t: &Transition| self.cells.get(&t.source().index).map_or(1, Vec::len);
        goal.check_growth(goal.open().iter().map(copies).sum())
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        Ok(vec![goal.with_open(goal.open().iter().flat_map(|transition| self.copies(transition)))])
    }
}

impl Obliging for Invariants {
    fn oblige(&self, goal: &Goal, obligations: &mut Obligations) -> Checked {
        for (index, cells) in &self.cells {
            for &place in goal.program().incoming(Location::whole(*index)) {
                let transition = &goal.program().transitions()[place];
                for (cell, assumptions) in self.cells_at(transition.source()).iter().enumerate() {
                    let arrival =
                        self.arrivals.get(&Departure { transition: place, cell }).map_or(0, |to| *to);
                    require(arrival < cells.len(), Condition::NoSuchCell, transition)?;
                    for constraint in cells[arrival].iter() {
                        let claim = worked_out(transition.precondition(constraint), transition)?;
                        obligations.add(transition, assumptions, claim, Condition::BreaksInvariant);
                    }
                }
            }
        }
        Ok(())
    }
}
