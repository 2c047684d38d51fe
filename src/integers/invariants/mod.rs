//! Invariants by abstract interpretation. A proof gets only those that its steps rest on.

mod analysis;
mod cases;
mod image;
mod join;
mod needs;
mod order;

use std::sync::Mutex;

use dwindle_engine::{lock, spend, without_rest};
use dwindle_kernel::integers::{Goal, Tactic};
use dwindle_terms::integers::{Location, Transition};

use crate::justify::Draft;
use analysis::Analysis;
pub use analysis::Precision;
pub use image::image;
pub use join::{join, lean};
use needs::Needs;

/// The analyses of one program. They are shared by all attempts, and go only as far as one has asked.
#[derive(Default)]
pub struct Knowledge {
    intervals: Mutex<Option<Analysis>>,
    convex: Mutex<Option<Analysis>>,
    by_cases: Mutex<Option<Analysis>>,
}

impl Knowledge {
    /// Lets `reader` see the analysis once it is complete up to the locations of the `goal`.
    fn read<T>(&self, goal: &Goal, precision: Precision, reader: impl FnOnce(&Analysis) -> T) -> T {
        let shared = match precision {
            Precision::Intervals => &self.intervals,
            Precision::Convex => &self.convex,
            Precision::ByCases => &self.by_cases,
        };
        let new = || Analysis::new(goal.program(), precision);
        let horizon = without_rest(|| lock(shared).get_or_insert_with(new).horizon(goal));
        while without_rest(|| lock(shared).as_mut().is_some_and(|analysis| analysis.advance_up_to(horizon))) {
            spend(1);
        }
        without_rest(|| reader(lock(shared).as_ref().expect("it has been made")))
    }

    /// The open transitions, each with all that is known at its source. The `precision` has no cases.
    pub fn strengthened(&self, goal: &Goal, precision: Precision) -> Vec<Transition> {
        self.read(goal, precision, |analysis| {
            let with_facts =
                |open: &Transition| open.restricted(analysis.cells(open.source())[0].iter().cloned());
            goal.open().iter().map(with_facts).collect()
        })
    }

    /// Applies a `tactic` that holds for the strengthened transitions, after the invariants that it needs.
    pub fn apply(&self, draft: Draft, tactic: Tactic, precision: Precision) -> Option<Draft> {
        let goal = draft.goal()?;
        let (obligations, _) = tactic.outcome(goal).ok()?;
        let invariants = self.read(goal, precision, |analysis| {
            let mut needs = Needs::new(analysis);
            obligations.iter().try_for_each(|obligation| needs.support(obligation))?;
            needs.into_invariants()
        })?;
        if invariants.cells.is_empty() { draft } else { draft.then(Tactic::Invariants(invariants))? }
            .then(tactic)
    }

    /// Adds all that is known at the locations of the first goal.
    pub fn assume_all(&self, draft: Draft, precision: Precision) -> Option<Draft> {
        self.assume_all_at(draft.goal()?.locations(), draft, precision)
    }

    /// The same for those of them that lie on cycles, which are the `locations`.
    pub fn assume_all_at(
        &self,
        locations: impl IntoIterator<Item = Location>,
        draft: Draft,
        precision: Precision,
    ) -> Option<Draft> {
        let goal = draft.goal()?;
        let invariants = self.read(goal, precision, |analysis| {
            let mut needs = Needs::new(analysis);
            locations.into_iter().for_each(|location| needs.all_at(location));
            needs.into_invariants()
        })?;
        if invariants.cells.is_empty() { Some(draft) } else { draft.then(Tactic::Invariants(invariants)) }
    }
}
