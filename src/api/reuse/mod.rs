//! Stored proofs for rules that have changed since: to check them, and to let them lead a search.
//!
//! What comes of it passes the kernel, for the rules as they are now.

mod changes;
mod checking;
mod hint;
mod refutations;

pub use changes::other_rules;
pub use checking::{judge_changed, judge_changed_guards};
pub use hint::{search_guards_with_hint, search_with_hint};
pub use refutations::{carry_disproof, carry_guarded_disproof};
