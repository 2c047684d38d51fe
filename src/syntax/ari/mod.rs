//! ARI, the S-expression format of the competition.

mod expression;
mod outcomes;
mod read;
mod sorts;
mod write;

pub use expression::{Content, Expression, next_form};
pub use read::read;
pub use write::{check_quotable, quoted, write};

/// ARI has no place for a strategy, so `convert` keeps it in a comment that only Dwindle reads.
pub const STRATEGY_COMMENT: &str = "; @strategy ";
