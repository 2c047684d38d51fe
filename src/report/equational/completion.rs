//! What completion has found, and how.

use std::convert::Infallible;

use super::wording::Worded;
use crate::kernel::Proof;
use crate::kernel::completion::{CompleteSystem, Completion};
use crate::report::document::{Phrase, SectionKind, phrase};
use crate::report::page::Page;
use crate::search::completion::Inference;
use crate::term::{Names, RuleSet};

impl Worded for Completion {
    fn proof(page: &mut Page, _: &RuleSet, proof: &Proof<Self>) {
        complete(page, &proof.step);
    }

    fn refutation(_: &mut Page, _: &RuleSet, refutation: &Infallible) {
        match *refutation {}
    }
}

pub fn complete(page: &mut Page, system: &CompleteSystem) {
    page.say("These rules are terminating, confluent, and equivalent to the equations:");
    page.rules(system.rules.iter());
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
        Inference::Deduce(new) => phrase!["deduce    ", page.equation(new)],
        Inference::Simplify { old, new } => {
            phrase!["simplify  ", page.equation(old), "  to  ", page.equation(new)]
        }
        Inference::Delete(old) => phrase!["delete    ", page.equation(old)],
    }
}
