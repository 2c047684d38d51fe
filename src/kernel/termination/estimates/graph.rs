//! The estimated dependency graph.
//!
//! One pair may follow another if the cap of the first's right side unifies with the second's left side,
//! and likewise backwards, with the rules reversed.

use std::cell::OnceCell;

use dwindle_terms::{Rule, RuleSet, Substitution, Term, checkpoint};

use super::usable::{CallGraph, Calls};
use crate::Cap;
use crate::termination::pair_problem::{PairProblem, inverses};

/// Answers questions about edges; it computes only what is asked.
pub struct Graph<'a> {
    problem: &'a PairProblem,
    calls: CallGraph<'a>,
}

impl<'a> Graph<'a> {
    pub fn new(problem: &'a PairProblem) -> Self {
        Self { problem, calls: CallGraph::new(problem) }
    }

    /// The numbers of the pairs that may follow `pair`, among those that `wanted` picks.
    pub fn successors_among(&self, pair: &Rule, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        checkpoint();
        let mut cap = self.problem.cap_after(pair);
        let capped = cap.apply(&pair.rhs);
        let reversed_rules = OnceCell::new();
        let mut successors = Vec::new();
        for (number, next) in self.problem.pairs().candidates(&capped).filter(|(number, _)| wanted(*number)) {
            let next = next.lhs.shifted(cap.var_bound());
            if !self.unify_normally(&capped, &next, &[&pair.lhs, &next]) {
                continue;
            }
            if let Some(reversed) = reversed_rules.get_or_init(|| self.reversed_rules(pair)) {
                let origin = Cap::full(reversed, cap.var_bound()).apply(&next);
                if !self.unify_normally(&pair.rhs, &origin, &[&pair.lhs]) {
                    continue;
                }
            }
            successors.push(number);
        }
        successors
    }

    /// Whether the terms unify in a way that leaves the `left_sides` normal for the strategy.
    fn unify_normally(&self, first: &Term, second: &Term, left_sides: &[&Term]) -> bool {
        let Some(unifier) = Substitution::unifier(first, second) else { return false };
        let strategy = self.problem.strategy_rules();
        strategy.is_empty() || left_sides.iter().all(|lhs| strategy.is_normal(&unifier.apply(lhs)))
    }

    pub fn successors(&self, pair: &Rule) -> Vec<usize> {
        self.successors_among(pair, |_| true)
    }

    /// For each pair, the numbers of the pairs that may follow it.
    pub fn edges(&self) -> Vec<Vec<usize>> {
        self.problem.pairs().iter().map(|pair| self.successors(pair)).collect()
    }

    /// All sequences of so many pairs in which each may follow the one before it.
    pub fn paths(&self, length: usize) -> impl Iterator<Item = Vec<Rule>> + use<> {
        let edges = self.edges();
        let pairs = self.problem.pairs().clone();
        let mut pending: Vec<Vec<usize>> = (0..edges.len()).rev().map(|start| vec![start]).collect();
        std::iter::from_fn(move || {
            loop {
                checkpoint();
                let path = pending.pop()?;
                if path.len() >= length {
                    return Some(path.into_iter().map(|number| pairs[number].clone()).collect());
                }
                pending.extend(edges[path[path.len() - 1]].iter().map(|next| [&path[..], &[*next]].concat()));
            }
        })
    }

    /// The inverses of the rules that can be used after `pair`, unless one of them is collapsing:
    /// then any term may be the origin of any other.
    fn reversed_rules(&self, pair: &Rule) -> Option<RuleSet> {
        let rules = self.problem.rules();
        if self.problem.is_innermost() {
            let start = Calls::of_pair(self.problem, pair, &pair.rhs);
            inverses(self.calls.reach([start], |_, _| true).map(|i| &rules[i]))
        } else {
            self.problem.inverse_rules()
        }
    }
}
