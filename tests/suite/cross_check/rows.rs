//! Runs a part of a schedule, for the questions whose methods a user cannot choose.

use std::fmt;
use std::num::NonZero;
use std::sync::Arc;
use std::time::Instant;

use dwindle_engine::{Descriptor, Options, Portfolio, Role, Row, Start, Task, Technique, Turn, Work};
use dwindle_kernel::{Question, Verified};
use dwindle_syntax::{Source, read_problem};
use dwindle_terms::Problem;
use fastrand::Rng;
use itertools::Itertools;

use super::rules::System;
use super::trial::TIMEOUT;

/// The rows that wait longer repeat earlier ones with budgets that no case has.
const MAX_DELAY: Work = 150_000;

/// The problem as the searches take it.
pub fn inner_problem(system: &System) -> Problem {
    let source = Source::decode("case", system.to_string().as_bytes());
    read_problem(&source, None).unwrap_or_else(|error| panic!("{error}")).problem
}

pub fn name_of<Q: Question>(row: &Row<Q>) -> &'static str {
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
    pub fn random<Q: Question>(schedule: &[Row<Q>], random: &mut Rng) -> Self {
        let names: Vec<_> = schedule.iter().map(name_of).unique().collect();
        let method = names[random.usize(..names.len())];
        let share = random.u8(1..10);
        // The rows that take turns simplify, and little is proved without them.
        let share_of = |row: &Row<Q>| if name_of(row) == method || !row.turn.is_race() { 8 } else { share };
        Self { method, is_kept: schedule.iter().map(|row| random.u8(..10) < share_of(row)).collect() }
    }

    /// The rows of these `methods`, of which the first is under test, and most of those that take turns.
    pub fn named<Q: Question>(schedule: &[Row<Q>], methods: &[&str], random: &mut Rng) -> Self {
        let row_of = |name: &&str| schedule.iter().find(|row| name_of(row) == *name);
        let named: Vec<_> = methods.iter().map(|name| name_of(row_of(name).expect(name))).collect();
        let is_kept =
            |row: &Row<Q>| (named.contains(&name_of(row)) || !row.turn.is_race()) && random.u8(..10) < 9;
        Self { method: named[0], is_kept: schedule.iter().map(is_kept).collect() }
    }

    pub fn mutant(&self, random: &mut Rng) -> Self {
        let is_kept = self.is_kept.iter().map(|is_kept| is_kept ^ (random.u8(..20) == 0));
        Self { is_kept: is_kept.collect(), ..*self }
    }

    /// With the rows that are `needed` in any case. The method's own start first.
    pub fn rows<Q: Question>(&self, schedule: Vec<Row<Q>>, needed: &[&str]) -> Vec<Row<Q>> {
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

pub fn is_early<Q: Question>(row: &Row<Q>) -> bool {
    !matches!(row.turn, Turn::Race { delay, .. } if delay > MAX_DELAY)
}

pub fn search<Q: Question>(subject: &Q::Subject, rows: Vec<Row<Q>>, budget: Work) -> Option<Verified<Q>> {
    let options =
        Options { work: Some(budget), threads: NonZero::new(1), uncertified: true, ..Options::default() };
    Portfolio::new(subject, rows, &options).decide(Instant::now() + TIMEOUT).ok()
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
