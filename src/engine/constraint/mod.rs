//! The diophantine problem, its encodings and its solvers. No other folder names Z3.
//!
//! A [`Circuit`] states constraints over unknowns. With bounds it is solved as clauses, with numbers in unary or
//! binary. With none it goes to Z3's integer or real arithmetic.

mod backend;
mod binary;
mod circuit;
mod clauses;
mod cnf;
mod cone;
mod counterexample;
mod effort;
mod model;
mod numeral;
mod query;
mod rationals;
mod runner;
mod sat;
mod session;
mod smt;
mod solving;
#[cfg(test)]
mod tests;
mod unary;
mod unbounded;
mod verdict;

pub use backend::{Backend, Encoding, Solver};
pub use circuit::{Circuit, Formula, Num, UNBOUNDED};
pub use cone::{Cone, Groups, LinearForm, Listed, Solution};
pub use counterexample::find_counterexample;
pub use effort::{Stop, Work};
pub use model::Model;
pub use query::{Digits, Query};
pub use rationals::solve_over_rationals;
pub use session::{Choice, Flag, Session, Statement};
pub use solving::Solving;
pub use unbounded::{Arithmetic, Point, Unbounded, UnboundedQuery};
pub use verdict::{Procedure, Verdict};
