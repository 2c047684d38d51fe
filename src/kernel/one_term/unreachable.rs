//! A target is not reached if it is none of finitely many reducts, or if an instance of the start does not reach the
//! same instance of the target, even without the strategy.
//!
//! Proof: docs/arguments/one-term.md, "Finite graphs" and "Unreachable terms".

use dwindle_terms::{Feasibility, Rule, Substitution};

use super::graph::ReductionGraph;
use super::origin::{KNOWN_STEPS, Route};
use crate::infeasibility::Infeasibility;
use crate::{Checked, Condition, Premises, Proof, RefutationRule, require};

#[derive(Clone, Debug)]
pub struct AllReducts {
    /// The most that there are, the start among them.
    pub terms: usize,
}

#[derive(Clone, Debug)]
pub struct Infeasible {
    /// Any will do. It is meant to give each variable a constant of its own.
    pub grounding: Substitution,
    pub proof: Proof<Infeasibility>,
}

impl RefutationRule<Route> for AllReducts {
    const PREMISES: Premises = KNOWN_STEPS;

    fn check(&self, route: &Route) -> Checked {
        let graph = ReductionGraph::whole(&route.origin, self.terms)?;
        require(!graph.terms().contains(&route.target), Condition::Reached, &route.target)
    }
}

impl Infeasible {
    pub fn question(route: &Route, grounding: &Substitution) -> Feasibility {
        let condition = Rule::new(grounding.apply(route.origin.term()), grounding.apply(&route.target));
        Feasibility::of_plain(route.origin.rules(), vec![condition])
    }
}

impl RefutationRule<Route> for Infeasible {
    const PREMISES: Premises = KNOWN_STEPS.ill_formed_rules();

    fn check(&self, route: &Route) -> Checked {
        self.proof.check_for(&Self::question(route, &self.grounding))
    }
}
