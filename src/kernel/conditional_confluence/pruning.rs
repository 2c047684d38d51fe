//! A rule can go if the others never fulfil its conditions, or if they lead from its left side to its right side
//! wherever its conditions hold.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Changes that keep all reducts".

use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Feasibility, Rule};

use super::supposition::Supposition;
use crate::conditional::Instance;
use crate::infeasibility::Infeasibility;
use crate::{Checked, Condition, Conversion, Proof, Rejection, require};

#[derive(Clone, Debug)]
pub struct InfeasibleRule {
    pub rule: usize,
    pub infeasibility: Proof<Infeasibility>,
}

#[derive(Clone, Debug)]
pub struct RedundantRule {
    pub rule: usize,
    pub instances: Vec<Instance>,
    /// From its left side to its right side, under its supposition.
    pub reduction: Conversion,
}

/// The other rules, and the one with this `number`. Its literal copies go with it, as they do in a certificate.
pub fn without_rule(
    system: &ConditionalSystem,
    number: usize,
) -> Checked<(ConditionalSystem, ConditionalRule)> {
    let Some(removed) = system.rules().get(number) else {
        return Err(Rejection::of_step(Condition::Foreign));
    };
    let others = system.rules().iter().filter(|own| !is_literally(own, removed)).cloned();
    Ok((ConditionalSystem::new(system.kind(), others.collect()), removed.clone()))
}

/// Whether the rules are the same, down to the names of their variables.
fn is_literally(first: &ConditionalRule, second: &ConditionalRule) -> bool {
    first.parts().map(Rule::sides).eq(second.parts().map(Rule::sides))
}

impl InfeasibleRule {
    /// What has to be infeasible for the rule with this `number`.
    pub fn goal(system: &ConditionalSystem, number: usize) -> Checked<Feasibility> {
        let (others, removed) = without_rule(system, number)?;
        Ok(Feasibility::new(others, removed.conditions))
    }

    pub(super) fn applied_to(&self, system: &ConditionalSystem) -> Checked<ConditionalSystem> {
        let goal = Self::goal(system, self.rule)?;
        self.infeasibility.check_for(&goal)?;
        Ok(goal.system().clone())
    }
}

impl RedundantRule {
    /// Only oriented conditions are steps that may be supposed.
    pub fn supposition(others: &ConditionalSystem, removed: &ConditionalRule) -> Supposition {
        match others.kind() {
            ConditionType::Oriented => Supposition::new(others, removed),
            _ => Supposition::new(others, &ConditionalRule::unconditional(removed.rule.clone())),
        }
    }

    pub(super) fn applied_to(&self, system: &ConditionalSystem) -> Checked<ConditionalSystem> {
        let (others, removed) = without_rule(system, self.rule)?;
        let supposed = Self::supposition(&others, &removed);
        supposed.check_from(&supposed.ground.rule.lhs, &self.instances, &self.reduction)?;
        let end = self.reduction.end();
        require(*end == supposed.ground.rule.rhs, Condition::OtherTerm, end)?;
        Ok(others)
    }
}
