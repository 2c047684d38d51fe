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
use crate::{
    AnyGoal, Checked, Features, Holds, Premises, ProofRule, Question, RefutationRule, apply, refute,
};

#[derive(Clone, Debug)]
pub struct GuardedTermination;

impl Question for GuardedTermination {
    type Subject = ConstrainedSystem;
    type Goal = ConstrainedSystem;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Disproof;

    fn first_goal(system: &ConstrainedSystem) -> ConstrainedSystem {
        system.clone()
    }

    fn infer(step: &Step, system: &ConstrainedSystem) -> Checked<Vec<ConstrainedSystem>> {
        match step {
            Step::Calls(rule) => apply(rule, system),
            Step::Layers(rule) => apply(rule, system),
            Step::Ordinary(rule) => apply(rule, system),
            Step::Shadowing(rule) => apply(rule, system),
            Step::NeverApply(rule) => apply(rule, system),
        }
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(disproof: &Disproof, system: &ConstrainedSystem) -> Checked {
        refute(disproof, system)
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    Calls(Calls),
    Layers(Layers),
    Ordinary(Ordinary),
    Shadowing(Shadowing),
    NeverApply(NeverApply),
}

impl Step {
    /// What a checked step leaves, without another look at the proofs that it holds.
    pub fn rest(&self, system: &ConstrainedSystem) -> Option<ConstrainedSystem> {
        let subgoals = match self {
            Step::Calls(_) | Step::Layers(_) => return None,
            Step::Ordinary(rule) => rule.subgoals(system),
            Step::Shadowing(rule) => rule.subgoals(system),
            Step::NeverApply(rule) => rule.subgoals(system),
        };
        subgoals.ok()?.pop()
    }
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
