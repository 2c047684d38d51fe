//! The proof rules for systems.

mod closure_bounds;
mod complete_encoding;
mod dependency_pairs;
mod equality_removal;
mod flat_contexts;
mod marker_erasure;
mod match_bounds;
mod redex_marking;
mod relative_pairs;
mod replacing_pairs;
mod reversal;
mod right_ground;
mod rule_removal;
mod simple_order;
mod split;
mod stripping;
mod theory_pairs;
mod thunks;
mod uncurrying;
mod unravelling;
mod unrestricted;

pub use closure_bounds::{ClosureBounds, Epsilon, Height, Layers};
pub use complete_encoding::CompleteEncoding;
pub use dependency_pairs::{DependencyPairs, is_call};
pub use equality_removal::EqualityRemoval;
pub use flat_contexts::{FlatContexts, flat_contexts, in_contexts};
pub use marker_erasure::MarkerErasure;
pub use match_bounds::{
    Automaton, Bounds, Closure, Lifted, MatchBounds, State, Transition, check_bounds_apply,
    check_closed_automaton,
};
pub use redex_marking::RedexMarking;
pub use relative_pairs::RelativePairs;
pub use replacing_pairs::ReplacingPairs;
pub use reversal::Reversal;
pub use right_ground::RightGround;
pub use rule_removal::RuleRemoval;
pub use simple_order::SimpleOrder;
pub use split::Split;
pub use stripping::Stripping;
pub use theory_pairs::TheoryPairs;
pub use thunks::{Thunks, check_thunks_apply};
pub use uncurrying::Uncurrying;
pub use unravelling::{Unravelling, check_infeasible};
pub use unrestricted::Unrestricted;
