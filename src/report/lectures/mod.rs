//! Formulas, the analysis of a system, and unification.

mod analysis;
mod comparison;
mod conditional;
mod congruence;
mod formulas;
mod reductions;
mod unification;

pub use analysis::{analysis, summary, unfinished_analysis};
pub use comparison::{Comparison, Measure, comparison, comparison_of_values};
pub use conditional::{conditional_analysis, conditional_summary};
pub use formulas::{ruling, show_formula, show_witness};
pub use reductions::{gap_in_words, lesson};
pub use unification::derivation;
