//! Termination of rules with guards, from every term. Either answer comes from that for an integer program.

mod calls;
mod clause;
mod measures;
mod strategy;
mod summaries;
mod values;

pub use calls::{Calls, Role};
pub use measures::Measures;
pub use strategy::{Innermost, why_innermost};
pub use summaries::{Piece, Summaries};
pub use values::{BooleanArguments, ValueRun};

use dwindle_terms::guards::ConstrainedSystem;

use crate::question::OneStep;
use crate::{AnyGoal, Features};

#[derive(Clone, Debug)]
pub struct GuardedTermination;

impl OneStep for GuardedTermination {
    type Subject = ConstrainedSystem;
    type Yes = Calls;
    type No = ValueRun;
}

/// A variable that is only on the right is no fault here.
impl AnyGoal for ConstrainedSystem {
    type Subgoal = ConstrainedSystem;

    fn features(&self) -> Features {
        Features { has_strategy: self.is_innermost(), is_innermost: self.is_innermost(), ..Features::of([]) }
    }
}
