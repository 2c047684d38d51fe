//! Conditions as a program evaluates them: innermost, and without going back. That is quick, but its failure proves
//! nothing.

use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::Fulfilment;
use dwindle_terms::{ConditionType, Rule, Substitution, Term, checkpoint};

use super::found::Contraction;
use super::rewriter::{MAX_SIZE, Rewriter, extended, is_bound, meeting};

const MAX_DEPTH: usize = 2000;
/// Of the arguments that are entered, in all those conditions together. It keeps the stack from overflowing.
const MAX_NESTING: usize = 200_000;

impl Rewriter {
    pub(super) fn contract_greedily(&mut self, term: &Term) -> Option<Contraction> {
        if let Some(known) = self.greedy.contractions.get(term) {
            return known.clone();
        }
        let matches = self.matches(term);
        if matches.is_empty() || self.depth >= MAX_DEPTH {
            return None;
        }
        self.greedy.contractions.insert(term.clone(), None);
        self.depth += 1;
        let system = self.system.clone();
        let found = matches.into_iter().find_map(|(number, matcher)| {
            let own = &system.rules()[number];
            let (solution, fulfilments) = self.fulfil_greedily(&own.conditions, matcher)?;
            is_bound(&own.rule.rhs, &solution).then(|| self.record(number, solution, fulfilments))
        });
        self.depth -= 1;
        match &found {
            Some(step) if !system.rules()[step.number].conditions.is_empty() => {
                self.greedy.contractions.insert(term.clone(), found.clone());
            }
            None if !self.is_spent() => {}
            // It is as quick to find again, or may yet be found with new effort.
            _ => _ = self.greedy.contractions.remove(term),
        }
        found
    }

    pub(super) fn fulfil_greedily(
        &mut self,
        conditions: &[Rule],
        mut bound: Substitution,
    ) -> Option<(Substitution, Vec<Fulfilment>)> {
        let kind = self.system.kind();
        let mut fulfilments = Vec::new();
        for Rule { lhs, rhs } in conditions {
            let is_turned = kind != ConditionType::Oriented && !is_bound(lhs, &bound);
            let (known, other) = if is_turned { (rhs, lhs) } else { (lhs, rhs) };
            if !is_bound(known, &bound) {
                return None;
            }
            let mut sides;
            if kind != ConditionType::Oriented && is_bound(other, &bound) {
                sides = self.join_greedily([bound.apply(known), bound.apply(other)])?;
            } else {
                let reduction =
                    self.reduce(&bound.apply(known), |term| extended(&bound, other, term).is_some());
                bound = extended(&bound, other, reduction.end())?;
                let end = Conversion::at(reduction.end());
                sides = [reduction, end];
            }
            if is_turned {
                sides.reverse();
            }
            fulfilments.push(meeting(kind, sides));
        }
        Some((bound, fulfilments))
    }

    fn join_greedily(&mut self, [left, right]: [Term; 2]) -> Option<[Conversion; 2]> {
        let from_left = self.reduce(&left, |term| *term == right);
        let from_right = self.reduce(&right, |term| term == from_left.end());
        (from_left.end() == from_right.end()).then_some([from_left, from_right])
    }

    /// Until the term `is_wanted`, or no step is found.
    fn reduce(&mut self, start: &Term, is_wanted: impl Fn(&Term) -> bool) -> Conversion {
        let mut reduction = Conversion::at(start);
        while !is_wanted(reduction.end()) && !self.is_spent() && reduction.end().size() <= MAX_SIZE {
            checkpoint();
            let Some((mut path, contraction)) = self.greedy_step(reduction.end()) else { break };
            path.reverse();
            reduction.push(path, contraction.rule, contraction.result);
        }
        reduction
    }

    /// With the path from its redex up to the root.
    fn greedy_step(&mut self, term: &Term) -> Option<(Vec<usize>, Contraction)> {
        if self.is_spent() || self.greedy.nesting >= MAX_NESTING || self.greedy.stuck.contains(term) {
            return None;
        }
        self.work += 1;
        for (index, arg) in term.args().iter().enumerate() {
            self.greedy.nesting += 1;
            let below = self.greedy_step(arg);
            self.greedy.nesting -= 1;
            if let Some((mut path, contraction)) = below {
                path.push(index);
                return Some((path, contraction));
            }
        }
        let contraction = self.contract_greedily(term);
        if contraction.is_none() && !self.is_spent() {
            self.greedy.stuck.insert(term.clone());
        }
        Some((Vec::new(), contraction?))
    }
}
