//! The side condition of both calculi of patterns: a deduction fits its premises.

use crate::{Checked, Condition, Culprit, Rejection, require};

#[cfg_attr(debug_assertions, track_caller)]
pub fn require_fit(holds: bool) -> Checked {
    require(holds, Condition::BadDeduction, Culprit::Step)
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn misfit() -> Rejection {
    Rejection::of_step(Condition::BadDeduction)
}
