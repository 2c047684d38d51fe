//! Join, semi-equational or normal systems without a common symbol are confluent together if each is (Middeldorp,
//! "Modular properties of conditional term rewriting systems", 1993). Here no rule may have an extra variable.
//!
//! Proof: docs/arguments/conditional-confluence.md, "Disjoint systems".

use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Map, Rule, Symbol};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::shape::check_no_variable_left_side;
use crate::{Checked, Condition, Culprit, Premises, ProofRule, confirm};

pub struct Modules;

/// The smallest parts that share no symbol, if the theorem applies.
pub fn modules(system: &ConditionalSystem) -> Checked<Vec<ConditionalSystem>> {
    let is_covered = system.kind() != ConditionType::Oriented || system.is_normal();
    confirm(is_covered, Condition::OtherConditionType, Culprit::Step)?;
    check_no_variable_left_side(system)?;
    for own in system.rules() {
        let on_left = own.rule.lhs.vars().unique().count();
        confirm(own.vars().len() == on_left, Condition::UnboundVariable, &own.rule)?;
    }

    let mut groups = UnionFind::new(system.rules().len());
    let mut first_rules: Map<&Symbol, usize> = Map::default();
    for (number, own) in system.rules().iter().enumerate() {
        for symbol in own.parts().flat_map(Rule::symbols) {
            groups.union(number, *first_rules.entry(symbol).or_insert(number));
        }
    }
    let mut parts: Map<usize, Vec<ConditionalRule>> = Map::default();
    for (number, own) in system.rules().iter().enumerate() {
        parts.entry(groups.find(number)).or_default().push(own.clone());
    }
    Ok(parts.into_values().map(|rules| ConditionalSystem::new(system.kind(), rules)).collect())
}

impl ProofRule<ConditionalSystem> for Modules {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, _: &ConditionalSystem) -> Checked {
        Ok(())
    }

    fn subgoals(&self, system: &ConditionalSystem) -> Checked<Vec<ConditionalSystem>> {
        modules(system)
    }
}
