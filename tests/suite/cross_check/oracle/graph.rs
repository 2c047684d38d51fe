//! What can be told from all the terms that one term leads to.

use fastrand::Rng;
use itertools::Itertools;

use super::rewriter::{MAX_SIZE, Rewriter};
use super::starts::Starts;
use crate::cross_check::rules::{Regime, Rule, System, Term};

const STARTS: usize = 8;

/// A set of terms, with one bit for each number.
type Terms = u32;

struct Graph {
    terms: Vec<Term>,
    /// For each term, those that it leads to in any number of moves.
    descendants: Vec<Terms>,
    strict_moves: Vec<(usize, usize)>,
    /// The terms that may have moves which are not recorded.
    open: Terms,
}

impl Graph {
    fn new(rewriter: &Rewriter, start: Term) -> Graph {
        let mut graph =
            Graph { terms: vec![start], descendants: Vec::new(), strict_moves: Vec::new(), open: 0 };
        while graph.descendants.len() < graph.terms.len() {
            graph.add_moves_of_next(rewriter);
        }
        for via in 0..graph.terms.len() {
            let beyond = graph.descendants[via];
            for descendants in
                graph.descendants.iter_mut().filter(|descendants| **descendants & 1 << via != 0)
            {
                *descendants |= beyond;
            }
        }
        if !rewriter.is_exact() {
            graph.open = Terms::MAX;
        }
        graph
    }

    fn add_moves_of_next(&mut self, rewriter: &Rewriter) {
        let source = self.descendants.len();
        self.descendants.push(1 << source);
        if self.terms[source].size() > MAX_SIZE {
            self.open |= 1 << source;
            return;
        }
        let moves = rewriter.moves(&self.terms[source]);
        let mut targets: Vec<_> = moves.entries.into_iter().map(|entry| (entry, true)).collect();
        for step in moves.steps {
            targets.extend(step.outcomes.into_iter().map(|(_, result)| (result, step.is_strict)));
        }
        for (term, is_strict) in targets {
            let Some(target) = self.number(term) else {
                self.open |= 1 << source;
                continue;
            };
            self.descendants[source] |= 1 << target;
            if is_strict {
                self.strict_moves.push((source, target));
            }
        }
    }

    /// `None` if the term is new and there is no room for it.
    fn number(&mut self, term: Term) -> Option<usize> {
        let known = self.terms.iter().position(|other| *other == term);
        if known.is_some() || self.terms.len() == Terms::BITS as usize {
            return known;
        }
        self.terms.push(term);
        Some(self.terms.len() - 1)
    }

    fn surely_terminates(&self) -> bool {
        let is_on_cycle = |(source, target): &(usize, usize)| self.descendants[*target] & 1 << source != 0;
        self.open == 0 && !self.strict_moves.iter().any(is_on_cycle)
    }

    fn fork(&self) -> Option<String> {
        let closed = self.terms.iter().zip(&self.descendants).filter(|(_, all)| **all & self.open == 0);
        let pairs = closed.clone().cartesian_product(closed);
        let ((left, _), (right, _)) =
            pairs.into_iter().find(|((_, one), (_, other))| **one & **other == 0)?;
        Some(format!("{} rewrites to {left} and to {right}, which have no common reduct.", self.terms[0]))
    }
}

pub fn find_fork(system: &System, random: &mut Rng) -> Option<String> {
    let (rewriter, starts) = (Rewriter::new(system), Starts::new(system));
    let starts = (0..STARTS).map(|_| starts.for_fork(random)).unique();
    starts.into_iter().find_map(|start| Graph::new(&rewriter, start).fork())
}

pub fn find_join(system: &System, sides: [Term; 2]) -> Option<String> {
    let rewriter = Rewriter::new(system);
    let [left, right] = sides.map(|side| Graph::new(&rewriter, side).terms);
    let common = left.iter().find(|term| right.contains(term))?;
    Some(format!("{} and {} both rewrite to {common}.", left[0], right[0]))
}

pub fn find_path(system: &System, start: &Term, target: &Term) -> Option<String> {
    let graph = Graph::new(&Rewriter::new(system), start.clone());
    graph.terms.contains(target).then(|| format!("{start} rewrites to {target}."))
}

pub fn find_no_path(system: &System, start: &Term, target: &Term) -> Option<String> {
    let graph = Graph::new(&Rewriter::new(system), start.clone());
    (graph.open == 0 && !graph.terms.contains(target)).then(|| format!("No reduct of {start} is {target}."))
}

pub fn find_end(system: &System, start: &Term) -> Option<String> {
    let graph = Graph::new(&Rewriter::new(system), start.clone());
    graph.surely_terminates().then(|| format!("Every run from {start} ends."))
}

/// Plain rules with ground right sides terminate if those do (Dershowitz, "Termination of linear rewriting
/// systems", 1981).
pub fn find_end_of_all_runs(system: &System) -> Option<String> {
    let is_plain = system.regime == Regime::Full && !system.rules.iter().any(|rule| rule.is_weak);
    let ends = |rhs: &Term| rhs.variables().is_empty() && find_end(system, rhs).is_some();
    let all_end = is_plain && system.rules.iter().flat_map(Rule::right_sides).all(ends);
    all_end.then(|| "All right sides are ground, and every run from them ends.".to_owned())
}
