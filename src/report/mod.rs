//! Proofs for people to read.

mod evidence;
mod explain;
mod orders;
mod page;
mod symbolic;
mod text;

pub use text::{proof_text, unsolved_text};
