//! What is asked about the rules. A file may state it, and a category or an option may add to it.

use super::{Runs, StartTerms};
use crate::Rule;

#[derive(Clone, Debug, Default)]
pub struct Query {
    pub objective: Objective,
    /// Those whose infeasibility is the objective.
    pub conditions: Vec<Rule>,
    pub strategy: Strategy,
    /// Whether a rule applies only where no earlier one does.
    pub first_match: bool,
    pub start: StatedStart,
    pub runs: Runs,
    /// Whether the attempts to fulfil conditions count for any type of them.
    pub is_operational: bool,
    /// Whether the goal is decreasingness, in the place of termination.
    pub asks_for_decrease: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Objective {
    #[default]
    Termination,
    CycleTermination,
    Complexity,
    Probabilistic,
    Confluence,
    Infeasibility,
    /// The file has two systems, and each rule says which it belongs to.
    Commutation,
}

/// Where in a term a step is allowed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// At any redex.
    #[default]
    Full,
    /// At a redex that has none below it.
    Innermost,
    /// At a redex that has none above it.
    Outermost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum StatedStart {
    #[default]
    Nothing,
    Terms(StartTerms),
    Other,
}

impl Strategy {
    pub const NAMES: [(&str, Self); 3] =
        [("full", Self::Full), ("innermost", Self::Innermost), ("outermost", Self::Outermost)];
}
