//! The question whether equations have a complete system: terminating and confluent rules that make the same terms
//! equal. It has no refutation.

mod complete_system;
mod ground_complete;
mod modulo;
mod total_order;

use std::convert::Infallible;

pub use complete_system::CompleteSystem;
pub use ground_complete::GroundComplete;
pub use modulo::MAX_EFFORT;
pub use total_order::{Family, TotalOrder};

use super::question::OneStep;
use dwindle_terms::RuleSet;

#[derive(Clone, Debug)]
pub struct Completion;

impl OneStep for Completion {
    type Subject = RuleSet;
    type Yes = CompleteSystem;
    type No = Infallible;
}

/// The same for ground terms, where equations may be left.
#[derive(Clone, Debug)]
pub struct OrderedCompletion;

impl OneStep for OrderedCompletion {
    type Subject = RuleSet;
    type Yes = GroundComplete;
    type No = Infallible;
}
