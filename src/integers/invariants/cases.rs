//! The constraints by which states at a location are told apart (Doménech, Gallagher and Genaim 2019).

use std::collections::VecDeque;

use dwindle_terms::Set;
use dwindle_terms::integers::{Constraint, Location, Program};

use super::join::Bounds;
use crate::slicing::Slice;

const MAX_TESTS: usize = 16;

/// For each test of a location, whether it is known to hold or to fail.
pub type Key = Vec<Option<bool>>;

/// For each location, the nearest constraints that later guards put on its values as they are.
pub fn tests(program: &Program, slice: &Slice) -> Vec<Vec<Constraint>> {
    let mut found = vec![Set::default(); program.headers().len()];
    let mut pending = VecDeque::new();
    for transition in program.transitions() {
        pending.extend(transition.guard().iter().map(|test| (transition.source(), test.clone())));
    }
    while let Some((location, test)) = pending.pop_front() {
        let tests: &mut Set<Constraint> = &mut found[location.index];
        let fits =
            test.is_linear() && test.vars().count() > 0 && test.vars().all(|var| slice.has(location, var));
        if !fits || tests.len() >= MAX_TESTS || tests.contains(&test.negated()) || !tests.insert(test.clone())
        {
            continue;
        }
        pending.extend(earlier(program, location, &test));
    }
    found.into_iter().map(Vec::from_iter).collect()
}

/// The same test before each transition that only passes its variables on.
fn earlier(program: &Program, location: Location, test: &Constraint) -> Vec<(Location, Constraint)> {
    let incoming = program.incoming(location).iter().map(|place| &program.transitions()[*place]);
    let passing =
        incoming.filter(|t| test.vars().all(|var| t.update()[var.0 as usize].as_variable().is_some()));
    passing.filter_map(|transition| Some((transition.source(), transition.precondition(test)?))).collect()
}

pub fn key(facts: &[Constraint], tests: &[Constraint]) -> Key {
    let mut bounds = Bounds::new(facts);
    let mut outcome = |test: &Constraint| {
        if bounds.implies(test) { Some(true) } else { bounds.implies(&test.negated()).then_some(false) }
    };
    tests.iter().map(&mut outcome).collect()
}

pub fn distance(left: &Key, right: &Key) -> usize {
    let apart = |(a, b): (&Option<bool>, &Option<bool>)| match (a, b) {
        _ if a == b => 0,
        (Some(_), Some(_)) => 3,
        _ => 1,
    };
    left.iter().zip(right).map(apart).sum()
}
