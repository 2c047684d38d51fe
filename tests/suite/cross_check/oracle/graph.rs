//! What can be told from all the terms that one term leads to.

use fastrand::Rng;
use itertools::Itertools;

use super::rewriter::{MAX_SIZE, Rewriter};
use super::starts::Starts;
use crate::cross_check::rules::{Regime, Rule, System, Term};

const STARTS: usize = 8;
/// For each side of a fork between two systems.
const ENDS: usize = 4;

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

    fn refutes(&self, name: &str) -> bool {
        let numbers = 0..self.terms.len();
        let is_closed = |number: &usize| self.descendants[*number] & self.open == 0;
        let has_move = |number: &usize| self.strict_moves.iter().any(|(source, _)| source == number);
        let normal = numbers.clone().filter(|number| is_closed(number) && !has_move(number)).collect_vec();
        match name {
            "SN" => {
                self.strict_moves.iter().any(|(source, target)| self.descendants[*target] & 1 << source != 0)
            }
            "WN" => self.open == 0 && normal.is_empty(),
            "CR" => self.fork().is_some(),
            "WCR" => self.strict_moves.iter().array_combinations().any(|[(source, left), (other, right)]| {
                let are_apart = self.descendants[*left] & self.descendants[*right] == 0;
                source == other && is_closed(left) && is_closed(right) && are_apart
            }),
            "NFP" => normal.iter().any(|end| {
                numbers.clone().filter(is_closed).any(|own| self.descendants[own] & 1 << end == 0)
            }),
            _ => normal.len() > 1,
        }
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

/// Against the commutation of two `parts` of the `system`.
pub fn find_fork_between(system: &System, parts: [&System; 2], random: &mut Rng) -> Option<String> {
    let (rewriters, starts) = (parts.map(Rewriter::new), Starts::new(system));
    let ends = |side: usize, start: &Term| {
        let near = Graph::new(&rewriters[side], start.clone()).terms.into_iter().skip(1).take(ENDS);
        near.map(|end| Graph::new(&rewriters[1 - side], end)).filter(|graph| graph.open == 0).collect_vec()
    };
    (0..STARTS).map(|_| starts.for_fork(random)).unique().find_map(|start| {
        let (lefts, rights) = (ends(0, &start), ends(1, &start));
        let mut pairs = lefts.iter().cartesian_product(&rights);
        let (left, right) =
            pairs.find(|(left, right)| !left.terms.iter().any(|term| right.terms.contains(term)))?;
        Some(format!("{start} rewrites to {} and to {}, which do not meet.", left.terms[0], right.terms[0]))
    })
}

/// Against the property of this `name`, without its G.
pub fn find_counterexample(system: &System, name: &str, is_ground: bool, random: &mut Rng) -> Option<String> {
    let (rewriter, starts) = (Rewriter::new(system), Starts::new(system));
    let starts = (0..2 * STARTS).map(|_| starts.for_fork(random)).unique();
    let mut graphs = starts
        .filter(|start| !is_ground || start.variables().is_empty())
        .map(|start| Graph::new(&rewriter, start));
    graphs
        .find(|graph| graph.refutes(name))
        .map(|graph| format!("The reducts of {} refute {name}.", graph.terms[0]))
}

pub fn find_join(system: &System, sides: [Term; 2]) -> Option<String> {
    find_meeting([system; 2], sides)
}

/// Each side goes on by its own system.
pub fn find_meeting(systems: [&System; 2], sides: [Term; 2]) -> Option<String> {
    let [left, right] =
        [0, 1].map(|side| Graph::new(&Rewriter::new(systems[side]), sides[side].clone()).terms);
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
