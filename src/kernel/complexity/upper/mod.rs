//! The proof rules for upper bounds. All of them may take the rules to be well-formed.

mod call_graph;
mod chain;
mod covering;
mod finite;
mod flow;
mod growth;
mod innermost;
mod match_bounds;
mod narrowing;
mod shifting;
mod splitting;
mod tuples;
mod unused;

pub use call_graph::{CallGraph, Kept, Pruning, propagate};
pub use chain::{Chain, Line};
pub use covering::without_counting;
pub use finite::{check_finite, whole_system};
pub use flow::Flow;
pub use growth::degree_of;
pub use innermost::to_innermost;
pub use match_bounds::{MatchBounds, check_linear};
pub use narrowing::Narrowing;
pub use shifting::{Shifting, active_arguments, first_calls};
pub use splitting::Splitting;
pub use tuples::{to_dependency_tuples, to_weak_pairs, with_tuples};
pub use unused::{
    is_inapplicable, unusable_rules, without_inapplicable, without_unreachable, without_unusable,
};
