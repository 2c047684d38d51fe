//! The search for bounds on complexity. Both sides race, until they meet or the time is up.

mod by_termination;
mod lower;
mod schedule;
mod upper;

pub use schedule::{prove_goal, schedule, search};
pub use upper::steps_for_orders;
