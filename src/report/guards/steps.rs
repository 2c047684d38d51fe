//! The steps that hand rules with guards to ordinary methods, or drop some of them.

use dwindle_kernel::guards::{Abstraction, Class, End, OnTerms, Ordinary, Recursions, Shadow, Shadowing};
use dwindle_kernel::termination::Goal;
use dwindle_terms::guards::{ConstrainedRule, ConstrainedSystem};
use dwindle_terms::integers::Sort;
use dwindle_terms::{Fixity, Map, Rule, Set};
use itertools::Itertools;

use super::rules::{CHECKED, label, labelled, labels};
use crate::document::{Phrase, SectionKind, phrase};
use crate::page::Page;
use crate::termination;

pub fn ordinary(
    page: &mut Page,
    system: &ConstrainedSystem,
    step: &Ordinary,
    rest: Option<&ConstrainedSystem>,
) {
    let abstraction = Abstraction::new(system, &step.cuts);
    let goal = Goal::System(abstraction.system(&step.removed).expect(CHECKED));
    page.section(SectionKind::Step, |page| {
        page.title("Rules without their guards");
        classes(page, &abstraction, &goal);
        if rest.is_some() {
            page.say(phrase![
                "So a run needs ",
                labels(system, &step.removed),
                " only finitely often if the following terminate, where the other rules are weak:"
            ]);
        } else {
            page.say("So the rules terminate if these do:");
        }
        page.goal(&goal);
        strategy(page, &goal);
    });
    termination::proof(page, &step.termination, &goal);
    if let Some(rest) = rest {
        page.section(SectionKind::Step, |page| {
            page.title("The rules with guards that remain");
            page.list((0..rest.rules().len()).map(|place| labelled(page, rest, place)).collect());
        });
    }
}

pub fn recursion(page: &mut Page, system: &ConstrainedSystem, recursion: &OnTerms) {
    let recursions = Recursions::of(system);
    let members = recursions.members(&recursion.symbol).expect(CHECKED);
    let goal = recursions.pairs(&recursion.symbol, &recursion.cuts).expect(CHECKED);
    page.section(SectionKind::Case, |page| {
        page.title("A recursion on terms");
        classes(page, &Abstraction::new(system, &recursion.cuts), &goal);
        page.say(phrase![
            "So the calls among ",
            Phrase::joined(members.iter().copied(), ", "),
            " come to an end if these dependency pairs have no infinite chain:"
        ]);
        page.goal(&goal);
        if !goal.other_rules().is_empty() {
            page.say("Between them, the arguments are rewritten by these rules:");
            page.rules(goal.other_rules().iter());
        }
        strategy(page, &goal);
        termination::proof(page, &recursion.finiteness, &goal);
    });
}

fn classes(page: &mut Page, abstraction: &Abstraction, goal: &Goal) {
    let signature = goal.signature();
    let is_named = |class: &&Class| class.values.sort == Sort::Int && !class.values.is_single();
    let meaning = |class: &Class| {
        let range = match (&class.values.low, &class.values.high) {
            (End::At(low), End::At(high)) => format!("each integer from {low} to {high}"),
            (End::At(low), _) => format!("each integer from {low}"),
            (_, End::At(high)) => format!("each integer up to {high}"),
            _ => "each integer".to_owned(),
        };
        phrase![&class.constant, " stands for ", range]
    };
    page.say(phrase![
        "Below, ",
        Phrase::joined(abstraction.classes().iter().filter(is_named).map(meaning), ", and "),
        ". A rule has a copy for each choice of constants that its guard may allow, and operations on values are worked out."
    ]);
    if signature.contains(abstraction.other_operation()) {
        page.say(phrase![
            abstraction.other_operation(),
            " stands for any further operation in a start term."
        ]);
    }
}

fn strategy(page: &mut Page, goal: &Goal) {
    if goal.strategy_rules().is_empty() {
        return;
    }
    let exact: Set<&Rule> = goal.strategy_rules().iter().collect();
    let rules = goal.all_rules().skip(goal.as_pairs().map_or(0, |problem| problem.pairs().len()));
    page.say(if rules.into_iter().all(|rule| exact.contains(rule)) {
        "Rewriting is innermost."
    } else {
        "No step is taken above a copy that is sure to apply, whatever its constants and variables stand for."
    });
}

pub fn shadowing(
    page: &mut Page,
    system: &ConstrainedSystem,
    step: &Shadowing,
    rest: Option<&ConstrainedSystem>,
) {
    let mut places = Map::default();
    if let Some(rest) = rest {
        places.extend((0..rest.rules().len()).map(|place| (rest.origin(place), place)));
        show_operations(page, system, rest);
    }
    page.title("Shadowed rules");
    page.say("A rule is not applied where another goes first:");
    for (rule, shadows) in step
        .shadows
        .iter()
        .into_group_map_by(|shadow| shadow.rule)
        .into_iter()
        .sorted_by_key(|(rule, _)| *rule)
    {
        let cause = |shadow: &Shadow| {
            let within = if shadow.position.is_empty() { "" } else { " within its left side" };
            phrase![label(system.origin(shadow.by)), within]
        };
        let causes = Phrase::joined(shadows.into_iter().map(cause), " and ");
        let name = label(system.origin(rule));
        match rest.zip(places.get(&system.origin(rule))) {
            Some((rest, place)) => {
                page.item(phrase![name, " gives way to ", causes, " for some values, which leaves"]);
                page.detail(labelled(page, rest, *place));
            }
            None => page.item(phrase![name, " always gives way to ", causes, ", and is dropped."]),
        }
    }
}

/// The guards of the `rest` may have operations that the file lacks.
fn show_operations(page: &mut Page, system: &ConstrainedSystem, rest: &ConstrainedSystem) {
    let symbols =
        rest.rules().iter().flat_map(|ConstrainedRule { guard, .. }| guard).flat_map(|guard| guard.symbols());
    for symbol in symbols.filter(|symbol| system.builtin(symbol).is_none()) {
        page.names
            .set_fixity(symbol.clone(), if symbol.arity() == 1 { Fixity::Prefix } else { Fixity::Infix });
    }
}

pub fn never_apply(page: &mut Page, system: &ConstrainedSystem, removed: &[usize]) {
    page.title("Rules that never apply");
    page.say(phrase![
        "The program below has a loop for the guard of ",
        if removed.len() > 1 { "each of " } else { "" },
        labels(system, removed),
        ". It terminates, so no such guard holds, and those rules are dropped."
    ]);
}
