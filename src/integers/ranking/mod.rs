//! Ranking functions: a template for each location, Farkas' lemma, and a solver for what is left.

pub mod farkas;
mod phases;
mod single;

pub use phases::rank_in_phases;
pub use single::rank;
