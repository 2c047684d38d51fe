//! Closed pairs between two systems, and parts of one system that commute by them.

use dwindle_kernel::Question;
use dwindle_kernel::commutation::{Commutation, Step};
use dwindle_kernel::confluence::{Commuting, Criterion, HindleyRosen, Leeway, Sides, TwoSystems};
use dwindle_terms::{Rule, RuleSet, critical_pairs, reachable};
use itertools::{Itertools, iproduct};

use super::joins::{JOIN_STEPS, all_join, is_small_and_left_linear, meet};

const LEEWAYS: [usize; 3] = [0, 1, 4];
/// With more rules than these, not all ways to part them are tried.
const MAX_PARTED: usize = 8;

/// The least leeway with which the pairs close by the `criterion`.
pub fn closed(systems: &TwoSystems, criterion: fn(Leeway) -> Commuting) -> Option<Commuting> {
    let mut candidates =
        iproduct!(LEEWAYS, [false, true]).map(|(steps, is_swapped)| criterion(Leeway { steps, is_swapped }));
    candidates.find(|commuting| Commutation::infer(&Step::Diagrams(commuting.clone()), systems).is_ok())
}

fn lemma_for(rules: &RuleSet, part: Vec<Rule>) -> Option<Vec<Criterion>> {
    let systems = TwoSystems([rules.restricted_to(&part), rules.without(&part)]);
    // The checker looks at many more reducts before it gives up.
    let all_meet = |sides: Sides| {
        sides.peaks().all(|(_, peak)| meet([sides.outer, sides.inner], peak.reducts(), JOIN_STEPS).is_some())
    };
    let is_promising = !systems.0[1].is_empty() && systems.sides().into_iter().all(all_meet);
    (is_promising && systems.0.iter().all(all_join)).then_some(())?;
    let criteria = [Commuting::ParallelClosed, Commuting::DevelopmentClosed, Commuting::StronglyClosed];
    let commuting = criteria.into_iter().find_map(|criterion| closed(&systems, criterion))?;
    Some(vec![Criterion::HindleyRosen(HindleyRosen { rules: part, commuting })])
}

/// The rules that overlaps link to some critical pair, and the others.
pub fn parts_without_overlap(rules: &RuleSet) -> Option<Vec<Criterion>> {
    is_small_and_left_linear(rules).then_some(())?;
    let pairs = critical_pairs(rules).filter(|(_, peak)| !peak.is_trivial());
    let links = pairs.flat_map(|(outer, peak)| [(outer, peak.inner), (peak.inner, outer)]).collect_vec();
    let linked_to = |rule| links.iter().filter(move |(from, _)| *from == rule).map(|(_, to)| *to);
    let part = reachable([links.first()?.0], linked_to);
    lemma_for(rules, part.into_iter().sorted().map(|number| rules[number].clone()).collect())
}

/// The most even ways to part the rules come first.
pub fn parts_with_closed_pairs(rules: &RuleSet) -> Option<Vec<Criterion>> {
    (rules.len() <= MAX_PARTED && is_small_and_left_linear(rules) && all_join(rules)).then_some(())?;
    let mut parts = (1..=rules.len() / 2).rev().flat_map(|size| rules.iter().cloned().combinations(size));
    parts.find_map(|part| lemma_for(rules, part))
}
