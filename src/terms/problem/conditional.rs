//! Conditional rules, and the systems that they form (Dershowitz, Okada and Sivakumar 1988).

use std::sync::Arc;

use itertools::Itertools;

use super::ConditionType;
use crate::{Rule, RuleSet, Set, Symbol, Term, Var};

/// The rule applies if its conditions hold. What that means depends on the [type](ConditionType) of its system.
/// Rules that differ only in the names of their variables are equal.
#[derive(Clone, Debug)]
pub struct ConditionalRule {
    pub rule: Rule,
    pub conditions: Vec<Rule>,
}

impl ConditionalRule {
    pub fn unconditional(rule: Rule) -> Self {
        Self { rule, conditions: Vec::new() }
    }

    pub fn map(&self, mut image: impl FnMut(&Term) -> Term) -> Self {
        let rule = self.rule.map(&mut image);
        Self { rule, conditions: self.conditions.iter().map(|condition| condition.map(&mut image)).collect() }
    }

    /// The rule, and then its conditions.
    pub fn parts(&self) -> impl Iterator<Item = &Rule> {
        std::iter::once(&self.rule).chain(&self.conditions)
    }

    /// All left sides and all right sides as one rule, to be matched or compared.
    pub fn packed(&self) -> Rule {
        Rule::tuple(self.parts())
    }

    /// Each once.
    pub fn vars(&self) -> Vec<Var> {
        self.parts().flat_map(Rule::distinct_vars).unique().collect()
    }

    pub fn var_bound(&self) -> u32 {
        self.parts().map(Rule::var_bound).fold(0, u32::max)
    }

    /// What is rewritten once so many conditions hold: the next condition, or the right side.
    pub fn after(&self, fulfilled: usize) -> &Term {
        self.conditions.get(fulfilled).map_or(&self.rule.rhs, |condition| &condition.lhs)
    }

    /// Whether matching gives each variable its value before it is needed: first that of the left side, and then that
    /// of the conditions' right sides, in their order.
    pub fn is_deterministic(&self) -> bool {
        let mut bound: Set<Var> = self.rule.lhs.vars().collect();
        for condition in &self.conditions {
            if condition.lhs.vars().any(|var| !bound.contains(&var)) {
                return false;
            }
            bound.extend(condition.rhs.vars());
        }
        self.rule.rhs.vars().all(|var| bound.contains(&var))
    }
}

impl PartialEq for ConditionalRule {
    fn eq(&self, other: &Self) -> bool {
        self.packed() == other.packed()
    }
}

/// The symbols of rules and conditions.
pub fn conditional_signature(rules: &[ConditionalRule]) -> Set<Symbol> {
    rules.iter().flat_map(ConditionalRule::parts).flat_map(Rule::symbols).cloned().collect()
}

/// Rules with the type of their conditions. Its steps are the least relation that has each instance of a rule whose
/// conditions hold for that relation, in each context. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct ConditionalSystem {
    kind: ConditionType,
    rules: Arc<Vec<ConditionalRule>>,
    underlying: RuleSet,
}

/// The data of [`Regime::Conditional`](super::Regime::Conditional).
#[derive(Clone, Debug, PartialEq)]
pub struct Conditioned {
    pub system: ConditionalSystem,
    /// Whether an instance of a left side leads to both sides of each of its conditions, even if none holds. The goal
    /// is then decreasingness. Otherwise a condition is entered only once those before it hold.
    pub enters_all: bool,
}

impl ConditionalSystem {
    pub fn new(kind: ConditionType, rules: Vec<ConditionalRule>) -> Self {
        let underlying = rules.iter().map(|own| own.rule.clone()).collect();
        Self { kind, rules: Arc::new(rules), underlying }
    }

    pub fn kind(&self) -> ConditionType {
        self.kind
    }

    pub fn rules(&self) -> &[ConditionalRule] {
        &self.rules
    }

    /// The rules without their conditions, in the same order.
    pub fn underlying(&self) -> &RuleSet {
        &self.underlying
    }

    pub fn has_conditions(&self) -> bool {
        self.conditions().next().is_some()
    }

    pub fn conditions(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().flat_map(|rule| &rule.conditions)
    }

    pub fn signature(&self) -> Set<Symbol> {
        conditional_signature(&self.rules)
    }

    /// Whether it is oriented, and each condition ends in a ground normal form of the underlying rules.
    pub fn is_normal(&self) -> bool {
        self.kind == ConditionType::Oriented && self.abnormal_condition().is_none()
    }

    /// The first condition that ends in no such term, with the number of its rule.
    pub fn abnormal_condition(&self) -> Option<(usize, &Rule)> {
        self.rules.iter().enumerate().find_map(|(number, rule)| {
            Some((number, rule.conditions.iter().find(|condition| !self.is_ground_normal(&condition.rhs))?))
        })
    }

    /// Oriented rules with the same steps as these have if their conditions are read as joins: `s -><- t` becomes
    /// `s ->* z, t ->* z`. A side that is a ground normal form can only be that common reduct itself.
    pub fn oriented(&self) -> Self {
        if self.kind == ConditionType::Oriented {
            return self.clone();
        }
        let first_free = self.rules.iter().map(ConditionalRule::var_bound).fold(0, u32::max);
        let orient = |own: &ConditionalRule| {
            let conditions = own.conditions.iter().zip(first_free..);
            let conditions = conditions.flat_map(|(join, free)| self.oriented_join(join, Term::var(free)));
            ConditionalRule { rule: own.rule.clone(), conditions: conditions.collect() }
        };
        Self::new(ConditionType::Oriented, self.rules.iter().map(orient).collect())
    }

    fn oriented_join(&self, join: &Rule, common: Term) -> Vec<Rule> {
        if self.is_ground_normal(&join.rhs) {
            vec![join.clone()]
        } else if self.is_ground_normal(&join.lhs) {
            vec![join.inverse()]
        } else {
            vec![Rule::new(join.lhs.clone(), common.clone()), Rule::new(join.rhs.clone(), common)]
        }
    }

    fn is_ground_normal(&self, term: &Term) -> bool {
        term.var_bound() == 0 && self.underlying.is_normal(term)
    }

    /// From each left side to both sides of each of its conditions.
    pub fn entries(&self) -> Vec<Rule> {
        let of_rule = |own: &ConditionalRule| {
            let sides = own.conditions.iter().flat_map(Rule::sides);
            Vec::from_iter(sides.map(|side| Rule::new(own.rule.lhs.clone(), side.clone())))
        };
        self.rules.iter().flat_map(of_rule).unique().collect()
    }
}
