//! The search for rules with guards. It prepares integer programs and ordinary rules, and asks about those.

mod booleans;
mod chains;
mod cuts;
mod layers;
mod ordinary;
mod pruning;
mod schedule;
mod subject;
mod summaries;

pub use schedule::{schedule, search};
