//! Non-termination as a formula of the first-order theory, whose terms have no sorts and whose steps no strategy.

use crate::kernel::first_order::{Property, check_property};
use crate::kernel::rejection::{Checked, Condition, Culprit, require};
use crate::problem::{RegimeKind, System};

pub(super) const REGIMES: &[RegimeKind] = &[RegimeKind::Plain];

pub(super) fn check(system: &System) -> Checked {
    require(system.strategy_rules.is_empty(), Condition::HasStrategy, Culprit::Step)?;
    require(system.runs.sorts.is_none(), Condition::IllSorted, Culprit::Step)?;
    check_property(&system.strict, Property::Termination, false)
}
