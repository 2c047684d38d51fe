//! What naive rewriting shows about the confluence of conditional rules. All that it finds is right.

use dwindle_kernel::conditional_confluence::critical_pairs;
use dwindle_terms::{ConditionalSystem, Term};
use itertools::Itertools;

use crate::levels::Levels;

const MAX_STARTS: usize = 16;
/// For each start.
const COMPARED: usize = 6;

/// Peaks and left sides, as they are and with ground parts of the rules for their variables.
pub fn starts(system: &ConditionalSystem) -> Vec<Term> {
    let peaks = critical_pairs(system).into_iter().map(|pair| pair.peak).take(MAX_STARTS / 2);
    let patterns = peaks.chain(system.underlying().iter().map(|rule| rule.lhs.clone())).collect_vec();
    let sides = system.conditions().chain(system.underlying().iter()).flat_map(|part| part.sides());
    let values = sides.flat_map(Term::subterms).filter(|part| part.var_bound() == 0).unique();
    let instances =
        values.flat_map(|value| patterns.iter().map(move |term| term.map_vars(&mut |_| value.clone())));
    patterns.iter().cloned().chain(instances).unique().take(MAX_STARTS).collect()
}

fn levels(system: &ConditionalSystem) -> Levels {
    Levels::new(system.kind(), system.rules())
}

/// A term with two reducts, each of which has finitely many, and none in common.
pub fn find_fork(system: &ConditionalSystem) -> Option<String> {
    let levels = levels(system);
    starts(system).into_iter().find_map(|start| {
        let reducts = levels.reducts(&start);
        let closures =
            reducts.iter().skip(1).take(COMPARED).filter_map(|end| levels.all_reducts(end)).collect_vec();
        let are_apart = |[left, right]: &[&Vec<Term>; 2]| left.iter().all(|term| !right.contains(term));
        let [left, right] = closures.iter().array_combinations().find(are_apart)?;
        Some(format!("{start:?} rewrites to {:?} and to {:?}, which do not join", left[0], right[0]))
    })
}

pub fn find_join(system: &ConditionalSystem, ends: [&Term; 2]) -> Option<String> {
    let levels = levels(system);
    let [left, right] = ends.map(|end| levels.reducts(end));
    left.iter().find(|term| right.contains(term)).map(|common| format!("both ends rewrite to {common:?}"))
}

/// A reduct that one of the systems gives some term, and the other surely does not.
pub fn find_difference(before: &ConditionalSystem, after: &ConditionalSystem) -> Option<String> {
    let both = [before, after].map(levels);
    starts(before).into_iter().cartesian_product([[0, 1], [1, 0]]).find_map(|(start, [one, other])| {
        let all = both[other].all_reducts(&start)?;
        let lost = both[one].reducts(&start).into_iter().find(|term| !all.contains(term))?;
        Some(format!("{start:?} rewrites to {lost:?} in only one of the systems"))
    })
}
