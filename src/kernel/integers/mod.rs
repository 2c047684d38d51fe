//! Termination of integer programs: no infinite run starts at the entry.
//!
//! A proof rule states which implications between constraints it needs, as its [`Obligation`]s. A step brings a
//! [`Contradiction`] for each, so the kernel only adds and multiplies.

mod chaining;
mod components;
mod contradiction;
mod goal;
mod infeasible;
mod invariants;
mod linearisation;
pub mod nontermination;
mod obligation;
mod outgrowing;
mod partition;
mod ranking;
mod step;

pub use chaining::{Chaining, Unrolling};
pub use components::{Components, components};
pub use contradiction::{Contradiction, Lemma, Split};
pub use goal::Goal;
pub use infeasible::Infeasible;
pub use invariants::{Cell, Departure, Invariants};
pub use linearisation::Linearisation;
pub use nontermination::InfiniteRun;
pub use obligation::Obligation;
pub use outgrowing::Outgrowing;
pub use partition::Partition;
pub use ranking::Ranking;
pub use step::{Step, Tactic};

use std::sync::Arc;

use dwindle_terms::integers::Program;

use super::proof_rule::refute;
use super::question::{Holds, Question};
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct IntegerTermination;

impl Question for IntegerTermination {
    type Subject = Arc<Program>;
    type Goal = Goal;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = InfiniteRun;

    fn first_goal(program: &Arc<Program>) -> Goal {
        Goal::of(program)
    }

    fn infer(step: &Step, goal: &Goal) -> Checked<Vec<Goal>> {
        step.infer(goal)
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(refutation: &InfiniteRun, program: &Arc<Program>) -> Checked {
        refute(refutation, &Goal::of(program))
    }
}
