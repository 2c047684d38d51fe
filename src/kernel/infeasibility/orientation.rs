//! Conditions of each type can be stated as oriented ones, and those can be read backwards.
//!
//! Proof: docs/arguments/infeasibility.md, "Other types, and reversal".

use dwindle_terms::{ConditionType, ConditionalRule, ConditionalSystem, Feasibility, Rule, Term};
use itertools::Itertools;

use super::goal::{CONDITIONAL, UNCONDITIONAL};
use crate::{Checked, Premises, ProofRule};

pub struct Orientation;

/// The oriented goal with the same solutions. The rules keep their numbers.
///
/// A join becomes two conditions in a row, which end in one new variable. A semi-equational system gains the inverse
/// of each rule, in the same order.
pub fn oriented(goal: &Feasibility) -> Feasibility {
    let rules = goal.system().rules();
    let (rules, conditions) = match goal.system().kind() {
        ConditionType::Oriented => return goal.clone(),
        ConditionType::Join => {
            let split = |own: &ConditionalRule| ConditionalRule {
                rule: own.rule.clone(),
                conditions: meeting(&own.conditions, own.var_bound()),
            };
            (rules.iter().map(split).collect(), meeting(goal.conditions(), goal.var_bound()))
        }
        ConditionType::SemiEquational => {
            let inverse = |own: &ConditionalRule| ConditionalRule { rule: own.rule.inverse(), ..own.clone() };
            (rules.iter().cloned().chain(rules.iter().map(inverse)).collect(), goal.conditions().to_vec())
        }
    };
    Feasibility::new(ConditionalSystem::new(ConditionType::Oriented, rules), conditions)
}

fn meeting(joins: &[Rule], first_new: u32) -> Vec<Rule> {
    let both = |(new, join): (u32, &Rule)| join.sides().map(|side| Rule::new(side.clone(), Term::var(new)));
    (first_new..).zip(joins).flat_map(both).collect()
}

impl ProofRule<Feasibility> for Orientation {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        Ok(vec![oriented(goal)])
    }
}

pub struct Reversal;

impl ProofRule<Feasibility> for Reversal {
    const PREMISES: Premises = UNCONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        let inverses = goal.system().underlying().iter().map(Rule::inverse).collect_vec();
        Ok(vec![Feasibility::of_plain(&inverses, goal.conditions().iter().map(Rule::inverse).collect())])
    }
}
