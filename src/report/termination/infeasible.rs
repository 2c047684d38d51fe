//! The steps that rest on infeasible conditions.

use dwindle_kernel::termination::{CallGraph, ConditionalCalls, DeadRule, DeadRules, Goal};
use itertools::Itertools;

use super::wording::Wording;
use crate::conditional::rule_of_type;
use crate::document::phrase;
use crate::page::Page;

impl Wording for DeadRules {
    fn word(&self, page: &mut Page, goal: &Goal, subgoals: &[Goal]) {
        page.title("Rules that never apply");
        let Some(system) = goal.regime().conditional_system() else { return };
        for DeadRule { number, count, proof } in &self.rules {
            let Some(question) = DeadRule::question(system, *number, *count) else { continue };
            page.say("This rule never applies:");
            page.item(rule_of_type(system.kind(), &system.rules()[*number]));
            page.infeasibility(proof, &question);
        }
        page.say(if goal.as_system().is_some_and(|system| system.counts_steps_only()) {
            "These rules remain:"
        } else {
            "Such conditions are still tried, but nothing comes of it:"
        });
        page.remaining(subgoals);
    }
}

impl Wording for ConditionalCalls {
    fn word(&self, page: &mut Page, goal: &Goal, subgoals: &[Goal]) {
        page.title("Calls with conditions");
        let Some(graph) = goal.as_system().and_then(|system| CallGraph::of(system).ok()) else { return };
        if goal.regime().conditional_system() != Some(&graph.system) {
            page.joins_as_oriented(goal.regime());
        }
        page.say("An infinite run needs an infinite chain of these calls, each with the conditions that hold by then:");
        let numbered =
            |(number, call)| phrase![format!("({number}) "), rule_of_type(graph.system.kind(), call)];
        page.list((1..).zip(&graph.calls).map(numbered).collect());
        for path in &self.impossible {
            let calls = path.calls.iter().map(|number| format!("({})", number + 1)).join(" and then ");
            page.say(format!("No chain has {calls}."));
            page.infeasibility(&path.proof, &graph.question(&path.calls));
        }
        if subgoals.is_empty() {
            return page.say("That leaves no cycle among the calls.");
        }
        page.say(
            "Only these calls can recur. Take them and the rules without their conditions, for all chains:",
        );
        page.remaining(subgoals);
    }
}
