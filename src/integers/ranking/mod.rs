//! Ranking functions: a template for each location, Farkas' lemma, and a solver for what is left.

mod derivation;
pub mod farkas;
mod phases;
mod single;
mod uniform;

pub use derivation::{Demand, Derivation};
pub use phases::rank_in_phases;
pub use single::rank;
pub use uniform::rank_uniformly;
