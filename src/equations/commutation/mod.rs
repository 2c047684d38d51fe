//! The techniques for commutation, which are those for confluence with two sets of rules. None is trusted.

mod forks;
mod schedule;

pub use schedule::{schedule, search};
