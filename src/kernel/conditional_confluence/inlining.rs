//! An oriented condition `s == x` only names a reduct of s, if nothing else is matched against x. Then s may take the
//! place of x, and each term keeps its reducts (Sternagel and Sternagel, "Certifying confluence of quasi-decreasing
//! strongly deterministic conditional term rewrite systems", 2017).

use dwindle_terms::{ConditionType, ConditionalSystem};

use super::shape::check_type_among;
use crate::Checked;
use crate::infeasibility::{Inlining, Side};

/// That on the left side may add steps.
pub const INLINING: Inlining = Inlining { side: Side::Right };

pub(super) fn inlined(system: &ConditionalSystem) -> Checked<ConditionalSystem> {
    check_type_among(system, &[ConditionType::Oriented])?;
    let (rules, _) = INLINING.applied(system.rules());
    Ok(ConditionalSystem::new(system.kind(), rules))
}
