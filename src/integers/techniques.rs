//! The ways to make progress on a component. Each leaves components again.

use dwindle_engine::{Certificate, Descriptor, Progress, SAME_PRICE, Start, Task, Technique, resumable};
use dwindle_kernel::integers::{Goal, Infeasible, IntegerTermination, Ranking, Tactic};
use dwindle_terms::Set;
use dwindle_terms::integers::Transition;
use itertools::Itertools;

use crate::arithmetic::is_infeasible;
use crate::chaining::chained;
use crate::invariants::{Knowledge, Precision};
use crate::justify::{Draft, progress};
use crate::ranking::{rank, rank_in_phases};
use crate::setting::{Lineage, Programs};
use crate::simplify::{decomposed, in_components};

/// The first step. The whole program stays open beside its components, for the search for an infinite run.
#[derive(Debug)]
pub struct Opening;

impl Technique<Programs> for Opening {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("components", Certificate::Cpf("sccDecomposition")).detour(SAME_PRICE)
    }

    fn start(&self, task: Task<Programs>) -> Option<Start<IntegerTermination>> {
        let mut draft = Draft::new(task.goal);
        if !task.options.uncertified && !task.goal.program().is_linear() {
            draft = draft.then(Tactic::Linearisation)?;
        }
        Some(Start::Done(Progress::Found(decomposed(draft)?.into_steps())))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// A linear ranking function that needs no invariant.
    Linear,
    WithInvariants,
    Phases(usize),
    Quadratic,
    Chain,
    /// Invariants with several cells.
    Cases,
}

impl Technique<Programs> for Way {
    fn descriptor(&self) -> Descriptor {
        let removal = Certificate::Cpf("transitionRemoval");
        match self {
            Way::Linear | Way::WithInvariants => Descriptor::new("linear ranking functions", removal),
            Way::Phases(_) => Descriptor::new("multiphase ranking functions", removal),
            Way::Quadratic => Descriptor::new("polynomial ranking functions", Certificate::None),
            Way::Chain => Descriptor::new("chaining", Certificate::None).detour(SAME_PRICE),
            Way::Cases => Descriptor::new("invariants by cases", Certificate::None).detour(SAME_PRICE),
        }
    }

    fn may_follow(&self, lineage: &Lineage) -> bool {
        *self != Way::Cases || !lineage.has_cases
    }

    fn hand_down(&self, _: &Goal, lineage: &mut Lineage) {
        lineage.has_cases |= *self == Way::Cases;
    }

    fn start(&self, task: Task<Programs>) -> Option<Start<IntegerTermination>> {
        let (way, draft, knowledge) = (*self, Draft::new(task.goal), task.context.clone());
        resumable(move || progress(way.take(draft, &knowledge)))
    }
}

impl Way {
    pub fn take(self, draft: Draft, knowledge: &Knowledge) -> Option<Draft> {
        match self {
            Way::Linear => {
                let ranking = rank(draft.goal()?.open(), 1)?;
                in_components(draft.then(Tactic::Ranking(ranking))?)
            }
            Way::WithInvariants => with_invariants(draft, knowledge, |open| rank(open, 1)),
            Way::Phases(phases) => with_invariants(draft, knowledge, |open| rank_in_phases(open, phases)),
            Way::Quadratic => with_invariants(draft, knowledge, |open| rank(open, 2)),
            Way::Chain => chained(draft),
            Way::Cases => {
                let before = draft.goal()?.open().len();
                let draft = knowledge.assume_all(draft, Precision::ByCases)?;
                (draft.goal()?.open().len() > before).then_some(())?;
                decomposed(draft)
            }
        }
    }
}

/// Removes the transitions that the invariants rule out, or else those that a ranking function does.
fn with_invariants(
    draft: Draft,
    knowledge: &Knowledge,
    find: impl Fn(&[Transition]) -> Option<Ranking>,
) -> Option<Draft> {
    let open = knowledge.strengthened(draft.goal()?);
    let removed = Set::from_iter(open.iter().positions(|transition| is_infeasible(transition.guard())));
    let tactic = if removed.is_empty() {
        Tactic::Ranking(find(&open)?)
    } else {
        Tactic::Infeasible(Infeasible { removed })
    };
    in_components(knowledge.apply(draft, tactic)?)
}
