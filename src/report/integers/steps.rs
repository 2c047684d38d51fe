//! The tree of a proof, and the steps that only rearrange transitions.

use dwindle_kernel::Proof;
use dwindle_kernel::integers::{Chaining, Goal, Infeasible, IntegerTermination, Partition, Tactic};
use dwindle_terms::integers::{Constraint, Location};
use itertools::Itertools;

use super::notation::Notation;
use super::{flow, invariants, listing, ranking};
use crate::document::{SectionKind, code, phrase};
use crate::page::Page;

/// `number` is that of the enclosing component, with a dot after it.
pub fn proof(
    page: &mut Page,
    notation: &Notation,
    mut proof: &Proof<IntegerTermination>,
    mut goal: Goal,
    number: &str,
) {
    let subgoals = loop {
        let (_, mut subgoals) = proof.step.tactic.outcome(&goal).expect("the proof is checked");
        page.section(SectionKind::Step, |page| step(page, notation, &proof.step.tactic, &goal, &subgoals));
        if subgoals.len() != 1 {
            break subgoals;
        }
        (proof, goal) = (&proof.subproofs[0], subgoals.remove(0));
    };
    for (case, (subproof, subgoal)) in (1..).zip(proof.subproofs.iter().zip(subgoals)) {
        page.section(SectionKind::Case, |page| {
            page.title(format!("Component {number}{case}"));
            component(page, notation, &subgoal);
            self::proof(page, notation, subproof, subgoal, &format!("{number}{case}."));
        });
    }
}

fn step(page: &mut Page, notation: &Notation, tactic: &Tactic, goal: &Goal, subgoals: &[Goal]) {
    match tactic {
        Tactic::Components => components(page, notation, goal, subgoals),
        Tactic::Infeasible(rule) => infeasible(page, notation, rule, goal),
        Tactic::Invariants(rule) => invariants::word(page, notation, rule, &subgoals[0]),
        Tactic::Ranking(rule) => ranking::word(page, notation, rule, goal),
        Tactic::Outgrowing(rule) => ranking::word_quotient(page, notation, rule, goal),
        Tactic::Chaining(rule) => chaining(page, notation, rule, &subgoals[0]),
        Tactic::Unrolling => {
            page.title("Two steps at a time");
            page.say("Take the steps of a run two at a time. That gives these transitions:");
            listing::transitions(page, notation, subgoals[0].open());
        }
        Tactic::Partition(rule) => partition(page, notation, rule, &subgoals[0]),
        Tactic::Linearisation => linearisation(page, notation, goal, &subgoals[0]),
    }
}

fn components(page: &mut Page, notation: &Notation, goal: &Goal, subgoals: &[Goal]) {
    if goal.open().is_empty() {
        return page.say("No transition remains.");
    }
    page.title("Cycles");
    match subgoals {
        [] if goal.open() == goal.program().transitions() => page.say("The program has no cycle."),
        [] => page.say("The transitions that remain have no cycle."),
        [only] if only.open().len() == goal.open().len() => page.say("All transitions lie on a cycle."),
        [only] => {
            page.say("Only these transitions lie on a cycle:");
            component(page, notation, only);
        }
        _ => page.say(format!("The cycles lie in {} components.", subgoals.len())),
    }
}

/// It is drawn if the program was too large for that.
fn component(page: &mut Page, notation: &Notation, goal: &Goal) {
    listing::again(page, notation, goal, goal.open());
    let program = notation.program().transitions();
    let is_worth_drawing = goal.open().len() > listing::MAX_REPEATED;
    if is_worth_drawing && !flow::fits(program) {
        flow::draw(page, notation, goal.open());
    }
}

fn infeasible(page: &mut Page, notation: &Notation, rule: &Infeasible, goal: &Goal) {
    page.title("Guards that cannot hold");
    page.say("No integers meet the guards of these transitions, so they go:");
    listing::again(page, notation, goal, rule.removed.iter().map(|place| &goal.open()[*place]));
}

fn chaining(page: &mut Page, notation: &Notation, rule: &Chaining, subgoal: &Goal) {
    page.title("Chaining");
    // The kernel lets a proof pass over a location that is not there.
    let known = rule.locations.iter().filter(|location| notation.program().arity(**location).is_some());
    let names = known.map(|location| notation.location(*location)).join(", ");
    page.say(phrase![
        "Join each step into ",
        code(names),
        " with the next. That leaves these transitions, where + joins the numbers of rules:"
    ]);
    listing::transitions(page, notation, subgoal.open());
}

fn partition(page: &mut Page, notation: &Notation, rule: &Partition, subgoal: &Goal) {
    page.title("Cases of locations");
    page.say("Split locations into two cases:");
    for (location, constraint) in &rule.constraints {
        let case = |half: Location, condition: &Constraint| {
            let condition = notation.parameters(half).constraint(condition);
            phrase![code(notation.head(half)), " is ", code(notation.head(*location)), " with ", condition]
        };
        if let Some([holds, fails]) = location.halves() {
            page.item(case(holds, constraint));
            page.item(case(fails, &constraint.negated()));
        }
    }
    page.say("That gives these transitions:");
    listing::transitions(page, notation, subgoal.open());
}

fn linearisation(page: &mut Page, notation: &Notation, goal: &Goal, subgoal: &Goal) {
    page.title("The linear part");
    page.say("Drop the constraints that are not linear, and allow any value for such an argument. That only adds runs:");
    let changed = goal.open().iter().zip(subgoal.open()).filter(|(before, _)| !before.is_linear());
    listing::transitions(page, notation, changed.map(|(_, after)| after));
}
