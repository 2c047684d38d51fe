//! The order in which the analysis visits locations: one component after another, and each in reverse postorder.

use dwindle_terms::integers::{Location, Program, Transition};
use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::DfsPostOrder;

/// It has only the locations that lie between the entry and a cycle.
pub struct Order {
    locations: Vec<Location>,
    /// By the index of a location.
    ranks: Vec<Option<usize>>,
    /// By rank, the last one in its component.
    ends: Vec<usize>,
    is_head: Vec<bool>,
}

impl Order {
    pub fn of(program: &Program) -> Self {
        let count = program.headers().len();
        let mut graph = DiGraph::<(), ()>::new();
        (0..count).for_each(|_| _ = graph.add_node(()));
        let node = |location: Location| NodeIndex::new(location.index);
        graph.extend_with_edges(program.transitions().iter().map(|t| (node(t.source()), node(t.target()))));

        let mut finished = vec![None; count];
        let mut search = DfsPostOrder::new(&graph, node(program.entry()));
        for (time, node) in std::iter::from_fn(|| search.next(&graph)).enumerate() {
            finished[node.index()] = Some(time);
        }

        // Each component comes after those that it leads to.
        let mut leads_to_cycle = vec![false; count];
        let mut components = Vec::new();
        for nodes in kosaraju_scc(&graph).into_iter().filter(|nodes| finished[nodes[0].index()].is_some()) {
            let mut successors = nodes.iter().flat_map(|node| graph.neighbors(*node));
            if nodes.len() > 1 || successors.any(|next| next == nodes[0] || leads_to_cycle[next.index()]) {
                nodes.iter().for_each(|node| leads_to_cycle[node.index()] = true);
                components
                    .push(nodes.into_iter().sorted_by_key(|node| finished[node.index()]).rev().collect_vec());
            }
        }

        let mut order = Self {
            locations: Vec::new(),
            ranks: vec![None; count],
            ends: Vec::new(),
            is_head: vec![false; count],
        };
        for nodes in components.into_iter().rev() {
            let end = order.locations.len() + nodes.len() - 1;
            for node in nodes {
                order.ranks[node.index()] = Some(order.locations.len());
                order.locations.push(Location::whole(node.index()));
                order.ends.push(end);
            }
        }
        for transition in program.transitions() {
            order.is_head[transition.target().index] |= order.goes_back(transition);
        }
        order
    }

    pub fn location(&self, rank: usize) -> Location {
        self.locations[rank]
    }

    pub fn rank(&self, location: Location) -> Option<usize> {
        self.ranks[location.index]
    }

    /// The highest rank in its component.
    pub fn end_of_component(&self, location: Location) -> Option<usize> {
        self.rank(location).map(|rank| self.ends[rank])
    }

    /// Every cycle has such a transition.
    pub fn goes_back(&self, transition: &Transition) -> bool {
        self.rank(transition.target()).is_some()
            && self.rank(transition.target()) <= self.rank(transition.source())
    }

    pub fn is_head(&self, location: Location) -> bool {
        self.is_head[location.index]
    }
}
