//! The store of rules modulo the laws. A rule has an even number, and its extension the next.

use std::sync::Arc;

use dwindle_kernel::equality::Convertible;
use dwindle_terms::modulo::{Depth, Effort, Extended, Laws, Peak, Rewriter, TooLarge, Version, peaks};
use dwindle_terms::{Rule, Term};

use super::known_laws::KnownLaws;
use crate::calculus::{Divergence, Guard, Held, Log, Store, deduce};
use crate::derivation::{Claim, Equation, Fact, Lemmas, Reduction};

/// A run that needs more for a normal form, or makes a larger term on the way, is taken not to terminate.
const MAX_STEPS: usize = 5_000;
const MAX_REDEX_SIZE: usize = 5_000;

type Known = Arc<Fact<Rule>>;

struct Slot {
    extended: Extended,
    fact: Known,
    extension: Option<Known>,
}

pub struct Rules {
    known: KnownLaws,
    /// One that has collapsed leaves a gap.
    slots: Vec<Option<Slot>>,
    /// It has the rules of the slots, in their order.
    rewriter: Rewriter,
    /// For each rule of the rewriter.
    numbers: Vec<usize>,
    /// For the task at hand.
    pub effort: Effort,
    pub collapsed: Vec<Known>,
    pub log: Log,
}

impl Slot {
    fn new(laws: &Laws, fact: Known) -> Self {
        let extended = Extended::new(laws, fact.equation.clone());
        let extension = extended.extension().map(|extension| {
            let mut claim = Claim::bridged(extension.lhs.clone(), Vec::new());
            claim.sides[1].steps.push((vec![0], fact.clone()));
            claim.sides[1].end = extension.rhs.clone();
            claim.into_fact()
        });
        Self { extended, fact, extension }
    }
}

fn numbered(rule: usize, version: Version) -> usize {
    rule + usize::from(version == Version::Extension)
}

fn fact_at(slots: &[Option<Slot>], number: usize) -> &Known {
    let slot = slots[number / 2].as_ref().expect("a rule that has collapsed is not asked for");
    slot.extension.as_ref().filter(|_| number % 2 == 1).unwrap_or(&slot.fact)
}

impl Rules {
    pub fn new(known: &KnownLaws) -> Self {
        Self {
            known: known.clone(),
            slots: Vec::new(),
            rewriter: Rewriter::new(&known.laws, Vec::new()),
            numbers: Vec::new(),
            effort: Effort::up_to(0),
            collapsed: Vec::new(),
            log: Some(Vec::new()),
        }
    }

    pub fn laws(&self) -> &Laws {
        &self.known.laws
    }

    pub fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    pub fn rule(&self, number: usize) -> Option<&Rule> {
        self.slots[number / 2].as_ref().map(|slot| slot.extended.rule())
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.rewriter.rules().iter().map(Extended::rule)
    }

    /// Gives its number.
    pub fn add(&mut self, fact: Known) -> usize {
        self.slots.push(Some(Slot::new(self.laws(), fact)));
        self.refresh();
        2 * (self.slots.len() - 1)
    }

    fn refresh(&mut self) {
        let present = self.slots.iter().enumerate();
        let present = present.filter_map(|(index, slot)| Some((2 * index, slot.as_ref()?.extended.clone())));
        let (numbers, rules): (Vec<_>, Vec<_>) = present.unzip();
        _ = self.effort.spend(2 * rules.len());
        self.rewriter = Rewriter::new(self.laws(), rules);
        self.numbers = numbers;
    }

    fn extended(&self, number: usize) -> Extended {
        self.slots[number / 2].as_ref().expect("a rule that has collapsed is not asked for").extended.clone()
    }

    /// For each side, whether one of the rules with these `numbers` rewrites it.
    pub fn rewritten_sides(&mut self, numbers: &[usize], equation: &Rule) -> [bool; 2] {
        let rules = numbers.iter().map(|number| self.extended(*number)).collect();
        let mut rewriter = Rewriter::new(self.laws(), rules);
        equation.sides().map(|side| matches!(rewriter.is_normal(side, &mut self.effort), Ok(false)))
    }

    /// The prime critical pairs between two rules that do not join.
    pub fn critical_pairs(&mut self, first: usize, second: usize) -> Option<Vec<Known>> {
        let mut orders = vec![(first, second, Depth::Anywhere)];
        orders.extend((first != second).then_some((second, first, Depth::BelowRoot)));
        let mut facts = Vec::new();
        for (outer, inner, depth) in orders {
            let rules = [outer, inner].map(|number| self.extended(number));
            for peak in peaks(&self.known.laws, rules.each_ref(), depth, &mut self.effort).ok()? {
                if self.rewriter.is_prime(&peak, &mut self.effort).ok()? {
                    let claim = deduce(self, divergence(outer, inner, peak))?;
                    facts.extend((!claim.is_trivial()).then(|| claim.into_fact()));
                }
            }
        }
        Some(facts)
    }

    /// The conversion between the goal's sides through their common normal form, if they have one.
    pub fn join(&mut self, goal: &Rule) -> Result<Option<Convertible>, TooLarge> {
        let [left, right] = goal.sides().map(|side| self.rewriter.normal_form(side, &mut self.effort));
        if left? != right? {
            return Ok(None);
        }
        let mut sides = goal.sides().map(|side| Reduction::at(side.clone()));
        self.normalise(&mut sides).ok_or(TooLarge)?;
        Ok(Some(self.lemmas().joining(&sides)))
    }

    pub fn facts(&self) -> Vec<Known> {
        self.slots.iter().flatten().map(|slot| slot.fact.clone()).collect()
    }

    pub fn lemmas(&self) -> Lemmas<'_, Rule> {
        Lemmas::new(&Term::clone).modulo(&self.known.laws, &self.known.lemmas)
    }
}

fn divergence(outer: usize, inner: usize, peak: Peak) -> Divergence<Rule> {
    Divergence {
        outer: numbered(outer, peak.outer),
        inner: numbered(inner, peak.inner),
        position: peak.position,
        peak: peak.term,
        redex: Some(peak.redex),
        reducts: [peak.inner_reduct, peak.outer_reduct],
    }
}

impl Store<Rule> for Rules {
    fn held(&self, number: usize) -> Held<'_, Rule> {
        let fact = fact_at(&self.slots, number);
        Held { fact, sides: fact.equation.sides(), guard: Guard::Nothing }
    }

    fn shown(&self, sides: [&Term; 2]) -> Rule {
        Rule::between(sides.map(Term::clone))
    }

    fn log(&mut self) -> &mut Log {
        &mut self.log
    }

    fn normalise(&mut self, reductions: &mut [Reduction<Rule>]) -> Option<()> {
        for Reduction { steps, redexes, end, .. } in reductions {
            let normal_form = self.rewriter.observed(end, &mut self.effort, &mut |position, step| {
                let redex = step.matcher.apply(&step.rule.lhs);
                if steps.len() >= MAX_STEPS || redex.size() > MAX_REDEX_SIZE {
                    return Err(TooLarge);
                }
                let fact = fact_at(&self.slots, numbered(self.numbers[step.number], step.version));
                redexes.push((steps.len(), redex));
                steps.push((position.to_vec(), fact.clone()));
                Ok(())
            });
            *end = normal_form.ok()?;
        }
        Some(())
    }

    fn concerned_by(&self, new: &[usize]) -> Vec<usize> {
        self.numbers.iter().copied().filter(|number| !new.contains(number)).collect()
    }

    fn reducible_sides(&mut self, old: usize, new: &[usize]) -> [bool; 2] {
        let rule = fact_at(&self.slots, old).equation.clone();
        self.rewritten_sides(new, &rule)
    }

    fn replace(&mut self, number: usize, fact: Known) {
        self.slots[number / 2] = Some(Slot::new(self.laws(), fact));
        self.refresh();
    }

    fn demote(&mut self, number: usize) {
        self.collapsed.extend(self.slots[number / 2].take().map(|slot| slot.fact));
        self.refresh();
    }
}
