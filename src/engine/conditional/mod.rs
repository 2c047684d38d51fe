//! Rewriting with conditions, within bounds.
//!
//! The variables of a term count as constants. Each step that is found comes with the instances that the kernel
//! wants for it. That there is no further step is said only if no bound has cut the search short.

mod fixed_point;
mod found;
mod greedy;
mod reach;
mod rewriter;
mod solving;
mod strategies;
mod table;

pub use found::{Contraction, Found, Trial};
pub use reach::Reach;
pub use rewriter::Rewriter;
pub use strategies::{Choice, Chosen};
