//! What lectures do by hand: rewriting, unification, comparing terms, and telling the classes of rules apart.

pub mod analysis;
pub mod calculation;
pub mod comparison;
pub mod congruence;
mod evaluation;
mod guided;
pub mod reductions;

pub use evaluation::{Evaluation, Stepping};
pub use guided::{Chooser, Guided, Starter, offered};
