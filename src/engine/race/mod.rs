//! Races attempts on a tree of goals. It knows no question.
//!
//! A portfolio says which attempts a goal gets. First some take turns, one after another. Then the rest race:
//! a worker always advances the attempt that has had the least work so far, in slices that grow, so cheap steps
//! come first. Progress on a goal cancels the other attempts on it. An attempt may [`ask`] another question,
//! whose goals join the same race until they are answered or the asker is cancelled. Goals that are
//! alike wait for the proof of the first of them, and imitate it.

mod activity;
mod attempt;
mod inquiry;
mod lock;
mod memory;
mod opening;
mod pace;
mod queue;
mod resumable;
mod task;
#[cfg(test)]
mod tests;
mod tree;
#[cfg(test)]
mod twin_tests;
mod twins;
mod waiting;
mod workers;

pub use activity::Activity;
pub use attempt::{Attempt, Progress, Start, Stepwise, solve, translated};
pub use inquiry::{Reply, ask};
pub use lock::lock;
pub use memory::resident;
pub use pace::{Pace, Price, SAME_PRICE};
pub use queue::Request;
pub use resumable::{hold, in_solver, resumable, spend, spent, without_rest};
pub use waiting::{waiting_and_then, waiting_for, waiting_for_decision};
pub(crate) use workers::{Run, run};
