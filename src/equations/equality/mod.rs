//! The techniques for the word problem: whether equations make two terms equal. None is trusted.

mod by_completion;
mod by_confluence;
mod congruence;
mod direct;
pub(crate) mod inlining;
mod models;
mod modulo;
mod ordered;
mod schedule;

pub use schedule::search;
