//! One run of Knuth-Bendix completion with interreduction.

use std::hash::BuildHasher;
use std::sync::Arc;

use dwindle_engine::inference::Inference;
use dwindle_terms::{Overlap, RuleSet, overlaps};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::basis::{Basis, Fact};
use super::round::Round;
use crate::calculus::Log;

/// A way to make a rule of a pending equation.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// The number of the equation.
    pub equation: usize,
    /// Whether it is read from right to left.
    pub is_turned: bool,
}

/// How a branch came about. That is enough to make its inferences again.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    given: RuleSet,
    /// For each round.
    made: Vec<Arc<[Choice]>>,
}

impl Choices {
    pub fn inferences(&self) -> Vec<Inference> {
        let mut log = Some(Vec::new());
        let mut branch = Branch::start(&self.given);
        for choices in &self.made {
            branch = branch.after(choices, &mut log).expect("the search has made the same step");
        }
        log.unwrap_or_default()
    }
}

#[derive(Clone)]
pub struct Branch {
    /// Interreduced.
    pub basis: Basis,
    /// In normal form, without repetitions, smallest first. There are finitely many of each size, so taking
    /// them in this order is fair.
    pub pending: Vec<Arc<Fact>>,
    pub choices: Choices,
}

impl Branch {
    pub fn start(equations: &RuleSet) -> Self {
        Self {
            basis: Basis::new(Vec::new()),
            pending: tidied(equations.iter().map(Fact::of).collect()),
            choices: Choices { given: equations.clone(), ..Choices::default() },
        }
    }

    pub fn rules(&self) -> &RuleSet {
        &self.basis.normaliser.rules
    }

    pub fn size(&self) -> usize {
        self.rules().size() + self.pending.iter().map(|fact| fact.equation.size()).sum::<usize>()
    }

    /// The same for branches that have the same rules, in whatever order.
    pub fn fingerprint(&self) -> Vec<u64> {
        self.rules().iter().map(|rule| FxBuildHasher.hash_one(rule)).sorted_unstable().collect()
    }

    /// For a branch without rules: those of the `choices` become rules into which none of them overlaps, and whose
    /// right sides are normal. They have no critical pairs, so one step does for all. `None` if there are none.
    pub fn with_separate_rules(&self, choices: &[Choice]) -> Option<Self> {
        let rules: RuleSet = choices.iter().map(|choice| self.chosen(*choice).equation.clone()).collect();
        let is_separate = |number: &usize| {
            let is_itself = |overlap: Overlap| overlap.inner == *number && overlap.position.is_empty();
            overlaps(&rules[*number], &rules).all(is_itself) && rules.is_normal(&rules[*number].rhs)
        };
        let separate = (0..rules.len()).filter(is_separate).map(|number| choices[number]).collect_vec();
        if separate.is_empty() { None } else { self.after(&separate, &mut None) }
    }

    fn chosen(&self, choice: Choice) -> Arc<Fact> {
        let fact = &self.pending[choice.equation];
        if choice.is_turned { fact.turned() } else { fact.clone() }
    }

    /// The branch after one more rule, or `None` if some term then seems to have no normal form.
    pub fn oriented(&self, choice: Choice) -> Option<Self> {
        self.after(&[choice], &mut None)
    }

    /// The equations of the `round` are in ascending order.
    fn after(&self, round: &[Choice], log: &mut Log) -> Option<Self> {
        let mut others = self.pending.clone();
        for choice in round.iter().rev() {
            others.remove(choice.equation);
        }
        let new = round.iter().map(|choice| self.chosen(*choice)).collect();
        let (basis, facts) = Round::new(&self.basis, new, others, log).run(&self.choices.given)?;
        let mut choices = self.choices.clone();
        choices.made.push(round.into());
        Some(Self { basis, pending: tidied(facts), choices })
    }
}

/// Without trivial and repeated equations, smallest first.
fn tidied(mut facts: Vec<Arc<Fact>>) -> Vec<Arc<Fact>> {
    let mut seen = FxHashSet::default();
    facts.retain(|fact| {
        !fact.is_trivial() && !seen.contains(&fact.equation.inverse()) && seen.insert(fact.equation.clone())
    });
    facts.sort_by_key(|fact| fact.equation.size());
    facts
}
