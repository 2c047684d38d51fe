//! The cheap steps, which come before any search.

use dwindle_engine::{Certificate, Descriptor, Start, Task, Technique, resumable};
use dwindle_kernel::integers::{Goal, Infeasible, IntegerTermination, Tactic, components};
use dwindle_terms::Set;

use crate::arithmetic::is_infeasible;
use crate::justify::{Draft, progress};
use crate::setting::Programs;

/// Drops the transitions that no run takes, and splits the rest into components.
#[derive(Debug)]
pub struct Decompose;

impl Technique<Programs> for Decompose {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("components", Certificate::Cpf("sccDecomposition"))
    }

    fn start(&self, task: Task<Programs>) -> Option<Start<IntegerTermination>> {
        let draft = Draft::new(task.goal);
        resumable(move || progress(decomposed(draft)))
    }
}

pub fn decomposed(draft: Draft) -> Option<Draft> {
    let draft = without_infeasible(draft)?;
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
