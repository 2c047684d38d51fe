//! Runs one slice of one technique, and has the checker judge what it proposes.

use std::sync::Arc;
use std::time::Instant;

use super::schedule::{On, Row};
use super::{Context, Method};
use crate::check::{Inference, Rejection, Verified};
use crate::constraint::{Stop, Work};
use crate::method::order::{Coefficients, MatrixKind, OrderSpec, PathFamily, Purpose, Shape, orient};
use crate::method::{self, Attempt, Progress, Transformation, Unfolding};
use crate::problem::Goal;
use crate::proof::Step;
use crate::term::Show;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tactic {
    Empty,
    IllFormedRule,
    Order(OrderSpec, Purpose),
    Uncurry,
    SwitchToInnermost,
    DependencyPairs,
    Graph,
    Subterm,
    SizeChange,
    UsableRules,
    QReduction,
    Transform,
    Unfold(Unfolding),
}

/// How a goal came about.
#[derive(Clone, Copy, Default)]
pub struct Lineage {
    pub last: Option<Tactic>,
    pub uncurried: bool,
    /// The rounds of pair transformations.
    pub rounds: usize,
}

/// Rounds take turns in this order.
const TRANSFORMATIONS: [(Method, Transformation); 4] = [
    (Method::Narrowing, Transformation::Narrowing),
    (Method::Instantiation, Transformation::Instantiation),
    (Method::ForwardInstantiation, Transformation::ForwardInstantiation),
    (Method::Rewriting, Transformation::Rewriting),
];
const MAX_ROUNDS: usize = 12;

/// A slice is a quarter of the work so far, within these bounds.
const SLICES: (Work, Work) = (3_000, 200_000);

impl Tactic {
    /// The names under which a user can ask for the tactic. With none, it always runs.
    pub fn methods(self, on: On) -> Vec<Method> {
        vec![match self {
            Tactic::Empty | Tactic::IllFormedRule => return Vec::new(),
            Tactic::Transform => return TRANSFORMATIONS.map(|(method, _)| method).to_vec(),
            Tactic::Order(_, Purpose::Removal) if on == On::Pairs => Method::Monotone,
            Tactic::Order(OrderSpec::Polynomial(spec), _) => match (spec.shape, spec.coefficients) {
                (Shape::Max | Shape::MaxWhereDuplicating, _) => Method::PolyMax,
                (_, Coefficients::NegativeConstants) => Method::PolyNegative,
                _ => Method::Poly,
            },
            Tactic::Order(OrderSpec::Matrix(spec), _) => match spec.kind {
                MatrixKind::Natural | MatrixKind::Triangular => Method::Matrix,
                MatrixKind::Arctic | MatrixKind::ArcticBelowZero => Method::Arctic,
            },
            Tactic::Order(OrderSpec::Path(spec), _) => match spec.family {
                PathFamily::Lexicographic => Method::Lpo,
                PathFamily::Recursive => Method::Rpo,
                PathFamily::KnuthBendix => Method::Kbo,
                PathFamily::Weighted(_) => Method::Wpo,
            },
            Tactic::Uncurry => Method::Uncurry,
            Tactic::SwitchToInnermost => Method::Innermost,
            Tactic::DependencyPairs => Method::Dp,
            Tactic::Graph => Method::Graph,
            Tactic::Subterm => Method::Subterm,
            Tactic::SizeChange => Method::SizeChange,
            Tactic::UsableRules => Method::UsableRules,
            Tactic::QReduction => Method::QReduction,
            Tactic::Unfold(_) => Method::Loop,
        }]
    }

    /// Most steps only make a goal easier, and replace it. These may make it harder, so the goal stays open
    /// beside what they leave, and that gets less of the time: the result is by how much, in percent.
    pub fn detour(self) -> Option<Work> {
        match self {
            Tactic::DependencyPairs | Tactic::Uncurry => Some(100),
            Tactic::Transform => Some(140),
            _ => None,
        }
    }

    pub fn suits(self, lineage: Lineage) -> bool {
        match self {
            Tactic::Graph | Tactic::UsableRules | Tactic::QReduction => lineage.last != Some(self),
            Tactic::Uncurry => !lineage.uncurried,
            Tactic::Transform => lineage.rounds < MAX_ROUNDS,
            // A loop is replayed with the original rules.
            Tactic::Unfold(_) | Tactic::IllFormedRule => !lineage.uncurried && lineage.rounds == 0,
            _ => true,
        }
    }
}

impl Lineage {
    pub fn after(self, tactic: Tactic) -> Self {
        Self {
            last: Some(tactic),
            uncurried: self.uncurried || tactic == Tactic::Uncurry,
            rounds: self.rounds + usize::from(tactic == Tactic::Transform),
        }
    }
}

/// One row of the schedule at work on one goal.
pub struct Task {
    pub node: usize,
    pub goal: Goal,
    pub lineage: Lineage,
    pub stop: Stop,
    pub row: Row,
    /// The work that counts as done before the attempt begins.
    pub handicap: Work,
    pub attempt: Option<Box<dyn Attempt>>,
}

pub enum Outcome {
    Inferred(Vec<Inference>),
    Refuted(Verified),
    Paused,
    Exhausted,
    Failed,
    Fault(String),
}

impl Task {
    pub fn spent(&self) -> Work {
        self.attempt.as_ref().map_or(0, |attempt| attempt.spent())
    }

    pub fn run(&mut self, context: &Context) -> Outcome {
        let (started, spent) = (Instant::now(), self.spent());
        let (outcome, word) = match self.advance(context) {
            Progress::Found(steps) => (self.infer(steps).map(Outcome::Inferred), "found"),
            Progress::Refuted(disproof) => {
                (Verified::nonterminating(&context.system, disproof).map(Outcome::Refuted), "refuted")
            }
            Progress::Paused => (Ok(Outcome::Paused), "paused"),
            Progress::Exhausted => (Ok(Outcome::Exhausted), "exhausted"),
            Progress::Failed => (Ok(Outcome::Failed), "failed"),
        };
        log::log!(
            if matches!(word, "found" | "refuted") { log::Level::Info } else { log::Level::Debug },
            "goal {} ({}+{} rules): {word} after {} us, {} work: {:?}",
            self.node,
            self.goal.parts()[0].len(),
            self.goal.parts()[1].len(),
            started.elapsed().as_micros(),
            self.spent() - spent,
            self.row.tactic,
        );
        outcome.unwrap_or_else(|rejection| {
            Outcome::Fault(format!(
                "the checker rejected {:?}: {}",
                self.row.tactic,
                rejection.show(&context.names)
            ))
        })
    }

    fn advance(&mut self, context: &Context) -> Progress {
        let (goal, slice) = (&self.goal, (self.spent() / 4).clamp(SLICES.0, SLICES.1));
        if self.attempt.is_none() {
            self.attempt = match self.row.tactic {
                Tactic::Order(spec, purpose) => {
                    orient(goal, spec, purpose, &context.options.backend, &self.stop)
                }
                Tactic::Unfold(mode) => Some(method::unfold(&context.system, goal, mode)),
                Tactic::Empty => return goal.parts()[0].is_empty().then_some(Step::Empty).into(),
                Tactic::IllFormedRule => {
                    return method::ill_formed_rule(&context.system)
                        .map_or(Progress::Failed, Progress::Refuted);
                }
                Tactic::Uncurry => return method::uncurry(goal).into(),
                Tactic::SwitchToInnermost => return method::switch_to_innermost(goal).into(),
                Tactic::DependencyPairs => return method::dependency_pairs(goal).into(),
                Tactic::Graph => return method::decompose(goal).into(),
                Tactic::Subterm => return method::subterm_criterion(goal).into(),
                Tactic::SizeChange => return method::size_change(goal).into(),
                Tactic::UsableRules => return method::usable_rules(goal).into(),
                Tactic::QReduction => return method::q_reduction(goal).into(),
                Tactic::Transform => return self.transform(context),
            };
        }
        self.attempt.as_mut().map_or(Progress::Failed, |attempt| attempt.advance(slice, &self.stop))
    }

    fn transform(&self, context: &Context) -> Progress {
        let mut kinds = TRANSFORMATIONS;
        kinds[..3].rotate_left(self.lineage.rounds % 3);
        let allowed = kinds.into_iter().filter(|(method, _)| context.options.allows(*method));
        let wanted: Vec<Transformation> = allowed.map(|(_, kind)| kind).collect();
        method::transform(&self.goal, &wanted).map_or(Progress::Failed, Progress::Found)
    }

    fn infer(&self, steps: Vec<Step>) -> Result<Vec<Inference>, Rejection> {
        let mut chain: Vec<Inference> = Vec::new();
        for step in steps {
            let goal = chain.last().and_then(|last| last.subgoals().first()).unwrap_or(&self.goal);
            chain.push(Inference::new(goal, Arc::new(step))?);
        }
        Ok(chain)
    }
}
