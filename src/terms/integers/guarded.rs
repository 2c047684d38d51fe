//! The rules of an integer program, as a file writes them.

use super::expression::{Expression, Sort, Variable};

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
