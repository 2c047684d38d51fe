//! The cheap steps, with which every technique ends.

use dwindle_kernel::integers::{Goal, Infeasible, Tactic, components};
use dwindle_terms::Set;

use crate::arithmetic::is_infeasible;
use crate::justify::Draft;

/// Drops the transitions that no run takes, and splits the rest into components.
pub fn decomposed(draft: Draft) -> Option<Draft> {
    in_components(without_infeasible(draft)?)
}

pub fn in_components(draft: Draft) -> Option<Draft> {
    if is_one_component(draft.goal()?) { Some(draft) } else { draft.then(Tactic::Components) }
}

/// Only transitions on cycles are worth a look.
pub fn without_infeasible(draft: Draft) -> Option<Draft> {
    let open = draft.goal()?.open();
    let on_cycles = components(open).into_iter().flatten();
    let removed = Set::from_iter(on_cycles.filter(|place| is_infeasible(open[*place].guard())));
    if removed.is_empty() { Some(draft) } else { draft.then(Tactic::Infeasible(Infeasible { removed })) }
}

fn is_one_component(goal: &Goal) -> bool {
    matches!(components(goal.open()).as_slice(), [only] if only.len() == goal.open().len())
}
