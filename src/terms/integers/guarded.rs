//! The rules of an integer program, as a file writes them.

use super::expression::{Expression, Sort, Variable};
use super::namer::Namer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub name: String,
    pub arguments: Vec<Sort>,
}

/// A side of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The place of its declaration.
    pub location: usize,
    pub arguments: Vec<Expression>,
}

/// For any values of its free variables that meet the guard, it leads from the value of its left side to that of
/// its right side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GuardedRule {
    pub variables: Vec<Variable>,
    pub lhs: Call,
    pub rhs: Call,
    pub guard: Option<Expression>,
}

impl GuardedRule {
    /// One for each variable. A free one keeps its name, and so does a bound one that shares it with no other.
    pub fn distinct_names(&self) -> Vec<String> {
        if self.variables.iter().all(|variable| !variable.is_bound) {
            return self.variables.iter().map(|variable| variable.name.clone()).collect();
        }
        let free = self.variables.iter().filter(|variable| !variable.is_bound);
        let mut namer = Namer::avoiding(free.map(|variable| variable.name.clone()));
        let name = |variable: &Variable| {
            if variable.is_bound { namer.fresh(&variable.name) } else { variable.name.clone() }
        };
        self.variables.iter().map(name).collect()
    }
}
