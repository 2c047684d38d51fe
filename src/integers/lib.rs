//! The search for and against the termination of integer programs.

pub mod arithmetic;
mod chaining;
pub mod guards;
pub mod infeasibility;
mod invariants;
mod justify;
mod nontermination;
pub mod ranking;
mod refinement;
mod schedule;
mod setting;
mod simplify;
mod slicing;
mod techniques;
mod triangular;
pub mod typed;

pub use justify::{Draft, Unjustified};
pub use schedule::{schedule, search};
