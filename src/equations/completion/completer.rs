//! The search among runs of completion.
//!
//! With an order there is one run. Without, each equation is tried both ways, and the smallest branch goes on
//! (Wehrman, Stump and Westbrook, "Slothrop", 2006). Unlike there, termination is asked only of branches that have
//! nothing pending: a step costs microseconds, and the checker needs no order for the rules on the way.

use std::collections::BTreeMap;
use std::sync::Arc;

use dwindle_engine::{Decision, Ending, Options, Progress, Reply, Shared, Task, Unanswered, Undecided, Work};
use dwindle_kernel::Question;
use dwindle_kernel::completion::CompleteSystem;
use dwindle_kernel::order::{Comparer, Order, Relation};
use dwindle_kernel::termination::Termination;
use dwindle_termination::request_termination;
use dwindle_terms::{Rule, RuleSet, Substitution, System, Theories};
use rustc_hash::FxHashSet;

use super::basis::Fact;
use super::branch::{Branch, Choice};
use crate::derivation::complete_under;
use crate::stepping::Metered;

/// Branches are ranked by their size, plus these prices for each rule made and for each that makes terms larger.
const STEP_PRICE: usize = 1;
const GROWTH_PRICE: usize = 100;
const MAX_BRANCHES: usize = 5_000;
/// The total size of the branches that are visited, in the hope that an equation without orientation goes away.
const PATIENCE: usize = 1_000_000;
/// The work for the termination of a branch. It doubles whenever the branch comes up again.
const FIRST_BUDGET: Work = 300_000;
/// Each step takes a walk over all equations. With more than these, most are better oriented in one step.
const MANY_EQUATIONS: usize = 100;
/// A branch shares most of its terms with others.
const BYTES_PER_SYMBOL: usize = 16;

#[derive(Clone)]
struct Candidate {
    branch: Branch,
    price: usize,
    budget: Work,
}

/// Equal costs go by age.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    cost: usize,
    arrival: usize,
}

/// The complete system, or else what the attempt that runs the completion is to report.
pub type Completed<Q> = Result<CompleteSystem, Progress<Q>>;

type Filter = Box<dyn FnMut(&Rule) -> bool + Send>;

pub struct Completer {
    order: Option<Order>,
    admits: Filter,
    options: Options,
    /// Is told why the search has failed.
    reason: Shared<Undecided>,
    candidates: BTreeMap<Rank, Candidate>,
    arrivals: usize,
    /// The total size of the branches of the candidates.
    held: usize,
    seen: FxHashSet<Vec<u64>>,
    current: Candidate,
    /// While the termination of the current branch is being asked.
    reply: Option<Reply<Termination>>,
    /// The smallest equation without an orientation that has been met.
    stuck: Option<Rule>,
    /// The total size of the branches in a row whose smallest equation has had no orientation.
    stuck_for: usize,
    /// Whether a branch has been dropped whose termination is neither proved nor refuted.
    has_dropped_open: bool,
    spent: Work,
}

impl Metered for Completer {
    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        self.held * BYTES_PER_SYMBOL
    }
}

impl Completer {
    /// Without an `order`, orientations are searched for.
    pub fn new<Q: Question>(equations: &RuleSet, order: Option<&Order>, task: &Task<Q>) -> Self {
        let first = Candidate { branch: Branch::start(equations), price: 0, budget: FIRST_BUDGET };
        let mut completer = Self {
            order: order.cloned(),
            admits: Box::new(|_| true),
            options: task.options.clone(),
            reason: task.reason.clone(),
            candidates: BTreeMap::new(),
            arrivals: 0,
            held: 0,
            seen: FxHashSet::default(),
            current: first.clone(),
            reply: None,
            stuck: None,
            stuck_for: 0,
            has_dropped_open: false,
            spent: 0,
        };
        if let Some(branch) = completer.head_start() {
            completer.enqueue(Candidate { branch, price: 0, budget: FIRST_BUDGET });
        }
        completer.enqueue(first);
        completer
    }

    /// It orients an equation only to a rule that the filter `admits`, but for a head start. Why that fails is no
    /// news about the equations, so it tells no one.
    pub fn admitting(self, admits: impl FnMut(&Rule) -> bool + Send + 'static) -> Self {
        Self { admits: Box::new(admits), reason: Shared::default(), ..self }
    }

    /// Among many equations, those that have no effect on each other become rules at once: as they are written, if
    /// that may be.
    fn head_start(&self) -> Option<Branch> {
        let pending = &self.branch().pending;
        if pending.len() <= MANY_EQUATIONS {
            return None;
        }
        let mut comparer = self.order.as_ref().and_then(|order| Comparer::new(order).ok());
        let first_way = |(number, fact): (usize, &Arc<Fact>)| {
            ways_to_orient(number, &fact.equation, &mut comparer).into_iter().next()
        };
        let choices: Vec<Choice> = pending.iter().enumerate().filter_map(first_way).collect();
        self.branch().with_separate_rules(&choices)
    }

    /// The one that was visited last.
    pub fn branch(&self) -> &Branch {
        &self.current.branch
    }

    /// Acts on the reply that it has waited for, or else visits the best branch.
    pub fn step<Q: Question>(&mut self) -> Completed<Q> {
        if let Some(finding) = self.reply.take().and_then(|reply| reply.take()) {
            return self.hear(finding).ok_or(Progress::Paused);
        }
        let Some((_, best)) = self.candidates.pop_first().filter(|_| self.stuck_for <= PATIENCE) else {
            self.reason.set(self.failure());
            return Err(Progress::Failed);
        };
        let size = best.branch.size();
        self.held -= size;
        self.spent += 1 + size as Work;
        self.current = best;
        if self.branch().pending.is_empty() {
            return self.ask_termination();
        }
        self.extend();
        Err(Progress::Paused)
    }

    fn failure(&self) -> Undecided {
        match &self.stuck {
            Some(equation) => Undecided::Unorientable(equation.clone()),
            None if self.has_dropped_open => Undecided::NoTerminationProof,
            None => Undecided::NoOrientation,
        }
    }

    fn enqueue(&mut self, candidate: Candidate) {
        let size = candidate.branch.size();
        self.held += size;
        self.arrivals += 1;
        let rank = Rank { cost: candidate.price.saturating_add(size), arrival: self.arrivals };
        self.candidates.insert(rank, candidate);
        if self.candidates.len() > MAX_BRANCHES
            && let Some((_, worst)) = self.candidates.pop_last()
        {
            self.held -= worst.branch.size();
        }
    }

    /// Enqueues the branches that have one more rule than the current one.
    fn extend(&mut self) {
        let choices = self.choices();
        for &choice in &choices {
            let Some(branch) = self.branch().oriented(choice) else { continue };
            self.spent += branch.size() as Work;
            if self.order.is_none() && !self.seen.insert(branch.fingerprint()) {
                continue;
            }
            let grows = branch.rules().last().is_some_and(|new| new.rhs.size() > new.lhs.size());
            let surcharge = if grows && choices.len() > 1 { GROWTH_PRICE } else { 0 };
            let price = self.current.price + STEP_PRICE + surcharge;
            self.enqueue(Candidate { branch, price, budget: FIRST_BUDGET });
        }
    }

    /// The ways to orient the smallest pending equation that has any.
    fn choices(&mut self) -> Vec<Choice> {
        let branch = &self.current.branch;
        let mut comparer = self.order.as_ref().and_then(|order| Comparer::new(order).ok());
        for (number, fact) in branch.pending.iter().enumerate() {
            let mut choices = ways_to_orient(number, &fact.equation, &mut comparer);
            let rule_of =
                |way: &Choice| if way.is_turned { fact.equation.inverse() } else { fact.equation.clone() };
            choices.retain(|way| (self.admits)(&rule_of(way)));
            if !choices.is_empty() {
                self.stuck_for = if number == 0 { 0 } else { self.stuck_for + branch.size() };
                return choices;
            }
            if self.stuck.as_ref().is_none_or(|stuck| fact.equation.size() < stuck.size()) {
                self.stuck = Some(fact.equation.clone());
            }
        }
        Vec::new()
    }

    fn ask_termination<Q: Question>(&mut self) -> Completed<Q> {
        let rules = self.branch().rules();
        if let Some(order) = &self.order {
            return Ok(complete_under(order.clone(), rules.clone(), self.branch().basis.lemmas()));
        }
        let (request, reply) = request_termination(&System::plain(rules), self.current.budget, &self.options);
        self.reply = Some(reply);
        Err(Progress::Waiting(request))
    }

    fn hear(&mut self, decision: Decision<Termination>) -> Option<CompleteSystem> {
        match decision {
            Ok(verified) => {
                let termination = verified.proof()?.clone();
                let branch = self.branch();
                return Some(CompleteSystem {
                    rules: branch.rules().clone(),
                    theories: Theories::default(),
                    termination,
                    lemmas: branch.basis.lemmas(),
                });
            }
            Err(Unanswered { ending: Ending::Exhausted, .. }) => self.has_dropped_open = true,
            Err(_) => {
                let Candidate { branch, price, budget } = self.current.clone();
                let price = price.saturating_mul(2).saturating_add(branch.size());
                self.enqueue(Candidate { branch, price, budget: budget.saturating_mul(2) });
            }
        }
        None
    }
}

/// For the pending equation of this `number`. The direction in which it is written comes first.
fn ways_to_orient(number: usize, equation: &Rule, comparer: &mut Option<Comparer>) -> Vec<Choice> {
    let directions = [(equation.clone(), false), (equation.inverse(), true)].into_iter();
    let possible = directions.filter(|(rule, _)| may_orient(rule, comparer.as_mut()));
    possible.map(|(_, is_turned)| Choice { equation: number, is_turned }).collect()
}

/// Without an order, any rule will do that does not loop at once.
fn may_orient(rule: &Rule, comparer: Option<&mut Comparer>) -> bool {
    match comparer {
        Some(comparer) => matches!(comparer.compare(rule), Ok(Relation::Strict)),
        None => {
            let repeats_lhs = |part| Substitution::matching(&rule.lhs, part).is_some();
            rule.is_well_formed() && !rule.rhs.subterms().any(repeats_lhs)
        }
    }
}
