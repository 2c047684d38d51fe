//! What the tree needs to know of new goals. It is worked out before the queue is locked.

use dwindle_kernel::Inferences;

use crate::{Policy, Portfolio, Row, Site};

/// A new goal, with the rows that take turns on it.
pub struct Opening<S: Policy> {
    pub site: Site<S>,
    pub first_turns: Vec<Row<S>>,
}

/// Checked steps, and an opening for each goal that they leave.
pub struct Branching<S: Policy> {
    pub inferences: Inferences<S::Question>,
    pub openings: Vec<Opening<S>>,
}

impl<S: Policy> Opening<S> {
    pub fn new(site: Site<S>, portfolio: &Portfolio<S>) -> Self {
        Self { first_turns: portfolio.first_turns(&site), site }
    }
}

impl<S: Policy> Branching<S> {
    /// For the steps that `row` has made from the goal at `origin`.
    pub fn new(
        inferences: Inferences<S::Question>,
        row: &Row<S>,
        origin: &Site<S>,
        portfolio: &Portfolio<S>,
    ) -> Self {
        let detours = origin.detours + usize::from(row.detour_from(&origin.goal).is_some());
        let mut openings = Vec::new();
        for goal in inferences.open_goals() {
            let mut lineage = origin.lineage.clone();
            S::hand_down(row, &mut lineage);
            row.technique.hand_down(&origin.goal, &mut lineage);
            openings.push(Opening::new(Site::new(goal.clone(), detours, lineage), portfolio));
        }
        Self { inferences, openings }
    }
}
