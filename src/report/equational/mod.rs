//! Confluence, completion and word problems. Each proof rule has one function.

mod commutation;
mod completion;
mod confluence;
mod criteria;
mod critical_pairs;
mod divergence;
mod equality;
mod properties;
mod solvability;
mod wording;

pub use completion::inference_lines;
pub(super) use completion::{ground_complete, trace, unfinished};
pub(super) use confluence::separated;
pub(super) use criteria::confluent;
pub(super) use critical_pairs::list_critical_pairs;
pub(super) use wording::{MAX_LISTED, and_more, renamed};
