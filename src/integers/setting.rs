//! What the techniques for integer programs know beyond their goal.

use std::sync::Arc;

use dwindle_engine::{Policy, Role, Row, Setting, Site, Undecided};
use dwindle_kernel::integers::{Goal, IntegerTermination};

use crate::invariants::Knowledge;

#[derive(Clone)]
pub struct Programs;

/// How a goal came about.
#[derive(Clone, Default)]
pub struct Lineage {
    /// Whether its transitions have been copied for the cells of an invariant.
    pub has_cases: bool,
    pub is_unrolled: bool,
    pub splits: usize,
}

impl Setting for Programs {
    type Question = IntegerTermination;
    type Name = &'static str;
    type Traits = ();
    type Section = ();
    type Lineage = Lineage;
    type Context = Arc<Knowledge>;
}

impl Policy for Programs {
    /// The whole program gets the opening and the search for an infinite run. All else is for its components.
    fn admits(row: &Row<Self>, site: &Site<Self>) -> bool {
        let is_for_whole = row.descriptor.role == Role::Refutes || row.max_detours == 0;
        is_for_whole == (site.detours == 0)
    }

    fn size(goal: &Goal) -> usize {
        goal.open().len()
    }

    fn is_recognisable(lineage: &Lineage) -> bool {
        !lineage.has_cases && !lineage.is_unrolled && lineage.splits == 0
    }

    fn reason(_: &Arc<Knowledge>, _: Vec<&'static str>, open: Vec<Goal>) -> Option<Undecided> {
        Some(Undecided::Loops(open))
    }
}
