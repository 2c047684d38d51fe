//! Runs one slice of one attempt, and has the checker judge what it proposes.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Instant;

use dwindle_kernel::{Checked, Inferences, Proof, Verified};
use dwindle_terms::interruptible;

use super::attempt::{Attempt, Progress, Start};
use super::opening::Branching;
use super::pace::{Pace, Price};
use super::queue::Request;
use crate::{Likeness, Policy, Portfolio, Row, Site, StepOf, Stop, Work};

/// A slice is a quarter of the work so far, within these bounds.
const SHORTEST_SLICE: Work = 3_000;
const LONGEST_SLICE: Work = 200_000;

/// One row of the schedule at work on one goal.
pub struct Task<S: Policy> {
    pub node: usize,
    pub site: Arc<Site<S>>,
    /// That of the goal.
    pub price: Price,
    pub row: Row<S>,
    /// `None` while it has a first turn.
    pub pace: Option<Pace>,
    /// Whether the race begins once its turn is over.
    pub precedes_race: bool,
    pub stop: Stop,
    pub attempt: Option<Box<dyn Attempt<S::Question>>>,
    pub proved_twin: Option<ProvedTwin<S>>,
}

pub struct ProvedTwin<S: Policy> {
    pub site: Arc<Site<S>>,
    pub proof: Proof<S::Question>,
}

/// Progress that the checker has seen.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Outcome<S: Policy> {
    Found(Branching<S>),
    Improved(Branching<S>),
    Refuted(Verified<S::Question>),
    Waiting(Request),
    Outlined(Likeness),
    Paused,
    Exhausted,
    Failed,
    Faulty(String),
}

impl<S: Policy> Task<S> {
    pub fn spent(&self) -> Work {
        self.attempt.as_ref().map_or(0, |attempt| attempt.spent())
    }

    /// The work that counts as done, before the goal's price.
    pub fn standing(&self) -> Work {
        self.pace.map_or(0, |pace| pace.handicap.saturating_add(self.spent() * pace.restraint))
    }

    pub fn run(&mut self, portfolio: &Portfolio<S>) -> Outcome<S> {
        let started = Instant::now();
        let spent_before = self.spent();
        let stop = self.stop.clone();
        let slice = || interruptible(move || stop.is_raised(), || self.advance_checked(portfolio));
        let outcome = match catch_unwind(AssertUnwindSafe(slice)) {
            Ok(None) => Outcome::Failed,
            Ok(Some(Ok(outcome))) => outcome,
            Ok(Some(Err(rejection))) if portfolio.excuses(&rejection) => Outcome::Failed,
            Ok(Some(Err(rejection))) => {
                Outcome::Faulty(format!("the checker rejected {:?}: {rejection:?}", self.row))
            }
            Err(_) => return Outcome::Faulty(format!("{:?} panicked", self.row)),
        };
        let is_success = matches!(outcome, Outcome::Found(_) | Outcome::Improved(_) | Outcome::Refuted(_));
        log::log!(
            if is_success { log::Level::Info } else { log::Level::Debug },
            "goal {}, {}: {} after {} us, {} work: {:?}",
            self.node,
            S::describe(&self.row, &self.site.goal),
            <&str>::from(&outcome),
            started.elapsed().as_micros(),
            self.spent() - spent_before,
            self.row,
        );
        outcome
    }

    fn advance_checked(&mut self, portfolio: &Portfolio<S>) -> Checked<Outcome<S>> {
        if let Some(twin) = self.proved_twin.take() {
            return Ok(self.imitate(&twin, portfolio).map_or(Outcome::Failed, Outcome::Found));
        }
        if let Some(likeness) = portfolio.likeness(&self.row, &self.site, &self.stop) {
            return Ok(Outcome::Outlined(likeness));
        }
        let progress = self.advance(portfolio);
        if self.precedes_race && !matches!(progress, Progress::Found(_)) {
            // The race is paced by it, and it would otherwise be worked out under the lock on the queue.
            self.site.size();
        }
        Ok(match progress {
            Progress::Found(steps) => Outcome::Found(self.branching(steps, portfolio)?),
            Progress::Improved(steps) => Outcome::Improved(self.branching(steps, portfolio)?),
            Progress::Refuted(refutation) => match portfolio.refute(refutation)? {
                Some(verified) => Outcome::Refuted(verified),
                None if self.attempt.is_some() => Outcome::Paused,
                None => Outcome::Failed,
            },
            Progress::Waiting(request) => Outcome::Waiting(request),
            Progress::Paused => Outcome::Paused,
            Progress::Exhausted => Outcome::Exhausted,
            Progress::Failed => Outcome::Failed,
        })
    }

    fn imitate(&self, twin: &ProvedTwin<S>, portfolio: &Portfolio<S>) -> Option<Branching<S>> {
        let steps = self.row.technique.imitate(&twin.site.goal, &twin.proof, &self.site.goal)?;
        self.branching(steps, portfolio).ok().filter(|branching| branching.openings.is_empty())
    }

    fn branching(&self, steps: Vec<StepOf<S>>, portfolio: &Portfolio<S>) -> Checked<Branching<S>> {
        let inferences = Inferences::new(&self.site.goal, steps)?;
        Ok(Branching::new(inferences, &self.row, &self.site, portfolio))
    }

    fn advance(&mut self, portfolio: &Portfolio<S>) -> Progress<S::Question> {
        if !portfolio.is_wanted(&self.row, &self.site.goal) {
            return Progress::Failed;
        }
        let slice = (self.spent() / 4).clamp(SHORTEST_SLICE, LONGEST_SLICE);
        let attempt = match &mut self.attempt {
            Some(attempt) => attempt,
            None => match portfolio.start(&self.row, &self.site, &self.stop) {
                Start::Done(progress) => return progress,
                Start::Running(attempt) => self.attempt.insert(attempt),
            },
        };
        attempt.advance(slice, &self.stop)
    }
}
