//! The techniques for termination. Each takes a goal and proposes steps; none is trusted.

mod agenda;
mod asking;
mod choices;
mod consolation;
mod decoding;
mod demands;
mod dependency_pairs;
mod increase;
mod input;
mod loops;
mod menus;
mod orientation;
mod policy;
mod portfolio;
mod prove;
mod replay;
mod schedule;
mod section;
mod selection;
mod strings;
mod technique;
mod tendencies;
mod twins;
mod weights;

pub use asking::{ask_termination, decide_and_then, prove_and_then, request_termination};
pub use increase::counting_increase;
pub use loops::{FoundLoop, ShortLoops};
pub use prove::{prove_goal, search};
pub use replay::{Admission, Replay};
pub use selection::certificate_of;
pub use strings::tile_weights;
pub use tendencies::{Tendency, tendencies};
pub use weights::rule_weights;
