//! What kind of system some rules are, and what follows from that.

use dwindle_lectures::analysis::{Findings, Modularity, Sequentiality, Trait, disjoint_parts};
use dwindle_terms::{Rule, RuleSet};
use itertools::Itertools;

use crate::document::{Document, phrase};
use crate::equational::list_critical_pairs;
use crate::page::Page;
use crate::preface::Preface;

/// Each holds of rules that have all these traits.
const CONSEQUENCES: [(&[Trait], &str); 7] = {
    use Trait::*;
    [
        (&[WeaklyOrthogonal], "They are confluent, so each term has one normal form at most."),
        (&[Orthogonal], "The strategies parallel-outermost and full-substitution find every normal form."),
        (&[Orthogonal, LeftNormal], "So does leftmost-outermost."),
        (&[Orthogonal], "They terminate if each term has an innermost run to a normal form."),
        (&[Orthogonal, NonErasing], "They terminate if each term has a normal form."),
        (&[RightGround], "Termination is decidable."),
        (&[LeftLinear, RightGround], "So is the first-order theory, with confluence: see `dwindle decide`."),
    ]
};

/// The traits that hold, in one line, and then those that are not settled.
pub fn summary(findings: &Findings) -> String {
    let named = |verdict: Option<bool>, is_sequential: bool| {
        let traits = Trait::ALL.into_iter().filter(|own| findings.verdict(*own) == verdict);
        let sequential = is_sequential.then(|| "strongly sequential".to_owned());
        traits.map(|own| own.to_string()).chain(sequential).join(", ")
    };
    let holding = named(Some(true), matches!(findings.sequentiality, Some(Sequentiality::Strong)));
    let may_be_orthogonal = findings.verdict(Trait::Orthogonal) != Some(false);
    let open = named(None, may_be_orthogonal && findings.sequentiality.is_none());
    match (holding.is_empty(), open.is_empty()) {
        (true, true) => "none of the traits".to_owned(),
        (false, true) => holding,
        (true, false) => format!("not settled: {open}"),
        (false, false) => format!("{holding}; not settled: {open}"),
    }
}

/// For an analysis that a limit has ended. It has no terms, so it takes no time.
pub fn unfinished_analysis(findings: &Findings, reason: &str) -> Document {
    let preface = Preface::default();
    let mut page = Page::new(&preface.names);
    page.say(format!("{reason} So far, the rules are known to be:"));
    for own in Trait::ALL.into_iter().filter(|own| findings.verdict(*own).is_some()) {
        page.item(verdict_in_words(findings, own));
    }
    page.finish(summary(findings))
}

fn verdict_in_words(findings: &Findings, own: Trait) -> String {
    format!("{}{own}", if findings.has(own) { "" } else { "not " })
}

pub fn analysis(rules: &RuleSet, findings: &Findings, preface: &Preface) -> Document {
    let mut page = Page::new(&preface.names);
    page.open(preface);
    page.say("These rules:");
    page.rules(rules.iter());
    page.say("are:");
    list_traits(&mut page, findings);
    list_critical_pairs(&mut page, rules);
    if let Some(rule) = rules.iter().find(|rule| !rule.is_well_formed()) {
        page.say(
            "The theorems on rewriting do not allow a variable as a left side, or a new one on the right:",
        );
        page.rules([rule]);
    } else {
        let following = CONSEQUENCES.iter().filter(|(needed, _)| needed.iter().all(|own| findings.has(*own)));
        following.for_each(|(_, sentence)| page.say(*sentence));
        sequential(&mut page, findings.sequentiality.as_ref());
        modular(&mut page, rules);
    }
    page.finish(summary(findings))
}

pub(super) fn list_traits(page: &mut Page, findings: &Findings) {
    for own in Trait::ALL {
        let culprit = findings.deciding_rule(own).map(|rule| phrase![", for ", page.rule(rule)]);
        page.item(phrase![verdict_in_words(findings, own), culprit.unwrap_or_default()]);
    }
}

fn sequential(page: &mut Page, sequentiality: Option<&Sequentiality>) {
    match sequentiality {
        None => page.say("Strong sequentiality is defined only for orthogonal rules."),
        Some(Sequentiality::Strong) => {
            page.say("They are strongly sequential, so the strategy needed finds every normal form.")
        }
        Some(Sequentiality::TooLarge) => {
            page.say("The left sides are too many to decide strong sequentiality.")
        }
        Some(Sequentiality::Free(term)) => {
            page.say("They are not strongly sequential. No hole of this term is an index, where a step is always needed:");
            page.item(term);
        }
    }
}

fn modular(page: &mut Page, rules: &RuleSet) {
    let parts = disjoint_parts(rules);
    if parts.len() < 2 {
        return page.say("They do not fall into parts without a common symbol.");
    }
    for (number, part) in (1..).zip(&parts) {
        page.say(format!("Part {number} of {} shares no symbol with the others:", parts.len()));
        page.rules(part.iter());
    }
    let termination = Modularity::of_termination(&parts);
    let is_left_linear = rules.iter().all(|rule: &Rule| rule.lhs.is_linear());
    page.say("Does the whole have a property that all parts have?");
    page.item("confluence: yes, always (Toyama)");
    page.item(match termination {
        Some(Modularity::NoneCollapses) => "termination: yes, as no rule is collapsing (Rusinowitch)",
        Some(Modularity::NoneDuplicates) => "termination: yes, as no rule is duplicating (Rusinowitch)",
        Some(Modularity::AllButOneDoNeither) => {
            "termination: yes, as only one part is collapsing or duplicating (Middeldorp)"
        }
        None => "termination: not always, as one part is collapsing and another duplicating",
    });
    page.item(match termination {
        Some(_) => "completeness: yes, by these two",
        None if is_left_linear => {
            "completeness: yes, as the rules are left-linear (Toyama, Klop and Barendregt)"
        }
        None => "completeness: not always, as the rules are not left-linear either",
    });
}
