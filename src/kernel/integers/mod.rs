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
pub use obligation::Obligation;
pub use outgrowing::Outgrowing;
pub use partition::Partition;
pub use ranking::Ranking;
pub use step::{Step, Tactic};

use std::convert::Infallible;
use std::sync::Arc;

use dwindle_terms::integers::Program;

use super::question::{Holds, Question};
use super::rejection::Checked;

#[derive(Clone, Debug)]
pub struct IntegerTermination;

impl Question for IntegerTermination {
    type Subject = Arc<Program>;
    type Goal = Goal;
    type Step = Step;
    type Conclusion = Holds;
    type Refutation = Infallible;

    fn first_goal(program: &Arc<Program>) -> Goal {
        Goal::of(program)
    }

    fn infer(step: &Step, goal: &Goal) -> Checked<Vec<Goal>> {
        step.infer(goal)
    }

    fn conclude(_: &Step, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(refutation: &Infallible, _: &Arc<Program>) -> Checked {
        match *refutation {}
    }
}
