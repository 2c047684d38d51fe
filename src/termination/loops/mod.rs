//! Non-termination: ill-formed rules, loops, patterns that embed themselves, and regular languages.

mod automata;
mod conditions;
mod disagreement;
mod encoded;
mod first_look;
mod ill_formed;
mod instances;
mod narrowing;
mod powers;
mod recurrence;
mod replay;
mod semi_unification;
mod short;
mod unfolding;

pub use automata::Automata;
pub use conditions::ConditionalLoops;
pub use encoded::EncodedLoops;
pub use first_look::FirstLook;
pub use ill_formed::IllFormedRules;
pub use instances::InstanceLoops;
pub use narrowing::NarrowWholeTerms;
pub use powers::TermPatterns;
pub use recurrence::Recurrence;
pub use replay::replay_loop;
pub use short::{FoundLoop, ShortLoops};
pub use unfolding::{Ranking, Reach, Unfolding};
