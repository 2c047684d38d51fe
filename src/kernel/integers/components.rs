//! An infinite run stays, from some point on, within one strongly connected component of the transitions.

use dwindle_terms::Set;
use dwindle_terms::integers::Transition;

use super::goal::Goal;
use super::obligation::Obliging;
use crate::cycles::cyclic_components;
use crate::{Checked, Premises, ProofRule};

/// Leaves a goal for each component with a cycle. So it ends the proof where there is no cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Components;

impl ProofRule<Goal> for Components {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, _: &Goal) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        let subgoal =
            |places: Vec<usize>| goal.with_open(places.iter().map(|place| goal.open()[*place].clone()));
        Ok(components(goal.open()).into_iter().map(subgoal).collect())
    }
}

impl Obliging for Components {}

/// The places of the transitions within each component, in the order of their first ones.
pub fn components(transitions: &[Transition]) -> Vec<Vec<usize>> {
    let mut locations = Set::default();
    let mut node = |location| locations.insert_full(location).0;
    let edges = Vec::from_iter(transitions.iter().map(|t| (node(t.source()), node(t.target()))));

    let cyclic = cyclic_components(edges.iter().copied());
    let mut component_of = vec![None; locations.len()];
    for (component, nodes) in cyclic.iter().enumerate() {
        nodes.iter().for_each(|node| component_of[*node] = Some(component));
    }
    let mut members = vec![Vec::new(); cyclic.len()];
    for (place, (source, target)) in edges.into_iter().enumerate() {
        if let Some(component) = component_of[source].filter(|_| component_of[source] == component_of[target])
        {
            members[component].push(place);
        }
    }
    members.sort();
    members
}
