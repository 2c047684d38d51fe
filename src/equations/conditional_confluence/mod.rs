//! The techniques for the confluence of conditional rules. None is trusted.

mod by_pairs;
mod changes;
mod equivalents;
mod forks;
mod graph;
mod handover;
mod reasons;
mod schedule;
mod starts;

pub use schedule::{schedule, search};
