//! Proofs and batch results for people to read.
//!
//! The wording of each question adds to a [`page::Page`], which becomes a [`Document`]. Only `print` knows
//! what text, HTML and LaTeX look like.

mod blame;
mod certifiable;
mod conditional;
mod conditional_confluence;
mod conditional_equality;
mod conditions;
mod diagnosis;
mod document;
mod equational;
mod frames;
mod goals;
mod guards;
pub mod html;
mod identity;
mod inequalities;
mod infeasibility;
mod integers;
mod lectures;
mod nontermination;
mod one_term;
mod overview;
mod page;
mod preface;
mod print;
mod quantitative;
mod reading;
mod reduction;
mod rejection;
mod rules;
mod termination;
mod unanswered;
mod values;
mod variables;
mod verdict;
mod worded;

pub use blame::Blame;
pub use certifiable::Certifiable;
pub use diagnosis::{DiagnosedGroup, DiagnosedLoop, Refuted, diagnosis};
pub use document::{Document, Phrase};
pub use equational::inference_lines;
pub use frames::{Frame, Frames};
pub use guards::remaining_callers;
pub use html::STYLE_SHEET;
pub use identity::{Roster, RuleUse, open_groups};
pub use inequalities::{blamed_stage, inequalities, rejected_stage};
pub use integers::{blamed_annotations, rejected_annotations, rejected_transition, remaining_loops};
pub use lectures::{Comparison, Measure, comparison, comparison_of_values, gap_in_words, lesson};
pub use lectures::{
    analysis, conditional_analysis, conditional_summary, derivation, ruling, summary, unfinished_analysis,
};
pub use nontermination::rounds;
pub use one_term::{Chart, dot, reduction_graph};
pub use preface::{Preface, variables_in_words};
pub use print::Style;
pub use reading::{first_interpretation, reading, rule_as_text};
pub use reduction::{Trace, Tracer};
pub use rejection::{rejection_for, rejection_in_words};
pub use termination::{
    GradeLine, elementary_functions, grade_sheet, order_definition, ordinal_functions, tagged_functions,
};
pub use unanswered::reason_in_words;
pub use values::Valuer;
pub use verdict::{Depth, declined, one_element, unanswered, verdict};
pub use worded::Worded;
