//! The table of questions, and a file for each that asks it and judges its witnesses.

mod analysis;
mod bounds;
mod bounds_witness;
mod comparison;
mod completion;
mod conditional_confluence;
mod conditional_witness;
mod confluence;
mod diagnosis;
mod equational;
mod graph;
mod guards;
mod infeasibility;
mod integers;
mod one_term;
mod ordered;
mod ruling;
mod satisfiability;
mod table;
mod termination;
mod word_problem;

pub use analysis::{Analysis, analyse};
pub use bounds::{ComplexityOutcome, complexity};
pub use comparison::compare;
pub use completion::{CompletionOutcome, complete};
pub use confluence::{ConfluenceOutcome, confluence};
pub use diagnosis::diagnose;
pub use graph::graph;
pub use infeasibility::{InfeasibilityOutcome, infeasible};
pub use one_term::{prove_from, reach};
pub use ordered::{OrderedOutcome, complete_ordered};
pub use ruling::{Ruling, decide, match_terms, unify};
pub(super) use table::judge_for;
pub use termination::prove;
pub use word_problem::{EqualityOutcome, SolvingOutcome, equal, solve};
