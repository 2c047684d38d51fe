//! Transitions taken together.
//!
//! An infinite run never takes two steps in a row from a location that has no transition to itself. So it is also a run
//! in which each step into that location is joined with the next. Likewise it can be read two steps at a time.
//!
//! Proof: docs/arguments/integers.md, "Chaining and unrolling".

use dwindle_terms::integers::{Location, Transition};
use dwindle_terms::{Map, checkpoint};
use itertools::Itertools;

use super::goal::Goal;
use super::obligation::{Obliging, worked_out};
use crate::{Checked, Condition, Premises, ProofRule, require};

#[derive(Clone, Debug, PartialEq)]
pub struct Chaining {
    /// They are passed over in this order.
    pub locations: Vec<Location>,
}

/// Joins every two transitions that can follow each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unrolling;

/// Transitions that can be taken out by their ends.
#[derive(Default)]
struct Graph {
    transitions: Vec<Option<Transition>>,
    touching: Map<Location, Vec<usize>>,
}

impl ProofRule<Goal> for Chaining {
    const PREMISES: Premises = Premises::PLAIN;

    /// Whether a location has a transition to itself shows only when its turn has come.
    fn check(&self, _: &Goal) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        let mut graph = Graph::default();
        goal.open().iter().for_each(|transition| graph.add(transition.clone()));
        let mut made = 0;
        for location in &self.locations {
            let touching = graph.take_at(*location);
            for transition in &touching {
                require(transition.source() != transition.target(), Condition::LoopsInPlace, transition)?;
            }
            let (incoming, outgoing): (Vec<_>, Vec<_>) =
                touching.iter().partition(|transition| transition.target() == *location);
            made += incoming.len() * outgoing.len();
            goal.check_growth(made)?;
            for (first, second) in incoming.into_iter().cartesian_product(outgoing) {
                joined(first, second)?.into_iter().for_each(|transition| graph.add(transition));
            }
        }
        Ok(vec![goal.with_open(graph.transitions.into_iter().flatten())])
    }
}

impl Obliging for Chaining {}

impl ProofRule<Goal> for Unrolling {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        let leaving = goal.open().iter().counts_by(Transition::source);
        goal.check_growth(goal.open().iter().filter_map(|first| leaving.get(&first.target())).sum())
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        let leaving = goal.open().iter().into_group_map_by(|transition| transition.source());
        let mut pairs = Vec::new();
        for first in goal.open() {
            for second in leaving.get(&first.target()).into_iter().flatten() {
                pairs.extend(joined(first, second)?);
            }
        }
        Ok(vec![goal.with_open(pairs)])
    }
}

impl Obliging for Unrolling {}

/// `None` if the guards plainly contradict each other.
fn joined(first: &Transition, second: &Transition) -> Checked<Option<Transition>> {
    checkpoint();
    let both = worked_out(first.then(second), first)?;
    Ok((!both.is_plainly_infeasible()).then_some(both))
}

impl Graph {
    fn add(&mut self, transition: Transition) {
        for end in [transition.source(), transition.target()] {
            self.touching.entry(end).or_default().push(self.transitions.len());
        }
        self.transitions.push(Some(transition));
    }

    /// Those that start or end there.
    fn take_at(&mut self, location: Location) -> Vec<Transition> {
        let places = self.touching.swap_remove(&location).unwrap_or_default();
        places.into_iter().filter_map(|place| self.transitions[place].take()).collect()
    }
}
