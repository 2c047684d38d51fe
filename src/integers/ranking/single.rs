//! One ranking function for as many transitions as it can have (Alias, Darte, Feautrier and Gonnord 2010).
//!
//! That no transition lets it grow is a linear program. Then each transition is asked in turn to fall and be bounded.

use dwindle_engine::hold;
use dwindle_kernel::integers::Ranking;
use dwindle_terms::integers::{BigInt, Constraint, Location, Polynomial, Transition};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use super::farkas::{Conditions, Linear, Symbolic, Template, premises, whole};
use crate::arithmetic::{Ratio, Relaxation, Simplex, Unknown, implies};

/// Once it removes a transition, it is tried on so many more.
const FURTHER_TRIES: usize = 8;
const BYTES_PER_UNKNOWN: usize = 600;

/// The `transitions` are those of one component.
pub fn rank(transitions: &[Transition], degree: usize) -> Option<Ranking> {
    let mut simplex = Simplex::default();
    let template = Template::new(transitions, degree, || simplex.unknown());
    let premises = transitions.iter().map(|transition| premises(transition, degree)).collect_vec();
    let mut falls = Vec::new();
    for (transition, premises) in transitions.iter().zip(&premises) {
        let Conditions { zeros, surplus } =
            conditions(&mut simplex, template.decrease(transition)?, premises);
        zeros.iter().for_each(|zero| simplex.equate(rational(zero)));
        let fall = simplex.define(rational(&surplus));
        simplex.at_least(fall, Ratio::ZERO, 0);
        falls.push(fall);
    }
    hold(BYTES_PER_UNKNOWN * falls.last()?);

    let candidates = able_to_fall(&simplex, &falls).into_iter().filter(|place| !premises[*place].is_empty());
    let mut tries_left = None;
    for place in candidates {
        let mut trial = simplex.fork();
        trial.at_least(falls[place], Ratio::ONE, 0);
        // Any bound will do, since a constant can be added afterwards.
        for zero in conditions(&mut trial, template.before(&transitions[place]), &premises[place]).zeros {
            let zero = trial.define(rational(&zero));
            trial.at_least(zero, Ratio::ZERO, 0);
            trial.at_most(zero, Ratio::ZERO, 0);
        }
        if trial.solve().is_ok() {
            simplex = trial;
            tries_left.get_or_insert(FURTHER_TRIES + 1);
        }
        tries_left = tries_left.map(|left| left - 1);
        if tries_left == Some(0) {
            break;
        }
    }
    tries_left?;
    let values = whole(template.unknowns().map(|unknown| (unknown, simplex.value(unknown).clone())));
    removing_all_it_can(template.functions(&values), transitions, degree)
}

fn conditions(simplex: &mut Simplex, claim: Symbolic, premises: &[Constraint]) -> Conditions {
    let multipliers = premises.iter().map(|_| simplex.unknown()).collect_vec();
    multipliers.iter().for_each(|multiplier| simplex.at_least(*multiplier, Ratio::ZERO, 0));
    claim.conditions(premises, &multipliers)
}

fn rational(linear: &Linear) -> impl Iterator<Item = (Unknown, Ratio)> {
    linear.iter().map(|(unknown, factor)| (*unknown, Ratio::from(factor)))
}

/// The places of the `falls` that are positive in some solution.
fn able_to_fall(simplex: &Simplex, falls: &[Unknown]) -> Vec<usize> {
    let mut trial = simplex.fork();
    let mut unsettled = Vec::from_iter(0..falls.len());
    let mut able = Vec::new();
    while !unsettled.is_empty() {
        // Solutions can be added up, so what earlier rounds have asked costs nothing.
        let total = trial.define(unsettled.iter().map(|place| (falls[*place], Ratio::ONE)));
        trial.at_least(total, Ratio::ONE, 0);
        if trial.solve().is_err() {
            break;
        }
        able.extend(unsettled.extract_if(.., |place| trial.value(falls[*place]).is_positive()));
    }
    able
}

/// Adds the constant that brings the `functions` to 0 or above wherever they fall and are bounded.
pub fn removing_all_it_can(
    functions: Map<Location, Polynomial>,
    transitions: &[Transition],
    degree: usize,
) -> Option<Ranking> {
    let at = |location| functions.get(&location).cloned().unwrap_or_default();
    let bound_if_falling = |place: usize| {
        let transition = &transitions[place];
        let (before, after) = (at(transition.source()), transition.after(&at(transition.target()))?);
        implies(transition.guard(), &Constraint::greater(&before, &after)).then_some(())?;
        Relaxation::of(&premises(transition, degree)).ok()?.lower_bound(&before)
    };
    let bounds = (0..transitions.len()).filter_map(|place| Some((place, bound_if_falling(place)?)));
    let (removed, bounds): (Set<usize>, Vec<BigInt>) = bounds.unzip();
    let shift = -bounds.into_iter().min()?.min(BigInt::ZERO);
    let shifted = transitions.iter().map(|t| (t.source(), at(t.source()).plus_constant(shift.clone())));
    let component = shifted.filter(|(_, function)| !function.is_zero()).collect();
    Some(Ranking { components: vec![component], removed })
}
