//! Rules that refute a system by refuting another: one with fewer rules, without the strategy, or with
//! dependency pairs.
//!
//! Proof: docs/arguments/nontermination.md, "Within a reduction".

use dwindle_terms::{Rule, System};

use super::marks::has_mark;
use super::sorts;
use crate::{
    Checked, Condition, Mints, Premises, check_confluent_overlay, check_includes, require, require_all,
};

/// A run of some of the rules is one of all.
pub(super) const SUBSYSTEM: Premises = Premises::PLAIN.any_strategy().weak_rules().ill_formed_rules().sorts();
pub(super) const WITHOUT_STRATEGY: Premises = Premises::PLAIN.any_strategy().sorts();
pub(super) const WITH_PAIRS: Premises =
    Premises::PLAIN.any_strategy().ill_formed_rules().sorts().perhaps_more();

/// A locally confluent overlay system that terminates innermost does so under any strategy (Gramlich 1995).
pub(super) fn without_strategy(system: &System, join_steps: usize) -> Checked<System> {
    check_confluent_overlay(system.strict(), join_steps)?;
    check_allows_innermost_steps(system)?;
    Ok(system.without_strategy())
}

pub fn check_allows_innermost_steps(system: &System) -> Checked {
    for rule in system.strategy_rules().iter() {
        require(!system.strict().is_normal(&rule.lhs), Condition::Foreign, rule)?;
    }
    Ok(())
}

/// A step with a dependency pair stands for a step with its rule, in a context that is left out.
pub(super) fn with_pairs(system: &System, pairs: &[Rule]) -> Checked<System> {
    let mint = system.mint();
    // Then the tuple symbols are just the marked ones.
    let rules = system.strict().iter().chain(system.strategy_rules().iter());
    require_all(rules, |rule| !rule.sides().into_iter().any(has_mark), Condition::NestedMark)?;
    let mut possible = Vec::new();
    for rule in system.strict().iter() {
        require(!rule.lhs.is_var(), Condition::IllFormed, rule)?;

        let calls = rule.rhs.subterms().filter(|call| !call.is_var());
        possible.extend(calls.map(|call| mint.pair(rule, call)));
    }
    check_includes(&possible, pairs, Condition::Foreign)?;
    Ok(system.with_strict(pairs).with_runs(sorts::with_tuple_symbols(system.runs())))
}
