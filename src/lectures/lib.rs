//! What lectures do by hand: rewriting under a strategy, unification, and telling the classes of rules apart.

pub mod analysis;
pub mod calculation;
mod evaluation;
mod guided;
pub mod reductions;

pub use evaluation::{Evaluation, Stepping};
pub use guided::{Chooser, Guided, Starter};
