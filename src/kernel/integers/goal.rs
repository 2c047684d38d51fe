//! What is left to prove of an integer program.

use std::sync::Arc;

use dwindle_terms::Set;
use dwindle_terms::integers::{Location, Polynomial, Program, Transition};

use crate::{AnyGoal, Checked, Condition, Culprit, Features, require};

/// A step may not leave more transitions than this, unless the goal had as many.
const MAX_TRANSITIONS: usize = 50_000;

/// Says that the open transitions have no infinite run whose states the program can all reach from its entry.
///
/// The open transitions are between locations of the program, or cases of them, and fit their arities. Only
/// [`Goal::of`] and the proof rules make them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Goal {
    program: Arc<Program>,
    open: Arc<[Transition]>,
}

impl Goal {
    /// That the program terminates.
    pub fn of(program: &Arc<Program>) -> Self {
        Self { program: program.clone(), open: program.transitions().into() }
    }

    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    pub fn open(&self) -> &[Transition] {
        &self.open
    }

    /// Those of the open transitions.
    pub fn locations(&self) -> Set<Location> {
        self.open.iter().flat_map(|transition| [transition.source(), transition.target()]).collect()
    }

    pub(super) fn with_open(&self, open: impl IntoIterator<Item = Transition>) -> Self {
        Self { program: self.program.clone(), open: open.into_iter().collect() }
    }

    pub(super) fn linearised(&self) -> Self {
        let open = self.open.iter().map(Transition::linearised).collect();
        Self { program: Arc::new(self.program.linearised()), open }
    }

    /// The goal without the open transitions in these places.
    pub(super) fn without(&self, places: &Set<usize>) -> Self {
        let kept = self.open.iter().enumerate().filter(|(place, _)| !places.contains(place));
        self.with_open(kept.map(|(_, transition)| transition.clone()))
    }

    pub(super) fn check_places(&self, places: &Set<usize>) -> Checked {
        require(
            places.iter().all(|place| *place < self.open.len()),
            Condition::NoSuchTransition,
            Culprit::Step,
        )
    }

    /// Checks that the polynomials speak only of the arguments of the location.
    pub(super) fn check_scope<'a>(
        &self,
        location: Location,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Checked {
        let arity = self.program.arity(location);
        let fits = arity.is_some_and(|arity| polynomials.into_iter().all(|value| value.is_over(arity)));
        require(fits, Condition::OutOfScope, Culprit::Step)
    }

    pub(super) fn check_growth(&self, transitions: usize) -> Checked {
        require(transitions <= MAX_TRANSITIONS.max(self.open.len()), Condition::TooLarge, Culprit::Step)
    }
}

/// Programs have no strategies or regimes.
impl AnyGoal for Goal {
    type Subgoal = Goal;

    fn features(&self) -> Features {
        Features::of([])
    }
}
