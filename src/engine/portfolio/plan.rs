//! A schedule at work on one subject.

use dwindle_kernel::{Checked, Condition, Question, Rejection, Theorem, Verified};

use super::policy::Policy;
use super::row::{Row, Turn};
use super::setting::{ConclusionOf, GoalOf, RefutationOf, Site, SubjectOf};
use super::shared::Shared;
use super::technique::{Likeness, Task};
use super::unanswered::Undecided;
use crate::{Options, Pace, Progress, Start, Stop, Work};

/// A row for the first goal that starts `after` the search has had so much work, whatever has become of that goal.
/// It makes no steps, and leaves what it learns in the context.
pub struct Aside<S: Policy> {
    pub after: Work,
    pub row: Row<S>,
}

pub struct Portfolio<S: Policy> {
    pub(crate) subject: SubjectOf<S>,
    /// Where the search starts: at the subject's first goal, unless it is asked to prove another.
    pub(crate) goal: GoalOf<S>,
    pub(crate) options: Options,
    pub(crate) is_apart: bool,
    pub(crate) aside: Option<Aside<S>>,
    context: S::Context,
    rows: Vec<Row<S>>,
    reason: Shared<Undecided>,
    best: Shared<ConclusionOf<S>>,
    /// The proof of `best`, until it is passed on.
    pub(super) news: Shared<Verified<S::Question>>,
    /// The best so far for a `goal` that is not the subject's.
    pub(crate) theorem: Shared<Theorem<S::Question>>,
}

impl<Q: Question> Portfolio<Q> {
    /// Leaves out the rows whose steps the user would not take.
    pub fn new(subject: &Q::Subject, mut rows: Vec<Row<Q>>, options: &Options) -> Self {
        rows.retain(|row| row.is_accepted(options));
        Self::within((), subject, rows, options)
    }
}

impl<S: Policy> Portfolio<S> {
    /// Runs all the `rows`.
    pub fn within(context: S::Context, subject: &SubjectOf<S>, rows: Vec<Row<S>>, options: &Options) -> Self {
        let (reason, best, news, theorem) = Default::default();
        let goal = S::Question::first_goal(subject);
        let (subject, options) = (subject.clone(), options.clone());
        Self {
            subject,
            goal,
            options,
            is_apart: false,
            aside: None,
            context,
            rows,
            reason,
            best,
            news,
            theorem,
        }
    }

    /// For a question that an attempt asks: it gets up to half of all work, however many other goals are open.
    pub fn apart(self) -> Self {
        Self { is_apart: true, ..self }
    }

    pub fn beside(self, aside: Option<Aside<S>>) -> Self {
        Self { aside, ..self }
    }

    /// The rows that a new goal gets one after another, before the race.
    pub(crate) fn first_turns(&self, site: &Site<S>) -> Vec<Row<S>> {
        let first = self.rows.iter().filter(|row| !row.turn.is_race());
        first.filter(|row| suits(row, site)).cloned().collect()
    }

    /// The rows for the race, but for those that would repeat a first turn.
    pub(crate) fn racers(&self, site: &Site<S>) -> Vec<(Row<S>, Pace)> {
        let suitable = self.rows.iter().filter(|row| suits(row, site));
        let (racing, first): (Vec<_>, Vec<_>) = suitable.partition(|row| row.turn.is_race());
        let mut racers = Vec::new();
        for row in racing {
            if let Turn::Race { delay, restraint } = row.turn
                && !first.iter().any(|earlier| earlier.runs(&*row.technique))
            {
                let delay = delay / S::haste(row, &site.lineage);
                let handicap = delay * site.size() as Work + row.technique.overhead(&site.goal);
                racers.push((row.clone(), Pace { handicap, restraint }));
            }
        }
        racers
    }

    pub(crate) fn start(&self, row: &Row<S>, site: &Site<S>, stop: &Stop) -> Start<S::Question> {
        row.technique.start(self.task(site, stop)).unwrap_or(Start::Done(Progress::Failed))
    }

    pub(crate) fn likeness(&self, row: &Row<S>, site: &Site<S>, stop: &Stop) -> Option<Likeness> {
        row.technique.likeness(self.task(site, stop))
    }

    fn task<'a>(&'a self, Site { goal, lineage, .. }: &'a Site<S>, stop: &'a Stop) -> Task<'a, S> {
        let Self { context, options, reason, best, .. } = self;
        Task { goal, lineage, context, options, stop, reason, best }
    }

    /// Is told each better proof for the subject.
    pub(crate) fn note_best(&self, best: &Verified<S::Question>) {
        if let Some(conclusion) = best.conclusion() {
            self.best.set(conclusion.clone());
        }
        if !best.is_final() {
            self.news.set(best.clone());
        }
    }

    /// Whether the row can still improve on that.
    pub(crate) fn is_wanted(&self, row: &Row<S>, goal: &GoalOf<S>) -> bool {
        self.best.get().is_none_or(|best| row.technique.is_wanted(goal, &best))
    }

    pub(crate) fn refute(&self, refutation: RefutationOf<S>) -> Checked<Option<Verified<S::Question>>> {
        S::refute(&self.context, &self.subject, refutation)
    }

    /// Whether a rejection is no fault of the search. Its attempt has then merely failed.
    pub(crate) fn excuses(&self, rejection: &Rejection) -> bool {
        let is_excused = S::MAY_OVERTAX_CHECKER && rejection.condition == Condition::TooLarge;
        if is_excused {
            self.reason.set(Undecided::TooLarge(Box::new(rejection.clone())));
        }
        is_excused
    }

    /// Why the `open` goals are left.
    pub(crate) fn reason(&self, tried: Vec<S::Name>, open: Vec<GoalOf<S>>) -> Option<Undecided> {
        self.reason.take().or_else(|| S::reason(&self.context, tried, open))
    }
}

/// The size is worked out only if the row has a limit on it.
fn suits<S: Policy>(row: &Row<S>, site: &Site<S>) -> bool {
    site.detours <= row.max_detours
        && S::admits(row, site)
        && row.technique.may_follow(&site.lineage)
        && row.technique.suits(&site.goal)
        && row.max_size.is_none_or(|max_size| site.size() <= max_size)
}
