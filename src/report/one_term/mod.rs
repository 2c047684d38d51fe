//! The runs from one term: why they end or not, why they reach another term or not, and their graph.

mod answers;
mod chart;
mod dot;

pub use chart::{Chart, reduction_graph};
pub use dot::dot;
