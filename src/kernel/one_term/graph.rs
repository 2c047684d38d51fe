//! The reduction graph of a term: its reducts, nearest first, and the steps between them.

use std::collections::VecDeque;

use dwindle_terms::{Map, Position, Rule, Set, Term};

use super::origin::Origin;
use crate::cycles::cyclic_components;
use crate::{Checked, Condition, Culprit, RewriteStep, confirm, require};

/// The steps from a larger term are not taken.
pub const MAX_TERM_SIZE: usize = 10_000;
/// The total size of the terms at both ends of all steps. It bounds the time and the memory.
const MAX_EFFORT: usize = 20_000_000;

/// For well-formed rules, it has all steps from each term that is expanded.
pub struct ReductionGraph {
    origin: Origin,
    terms: Set<Term>,
    /// In the order of their sources.
    edges: Vec<Edge>,
    expanded: usize,
    effort: usize,
}

/// A step between the terms with these numbers.
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub position: Position,
    pub rule: Rule,
    pub is_strict: bool,
}

impl ReductionGraph {
    /// The start has the number 0.
    pub fn new(origin: &Origin) -> Self {
        let terms = Set::from_iter([origin.term().clone()]);
        Self { origin: origin.clone(), terms, edges: Vec::new(), expanded: 0, effort: 0 }
    }

    /// All of it, if it has no more than so many `terms`.
    pub fn whole(origin: &Origin, terms: usize) -> Checked<Self> {
        let mut graph = Self::new(origin);
        while graph.terms.len() <= terms && graph.expand() {}
        require(graph.terms.len() <= terms, Condition::MoreReducts, origin.term())?;
        confirm(graph.is_whole(), Condition::TooLarge, Culprit::Step)?;
        Ok(graph)
    }

    /// Adds the steps from the first term that waits for them. It fails if there is none, or if they are too large.
    pub fn expand(&mut self) -> bool {
        let from = self.expanded;
        let Some(term) = self.terms.get_index(from).filter(|term| term.size() <= MAX_TERM_SIZE) else {
            return false;
        };
        let mut steps = Vec::new();
        for (position, rule) in self.origin.redexes(term) {
            let step = Origin::contract(term, position, rule);
            self.effort = self.effort.saturating_add(term.size() + step.result.size());
            if self.effort > MAX_EFFORT {
                return false;
            }
            steps.push(step);
        }
        for RewriteStep { position, rule, result } in steps {
            let (to, _) = self.terms.insert_full(result);
            self.edges.push(Edge { from, to, position, is_strict: self.origin.is_strict(&rule), rule });
        }
        self.expanded += 1;
        true
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn terms(&self) -> &Set<Term> {
        &self.terms
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn effort(&self) -> usize {
        self.effort
    }

    pub fn is_whole(&self) -> bool {
        self.expanded == self.terms.len()
    }

    /// Whether the term with this number may have steps that are not among the edges.
    pub fn is_open(&self, number: usize) -> bool {
        let term = &self.terms[number];
        number >= self.expanded && (term.size() > MAX_TERM_SIZE || self.origin.redexes(term).next().is_some())
    }

    pub fn edges_from(&self, number: usize) -> &[Edge] {
        let later = &self.edges[self.edges.partition_point(|edge| edge.from < number)..];
        &later[..later.partition_point(|edge| edge.from == number)]
    }

    pub fn edges_on_cycles(&self) -> Vec<&Edge> {
        let components = cyclic_components(self.edges.iter().map(|edge| (edge.from, edge.to)));
        let mut component_of: Map<usize, usize> = Map::default();
        for (index, members) in components.iter().enumerate() {
            component_of.extend(members.iter().map(|member| (*member, index)));
        }
        let is_inside = |edge: &&Edge| {
            component_of.get(&edge.from).is_some_and(|own| component_of.get(&edge.to) == Some(own))
        };
        self.edges.iter().filter(is_inside).collect()
    }

    pub fn step(&self, edge: &Edge) -> RewriteStep {
        RewriteStep {
            position: edge.position.clone(),
            rule: edge.rule.clone(),
            result: self.terms[edge.to].clone(),
        }
    }

    /// The fewest steps between the terms with these numbers.
    pub fn path(&self, from: usize, to: usize) -> Option<Vec<RewriteStep>> {
        let mut arrivals: Map<usize, Option<&Edge>> = Map::from_iter([(from, None)]);
        let mut waiting = VecDeque::from([from]);
        while !arrivals.contains_key(&to) {
            for edge in self.edges_from(waiting.pop_front()?) {
                if !arrivals.contains_key(&edge.to) {
                    arrivals.insert(edge.to, Some(edge));
                    waiting.push_back(edge.to);
                }
            }
        }
        let backwards = std::iter::successors(arrivals[&to], |edge| arrivals[&edge.from]);
        let mut steps: Vec<RewriteStep> = backwards.map(|edge| self.step(edge)).collect();
        steps.reverse();
        Some(steps)
    }
}
