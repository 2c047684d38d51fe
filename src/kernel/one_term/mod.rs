//! Questions about the runs from one term: whether all of them end, and whether one reaches another term.
//!
//! The variables of the terms are never given values, and so act like constants.

mod bounded;
mod finite;
mod graph;
mod infinite_run;
mod origin;
mod reduction;
mod unreachable;
mod usable;

pub use bounded::BoundedHeights;
pub use finite::FiniteGraph;
pub use graph::{Edge, MAX_TERM_SIZE, ReductionGraph};
pub use infinite_run::{InfiniteRun, starts_of};
pub use origin::{Origin, Route};
pub use reduction::Reduction;
pub use unreachable::{AllReducts, Infeasible};
pub use usable::UsableRules;

use crate::{Checked, Holds, Question, apply, refute};

/// No run from the term has infinitely many strict steps.
#[derive(Clone, Debug)]
pub struct TermTermination;

#[derive(Clone, Debug)]
pub enum Ending {
    FiniteGraph(FiniteGraph),
    UsableRules(UsableRules),
    BoundedHeights(BoundedHeights),
}

impl Question for TermTermination {
    type Subject = Origin;
    type Goal = Origin;
    type Step = Ending;
    type Conclusion = Holds;
    type Refutation = InfiniteRun;

    fn first_goal(origin: &Origin) -> Origin {
        origin.clone()
    }

    fn infer(step: &Ending, origin: &Origin) -> Checked<Vec<Origin>> {
        match step {
            Ending::FiniteGraph(rule) => apply(rule, origin),
            Ending::UsableRules(rule) => apply(rule, origin),
            Ending::BoundedHeights(rule) => apply(rule, origin),
        }
    }

    fn conclude(_: &Ending, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(run: &InfiniteRun, origin: &Origin) -> Checked {
        refute(run, origin)
    }
}

/// Strict and weak steps lead from the term to the target.
#[derive(Clone, Debug)]
pub struct Reachability;

#[derive(Clone, Debug)]
pub enum Unreachable {
    AllReducts(AllReducts),
    Infeasible(Infeasible),
}

impl Question for Reachability {
    type Subject = Route;
    type Goal = Route;
    type Step = Reduction;
    type Conclusion = Holds;
    type Refutation = Unreachable;

    fn first_goal(route: &Route) -> Route {
        route.clone()
    }

    fn infer(reduction: &Reduction, route: &Route) -> Checked<Vec<Route>> {
        apply(reduction, route)
    }

    fn conclude(_: &Reduction, _: &[Holds]) -> Holds {
        Holds
    }

    fn check_refutation(refutation: &Unreachable, route: &Route) -> Checked {
        match refutation {
            Unreachable::AllReducts(rule) => refute(rule, route),
            Unreachable::Infeasible(rule) => refute(rule, route),
        }
    }
}
