//! The store of ordinary terms. It lasts for one round, which takes in new rules and draws all their consequences.

use std::cell::OnceCell;
use std::sync::Arc;

use dwindle_terms::{Overlap, Rule, RuleSet, Term, critical_pairs, overlaps};
use itertools::Itertools;

use super::basis::{Basis, Fact, MAX_TENTATIVE_STEPS};
use crate::calculus::{Divergence, Guard, Held, Log, Store, deduce, orient, simplify};
use crate::derivation::{Equation, Reduction};

pub struct Round<'a> {
    /// The new ones are last. One that has collapsed leaves a gap.
    facts: Vec<Option<Arc<Fact>>>,
    new: RuleSet,
    /// It is costly, so it is made once for all compositions, which follow all collapses, and once after them.
    basis: OnceCell<Basis>,
    pending: Vec<Arc<Fact>>,
    log: &'a mut Log,
}

impl<'a> Round<'a> {
    pub fn new(old: &Basis, new: Vec<Arc<Fact>>, pending: Vec<Arc<Fact>>, log: &'a mut Log) -> Self {
        let facts = old.facts.iter().chain(&new).cloned().map(Some).collect();
        let new = new.iter().map(|fact| fact.equation.clone()).collect();
        Self { facts, new, basis: OnceCell::new(), pending, log }
    }

    /// The interreduced rules, and the equations that are pending then. Those that were `given` are a last resort.
    pub fn run(mut self, given: &[Rule]) -> Option<(Basis, Vec<Arc<Fact>>)> {
        let new = Vec::from_iter(self.first_new()..self.facts.len());
        orient(&mut self, &new)?;
        self.facts.retain(Option::is_some);
        self.basis.take();

        let mut facts = Vec::new();
        for fact in std::mem::take(&mut self.pending) {
            let is_normal = fact.equation.sides().iter().all(|side| self.new.is_normal(side));
            facts.push(if is_normal { fact } else { simplify(&mut self, &fact)? });
        }
        let rules = self.basis().normaliser.rules.clone();
        facts.extend(self.deduced(new_overlaps(&rules, &self.new.clone()))?);

        // Orientations that fit no single order may lose an equation on the way. This finds it again.
        if facts.iter().all(|fact| fact.is_trivial()) {
            let log = self.log.take();
            facts = given.iter().map(|given| simplify(&mut self, &Fact::of(given))).collect::<Option<_>>()?;
            facts.extend(self.deduced(critical_pairs(&rules))?);
            *self.log = log;
        }
        Some((self.basis.take()?, facts))
    }

    fn first_new(&self) -> usize {
        self.facts.len() - self.new.len()
    }

    fn basis(&self) -> &Basis {
        self.basis.get_or_init(|| Basis::new(self.facts.iter().flatten().cloned().collect()))
    }

    /// The critical pairs that do not join. Each overlap has the number of its outer rule.
    fn deduced(&mut self, overlaps: impl Iterator<Item = (usize, Overlap)>) -> Option<Vec<Arc<Fact>>> {
        let mut facts = Vec::new();
        for (outer, Overlap { peak, position, inner, outer_reduct, inner_reduct }) in overlaps {
            let reducts = [inner_reduct, outer_reduct];
            let claim = deduce(self, Divergence { outer, inner, position, peak, redex: None, reducts })?;
            facts.extend((!claim.is_trivial()).then(|| claim.into_fact()));
        }
        Some(facts)
    }
}

/// The prime overlaps that have one of the `new` rules, which are the last of the `rules`.
fn new_overlaps<'a>(rules: &'a RuleSet, new: &'a RuleSet) -> impl Iterator<Item = (usize, Overlap)> {
    let first_new = rules.len() - new.len();
    let into = move |outer: usize, inner| overlaps(&rules[outer], inner).map(move |overlap| (outer, overlap));
    let into_new = (first_new..rules.len()).flat_map(move |outer| into(outer, rules));
    // Those at the root are among the first.
    let into_old = (0..first_new)
        .flat_map(move |outer| into(outer, new))
        .filter(|(_, overlap)| !overlap.position.is_empty())
        .update(move |(_, overlap)| overlap.inner += first_new);
    into_new.chain(into_old).filter(|(_, overlap)| !overlap.is_trivial() && overlap.is_prime(rules))
}

impl Store<Rule> for Round<'_> {
    fn held(&self, number: usize) -> Held<'_, Rule> {
        let fact = self.facts[number].as_ref().expect("a rule that has collapsed is not asked for");
        Held { fact, sides: fact.equation.sides(), guard: Guard::Nothing }
    }

    fn shown(&self, sides: [&Term; 2]) -> Rule {
        Rule::between(sides.map(Term::clone))
    }

    fn log(&mut self) -> &mut Log {
        self.log
    }

    fn normalise(&mut self, reductions: &mut [Reduction<Rule>]) -> Option<()> {
        self.basis().normalise(reductions, MAX_TENTATIVE_STEPS)
    }

    fn concerned_by(&self, _: &[usize]) -> Vec<usize> {
        let is_reducible = |old: &usize, side: usize| !self.new.is_normal(self.held(*old).sides[side]);
        let (collapsing, others): (Vec<_>, Vec<_>) =
            (0..self.first_new()).partition(|old| is_reducible(old, 0));
        collapsing.into_iter().chain(others.into_iter().filter(|old| is_reducible(old, 1))).collect()
    }

    fn reducible_sides(&mut self, old: usize, _: &[usize]) -> [bool; 2] {
        self.held(old).sides.map(|side| !self.new.is_normal(side))
    }

    fn replace(&mut self, number: usize, fact: Arc<Fact>) {
        self.facts[number] = Some(fact);
    }

    fn demote(&mut self, number: usize) {
        self.pending.extend(self.facts[number].take());
    }
}
