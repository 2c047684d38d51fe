//! The search for rules with guards. It only prepares integer programs, and asks about those.

mod booleans;
mod schedule;
mod summaries;

pub use schedule::search;
