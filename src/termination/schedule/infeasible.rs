//! Asks whether the conditions of a rule can hold, and whether calls with conditions can follow each other.

use dwindle_engine::{Options, Progress, SAME_PRICE, Start, Work, waiting_and_then};
use dwindle_infeasibility::{at_once, portfolio};
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::termination::{
    CallGraph, ConditionalCalls, DeadRule, DeadRules, Goal, ImpossiblePath, Step, StepKind, Termination,
};
use dwindle_kernel::{Proof, Witness};
use dwindle_terms::{ConditionalSystem, Feasibility, RegimeKind};

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

const TRAITS: Traits = Traits { regimes: &[RegimeKind::Conditional], ..Traits::TRANSLATING };
const MAX_RULES: usize = 200;
const MAX_LENGTH: usize = 4;
/// Longer paths are not tried if there are more of them.
const MAX_PATHS: usize = 24;

/// A series of questions, where each may depend on the answers before it.
trait Enquiry: Send + 'static {
    fn next_question(&mut self) -> Option<Feasibility>;
    /// For the latest question.
    fn note(&mut self, proof: Proof<Infeasibility>);
    fn step(self) -> Option<Step>;
}

/// Each question gets about `budget` work.
fn pursue(mut enquiry: impl Enquiry, budget: Work, options: Options) -> Start<Termination> {
    while let Some(question) = enquiry.next_question() {
        if let Some(proof) = at_once(&question) {
            enquiry.note(proof);
            continue;
        }
        return waiting_and_then(portfolio(&question, &options), budget, move |decision| {
            if let Ok(Witness::Proof(proof)) = decision.as_ref().map(|verified| verified.witness()) {
                enquiry.note(proof.clone());
            }
            pursue(enquiry, budget, options)
        });
    }
    enquiry.step().map_or(Start::Done(Progress::Failed), Start::step)
}

/// A solution ends a question early, whichever answer the user wants of termination.
fn for_both_answers(options: &Options) -> Options {
    Options { only: None, ..options.clone() }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DropDeadRules {
    pub budget: Work,
}

impl Technique<ForTermination> for DropDeadRules {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::DeadRules).detour(SAME_PRICE).with(TRAITS)
    }

    /// What is left has the same steps, and so no further dead rules.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.regime().conditional_system()?.clone();
        let is_worth_it = !task.lineage.is_translated && system.rules().len() <= MAX_RULES;
        let rules = Rules { system, asked: 0, dead: Vec::new() };
        is_worth_it.then(|| pursue(rules, self.budget, for_both_answers(task.options)))
    }
}

struct Rules {
    system: ConditionalSystem,
    asked: usize,
    dead: Vec<DeadRule>,
}

impl Enquiry for Rules {
    fn next_question(&mut self) -> Option<Feasibility> {
        let (number, own) = self
            .system
            .rules()
            .iter()
            .enumerate()
            .skip(self.asked)
            .find(|(_, own)| !own.conditions.is_empty())?;
        self.asked = number + 1;
        DeadRule::question(&self.system, number, own.conditions.len())
    }

    /// Fewer conditions leave fewer to be entered.
    fn note(&mut self, proof: Proof<Infeasibility>) {
        let number = self.asked - 1;
        let all = self.system.rules()[number].conditions.len();
        let by_fewer = |count| Some((count, at_once(&DeadRule::question(&self.system, number, count)?)?));
        let (count, proof) = (1..all).find_map(by_fewer).unwrap_or((all, proof));
        self.dead.push(DeadRule { number, count, proof });
    }

    fn step(self) -> Option<Step> {
        (!self.dead.is_empty()).then_some(Step::DeadRules(DeadRules { rules: self.dead }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CutCalls {
    pub budget: Work,
}

impl Technique<ForTermination> for CutCalls {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::ConditionalCalls).detour(SAME_PRICE).with(TRAITS)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system().filter(|system| system.strict().len() <= MAX_RULES)?;
        let graph = CallGraph::of(system).ok().filter(|_| !task.lineage.is_translated)?;
        let goal = task.goal.clone();
        let paths =
            Paths { goal, graph, length: 0, waiting: Vec::new(), latest: Vec::new(), impossible: Vec::new() };
        Some(pursue(paths, self.budget, for_both_answers(task.options)))
    }
}

/// Goes through the paths among the recurring calls, the shortest first.
struct Paths {
    goal: Goal,
    graph: CallGraph,
    length: usize,
    /// Those of that length that are yet to be asked about.
    waiting: Vec<Vec<usize>>,
    latest: Vec<usize>,
    impossible: Vec<ImpossiblePath>,
}

impl Paths {
    fn excluded(&self) -> Vec<&[usize]> {
        self.impossible.iter().map(|path| &path.calls[..]).collect()
    }

    /// `None` if they are too many.
    fn paths_among(&self, calls: &[usize]) -> Option<Vec<Vec<usize>>> {
        let excluded = self.excluded();
        let is_open = |path: &Vec<usize>| !excluded.iter().any(|end| path.ends_with(end));
        let mut paths = Vec::from_iter(calls.iter().map(|call| vec![*call]));
        for _ in 1..self.length {
            let longer = |path: &Vec<usize>| {
                let next =
                    self.graph.successors[path[path.len() - 1]].iter().filter(|next| calls.contains(next));
                Vec::from_iter(next.map(|next| [&path[..], &[*next]].concat()))
            };
            paths = paths.iter().flat_map(longer).filter(is_open).take(MAX_PATHS + 1).collect();
            if paths.len() > MAX_PATHS {
                return None;
            }
        }
        Some(paths)
    }
}

impl Enquiry for Paths {
    fn next_question(&mut self) -> Option<Feasibility> {
        let recurring = self.graph.recurring(&self.excluded());
        loop {
            let Some(path) = self.waiting.pop() else {
                self.length += 1;
                self.waiting = self.paths_among(&recurring).filter(|_| self.length <= MAX_LENGTH)?;
                continue;
            };
            let question = self.graph.question(&path);
            if path.iter().all(|call| recurring.contains(call)) && !question.conditions().is_empty() {
                self.latest = path;
                return Some(question);
            }
        }
    }

    fn note(&mut self, proof: Proof<Infeasibility>) {
        self.impossible.push(ImpossiblePath { calls: self.latest.clone(), proof });
    }

    /// With only the paths that make a difference.
    fn step(mut self) -> Option<Step> {
        let recurring = self.graph.recurring(&self.excluded());
        for index in (0..self.impossible.len()).rev() {
            let mut others = self.excluded();
            others.remove(index);
            if self.graph.recurring(&others) == recurring {
                self.impossible.remove(index);
            }
        }
        let is_progress = recurring.is_empty() || !self.impossible.is_empty();
        let step = Step::ConditionalCalls(ConditionalCalls { impossible: self.impossible });
        (is_progress && step.subgoals(&self.goal).is_some()).then_some(step)
    }
}
