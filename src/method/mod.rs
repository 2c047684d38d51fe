//! The techniques. Each takes a goal and proposes steps; none is trusted.

mod dependency_pairs;
mod innermost;
mod loops;
pub mod order;
mod subterm;
mod transform;
mod uncurry;

pub use dependency_pairs::{decompose, dependency_pairs};
pub use innermost::{q_reduction, switch_to_innermost, usable_rules};
pub use loops::{Reach, Unfolding, ill_formed_rule, unfold};
pub use subterm::{size_change, subterm_criterion};
pub use transform::{Transformation, transform};
pub use uncurry::uncurry;

use crate::constraint::{Stop, Work};
use crate::proof::{Disproof, Step};

/// A search that works in slices, so that many can share the cores.
pub trait Attempt: Send {
    /// Works on for about `work`.
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress;

    /// All work so far.
    fn spent(&self) -> Work;
}

pub enum Progress {
    /// Steps in a row: each but the last leaves exactly one goal.
    Found(Vec<Step>),
    /// Shows that the original system does not terminate.
    Refuted(Disproof),
    Paused,
    /// Nothing exists within the attempt's bounds; wider ones may help.
    Exhausted,
    /// The technique does not apply, or the goal is too large for it.
    Failed,
}

impl From<Option<Step>> for Progress {
    fn from(step: Option<Step>) -> Self {
        step.map_or(Progress::Failed, |step| Progress::Found(vec![step]))
    }
}
