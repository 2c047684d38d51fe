//! Proofs and disproofs of termination.

mod bounded_increase;
mod disproof;
mod pairs;
mod step;
mod systems;
mod witness;

pub(super) use bounded_increase::BoundedIncrease;
pub(super) use disproof::{Disproof, Production};
pub(super) use pairs::QuasiModel;
pub(super) use step::Proof;
pub(super) use systems::Automaton;
pub use witness::{read, read_earlier};
