//! Reductions and orders by hand.

pub mod comparisons;
mod congruence;
mod reductions;
mod values;
