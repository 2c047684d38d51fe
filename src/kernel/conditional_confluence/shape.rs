//! What several theorems ask of the form of the rules.

use dwindle_terms::{ConditionType, ConditionalSystem};

use crate::{Checked, Condition, Culprit, require, require_all, stays_normal};

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_type_among(system: &ConditionalSystem, kinds: &[ConditionType]) -> Checked {
    require(kinds.contains(&system.kind()), Condition::OtherConditionType, Culprit::Step)
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_no_variable_left_side(system: &ConditionalSystem) -> Checked {
    require_all(system.underlying().iter(), |rule| !rule.lhs.is_var(), Condition::IllFormed)
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_bound_in_order(system: &ConditionalSystem) -> Checked {
    for own in system.rules() {
        require(own.is_deterministic(), Condition::UnboundVariable, &own.rule)?;
    }
    Ok(())
}

/// No rule can apply in the pattern of the right side of a condition, whatever its variables stand for.
#[cfg_attr(debug_assertions, track_caller)]
pub fn check_irreducible_targets(system: &ConditionalSystem) -> Checked {
    let targets = system.conditions().map(|condition| &condition.rhs);
    require_all(targets, |target| stays_normal(system.underlying(), target), Condition::MayBeRewritten)
}
