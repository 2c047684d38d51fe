//! Which arguments of a location can ever reach a guard. The searches ignore all others.

use std::collections::BTreeSet;

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{Constraint, Header, Location, Program, Transition};
use dwindle_terms::{Map, Var};
use itertools::Itertools;

pub struct Slice(Map<Location, BTreeSet<Var>>);

impl Slice {
    pub fn of<'a>(transitions: impl IntoIterator<Item = &'a Transition> + Clone) -> Self {
        let incoming = transitions.clone().into_iter().into_group_map_by(|transition| transition.target());
        let mut pending = Vec::new();
        for transition in transitions {
            let tested = transition.guard().iter().flat_map(Constraint::vars);
            pending.extend(
                tested.filter(|var| !transition.is_local(*var)).map(|var| (transition.source(), var)),
            );
        }
        let mut relevant: Map<Location, BTreeSet<Var>> = Map::default();
        while let Some((location, var)) = pending.pop() {
            if !relevant.entry(location).or_default().insert(var) {
                continue;
            }
            for transition in incoming.get(&location).into_iter().flatten() {
                let read =
                    transition.update()[var.0 as usize].vars().filter(|var| !transition.is_local(*var));
                pending.extend(read.map(|var| (transition.source(), var)));
            }
        }
        spend(relevant.values().map(BTreeSet::len).sum::<usize>() as Work / 4);
        Self(relevant)
    }

    /// With all arguments.
    pub fn whole(program: &Program) -> Self {
        let arguments = |header: &Header| (0..header.parameters.len() as u32).map(Var).collect();
        let headers = program.headers().iter().enumerate();
        Self(headers.map(|(index, header)| (Location::whole(index), arguments(header))).collect())
    }

    pub fn at(&self, location: Location) -> impl Iterator<Item = Var> + Clone {
        self.0.get(&location).into_iter().flatten().copied()
    }

    pub fn has(&self, location: Location, var: Var) -> bool {
        self.0.get(&location).is_some_and(|vars| vars.contains(&var))
    }
}
