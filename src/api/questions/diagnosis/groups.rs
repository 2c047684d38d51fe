//! The rules to set aside, so that the others are proved.

use dwindle_termination::Tendency;
use itertools::Itertools;

use super::parts::{Part, Parts};
use crate::api::answer::Answer;
use crate::api::diagnosed::OpenGroup;

/// To shrink a group takes a failed search for each of its rules.
const MAX_SUSPECTS: usize = 40;
/// Rules that keep their weight get one of so many shares of the time that is left.
const SHARES_FOR_TIES: u32 = 3;

/// Some groups among the rules that are `kept`, for which a search has left those `open`. There is one at least.
pub fn set_aside(parts: &Parts, kept: &Part, open: &[Part]) -> Vec<OpenGroup> {
    let mut kept = kept.clone();
    let mut groups = Vec::new();
    for suspects in open.iter().filter(|suspects| suspects.len() <= MAX_SUSPECTS) {
        while let Some(core) = core_of(parts, &(suspects & &kept), &kept) {
            kept = &kept - &core;
            groups.push(OpenGroup { rules: Vec::from_iter(core), is_open_alone: true });
        }
    }
    if !groups.is_empty() {
        return groups;
    }
    let suspects: Part = open.iter().flatten().copied().collect();
    let outliers = outliers(parts, &parts.with_called(&suspects, &kept));
    let are_fewer = (1..suspects.len()).contains(&outliers.len());
    by_symbol(parts, if are_fewer { &outliers } else { &suspects })
}

pub fn rules_of(groups: &[OpenGroup]) -> Part {
    groups.iter().flat_map(|group| &group.rules).copied().collect()
}

pub fn by_symbol(parts: &Parts, rules: &Part) -> Vec<OpenGroup> {
    let groups = rules.iter().copied().into_group_map_by(|index| parts.root(*index)).into_values();
    groups.sorted().map(|rules| OpenGroup { rules, is_open_alone: false }).collect()
}

/// Rules that stay open by themselves, but not without any one of them.
fn core_of(parts: &Parts, suspects: &Part, kept: &Part) -> Option<Part> {
    // Under a strategy, fewer rules may have a loop that the others prevent. That is no explanation.
    let is_open = |part: &Part| parts.ask(part, Answer::Maybe).outcome.answer() == Answer::Maybe;
    let candidates = parts.with_called(suspects, kept);
    let has_core = !candidates.is_empty() && is_open(&candidates) && parts.is_over().is_none();
    has_core.then(|| parts.shrink(&candidates, suspects, is_open))
}

/// Without them, weights prove the part together with a proof for the rules that keep their weight.
fn outliers(parts: &Parts, part: &Part) -> Part {
    let tendencies = parts.tendencies(part);
    let with =
        |wanted: Tendency| Part::from_iter(part.iter().copied().filter(|index| tendencies[index] == wanted));
    let ties = with(Tendency::Stays);
    let unproved_ties = &ties - &parts.gather(&ties, parts.end_of_share(SHARES_FOR_TIES));
    &with(Tendency::Rises) | &unproved_ties
}
