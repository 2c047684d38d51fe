//! Typed invariants, which need stand only at one location of each cycle (Floyd 1967).
//!
//! The kernel wants one at each location on the way. There they are what follows from those before.

use dwindle_kernel::integers::{Cell, Departure, Invariants, Tactic, components};
use dwindle_kernel::{Condition, Rejection};
use dwindle_terms::integers::{Constraint, Location, Program, Transition};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::objection::{Fault, Objection};
use crate::arithmetic::{Finding, decide, implies};
use crate::invariants::image;
use crate::justify::Draft;
use crate::slicing::Slice;

/// Of a location that has no typed invariant.
const MAX_CELLS: usize = 64;
/// In the search for a counter-assignment, of paths and of the ways to miss all cells.
const MAX_TRIES: usize = 2_000;

type Cells = Map<usize, Vec<Cell>>;

struct Cuts<'a> {
    program: &'a Program,
    typed: &'a Cells,
    /// Nothing is known at these: the entry, and the locations on cycles that pass no typed invariant.
    unknown: Set<usize>,
}

/// Adds the `typed` invariants to the first goal of the `draft`.
pub fn assume(draft: &mut Draft, program: &Program, typed: &Cells) -> Result<(), Objection> {
    let mut typed = typed.clone();
    typed.retain(|_, cells| !cells.iter().any(|cell| cell.iter().all(Constraint::is_true)));
    if typed.is_empty() {
        return Ok(());
    }
    if let Some(cells) = typed.get(&program.entry().index) {
        let is_certain = cells.len() == 1 && cells[0].iter().all(Constraint::is_linear);
        return Err(Rejection { is_certain, ..Rejection::of_step(Condition::RestrictsEntry) }.into());
    }
    let cuts = Cuts::new(program, &typed);
    let applied = draft.apply(Tactic::Invariants(cuts.completed()));
    applied.map_err(|unjustified| cuts.counterexample().map_or_else(|| unjustified.into(), Objection::from))
}

/// A loop to which no path leads from the entry needs no ranking function.
pub fn exclude_unconnected(draft: &mut Draft, program: &Program) -> Result<(), Objection> {
    let mut connected = Set::from_iter([program.entry()]);
    let mut next = 0;
    while let Some(&location) = connected.get_index(next) {
        connected
            .extend(program.outgoing(location).iter().map(|place| program.transitions()[*place].target()));
        next += 1;
    }
    let others = (0..program.headers().len()).filter(|index| !connected.contains(&Location::whole(*index)));
    let cells: Cells = others.map(|index| (index, vec![Cell::from([Constraint::falsehood()])])).collect();
    if !cells.is_empty() {
        draft.apply(Tactic::Invariants(Invariants { cells, ..Invariants::default() }))?;
    }
    Ok(())
}

impl<'a> Cuts<'a> {
    fn new(program: &'a Program, typed: &'a Cells) -> Self {
        let is_open =
            |location: Location| location != program.entry() && !typed.contains_key(&location.index);
        let uncut = program.transitions().iter().filter(|t| is_open(t.source()) && is_open(t.target()));
        let uncut = uncut.cloned().collect_vec();
        let on_cycles = components(&uncut).into_iter().flatten().map(|place| uncut[place].source());
        let unknown = on_cycles.chain([program.entry()]).map(|location| location.index).collect();
        Self { program, typed, unknown }
    }

    fn incoming(&self, index: usize) -> impl Iterator<Item = (usize, &'a Transition)> + use<'a> {
        let program = self.program;
        program.incoming(Location::whole(index)).iter().map(|place| (*place, &program.transitions()[*place]))
    }

    fn completed(&self) -> Invariants {
        let slice = Slice::whole(self.program);
        let mut invariants = Invariants { cells: self.typed.clone(), ..Invariants::default() };
        for (index, targets) in self.typed {
            for (place, transition) in self.incoming(*index) {
                self.infer(transition.source().index, &slice, &mut invariants);
                for (cell, facts) in invariants.cells_at(transition.source()).iter().enumerate() {
                    let facts = [transition.guard(), facts].concat();
                    let follows =
                        |c: &Constraint| transition.precondition(c).is_some_and(|c| implies(&facts, &c));
                    let arrival = targets.iter().position(|target| target.iter().all(follows));
                    invariants.arrivals.insert(Departure { transition: place, cell }, arrival.unwrap_or(0));
                }
            }
        }
        invariants
    }

    /// Gives the location a cell for each way into it, unless those are too many.
    fn infer(&self, index: usize, slice: &Slice, invariants: &mut Invariants) {
        if self.unknown.contains(&index) || invariants.cells.contains_key(&index) {
            return;
        }
        let mut cells: Set<Cell> = Set::default();
        let mut arrivals = Vec::new();
        for (place, transition) in self.incoming(index) {
            self.infer(transition.source().index, slice, invariants);
            for (cell, facts) in invariants.cells_at(transition.source()).iter().enumerate() {
                if let Some(after) = image(facts, transition, slice) {
                    arrivals.push((Departure { transition: place, cell }, cells.insert_full(after.into()).0));
                }
            }
        }
        let cells = match cells.len() {
            0 => vec![Cell::from([Constraint::falsehood()])],
            1..=MAX_CELLS => {
                invariants.arrivals.extend(arrivals);
                cells.into_iter().collect()
            }
            _ => vec![Cell::default()],
        };
        invariants.cells.insert(index, cells);
    }

    /// Values for a path that starts within what is known at its source, and ends outside a typed invariant.
    fn counterexample(&self) -> Option<Fault> {
        let last_steps = self.typed.keys().flat_map(|index| self.incoming(*index));
        let mut paths = last_steps.map(|(_, transition)| transition.clone()).collect_vec();
        paths.reverse();
        for _ in 0..MAX_TRIES + paths.len() {
            let path = paths.pop()?;
            let source = path.source().index;
            if !self.unknown.contains(&source) && !self.typed.contains_key(&source) {
                paths.extend(self.incoming(source).filter_map(|(_, before)| before.then(&path)));
            } else if let Some(fault) = self.breach(&path) {
                return Some(fault);
            }
        }
        None
    }

    fn breach(&self, path: &Transition) -> Option<Fault> {
        let anything = vec![Cell::default()];
        let sources = self.typed.get(&path.source().index).unwrap_or(&anything);
        let ways_to_miss =
            |cell: &Cell| cell.iter().filter_map(|c| Some(path.precondition(c)?.negated())).collect_vec();
        let misses = self.typed[&path.target().index].iter().map(ways_to_miss).multi_cartesian_product();
        misses.cartesian_product(sources).take(MAX_TRIES).find_map(|(miss, source)| {
            let Finding::Satisfied(values) = decide(&[path.guard(), source, &miss].concat()) else {
                return None;
            };
            Some(Fault::of(path, Condition::BreaksInvariant, Some(values)))
        })
    }
}
