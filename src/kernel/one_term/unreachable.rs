//! A target is not reached if it is none of finitely many reducts, or if an instance of the start does not reach the
//! same instance of the target, even without the strategy.
//!
//! Proof: docs/arguments/one-term.md, "Finite graphs" and "Unreachable terms".

use super::graph::ReductionGraph;
use super::origin::{KNOWN_STEPS, Route};
use crate::{Checked, Condition, Premises, RefutationRule, require};

#[derive(Clone, Debug)]
pub struct AllReducts {
    /// The most that there are, the start among them.
    pub terms: usize,
}

impl RefutationRule<Route> for AllReducts {
    const PREMISES: Premises = KNOWN_STEPS;

    fn check(&self, route: &Route) -> Checked {
        let graph = ReductionGraph::whole(&route.origin, self.terms)?;
        require(!graph.terms().contains(&route.target), Condition::Reached, &route.target)
    }
}
