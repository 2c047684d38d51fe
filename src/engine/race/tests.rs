//! The engine on a question that has nothing to do with rewriting: how small a bound has a number?

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use dwindle_kernel::{Checked, Conclusion, Condition, Question, Rejection, Witness};

use super::activity::Activity;
use super::attempt::{Attempt, Progress, Start};
use super::inquiry::{Inquiry, Reply, ask};
use super::pace::SAME_PRICE;
use super::queue::{Queue, Request};
use super::workers::{Run, run};
use crate::{
    Aside, Decision, Descriptor, Ending, Options, Portfolio, Stop, Task, Technique, Watcher, Work, after,
};

#[derive(Clone, Debug)]
struct Bounding;

#[derive(Clone, Copy, Debug)]
struct Bound(u64);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Move {
    AtMost(u64),
    /// Leaves both halves, whose bounds add up.
    Halve,
}

impl Conclusion for Bound {
    fn is_final(&self) -> bool {
        self.0 == 0
    }

    fn improves_on(&self, other: &Self) -> bool {
        self.0 < other.0
    }
}

impl Question for Bounding {
    type Subject = u64;
    type Goal = u64;
    type Step = Move;
    type Conclusion = Bound;
    type Refutation = std::convert::Infallible;

    fn first_goal(number: &u64) -> u64 {
        *number
    }

    fn infer(step: &Move, number: &u64) -> Checked<Vec<u64>> {
        match step {
            Move::AtMost(bound) if number <= bound => Ok(Vec::new()),
            Move::AtMost(_) => Err(Rejection::of_step(Condition::Remains)),
            Move::Halve => Ok(vec![number / 2, number - number / 2]),
        }
    }

    fn conclude(step: &Move, premises: &[Bound]) -> Bound {
        match step {
            Move::AtMost(bound) => Bound(*bound),
            Move::Halve => Bound(premises.iter().map(|premise| premise.0).sum()),
        }
    }

    fn check_refutation(never: &Self::Refutation, _: &u64) -> Checked {
        match *never {}
    }
}

#[derive(Clone, Debug)]
enum Entry {
    Propose(Move),
    /// Never finds anything, and counts its slices.
    Spin(Arc<AtomicUsize>),
    /// Asks about the same number with these entries and this budget, and proposes what comes back.
    Ask(Vec<TableRow>, Work),
    /// The same for a question that races apart, with no budget.
    AskApart(Vec<TableRow>),
}

/// An entry for the goals that are this number, with its handicap.
type TableRow = (u64, Entry, Work);

impl Technique<Bounding> for (u64, Entry) {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless().detour(SAME_PRICE)
    }

    fn suits(&self, number: &u64) -> bool {
        *number == self.0
    }

    fn start(&self, task: Task<Bounding>) -> Option<Start<Bounding>> {
        match self.1.clone() {
            Entry::Propose(step) => Some(Start::step(step)),
            Entry::Spin(slices) => Some(Start::running(Spinning { slices, spent: 0 })),
            Entry::AskApart(rows) => {
                let (request, reply) = ask(portfolio(*task.goal, rows, task.options).apart(), Work::MAX);
                Some(Start::running(Asking { request: Some(request), reply }))
            }
            Entry::Ask(rows, budget) => {
                let (request, reply) = ask(portfolio(*task.goal, rows, task.options), budget);
                Some(Start::running(Asking { request: Some(request), reply }))
            }
        }
    }
}

fn portfolio(number: u64, rows: Vec<TableRow>, options: &Options) -> Portfolio<Bounding> {
    let rows = rows.into_iter().map(|(number, entry, handicap)| after(handicap).run((number, entry)));
    Portfolio::new(&number, rows.collect(), options)
}

struct Spinning {
    slices: Arc<AtomicUsize>,
    spent: Work,
}

impl Attempt<Bounding> for Spinning {
    fn advance(&mut self, work: Work, _: &Stop) -> Progress<Bounding> {
        self.slices.fetch_add(1, Ordering::Relaxed);
        self.spent += work;
        Progress::Paused
    }

    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        0
    }
}

struct Asking {
    request: Option<Request>,
    reply: Reply<Bounding>,
}

impl Attempt<Bounding> for Asking {
    fn advance(&mut self, _: Work, _: &Stop) -> Progress<Bounding> {
        if let Some(request) = self.request.take() {
            return Progress::Waiting(request);
        }
        match first_step(&self.reply.take().expect("the attempt is resumed after the reply")) {
            Some(step) => Progress::Found(vec![step]),
            None => Progress::Failed,
        }
    }

    fn spent(&self) -> Work {
        0
    }

    fn footprint(&self) -> usize {
        0
    }
}

fn first_step(decision: &Decision<Bounding>) -> Option<Move> {
    let Witness::Proof(proof) = decision.as_ref().ok()?.witness() else { return None };
    Some(*proof.step)
}

fn one_thread() -> Options {
    Options { threads: NonZero::new(1), memory: 1 << 20, ..Options::default() }
}

fn solve_within(options: &Options, number: u64, rows: Vec<TableRow>) -> Run<Bounding> {
    run(portfolio(number, rows, options), Instant::now() + Duration::from_secs(600), &|| {}).unwrap()
}

fn solve(number: u64, rows: Vec<TableRow>) -> Run<Bounding> {
    solve_within(&one_thread(), number, rows)
}

fn at_most(number: u64, bound: u64, handicap: Work) -> TableRow {
    (number, Entry::Propose(Move::AtMost(bound)), handicap)
}

#[test]
fn a_conclusion_improves_while_the_search_goes_on() {
    let mut rows = vec![at_most(8, 12, 0), at_most(8, 10, 1), at_most(8, 11, 2)];
    assert_eq!(first_step(&solve(8, rows.clone()).decision), Some(Move::AtMost(10)));
    rows.extend([(8, Entry::Propose(Move::Halve), 3), at_most(4, 7, 4)]);
    assert_eq!(first_step(&solve(8, rows.clone()).decision), Some(Move::AtMost(10)));
    rows.push(at_most(4, 4, 5));
    assert_eq!(first_step(&solve(8, rows).decision), Some(Move::Halve));
}

#[test]
fn a_rejected_step_is_a_fault_and_the_search_goes_on() {
    let Run { decision, faults } = solve(8, vec![at_most(8, 7, 0), at_most(8, 9, 1)]);
    assert_eq!(first_step(&decision), Some(Move::AtMost(9)));
    assert_eq!(faults.len(), 1);
}

#[test]
fn an_attempt_can_wait_on_a_question_that_waits_on_another() {
    let inner = Entry::Ask(vec![at_most(8, 9, 0)], Work::MAX);
    let outer = Entry::Ask(vec![(8, inner, 0)], Work::MAX);
    assert_eq!(first_step(&solve(8, vec![(8, outer, 0)]).decision), Some(Move::AtMost(9)));
}

#[test]
fn a_request_ends_with_its_budget() {
    let slices = Arc::<AtomicUsize>::default();
    let asking = Entry::Ask(vec![(8, Entry::Spin(slices.clone()), 0)], 7_000);
    let decision = solve(8, vec![(8, asking, 0)]).decision;
    assert_eq!(decision.unwrap_err().ending, Ending::Exhausted);
    assert_eq!(slices.load(Ordering::Relaxed), 3);
}

#[test]
fn closing_a_goal_cancels_what_it_has_asked_at_any_depth() {
    let slices = Arc::<AtomicUsize>::default();
    let inner = Entry::Ask(vec![(0, Entry::Spin(slices.clone()), 0)], Work::MAX);
    let outer = Entry::Ask(vec![(0, inner, 0)], Work::MAX);
    let rows = vec![(0, outer, 0), at_most(0, 0, 5_000)];
    // Unlike a worker, this loop goes on until the queue is empty.
    let mut queue = Queue::default();
    let inquiry = Inquiry::outermost(portfolio(0, rows, &one_thread()), &mut queue);
    while let Some(mut job) = queue.take() {
        job.run();
        queue.hand_back(job);
    }
    assert!(inquiry.is_over());
    assert_eq!(slices.load(Ordering::Relaxed), 2);
}

#[test]
fn a_search_can_be_watched_and_cancelled() {
    let cancellation = Stop::default();
    let stop = cancellation.clone();
    let watcher = Watcher::new(move |activity: Activity| {
        assert_eq!(activity.open_goals, 1);
        stop.raise();
    });
    let options = Options { cancellation, watcher: Some(watcher), ..one_thread() };
    let run = solve_within(&options, 8, vec![(8, Entry::Spin(Arc::default()), 0)]);
    assert_eq!(run.decision.unwrap_err().ending, Ending::Cancelled);
}

#[test]
fn a_search_ends_with_its_budget_even_within_a_request() {
    let slices = Arc::<AtomicUsize>::default();
    let asking = Entry::Ask(vec![(8, Entry::Spin(slices.clone()), 0)], Work::MAX);
    let run = solve_within(&Options { work: Some(7_000), ..one_thread() }, 8, vec![(8, asking, 0)]);
    assert_eq!(run.decision.unwrap_err().ending, Ending::TimedOut);
    assert_eq!(slices.load(Ordering::Relaxed), 3);
}

#[test]
fn an_aside_gets_half_of_the_work_for_its_question_and_the_reply_at_once() {
    let spinning = (0, Entry::Spin(Arc::default()), 0);
    let is_answered_within = |work| {
        let asking = Entry::AskApart(vec![spinning.clone(), at_most(0, 0, 100_000)]);
        let aside = Aside { after: 50_000, row: after(0).run((0, asking)) };
        let options = Options { work: Some(work), ..one_thread() };
        let crowded = portfolio(0, vec![spinning.clone(); 20], &options).beside(Some(aside));
        crowded.decide(Instant::now() + Duration::from_secs(600)).is_ok()
    };
    assert!(!is_answered_within(200_000));
    assert!(is_answered_within(320_000));
}
