//! Short ways from two terms to a common reduct.

use dwindle_kernel::Conversion;
use dwindle_terms::{Normaliser, Overlap, Reducts, Rule, RuleSet, Term, critical_pairs};

/// On each side of a join.
pub const JOIN_STEPS: usize = 5;
/// The total size of the reducts that are looked at. The checker looks at more.
const MAX_SIZE: usize = 4_000;
const MAX_NORMALISING_STEPS: usize = 1_000;
/// Most techniques look at each critical pair many times, and cannot pause.
const MAX_PAIRS: usize = 300;
const MAX_RULES_SIZE: usize = 3_000;

pub fn is_small(rules: &RuleSet) -> bool {
    rules.size() <= MAX_RULES_SIZE
        && rules.iter().all(Rule::is_well_formed)
        && critical_pairs(rules).nth(MAX_PAIRS).is_none()
}

pub fn is_small_and_left_linear(rules: &RuleSet) -> bool {
    rules.iter().all(|rule| rule.lhs.is_linear()) && is_small(rules)
}

/// Those that are not trivial.
pub fn peaks(rules: &RuleSet) -> impl Iterator<Item = Overlap> {
    critical_pairs(rules).map(|(_, overlap)| overlap).filter(|overlap| !overlap.is_trivial())
}

pub fn join(rules: &RuleSet, terms: [&Term; 2], steps: usize) -> Option<[Conversion; 2]> {
    meet([rules; 2], terms, steps)
}

/// Each term goes on by its own `rules`.
pub fn meet(rules: [&RuleSet; 2], terms: [&Term; 2], steps: usize) -> Option<[Conversion; 2]> {
    let mut sides = [0, 1].map(|side| Reducts::new(rules[side], terms[side], MAX_SIZE));
    let common = Reducts::meet(&mut sides, steps)?;
    Some([0, 1].map(|side| Conversion::at(terms[side]).rewritten(sides[side].path(&common))))
}

/// Innermost steps to a normal form, if there are not too many.
pub fn normalising(normaliser: &Normaliser, term: &Term) -> Option<Conversion> {
    normaliser.normal_form(term, MAX_NORMALISING_STEPS).filter(|end| end.size() <= MAX_SIZE)?;
    let mut steps = Vec::new();
    normaliser.observed(term, MAX_NORMALISING_STEPS, |position, rule| {
        steps.push((position.to_vec(), &normaliser.rules[rule]));
    })?;
    Some(Conversion::at(term).rewritten(steps))
}

/// From the left side of the `rule` to its right side, through a common normal form.
pub fn through_normal_form(normaliser: &Normaliser, rule: &Rule) -> Option<Conversion> {
    let [down, up] = [normalising(normaliser, &rule.lhs)?, normalising(normaliser, &rule.rhs)?];
    (down.end() == up.end()).then(|| down.then(up.reversed()))
}

pub fn all_join(rules: &RuleSet) -> bool {
    peaks(rules).all(|peak| join(rules, peak.reducts(), JOIN_STEPS).is_some())
}

/// Drops each of the `rules` in turn, if those that are left are still `enough`.
pub fn thinned(
    rules: &RuleSet,
    order: impl IntoIterator<Item = Rule>,
    enough: impl Fn(&RuleSet) -> bool,
) -> RuleSet {
    order
        .into_iter()
        .fold(rules.clone(), |kept, rule| Some(kept.without(&[rule])).filter(&enough).unwrap_or(kept))
}
