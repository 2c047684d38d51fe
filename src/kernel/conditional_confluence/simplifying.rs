//! Simpler conditions that allow the same steps. One that always holds can go. An oriented one can be taken apart at a
//! constructor, and solved by matching if its left side is a ground normal form.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Changes that keep all reducts".

use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Rule, RuleSet, Substitution};

use super::shape::check_type_among;
use crate::conditional::{Established, Fulfilment, Instance};
use crate::{Checked, Condition, Rejection};

#[derive(Clone, Debug)]
pub struct FulfilledCondition {
    pub rule: usize,
    pub condition: usize,
    pub instances: Vec<Instance>,
    /// For the condition as it stands, with its variables.
    pub fulfilment: Fulfilment,
}

impl FulfilledCondition {
    pub(super) fn applied_to(&self, system: &ConditionalSystem) -> Checked<ConditionalSystem> {
        let mut rules = system.rules().to_vec();
        let Some(own) = rules.get_mut(self.rule).filter(|own| self.condition < own.conditions.len()) else {
            return Err(Rejection::of_step(Condition::Foreign));
        };
        let condition = own.conditions.remove(self.condition);
        Established::of(system, &self.instances)?.check_condition(&condition, &self.fulfilment)?;
        Ok(ConditionalSystem::new(system.kind(), rules))
    }
}

pub fn decomposed(system: &ConditionalSystem) -> Checked<ConditionalSystem> {
    check_type_among(system, &[ConditionType::Oriented])?;
    let rules = system.rules().iter().map(|own| decomposed_rule(own.clone(), system.underlying()));
    Ok(ConditionalSystem::new(system.kind(), rules.collect()))
}

fn decomposed_rule(mut own: ConditionalRule, underlying: &RuleSet) -> ConditionalRule {
    let mut index = 0;
    while let Some(Rule { lhs, rhs }) = own.conditions.get(index).cloned() {
        let is_final = lhs.var_bound() == 0 && underlying.is_normal(&lhs);
        let keeps_root = !lhs.is_var() && underlying.with_root(&lhs).next().is_none();
        if is_final && let Some(matcher) = Substitution::matching(&rhs, &lhs) {
            own.conditions.remove(index);
            own = own.map(|term| matcher.apply(term));
        } else if keeps_root && lhs.root() == rhs.root() {
            let parts = lhs.args().iter().zip(rhs.args()).map(|(s, t)| Rule::new(s.clone(), t.clone()));
            own.conditions.splice(index..=index, parts);
        } else {
            index += 1;
        }
    }
    own
}
