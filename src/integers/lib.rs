//! The search for and against the termination of integer programs.

pub mod arithmetic;
mod justify;
mod schedule;
mod setting;
mod simplify;

pub use justify::{Draft, Unjustified};
pub use schedule::search;
