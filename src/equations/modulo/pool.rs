//! The search among runs of completion modulo the laws.
//!
//! New guides are guessed all the time, and each that would turn some equation in a new way starts a run. The runs with
//! the smallest rules get most of the work. Termination is asked only of those that have finished.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex};

use dwindle_engine::inference::Inference;
use dwindle_engine::{Decision, Ending, Method, Options, Progress, Reply, Unanswered, Undecided, Work, lock};
use dwindle_kernel::completion::{CompleteSystem, Completion};
use dwindle_kernel::equality::Convertible;
use dwindle_kernel::order::Order;
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Condition, Proof, Question};
use dwindle_termination::request_termination;
use dwindle_terms::modulo::TooLarge;
use dwindle_terms::{Rule, RuleSet, System};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::ending::{by_guessed_polynomials, by_order};
use super::guide::{Family, Guesser, Guide, shape};
use super::known_laws::KnownLaws;
use super::run::{Run, Status, Undirected, Way};
use crate::stepping::Metered;

/// A run goes on for so long before another may have its turn.
const TURN: Work = 2_000;
/// New runs get one part in so many of the work, with their guides and their first turns.
const SHARE_OF_NEW: Work = 3;
const MAX_RUNS: usize = 24;
/// After so many guides in a row that bring nothing new, no more are guessed.
const PATIENCE: usize = 400;
/// Runs that turn so many equations alike count as the same.
const MAX_COMPARED: usize = 100;
/// The work for the termination of a run. It triples whenever the run comes up again.
const FIRST_BUDGET: Work = 300_000;
const BYTES_PER_WORK: usize = 100;

#[derive(Clone, Debug)]
pub enum Guidance {
    Given(Guide),
    Guessed(Family, Finished),
}

/// The fingerprints of the systems whose termination has been looked into, by any attempt of a race.
pub type Finished = Arc<Mutex<FxHashSet<Vec<u64>>>>;

/// Says whether an equation, read from left to right, may become a rule.
type Filter = Box<dyn FnMut(&Rule, &mut Work) -> bool + Send>;

/// How a run has turned its equations so far.
type Ways = Vec<Option<Way>>;

struct Candidate {
    run: Run,
    guide: Guide,
    ways: Ways,
    /// The work for the next question about termination, once the run has finished.
    budget: Option<Work>,
}

pub struct Pool {
    equations: RuleSet,
    known: KnownLaws,
    options: Options,
    guesser: Option<Guesser>,
    filter: Filter,
    waiting: Vec<Candidate>,
    /// The one that has had the last turn, unless it has failed.
    current: Option<Candidate>,
    failed: Option<Candidate>,
    /// While the termination of the current one is being asked.
    reply: Option<Reply<Termination>>,
    /// For the ways that some run has taken, the equation that came next, if any did so far.
    explored: FxHashMap<Ways, Option<Undirected>>,
    finished: Finished,
    repetitions: usize,
    /// The smallest equation without an orientation that a failed run has left.
    stuck: Option<Rule>,
    spent: Work,
    spent_on_new: Work,
    asked_in_vain: Work,
}

impl Guidance {
    /// One for each attempt. There is none if the user's `order` cannot respect the laws.
    pub fn all(order: Option<&Order>, known: &KnownLaws, options: &Options) -> Vec<Self> {
        if let Some(order) = order {
            return Vec::from_iter(Guide::given(order, &known.laws).map(Guidance::Given));
        }
        let finished = Finished::default();
        let families =
            [Family::Paths].into_iter().chain(options.allows(Method::Poly).then_some(Family::Polynomials));
        families.map(|family| Guidance::Guessed(family, finished.clone())).collect()
    }
}

impl Metered for Pool {
    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        let going = self.waiting.iter().chain(&self.current).filter(|candidate| candidate.budget.is_none());
        going.map(|candidate| candidate.run.spent as usize * BYTES_PER_WORK).sum()
    }
}

impl Candidate {
    /// The least comes next. A run that diverges grows, and one that has finished is close to an answer.
    fn price(&self) -> f64 {
        let size = (self.run.size() + 1) as f64;
        let work = self.budget.map_or(self.run.spent, |budget| (budget - FIRST_BUDGET) / 8);
        work as f64 * size.powi(3)
    }
}

impl Pool {
    pub fn new(equations: &RuleSet, known: &KnownLaws, guidance: &Guidance, options: &Options) -> Self {
        let mut pool = Self {
            equations: equations.clone(),
            known: known.clone(),
            options: options.clone(),
            guesser: None,
            filter: Box::new(|_, _| true),
            waiting: Vec::new(),
            current: None,
            failed: None,
            reply: None,
            explored: FxHashMap::default(),
            finished: Finished::default(),
            repetitions: 0,
            stuck: None,
            spent: 0,
            spent_on_new: 0,
            asked_in_vain: 0,
        };
        match guidance {
            Guidance::Given(guide) => pool.waiting.push(pool.candidate(guide.clone())),
            Guidance::Guessed(family, finished) => {
                pool.guesser = Some(Guesser::new(*family, &known.laws, equations));
                pool.finished = finished.clone();
            }
        }
        pool
    }

    /// With the work of the questions about termination that have stayed open.
    pub fn spent_in_all(&self) -> Work {
        self.spent + self.asked_in_vain
    }

    /// Only what the `filter` lets through becomes a rule. It adds its work to its second argument.
    pub fn admitting(self, filter: impl FnMut(&Rule, &mut Work) -> bool + Send + 'static) -> Self {
        Self { filter: Box::new(filter), ..self }
    }

    /// A checked system, or else what the attempt is to report. It may be called again after a system.
    pub fn step<Q: Question>(&mut self) -> Result<CompleteSystem, Progress<Q>> {
        if let Some(decision) = self.reply.take().and_then(|reply| reply.take()) {
            return self.hear(decision).ok_or(Progress::Paused);
        }
        self.waiting.extend(self.current.take());
        let cheapest = self.cheapest();
        let is_due = cheapest.is_none() || self.spent_on_new * SHARE_OF_NEW <= self.spent;
        let before = self.spent;
        let status = if is_due && self.guesser.is_some() {
            self.current = self.newcomer();
            let status = self.advance();
            self.spent_on_new += self.spent - before;
            status
        } else {
            self.current = Some(self.waiting.remove(cheapest.ok_or(Progress::Failed)?));
            self.advance()
        };
        if status == Status::Finished { self.prove_termination() } else { Err(Progress::Paused) }
    }

    /// Under the rules of the run that has had the last turn.
    pub fn join(&mut self, goal: &Rule, effort: usize) -> Result<Option<Convertible>, TooLarge> {
        let Some(Candidate { run, .. }) = &mut self.current else { return Ok(None) };
        let before = run.spent;
        let joined = run.join(goal, effort);
        self.spent += run.spent - before;
        joined
    }

    /// The rules and the inferences of the same run, or else of the last that has failed.
    pub fn latest(&self) -> Option<(Vec<Rule>, Vec<Inference>)> {
        let store = &self.current.as_ref().or(self.failed.as_ref())?.run.rules;
        Some((store.rules().cloned().collect(), store.log.clone()?))
    }

    pub fn failure(&self) -> Option<Undecided> {
        if lock(&self.finished).is_empty() {
            self.stuck.clone().map(Undecided::Unorientable)
        } else {
            Some(Undecided::NoTerminationProof)
        }
    }

    fn candidate(&self, guide: Guide) -> Candidate {
        Candidate { run: Run::new(&self.known, &self.equations), guide, ways: Ways::new(), budget: None }
    }

    /// Its place among those that wait. The dearest are dropped.
    fn cheapest(&mut self) -> Option<usize> {
        self.waiting.sort_by_cached_key(|candidate| candidate.price() as u128);
        self.waiting.truncate(MAX_RUNS);
        let may_ask = self.may_ask();
        self.waiting.iter().position(|candidate| may_ask || candidate.budget.is_none())
    }

    fn newcomer(&mut self) -> Option<Candidate> {
        let guide = self.guesser.as_mut()?.guess(&mut self.spent);
        let mut ways = Ways::new();
        while let Some(next) = self.explored.get(&ways) {
            let Some(undirected) = next else {
                self.repetitions += 1;
                self.guesser.take_if(|_| self.repetitions >= PATIENCE);
                return None;
            };
            self.spent += 1 + undirected.equation.size() as Work / 4;
            ways.push(guide.way(&self.known.laws, undirected));
        }
        self.repetitions = 0;
        Some(self.candidate(guide))
    }

    /// Gives the current run a turn.
    fn advance(&mut self) -> Status {
        let Some(Candidate { run, guide, ways, .. }) = &mut self.current else { return Status::Failed };
        let (before, mut status) = (run.spent, Status::Going);
        self.explored.entry(ways.clone()).or_default();
        let mut direct = |undirected: Undirected| {
            let way = guide.way(&self.known.laws, &undirected);
            let rule = if way == Some(Way::Turned) {
                undirected.equation.inverse()
            } else {
                undirected.equation.clone()
            };
            if ways.len() < MAX_COMPARED {
                self.explored.insert(ways.clone(), Some(undirected));
                ways.push(way);
                self.explored.entry(ways.clone()).or_default();
            }
            way.filter(|_| (self.filter)(&rule, &mut self.spent))
        };
        while status == Status::Going && run.spent < before + TURN {
            status = run.step(&mut direct);
        }
        self.spent += 1 + run.spent - before;
        if status == Status::Failed {
            self.stuck = run.stuck().chain(&self.stuck).min_by_key(|equation| equation.size()).cloned();
            self.discard();
        }
        status
    }

    fn prove_termination<Q: Question>(&mut self) -> Result<CompleteSystem, Progress<Q>> {
        let may_ask = self.may_ask();
        let candidate = self.current.as_mut().ok_or(Progress::Paused)?;
        let rules: RuleSet = candidate.run.rules.rules().cloned().collect();
        let system = System::modulo(&rules, self.known.laws.theories());
        if candidate.budget.is_none() {
            let mut termination = candidate.guide.order().and_then(|order| by_order(order, &system));
            if termination.is_none() && !lock(&self.finished).insert(fingerprint(&rules, &self.known)) {
                self.discard();
                return Err(Progress::Paused);
            }
            if termination.is_none() && self.options.allows(Method::Poly) {
                termination = by_guessed_polynomials(&self.known.laws, &system, &mut self.spent);
            }
            if let Some(termination) = termination {
                return self.checked(termination).ok_or(Progress::Paused);
            }
        }
        let budget = *candidate.budget.get_or_insert(FIRST_BUDGET);
        if !may_ask {
            return Err(Progress::Paused);
        }
        let (request, reply) = request_termination(&system, budget, &self.options);
        self.reply = Some(reply);
        Err(Progress::Waiting(request))
    }

    /// Questions that stay open get about as much work as the runs, for as long as there are any.
    fn may_ask(&self) -> bool {
        let is_going = |candidate: &Candidate| candidate.budget.is_none();
        self.asked_in_vain <= self.spent || (self.guesser.is_none() && !self.waiting.iter().any(is_going))
    }

    fn hear(&mut self, decision: Decision<Termination>) -> Option<CompleteSystem> {
        match decision.as_ref().map(|verified| verified.proof()) {
            Ok(Some(termination)) => return self.checked(termination.clone()),
            Ok(None) | Err(Unanswered { ending: Ending::Exhausted, .. }) => self.discard(),
            Err(_) => {
                let budget = self.current.as_mut()?.budget.as_mut()?;
                self.asked_in_vain += *budget;
                *budget *= 3;
            }
        }
        None
    }

    /// A guide that is no order may lose an equation on the way, and the checker has its limits.
    fn checked(&mut self, termination: Proof<Termination>) -> Option<CompleteSystem> {
        let store = &self.current.as_ref()?.run.rules;
        let system = CompleteSystem {
            rules: store.rules().cloned().collect(),
            theories: self.known.laws.theories(),
            termination,
            lemmas: store.lemmas().deriving(&store.facts()),
        };
        let Err(rejection) = Completion::infer(&system, &self.equations) else { return Some(system) };
        let excuses = [Condition::NotJoinable, Condition::Missing, Condition::TooLarge];
        debug_assert!(excuses.contains(&rejection.condition), "{rejection:?}");
        self.discard();
        None
    }

    /// Drops the run that has had the last turn.
    pub fn discard(&mut self) {
        self.failed = self.current.take();
    }
}

/// The same for rules that differ only in their order, their variables and their grouping.
fn fingerprint(rules: &[Rule], known: &KnownLaws) -> Vec<u64> {
    let shapes = rules.iter().map(|rule| rule.map(|side| shape(&known.laws, side)));
    shapes.map(|rule| FxBuildHasher.hash_one(rule)).sorted_unstable().collect()
}
