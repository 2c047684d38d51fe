//! Small questions about constraints, answered with the evidence that the kernel wants.
//!
//! A search asks thousands of these, each in microseconds. Z3 would take longer to start than most proofs take.

mod deciding;
mod products;
mod projection;
mod ratio;
mod relaxation;
mod simplex;
#[cfg(test)]
mod tests;

pub use deciding::{Finding, Values, decide, implies, is_infeasible};
pub use projection::project;
pub use ratio::Ratio;
pub use relaxation::Relaxation;
pub use simplex::{Simplex, Unknown};
