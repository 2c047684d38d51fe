//! Makes a proof of the invariants and ranking functions that someone has typed.
//!
//! It adds only what a reader would take for granted: components, the transitions that each stage removes, constants
//! that lift a function to 0, what holds between two invariants, and evidence.

mod descent;
mod invariants;
mod objection;
mod stages;

pub use descent::Stage;
pub use objection::{Fault, Objection};

use std::sync::Arc;

use dwindle_kernel::integers::{Cell, Goal, IntegerTermination};
use dwindle_kernel::{Inferences, Verified};
use dwindle_terms::Map;
use dwindle_terms::integers::Program;

use crate::justify::Draft;

/// All polynomials are over the arguments of their locations.
pub fn verify(
    program: &Arc<Program>,
    invariants: &Map<usize, Vec<Cell>>,
    stages: &[Stage],
) -> Result<Verified<IntegerTermination>, Objection> {
    let goal = Goal::of(program);
    let mut draft = Draft::new(&goal);
    invariants::assume(&mut draft, program, invariants)?;
    invariants::exclude_unconnected(&mut draft, program)?;
    stages::finish(&mut draft, stages)?;
    let theorem = Inferences::new(&goal, draft.into_steps())?.conclude(Vec::new())?;
    Ok(Verified::proved(program, theorem)?)
}
