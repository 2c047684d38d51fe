//! States that a run need never leave, though it takes several routes in no fixed order.
//!
//! A run with numbers shows which routes recur, and suggests bounds for the values before each. Bounds that some step may
//! break are dropped, until the rest hold for ever (Flanagan and Leino 2001). It works if some route always applies.

use dwindle_engine::{Work, spend};
use dwindle_kernel::integers::InfiniteRun;
use dwindle_kernel::integers::nontermination::{Arrival, Branch, Cell, Ending, Move, Plan};
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, tidy};
use dwindle_terms::{Map, Set};
use itertools::Itertools;
use num_integer::Integer;

use super::algebra::{has_many_products, instances, substituted, variable, variables, without_redundant};
use super::cycles::RouteId;
use super::habit::Habit;
use super::network::Network;
use super::route::Route;
use super::script::Writer;
use super::slice::Sliced;
use super::trial::{LEAST_STEPS, Sample, Trial};
use crate::arithmetic::{Relaxation, implies, is_infeasible};

/// The first steps of a trial may be unlike the rest.
const FIRST_STEPS: usize = 30;
const MAX_PARTS: usize = 12;
/// Only for a location with no more arguments are their sums and differences bounded.
const MAX_RELATED: usize = 6;
const MAX_BRANCHES: usize = 40;

/// The states from which one route is taken. Its locals are the auxiliary variables.
struct Part<'a> {
    habit: &'a Habit,
    bounds: Vec<Constraint>,
}

struct Region<'a> {
    slice: &'a Sliced,
    parts: Vec<Part<'a>>,
    /// Whether a bound was dropped in this pass.
    has_grown: bool,
    branches_left: usize,
}

/// A point in a plan, after its steps. It is over the kernel's parameters.
#[derive(Clone)]
struct Point {
    location: usize,
    arguments: Vec<Polynomial>,
    facts: Vec<Constraint>,
    scope: usize,
    /// The quotient and the remainder for each dividend and divisor so far.
    divisions: Map<(Polynomial, BigInt), (Polynomial, BigInt)>,
}

/// Looks for a region that the `trial` has entered.
pub fn search(trial: &Trial) -> Option<InfiniteRun> {
    let samples = trial.samples.get(..LEAST_STEPS)?;
    let late = &samples[FIRST_STEPS..];
    let recurring = Set::from_iter(late.iter().map(|sample| sample.route));
    let guards = recurring.iter().flat_map(|id| trial.habits[id].route.guard.iter().cloned());
    if recurring.len() > MAX_PARTS || has_many_products(&guards.collect_vec()) {
        return None;
    }
    let part = |id: &RouteId| {
        let states = late.iter().filter(|sample| sample.route == *id).map(|sample| &sample.values);
        let habit = &trial.habits[id];
        Part { habit, bounds: suggested_bounds(&habit.route, trial.network, &states.collect_vec()) }
    };
    let parts = recurring.iter().map(part).collect();
    let mut region = Region { slice: &trial.network.slice, parts, has_grown: false, branches_left: 0 };
    region.close()?;
    let cells = region.simplest_cells()?;

    let arrival = |sample: &Sample| {
        let cell = recurring.get_index_of(&sample.route)?;
        let (Part { habit, bounds }, images) = (&region.parts[cell], sample.images());
        instances(bounds, &images)
            .map(|_| Arrival { cell, auxiliaries: images[habit.route.arity..].to_vec() })
    };
    let (steps, arrival) =
        samples.iter().enumerate().find_map(|(steps, sample)| Some((steps, arrival(sample)?)))?;
    trial.refutation(steps, arrival, cells)
}

/// Those that all `states` meet, for the arguments, their sums and differences, and what the guards there compare.
fn suggested_bounds(route: &Route, network: &Network, states: &[&Vec<BigInt>]) -> Vec<Constraint> {
    let guards = network.outgoing[route.source].iter().flat_map(|id| &network.routes[*id].guard);
    let tested = guards.filter(|test| test.is_linear() && test.polynomial().is_over(route.arity));
    let mut forms = variables(0..route.arity);
    if route.arity <= MAX_RELATED {
        let pairs = (0..route.arity).map(variable).array_combinations();
        forms.extend(pairs.flat_map(|[x, y]| [&x - &y, &x + &y]));
    }
    forms.extend(tested.map(|test| test.polynomial().clone()));

    let mut bounds = Set::default();
    for form in forms.into_iter().flat_map(|form| [-&form, form]) {
        spend(1 + states.len() as Work / 4);
        let values = states.iter().map(|state| form.value(|var| state[var.0 as usize].clone()));
        let least = values.min().unwrap_or_default();
        let limits = [-1, 0, 1].map(BigInt::from).into_iter().filter(|limit| *limit < least);
        bounds.extend(
            limits.chain([least.clone()]).map(|limit| Constraint::non_negative(form.plus_constant(-limit))),
        );
    }
    bounds.into_iter().collect()
}

impl Region<'_> {
    /// Drops bounds until the rest are kept. `None` if some state is then left without a route.
    fn close(&mut self) -> Option<Vec<Cell>> {
        loop {
            self.has_grown = false;
            let cells = (0..self.parts.len()).map(|place| self.cell(place)).collect::<Option<_>>()?;
            if !self.has_grown {
                return Some(cells);
            }
        }
    }

    /// The cells of a closed region, without the bounds that it does not need.
    fn simplest_cells(&mut self) -> Option<Vec<Cell>> {
        let forms = self.parts.iter().flat_map(|part| &part.bounds).map(|bound| form_of(bound.polynomial()));
        for form in forms.unique().collect_vec().into_iter().rev() {
            let before = self.parts.iter().map(|part| part.bounds.clone()).collect_vec();
            self.parts
                .iter_mut()
                .for_each(|part| part.bounds.retain(|bound| form_of(bound.polynomial()) != form));
            if self.close().is_none() {
                self.parts.iter_mut().zip(before).for_each(|(part, bounds)| part.bounds = bounds);
            }
        }
        let tidied = |cell: Cell| Cell { constraints: without_redundant(cell.constraints), ..cell };
        Some(self.close()?.into_iter().map(tidied).collect())
    }

    fn cell(&mut self, place: usize) -> Option<Cell> {
        let Part { habit, bounds } = &self.parts[place];
        let route = &habit.route;
        let auxiliaries = route.width - route.arity;
        let parameters = self.slice.parameters(route.source, auxiliaries);
        let constraints = tidy(instances(&[route.guard.as_slice(), bounds].concat(), &parameters)?);
        let scope = self.slice.arity(route.source) + auxiliaries;
        let mut steps = Writer::stepping(self.slice, scope);
        steps.write(&route.script, &parameters)?;

        let arguments = substituted(&route.update, &parameters)?;
        let point = Point {
            location: route.target,
            arguments,
            facts: constraints.clone(),
            scope,
            divisions: Map::default(),
        };
        let location = route.source;
        self.branches_left = MAX_BRANCHES;
        let rest = self.plan(point, 0)?;
        let plan = Plan { moves: [steps.moves, rest.moves].concat(), ending: rest.ending };
        Some(Cell { location, auxiliaries: auxiliaries as u16, constraints, plan })
    }

    /// Leads each state at the `point` into the first part that takes it, of those from `first` on.
    fn plan(&mut self, point: Point, first: usize) -> Option<Plan> {
        let place = (first..self.parts.len())
            .find(|place| self.parts[*place].habit.route.source == point.location)?;
        let habit = self.parts[place].habit;
        let mut missing = None;
        let images = habit.images(&point.arguments, |dividend, divisor| {
            let quotient = point.quotient(dividend, divisor);
            missing = quotient.is_none().then(|| (form_of(dividend), divisor.clone()));
            quotient
        });
        if let Some((dividend, divisor)) = missing {
            let ending = self.by_remainder(&point, place, (&dividend, &divisor), BigInt::ZERO)?;
            return Some(Plan { moves: vec![Move::Divide { dividend, divisor }], ending });
        }
        let images = images?;
        let guard = instances(&habit.route.guard, &images);
        match guard.filter(|guard| !is_infeasible(&[point.facts.as_slice(), guard].concat())) {
            Some(guard) => self.entering(point, place, &guard, &images).map(ending_in),
            None => self.plan(point, place + 1),
        }
    }

    /// Tells apart the remainders from `remainder` on, in a division whose quotient is the next parameter.
    fn by_remainder(
        &mut self,
        point: &Point,
        place: usize,
        (dividend, divisor): (&Polynomial, &BigInt),
        remainder: BigInt,
    ) -> Option<Ending> {
        self.branches_left = self.branches_left.checked_sub(1)?;
        let quotient = variable(point.scope);
        let left_over = dividend - &quotient.scaled(divisor);
        let [at_least, at_most] = Constraint::equal(&left_over, &Polynomial::constant(remainder.clone()));
        let mut case = point.clone();
        case.scope += 1;
        case.facts.extend([at_least, at_most.clone()]);
        case.divisions.insert((dividend.clone(), divisor.clone()), (quotient, remainder.clone()));
        let if_true =
            if is_infeasible(&case.facts) { ending_in(Ending::Impossible) } else { self.plan(case, place)? };

        let next = remainder + 1;
        let if_false = match next < *divisor {
            true => self.by_remainder(point, place, (dividend, divisor), next)?,
            false => Ending::Impossible,
        };
        Some(Ending::Branch(Box::new(Branch { constraint: at_most, if_true, if_false: ending_in(if_false) })))
    }

    /// Branches on the `guard` of a part, whose variables have these `images`.
    fn entering(
        &mut self,
        point: Point,
        place: usize,
        guard: &[Constraint],
        images: &[Polynomial],
    ) -> Option<Ending> {
        let Some(open) = guard.iter().position(|constraint| !implies(&point.facts, constraint)) else {
            self.drop_broken_bounds(place, &point.facts, images);
            let auxiliaries = images[self.parts[place].habit.route.arity..].to_vec();
            return Some(Ending::Arrival(Arrival { cell: place, auxiliaries }));
        };
        self.branches_left = self.branches_left.checked_sub(1)?;
        let assuming = |fact| Point { facts: [point.facts.clone(), vec![fact]].concat(), ..point.clone() };
        let constraint = guard[open].clone();
        let if_false = self.plan(assuming(constraint.negated()), place + 1)?;
        let ending = self.entering(assuming(constraint.clone()), place, &guard[open + 1..], images)?;
        Some(Ending::Branch(Box::new(Branch { constraint, if_true: ending_in(ending), if_false })))
    }

    fn drop_broken_bounds(&mut self, place: usize, facts: &[Constraint], images: &[Polynomial]) {
        let Ok(mut relaxation) = Relaxation::of(facts) else { return };
        let bounds = &mut self.parts[place].bounds;
        let count = bounds.len();
        spend(2 * count as Work);
        bounds.retain(|bound| match bound.substitute(|var| images[var.0 as usize].clone()) {
            Some(claim) if claim.is_linear() => relaxation.implies(&claim),
            Some(claim) => implies(facts, &claim),
            None => false,
        });
        self.has_grown |= bounds.len() < count;
    }
}

impl Point {
    /// `None` unless it follows from one of the divisions.
    fn quotient(&self, dividend: &Polynomial, divisor: &BigInt) -> Option<Polynomial> {
        let (quotient, remainder) = self.divisions.get(&(form_of(dividend), divisor.clone()))?;
        Some(quotient.plus_constant((remainder + dividend.offset()).div_floor(divisor)))
    }
}

fn ending_in(ending: Ending) -> Plan {
    Plan { moves: Vec::new(), ending }
}

/// It without its constant.
fn form_of(polynomial: &Polynomial) -> Polynomial {
    polynomial.plus_constant(-polynomial.offset())
}
