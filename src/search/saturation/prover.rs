//! The loop that takes the best critical pair, makes a rule of it, and overlaps that with the others.

use std::collections::VecDeque;

use itertools::Itertools;

use super::alphabet::{Meaning, flattened};
use super::flat::{Cell, Flat, map_variables, path_to, renumbered, variables};
use super::order::{Assumptions, FlatOrder};
use super::overlap::{Overlap, Peak};
use super::passive::{Passive, Scoring};
use super::record::{Claim, Fact, Step, Use};
use super::redundancy::{Cases, Known};
use super::rewriter::{Directed, Guard, Rewriter, Workspace};
use crate::constraint::Work;
use crate::kernel::completion::TotalOrder;
use crate::search::inference::{Inference, Log};
use crate::term::{Map, Rule, checkpoint};

const VISITS_PER_WORK: u64 = 60;
/// What it costs to try an overlap, in visits.
const TRIAL_VISITS: u64 = 3;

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

/// Two ground terms, with the steps to their normal forms so far.
pub(super) struct Goal {
    pub starts: [Vec<Cell>; 2],
    pub steps: [Vec<Step>; 2],
    ends: [Vec<Cell>; 2],
}

pub struct Prover {
    pub order: TotalOrder,
    settings: Settings,
    pub(super) facts: Vec<Fact>,
    pub(super) rewriter: Rewriter,
    pub(super) goal: Option<Goal>,
    /// The numbers of the rules that are alive.
    pub(super) active: Vec<usize>,
    /// The rules below this number have been overlapped with each other.
    overlapped: usize,
    /// Equations, with their depths, that go before all critical pairs.
    urgent: VecDeque<(Claim, u32)>,
    passive: Passive,
    known: Known,
    peak: Peak,
    space: Workspace,
    pub log: Log,
}

impl Prover {
    /// The `definitions` and the `goal` must be ground. `None` if some term is too large.
    pub fn new(
        order: TotalOrder,
        settings: Settings,
        equations: &[Rule],
        definitions: &[Rule],
        goal: Option<&Rule>,
    ) -> Option<Self> {
        let given = equations.iter().map(|equation| (equation, Fact::Given(equation.clone())));
        let all = given.chain(definitions.iter().map(|definition| (definition, Fact::Definition)));
        let (mut facts, mut urgent) = (Vec::new(), VecDeque::new());
        for (equation, fact) in all.sorted_by_key(|(equation, _)| equation.size()) {
            let [left, right] = flattened(&order, equation)?;
            urgent.push_back((Claim::by(Use { fact: facts.len(), is_turned: false }, &left, &right), 0));
            facts.push(fact);
        }
        let goal = match goal {
            Some(goal) => flattened(&order, goal)
                .map(|ends| Some(Goal { starts: ends.clone(), steps: Default::default(), ends }))?,
            None => None,
        };
        Some(Self {
            rewriter: Rewriter::new(FlatOrder::new(&order)),
            order,
            settings,
            facts,
            goal,
            active: Vec::new(),
            overlapped: 0,
            urgent,
            passive: Passive::default(),
            known: Known::new(),
            peak: Peak::default(),
            space: Workspace::default(),
            log: Log(settings.keeps_log.then(Vec::new)),
        })
    }

    pub fn spent(&self) -> Work {
        self.space.visits / VISITS_PER_WORK
    }

    pub fn footprint(&self) -> usize {
        self.passive.footprint() + self.rewriter.footprint() + 1_000 * self.facts.len()
    }

    pub fn has_equations(&self) -> bool {
        self.active.iter().any(|number| self.rewriter.rules[*number].guard == Guard::Decreases)
    }

    pub fn rules_made(&self) -> usize {
        self.rewriter.rules.len()
    }

    pub fn step(&mut self) -> Status {
        self.space.visits += VISITS_PER_WORK;
        if let Some((claim, depth)) = self.urgent.pop_front() {
            return self.consider(claim, depth);
        } else if self.overlapped < self.rewriter.rules.len() {
            self.overlap_next_rule();
            return Status::Going;
        }
        let Some(overlap) = self.passive.pop() else { return Status::Saturated };
        let are_alive =
            [overlap.outer, overlap.inner].iter().all(|rule| self.rewriter.rules[*rule as usize].is_alive);
        // Most pairs join by now, so their steps are not recorded at first.
        if !are_alive || !self.is_needed(overlap) {
            return Status::Going;
        }
        let [left, right] = &self.peak.reducts;
        if self.settings.is_for_ground_terms && self.known.relate(left, right, &mut self.space.visits) {
            return Status::Going;
        }
        self.note_deduction(overlap);
        self.peak.build(&self.rewriter, overlap);
        self.consider(self.peak.claim(&self.rewriter, overlap), self.depth_of(overlap))
    }

    fn depth_of(&self, overlap: Overlap) -> u32 {
        let [outer, inner] =
            [overlap.outer, overlap.inner].map(|rule| self.rewriter.rules[rule as usize].depth);
        1 + outer.max(inner)
    }

    /// Whether it gives a prime critical pair that does not join. That is left in the peak, in normal form.
    fn is_needed(&mut self, overlap: Overlap) -> bool {
        let Self { peak, rewriter, space, .. } = self;
        space.visits += TRIAL_VISITS;
        if !peak.build(rewriter, overlap) || rewriter.reduces_below(peak.redex(), space) {
            return false;
        }
        peak.reducts.iter_mut().for_each(|side| rewriter.normalise(side, &[], None, space));
        peak.reducts[0] != peak.reducts[1]
    }

    fn overlap_next_rule(&mut self) {
        let new = self.overlapped;
        self.overlapped += 1;
        if !self.rewriter.rules[new].is_alive {
            return;
        }
        for old in self.active.iter().copied().take_while(|old| *old <= new).collect_vec() {
            checkpoint();
            self.overlap(new, old, 0);
            if old != new {
                self.overlap(old, new, 1);
            }
        }
    }

    fn overlap(&mut self, outer: usize, inner: usize, first_offset: usize) {
        let root = self.rewriter.rules[inner].lhs[0];
        for offset in first_offset..self.rewriter.rules[outer].lhs.len() {
            let cell = self.rewriter.rules[outer].lhs[offset];
            let overlap = Overlap { outer: outer as u32, inner: inner as u32, offset: offset as u16 };
            if cell.variable().is_none()
                && (cell.head == root.head || root.variable().is_some())
                && self.is_needed(overlap)
            {
                self.passive
                    .push(self.settings.scoring.score(&self.peak.reducts, self.depth_of(overlap)), overlap);
            }
        }
    }

    fn consider(&mut self, mut claim: Claim, depth: u32) -> Status {
        for (side, steps) in claim.sides.iter_mut().zip(&mut claim.steps) {
            self.rewriter.normalise(side, &[], Some(steps), &mut self.space);
        }
        let sides = claim.sides.clone();
        let [left, right] = [&sides[0][..], &sides[1][..]];
        if left == right {
            return Status::Going;
        } else if self.settings.is_for_ground_terms
            && self.has_equations()
            && Cases::all_join(&self.rewriter, &sides, &mut self.space)
        {
            self.known.add([left, right]);
            return Status::Going;
        }
        let used = Use { fact: self.facts.len(), is_turned: false };
        self.facts.push(Fact::Derived(claim));
        let directions = [([left, right], used), ([right, left], used.turned())];
        if let Some((guard, (sides, used))) =
            directions.iter().find_map(|way| Some((self.orientation(way.0)?, *way)))
        {
            self.activate(&[(sides, used)], guard, depth);
        } else if variables(left) != variables(right) {
            return self.split([left, right], used, depth);
        } else if renumbered([left, right]) == renumbered([right, left]) {
            self.activate_equation(&directions[..1], depth);
        } else {
            self.activate_equation(&directions, depth);
        }
        self.advance_goal()
    }

    fn orientation(&self, [lhs, rhs]: [&Flat; 2]) -> Option<Guard> {
        let is_greater = |are_above_least| {
            self.rewriter.order.is_greater(lhs, rhs, Assumptions { descending: &[], are_above_least })
        };
        if is_greater(false) {
            return Some(Guard::Nothing);
        }
        (self.settings.is_for_ground_terms && is_greater(true)).then_some(Guard::Differs)
    }

    /// A variable that only one side has makes no difference to it, so the least constant can take its place.
    fn split(&mut self, [left, right]: [&Flat; 2], used: Use, depth: u32) -> Status {
        let Some(least) = self.rewriter.order.least.filter(|_| self.settings.is_for_ground_terms) else {
            return Status::Stuck;
        };
        let shared = variables(left) & variables(right);
        let [least_left, least_right] = [left, right].map(|side| {
            map_variables(side, |var| if shared >> var & 1 == 1 { Cell::of_variable(var) } else { least })
        });
        let fork = |start: &Flat, used: Use, sides: [&Flat; 2]| Claim {
            start: start.to_vec(),
            steps: sides.map(|side| vec![used.at_root(side)]),
            sides: sides.map(<[Cell]>::to_vec),
        };
        let parts = [
            fork(&least_right, used.turned(), [left, &least_left]),
            fork(&least_left, used, [right, &least_right]),
            Claim::by(used, &least_left, &least_right),
        ];
        self.urgent.extend(parts.map(|part| (part, depth)));
        Status::Going
    }

    fn activate_equation(&mut self, directions: &[([&Flat; 2], Use)], depth: u32) {
        let [left, right] = directions[0].0;
        let is_present = |rule: &Directed| {
            directions.iter().any(|(sides, _)| renumbered(*sides) == [&rule.lhs[..], &rule.rhs[..]])
        };
        if !self
            .active
            .iter()
            .map(|number| &self.rewriter.rules[*number])
            .filter(|rule| rule.guard == Guard::Decreases)
            .any(is_present)
        {
            self.known.add([left, right]);
            self.activate(directions, Guard::Decreases, depth);
        }
    }

    fn activate(&mut self, directions: &[([&Flat; 2], Use)], guard: Guard, depth: u32) {
        let add = |&(sides, used): &([&Flat; 2], Use)| {
            let [lhs, rhs] = renumbered(sides);
            self.rewriter.add(Directed { lhs, rhs, used, guard, depth, is_alive: true })
        };
        let new = directions.iter().map(add).collect_vec();
        self.note(new[0], if guard == Guard::Decreases { Inference::Keep } else { Inference::Orient });
        for old in self.active.clone() {
            let Self { rewriter, space, .. } = self;
            let Directed { lhs, rhs, guard, is_alive, .. } = &rewriter.rules[old];
            space.visits += (lhs.len() + rhs.len()) as u64 / 2;
            let mut is_reducible = |side| new.iter().any(|number| rewriter.reduces(*number, side, space));
            match (is_reducible(lhs), is_reducible(rhs)) {
                _ if !is_alive => {}
                (false, false) => {}
                (false, true) if *guard == Guard::Nothing => self.compose(old),
                _ => self.collapse(old),
            }
        }
        self.active.retain(|number| self.rewriter.rules[*number].is_alive);
        self.active.extend(new);
    }

    /// The rule keeps its number, and so its critical pairs.
    fn compose(&mut self, number: usize) {
        let old = self.log.0.is_some().then(|| self.rule(number));
        let Directed { lhs, rhs, used, .. } = &self.rewriter.rules[number];
        let mut claim = Claim::by(*used, lhs, rhs);
        self.rewriter.normalise(&mut claim.sides[1], &[], Some(&mut claim.steps[1]), &mut self.space);
        let rule = &mut self.rewriter.rules[number];
        (rule.rhs, rule.used) = (claim.sides[1].clone(), Use { fact: self.facts.len(), is_turned: false });
        self.facts.push(Fact::Derived(claim));
        old.into_iter().for_each(|old| self.note(number, |new| Inference::Compose { old, new }));
    }

    fn collapse(&mut self, number: usize) {
        self.note(number, Inference::Collapse);
        let Directed { lhs, rhs, used, depth, .. } = &self.rewriter.rules[number];
        self.urgent.push_back((Claim::by(*used, lhs, rhs), *depth));
        let fact = used.fact;
        // The other direction of an equation is next to it.
        for twin in number.saturating_sub(1)..=number + 1 {
            if self.rewriter.rules.get(twin).is_some_and(|rule| rule.used.fact == fact) {
                self.rewriter.remove(twin);
            }
        }
    }

    fn advance_goal(&mut self) -> Status {
        let Some(Goal { steps, ends, .. }) = &mut self.goal else { return Status::Going };
        for (end, steps) in ends.iter_mut().zip(steps) {
            self.rewriter.normalise(end, &[], Some(steps), &mut self.space);
        }
        if ends[0] == ends[1] { Status::Joined } else { Status::Going }
    }

    pub(super) fn equation(&self, left: &Flat, right: &Flat) -> Rule {
        Meaning { order: &self.order, images: &Map::default(), first_variable: 0 }.rule(left, right)
    }

    pub(super) fn rule(&self, number: usize) -> Rule {
        self.equation(&self.rewriter.rules[number].lhs, &self.rewriter.rules[number].rhs)
    }

    fn note(&mut self, number: usize, inference: impl FnOnce(Rule) -> Inference) {
        if let Some(rule) = self.log.0.is_some().then(|| self.rule(number)) {
            self.log.note(|| inference(rule));
        }
    }

    fn note_deduction(&mut self, Overlap { outer, inner, offset }: Overlap) {
        if self.log.0.is_some() {
            let position = path_to(&self.rewriter.rules[outer as usize].lhs, offset.into())
                .into_iter()
                .map_into()
                .collect();
            let (new, inner) =
                (self.equation(&self.peak.reducts[0], &self.peak.reducts[1]), self.rule(inner as usize));
            self.note(outer as usize, |outer| Inference::Deduce { new, outer, inner, position });
        }
    }
}
