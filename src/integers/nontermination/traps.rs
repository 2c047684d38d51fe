//! States from which one cycle can be taken for ever.
//!
//! A *closed set* strengthens the guard by its own preconditions, and then asks that what is still at risk never falls
//! (Frohn and Giesl 2019). On a *ray*, each round adds the same to every value (Leike and Heizmann 2018). A state that
//! repeats is the shortest ray.

use std::rc::Rc;

use dwindle_kernel::integers::InfiniteRun;
use dwindle_kernel::integers::nontermination::{Arrival, Cell, Ending, Plan};
use dwindle_terms::integers::{Constraint, Polynomial, tidy};

use super::algebra::{
    has_many_products, instances, is_plainly_infeasible, substituted, variable, variables, without_redundant,
};
use super::round::Round;
use super::route::Route;
use super::script::{Script, Writer};
use super::slice::Sliced;
use crate::arithmetic::implies;

/// How often preconditions are added, which loses no state, and how often then that a value does not fall.
const EXACT_ROUNDS: usize = 2;
const MONOTONE_ROUNDS: usize = 4;

pub struct Trap {
    /// It takes no step. Its guard says that a state is caught, and its update lists the values that describe it.
    pub entrance: Route,
    cycle: Rc<Route>,
    shape: Shape,
}

enum Shape {
    /// The entrance lists the variables of the cycle.
    Closed { constraints: Vec<Constraint>, next: Vec<Polynomial> },
    /// The entrance lists those, and then what each gains in a round.
    Ray,
}

/// A cell in terms of the live arguments, and after them of its auxiliary variables.
struct Sketch {
    constraints: Vec<Constraint>,
    /// For the variables of the cycle.
    images: Vec<Polynomial>,
    first_auxiliaries: Vec<Polynomial>,
    next_auxiliaries: Vec<Polynomial>,
}

impl Trap {
    pub fn closed_set(cycle: &Rc<Route>, round: &Round) -> Option<Self> {
        // Preconditions raise the degree of products, so those are first tried without.
        let plain = if cycle.is_linear() { None } else { closure(round, 0) };
        let constraints = plain.or_else(|| closure(round, EXACT_ROUNDS))?;
        let entrance = entrance(cycle, cycle.width, constraints.clone(), variables(0..cycle.width))?;
        Some(Self {
            entrance,
            cycle: cycle.clone(),
            shape: Shape::Closed { constraints, next: round.next.clone() },
        })
    }

    pub fn ray(cycle: &Rc<Route>) -> Option<Self> {
        let width = 2 * cycle.width - cycle.arity;
        let gains = cycle.update.iter().enumerate().map(|(place, value)| value - &variable(place));
        let gains = Vec::from_iter(gains.chain(variables(cycle.width..width)));
        let mut guard = cycle.guard.clone();
        for constraint in &cycle.guard {
            let gain = gain_of(constraint.polynomial(), &gains, &mut guard);
            guard.push(Constraint::non_negative(gain));
        }
        for (value, gain) in cycle.update.iter().zip(&gains) {
            let next_gain = gain_of(value, &gains, &mut guard);
            guard.extend(Constraint::equal(&next_gain, gain));
        }
        let entrance = entrance(cycle, width, guard, [variables(0..cycle.width), gains].concat())?;
        Some(Self { entrance, cycle: cycle.clone(), shape: Shape::Ray })
    }

    /// The refutation, if the `stem` from the start can end in the trap.
    pub fn spring(&self, stem: &Route, slice: &Sliced) -> Option<InfiniteRun> {
        let caught = stem.then(&self.entrance)?;
        let example = caught.example()?;
        let mut run = Writer::new(slice, 0);
        run.write(&caught.script, &example)?;
        let sketch = self.sketch(&substituted(&caught.update, &example)?)?;
        let cell = self.cell(&sketch, slice)?;
        let arrival = Arrival { cell: 0, auxiliaries: sketch.first_auxiliaries };
        run.refutation(arrival, vec![cell])
    }

    /// For the constants that the entrance has listed.
    fn sketch(&self, listed: &[Polynomial]) -> Option<Sketch> {
        let (arity, width) = (self.cycle.arity, self.cycle.width);
        // The one auxiliary variable counts the rounds. It is left out if nothing depends on it.
        let counter = variable(arity);
        let moving = |first: &Polynomial, gain: &Polynomial| first + &counter.scaled(&gain.offset());
        let (constraints, images) = match &self.shape {
            Shape::Closed { constraints, next } => {
                let locals = (arity..width).map(|place| moving(&listed[place], &next[place]));
                let images = Vec::from_iter(variables(0..arity).into_iter().chain(locals));
                (instances(constraints, &images)?, images)
            }
            Shape::Ray => {
                let images = (0..width).map(|place| moving(&listed[place], &listed[width + place]));
                let images = Vec::from_iter(images);
                let equations =
                    (0..arity).flat_map(|place| Constraint::equal(&variable(place), &images[place]));
                (equations.collect(), images)
            }
        };
        let mut sketch =
            Sketch { constraints, images, first_auxiliaries: Vec::new(), next_auxiliaries: Vec::new() };
        if !sketch.images.iter().all(|image| image.is_over(arity)) {
            sketch.constraints.push(Constraint::non_negative(counter.clone()));
            sketch.first_auxiliaries.push(Polynomial::default());
            sketch.next_auxiliaries.push(counter.plus_constant(1));
        }
        Some(sketch)
    }

    fn cell(&self, sketch: &Sketch, slice: &Sliced) -> Option<Cell> {
        let location = self.cycle.source;
        let auxiliaries = sketch.first_auxiliaries.len();
        let scope = slice.arity(location) + auxiliaries;
        let parameters = slice.parameters(location, auxiliaries);

        let mut plan = Writer::stepping(slice, scope);
        plan.write(&self.cycle.script, &substituted(&sketch.images, &parameters)?)?;
        let arrival = Arrival { cell: 0, auxiliaries: substituted(&sketch.next_auxiliaries, &parameters)? };
        Some(Cell {
            location,
            auxiliaries: auxiliaries as u16,
            constraints: without_redundant(tidy(instances(&sketch.constraints, &parameters)?)),
            plan: Plan { moves: plan.moves, ending: Ending::Arrival(arrival) },
        })
    }
}

fn entrance(cycle: &Route, width: usize, guard: Vec<Constraint>, update: Vec<Polynomial>) -> Option<Route> {
    Route { width, guard, update, script: Rc::new(Script::Sequence(Vec::new())), ..*cycle }.simplified(&[])
}

/// Constraints that imply the guard, and hold again after a round.
fn closure(round: &Round, exact_rounds: usize) -> Option<Vec<Constraint>> {
    let mut constraints = round.cycle.guard.clone();
    let mut unsure = constraints.clone();
    for count in 0..=exact_rounds + MONOTONE_ROUNDS {
        if has_many_products(&constraints) {
            return None;
        }
        let preconditions = round.preconditions(&unsure)?;
        let at_risk = unsure.iter().zip(preconditions).filter(|(_, later)| !implies(&constraints, later));
        let remedy = |(now, later): (&Constraint, Constraint)| {
            if count < exact_rounds {
                return Some(later);
            }
            let later = now.polynomial().substitute(|var| round.next[var.0 as usize].clone())?;
            Some(Constraint::at_least(&later, now.polynomial()))
        };
        unsure = at_risk.map(remedy).collect::<Option<_>>()?;
        if unsure.is_empty() {
            return Some(constraints);
        }
        constraints = tidy(constraints.into_iter().chain(unsure.iter().cloned()));
        if is_plainly_infeasible(constraints.clone()) {
            return None;
        }
    }
    None
}

/// What a polynomial gains in a round. The factors of products have to stay as they are, which is added to the `guard`.
fn gain_of(polynomial: &Polynomial, gains: &[Polynomial], guard: &mut Vec<Constraint>) -> Polynomial {
    let mut sum = Polynomial::default();
    for (monomial, factor) in polynomial.variable_part() {
        match monomial.vars() {
            [var] => sum = &sum + &gains[var.0 as usize].scaled(factor),
            vars => {
                let zero = Polynomial::default();
                guard.extend(vars.iter().flat_map(|var| Constraint::equal(&gains[var.0 as usize], &zero)));
            }
        }
    }
    sum
}
