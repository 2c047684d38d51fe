//! A system terminates under a replacement map, the outermost strategy, the order of its rules or their conditions if
//! it does without. Where entries into conditions count, each of them becomes a rule.
//!
//! Proof: docs/arguments/termination.md, "Forgetting a restriction".

use dwindle_terms::{ConditionType, ConditionalRule, RegimeKind, Rule, System};
use itertools::Itertools;

use crate::termination::goal::Goal;
use crate::{Checked, Premises, ProofRule};

pub struct Unrestricted;

impl Unrestricted {
    pub fn system(system: &System) -> System {
        let strict = system.strict().iter().cloned().chain(entries(system)).collect();
        let plain = System::relative(strict, system.weak().clone());
        plain.with_strategy(system.strategy_rules().clone()).with_runs(system.runs().clone())
    }
}

/// From left sides to what the goal enters of their conditions.
fn entries(system: &System) -> Vec<Rule> {
    let to_left_sides = |own: &ConditionalRule| {
        Vec::from_iter(
            own.conditions.iter().map(|condition| Rule::new(own.rule.lhs.clone(), condition.lhs.clone())),
        )
    };
    let Some(conditional) = system.regime().conditional_system().filter(|_| !system.counts_steps_only())
    else {
        return Vec::new();
    };
    let entries = if conditional.kind() == ConditionType::Oriented && !system.regime().is_decreasingness() {
        conditional.rules().iter().flat_map(to_left_sides).unique().collect_vec()
    } else {
        conditional.entries()
    };
    // Nothing follows an entry into a ground normal form.
    let leads_on = |entry: &Rule| entry.rhs.var_bound() > 0 || !system.strict().is_normal(&entry.rhs);
    entries.into_iter().filter(|entry| leads_on(entry) && !system.strict().contains(entry)).collect()
}

impl ProofRule<System> for Unrestricted {
    const PREMISES: Premises = Premises::under(&[
        RegimeKind::Replacing,
        RegimeKind::Leaky,
        RegimeKind::Outermost,
        RegimeKind::FirstMatch,
        RegimeKind::Conditional,
    ])
    .any_strategy()
    .ill_formed_rules();

    fn check(&self, _: &System) -> Checked {
        Ok(())
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        Ok(vec![Goal::System(Self::system(system))])
    }
}
