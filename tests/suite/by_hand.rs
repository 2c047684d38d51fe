//! Reductions and orders by hand.

mod reductions;
