//! The techniques for confluence. None is trusted.

mod closed_pairs;
mod completed;
mod decided;
mod forks;
mod joins;
mod labelling;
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
