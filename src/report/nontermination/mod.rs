//! Proofs of non-termination. Each kind has one function.

pub(super) mod languages;
mod loops;
mod recurrence;
mod rounds;
mod string_patterns;
mod term_patterns;

pub(super) use loops::{repetition, with_input_names};
pub use rounds::rounds;

use dwindle_kernel::termination::{Disproof, unshadowed_part};
use dwindle_terms::{Rule, System};

use super::document::phrase;
use super::page::Page;
use super::rules::arrow_in;

pub fn disproof(page: &mut Page, found: &Disproof, system: &System) {
    match found {
        Disproof::Loop(found) => loops::plain_loop(page, found, system),
        Disproof::ThroughConditions { consequences, found } => {
            loops::through_conditions(page, consequences, found, system)
        }
        Disproof::OfInstances { instances, found } => loops::of_instances(page, instances, found, system),
        Disproof::EncodedLoop { encoding, found } => loops::encoded_loop(page, encoding, found, system),
        Disproof::StringPatterns(deductions) => string_patterns::string_patterns(page, deductions),
        Disproof::TermPatterns(found) => term_patterns::term_patterns(page, found),
        Disproof::RegularLanguage(language) => languages::regular_language(page, language, system),
        Disproof::RecurrentPair(found) => recurrence::recurrent_pair(page, found, system),
        Disproof::FirstOrder => page.say(
            "By the first-order theory of the rules, some term has infinitely many reducts or rewrites to itself.",
        ),
        Disproof::IllFormedRule(rule) => ill_formed_rule(page, rule, system),
        Disproof::FullRewriting { disproof: rest, .. } => full_rewriting(page, rest, system),
        Disproof::DependencyPairs { pairs, disproof: rest } => dependency_pairs(page, pairs, rest, system),
        Disproof::Unshadowed { disproof: rest } => unshadowed(page, rest, system),
        // What some of the rules can do, all of them can do.
        Disproof::Subsystem { removed, disproof: rest } => disproof(page, rest, &system.without(removed)),
    }
}

fn ill_formed_rule(page: &mut Page, rule: &Rule, system: &System) {
    let reason = match rule.extra_variable() {
        Some(var) => {
            phrase![var, " occurs only on the right, so it can stand for a term that starts the rule again"]
        }
        None => "the left side is a variable, so the rule applies to its own result".into(),
    };
    page.say(phrase!["In ", page.sides(rule, arrow_in(system, rule)), ", ", reason, "."]);
}

fn unshadowed(page: &mut Page, rest: &Disproof, system: &System) {
    let part = unshadowed_part(system);
    if part.strict().len() == system.strict().len() {
        page.say("No two rules give different results for one redex, so their order makes no difference.");
    } else {
        page.say(
            "No earlier rule gives another result for a redex of these, so the order does not restrict them:",
        );
        page.rules(part.strict().iter());
    }
    disproof(page, rest, &part);
}

fn full_rewriting(page: &mut Page, rest: &Disproof, system: &System) {
    page.say(
        "All critical pairs join, and no rule overlaps a left side below its root,\n\
         so the strategy makes no difference.",
    );
    disproof(page, rest, system);
}

fn dependency_pairs(page: &mut Page, pairs: &[Rule], rest: &Disproof, system: &System) {
    page.say("A step with one of these dependency pairs stands for a step within some context:");
    page.rules(pairs);
    disproof(page, rest, &system.with_strict(pairs));
}
