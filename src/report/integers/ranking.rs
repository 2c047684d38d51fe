//! Ranking functions.

use dwindle_kernel::integers::{Goal, Outgrowing, Ranking};
use dwindle_terms::integers::{Location, Polynomial, Transition};
use dwindle_terms::{Map, Set};
use num_traits::One;

use super::explain::explain;
use super::listing::{self, MAX_REPEATED};
use super::notation::Notation;
use crate::document::{Phrase, Sign, code, phrase, related};
use crate::page::Page;

type Functions = Map<Location, Polynomial>;

pub fn word(page: &mut Page, notation: &Notation, rule: &Ranking, goal: &Goal) {
    if page.explains {
        explain(page, notation, rule, goal);
    }
    let is_tuple = rule.components.len() != 1;
    page.title(if is_tuple { "Lexicographic ranking function" } else { "Ranking function" });
    page.say(if is_tuple {
        "Take this lexicographic ranking function:"
    } else {
        "Take this ranking function:"
    });
    let rank = |location| {
        let scope = notation.parameters(location);
        (location, tuple(rule.components.iter().map(|functions| scope.formula(&at(functions, location)))))
    };
    listing::annotations(page, notation, goal.locations().into_iter().map(rank));

    page.say(if is_tuple {
        "In each step of these transitions, some component falls from a value of at least 0, \
         and none before it grows. So they go:"
    } else {
        "Each step of these transitions lowers it from a value of at least 0, so they go:"
    });
    let (removed, kept) = split(goal, &rule.removed);
    compare(page, notation, rule, goal, &removed, Sign::Decreases);
    if kept.is_empty() {
        return;
    }
    let others =
        if is_tuple { "The others do that too, or raise no component" } else { "The others do not raise it" };
    if kept.len() > MAX_REPEATED {
        return page.say(format!("{others}."));
    }
    page.say(format!("{others}:"));
    compare(page, notation, rule, goal, &kept, Sign::AtLeast);
}

/// Shows the ranks before and after each of the `transitions`, unless they are many.
fn compare(
    page: &mut Page,
    notation: &Notation,
    rule: &Ranking,
    goal: &Goal,
    transitions: &[&Transition],
    sign: Sign,
) {
    if transitions.is_empty() || transitions.len() > MAX_REPEATED {
        return listing::again(page, notation, goal, transitions.iter().copied());
    }
    let is_cited = notation.is_brief() && listing::has_distinct_labels(notation, goal);
    for transition in transitions {
        let scope = notation.scope(transition);
        let before = rule.components.iter().map(|functions| at(functions, transition.source()));
        let after = rule.components.iter().map(|functions| {
            transition.after(&at(functions, transition.target())).expect("the proof is checked")
        });
        let before = tuple(before.map(|value| scope.polynomial(&value)));
        let after = tuple(after.map(|value| scope.polynomial(&value)));
        if is_cited {
            page.item(phrase![notation.label(transition), ": ", related(before, sign, after)]);
        } else {
            page.item(notation.transition(transition));
            page.detail(related(before, sign, after));
        }
    }
}

pub fn word_quotient(page: &mut Page, notation: &Notation, rule: &Outgrowing, goal: &Goal) {
    page.title("A quotient as ranking function");
    page.say(phrase!["Take this quotient ", code("g / h"), " as a ranking function:"]);
    let quotient = |location| {
        let scope = notation.parameters(location);
        let part =
            |name, functions| related(code(name), Sign::Equals, scope.formula(&at(functions, location)));
        (location, phrase![part("g", &rule.numerator), ", ", part("h", &rule.denominator)])
    };
    listing::annotations(page, notation, goal.locations().into_iter().map(quotient));

    let (rate, fall) = match rule.rate.is_one() {
        true => (String::new(), "1".to_owned()),
        false => (rule.rate.to_string(), format!("1/{}", rule.rate)),
    };
    let conditions = [
        related(code("g"), Sign::AtLeast, code("0")),
        related(code("h"), Sign::Greater, code("0")),
        related(code("g'"), Sign::AtMost, code(format!("{rate}g"))),
        related(code("h'"), Sign::AtLeast, code(format!("{rate}h"))),
    ];
    page.say(phrase![
        "Each step has ",
        Phrase::joined(conditions, ", "),
        ", where a prime marks the value after it. So the quotient is never negative, and never grows."
    ]);
    page.say(phrase![
        "These transitions have ",
        related(code("g'"), Sign::AtMost, code(format!("{rate}g - h"))),
        ", and lower it by at least ",
        code(fall),
        ". So they go:"
    ]);
    listing::again(page, notation, goal, split(goal, &rule.removed).0);
}

fn at(functions: &Functions, location: Location) -> Polynomial {
    functions.get(&location).cloned().unwrap_or_default()
}

/// The open transitions in the `removed` places, and the others.
fn split<'a>(goal: &'a Goal, removed: &Set<usize>) -> (Vec<&'a Transition>, Vec<&'a Transition>) {
    let those = |are_removed: bool| {
        let chosen =
            goal.open().iter().enumerate().filter(|(place, _)| removed.contains(place) == are_removed);
        chosen.map(|(_, transition)| transition).collect()
    };
    (those(true), those(false))
}

/// One component stands without brackets.
fn tuple(components: impl ExactSizeIterator<Item = Phrase>) -> Phrase {
    let is_single = components.len() == 1;
    let listed = Phrase::joined(components, ", ");
    if is_single { listed } else { phrase!["(", listed, ")"] }
}
