//! Completion modulo C and AC, on which `complete`, `equal` and a criterion for confluence build. None of it is
//! trusted.

mod ending;
mod guide;
mod known_laws;
mod paths;
mod pool;
mod run;
mod store;
mod weights;

pub use guide::Family;
pub use known_laws::{KnownLaws, sequence_for};
pub use pool::{Finished, Guidance, Pool};
