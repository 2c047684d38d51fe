//! Narrowing, rewriting and instantiation of pairs, in rounds: one round treats each pair once.

use std::cell::Cell;

use dwindle_engine::{Attempt, Method, Price, Progress, Start, Stop, Work};
use dwindle_kernel::termination::{
    ForwardInstantiation, Goal, Instantiation, Narrowing, PairProblem, Rewriting, Step, StepKind,
    Termination, check_narrowing_position, check_unique_normal_forms, forward_instances, instances,
    narrowings, usable_rules_in,
};
use dwindle_terms::{RegimeKind, Rule};
use itertools::Itertools;

use crate::technique::{Descriptor, ForTermination, Lineage, Task, Technique, Traits};

/// These bounds keep the transformed problems within reach of the orders.
const MAX_PAIRS: usize = 80;
const MAX_PAIR_SIZE: usize = 200;
const MAX_REPLACEMENTS: usize = 16;
const REWRITING_ROUNDS: usize = 8;
const MAX_ROUNDS: usize = 12;
/// Each round makes the problem larger.
const PRICE: Price = 140;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Transformation {
    Narrowing,
    Instantiation,
    ForwardInstantiation,
    Rewriting,
}

impl Transformation {
    fn only_instantiates(self) -> bool {
        matches!(self, Self::Instantiation | Self::ForwardInstantiation)
    }
}

#[derive(Debug, PartialEq)]
pub struct Transform;

impl Technique<ForTermination> for Transform {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Narrowing)
            .or_making(StepKind::Instantiation)
            .or_making(StepKind::ForwardInstantiation)
            .or_making(StepKind::Rewriting)
            .detour(PRICE)
            .with(Traits::ON_PAIRS.under(&[RegimeKind::Plain, RegimeKind::Replacing]))
    }

    fn may_follow(&self, lineage: &Lineage) -> bool {
        !lineage.is_long_shot && lineage.rounds < MAX_ROUNDS
    }

    fn hand_down(&self, _: &Goal, lineage: &mut Lineage) {
        lineage.rounds += 1;
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        // Those that add pairs take turns to go first.
        let mut kinds = [
            (Method::Narrowing, Transformation::Narrowing),
            (Method::Instantiation, Transformation::Instantiation),
            (Method::ForwardInstantiation, Transformation::ForwardInstantiation),
            (Method::Rewriting, Transformation::Rewriting),
        ];
        kinds[..3].rotate_left(task.lineage.rounds % 3);
        let is_sound = |kind: &Transformation| task.goal.regime().is_plain() || kind.only_instantiates();
        let allowed =
            kinds.into_iter().filter(|(method, kind)| task.options.allows(*method) && is_sound(kind));
        let (problem, wanted) = (task.goal.as_pairs()?.clone(), allowed.map(|(_, kind)| kind).collect());
        Some(Start::running(Rounds { problem, wanted, steps: Vec::new(), symbols: Cell::new(0) }))
    }
}

struct Rounds {
    problem: PairProblem,
    wanted: Vec<Transformation>,
    steps: Vec<Step>,
    /// In all the pairs that it has tried as replacements.
    symbols: Cell<usize>,
}

impl Attempt<Termination> for Rounds {
    /// Makes a round of the first wanted kind that changes something. Rewriting, which adds no pairs, is done before
    /// and after it.
    fn advance(&mut self, _: Work, _: &Stop) -> Progress<Termination> {
        let wanted = std::mem::take(&mut self.wanted);
        let rewritings = if wanted.contains(&Transformation::Rewriting) { REWRITING_ROUNDS } else { 0 };
        let rewrite = |rounds: &mut Self| (0..rewritings).all(|_| rounds.round(Transformation::Rewriting));
        rewrite(self);
        if wanted.iter().any(|kind| *kind != Transformation::Rewriting && self.round(*kind)) {
            rewrite(self);
        }
        if self.steps.is_empty() {
            Progress::Failed
        } else {
            Progress::Found(std::mem::take(&mut self.steps))
        }
    }

    fn spent(&self) -> Work {
        self.symbols.get() as Work
    }

    fn footprint(&self) -> usize {
        0
    }
}

impl Rounds {
    /// Whether any pair was transformed.
    fn round(&mut self, kind: Transformation) -> bool {
        let before = self.steps.len();
        for pair in self.problem.pairs().clone().iter() {
            if self.problem.pairs().len() > MAX_PAIRS || pair.size() > MAX_PAIR_SIZE {
                continue;
            }
            let step = match kind {
                Transformation::Narrowing => self.narrow(pair),
                Transformation::Instantiation => self.instantiate(pair),
                Transformation::ForwardInstantiation => self.instantiate_forwards(pair),
                Transformation::Rewriting => self.rewrite(pair),
            };
            let next =
                step.as_ref().and_then(|step| step.subgoals(&Goal::Pairs(self.problem.clone()))?.pop());
            if let (Some(step), Some(Goal::Pairs(next))) = (step, next) {
                self.problem = next;
                self.steps.push(step);
            }
        }
        self.steps.len() > before
    }

    /// The most general of `needed`, if they are few and `pair` is not among them.
    fn replacements(&self, pair: &Rule, needed: Vec<Rule>) -> Option<Vec<Rule>> {
        self.symbols.update(|symbols| symbols + needed.iter().map(Rule::size).sum::<usize>());
        let needed = needed.into_iter().unique().collect_vec();
        let is_subsumed =
            |rule: &Rule| needed.iter().any(|other| other != rule && rule.is_instance_of(other));
        let general =
            needed.iter().filter(|rule| !is_subsumed(rule)).map(|rule| self.as_listed(rule)).collect_vec();
        let useful = general.len() <= MAX_REPLACEMENTS && !general.contains(pair);
        (useful && general.iter().all(|rule| rule.size() <= MAX_PAIR_SIZE)).then_some(general)
    }

    /// CeTA tells variants apart, so a pair that is already there keeps its variables.
    fn as_listed(&self, new: &Rule) -> Rule {
        self.problem.pairs().iter().find(|pair| *pair == new).cloned().unwrap_or_else(|| new.renumbered())
    }

    fn narrow(&self, pair: &Rule) -> Option<Step> {
        let positions =
            pair.rhs.positions().filter(|(_, subterm)| !subterm.is_var()).map(|(position, _)| position);
        let possible =
            positions.filter(|position| check_narrowing_position(&self.problem, pair, position).is_ok());
        let narrowed = possible.filter_map(|position| {
            Some((self.replacements(pair, narrowings(&self.problem, pair, &position))?, position))
        });
        let (replacements, position) = narrowed.min_by_key(|(replacements, _)| replacements.len())?;
        Some(Step::Narrowing(Narrowing { pair: pair.clone(), position, replacements }))
    }

    fn instantiate(&self, pair: &Rule) -> Option<Step> {
        let replacements = self.replacements(pair, instances(&self.problem, pair))?;
        Some(Step::Instantiation(Instantiation { pair: pair.clone(), replacements }))
    }

    fn instantiate_forwards(&self, pair: &Rule) -> Option<Step> {
        let usable = self.problem.is_innermost().then(|| usable_rules_in(&self.problem, pair, &pair.rhs));
        let needed =
            forward_instances(&self.problem, pair, usable.as_deref().unwrap_or(self.problem.rules()));
        Some(Step::ForwardInstantiation(ForwardInstantiation {
            pair: pair.clone(),
            usable,
            replacements: self.replacements(pair, needed)?,
        }))
    }

    fn rewrite(&self, pair: &Rule) -> Option<Step> {
        if !self.problem.is_innermost() {
            return None;
        }
        let steps = self.problem.rules().steps(&pair.rhs).collect_vec();
        steps.into_iter().rev().find_map(|(position, rule, rhs)| {
            let usable = usable_rules_in(&self.problem, pair, pair.rhs.at(&position)?);
            check_unique_normal_forms(rule, &usable).ok()?;
            let replacement = self.replacements(pair, vec![Rule::new(pair.lhs.clone(), rhs)])?.pop()?;
            Some(Step::Rewriting(Rewriting {
                pair: pair.clone(),
                position,
                rule: rule.clone(),
                usable,
                replacement,
            }))
        })
    }
}
