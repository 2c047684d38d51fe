//! The techniques for confluence. None is trusted.

mod closed_pairs;
pub(crate) mod commuting;
mod complete_below;
mod completed;
mod completing;
mod decided;
pub(crate) mod forks;
pub(crate) mod joins;
pub(crate) mod labelling;
mod modulo;
mod newman;
mod peaks;
mod proposals;
mod redundant;
mod schedule;
mod subsystems;
#[cfg(test)]
mod tests;

pub(crate) use forks::{Growth, descendants};
pub use schedule::{schedule, search};
