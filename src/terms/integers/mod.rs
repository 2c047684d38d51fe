//! Integer programs: locations, and transitions between them that are guarded by polynomial constraints.

mod cases;
mod constraint;
mod elimination;
mod expression;
mod guarded;
mod lowering;
mod meaning;
mod namer;
mod operations;
mod polynomial;
mod program;
mod transition;

pub use cases::{MAX_CASES, Obstacle};
pub use constraint::Constraint;
pub use elimination::{Solution, tidy};
pub use expression::{Expression, Operator, Quantifier, Sort, Variable};
pub use guarded::{Call, Declaration, GuardedRule};
pub use lowering::WrittenProgram;
pub use num_bigint::BigInt;
pub use polynomial::Polynomial;
pub use program::{Header, Origin, Program};
pub use transition::{Location, Transition};
