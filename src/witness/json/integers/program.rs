//! The program that a document is about.

use dwindle_terms::Var;
use dwindle_terms::integers::{self as live, Header, Origin, Program};
use serde::{Deserialize, Serialize};

use super::algebra::{Constraint, Polynomial};
use crate::json::stored::{Stored, store_all};

#[derive(Serialize, Deserialize)]
pub struct StatedProgram {
    locations: Vec<Location>,
    /// Here and in transitions, a location is given by its place.
    entry: usize,
    transitions: Vec<Transition>,
}

#[derive(Serialize, Deserialize)]
struct Location {
    name: String,
    parameters: Vec<String>,
}

/// Its first variables are the arguments of its source.
#[derive(Serialize, Deserialize)]
struct Transition {
    /// The place of its rule in the file.
    rule: usize,
    source: usize,
    target: usize,
    guard: Vec<Constraint>,
    /// The places and values of those arguments of the target that are not the variable with the same number.
    update: Vec<(usize, Polynomial)>,
}

impl StatedProgram {
    pub fn of(program: &Program) -> Self {
        let location =
            |header: &Header| Location { name: header.name.clone(), parameters: header.parameters.clone() };
        let transition = |(transition, origin): (&live::Transition, &Origin)| Transition {
            rule: origin.rule,
            source: transition.source().index,
            target: transition.target().index,
            guard: store_all(transition.guard()),
            update: store_all(&changes(transition)),
        };
        Self {
            locations: program.headers().iter().map(location).collect(),
            entry: program.entry().index,
            transitions: program.transitions().iter().zip(program.origins()).map(transition).collect(),
        }
    }

    /// The names of variables do not matter.
    pub fn is(self, program: &Program) -> bool {
        let stated = self.locations.iter().map(|location| (&location.name, location.parameters.len()));
        let given = program.headers().iter().map(|header| (&header.name, header.parameters.len()));
        stated.eq(given)
            && self.entry == program.entry().index
            && self.transitions.len() == program.transitions().len()
            && self.transitions.into_iter().zip(program.transitions()).all(|(stated, given)| stated.is(given))
    }
}

impl Transition {
    fn is(self, transition: &live::Transition) -> bool {
        self.source == transition.source().index
            && self.target == transition.target().index
            && self.guard.load() == transition.guard()
            && self.update.load() == changes(transition)
    }
}

fn changes(transition: &live::Transition) -> Vec<(usize, live::Polynomial)> {
    let values = transition.update().iter().enumerate();
    let changed = values.filter(|(place, value)| value.as_variable() != Some(Var(*place as u32)));
    changed.map(|(place, value)| (place, value.clone())).collect()
}
