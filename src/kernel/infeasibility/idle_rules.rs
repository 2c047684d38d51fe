//! A rule never applies if its conditions cannot hold by the rules that apply without it. The test is never sharper
//! than CeTA's, which recomputes it.
//!
//! Proof: docs/arguments/infeasibility.md, "Rules that never apply".

use dwindle_terms::{ConditionalRule, Feasibility, Rule, RuleSet, checkpoint};
use itertools::Itertools;

use super::goal::CONDITIONAL;
use super::roots::RootGraph;
use crate::{Checked, Premises, ProofRule, may_join, may_reach};

pub struct IdleRules;

/// The least set of the `rules` that has each rule whose conditions may hold by that set.
pub fn applicable_rules(rules: &[ConditionalRule]) -> Vec<ConditionalRule> {
    let mut applies = rules.iter().map(|own| own.conditions.is_empty()).collect_vec();
    loop {
        let known =
            rules.iter().zip(&applies).filter(|(_, applies)| **applies).map(|(own, _)| own).collect_vec();
        let underlying: RuleSet = known.iter().map(|own| own.rule.clone()).collect();
        let graph = RootGraph::of(&underlying);
        let is_new =
            |number: &usize| !applies[*number] && may_hold(&underlying, &graph, &rules[*number].conditions);
        let new = (0..rules.len()).filter(is_new).collect_vec();
        if new.is_empty() {
            return known.into_iter().cloned().collect();
        }
        new.into_iter().for_each(|number| applies[number] = true);
    }
}

fn may_hold(rules: &RuleSet, graph: &RootGraph, conditions: &[Rule]) -> bool {
    checkpoint();
    let may_hold_alone =
        |Rule { lhs, rhs }: &Rule| graph.may_keep_or_lead(lhs, rhs) && may_reach(rules, lhs, rhs);
    let may_meet = |[one, other]: [&Rule; 2]| one.rhs != other.rhs || may_join(rules, [&one.lhs, &other.lhs]);
    conditions.iter().all(may_hold_alone) && conditions.iter().array_combinations().all(may_meet)
}

impl ProofRule<Feasibility> for IdleRules {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, _: &Feasibility) -> Checked {
        Ok(())
    }

    fn subgoals(&self, goal: &Feasibility) -> Checked<Vec<Feasibility>> {
        Ok(vec![goal.with_rules(applicable_rules(goal.system().rules()))])
    }
}
