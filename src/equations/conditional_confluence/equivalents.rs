//! The goals that have the reducts of the subject. What refutes one of them refutes the subject.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dwindle_engine::Progress;
use dwindle_kernel::conditional_confluence::{Change, ConditionalConfluence, Evidence, Refutation, Step};
use dwindle_terms::ConditionalSystem;

/// Each goal with the changes that lead to it.
type Known = Vec<(ConditionalSystem, Vec<Change>)>;

#[derive(Clone)]
pub struct Equivalents(Arc<Mutex<Known>>);

impl Equivalents {
    pub fn of(subject: &ConditionalSystem) -> Self {
        Self(Arc::new(Mutex::new(vec![(subject.clone(), Vec::new())])))
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn changes_to(&self, goal: &ConditionalSystem) -> Option<Vec<Change>> {
        self.known().iter().find(|(known, _)| known == goal).map(|(_, changes)| changes.clone())
    }

    pub fn contains(&self, goal: &ConditionalSystem) -> bool {
        self.known().iter().any(|(known, _)| known == goal)
    }

    /// The steps for `changes` that lead from a `goal` to the `result`.
    pub fn changed(
        &self,
        goal: &ConditionalSystem,
        changes: Vec<Change>,
        result: ConditionalSystem,
    ) -> Progress<ConditionalConfluence> {
        if changes.is_empty() {
            return Progress::Failed;
        }
        if let Some(earlier) = self.changes_to(goal) {
            self.known().push((result, [earlier, changes.clone()].concat()));
        }
        Progress::Found(changes.into_iter().map(Step::Change).collect())
    }

    pub fn refuted(&self, goal: &ConditionalSystem, evidence: Evidence) -> Progress<ConditionalConfluence> {
        match self.changes_to(goal) {
            Some(changes) => Progress::Refuted(Refutation { changes, evidence }),
            None => Progress::Failed,
        }
    }
}

impl fmt::Debug for Equivalents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
