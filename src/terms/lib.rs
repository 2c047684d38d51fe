//! What everything else is about. An answer rests on all of it.

mod algebra;
pub mod automata;
pub mod guards;
pub mod integers;
pub mod modulo;
mod problem;
mod term;

pub use algebra::*;
pub use problem::*;
pub use term::*;
