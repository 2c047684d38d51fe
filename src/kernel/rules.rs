//! Side conditions on lists of rules that many proof rules share.

use dwindle_terms::{Reducts, Rule, RuleSet, Set, System, checkpoint, overlaps};

use super::rejection::{Checked, Condition, Rejection, require_all};

/// The total size of the reducts among which a critical pair has to join. It keeps a witness from claiming
/// joins that no machine can follow.
pub const MAX_JOIN_SIZE: usize = 10_000_000;

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_includes<'a>(
    listed: impl IntoIterator<Item = &'a Rule>,
    needed: impl IntoIterator<Item = &'a Rule>,
    condition: Condition,
) -> Checked {
    let listed: Set<&Rule> = listed.into_iter().collect();
    require_all(needed, |rule| listed.contains(rule), condition)
}

/// Each rule of the `part` is one of the `whole`, and still comes after all that may have shadowed it there.
#[cfg_attr(debug_assertions, track_caller)]
pub fn check_same_shadows(part: &[Rule], whole: &[Rule]) -> Checked {
    let whole: Set<&Rule> = whole.iter().collect();
    let mut before: Set<&Rule> = Set::default();
    for rule in part {
        checkpoint();
        let earlier = whole.iter().copied().take(whole.get_index_of(rule).unwrap_or(whole.len()));
        let shadowing = earlier.filter(|other| !other.lhs.clashes(&rule.lhs));
        require_all(shadowing, |other| before.contains(other), Condition::Missing)?;
        before.insert(rule);
    }
    Ok(())
}

/// There are no `rules`. The first is the culprit.
#[cfg_attr(debug_assertions, track_caller)]
pub fn check_none(rules: &[Rule], condition: Condition) -> Checked {
    require_all(rules, |_| false, condition)
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_left_linear(rules: &[Rule]) -> Checked {
    require_all(rules, |rule| rule.lhs.is_linear(), Condition::NotLinear)
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn check_strings(system: &System) -> Checked {
    require_all(system.rules(), Rule::is_string, Condition::NotString)
}

/// No rule of `inner` overlaps a left side of `outer` below its root.
#[cfg_attr(debug_assertions, track_caller)]
pub fn check_no_overlaps(outer: &[Rule], inner: &RuleSet) -> Checked {
    let is_free = |rule| overlaps(rule, inner).all(|overlap| overlap.position.is_empty());
    require_all(outer, is_free, Condition::Overlap)
}

/// Each critical pair joins within `join_steps` steps on each side, among reducts of `max_size` in all.
#[cfg_attr(debug_assertions, track_caller)]
pub fn check_local_confluence(rules: &RuleSet, join_steps: usize, max_size: usize) -> Checked {
    for rule in rules.iter() {
        for overlap in overlaps(rule, rules).filter(|overlap| !overlap.is_trivial()) {
            let mut sides = overlap.reducts().map(|reduct| Reducts::new(rules, reduct, max_size));
            if Reducts::meet(&mut sides, join_steps).is_none() {
                let has_seen_all = !sides.iter().any(Reducts::is_cut_short);
                return Err(Rejection::new(Condition::NotJoinable, rule).certain_if(has_seen_all));
            }
        }
    }
    Ok(())
}

/// For such rules, termination and innermost termination are the same (Gramlich 1995).
pub fn check_confluent_overlay(rules: &RuleSet, join_steps: usize) -> Checked {
    check_no_overlaps(rules, rules)?;
    check_local_confluence(rules, join_steps, MAX_JOIN_SIZE)
}
