//! Guarded transitions between locations, and their text.

use std::fmt;

use itertools::Itertools;

use super::formula::Formula;

/// The first variables are the arguments of the source. The others take any values that the guard allows.
#[derive(Clone, PartialEq)]
pub struct Transition {
    pub source: usize,
    pub target: usize,
    pub arguments: Vec<Formula>,
    /// All of these must hold.
    pub guard: Vec<Formula>,
}

#[derive(Clone, PartialEq)]
pub struct Program {
    /// Of each location.
    pub arities: Vec<usize>,
    pub entry: usize,
    pub transitions: Vec<Transition>,
}

impl Transition {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.arguments.iter().chain(&self.guard)
    }
}

impl Program {
    /// With those that the `transition` is free to choose.
    pub fn variable_count(&self, transition: &Transition) -> usize {
        let used = transition.formulas().flat_map(Formula::variables).map(|number| number + 1);
        used.fold(self.arities[transition.source], usize::max)
    }
}

fn call(location: usize, arguments: &[Formula]) -> String {
    if arguments.is_empty() {
        format!("l{location}")
    } else {
        format!("(l{location} {})", arguments.iter().format(" "))
    }
}

/// As a file in ARI.
impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "(format LCTRS)\n(theory Ints)")?;
        for (location, arity) in self.arities.iter().enumerate() {
            match arity {
                0 => writeln!(f, "(fun l{location} Int)")?,
                _ => writeln!(f, "(fun l{location} (-> {}Int))", "Int ".repeat(*arity))?,
            }
        }
        writeln!(f, "(entrypoint l{})", self.entry)?;
        for Transition { source, target, arguments, guard } in &self.transitions {
            let parameters: Vec<_> = (0..self.arities[*source]).map(Formula::Variable).collect();
            write!(f, "(rule {} {}", call(*source, &parameters), call(*target, arguments))?;
            match &guard[..] {
                [] => writeln!(f, ")")?,
                [single] => writeln!(f, " :guard {single})")?,
                _ => writeln!(f, " :guard (and {}))", guard.iter().format(" "))?,
            }
        }
        Ok(())
    }
}
