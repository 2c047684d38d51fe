//! The same ranking function at all locations, for a component that is too large to give each its own.
//!
//! It is found for a few transitions, and then checked against all. One that lets it grow joins the few.

use dwindle_kernel::integers::Ranking;
use dwindle_terms::integers::{Constraint, Location, Polynomial, Transition};
use dwindle_terms::{Map, Var};
use itertools::Itertools;

use super::single::{rank, removing_all_it_can};
use crate::arithmetic::implies;

/// So many transitions are taken at first, and so many such samples are tried.
const SAMPLE: usize = 8;
const SAMPLES: usize = 6;
const MAX_OBJECTIONS: usize = 30;

/// The `transitions` are those of one component.
pub fn rank_uniformly(transitions: &[Transition]) -> Option<Ranking> {
    transitions.iter().map(Transition::arity).all_equal().then_some(())?;
    let mut objections = Vec::new();
    for sample in promising(transitions).chunks(SAMPLE).take(SAMPLES) {
        let sample = sample.iter().copied().map(as_loop).collect_vec();
        while let Some(ranking) = rank(&[sample.as_slice(), &objections].concat(), 1) {
            let function = ranking.components.first()?.values().next()?;
            match transitions.iter().find(|transition| may_raise(transition, function)) {
                Some(objection) if objections.len() < MAX_OBJECTIONS => objections.push(as_loop(objection)),
                Some(_) => return None,
                None => {
                    let everywhere =
                        transitions.iter().map(|transition| (transition.source(), function.clone()));
                    return removing_all_it_can(everywhere.collect(), transitions, 1);
                }
            }
        }
    }
    None
}

/// Those with a guard that change something. Each set of changed variables has its turn before any has another.
fn promising(transitions: &[Transition]) -> Vec<&Transition> {
    let mut seen: Map<Vec<Var>, usize> = Map::default();
    let mut in_turns = Vec::new();
    for transition in transitions.iter().filter(|transition| !transition.guard().is_empty()) {
        let arguments = (0..).map(Var).zip(transition.update());
        let changed = arguments.filter(|(var, value)| value.as_variable() != Some(*var)).map(|(var, _)| var);
        let changed = changed.collect_vec();
        if !changed.is_empty() {
            let turn = seen.entry(changed).or_default();
            *turn += 1;
            in_turns.push((*turn, transition));
        }
    }
    in_turns.into_iter().sorted_by_key(|(turn, _)| *turn).map(|(_, transition)| transition).collect()
}

fn as_loop(transition: &Transition) -> Transition {
    let location = Location::whole(0);
    Transition::new(
        (location, transition.arity()),
        transition.guard().to_vec(),
        location,
        transition.update().to_vec(),
    )
}

fn may_raise(transition: &Transition, function: &Polynomial) -> bool {
    transition
        .after(function)
        .is_none_or(|after| !implies(transition.guard(), &Constraint::at_least(function, &after)))
}
