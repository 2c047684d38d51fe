//! A condition with a variable on one side can be used up, by putting its other side in the variable's place
//! (Sternagel and Sternagel 2017). Each term then still rewrites to all that it did.
//!
//! Proof: docs/arguments/infeasibility.md, "Inlining".

use dwindle_terms::{ConditionalRule, Feasibility, Rule, Term, checkpoint};

use super::goal::CONDITIONAL;
use crate::{Checked, Premises, ProofRule};

/// The side of a condition that has the variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Left,
    Right,
}

/// Of all such conditions of the rules.
#[derive(Clone, Debug)]
pub struct Inlining {
    pub side: Side,
}

/// A rule as it was, and the condition that it has lost.
pub struct Inlined {
    pub rule: ConditionalRule,
    pub condition: Rule,
}

/// The same for the conditions of the goal, on both sides.
pub struct Elimination;

impl Side {
    /// The first condition that can be used up, and the rule without it.
    fn inline(self, own: &ConditionalRule) -> Option<(Rule, ConditionalRule)> {
        match self {
            Self::Right => inline_on_right(own),
            // CeTA wants a linear left side.
            Self::Left if !own.rule.lhs.is_linear() => None,
            Self::Left => {
                let (condition, rest) = inline_on_right(&mirrored(own))?;
                Some((condition.inverse(), mirrored(&rest)))
            }
        }
    }
}

fn mirrored(own: &ConditionalRule) -> ConditionalRule {
    ConditionalRule {
        rule: own.rule.inverse(),
        conditions: own.conditions.iter().map(Rule::inverse).collect(),
    }
}

/// The variable must occur in no term that has to be reached or matched, nor in its own value.
fn inline_on_right(own: &ConditionalRule) -> Option<(Rule, ConditionalRule)> {
    own.conditions.iter().enumerate().find_map(|(number, condition)| {
        checkpoint();
        let Rule { lhs: value, rhs: variable } = condition;
        let others = || own.conditions[..number].iter().chain(&own.conditions[number + 1..]);
        let mut fixed = others().map(|other| &other.rhs).chain([&own.rule.lhs, value]);
        if !variable.is_var() || fixed.any(|term| term.contains(variable)) {
            return None;
        }
        let rest = ConditionalRule { rule: own.rule.clone(), conditions: others().cloned().collect() };
        let occurrences = rest.packed().size().saturating_mul(value.size());
        (occurrences <= MAX_SIZE)
            .then(|| (condition.clone(), rest.map(|term| term.replace_all(variable, value))))
    })
}

/// A chain of conditions could otherwise double the rule with each.
const MAX_SIZE: usize = 100_000;

impl Inlining {
    /// The new rules, and what was done in its order. Rules that are written alike change together.
    pub fn applied(&self, rules: &[ConditionalRule]) -> (Vec<ConditionalRule>, Vec<Inlined>) {
        let mut rules = rules.to_vec();
        let mut log = Vec::new();
        for number in 0..rules.len() {
            while let Some((condition, rest)) = self.side.inline(&rules[number]) {
                let rule = rules[number].clone();
                let is_copy = |other: &ConditionalRule| {
                    other.parts().map(Rule::sides).eq(rule.parts().map(Rule::sides))
                };
                rules.iter_mut().filter(|other| is_copy(other)).for_each(|copy| *copy = rest.clone());
                log.push(Inlined { rule, condition });
            }
        }
        (rules, log)
    }
}

impl ProofRule<Feasibility> for Inlining {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        Ok(vec![goal.with_rules(self.applied(goal.system().rules()).0)])
    }
}

impl ProofRule<Feasibility> for Elimination {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        let without_variables = Rule::new(Term::tuple([]), Term::tuple([]));
        let mut query = ConditionalRule { rule: without_variables, conditions: goal.conditions().to_vec() };
        while let Some((_, rest)) = Side::Right.inline(&query).or_else(|| Side::Left.inline(&query)) {
            query = rest;
        }
        Ok(vec![goal.with_conditions(query.conditions)])
    }
}
