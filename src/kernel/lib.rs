//! The kernel: exact, trusted, and independent of the search.
//!
//! Each [`Question`] has a folder, and in it a file for each proof rule. The types in `theorem` have private
//! fields, so only checked steps make them, and every answer is printed from a [`Verified`].

mod cap;
mod chain;
pub mod commutation;
pub mod completion;
pub mod complexity;
mod condition;
pub mod conditional;
pub mod conditional_confluence;
pub mod conditional_equality;
pub mod confluence;
mod conversion;
mod cycles;
pub mod equality;
pub mod first_order;
pub mod guards;
pub mod infeasibility;
pub mod integers;
mod mint;
pub mod one_term;
pub mod order;
pub mod positivity;
mod premises;
pub mod probabilistic;
mod proof_rule;
pub mod properties;
mod question;
mod rejection;
mod rewriting;
mod rules;
pub mod solvability;
pub mod termination;
mod theorem;
mod unification;

pub use cap::{capped, may_join, may_reach, stays_normal};
pub use chain::{Arrow, Chain, Link};
pub use conversion::Conversion;
pub use mint::{Mint, Mints};
pub use question::{Conclusion, Holds, Proof, Question, Witness};
pub use rejection::{Checked, Condition, Culprit, Quantity, Rejection, Shortfall, Tuples};
pub use rewriting::RewriteStep;
pub use rules::{check_local_confluence, check_no_overlaps};
pub use theorem::{Inferences, Theorem, Verified};
pub use unification::{confirms_matcher, confirms_unifier};

// What the proof rules are written with.
use cap::{Cap, may_meet};
use conversion::Consequences;
use premises::{AnyGoal, Features, Premises};
use proof_rule::{ProofRule, RefutationRule, apply, refute};
use rejection::{confirm, require, require_all, worst};
use rewriting::check_sequence;
use rules::{
    MAX_JOIN_SIZE, check_confluent_overlay, check_includes, check_left_linear, check_none,
    check_same_shadows, check_strings,
};
