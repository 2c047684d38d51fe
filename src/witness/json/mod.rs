//! Proofs as versioned JSON.
//!
//! The types in this folder are version 1 of the format, and no other type is stored. They gain variants and
//! optional fields; what they have keeps its name, its order and its meaning. When a type of the kernel changes,
//! only its conversion does.

mod algebra;
mod citations;
mod conditional;
pub mod conditional_confluence;
pub mod conditional_equality;
mod document;
pub mod equational;
mod expression;
pub mod infeasibility;
pub mod integers;
pub mod one_term;
mod order;
mod positivity;
mod problem;
pub mod quantitative;
mod recorded;
mod stored;
mod term;
mod termination;

pub use citations::Citations;
pub(super) use document::question_of;
pub use recorded::{Earlier, Recorded, write, write_citing, write_maybe};
pub use stored::Stored;
pub(super) use termination::read;
pub use termination::read_earlier;
