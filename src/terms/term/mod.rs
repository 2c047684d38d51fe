//! Symbols, terms and rules, and the operations of first-order rewriting on them.

mod critical;
mod index;
mod interruption;
mod names;
mod narrowing;
mod normaliser;
mod parallel_critical;
mod reachable;
mod reducts;
mod rule;
mod rule_set;
mod sieve;
mod stack;
mod substitution;
mod symbol;
mod tree;

pub use critical::{Overlap, critical_pairs, overlaps};
pub use index::Index;
pub use interruption::{checkpoint, interruptible};
pub use names::{Fixity, Names};
pub use narrowing::NarrowingStep;
pub use normaliser::Normaliser;
pub use parallel_critical::{ParallelOverlap, parallel_overlaps};
pub use reachable::reachable;
pub use reducts::Reducts;
pub use rule::Rule;
pub use rule_set::RuleSet;
pub use stack::{deep_thread, with_deep_stack};
pub use substitution::Substitution;
pub use symbol::{Name, Symbol};
pub use tree::{Position, Term, Var};

/// A map that iterates in insertion order, so that no result depends on how names hash.
pub type Map<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
/// A set that iterates in insertion order.
pub type Set<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

pub const MAX_ARITY: usize = 10_000;
