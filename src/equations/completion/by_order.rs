//! Completion under one total order, by the fast prover.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Stepwise, Task, Technique, Work};
use dwindle_kernel::Question;
use dwindle_kernel::completion::{CompleteSystem, Completion, OrderedCompletion, TotalOrder};
use dwindle_terms::{Rule, RuleSet, Symbol};

use super::history::{Histories, History};
use crate::saturation::{Prover, Ranking, Scoring, Settings, Status, total_order};
use crate::stepping::{Metered, stepping};

/// So many rules are made in the hope that an equation without an orientation goes away.
const PATIENCE: usize = 60;
/// For completion, a pair with large terms is no better for repeating them.
const SCORING: Scoring = Scoring { shares_subterms: false, depth: 2, ..Scoring::USUAL };

/// A run that has to orient all its equations in the end.
pub struct Run {
    pub prover: Prover,
    equations: RuleSet,
    histories: Histories,
    /// How many rules it had made when it last had no equation.
    last_oriented: usize,
}

impl Run {
    pub fn new(order: TotalOrder, equations: &RuleSet, histories: &Histories) -> Option<Self> {
        let settings = Settings { scoring: SCORING, is_for_ground_terms: false, keeps_log: true };
        Some(Self {
            prover: Prover::new(order, settings, equations, None)?,
            equations: equations.clone(),
            histories: histories.clone(),
            last_oriented: 0,
        })
    }

    /// The prover drops pairs that are too large, so it asks the checker.
    fn finish(&mut self) -> Option<CompleteSystem> {
        let system = self
            .prover
            .complete_system()
            .filter(|system| Completion::infer(system, &self.equations).is_ok())?;
        self.histories.finish(History::logged(&system.rules, self.prover.log.take()?));
        Some(system)
    }
}

impl Stepwise for Run {
    type Question = Completion;

    fn step(&mut self) -> Progress<Completion> {
        let known = self.prover.rules_made();
        match self.prover.step() {
            Status::Going if self.prover.rules_made() == known => {}
            Status::Going if !self.prover.has_equations() => self.last_oriented = self.prover.rules_made(),
            Status::Going if self.prover.rules_made() <= self.last_oriented + PATIENCE => {}
            Status::Saturated => {
                return self.finish().map_or(Progress::Failed, |system| Progress::Found(vec![system]));
            }
            _ => return Progress::Failed,
        }
        Progress::Paused
    }

    fn spent(&self) -> Work {
        self.prover.spent()
    }

    fn footprint(&self) -> usize {
        self.prover.footprint()
    }
}

#[derive(Clone, Debug)]
pub enum Chosen {
    Ranked(Ranking),
    Given(TotalOrder),
}

impl Chosen {
    fn order(&self, equations: &[Rule]) -> TotalOrder {
        match self {
            Chosen::Ranked(ranking) => total_order(*ranking, equations, &[]),
            Chosen::Given(order) => order.clone(),
        }
    }
}

#[derive(Debug)]
pub struct ByOrder(pub Chosen, pub Histories);

impl Technique<Completion> for ByOrder {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("completion under an order", Certificate::Cpf("completionProof"))
    }

    fn start(&self, task: Task<Completion>) -> Option<Start<Completion>> {
        let run = Run::new(self.0.order(task.goal), task.goal, &self.1);
        run.map(Start::running)
    }
}

/// Keeps the equations that have no orientation.
#[derive(Debug)]
pub struct Unfailing(pub Chosen, pub Histories);

impl Technique<OrderedCompletion> for Unfailing {
    fn descriptor(&self) -> Descriptor {
        let is_by_weights = !matches!(self.0, Chosen::Ranked(Ranking::Paths | Ranking::PathsReversed));
        let certificate =
            if is_by_weights { Certificate::Cpf("orderedCompletion") } else { Certificate::None };
        Descriptor::new("ordered completion", certificate)
    }

    fn start(&self, task: Task<OrderedCompletion>) -> Option<Start<OrderedCompletion>> {
        let mut order = self.0.order(task.goal);
        if order.least_constant().is_none() {
            let taken = task.goal.iter().flat_map(Rule::symbols).cloned().collect();
            order.weights.shift_insert(0, Symbol::fresh("c", 0, &taken), 1);
        }
        let settings = Settings { scoring: SCORING, is_for_ground_terms: true, keeps_log: true };
        let (equations, histories) = (task.goal.clone(), self.1.clone());
        let prover = Prover::new(order, settings, task.goal, None)?;
        Some(stepping(prover, move |prover| {
            if prover.step() == Status::Going {
                return Progress::Paused;
            }
            // The prover leaves out more pairs than the checker can.
            let system = prover.ground_complete();
            if OrderedCompletion::infer(&system, &equations).is_err() {
                return Progress::Failed;
            }
            histories.finish(History::logged(&system.rules, prover.log.take().unwrap_or_default()));
            Progress::Found(vec![system])
        }))
    }
}
