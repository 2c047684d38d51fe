//! A cycle without choices: from one round to the next, each local changes by a constant, and mostly by 0.

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{Constraint, Polynomial, tidy};
use dwindle_terms::{Set, Var};

use super::algebra::{instances, is_plainly_infeasible, solution, substituted, value_of, variables};
use super::route::Route;

/// A cycle is of interest only if it can be taken so often.
const TRIAL_ROUNDS: usize = 3;

pub struct Round<'a> {
    pub cycle: &'a Route,
    /// The next value of each variable, also of the locals.
    pub next: Vec<Polynomial>,
}

impl<'a> Round<'a> {
    /// `None` if it finds no way to take the cycle several times.
    pub fn of(cycle: &'a Route) -> Option<Self> {
        let locals = cycle.width - cycle.arity;
        let steady = Self::drifting(cycle, vec![Polynomial::default(); locals]);
        if steady.trial().is_some_and(|guards| !is_plainly_infeasible(guards)) {
            return Some(steady);
        }
        if locals == 0 {
            return None;
        }
        let unknowns = cycle.width..cycle.width + locals;
        let mut open = Self::drifting(cycle, variables(unknowns.clone()));
        open.next.extend(variables(unknowns.clone()));
        let values = solution(&open.trial()?)?;
        Some(Self::drifting(
            cycle,
            unknowns.map(|place| Polynomial::constant(value_of(&values, place))).collect(),
        ))
    }

    fn drifting(cycle: &'a Route, drifts: Vec<Polynomial>) -> Self {
        let locals = variables(cycle.arity..cycle.width).into_iter().zip(drifts);
        let next = cycle.update.iter().cloned().chain(locals.map(|(local, drift)| &local + &drift));
        Self { cycle, next: next.collect() }
    }

    /// The cycle with constants for these of its locals, such that it can still be taken several times.
    pub fn pinned(&self, locals: &Set<Var>) -> Option<Route> {
        self.cycle.pinned(locals, &solution(&self.trial()?)?)
    }

    /// What must hold before the first rounds.
    fn trial(&self) -> Option<Vec<Constraint>> {
        let mut latest = self.cycle.guard.clone();
        let mut guards = latest.clone();
        for _ in 1..TRIAL_ROUNDS {
            latest = self.preconditions(&latest)?;
            guards.extend(latest.iter().cloned());
        }
        Some(tidy(guards))
    }

    /// `None` if one is too large, or plainly false.
    pub fn preconditions(&self, constraints: &[Constraint]) -> Option<Vec<Constraint>> {
        spend(1 + constraints.len() as Work);
        instances(constraints, &self.next)
    }

    /// The values one round after these.
    pub fn after(&self, values: &[Polynomial]) -> Option<Vec<Polynomial>> {
        spend(1 + values.len() as Work / 2);
        substituted(&self.next, values)
    }
}
