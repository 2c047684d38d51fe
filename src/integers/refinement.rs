//! Splits the locations of a component by a constraint. Of many, it takes the one after which the least is left.
//!
//! A constraint that stays true once it is true acts as an invariant for the one half, whether or not it holds at first
//! (Borralleras and others 2017). One from a guard gives each branch a ranking function of its own.

use std::collections::VecDeque;

use dwindle_kernel::integers::{Goal, Partition, Tactic};
use dwindle_terms::integers::{Constraint, Location, Polynomial, Transition};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use crate::arithmetic::project;
use crate::justify::Draft;
use crate::simplify::decomposed;
use crate::slicing::Slice;

const MAX_CANDIDATES: usize = 120;
/// With no more variables than this, each two are compared.
const FEW_VARIABLES: usize = 5;

/// What a split leaves for harder methods. Less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rest {
    /// The most transitions of the goal that one component still has copies of.
    widest: usize,
    /// Whether the split has neither cut a cycle nor let a ranking function remove anything.
    is_idle: bool,
    transitions: usize,
}

/// The split that comes at this `rank`, from 0 for the best. `simplify` makes cheap progress on a first goal.
pub fn refine(draft: &Draft, rank: usize, simplify: impl Fn(Draft) -> Option<Draft>) -> Option<Draft> {
    let goal = draft.goal()?;
    let mut outcomes = Vec::new();
    for (location, constraint) in candidates(goal.open()) {
        let constraints = spread(location, constraint, goal.open());
        let split = draft.clone().then(Tactic::Partition(Partition { constraints }));
        let Some(split) = split.and_then(decomposed) else { continue };
        let (left, has_simplified) = left_over(split.open_goals().to_vec(), &simplify);
        if left.is_empty() {
            return Some(split);
        }
        let paths = |goal: &Goal| goal.open().iter().map(Transition::path).unique().count();
        let is_cut = left.iter().all(|rest| rest.locations().len() <= goal.locations().len());
        let rest = Rest {
            widest: left.iter().map(paths).max()?,
            is_idle: !has_simplified && !is_cut,
            transitions: left.iter().map(|rest| rest.open().len()).sum(),
        };
        let is_same = left.len() == 1 && rest.transitions == goal.open().len() && !has_simplified;
        if !is_same {
            outcomes.push((rest, split));
        }
    }
    outcomes.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)).nth(rank).map(|(_, split)| split)
}

/// Also says whether anything was simplified.
fn left_over(mut pending: Vec<Goal>, simplify: impl Fn(Draft) -> Option<Draft>) -> (Vec<Goal>, bool) {
    let (mut left, mut has_simplified) = (Vec::new(), false);
    while let Some(goal) = pending.pop() {
        match simplify(Draft::new(&goal)) {
            Some(simpler) => {
                pending.extend_from_slice(simpler.open_goals());
                has_simplified = true;
            }
            None => left.push(goal),
        }
    }
    (left, has_simplified)
}

/// The likeliest come first.
fn candidates(open: &[Transition]) -> Vec<(Location, Constraint)> {
    let slice = Slice::of(open);
    let tests =
        Vec::from_iter(open.iter().flat_map(|t| on_arguments(t, []).into_iter().map(|c| (t.source(), c))));
    let mut found = tests.clone();
    for (location, test) in &tests {
        for transition in open.iter().filter(|transition| transition.target() == *location) {
            let Some(after) = transition.after(test.polynomial()) else { continue };
            let mut claims = Vec::new();
            if transition.source() == *location {
                claims.extend(signs(&(&after - test.polynomial())));
            }
            claims.push(Constraint::non_negative(after));
            let conditions = claims.into_iter().flat_map(|claim| on_arguments(transition, [claim]));
            found.extend(conditions.map(|condition| (transition.source(), condition)));
        }
    }
    for location in open.iter().map(Transition::source).unique() {
        let variables = slice.at(location).map(Polynomial::variable).collect_vec();
        let mut compared = variables.clone();
        if variables.len() <= FEW_VARIABLES {
            compared.extend(variables.iter().array_combinations().flat_map(|[x, y]| [x - y, x + y]));
        }
        found.extend(compared.iter().flat_map(signs).map(|sign| (location, sign)));
    }
    let same_split =
        |(location, test): &(Location, Constraint)| (*location, test.negated().min(test.clone()));
    let proper = found.into_iter().filter(|(_, test)| test.vars().count() > 0);
    proper.unique_by(same_split).take(MAX_CANDIDATES).collect()
}

fn signs(polynomial: &Polynomial) -> [Constraint; 2] {
    [0, -1].map(|amount| Constraint::non_negative(polynomial.plus_constant(amount)))
}

/// What the guard and the `claims` say about the arguments.
fn on_arguments(transition: &Transition, claims: impl IntoIterator<Item = Constraint>) -> Vec<Constraint> {
    let facts = Set::from_iter(transition.guard().iter().cloned().chain(claims));
    let is_argument = |var| !transition.is_local(var);
    let (direct, others): (Vec<_>, Vec<_>) = facts.into_iter().partition(|fact| fact.vars().all(is_argument));
    [direct, project(others, is_argument)].concat()
}

/// For the other locations, what leads to the `constraint` on the shortest way.
fn spread(location: Location, constraint: Constraint, open: &[Transition]) -> Map<Location, Constraint> {
    let mut constraints = Map::from_iter([(location, constraint)]);
    let mut pending = VecDeque::from([location]);
    while let Some(target) = pending.pop_front() {
        for transition in open.iter().filter(|transition| transition.target() == target) {
            let is_proper = |earlier: &Constraint| {
                earlier.vars().count() > 0 && earlier.polynomial().is_over(transition.arity())
            };
            if !constraints.contains_key(&transition.source())
                && let Some(earlier) = transition.precondition(&constraints[&target]).filter(is_proper)
            {
                constraints.insert(transition.source(), earlier);
                pending.push_back(transition.source());
            }
        }
    }
    constraints
}
