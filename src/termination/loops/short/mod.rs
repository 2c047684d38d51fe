//! All short loops of rules that may have guards, a strategy and an order.
//!
//! A derivation leads from an instance of a left side to a call, and grows by narrowing. Its guards wait as demands on
//! values. It pays for each step, and more for each symbol that its start gains. The search goes depth first within a
//! price that rises from round to round, so it holds little, and meets each rule before it goes far with any.

mod closing;
mod derivation;
mod extension;
mod index;
mod rules;
mod values;

use std::time::Instant;

use dwindle_engine::{Progress, Stepwise, Work};
use dwindle_kernel::guards::{self, GuardedTermination, TermLoop};
use dwindle_kernel::termination::{Disproof, Loop, Termination};
use dwindle_kernel::{Question, RewriteStep, Verified, Witness};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{Map, Rule, RuleSet, Substitution, System, Term};
use itertools::Itertools;

use self::derivation::Derivation;
use self::extension::Allowance;
use self::rules::Rules;

const FIRST_PRICE: usize = 6;
const LAST_PRICE: usize = 600;
/// Of the derivations from one rule, in one round.
const MAX_REMEMBERED: usize = 50_000;
/// So much of the search's own effort is one unit of work.
const EFFORT_FOR_WORK: u64 = 16;

type Judge<Q> = Box<dyn Fn(TermLoop) -> Option<Verified<Q>> + Send>;

/// A search that goes on after each loop. No loop has all the rules of an earlier one.
pub struct ShortLoops<Q: Question> {
    rules: Rules,
    judge: Judge<Q>,
    starts: Vec<usize>,
    /// How many of the `starts` this round has taken up.
    started: usize,
    allowance: Allowance,
    pending: Vec<Derivation>,
    /// With the least price that each has had.
    seen: Map<Rule, usize>,
    /// For each rule, the rules of the loops so far that have it as their first.
    known: Map<usize, Vec<Vec<usize>>>,
    is_exhausted: bool,
}

pub struct FoundLoop<Q: Question> {
    pub verified: Verified<Q>,
    /// The places of its rules in the system, in ascending order. Weak rules come after the strict ones.
    pub rules: Vec<usize>,
    /// Its steps by rules. To work out an operation does not count.
    pub length: usize,
}

impl ShortLoops<GuardedTermination> {
    pub fn of_guards(system: &ConstrainedSystem) -> Self {
        let subject = system.clone();
        let judge = move |found| Verified::refuted(&subject, guards::Disproof::Loop(found)).ok();
        Self::new(Rules::of_guards(system), Box::new(judge))
    }
}

impl ShortLoops<Termination> {
    pub fn of_system(system: &System) -> Self {
        let (subject, rules) = (system.clone(), system.union());
        let judge = move |found| Verified::refuted(&subject, Disproof::Loop(plain_loop(found, &rules)?)).ok();
        Self::new(Rules::of_system(system), Box::new(judge))
    }
}

fn plain_loop(found: TermLoop, rules: &RuleSet) -> Option<Loop> {
    let substitution =
        Substitution::matching(&found.start, found.end().at(&found.position)?)?.map(Term::clone);
    let plain = |step: guards::LoopStep| {
        Some(RewriteStep { position: step.position, rule: rules[step.rule?].clone(), result: step.result })
    };
    let steps = found.steps.into_iter().map(plain).collect::<Option<_>>()?;
    Some(Loop { start: found.start, steps, position: found.position, substitution })
}

impl<Q: Question> ShortLoops<Q> {
    fn new(rules: Rules, judge: Judge<Q>) -> Self {
        Self {
            starts: (0..rules.len()).collect(),
            rules,
            judge,
            started: 0,
            allowance: Allowance::new(FIRST_PRICE),
            pending: Vec::new(),
            seen: Map::default(),
            known: Map::default(),
            is_exhausted: false,
        }
    }

    /// Looks only for loops whose first step is by a rule at one of these places. The others may follow.
    pub fn starting_from(self, places: &[usize]) -> Self {
        Self { starts: places.to_vec(), ..self }
    }

    /// `None` once all work so far has reached `work`, at the `deadline`, or if the search is exhausted. With more of
    /// both it goes on. Needs a deep stack.
    pub fn next_loop(&mut self, work: Work, deadline: Instant) -> Option<FoundLoop<Q>> {
        while !self.is_exhausted && self.work() < work && Instant::now() < deadline {
            if let Some(found) = self.visit_next() {
                return Some(found);
            }
        }
        None
    }

    /// Whether it has nothing left to try. That does not show that there is no further loop.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// All work so far.
    pub fn work(&self) -> Work {
        self.rules.effort() / EFFORT_FOR_WORK
    }

    fn visit_next(&mut self) -> Option<FoundLoop<Q>> {
        self.rules.spend(1);
        let Some(derivation) = self.pending.pop() else {
            self.take_up_next_rule();
            return None;
        };
        if self.has_known_loop(&derivation) {
            return None;
        }
        if let Some(found) = self.close(&derivation) {
            self.known.entry(found.rules[0]).or_default().push(found.rules.clone());
            return Some(found);
        }
        if self.allowance.has_room_after(&derivation)
            && self.is_new(&derivation)
            && self.is_possible(&derivation)
        {
            let longer = extension::extensions(&derivation, &self.rules, &mut self.allowance);
            self.pending.extend(longer.into_iter().rev());
        }
        None
    }

    fn take_up_next_rule(&mut self) {
        self.seen.clear();
        if let Some(place) = self.starts.get(self.started) {
            self.pending = extension::beginnings(*place, &self.rules, &mut self.allowance);
            self.started += 1;
            return;
        }
        let price = self.allowance.price();
        self.is_exhausted = !self.allowance.has_run_short() || price >= LAST_PRICE;
        self.allowance = Allowance::new(price + 4 + price / 6);
        self.started = 0;
    }

    fn has_known_loop(&self, derivation: &Derivation) -> bool {
        let mut loops = derivation.rules().filter_map(|rule| self.known.get(&rule)).flatten();
        loops.any(|rules| rules.iter().all(|rule| derivation.rules().contains(rule)))
    }

    fn close(&self, derivation: &Derivation) -> Option<FoundLoop<Q>> {
        let verified = closing::close(derivation, &self.rules, self.allowance.trials(), &self.judge)?;
        let rules = derivation.rules().sorted().dedup().collect();
        Some(FoundLoop { verified, rules, length: derivation.rules().count() })
    }

    fn is_new(&mut self, derivation: &Derivation) -> bool {
        if self.seen.len() == MAX_REMEMBERED {
            self.seen.clear();
        }
        let outline = derivation.outline();
        self.rules.spend(outline.size());
        let least = self.seen.entry(outline).or_insert(usize::MAX);
        let is_cheaper = derivation.price < *least;
        *least = derivation.price.min(*least);
        is_cheaper
    }

    fn is_possible(&mut self, derivation: &Derivation) -> bool {
        let Some(demands) = derivation.all_demands(&self.rules) else { return false };
        match values::solve(&demands, &self.rules, self.allowance.trials(), |_| Some(())) {
            Ok(solution) => solution.is_some(),
            Err(values::OutOfTrials) => {
                self.allowance.run_short();
                false
            }
        }
    }
}

impl<Q: Question> Stepwise for ShortLoops<Q> {
    type Question = Q;

    fn step(&mut self) -> Progress<Q> {
        match self.visit_next().as_ref().map(|found| found.verified.witness()) {
            Some(Witness::Refutation(refutation)) => Progress::Refuted(refutation.clone()),
            _ if self.is_exhausted => Progress::Failed,
            _ => Progress::Paused,
        }
    }

    fn spent(&self) -> Work {
        self.work()
    }

    fn footprint(&self) -> usize {
        2_000 * (self.rules.len() + self.pending.len() + self.seen.len())
    }
}
