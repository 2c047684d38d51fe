//! Which forks a question looks for.

use std::sync::Arc;

use dwindle_kernel::Question;
use dwindle_kernel::confluence::{Confluence, Fork, Refutation};
use dwindle_terms::{RuleSet, Term};

use super::graph::Graph;
use super::starts::Starts;

/// Pairs of reducts of one term that are not seen to join.
pub struct Candidates {
    /// For each side. They may be the same.
    pub graphs: [Arc<Graph>; 2],
    /// The numbers of a term in each graph, the most promising first.
    pub pairs: Vec<[usize; 2]>,
}

impl Candidates {
    pub fn within(graph: Graph, pairs: Vec<[usize; 2]>) -> Self {
        let graph = Arc::new(graph);
        Self { graphs: [graph.clone(), graph], pairs }
    }

    /// Each once.
    pub fn distinct_graphs(&self) -> &[Arc<Graph>] {
        if Arc::ptr_eq(&self.graphs[0], &self.graphs[1]) { &self.graphs[..1] } else { &self.graphs }
    }

    pub fn ends(&self, pair: [usize; 2]) -> [&Term; 2] {
        [0, 1].map(|side| self.graphs[side].term(pair[side]))
    }
}

pub trait Quarry: Send + 'static {
    type Question: Question;

    /// Those by which each end goes on.
    fn rules(&self) -> [RuleSet; 2];

    /// Those of the next start.
    fn candidates(&mut self) -> Option<Candidates>;

    fn refutation(fork: Fork) -> <Self::Question as Question>::Refutation;

    fn footprint(&self) -> usize;
}

/// Any fork refutes confluence.
pub struct AnyFork {
    pub rules: RuleSet,
    pub starts: Starts,
}

impl Quarry for AnyFork {
    type Question = Confluence;

    fn rules(&self) -> [RuleSet; 2] {
        [self.rules.clone(), self.rules.clone()]
    }

    fn candidates(&mut self) -> Option<Candidates> {
        let graph = self.starts.next()?;
        let pairs = graph.unjoined();
        Some(Candidates::within(graph, pairs))
    }

    fn refutation(fork: Fork) -> Refutation {
        Refutation::Fork(fork)
    }

    fn footprint(&self) -> usize {
        self.starts.footprint()
    }
}
