//! What the theorems ask of the form of the rules.

use dwindle_terms::ConditionType::{self, Oriented, SemiEquational};
use dwindle_terms::{ConditionalRule, ConditionalSystem, RegimeKind, RuleSet, Set, Term, Var};

use super::pairs::critical_pairs;
use crate::{Checked, Condition, Culprit, Premises, require, require_all, stays_normal};

/// Each theorem states what it needs of the type and of the variables.
pub const PREMISES: Premises = Premises::under(&[RegimeKind::Conditional]).ill_formed_rules();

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

pub fn check_orthogonal(system: &ConditionalSystem) -> Checked {
    check_type_among(system, &[Oriented, SemiEquational])?;
    check_no_variable_left_side(system)?;
    require_all(system.underlying().iter(), |rule| rule.lhs.is_linear(), Condition::NotLinear)?;
    for own in system.rules().iter().filter(|_| system.kind() == Oriented) {
        require(is_properly_oriented(own), Condition::UnboundVariable, &own.rule)?;
        require(is_right_stable(own, system.underlying()), Condition::NotRightStable, &own.rule)?;
    }
    Ok(())
}

/// Whether matching the left side and some first conditions, each with known values on its left, binds the right side.
fn is_properly_oriented(own: &ConditionalRule) -> bool {
    let mut bound: Set<Var> = own.rule.lhs.vars().collect();
    for condition in &own.conditions {
        if !condition.lhs.vars().all(|var| bound.contains(&var)) {
            break;
        }
        bound.extend(condition.rhs.vars());
    }
    own.rule.rhs.vars().all(|var| bound.contains(&var))
}

/// Whether each condition ends in a ground normal form, or in a constructor term whose variables are all new.
fn is_right_stable(own: &ConditionalRule, underlying: &RuleSet) -> bool {
    let is_stable = |target: &Term| match target.var_bound() {
        0 => underlying.is_normal(target),
        _ => !target.symbols().any(|symbol| underlying.defines(symbol)),
    };
    let mut seen: Set<Var> = own.rule.lhs.vars().collect();
    own.conditions.iter().all(|condition| {
        seen.extend(condition.lhs.vars());
        is_stable(&condition.rhs) && condition.rhs.vars().all(|var| seen.insert(var))
    })
}

pub fn check_deterministic(system: &ConditionalSystem) -> Checked {
    check_type_among(system, &[Oriented])?;
    check_no_variable_left_side(system)?;
    check_bound_in_order(system)?;
    check_irreducible_targets(system)
}

pub fn check_overlay_or_semi_equational(system: &ConditionalSystem) -> Checked {
    check_type_among(system, &[Oriented, SemiEquational])?;
    check_no_variable_left_side(system)?;
    if system.kind() == Oriented {
        check_irreducible_targets(system)?;
        for pair in critical_pairs(system) {
            require(pair.is_overlay(), Condition::InnerOverlap, &pair.peak)?;
        }
    }
    Ok(())
}
