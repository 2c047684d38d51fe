//! Runs a part of a schedule, for the questions whose methods a user cannot choose.

use std::fmt;
use std::num::NonZero;
use std::sync::Arc;
use std::time::Instant;

use dwindle_engine::{
    Descriptor, Options, Policy, Portfolio, Role, Row, Setting, Start, Task, Technique, Turn, Work,
};
use dwindle_kernel::{Question, Verified};
use dwindle_syntax::{Source, read_problem};
use dwindle_terms::Problem;
use fastrand::Rng;
use itertools::Itertools;

use super::trial::TIMEOUT;

/// The rows that wait longer repeat earlier ones with budgets that no case has.
const MAX_DELAY: Work = 150_000;

const HELPING_ROWS: usize = 6;

/// The problem as the searches take it.
pub fn inner_problem(subject: &impl fmt::Display) -> Problem {
    let source = Source::decode("case", subject.to_string().as_bytes());
    read_problem(&source, None).unwrap_or_else(|error| panic!("{error}")).problem
}

/// A setting whose techniques have names in words.
pub trait Named: Setting<Name = &'static str> {}

impl<S: Setting<Name = &'static str>> Named for S {}

pub fn name_of<S: Named>(row: &Row<S>) -> &'static str {
    row.descriptor.name().unwrap_or_default()
}

/// The rows of one method, and some others that finish what it leaves.
#[derive(Clone)]
pub struct Selection {
    pub method: &'static str,
    /// For each row of the schedule.
    is_kept: Vec<bool>,
}

impl Selection {
    pub fn random<S: Named>(schedule: &[Row<S>], random: &mut Rng) -> Self {
        let names: Vec<_> = schedule.iter().map(name_of).unique().collect();
        let method = names[random.usize(..names.len())];
        let share = random.u8(1..10);
        // The rows that take turns simplify, and little is proved without them.
        let share_of = |row: &Row<S>| if name_of(row) == method || !row.turn.is_race() { 8 } else { share };
        Self { method, is_kept: schedule.iter().map(|row| random.u8(..10) < share_of(row)).collect() }
    }

    /// Most rows of the first of these `methods`, the first rows of the others, and most of those that take turns.
    pub fn named<S: Named>(schedule: &[Row<S>], methods: &[&str], random: &mut Rng) -> Self {
        let row_of = |name: &&str| schedule.iter().find(|row| name_of(row) == *name);
        let named: Vec<_> = methods.iter().map(|name| name_of(row_of(name).expect(name))).collect();
        let is_kept = |(index, row): (usize, &Row<S>)| {
            let earlier = schedule[..index].iter().filter(|other| name_of(other) == name_of(row)).count();
            // The later rows of a helper are stronger, and would leave nothing to the method under test.
            let is_helper = named.contains(&name_of(row)) && earlier < HELPING_ROWS;
            (name_of(row) == named[0] || is_helper || !row.turn.is_race()) && random.u8(..20) > 0
        };
        Self { method: named[0], is_kept: schedule.iter().enumerate().map(is_kept).collect() }
    }

    pub fn mutant(&self, random: &mut Rng) -> Self {
        let is_kept = self.is_kept.iter().map(|is_kept| is_kept ^ (random.u8(..20) == 0));
        Self { is_kept: is_kept.collect(), ..*self }
    }

    /// With the rows that are `needed` in any case. The method's own start first.
    pub fn rows<S: Named>(&self, schedule: Vec<Row<S>>, needed: &[&str]) -> Vec<Row<S>> {
        let mut rows = Vec::new();
        for (mut row, is_kept) in schedule.into_iter().zip(&self.is_kept) {
            if (*is_kept || needed.contains(&name_of(&row))) && is_early(&row) {
                if let (true, Turn::Race { delay, .. }) = (name_of(&row) == self.method, &mut row.turn) {
                    *delay /= 100;
                }
                rows.push(row);
            }
        }
        rows
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kept = self.is_kept.iter().positions(|is_kept| *is_kept);
        write!(f, "{}, among the rows {} of the schedule", self.method, kept.format(" "))
    }
}

pub fn is_early<S: Named>(row: &Row<S>) -> bool {
    !matches!(row.turn, Turn::Race { delay, .. } if delay > MAX_DELAY)
}

pub fn options(budget: Work) -> Options {
    Options { work: Some(budget), threads: NonZero::new(1), uncertified: true, ..Options::default() }
}

pub fn decide<S: Policy>(portfolio: Portfolio<S>) -> Option<Verified<S::Question>> {
    portfolio.decide(Instant::now() + TIMEOUT).ok()
}

pub fn search<Q: Question>(subject: &Q::Subject, rows: Vec<Row<Q>>, budget: Work) -> Option<Verified<Q>> {
    decide(Portfolio::new(subject, rows, &options(budget)))
}

/// The row, but only for the goals that it `admits`.
pub fn confined<Q: Question>(
    row: &Row<Q>,
    admits: impl Fn(&Q::Goal) -> bool + Send + Sync + 'static,
) -> Row<Q> {
    row.with(Arc::new(Confined { technique: row.technique.clone(), admits: Box::new(admits) }))
}

type Admission<Goal> = Box<dyn Fn(&Goal) -> bool + Send + Sync>;

struct Confined<Q: Question> {
    technique: Arc<dyn Technique<Q>>,
    admits: Admission<Q::Goal>,
}

impl<Q: Question> Technique<Q> for Confined<Q> {
    fn descriptor(&self) -> Descriptor {
        self.technique.descriptor()
    }

    fn start(&self, task: Task<Q>) -> Option<Start<Q>> {
        self.technique.start(task)
    }

    fn suits(&self, goal: &Q::Goal) -> bool {
        (self.admits)(goal) && self.technique.suits(goal)
    }

    fn is_wanted(&self, goal: &Q::Goal, best: &Q::Conclusion) -> bool {
        self.technique.is_wanted(goal, best)
    }

    fn role(&self, goal: &Q::Goal) -> Role {
        self.technique.role(goal)
    }

    fn overhead(&self, goal: &Q::Goal) -> Work {
        self.technique.overhead(goal)
    }
}

impl<Q: Question> fmt::Debug for Confined<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.technique.fmt(f)
    }
}
