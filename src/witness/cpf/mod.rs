//! CPF, the format that certifiers read, in its two dialects.
//!
//! They differ in wrappers and names, and in two meanings: a removal step lists what remains in CPF 2 and
//! what goes in CPF 3, and a matrix is a list of columns in CPF 2 and of rows in CPF 3.

mod assumptions;
mod commutation;
mod complexity;
mod conditional;
mod conditional_confluence;
mod confluence;
mod disproof;
mod equational;
mod evidence;
mod infeasibility;
mod lacks;
mod languages;
mod lts;
mod ordered;
mod partial;
mod parts;
mod pattern_rules;
mod patterns;
mod properties;
mod questions;
mod read;
mod read_complexity;
mod read_matrices;
mod read_order;
mod read_terms;
mod regime;
mod respell;
mod step_names;
mod write;
mod write_order;
mod write_steps;
mod write_terms;

pub(super) use commutation::{commutation_parts, write_commutation};
pub use complexity::write_upper_bound;
pub(super) use conditional_confluence::{conditional_confluence_parts, write_conditional_confluence};
pub(super) use confluence::write_confluence;
pub(super) use equational::{write_completion, write_equality, write_ordered_completion};
pub use infeasibility::{infeasibility_part, lacking_infeasibility};
pub(super) use infeasibility::{infeasibility_parts, write_infeasibility};
pub use lacks::{inexpressible, inexpressible_step};
pub use lts::inexpressible_for_program;
pub(super) use lts::write_program_proof;
pub use partial::{Coverage, write_partial};
pub use parts::Part;
pub(super) use properties::{property_parts, write_property};
pub(super) use questions::{
    completion_parts, complexity_parts, confluence_parts, equality_parts, solvability_parts,
    termination_parts,
};
pub(super) use read::read;
pub use read_complexity::{certified_start, read_upper_bound};
pub use write::{in_ascii, write, write_input};

/// A certificate, or the part that CPF has no form for.
pub type Written = Result<String, &'static str>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Cpf2,
    Cpf3,
}
