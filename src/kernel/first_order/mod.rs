//! The first-order theory of rewriting, for linear rules whose sides share no variable.
//!
//! A formula holds of a set of tuples of ground terms, and an automaton accepts that set. The procedure leaves no
//! evidence that could be checked more simply, so it is itself a part of the checker.
//!
//! Proof: docs/arguments/equations.md, "The first-order theory".

mod evaluation;
pub mod formula;
pub mod predicates;
mod property;
pub mod relation;

pub use evaluation::{Ruling, check_class, check_formula, check_property, decide};
pub use formula::{Formula, Predicate, Variable};
pub use property::Property;
