//! The list of the critical pairs.

use dwindle_kernel::confluence::TwoSystems;
use dwindle_terms::{Overlap, Rule, RuleSet, critical_pairs};
use itertools::Itertools;

use super::wording::{MAX_LISTED, and_more};
use crate::document::{Phrase, Sign, marked, phrase};
use crate::page::Page;
use crate::rules::place;
use crate::variables::origins;

pub fn list_critical_pairs(page: &mut Page, rules: &RuleSet) {
    let pairs = critical_pairs(rules).collect_vec();
    let prime = pairs.iter().filter(|(_, pair)| pair.is_prime(rules)).count();
    let trivial = pairs.iter().filter(|(_, pair)| pair.is_trivial()).count();
    page.say(format!("Critical pairs: {}, of which {prime} prime and {trivial} trivial.", pairs.len()));
    for (outer, pair) in pairs.iter().take(MAX_LISTED) {
        page.item(peak(page, pair, &rules[*outer], &rules[pair.inner]));
        let kind = if pair.is_prime(rules) { "prime" } else { "not prime" };
        page.detail(format!(
            "rule {} at {} of rule {}, {kind}",
            pair.inner + 1,
            place(&pair.position),
            outer + 1
        ));
    }
    and_more(page, pairs.len());
}

/// Those that are not trivial. Of two that mirror each other at the root there is one.
pub fn list_pairs_between(page: &mut Page, systems: &TwoSystems) {
    let [into_second, into_first] = systems.sides();
    let below_root = into_first.peaks().filter(|(_, pair)| !pair.position.is_empty());
    let pairs =
        into_second.peaks().map(|found| (0, found)).chain(below_root.map(|found| (1, found))).collect_vec();
    for (system, (outer, pair)) in pairs.iter().take(MAX_LISTED) {
        page.item(peak(page, pair, outer, &systems.0[*system][pair.inner]));
        page.detail(format!("to the left by the {} system", ["first", "second"][*system]));
    }
    and_more(page, pairs.len());
}

/// The peak between its two reducts.
fn peak(page: &Page, pair: &Overlap, outer: &Rule, inner: &Rule) -> Phrase {
    let mut found = origins(&outer.lhs, &pair.peak);
    if let Some(redex) = pair.peak.at(&pair.position) {
        found.extend(origins(&inner.lhs, redex));
    }
    let renaming = page.variables.renaming([&pair.peak, &pair.inner_reduct, &pair.outer_reduct], &found);
    phrase![
        &renaming.apply(&pair.inner_reduct),
        Sign::BackStep.spaced(),
        marked(&renaming.apply(&pair.peak), &pair.position),
        Sign::Step.spaced(),
        &renaming.apply(&pair.outer_reduct),
    ]
}
