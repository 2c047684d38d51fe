//! The fixed point: cells of linear facts at each location, widened at the heads of loops (Cousot and Halbwachs 1978).

use std::collections::BTreeSet;
use std::sync::Arc;

use dwindle_kernel::integers::{Cell, Departure, Goal};
use dwindle_terms::integers::{BigInt, Constraint, Location, Polynomial, Program};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::cases::{self, Key};
use super::image::image;
use super::join::{Bounds, bounded, join, lean, split};
use super::order::Order;
use crate::slicing::Slice;

const MAX_CELLS: usize = 6;
/// A cell at the head of a loop is joined so often, then widened to thresholds, and in the end widened without them.
const JOINS: usize = 2;
const WITH_THRESHOLDS: usize = 8;
/// What enters a loop is joined, not widened, so often.
const ENTRIES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precision {
    /// One cell for each location, with bounds on single variables.
    Intervals,
    /// One cell for each location.
    Convex,
    ByCases,
}

pub struct Analysis {
    program: Arc<Program>,
    precision: Precision,
    slice: Slice,
    order: Order,
    tests: Vec<Vec<Constraint>>,
    /// For the forms in guards, the bounds that are worth a try.
    thresholds: Map<Polynomial, BTreeSet<BigInt>>,
    /// By location. One that is not reached has none.
    cases: Vec<Vec<Case>>,
    /// By transition, and the cell of its source.
    arrivals: Vec<Vec<Arrival>>,
    /// The ranks of the locations whose cells may be out of date.
    pending: BTreeSet<usize>,
}

#[derive(Clone)]
struct Case {
    key: Key,
    facts: Cell,
    rounds: usize,
    entries: usize,
}

#[derive(Clone)]
struct Arrival {
    from: Cell,
    /// What holds after the step, unless there is none.
    after: Option<(Cell, Key)>,
    case: usize,
}

impl Analysis {
    pub fn new(program: &Arc<Program>, precision: Precision) -> Self {
        let order = Order::of(program);
        let slice = Slice::of(program.transitions().iter().filter(|t| order.rank(t.target()).is_some()));
        let mut cases = vec![Vec::new(); program.headers().len()];
        cases[program.entry().index].push(Case::new(Key::new(), Cell::default()));
        let mut analysis = Self {
            tests: cases::tests(program, &slice),
            thresholds: thresholds(program),
            arrivals: vec![Vec::new(); program.transitions().len()],
            pending: BTreeSet::new(),
            program: program.clone(),
            precision,
            slice,
            order,
            cases,
        };
        analysis.pending = analysis.successors(program.entry()).collect();
        analysis
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// A location that is not reached has one that is empty.
    pub fn cells(&self, location: Location) -> Vec<Cell> {
        match self.cases[location.index].as_slice() {
            [] => vec![Arc::new([Constraint::falsehood()])],
            cases => cases.iter().map(|case| case.facts.clone()).collect(),
        }
    }

    /// The place of the cell that it leads into.
    pub fn arrival(&self, Departure { transition, cell }: Departure) -> usize {
        self.arrivals[transition].get(cell).map_or(0, |arrival| arrival.case)
    }

    /// The last rank on which the locations of the `goal` depend.
    pub fn horizon(&self, goal: &Goal) -> Option<usize> {
        goal.open().iter().filter_map(|transition| self.order.end_of_component(transition.source())).max()
    }

    /// Brings one location up to date. `false` if there is none up to the `last` rank.
    pub fn advance_up_to(&mut self, last: Option<usize>) -> bool {
        let Some(&rank) = self.pending.first().filter(|rank| Some(**rank) <= last) else { return false };
        let location = self.order.location(rank);
        // The work can be cut short, so nothing changes before all of it is done.
        let mut arrivals =
            self.program.incoming(location).iter().map(|place| self.arrivals_by(*place)).collect_vec();
        let cases = self.cases_after(location, &mut arrivals);

        self.pending.remove(&rank);
        for (place, arrivals) in self.program.incoming(location).iter().zip(arrivals) {
            self.arrivals[*place] = arrivals;
        }
        let old = std::mem::replace(&mut self.cases[location.index], cases);
        if !old.iter().map(|case| &case.facts).eq(self.cases[location.index].iter().map(|case| &case.facts)) {
            self.pending.extend(self.successors(location).collect_vec());
        }
        true
    }

    /// Their ranks. Nothing is ever known at the entry.
    fn successors(&self, location: Location) -> impl Iterator<Item = usize> {
        let targets =
            self.program.outgoing(location).iter().map(|place| self.program.transitions()[*place].target());
        targets.filter(|target| *target != self.program.entry()).filter_map(|target| self.order.rank(target))
    }

    fn arrivals_by(&self, place: usize) -> Vec<Arrival> {
        let transition = &self.program.transitions()[place];
        let arrival = |case: &Case| {
            let known = self.arrivals[place].iter().find(|arrival| arrival.from == case.facts);
            known.cloned().unwrap_or_else(|| {
                let after = image(&case.facts, transition, &self.slice).map(|facts| self.kept(lean(facts)));
                let after = after.map(|facts| (facts.clone(), self.key(&facts, transition.target())));
                Arrival { from: case.facts.clone(), after, case: 0 }
            })
        };
        self.cases[transition.source().index].iter().map(arrival).collect()
    }

    fn kept(&self, facts: Vec<Constraint>) -> Cell {
        let is_kept = |fact: &Constraint| self.precision != Precision::Intervals || fact.vars().count() <= 1;
        facts.into_iter().filter(is_kept).collect()
    }

    fn key(&self, facts: &[Constraint], location: Location) -> Key {
        match self.precision {
            Precision::Intervals | Precision::Convex => Key::new(),
            Precision::ByCases => cases::key(facts, &self.tests[location.index]),
        }
    }

    fn joined(&self, left: &[Constraint], right: &[Constraint], location: Location) -> Cell {
        self.kept(join(left, right, &self.tests[location.index]))
    }

    /// Also notes in each of the `arrivals` which case takes it in.
    fn cases_after(&self, location: Location, arrivals: &mut [Vec<Arrival>]) -> Vec<Case> {
        // Only at the head of a loop must the cases keep growing, so that the analysis ends.
        let is_head = self.order.is_head(location);
        let mut cases = if is_head { self.cases[location.index].clone() } else { Vec::new() };
        let mut returning = vec![Vec::new(); MAX_CELLS];
        for (place, arrivals) in self.program.incoming(location).iter().zip(arrivals) {
            let goes_back = self.order.goes_back(&self.program.transitions()[*place]);
            for arrival in arrivals {
                arrival.case = 0;
                let Some((facts, key)) = &arrival.after else { continue };
                let nearest = cases
                    .iter()
                    .map(|case| cases::distance(&case.key, key))
                    .enumerate()
                    .min_by_key(|(_, far)| *far);
                let Some((nearest, _)) = nearest.filter(|(_, far)| *far == 0 || cases.len() == MAX_CELLS)
                else {
                    arrival.case = cases.len();
                    cases.push(Case::new(key.clone(), facts.clone()));
                    continue;
                };
                arrival.case = nearest;
                let case = &mut cases[nearest];
                if goes_back || (is_head && case.entries > ENTRIES) {
                    returning[nearest].push(facts.clone());
                } else if !is_head || !includes(&case.facts, facts) {
                    case.entries += 1;
                    case.facts = self.joined(&case.facts, facts, location);
                }
            }
        }
        for (case, returning) in cases.iter_mut().zip(returning) {
            self.take_back(case, &returning, location);
        }
        cases
    }

    fn take_back(&self, case: &mut Case, returning: &[Cell], location: Location) {
        let before = case.facts.clone();
        for facts in returning {
            if includes(&case.facts, facts) {
                continue;
            }
            case.facts = match case.rounds {
                rounds if rounds < JOINS => self.joined(&case.facts, facts, location),
                rounds => self.widened(&case.facts, facts, rounds < WITH_THRESHOLDS).into(),
            };
        }
        case.rounds += usize::from(case.facts != before);
    }

    fn widened(&self, old: &[Constraint], new: &[Constraint], with_thresholds: bool) -> Vec<Constraint> {
        let mut bounds = Bounds::new(new);
        let mut kept = |fact: &Constraint| {
            if bounds.implies(fact) {
                return Some(fact.clone());
            }
            let (form, _) = split(fact);
            let least = bounds.of(&form).filter(|_| with_thresholds)?;
            let stated = self.thresholds.get(&form).and_then(|all| all.range(..=&least).next_back());
            let near_zero = [1, 0, -1].map(BigInt::from).into_iter().find(|bound| *bound <= least);
            Some(bounded(&form, &stated.cloned().max(near_zero)?))
        };
        old.iter().filter_map(&mut kept).collect()
    }
}

impl Case {
    fn new(key: Key, facts: Cell) -> Self {
        Self { key, facts, rounds: 0, entries: 0 }
    }
}

/// Whether the `outer` facts follow from the `inner` ones.
fn includes(outer: &[Constraint], inner: &[Constraint]) -> bool {
    let mut bounds = Bounds::new(inner);
    outer.iter().all(|fact| bounds.implies(fact))
}

/// A loop that counts up to the limit in its guard ends one past it.
fn thresholds(program: &Program) -> Map<Polynomial, BTreeSet<BigInt>> {
    let mut thresholds: Map<Polynomial, BTreeSet<BigInt>> = Map::default();
    for test in Set::from_iter(program.transitions().iter().flat_map(|transition| transition.guard())) {
        for (form, bound) in [test.clone(), test.negated()].iter().map(split) {
            thresholds.entry(form).or_default().extend([&bound - 1, bound]);
        }
    }
    thresholds
}
