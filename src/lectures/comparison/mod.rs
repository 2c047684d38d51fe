//! Compares two terms as the textbook does, and keeps the reason for each comparison on the way.

mod derivation;
mod embedding;
mod markers;
mod paths;

pub use derivation::{Derivation, Line, Reason};
pub use embedding::Embedding;
pub use markers::{Marking, Move};
pub use paths::derive_in_path_order;
