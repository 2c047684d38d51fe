//! Conditional rules that are as confluent as some ordinary ones.
//!
//! Rules without any condition are ordinary ones, under each type. Deterministic oriented rules are confluent if their
//! unravelling is, where that is left-linear and remembers all variables of the left sides (Gmeiner, Nishida and
//! Gramlich, "Proving confluence of conditional term rewriting systems via unravelings", 2013; Winkler and Thiemann,
//! "Formalizing soundness and completeness of unravelings", 2015).

use dwindle_terms::{ConditionType, ConditionalSystem, Map, Rule, RuleSet, Set, Symbol, Term, Var};
use itertools::Itertools;

use super::shape::{check_bound_in_order, check_no_variable_left_side, check_type_among};
use crate::confluence::{self, Confluence};
use crate::{Checked, Condition, Premises, Proof, ProofRule, Question, RefutationRule, require, require_all};

#[derive(Clone, Debug)]
pub struct Unconditional {
    pub confluence: Proof<Confluence>,
}

#[derive(Clone, Debug)]
pub struct Unravelling {
    pub confluence: Proof<Confluence>,
}

fn ordinary_rules(system: &ConditionalSystem) -> Checked<&RuleSet> {
    for own in system.rules() {
        require(own.conditions.is_empty(), Condition::HasConditions, &own.rule)?;
    }
    Ok(system.underlying())
}

/// For each rule, those that take its place: `l -> r | s == t` becomes `l -> U(s, x)` and `U(t, x) -> r`. Rules share
/// these symbols for as long as they are the same, letter for letter.
pub fn unravelled(system: &ConditionalSystem) -> Vec<Vec<Rule>> {
    let signature = system.signature();
    let mut symbols: Map<[Term; 2], Symbol> = Map::default();
    let mut unravelled = Vec::new();
    for own in system.rules() {
        let mut rules = Vec::new();
        let mut lhs = own.rule.lhs.clone();
        let mut bound: Set<Var> = lhs.vars().collect();
        for condition in &own.conditions {
            let name = format!("U{}", symbols.len() + 1);
            let fresh = || Symbol::fresh(&name, bound.len() + 1, &signature);
            let symbol = symbols.entry([lhs.clone(), condition.lhs.clone()]).or_insert_with(fresh);
            let [entered, fulfilled] = condition.sides().map(|side| {
                let remembered = bound.iter().copied().map(Term::Var);
                Term::app(symbol.clone(), std::iter::once(side.clone()).chain(remembered))
            });
            rules.push(Rule::new(lhs, entered));
            lhs = fulfilled;
            bound.extend(condition.rhs.vars());
        }
        rules.push(Rule::new(lhs, own.rule.rhs.clone()));
        unravelled.push(rules);
    }
    unravelled
}

/// All of them, each once, if the theorem applies.
pub fn unravelled_rules(system: &ConditionalSystem) -> Checked<RuleSet> {
    check_type_among(system, &[ConditionType::Oriented])?;
    check_no_variable_left_side(system)?;
    check_bound_in_order(system)?;
    let rules: RuleSet = unravelled(system).into_iter().flatten().unique().collect();
    require_all(rules.iter(), |rule| rule.lhs.is_linear(), Condition::NotLinear)?;
    Ok(rules)
}

impl ProofRule<ConditionalSystem> for Unconditional {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        self.confluence.check_for(ordinary_rules(system)?)
    }
}

impl RefutationRule<ConditionalSystem> for confluence::Refutation {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        Confluence::check_refutation(self, ordinary_rules(system)?)
    }
}

impl ProofRule<ConditionalSystem> for Unravelling {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        self.confluence.check_for(&unravelled_rules(system)?)
    }
}
