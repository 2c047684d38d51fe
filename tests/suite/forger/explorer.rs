//! Naive rewriting on the kernel's goals. It shares terms and matching with the kernel, and none of its reasoning.
//!
//! The rewriter in `naive` shares nothing, but knows only a few fixed symbols, and no goals that steps leave.

use std::cell::Cell;

use dwindle_terms::{ConditionType, ConditionalRule, Regime, Rule, RuleSet, Set, Substitution, System, Term};
use fastrand::Rng;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::stock::Stock;
use crate::levels::Levels;

/// By how much a term may be larger than its start.
const MAX_GROWTH: usize = 16;
/// How deep conditions are nested, and how many reducts each gets.
const CONDITION_DEPTH: usize = 2;
const CONDITION_REDUCTS: usize = 8;
/// For one rewriter. Nested conditions multiply.
const MAX_CONDITIONS: usize = 2_000;
/// A condition that is not oriented counts as so many.
const LEVELS_PRICE: usize = 50;

pub struct Rewriter {
    /// Each with whether it is strict.
    rules: Vec<(ConditionalRule, bool)>,
    patterns: Vec<Term>,
    regime: Regime,
    /// For the conditions that are not oriented.
    levels: Option<(ConditionType, Levels)>,
    steps_only: bool,
    /// Whether some step may have been missed.
    has_guessed: Cell<bool>,
    tried_conditions: Cell<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Strict,
    Weak,
    /// The first term has each run that the second has: as its context, or as its instance.
    Inherits,
}

/// The terms that some starts lead to.
#[derive(Default)]
pub struct Runs {
    pub terms: Set<Term>,
    edges: Vec<(usize, usize, Edge)>,
    /// The terms whose successors are not all known.
    unfinished: Vec<usize>,
}

impl Rewriter {
    pub fn new(system: &System) -> Self {
        let unconditional = |rule: &Rule| ConditionalRule { rule: rule.clone(), conditions: Vec::new() };
        let conditional = system.regime().conditional_system();
        let strict = match conditional {
            Some(conditional) => conditional.rules().to_vec(),
            None => system.strict().iter().map(unconditional).collect(),
        };
        let weak = system.weak().iter().map(|rule| (unconditional(rule), false));
        Self {
            rules: strict.into_iter().map(|rule| (rule, true)).chain(weak).collect(),
            patterns: system.strategy_rules().iter().map(|rule| rule.lhs.clone()).collect(),
            regime: system.regime().clone(),
            levels: conditional
                .filter(|own| own.kind() != ConditionType::Oriented)
                .map(|own| (own.kind(), Levels::new(own.kind(), own.rules()))),
            steps_only: system.runs().steps_only,
            has_guessed: Cell::new(false),
            tried_conditions: Cell::new(0),
        }
    }

    pub fn plain(rules: &[Rule]) -> Self {
        Self::new(&System::plain(&rules.to_vec().into()))
    }

    /// For the strategy.
    pub fn is_normal(&self, term: &Term) -> bool {
        let is_redex = |part| self.patterns.iter().any(|lhs| Substitution::matching(lhs, part).is_some());
        self.patterns.is_empty() || !term.subterms().any(is_redex)
    }

    fn open_args<'a>(&self, term: &'a Term) -> impl Iterator<Item = (usize, &'a Term)> {
        let map = self.regime.replacing();
        let is_open = move |index| map.zip(term.root()).is_none_or(|(map, root)| map.allows(root, index));
        term.args().iter().enumerate().filter(move |(index, _)| is_open(*index))
    }

    /// The conditions that are `tried` at the root are noted.
    fn steps(&self, term: &Term, depth: usize, tried: &mut Vec<Term>) -> Vec<(Term, Edge)> {
        let mut reducts = Vec::new();
        for (own, is_strict) in &self.rules {
            let Some(matcher) = Substitution::matching(&own.rule.lhs, term) else { continue };
            if !term.args().iter().all(|arg| self.is_normal(arg)) {
                break;
            }
            for matcher in self.fulfilments(&own.conditions, matcher, depth, tried) {
                let edge = if *is_strict { Edge::Strict } else { Edge::Weak };
                reducts
                    .extend(self.instances(&own.rule.rhs, matcher, term).into_iter().map(|rhs| (rhs, edge)));
            }
            if self.regime == Regime::FirstMatch {
                break;
            }
        }
        if self.regime != Regime::Outermost || reducts.is_empty() {
            for (index, arg) in self.open_args(term) {
                let below = self.steps(arg, depth, &mut Vec::new());
                reducts
                    .extend(below.into_iter().map(|(reduct, edge)| (term.replace(&[index], reduct), edge)));
            }
        }
        reducts
    }

    /// An extra variable gets a few values that are likely to go on.
    fn instances(&self, rhs: &Term, matcher: Substitution, redex: &Term) -> Vec<Term> {
        if rhs.vars().all(|var| matcher.get(var).is_some()) {
            return vec![matcher.apply(rhs)];
        }
        self.has_guessed.set(true);
        let values = [redex].into_iter().chain(self.rules.iter().map(|(own, _)| &own.rule.lhs));
        values.map(|value| rhs.map_vars(&mut |var| matcher.get(var).unwrap_or(value).clone())).collect()
    }

    fn fulfilments(
        &self,
        conditions: &[Rule],
        matcher: Substitution,
        depth: usize,
        tried: &mut Vec<Term>,
    ) -> Vec<Substitution> {
        let Some((condition, later)) = conditions.split_first() else { return vec![matcher] };
        let is_spent = self.tried_conditions.replace(self.tried_conditions.get() + 1) >= MAX_CONDITIONS;
        if depth == 0 || is_spent || condition.lhs.vars().any(|var| matcher.get(var).is_none()) {
            self.has_guessed.set(true);
            return Vec::new();
        }
        if let Some((kind, levels)) = &self.levels {
            self.tried_conditions.set(self.tried_conditions.get() + LEVELS_PRICE);
            let is_bound = condition.rhs.vars().all(|var| matcher.get(var).is_some());
            let [left, right] = condition.sides().map(|side| matcher.apply(side));
            tried.extend([left.clone(), right.clone()]);
            let holds = is_bound && levels.holds(&left, &right);
            let is_finite = |side| *kind == ConditionType::Join && levels.all_reducts(side).is_some();
            let is_sure = holds || (is_bound && is_finite(&left) && is_finite(&right));
            self.has_guessed.set(self.has_guessed.get() || !is_sure);
            return if holds { self.fulfilments(later, matcher, depth, tried) } else { Vec::new() };
        }
        let mut reached = Set::from_iter([matcher.apply(&condition.lhs)]);
        tried.push(reached[0].clone());
        let mut found = Vec::new();
        for number in 0..CONDITION_REDUCTS {
            let Some(term) = reached.get_index(number).cloned() else { return found };
            let mut extended = matcher.clone();
            if extended.extend_match(&condition.rhs, &term) {
                found.extend(self.fulfilments(later, extended, depth, tried));
            }
            if term.size() > MAX_GROWTH {
                break;
            }
            reached
                .extend(self.steps(&term, depth - 1, &mut Vec::new()).into_iter().map(|(reduct, _)| reduct));
        }
        self.has_guessed.set(true);
        found
    }

    fn rewrite_steps(&self, term: &Term) -> Vec<(Term, Edge)> {
        self.steps(term, CONDITION_DEPTH, &mut Vec::new())
    }

    /// All that has to end if `term` does. To try a condition counts as a strict step.
    fn obligations(&self, term: &Term, starts: &[Term]) -> Vec<(Term, Edge)> {
        let mut tried = Vec::new();
        let mut found = self.steps(term, CONDITION_DEPTH, &mut tried);
        if self.regime.is_decreasingness() {
            for (own, _) in &self.rules {
                let Some(matcher) = Substitution::matching(&own.rule.lhs, term) else { continue };
                let sides = own.conditions.iter().flat_map(Rule::sides);
                tried.extend(sides.flat_map(|side| self.instances(side, matcher.clone(), term)));
            }
        } else if self.steps_only {
            tried.clear();
        }
        found.extend(tried.into_iter().map(|condition| (condition, Edge::Strict)));
        if self.regime != Regime::Outermost {
            found.extend(self.open_args(term).map(|(_, arg)| (arg.clone(), Edge::Inherits)));
            let keeps_steps = self.patterns.is_empty() && self.regime != Regime::FirstMatch;
            let generalises = |start: &&Term| keeps_steps && Substitution::matching(start, term).is_some();
            found.extend(starts.iter().filter(generalises).map(|start| (start.clone(), Edge::Inherits)));
        }
        found
    }

    /// Each start gets the same `budget` of terms to look at.
    fn explore(&self, starts: &[Term], budget: usize, next: impl Fn(&Term) -> Vec<(Term, Edge)>) -> Runs {
        let mut runs = Runs::default();
        for start in starts {
            let first = runs.terms.len();
            runs.terms.insert(start.clone());
            let mut number = first;
            while let Some(term) = runs.terms.get_index(number).cloned() {
                let is_skipped = number >= first + budget || term.size() > start.size() + MAX_GROWTH;
                for (successor, edge) in if is_skipped { Vec::new() } else { next(&term) } {
                    runs.edges.push((number, runs.terms.insert_full(successor).0, edge));
                }
                if self.has_guessed.take() || is_skipped {
                    runs.unfinished.push(number);
                }
                number += 1;
            }
        }
        runs
    }

    pub fn reducts(&self, start: &Term, budget: usize) -> Runs {
        self.explore(std::slice::from_ref(start), budget, |term| self.rewrite_steps(term))
    }

    /// Whether one of the `starts` is seen to have a run with infinitely many strict steps.
    pub fn loops(&self, starts: &[Term]) -> bool {
        // A start that an earlier one has met gets no turn of its own, so the small ones come first.
        let mut starts = starts.to_vec();
        starts.sort_by_key(Term::size);
        self.explore(&starts, 20, |term| self.obligations(term, &starts)).has_loop()
    }

    /// Whether the term is seen to have no such run.
    pub fn ends(&self, start: &Term) -> bool {
        let runs = self.explore(std::slice::from_ref(start), 100, |term| self.obligations(term, &[]));
        runs.is_complete() && !runs.has_loop()
    }
}

impl Runs {
    pub fn is_complete(&self) -> bool {
        self.unfinished.is_empty()
    }

    /// For each term, the number of its strongly connected component.
    fn components(&self) -> Vec<usize> {
        let graph = DiGraph::<(), (), usize>::from_edges(self.edges.iter().map(|(from, to, _)| (*from, *to)));
        let mut numbers = vec![0; self.terms.len()];
        for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
            component.into_iter().for_each(|node| numbers[node.index()] = number);
        }
        numbers
    }

    fn has_loop(&self) -> bool {
        let component = self.components();
        self.edges.iter().any(|(from, to, edge)| *edge == Edge::Strict && component[*from] == component[*to])
    }

    /// Whether two components are known to have no way out.
    pub fn has_fork(&self) -> bool {
        let component = self.components();
        let leaving = self.edges.iter().filter(|(from, to, _)| component[*from] != component[*to]);
        let open = leaving.map(|(from, ..)| from).chain(&self.unfinished);
        let open: Set<usize> = open.map(|number| component[*number]).collect();
        Set::from_iter(component.iter().filter(|number| !open.contains(*number))).len() > 1
    }

    /// The most strict steps from the start, if that is known and finite.
    pub fn longest(&self) -> Option<u64> {
        if !self.is_complete() || self.has_loop() {
            return None;
        }
        let mut most = vec![0; self.terms.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (from, to, edge) in self.edges.iter().rev() {
                let steps = most[*to] + u64::from(*edge == Edge::Strict);
                has_grown |= steps > most[*from];
                most[*from] = most[*from].max(steps);
            }
        }
        Some(most[0])
    }
}

/// Left sides, and instances of them from which the `rules` go on for some steps. They are always the same.
pub fn promising_starts(leading: &[Rule], rules: &RuleSet) -> Vec<Term> {
    let stock = &mut Stock::new(Rng::with_seed(0), rules.to_vec());
    let mut starts = Set::default();
    for mut closure in leading.iter().cycle().take(8).cloned() {
        if starts.insert(closure.lhs.clone()) {
            continue;
        }
        for _ in 0..stock.random.usize(1..=3) {
            let steps = rules.narrowings(&closure.rhs, closure.var_bound());
            let longer = steps.map(|(_, step)| Rule::new(step.unifier.apply(&closure.lhs), step.result()));
            closure = stock.pick(&Vec::from_iter(longer)).unwrap_or(closure);
        }
        if !starts.insert(closure.renumbered().lhs) {
            let values = [(); 2].map(|()| stock.term(1, &[Term::var(0)]));
            starts.insert(closure.lhs.map_vars(&mut |var| values[var.0 as usize % 2].clone()));
        }
    }
    starts.into_iter().collect()
}

pub fn has_loop(system: &System) -> bool {
    let rules = system.union();
    !system.strict().is_empty() && Rewriter::new(system).loops(&promising_starts(&rules, &rules))
}
