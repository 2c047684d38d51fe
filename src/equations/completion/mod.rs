//! Knuth-Bendix completion, on which the searches for equality and for solutions build too. None of it is trusted.

mod basis;
mod branch;
mod by_order;
mod completer;
mod history;
mod knuth_bendix;
mod maximal;
mod modulo;
mod round;
mod schedule;

pub(crate) use basis::MAX_TENTATIVE_STEPS;
pub(crate) use completer::Completer;
pub use history::History;
pub use schedule::{search, search_ordered};
