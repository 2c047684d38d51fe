//! Writes an assumed step: the `unknownProof` of CPF 2, with the goal that it starts from.

use dwindle_kernel::Proof;
use dwindle_kernel::complexity::{Complexity, Counting};
use dwindle_kernel::termination::{Disproof, Goal, Termination};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{RuleSet, Set, Symbol, System};
use itertools::Itertools;

use super::lacks::inexpressible_disproof;
use super::parts::Part;
use super::write_terms::CpfWriter;

/// What stands for a goal that CPF cannot state.
const UNKNOWN_GOAL: &str = "a goal that CPF cannot state or assume";

impl CpfWriter<'_> {
    pub(super) fn assume_termination(&mut self, proof: &Proof<Termination>, goal: &Goal) {
        self.assume(Part::Termination(proof, goal.clone()), |w| w.goal(goal));
    }

    pub(super) fn assume_upper_bound(&mut self, proof: &Proof<Complexity>, goal: &Counting, degree: usize) {
        let part = Part::UpperBound(proof, goal.clone(), degree);
        self.assume(part, |w| w.complexity_input(goal, degree, Self::system));
    }

    /// Within a pair problem, the `system` holds the pairs too. CeTA would ignore a subproof here.
    pub(super) fn assume_nontermination(&mut self, disproof: &Disproof, system: &System) {
        let pairs = system.strict().filter(|rule| rule.lhs.root().is_some_and(Symbol::is_marked));
        self.element("unknownProof", |w| {
            w.leaf("description", inexpressible_disproof(disproof).unwrap_or_default());
            if pairs.is_empty() {
                return w.system(system);
            }
            w.element("dpInput", |w| {
                w.chains(&pairs, &system.strict().without(&pairs), system.strategy_rules());
                w.leaf("minimal", false);
            });
        });
    }

    pub(super) fn unknown_input(&mut self) {
        self.leaf("unknownInput", UNKNOWN_GOAL);
    }

    pub(super) fn assume_for_unknown_input(&mut self, part: Part) {
        self.element("unknownInputProof", |w| w.assume(part, Self::unknown_input));
    }

    /// One element stands for all assumed steps down to the next ones that are checked.
    fn assume(&mut self, part: Part, goal: impl FnOnce(&mut Self)) {
        let mut lacks = Set::default();
        let mut subproofs = Vec::new();
        let mut pending = vec![part];
        while let Some(part) = pending.pop() {
            if let Some(lack) = part.lack(self.dialect) {
                lacks.insert(lack);
                pending.extend(part.below(self.dialect).into_iter().rev());
            } else if part.is_subproof() {
                subproofs.push(part);
            }
        }
        self.element("unknownProof", |w| {
            w.leaf("description", lacks.iter().join("; "));
            goal(w);
            subproofs.iter().for_each(|part| w.element("subProof", |w| w.subproof(part)));
        });
    }

    fn subproof(&mut self, part: &Part) {
        match part {
            Part::Termination(proof, goal) => {
                self.goal(goal);
                self.proof(proof, goal);
            }
            Part::UpperBound(proof, goal, degree) => {
                self.complexity_input(goal, *degree, Self::system);
                self.upper_bound(proof, goal, *degree);
            }
            _ => unreachable!("the others have certificates of their own"),
        }
    }

    fn goal(&mut self, goal: &Goal) {
        match goal {
            Goal::System(system) => self.system(system),
            Goal::Pairs(problem) => self.element("dpInput", |w| {
                w.chains(problem.pairs(), problem.rules(), problem.strategy_rules());
                w.leaf("minimal", problem.is_minimal());
            }),
        }
    }

    /// Unlike a problem, a goal may have a strategy that stems from other rules than its own.
    fn system(&mut self, system: &System) {
        self.element("trsInput", |w| {
            w.rules("trs", system.strict().iter());
            w.strategy(system.strategy_rules());
            if !system.weak().is_empty() {
                w.rules("relativeRules", system.weak().iter());
            }
        });
    }

    fn chains(&mut self, pairs: &RuleSet, rules: &RuleSet, strategy_rules: &RuleSet) {
        self.rules("trs", rules.iter());
        self.rules("dps", pairs.iter());
        self.strategy(strategy_rules);
    }

    fn strategy(&mut self, strategy_rules: &RuleSet) {
        if !strategy_rules.is_empty() {
            let patterns = strategy_rules.iter().map(|rule| &rule.lhs);
            self.element("strategy", |w| w.list("innermostLhss", patterns, Self::term));
        }
    }
}
