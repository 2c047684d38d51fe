//! Any number of rounds of a cycle as one route (Frohn 2020).
//!
//! After a few rounds, each value has to change by the same amount in every further one. A constraint that is linear in
//! the count of rounds holds in all of them if it does in the first and the last.

use std::rc::Rc;

use dwindle_terms::integers::{Constraint, Polynomial};
use dwindle_terms::{Set, Var};

use super::algebra::{instances, substituted, variable, variables};
use super::round::Round;
use super::route::Route;
use super::script::{Loop, Script};

/// So many rounds may come before the values are regular.
const MAX_PEELED: usize = 2;

pub struct Acceleration {
    pub route: Route,
    /// Whether it has all runs of the cycle.
    pub is_exact: bool,
    /// Whether some locals have been given values.
    pub is_pinned: bool,
}

pub fn accelerate(round: &Round) -> Option<Acceleration> {
    let cycle = round.cycle;
    let counter = variable(cycle.width + 1);
    let mut peeled = Vec::new();
    let mut first = variables(0..cycle.width);
    while peeled.len() <= MAX_PEELED {
        let second = round.after(&first)?;
        let gains = Vec::from_iter(second.iter().zip(&first).map(|(after, before)| after - before));
        let values = first.iter().zip(&gains).map(|(value, gain)| Some(value + &gain.times(&counter)?));
        let values = values.collect::<Option<Vec<_>>>()?;
        if round.after(&values)?.into_iter().eq(values.iter().zip(&gains).map(|(value, gain)| value + gain)) {
            // A product of the count and a local is avoided by giving the local a value.
            let factors = gains.iter().flat_map(|gain| gain.vars());
            let locals = Set::from_iter(factors.filter(|var| var.0 as usize >= cycle.arity));
            if !locals.is_empty() {
                let route = accelerate(&Round::of(&round.pinned(&locals)?)?)?.route;
                return Some(Acceleration { route, is_exact: false, is_pinned: true });
            }
            let is_exact = peeled.is_empty() && cycle.width == cycle.arity;
            return Some(Acceleration {
                route: repeated(cycle, peeled, values)?,
                is_exact,
                is_pinned: false,
            });
        }
        peeled.push(std::mem::replace(&mut first, second));
    }
    None
}

/// After the cycle's own variables come the number of rounds, and then the counter in the `values`.
fn repeated(cycle: &Route, peeled: Vec<Vec<Polynomial>>, values: Vec<Polynomial>) -> Option<Route> {
    let (rounds, counter) = (variable(cycle.width), cycle.width + 1);
    let in_round = |round: Polynomial| [variables(0..counter), vec![round]].concat();
    let each_guard = instances(&cycle.guard, &values)?;
    let mut terms = each_guard.iter().flat_map(|constraint| constraint.polynomial().terms());
    if terms.any(|(monomial, _)| monomial.power_of(Var(counter as u32)) > 1) {
        return None;
    }

    let mut guard = vec![Constraint::non_negative(rounds.plus_constant(-1))];
    for values in &peeled {
        guard.extend(instances(&cycle.guard, values)?);
    }
    for round in [Polynomial::default(), rounds.plus_constant(-1)] {
        guard.extend(instances(&each_guard, &in_round(round))?);
    }
    let arguments = values[..cycle.arity].to_vec();
    let update = substituted(&arguments, &in_round(rounds.clone()))?;

    let mut parts = Vec::from_iter(peeled.into_iter().map(|values| cycle.script.instance(values)));
    let body = cycle.script.instance(values);
    parts.push(Rc::new(Script::Repeat(Loop {
        location: cycle.source,
        counter,
        rounds,
        values: arguments,
        body,
    })));
    Route { width: counter, guard, update, script: Rc::new(Script::Sequence(parts)), ..*cycle }
        .simplified(&[])
}
