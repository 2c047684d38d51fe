//! The changes that keep all reducts.

use dwindle_kernel::conditional_confluence::{Change, FulfilledCondition, InfeasibleRule, RedundantRule};
use dwindle_terms::ConditionalSystem;

use super::pairs::{CHECKED, show_instances, show_steps};
use crate::conditional::{fulfilment, rule_of_type};
use crate::document::{SectionKind, phrase};
use crate::page::Page;

pub fn word(page: &mut Page, system: &ConditionalSystem, change: &Change, result: &ConditionalSystem) {
    let kind = system.kind();
    let rule = |number: usize| rule_of_type(kind, &system.rules()[number]);
    let leaves = |page: &mut Page, title: &str, sentence: &str| {
        page.title(title);
        page.say(sentence);
        page.conditional_rules(result);
    };
    page.section(SectionKind::Step, |page| match change {
        Change::Inlining => leaves(page, "Inlining", "Where a condition only names a reduct, put the term for its name:"),
        Change::Decomposition => leaves(
            page,
            "Smaller conditions",
            "Take the conditions apart at constructors, and solve those that start from a ground normal form:",
        ),
        Change::Orientation => leaves(page, "Oriented conditions", "These oriented rules have the same steps:"),
        Change::InfeasibleRule(InfeasibleRule { rule: number, infeasibility }) => {
            page.title("An infeasible rule");
            page.say("Remove this rule, whose conditions the others never fulfil:");
            page.item(rule(*number));
            page.infeasibility(infeasibility, &InfeasibleRule::goal(system, *number).expect(CHECKED));
        }
        Change::RedundantRule(RedundantRule { rule: number, instances, reduction }) => {
            let supposed = RedundantRule::supposition(result, &system.rules()[*number]);
            page.title("A redundant rule");
            page.say("Remove this rule, whose work the others do:");
            page.item(rule(*number));
            if !reduction.steps.is_empty() {
                show_steps(page, &supposed, instances, std::slice::from_ref(reduction));
            }
        }
        Change::FulfilledCondition(FulfilledCondition { rule: number, condition, instances, fulfilment: steps }) => {
            page.title("A fulfilled condition");
            show_instances(page, kind, instances);
            page.say(format!("Remove condition {} of this rule, which always holds:", condition + 1));
            page.item(rule(*number));
            page.detail(phrase!["since ", fulfilment(steps)]);
        }
    });
}
