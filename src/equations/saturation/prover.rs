//! The store of flat rules. `deduction` finds its next equation, and `orientation` takes that in.

use std::collections::VecDeque;
use std::sync::Arc;

use dwindle_engine::Work;
use dwindle_kernel::completion::TotalOrder;
use dwindle_terms::{Map, Rule};
use itertools::Itertools;

use super::alphabet::{Meaning, flattened};
use super::flat::{Cell, Sides};
use super::mentions::Mentions;
use super::order::FlatOrder;
use super::overlap::Peak;
use super::passive::{Passive, Scoring};
use super::redundancy::Known;
use super::rewriter::{Directed, Rewriter, Workspace};
use crate::calculus::{Held, Log, Store};
use crate::derivation::{Claim, Fact, Reduction};
use crate::stepping::Metered;

pub(super) const VISITS_PER_WORK: u64 = 60;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub scoring: Scoring,
    /// Whether it is enough that ground terms have one normal form.
    pub is_for_ground_terms: bool,
    pub keeps_log: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Going,
    /// The sides of the goal have the same normal form.
    Joined,
    /// No critical pair is left, of those that were small enough to keep.
    Saturated,
    /// An equation has a new variable on each side, and there is no least constant for it.
    Stuck,
}

pub struct Prover {
    pub order: TotalOrder,
    pub(super) settings: Settings,
    /// How many it has made.
    pub(super) facts: usize,
    pub(super) rewriter: Rewriter,
    /// From its two ground terms to their normal forms so far.
    pub(super) goal: Option<[Reduction<Sides>; 2]>,
    /// The numbers of the rules that are alive, in ascending order.
    pub(super) active: Vec<usize>,
    /// How many of those are directions of equations.
    pub(super) active_equations: usize,
    pub(super) mentions: Mentions,
    /// The rules below this number have been overlapped with each other.
    pub(super) overlapped: usize,
    /// Equations, with their depths, that go before all critical pairs.
    pub(super) urgent: VecDeque<(Claim<Sides>, u32)>,
    pub(super) passive: Passive,
    pub(super) known: Known,
    pub(super) peak: Peak,
    pub(super) space: Workspace,
    pub log: Log,
}

impl Metered for Prover {
    fn spent(&self) -> Work {
        self.space.visits / VISITS_PER_WORK
    }

    fn footprint(&self) -> usize {
        self.passive.footprint() + self.rewriter.footprint() + 1_000 * self.facts
    }
}

impl Prover {
    /// The `goal` must be ground. `None` if some term is too large.
    pub fn new(
        order: TotalOrder,
        settings: Settings,
        equations: &[Rule],
        goal: Option<&Rule>,
    ) -> Option<Self> {
        let mut urgent = VecDeque::new();
        for equation in equations.iter().sorted_by_key(|equation| equation.size()) {
            let sides = flattened(&order, equation)?;
            urgent.push_back((Claim::by(&Fact::given(sides.clone(), equation.clone()), sides), 0));
        }
        let goal = match goal {
            Some(goal) => Some(flattened(&order, goal)?.map(Reduction::at)),
            None => None,
        };
        Some(Self {
            rewriter: Rewriter::new(FlatOrder::new(&order)),
            order,
            settings,
            facts: equations.len(),
            goal,
            active: Vec::new(),
            active_equations: 0,
            mentions: Mentions::default(),
            overlapped: 0,
            urgent,
            passive: Passive::default(),
            known: Known::new(),
            peak: Peak::default(),
            space: Workspace::default(),
            log: settings.keeps_log.then(Vec::new),
        })
    }

    pub fn has_equations(&self) -> bool {
        self.active_equations > 0
    }

    pub fn rules_made(&self) -> usize {
        self.rewriter.rules.len()
    }

    pub(super) fn rule(&self, number: usize) -> Rule {
        self.shown(self.held(number).sides)
    }
}

impl Store<Sides> for Prover {
    fn held(&self, number: usize) -> Held<'_, Sides> {
        let Directed { lhs, rhs, fact, guard, .. } = &self.rewriter.rules[number];
        Held { fact, sides: [lhs, rhs], guard: *guard }
    }

    fn shown(&self, [left, right]: [&Vec<Cell>; 2]) -> Rule {
        Meaning { order: &self.order, images: &Map::default(), first_variable: 0 }.rule(left, right)
    }

    fn log(&mut self) -> &mut Log {
        &mut self.log
    }

    /// It never fails, but leaves a term that takes too long as it is by then.
    fn normalise(&mut self, reductions: &mut [Reduction<Sides>]) -> Option<()> {
        self.rewriter.extend(reductions, &mut self.space);
        Some(())
    }

    /// Also those that they may overlap with.
    fn concerned_by(&self, new: &[usize]) -> Vec<usize> {
        let left_sides = new.iter().map(|number| &self.rewriter.rules[*number].lhs[..]).collect_vec();
        match self.mentions.few_sharing(&left_sides, self.active.len()) {
            Some(few) => few.into_iter().filter(|number| self.active.binary_search(number).is_ok()).collect(),
            None => self.active.clone(),
        }
    }

    fn reducible_sides(&mut self, old: usize, new: &[usize]) -> [bool; 2] {
        let Self { rewriter, space, .. } = self;
        let Directed { lhs, rhs, is_alive, .. } = &rewriter.rules[old];
        space.visits += (lhs.len() + rhs.len()) as u64 / 2;
        [lhs, rhs].map(|side| *is_alive && new.iter().any(|number| rewriter.reduces(*number, side, space)))
    }

    /// The rule keeps its number, and so its critical pairs.
    fn replace(&mut self, number: usize, fact: Arc<Fact<Sides>>) {
        let rule = &mut self.rewriter.rules[number];
        rule.rhs.clone_from(&fact.equation[1]);
        rule.fact = fact;
        self.facts += 1;
        self.mentions.add(number, [&rule.lhs, &rule.rhs]);
    }

    fn demote(&mut self, number: usize) {
        let Directed { lhs, rhs, fact, depth, .. } = &self.rewriter.rules[number];
        self.urgent.push_back((Claim::by(fact, [lhs.clone(), rhs.clone()]), *depth));
        let fact = fact.identity();
        // The other direction of an equation is next to it.
        for twin in number.saturating_sub(1)..=number + 1 {
            if self.rewriter.rules.get(twin).is_some_and(|rule| rule.fact.identity() == fact) {
                self.rewriter.remove(twin);
            }
        }
    }
}
