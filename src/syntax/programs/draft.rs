//! A rule between terms, while it is still made of expressions.
//!
//! Where a symbol of the rules' own is applied, the expression has a bound variable that stands for that term.

use dwindle_terms::integers::{Expression, Variable};
use dwindle_terms::{Map, Var};

use super::sorts::Slot;
use crate::source::Span;

/// Its variable has the name of its symbol.
pub struct Application {
    pub arguments: Vec<Expression>,
    /// That of the name.
    pub span: Span,
}

/// What a rule has beside arithmetic.
#[derive(Default)]
pub struct Mentions {
    /// Each comes after those in its arguments.
    pub applications: Map<Var, Application>,
    /// Where each variable first stands.
    pub places: Map<Var, Span>,
    /// The operations that take integers or Booleans, each with the sort that it has been given.
    pub(super) of_either_sort: Vec<(Slot, Span)>,
}

pub struct Draft {
    pub variables: Vec<Variable>,
    pub mentions: Mentions,
    pub lhs: Expression,
    pub rhs: Expression,
    pub guard: Option<Expression>,
    pub span: Span,
    pub left_span: Span,
}

impl Draft {
    /// With their names and first places.
    pub fn free_variables(&self) -> impl Iterator<Item = (Var, &str, &Span)> {
        self.mentions.places.iter().filter_map(|(var, place)| {
            let variable = &self.variables[var.0 as usize];
            (!variable.is_bound).then_some((*var, variable.name.as_str(), place))
        })
    }

    /// The arguments of all applications, the outer ones first.
    pub fn arguments(&self) -> impl Iterator<Item = &Expression> + Clone {
        self.mentions.applications.values().rev().flat_map(|application| &application.arguments)
    }
}
