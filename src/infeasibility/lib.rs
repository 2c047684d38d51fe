//! The search for a proof that conditions are infeasible, and for a substitution that meets them.
//!
//! Termination asks this question, so the techniques that need later crates are there: completion in `equations`, and
//! models over the integers in `integers`. Their rows join through [`portfolio_with`].

mod automata;
mod exhaustion;
mod finite_models;
mod narrowing;
mod orders;
mod quick;
mod reduced;
mod schedule;
mod solving;

pub use narrowing::{Narrowed, Narrower, solutions};
pub use quick::at_once;
pub use reduced::{Reduced, called_symbols};
pub use schedule::{portfolio, portfolio_with, schedule};
