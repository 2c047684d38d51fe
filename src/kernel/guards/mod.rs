//! Termination of rules with guards, from every term.

mod abstraction;
mod calls;
mod clause;
mod layers;
mod looping;
mod measures;
mod never_apply;
mod ordinary;
mod part;
mod places;
mod shadowing;
mod span;
mod strategy;
mod summaries;
mod values;

pub use abstraction::{Abstraction, Class};
pub use calls::{Calls, Role};
pub use layers::{Layers, OnTerms, Recursions};
pub use looping::{LoopStep, TermLoop};
pub use measures::Measures;
pub use never_apply::NeverApply;
pub use ordinary::Ordinary;
pub use shadowing::{Shading, Shadow, Shadowing};
pub use span::{End, Span, Spans};
pub use strategy::{Innermost, why_innermost};
pub use summaries::{Piece, Summaries};
pub use values::{BooleanArguments, ValueRun};

use dwindle_terms::RegimeKind;
use dwindle_terms::guards::ConstrainedSystem;

use self::places::ANY_REWRITING;
use crate::question::OneStep;
use crate::{AnyGoal, Checked, Features, Premises, RefutationRule, refute};

#[derive(Clone, Debug)]
pub struct GuardedTermination;

impl OneStep for GuardedTermination {
    type Subject = ConstrainedSystem;
    type Yes = Calls;
    type No = Disproof;
}

#[derive(Clone, Debug)]
pub enum Disproof {
    ValueRun(ValueRun),
    Loop(TermLoop),
}

impl RefutationRule<ConstrainedSystem> for Disproof {
    /// Each kind has its own besides.
    const PREMISES: Premises = ANY_REWRITING.sorts();

    fn check(&self, system: &ConstrainedSystem) -> Checked {
        match self {
            Disproof::ValueRun(run) => refute(run, system),
            Disproof::Loop(found) => refute(found, system),
        }
    }
}

/// A variable that is only on the right is no fault here.
impl AnyGoal for ConstrainedSystem {
    type Subgoal = ConstrainedSystem;

    fn features(&self) -> Features {
        Features {
            regime: if self.is_first_match() { RegimeKind::FirstMatch } else { RegimeKind::Plain },
            has_strategy: self.is_innermost(),
            is_innermost: self.is_innermost(),
            has_sorts: self.sorts().is_some(),
            ..Features::of([])
        }
    }
}
