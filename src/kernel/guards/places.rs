//! What the steps share: their premises, and how they name rules by their places and leave the others.

use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{RegimeKind, Set};

use crate::{Checked, Condition, Culprit, Premises, require};

/// Either strategy, with or without the order of the rules.
pub const ANY_REWRITING: Premises =
    Premises::under(&[RegimeKind::Plain, RegimeKind::FirstMatch]).full_or_innermost();

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_rules_exist(system: &ConstrainedSystem, places: &[usize]) -> Checked {
    require(places.iter().all(|place| *place < system.rules().len()), Condition::NoSuchRule, Culprit::Step)
}

/// The goal that the other rules terminate, unless there are none.
pub fn without(system: &ConstrainedSystem, removed: &[usize]) -> Vec<ConstrainedSystem> {
    let removed = Set::from_iter(removed);
    let kept = system.rules().iter().cloned().enumerate().filter(|(place, _)| !removed.contains(place));
    unless_empty(system.derived(kept, system.builtins().clone()))
}

pub fn unless_empty(system: ConstrainedSystem) -> Vec<ConstrainedSystem> {
    if system.rules().is_empty() { Vec::new() } else { vec![system] }
}
