//! The question whether conditional rules are confluent, on terms with any further symbols.

mod change;
mod decreasing;
mod fork;
mod inlining;
mod modules;
mod orthogonal;
mod pairs;
mod pruning;
mod reasons;
mod reducts;
mod shape;
mod simplifying;
mod supposition;
mod terminating;
mod types;
mod unravelling;

pub use change::Change;
pub use decreasing::Decreasing;
pub use fork::{Disjointness, Fork};
pub use inlining::INLINING;
pub use modules::modules;
pub use orthogonal::{Orthogonal, are_rivals};
pub use pairs::{CriticalPair, critical_pairs};
pub use pruning::{InfeasibleRule, RedundantRule, without_rule};
pub use reasons::{Basis, Evaluation, Joining, Reason, among_normal_forms};
pub use reducts::all_reducts;
pub use simplifying::{FulfilledCondition, decomposed};
pub use supposition::Supposition;
pub use terminating::Terminating;
pub use types::{AsSemiEquational, oriented, with_type};
pub use unravelling::{Unconditional, Unravelling, unravelled, unravelled_rules};

use dwindle_terms::{ConditionalSystem, RegimeKind};

use crate::{AnyGoal, Checked, Features, Holds, Question, apply, confluence, refute};

#[derive(Clone, Debug)]
pub struct ConditionalConfluence;

#[derive(Clone, Debug)]
pub enum Step {
    Orthogonal(Orthogonal),
    Decreasing(Decreasing),
    Terminating(Terminating),
    Unconditional(Unconditional),
    Unravelling(Unravelling),

    Change(Change),
    Modules,
    AsJoin,
    AsSemiEquational(AsSemiEquational),
}

/// What shows that the rules are not confluent, once the `changes` are made in their order.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub changes: Vec<Change>,
    pub evidence: Evidence,
}

#[derive(Clone, Debug)]
pub enum Evidence {
    Fork(Fork),
    Unconditional(confluence::Refutation),
}

impl AnyGoal for ConditionalSystem {
    type Subgoal = Self;

    fn features(&self) -> Features {
        Features { regime: RegimeKind::Conditional, ..Features::of(self.underlying().iter()) }
    }
}

impl Question for ConditionalConfluence {
    type Subject = ConditionalSystem;
    type Goal = ConditionalSystem;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Refutation;

    fn first_goal(system: &ConditionalSystem) -> ConditionalSystem {
        system.clone()
    }

    fn infer(step: &Step, system: &ConditionalSystem) -> Checked<Vec<ConditionalSystem>> {
        match step {
            Step::Orthogonal(rule) => apply(rule, system),
            Step::Decreasing(rule) => apply(rule, system),
            Step::Terminating(rule) => apply(rule, system),
            Step::Unconditional(rule) => apply(rule, system),
            Step::Unravelling(rule) => apply(rule, system),
            Step::Change(change) => Ok(vec![change.applied_to(system)?]),
            Step::Modules => apply(&modules::Modules, system),
            Step::AsJoin => apply(&types::AsJoin, system),
            Step::AsSemiEquational(rule) => apply(rule, system),
        }
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(refutation: &Refutation, subject: &ConditionalSystem) -> Checked {
        let mut changes = refutation.changes.iter();
        let system = changes.try_fold(subject.clone(), |system, change| change.applied_to(&system))?;
        match &refutation.evidence {
            Evidence::Fork(fork) => refute(fork, &system),
            Evidence::Unconditional(refutation) => refute(refutation, &system),
        }
    }
}
