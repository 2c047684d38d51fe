//! Readers and writers for witnesses, and the reader for formulas.

pub mod cpf;
mod formula;
pub mod json;
mod text;
mod typed;
mod unreadable;

pub use formula::read_formula;
pub use text::{Form, WitnessText, read_witness};
pub use typed::{
    Annotations, read_annotations, read_chain, read_order_for, read_tree, read_typed_order, read_typed_orders,
};
pub use unreadable::Unreadable;
