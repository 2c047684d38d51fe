//! One case: a sample, some mutants of it, and forgeries for each.
//!
//! A mutant often has another answer than its sample, though most steps of the sample's proof still fit it.

use std::collections::HashMap;

use dwindle_engine::{Options, Work};
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::{LowerBound, Rule};
use fastrand::Rng;

use super::forgery::{Known, Move, Plan, SEARCH_WORK, guarded, is_too_large, replayed};
use super::proposals::{Habits, Loans};
use super::stock::Stock;
use super::tally::{Fate, Tally};
use super::target::{Answer, Draft, Sample, Target, tolerantly, within};

/// An example is searched only once in a run.
const EXAMPLE_WORK: Work = 400_000;
const MUTANTS: usize = 3;
const WALKS: usize = 4;
const REFUTATIONS: usize = 12;
const MAX_STEPS: usize = 10;
/// For one goal, until one is accepted.
const MAX_PROPOSALS: usize = 24;

/// A finding is given in words, with its test.
pub type Outcome<T = ()> = Result<T, String>;

/// The forger for any question.
pub trait AnyForger {
    fn question(&self) -> &'static str;
    fn example_count(&self) -> u64;
    /// The seed alone decides what happens.
    fn run(&mut self, seed: u64) -> Outcome;
    /// A new seed that is likely to exercise a rare step.
    fn needed_seed(&self, random: &mut Rng) -> Option<u64>;
    fn tally(&self) -> &Tally;
}

pub struct Forger<T: Target> {
    examples: Vec<Sample<T::Draft>>,
    answers_to_examples: HashMap<usize, Option<Verified<T>>>,
    tally: Tally,
}

impl<T: Target> Forger<T> {
    pub fn boxed() -> Box<dyn AnyForger> {
        Box::new(Self::with_examples(T::EXAMPLES))
    }

    pub fn with_examples(lines: &str) -> Self {
        let examples = lines.lines().filter(|line| !line.starts_with('#')).map(Sample::example).collect();
        let steps = T::STEPS.all.iter().map(|kind| kind.name.to_owned());
        let refutations = T::REFUTATIONS.all.iter().map(|kind| refutation_label(kind.name));
        Self { examples, answers_to_examples: HashMap::new(), tally: Tally::new(steps.chain(refutations)) }
    }

    /// So many seeds in a row start from each example once, and then from as many random samples.
    fn period(&self) -> u64 {
        2 * self.examples.len() as u64
    }

    /// A sample, with the search's answer to it.
    fn sample(&mut self, seed: u64, random: &mut Rng) -> (Sample<T::Draft>, Option<Verified<T>>) {
        let number = (seed % self.period()) as usize;
        self.tally.example = Some(number).filter(|number| *number < self.examples.len());
        if let Some(example) = self.examples.get(number) {
            let found =
                self.answers_to_examples.entry(number).or_insert_with(|| search(example, EXAMPLE_WORK));
            return (example.clone(), found.clone());
        }
        let mut samples = std::iter::repeat_with(|| T::sample(random));
        let sample = samples.find(|sample| T::subject(&sample.draft).is_some()).unwrap();
        let found = search(&sample, SEARCH_WORK);
        (sample, found)
    }
}

/// A step may have the same name.
fn refutation_label(name: &str) -> String {
    format!("no by {name}")
}

fn search<T: Target>(sample: &Sample<T::Draft>, work: Work) -> Option<Verified<T>> {
    let subject = T::subject(&sample.draft)?;
    tolerantly(|| T::search(&subject, &Options { methods: sample.methods.clone(), ..within(work) }))
}

impl<T: Target> AnyForger for Forger<T> {
    fn question(&self) -> &'static str {
        T::NAME
    }

    fn example_count(&self) -> u64 {
        self.examples.len() as u64
    }

    fn run(&mut self, seed: u64) -> Outcome {
        let mut random = Rng::with_seed(seed);
        let (sample, found) = self.sample(seed, &mut random);
        let known = Known::new(&sample.draft, sample.answer).expect("a sample has a subject");
        let mut case = Case { random, tally: &mut self.tally, loans: Loans::new() };
        case.forge(known, found)?;
        for _ in 0..MUTANTS {
            let known = case.mutant(&sample.draft);
            let methods = sample.methods.clone().filter(|_| case.random.u8(..3) == 0);
            let mutant = Sample { methods, ..Sample::of(known.draft.clone()) };
            let found = if known.says(Answer::No) { None } else { search(&mutant, SEARCH_WORK) };
            case.forge(known, found)?;
        }
        Ok(())
    }

    fn needed_seed(&self, random: &mut Rng) -> Option<u64> {
        let example = self.tally.needed_example(random)?;
        Some(u64::from(random.u32(..)) * self.period() + example as u64)
    }

    fn tally(&self) -> &Tally {
        &self.tally
    }
}

struct Case<'a, T: Target> {
    random: Rng,
    tally: &'a mut Tally,
    loans: Loans<T>,
}

impl<T: Target> Case<'_, T> {
    /// One of which naive rewriting knows something is worth more.
    fn mutant(&mut self, draft: &T::Draft) -> Known<T> {
        let mut patience = self.random.usize(..4);
        loop {
            let mut mutant = draft.mutant(&mut self.random);
            while self.random.u8(..3) == 0 {
                mutant = mutant.mutant(&mut self.random);
            }
            match Known::new(&mutant, None) {
                Some(known) if patience == 0 || known.answers().next().is_some() => return known,
                Some(_) => patience -= 1,
                None => {}
            }
        }
    }

    fn forge(&mut self, mut known: Known<T>, found: Option<Verified<T>>) -> Outcome {
        self.tally.subjects += 1;
        if let Some(verified) = found {
            self.judge(&known, Plan::Whole(verified.witness().clone()))?;
            known.learn(&verified);
            self.loans.add_witness(&verified);
        }
        (0..WALKS).try_for_each(|_| self.walk(&known))?;
        (0..REFUTATIONS).try_for_each(|_| self.refute(&known))
    }

    fn judge(&mut self, known: &Known<T>, plan: Plan<T>) -> Outcome {
        match known.judge(&plan) {
            Ok(is_confirmed) => {
                self.tally.compared += usize::from(is_confirmed);
                Ok(())
            }
            Err(reason) => Err(known.finding(plan, reason)),
        }
    }

    fn refute(&mut self, known: &Known<T>) -> Outcome {
        let stock = &mut Stock::new(self.random.fork(), T::rules(&T::first_goal(&known.subject)));
        let Some(refutation) = self.loans.refutation(&known.subject, stock) else { return Ok(()) };
        let is_accepted = guarded(|| T::check_refutation(&refutation, &known.subject)).is_some();
        let fate = if is_accepted { Fate::Accepted } else { Fate::Refused };
        let varieties = T::varieties(&T::first_goal(&known.subject), None);
        for part in std::iter::successors(Some(&refutation), |outer| T::within(outer)) {
            let label = refutation_label((T::REFUTATIONS.name_of)(part));
            self.tally.note(label, &varieties, fate);
        }
        if is_accepted { self.judge(known, Plan::Whole(Witness::Refutation(refutation))) } else { Ok(()) }
    }

    /// Makes some steps in a row. Under the answer NO it follows the subgoal that looks false, and has the search
    /// finish as soon as none does.
    fn walk(&mut self, known: &Known<T>) -> Outcome {
        let mut habits = self.loans.habits(&mut self.random);
        let (mut moves, goal) = replayed(T::first_goal(&known.subject), &habits.opening);
        let Some(mut goal) = goal else { return self.judge(known, Plan::Steps(moves)) };
        let mut looks_false = known.says(Answer::No);
        let mut is_closed = false;
        for _ in 0..self.random.usize(2..=MAX_STEPS) {
            let rules = T::rules(&goal);
            let Some((step, mut subgoals)) = self.accepted_step(known, &goal, &rules, &mut habits) else {
                break;
            };
            if subgoals.iter().any(is_too_large::<T>) {
                return Ok(());
            }
            let is_suspect = T::objection_to_step(&goal, &step, &subgoals).is_some();
            let false_one =
                if known.says(Answer::No) { subgoals.iter().position(T::looks_false) } else { None };
            let next = false_one.unwrap_or_else(|| self.any_subgoal(subgoals.len()));
            moves.push(Move { rules, step, next });
            if is_suspect || subgoals.is_empty() {
                // Other steps may close the same goal, and would seldom be the first to.
                self.judge(known, Plan::Steps(moves.clone()))?;
                moves.pop();
                is_closed = true;
                continue;
            }
            is_closed = false;
            if looks_false && false_one.is_none() {
                self.judge(known, Plan::Steps(moves.clone()))?;
            }
            looks_false = false_one.is_some();
            goal = subgoals.swap_remove(next);
        }
        // The search is dear, and is seldom of use on a goal that still looks false.
        let is_worth_finishing =
            if looks_false { self.random.u8(..4) == 0 } else { known.may_refute_a_proof() };
        if is_worth_finishing && !is_closed && !moves.is_empty() {
            self.judge(known, Plan::Steps(moves))
        } else {
            Ok(())
        }
    }

    /// The later ones more often, since the upper side of a bound has far more steps than the lower.
    fn any_subgoal(&mut self, count: usize) -> usize {
        let [one, other] = [(); 2].map(|()| self.random.usize(..count.max(1)));
        one.max(other)
    }

    fn accepted_step(
        &mut self,
        known: &Known<T>,
        goal: &T::Goal,
        rules: &[Rule],
        habits: &mut Habits<T>,
    ) -> Option<(T::Step, Vec<T::Goal>)> {
        let stock = &mut Stock::new(self.random.fork(), rules.to_vec());
        if stock.one_in(16) {
            self.loans.add_nearby(goal, stock);
        }
        for _ in 0..MAX_PROPOSALS {
            let Some(step) = self.loans.step(goal, stock, habits) else { continue };
            let subgoals = guarded(|| T::infer(&step, goal));
            let subgoals = subgoals.filter(|subgoals| subgoals[..] != *std::slice::from_ref(goal));
            let name = (T::STEPS.name_of)(&step);
            let Some(subgoals) = subgoals else {
                self.tally.note(name.to_owned(), &[], Fate::Refused);
                continue;
            };
            let fate = if known.answers().any(is_at_stake) { Fate::AcceptedAtStake } else { Fate::Accepted };
            self.tally.note(name.to_owned(), &T::varieties(goal, Some(&step)), fate);
            return Some((step, subgoals));
        }
        None
    }
}

/// Whether a wrong step could lead to a proof of the opposite.
fn is_at_stake(answer: Answer) -> bool {
    match answer {
        Answer::Yes => false,
        Answer::No => true,
        Answer::Bounds(bounds) => bounds.lower != LowerBound::Unknown,
    }
}
