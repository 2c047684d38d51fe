//! The search for and against the termination of integer programs.

pub mod arithmetic;
mod justify;
pub mod ranking;
mod schedule;
mod setting;
mod simplify;
mod slicing;

pub use justify::{Draft, Unjustified};
pub use schedule::search;
