//! The search for and against probabilistic termination.

mod calls;
mod handover;
mod ranking;
mod schedule;
mod simplify;
mod transform;
mod typed;
mod walks;

pub use schedule::{prove_goal, schedule, search};
pub use typed::steps_for_orders;
