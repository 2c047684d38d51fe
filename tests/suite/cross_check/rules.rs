//! Problems as the cross-check holds them. The prover gets only their text, so it shares no type with the oracle.

mod mutation;
mod reading;
mod system;
mod term;

pub use reading::{read_file, read_text};
pub use system::{
    CONDITION_TYPES, DECREASING, FIRST_MATCH, OPERATIONAL, Regime, Rule, STEPS_ONLY, System, Theory,
};
pub use term::{Bindings, Term};
