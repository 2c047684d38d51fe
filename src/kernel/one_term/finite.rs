//! A term terminates if it has finitely many reducts, and no strict step between them lies on a cycle.
//!
//! Proof: docs/arguments/one-term.md, "Finite graphs".

use super::graph::ReductionGraph;
use super::origin::{KNOWN_STEPS, Origin};
use crate::{Checked, Condition, Premises, ProofRule, require};

#[derive(Clone, Debug)]
pub struct FiniteGraph {
    /// The most that it has, the start among them.
    pub terms: usize,
}

impl ProofRule<Origin> for FiniteGraph {
    const PREMISES: Premises = KNOWN_STEPS;

    fn check(&self, origin: &Origin) -> Checked {
        let graph = ReductionGraph::whole(origin, self.terms)?;
        let on_cycles = graph.edges_on_cycles();
        on_cycles
            .iter()
            .try_for_each(|edge| require(!edge.is_strict, Condition::Recurs, &graph.terms()[edge.from]))
    }
}
