//! Integer programs: locations, and transitions between them that are guarded by polynomial constraints.

mod constraint;
mod elimination;
mod polynomial;
mod program;
mod transition;

pub use constraint::Constraint;
pub use elimination::tidy;
pub use num_bigint::BigInt;
pub use polynomial::Polynomial;
pub use program::{Header, Origin, Program};
pub use transition::{Location, Transition};
