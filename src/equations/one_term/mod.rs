//! The searches about the runs from one term.

mod exploring;
mod heights;
mod infeasible;
mod loops;
mod schedule;
mod usable;
mod walks;

pub use schedule::{reach, reaching_schedule, terminate, terminating_schedule};
