//! What completion has found, and how.

use dwindle_engine::inference::Inference;
use dwindle_kernel::completion::{CompleteSystem, Completion, GroundComplete, OrderedCompletion};
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::{Names, RuleSet};

use super::divergence::growing_family;
use super::wording::{MAX_LISTED, and_more};
use crate::document::{Phrase, SectionKind, phrase};
use crate::page::Page;
use crate::rules::place;
use crate::termination::orders;
use crate::worded::Worded;

impl Worded for Completion {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let Witness::Proof(proof) = verified.witness() else { return };
        complete(page, &proof.step);
    }
}

impl Worded for OrderedCompletion {
    fn argue(page: &mut Page, verified: &Verified<Self>) {
        let Witness::Proof(proof) = verified.witness() else { return };
        ground_complete(page, &proof.step);
    }
}

pub fn complete(page: &mut Page, system: &CompleteSystem) {
    if system.is_modulo() {
        page.say(
            "Modulo the laws below, these rules are terminating, confluent, and equivalent to the equations:",
        );
    } else {
        page.say("These rules are terminating, confluent, and equivalent to the equations:");
    }
    page.rules(system.rules.iter());
    laws(page, system);
}

/// Says nothing if there are none.
pub fn laws(page: &mut Page, system: &CompleteSystem) {
    if system.is_modulo() {
        page.say("A rule applies to each term that these laws make equal to one with a redex:");
        page.list(system.theories.equations().iter().map(|law| page.equation(law)).collect());
    }
}

pub fn ground_complete(page: &mut Page, GroundComplete { order, rules, equations, .. }: &GroundComplete) {
    page.say("These rules and equations are equivalent to the given ones, and give each ground term one normal form:");
    let rules = rules.iter().map(|rule| page.rule(rule));
    page.list(rules.chain(equations.iter().map(|own| page.equation(own))).collect());
    let opening = "An equation rewrites those of its instances that decrease in";
    orders::introduce(page, opening, &order.as_order());
}

pub fn unfinished(page: &mut Page, rules: &RuleSet) {
    if rules.is_empty() {
        return;
    } else if let Some(family) = growing_family(rules) {
        page.say("Completion seems to diverge, as these rules follow a pattern. Another order may help:");
        page.rules(family);
    }
    page.say("The rules so far:");
    page.rules(rules.iter().take(MAX_LISTED));
    and_more(page, rules.len());
}

pub fn trace(page: &mut Page, inferences: &[Inference]) {
    if inferences.is_empty() {
        return;
    }
    page.section(SectionKind::Step, |page| {
        page.title("The inferences");
        page.say("Completion has made these inferences:");
        for each in inferences {
            page.item(inference(page, each));
        }
    });
}

/// Each as one line of text.
pub fn inference_lines(inferences: &[Inference], names: &Names) -> Vec<String> {
    let page = Page::new(names);
    inferences.iter().map(|each| inference(&page, each).plain_text(&page.names)).collect()
}

fn inference(page: &Page, inference: &Inference) -> Phrase {
    match inference {
        Inference::Orient(rule) => phrase!["orient    ", page.rule(rule)],
        Inference::Collapse(rule) => phrase!["collapse  ", page.rule(rule)],
        Inference::Compose { old, new } => phrase!["compose   ", page.rule(old), "  to  ", page.rule(new)],
        Inference::Keep(equation) => phrase!["keep      ", page.equation(equation)],
        Inference::Deduce { new, outer, inner, position } => {
            phrase![
                "deduce    ",
                page.equation(new),
                "  from  ",
                page.rule(inner),
                format!("  at {} of  ", place(position)),
                page.rule(outer)
            ]
        }
        Inference::Simplify { old, new } => {
            phrase!["simplify  ", page.equation(old), "  to  ", page.equation(new)]
        }
        Inference::Delete(old) => phrase!["delete    ", page.equation(old)],
    }
}
