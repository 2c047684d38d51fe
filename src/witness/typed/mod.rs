//! Orders as people type them, and as the text proof prints them. `chain` reads reductions.
//!
//! The text falls into stages, and each stage into items. Every part stays a slice of the text, which gives a
//! mistake its place.

mod arithmetic;
mod carrier;
mod chain;
mod context;
mod definitions;
mod elementary;
mod expression;
mod head;
mod labels;
mod matrix;
mod order;
mod ordinal;
mod pasted;
mod path;
mod polynomial;
mod precedence;
mod program;
mod stage;
mod tagged;
mod trees;
mod witness;

pub use chain::{is_chain, read_chain};
pub use order::{read_order_for, read_typed_order};
pub use program::{Annotations, read_annotations};
pub use trees::read_tree;
pub(super) use witness::read;
pub use witness::read_typed_orders;
