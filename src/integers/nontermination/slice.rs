//! The part of a program that an infinite run can depend on.

use std::sync::Arc;

use dwindle_engine::{Work, spend};
use dwindle_kernel::integers::components;
use dwindle_terms::integers::{Location, Polynomial, Program};
use dwindle_terms::{Set, Var};

use crate::slicing::Slice;

pub struct Sliced {
    pub program: Arc<Program>,
    /// The places of the transitions that lie between the entry and some cycle, or on one.
    pub transitions: Vec<usize>,
    /// For each location, the arguments on which some later guard of those depends.
    pub live: Vec<Vec<Var>>,
}

impl Sliced {
    pub fn of(program: &Arc<Program>) -> Self {
        let transitions = useful_transitions(program);
        let slice = Slice::of(transitions.iter().map(|place| &program.transitions()[*place]));
        let live =
            (0..program.headers().len()).map(|index| slice.at(Location::whole(index)).collect()).collect();
        Self { program: program.clone(), transitions, live }
    }

    pub fn arity(&self, location: usize) -> usize {
        self.program.headers()[location].parameters.len()
    }

    /// The parameters of a cell that stand for the live arguments, and then for its auxiliary variables.
    pub fn parameters(&self, location: usize, auxiliaries: usize) -> Vec<Polynomial> {
        let further = (self.arity(location)..).take(auxiliaries).map(|place| Var(place as u32));
        self.live[location].iter().copied().chain(further).map(Polynomial::variable).collect()
    }

    /// A value for each argument of the location, from those for the live ones.
    pub fn spread<T: Clone>(&self, location: usize, values: impl IntoIterator<Item = T>) -> Vec<Option<T>> {
        let mut all = vec![None; self.arity(location)];
        for (argument, value) in self.live[location].iter().zip(values) {
            all[argument.0 as usize] = Some(value);
        }
        all
    }
}

fn useful_transitions(program: &Program) -> Vec<usize> {
    let transitions = program.transitions();
    spend(transitions.len() as Work);
    let reached = closure([program.entry()], |location| {
        program.outgoing(location).iter().map(|place| transitions[*place].target()).collect()
    });
    let on_cycles = components(transitions).into_iter().flatten().map(|place| transitions[place].source());
    let before_cycles = closure(on_cycles, |location| {
        program.incoming(location).iter().map(|place| transitions[*place].source()).collect()
    });
    let is_useful = |place: &usize| {
        let transition = &transitions[*place];
        reached.contains(&transition.source()) && before_cycles.contains(&transition.target())
    };
    (0..transitions.len()).filter(is_useful).collect()
}

fn closure(
    first: impl IntoIterator<Item = Location>,
    next: impl Fn(Location) -> Vec<Location>,
) -> Set<Location> {
    let mut found = Set::from_iter(first);
    let mut done = 0;
    while let Some(&location) = found.get_index(done) {
        found.extend(next(location));
        done += 1;
    }
    found
}
