//! Rules with guards: terms that have integers and Booleans beside their other symbols.

mod builtins;
mod system;

pub use builtins::{Builtin, Builtins, numeral};
pub use system::{ConstrainedRule, ConstrainedSystem, Flaw};
