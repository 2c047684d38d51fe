//! The wording of each step for infeasibility.

use dwindle_kernel::infeasibility::{Ancestors, Completion, Obstacle, Reachability, Side, Step, obstacle};
use dwindle_terms::{ConditionType, Feasibility, Rule};

use super::models;
use crate::conditional::{conditions, rule_of_type};
use crate::document::{Phrase, Sign, phrase, related};
use crate::equational::ground_complete;
use crate::page::Page;

const CHECKED: &str = "the proof is checked";

/// `rest` is the goal that the step leaves, if it leaves any.
pub fn word(page: &mut Page, step: &Step, goal: &Feasibility, rest: &Feasibility) {
    match step {
        Step::Orientation => orientation(page, goal, rest),
        Step::Subset(_) => {
            page.title("Some of the conditions");
            left_to_refute(page, "It is enough that these cannot hold together:", rest);
        }
        Step::Inlining(step) => {
            page.title("Inlining");
            let side = if step.side == Side::Left { "left" } else { "right" };
            page.say(format!("A variable on the {side} side of a condition gives way to the other side. The changed rules are:"));
            only_in(page, rest, goal);
        }
        Step::Elimination => {
            page.title("Inlining");
            left_to_refute(
                page,
                "A variable on one side of a condition gives way to the other side. That leaves:",
                rest,
            );
        }
        Step::IdleRules => {
            page.title("Rules that never apply");
            page.say("By caps and roots, the conditions of these rules cannot hold unless one of them has applied before:");
            only_in(page, goal, rest);
        }
        Step::Unravelling => {
            page.title("Horn clauses as equations");
            page.say("Each conditional rule is simulated by two of these:");
            only_in(page, rest, goal);
        }
        Step::Reachability(step) => reachability(page, *step, goal, rest),
        Step::Reversal => {
            page.title("Reversal");
            left_to_refute(page, "With all rules turned around, this would hold:", rest);
        }
        Step::Roots => roots(page, goal),
        Step::Ancestors(step) => ancestors(page, step, goal),
        Step::Completion(step) => completion(page, step, goal),
        Step::FiniteModel(model) => models::finite(page, model),
        Step::Exhaustion(list) => models::all_reducts(page, list, goal),
        Step::RewritePair(pair) => models::rewrite_pair(page, pair, goal),
        Step::IntegerModel(model) => models::integer(page, model),
    }
}

fn left_to_refute(page: &mut Page, sentence: &str, rest: &Feasibility) {
    page.say(sentence);
    page.item(conditions(ConditionType::Oriented, rest.conditions()));
}

/// Lists the rules of the one goal that the `other` lacks.
fn only_in(page: &mut Page, goal: &Feasibility, other: &Feasibility) {
    let known: dwindle_terms::Set<Rule> = other.system().rules().iter().map(|own| own.packed()).collect();
    let own = goal.system().rules().iter().filter(|own| !known.contains(&own.packed()));
    page.list(own.map(|own| rule_of_type(ConditionType::Oriented, own)).collect());
}

fn orientation(page: &mut Page, goal: &Feasibility, rest: &Feasibility) {
    page.title("Oriented conditions");
    let how = match goal.system().kind() {
        ConditionType::SemiEquational => {
            "With the inverse of each rule added, a conversion is a rewrite sequence."
        }
        _ => "Two terms join if both rewrite to the value of a new variable, here and in the rules.",
    };
    left_to_refute(page, &format!("{how} So the conditions are:"), rest);
}

fn reachability(page: &mut Page, step: Reachability, goal: &Feasibility, rest: &Feasibility) {
    page.title("Reachability");
    let reason = match step {
        Reachability::Together if goal.conditions().len() == 1 => "This would hold",
        Reachability::Wrapped if goal.conditions().len() == 1 => "This would hold below a new symbol",
        Reachability::Together | Reachability::Wrapped => "The conditions together give this",
        Reachability::Chain { .. } => "One condition begins where another ends, and so they give this",
        Reachability::NormalForm { .. } => {
            "Two conditions end alike, and one begins with a normal form. So they give this"
        }
    };
    let rules =
        if goal.system().has_conditions() { ", also by the rules without their conditions" } else { "" };
    left_to_refute(page, &format!("{reason}{rules}:"), rest);
}

fn roots(page: &mut Page, goal: &Feasibility) {
    page.title("Caps and roots");
    let condition = &goal.conditions()[0];
    let sentence = match obstacle(goal.system().underlying(), condition).expect(CHECKED) {
        Obstacle::Cap(cap) => {
            let Rule { lhs: target, rhs: cap } = page.variables.tidy(&Rule::new(condition.rhs.clone(), cap));
            phrase![
                "All reducts of the left side have the form ",
                &cap,
                ", which does not unify with ",
                &target,
                "."
            ]
        }
        Obstacle::Roots(Rule { lhs, rhs }) => {
            phrase![
                "That needs ",
                related(&lhs, Sign::AnySteps, &rhs),
                ", but no rules lead from the one root to the other."
            ]
        }
        Obstacle::Targets(var, targets) => {
            let targets = Phrase::joined(&targets, " and ");
            phrase!["The value of ", var, " has to reach ", targets, ", but no root leads to all of theirs."]
        }
    };
    page.say(sentence);
}

fn ancestors(page: &mut Page, step: &Ancestors, goal: &Feasibility) {
    page.title("Tree automaton");
    page.say("Each rule is an instance of one of these, which are linear and growing:");
    page.rules(&step.rules);
    let Rule { lhs, rhs } = &goal.conditions()[0];
    let states = step.automaton(goal).expect(CHECKED).patterns.len();
    page.say(phrase![
        format!("An automaton with {states} states accepts all terms that they rewrite to an instance of "),
        rhs,
        ".\nIt accepts no instance of ",
        lhs,
        "."
    ]);
}

fn completion(page: &mut Page, step: &Completion, goal: &Feasibility) {
    page.title("Completion");
    page.say("Take the rules as equations, and add these:");
    let own = [step.truth.reflexivity(), step.truth.denial(&goal.conditions()[0])];
    page.list(own.iter().chain(&step.added).map(|equation| page.equation(equation)).collect());
    let Rule { lhs: yes, rhs: no } = step.truth.values();
    page.say(phrase![
        "A solution would make ",
        &yes,
        " and ",
        &no,
        " equal. But they have different normal forms."
    ]);
    ground_complete(page, &step.system);
}
