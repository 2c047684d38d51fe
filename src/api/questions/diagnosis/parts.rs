//! Questions about a part of the rules.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::time::Instant;

use dwindle_engine::Work;
use dwindle_kernel::guards::Abstraction;
use dwindle_termination::{Tendency, tendencies};
use dwindle_terms::{Map, Rule, Symbol};

use crate::api::answer::{Answer, GiveUp};
use crate::api::control::{Allowance, end_of_share};
use crate::api::options::Options;
use crate::api::outcome::Outcome;
use crate::api::problem::Problem;
use crate::api::questions::termination::prove;

/// Some of the problem's rules, by their indices.
pub type Part = BTreeSet<usize>;

/// For each symbol of a part. It is enough for the methods that settle most rules.
const BASIC_WORK: Work = 150;
/// What a question gets beyond that, at first.
const FIRST_EFFORT: Work = 60_000;
const GROWTH: Work = 5;
/// A question gets no more than one of so many shares of the time that is left.
const SHARES: u32 = 3;
/// To gather rules, at least so many batches are tried in the time for it.
const MIN_BATCHES: u32 = 60;

pub struct Parts<'a> {
    pub problem: &'a Problem,
    pub options: &'a Options,
    allowance: Allowance,
    /// For each rule, ordinary ones that have its steps and maybe more.
    outlines: Vec<Vec<Rule>>,
    effort: Work,
    /// Whether more effort might have answered some question.
    was_short: Cell<bool>,
    /// Whether some question took all the work that the options allow.
    was_limited: Cell<bool>,
}

/// An outcome, which counts the rules of its part from 0.
pub struct Reply {
    pub outcome: Outcome,
    pub indices: Vec<usize>,
}

impl<'a> Parts<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options) -> Self {
        Self {
            problem,
            options,
            allowance: options.allowance(),
            outlines: outlines(&problem.0),
            effort: FIRST_EFFORT,
            was_short: Cell::new(false),
            was_limited: Cell::new(false),
        }
    }

    pub fn all(&self) -> Part {
        (0..self.outlines.len()).collect()
    }

    pub fn is_over(&self) -> Option<GiveUp> {
        self.allowance.is_over()
    }

    /// Why rules are left open.
    pub fn give_up(&self) -> GiveUp {
        let was_cut = self.was_short.get() || self.was_limited.get();
        self.is_over().unwrap_or(if was_cut { GiveUp::TimedOut } else { GiveUp::Exhausted })
    }

    /// When one of so many `shares` of the time that is left will have passed.
    pub fn end_of_share(&self, shares: u32) -> Instant {
        end_of_share(self.allowance.deadline, shares)
    }

    /// Gives later questions more work, unless that would be of no use.
    pub fn try_harder(&mut self) -> bool {
        self.effort = self.effort.saturating_mul(GROWTH);
        self.was_short.take() && self.is_over().is_none()
    }

    /// What a question about the `part` may take.
    pub fn work_for(&self, part: &Part) -> Work {
        let size: usize = part.iter().flat_map(|index| &self.outlines[*index]).map(Rule::size).sum();
        self.effort.saturating_add(BASIC_WORK * size as Work).min(self.most_work())
    }

    fn most_work(&self) -> Work {
        self.options.search.work.unwrap_or(Work::MAX)
    }

    /// Looks for this answer alone, unless it is MAYBE.
    pub fn ask(&self, part: &Part, only: Answer) -> Reply {
        self.ask_until(part, only, self.end_of_share(SHARES))
    }

    fn ask_until(&self, part: &Part, only: Answer, deadline: Instant) -> Reply {
        let work = self.work_for(part);
        let options = Options { interim: None, ..self.options.until(deadline) };
        let outcome = prove(&Problem(self.problem.0.keeping(part)), &options.work(work).only(only));
        if outcome.gave_up() == Some(GiveUp::TimedOut) {
            let cause = if work < self.most_work() { &self.was_short } else { &self.was_limited };
            cause.set(true);
        }
        log::info!("{} for {} rules", outcome.answer(), part.len());
        Reply { outcome, indices: part.iter().copied().collect() }
    }

    /// Under weights that suit most rules of the part.
    pub fn tendencies(&self, part: &Part) -> Map<usize, Tendency> {
        let outlines = Vec::from_iter(part.iter().map(|index| &self.outlines[*index][..]));
        part.iter().copied().zip(tendencies(&outlines)).collect()
    }

    /// The symbol that the rule defines.
    pub fn root(&self, index: usize) -> Option<&Symbol> {
        self.outlines[index].first()?.lhs.root()
    }

    /// The `callers`, and the rules `among` the others that they may lead to.
    pub fn with_called(&self, callers: &Part, among: &Part) -> Part {
        let mut uncalled: Map<&Symbol, Vec<usize>> = Map::default();
        for index in among {
            if let Some(root) = self.root(*index) {
                uncalled.entry(root).or_default().push(*index);
            }
        }
        let mut found = callers.clone();
        let mut pending = Vec::from_iter(callers.iter().copied());
        while let Some(index) = pending.pop() {
            for symbol in self.outlines[index].iter().flat_map(|rule| rule.rhs.symbols()) {
                let called = uncalled.swap_remove(symbol).unwrap_or_default();
                pending.extend(called.into_iter().filter(|index| found.insert(*index)));
            }
        }
        found
    }

    /// Leaves out of the `part` all that can go while it `still` is as it was. The rules that are `needed` most
    /// likely are tried last. If the time runs out, the others stay.
    pub fn shrink(&self, part: &Part, needed: &Part, still: impl Fn(&Part) -> bool) -> Part {
        let mut kept = part.clone();
        let mut batches = [part & needed, part - needed].map(Vec::from_iter).to_vec();
        while let Some(batch) = batches.pop().filter(|_| self.is_over().is_none()) {
            let smaller = &kept - &batch.iter().copied().collect();
            // A question that the deadline has ended says nothing.
            if batch.is_empty() || (!smaller.is_empty() && still(&smaller) && self.is_over().is_none()) {
                kept = smaller;
            } else {
                batches.extend(halves(&batch));
            }
        }
        kept
    }

    /// As many of the `candidates` as are proved together, by the `deadline`.
    pub fn gather(&self, candidates: &Part, deadline: Instant) -> Part {
        let patience = deadline.saturating_duration_since(Instant::now()) / MIN_BATCHES;
        let mut proved = Part::new();
        let mut batches = vec![Vec::from_iter(candidates.iter().copied())];
        while let Some(batch) =
            batches.pop().filter(|_| Instant::now() < deadline && self.is_over().is_none())
        {
            let larger = &proved | &batch.iter().copied().collect();
            if self.ask_until(&larger, Answer::Yes, Instant::now() + patience).outcome.answer() == Answer::Yes
            {
                proved = larger;
            } else {
                batches.extend(halves(&batch));
            }
        }
        proved
    }
}

/// None for a single rule. The first half comes last, for a stack.
fn halves(batch: &[usize]) -> Vec<Vec<usize>> {
    let (first, second) = batch.split_at(batch.len() / 2);
    if first.is_empty() { Vec::new() } else { vec![second.to_vec(), first.to_vec()] }
}

fn outlines(problem: &dwindle_terms::Problem) -> Vec<Vec<Rule>> {
    let Some(system) = problem.written_guards() else {
        return problem.rules().iter().map(|input| vec![input.rule.clone()]).collect();
    };
    let abstraction = Abstraction::new(system, &[]);
    system
        .rules()
        .iter()
        .map(|own| abstraction.rule(own).unwrap_or_else(|_| vec![own.rule.clone()]))
        .collect()
}

impl Reply {
    /// For NO.
    pub fn used_rules(&self) -> Part {
        self.in_problem(self.outcome.used_rules())
    }

    /// For MAYBE.
    pub fn open_rules(&self) -> Vec<Part> {
        self.outcome.open_rules().into_iter().map(|places| self.in_problem(places)).collect()
    }

    fn in_problem(&self, places: Vec<usize>) -> Part {
        places.into_iter().map(|place| self.indices[place]).collect()
    }
}
