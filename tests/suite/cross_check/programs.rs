//! Integer programs as the cross-check holds them. They stay as they are written, so the prover's reader is checked too.

mod formula;
mod mutation;
mod program;
mod reading;

pub use formula::{Formula, Operator};
pub use program::{Program, Transition};
