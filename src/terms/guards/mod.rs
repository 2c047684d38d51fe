//! Rules with guards: terms that have integers and Booleans beside their other symbols.

mod builtins;
mod evaluation;
mod system;

pub use builtins::{Builtin, Builtins, numeral};
pub use evaluation::{Unknown, Value};
pub use system::{ConstrainedRule, ConstrainedSystem, Flaw};
