//! The facts that some claims rest on, and in turn all that those rest on.

use dwindle_kernel::integers::{Cell, Departure, Invariants, Obligation};
use dwindle_terms::integers::{Constraint, Location};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::analysis::Analysis;
use crate::arithmetic::{Finding, decide};

pub struct Needs<'a> {
    analysis: &'a Analysis,
    /// By the index of a location, and the place of its cell.
    needed: Map<usize, Vec<Set<Constraint>>>,
    /// Those whose own support has not been sought.
    pending: Vec<Fact>,
}

struct Fact {
    location: Location,
    cell: usize,
    constraint: Constraint,
}

impl<'a> Needs<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, needed: Map::default(), pending: Vec::new() }
    }

    /// `None` if the facts at the source of its transition are not enough.
    pub fn support(&mut self, obligation: &Obligation) -> Option<()> {
        let source = obligation.transition.source();
        (0..self.analysis.cells(source).len())
            .try_for_each(|cell| self.refute(obligation.facts(), source, cell))
    }

    pub fn all_at(&mut self, location: Location) {
        for (cell, facts) in self.analysis.cells(location).iter().enumerate() {
            facts
                .iter()
                .for_each(|constraint| self.add(Fact { location, cell, constraint: constraint.clone() }));
        }
    }

    /// `None` if the evidence for a fact is not found.
    pub fn into_invariants(mut self) -> Option<Invariants> {
        let program = self.analysis.program();
        while let Some(fact) = self.pending.pop() {
            for departure in self.departures(fact.location) {
                let transition = &program.transitions()[departure.transition];
                if self.analysis.arrival(departure) == fact.cell {
                    let failure = transition.precondition(&fact.constraint)?.negated();
                    self.refute(
                        [transition.guard(), &[failure]].concat(),
                        transition.source(),
                        departure.cell,
                    )?;
                }
            }
            if self.pending.is_empty() {
                self.keep_cells_apart();
            }
        }
        let departures = self.needed.keys().flat_map(|index| self.departures(Location::whole(*index)));
        let arrivals = departures.map(|departure| (departure, self.analysis.arrival(departure)));
        let as_cell = |facts: &Set<Constraint>| facts.iter().cloned().collect::<Cell>();
        let cells = self.needed.iter().map(|(index, cells)| (*index, cells.iter().map(as_cell).collect()));
        let cells = cells.sorted_by_key(|(index, _)| *index).collect();
        Some(Invariants { cells, arrivals: arrivals.filter(|(_, cell)| *cell != 0).collect() })
    }

    /// Lists a location that has no needed fact, if its cells lead into different ones of a listed location.
    fn keep_cells_apart(&mut self) {
        let mut next = 0;
        while let Some((&index, _)) = self.needed.get_index(next) {
            let departures = self.departures(Location::whole(index));
            for (place, arrivals) in &departures.iter().chunk_by(|departure| departure.transition) {
                if !arrivals.map(|departure| self.analysis.arrival(*departure)).all_equal() {
                    self.cells_at(self.analysis.program().transitions()[place].source());
                }
            }
            next += 1;
        }
    }

    fn departures(&self, target: Location) -> Vec<Departure> {
        let program = self.analysis.program();
        let from_each_cell = |&transition: &usize| {
            let cells = self.analysis.cells(program.transitions()[transition].source()).len();
            (0..cells).map(move |cell| Departure { transition, cell })
        };
        program.incoming(target).iter().flat_map(from_each_cell).collect()
    }

    /// Finds facts of the cell that contradict the `given` ones. It prefers none, and then those that are needed anyway.
    fn refute(&mut self, given: Vec<Constraint>, location: Location, cell: usize) -> Option<()> {
        let claim = given.last()?.negated();
        let facts = self.analysis.cells(location).swap_remove(cell);
        let known = self.needed.get(&location.index).map(|cells| cells[cell].iter().cloned().collect_vec());
        let is_refuted_with = |more: &[Constraint]| match decide(&[more, &given].concat()) {
            Finding::Refuted(evidence) => Some(evidence.facts_used(more.len())),
            Finding::Satisfied(_) | Finding::Unknown => None,
        };
        if claim.is_true() || is_refuted_with(&known.unwrap_or_default()).is_some() {
            return Some(());
        }
        let plain = facts.iter().position(|fact| fact.plainly_implies(&claim));
        let used = plain.map(|place| Set::from_iter([place])).or_else(|| is_refuted_with(&facts));
        if used.is_none() {
            log::debug!("no evidence for an invariant at location {}", location.index);
        }
        used?
            .into_iter()
            .for_each(|place| self.add(Fact { location, cell, constraint: facts[place].clone() }));
        Some(())
    }

    fn add(&mut self, fact: Fact) {
        if self.cells_at(fact.location)[fact.cell].insert(fact.constraint.clone()) {
            self.pending.push(fact);
        }
    }

    fn cells_at(&mut self, location: Location) -> &mut Vec<Set<Constraint>> {
        let count = || self.analysis.cells(location).len();
        self.needed.entry(location.index).or_insert_with(|| vec![Set::default(); count()])
    }
}
