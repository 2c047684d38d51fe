//! The ways to make progress on a component. Each leaves components again.

use dwindle_engine::{Certificate, Descriptor, Price, SAME_PRICE, Start, Task, Technique, resumable};
use dwindle_kernel::integers::{Goal, Infeasible, IntegerTermination, Ranking, Tactic};
use dwindle_terms::Set;
use dwindle_terms::integers::Transition;
use itertools::Itertools;

use crate::arithmetic::is_infeasible;
use crate::chaining::{chained, is_chained};
use crate::invariants::Knowledge;
use crate::invariants::Precision::{self, *};
use crate::justify::{Draft, progress};
use crate::ranking::{rank, rank_in_phases, rank_uniformly};
use crate::refinement::refine;
use crate::setting::{Lineage, Programs};
use crate::simplify::{decomposed, in_components};
use crate::triangular::prove_triangular;

const MANY_COMPONENTS: usize = 40;
/// From so many transitions on, one function for all locations is worth a try.
const LARGE: usize = 50;
const MAX_SPLITS: usize = 8;
/// The price of a goal that has more transitions, and may be no easier.
const DEARER: Price = 150;
/// The attempts on components multiply, and would crowd out the few that look for an infinite run.
const FOR_COMPONENTS: Price = 400;

/// The first step. The whole program stays open beside its components, for the search for an infinite run.
#[derive(Debug)]
pub struct Opening;

impl Technique<Programs> for Opening {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("components", Certificate::Cpf("sccDecomposition")).detour(FOR_COMPONENTS)
    }

    fn start(&self, task: Task<Programs>) -> Option<Start<IntegerTermination>> {
        let mut draft = Draft::new(task.goal);
        if !task.options.uncertified && !task.goal.program().is_linear() {
            draft = draft.then(Tactic::Linearisation)?;
        }
        let parts = decomposed(draft.clone())?;
        if parts.open_count() < MANY_COMPONENTS {
            return Some(Start::steps(parts.into_steps()));
        }
        let knowledge = task.context.clone();
        resumable(move || progress(with_shared_invariants(draft, &parts, &knowledge).or(Some(parts))))
    }
}

/// If each of many components proved its own invariants, each would go all the way back to the entry.
fn with_shared_invariants(draft: Draft, parts: &Draft, knowledge: &Knowledge) -> Option<Draft> {
    let mut in_need = parts.open_goals().iter().filter(|goal| rank(goal.open(), 1).is_none());
    in_need.nth(MANY_COMPONENTS - 1)?;
    let on_cycles = parts.open_goals().iter().flat_map(Goal::locations);
    decomposed(knowledge.assume_all_at(on_cycles, draft, Convex)?)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// A linear ranking function that needs no invariant.
    Linear,
    WithInvariants,
    /// The same function at all locations, under invariants that are cheap.
    Uniform,
    Phases(usize),
    Quadratic,
    Chain,
    /// Invariants with several cells.
    Cases,
    /// The split of this rank, from 0 for the best.
    Split(usize),
    Unroll,
    Triangular,
}

impl Technique<Programs> for Way {
    fn descriptor(&self) -> Descriptor {
        let removal = Certificate::Cpf("transitionRemoval");
        match self {
            Way::Linear | Way::WithInvariants | Way::Uniform => {
                Descriptor::new("linear ranking functions", removal)
            }
            Way::Phases(_) => Descriptor::new("multiphase ranking functions", removal),
            Way::Quadratic => Descriptor::new("polynomial ranking functions", Certificate::None),
            Way::Chain => Descriptor::new("chaining", Certificate::None).detour(SAME_PRICE),
            Way::Cases => Descriptor::new("invariants by cases", Certificate::None).detour(SAME_PRICE),
            Way::Split(_) => Descriptor::new("control-flow refinement", Certificate::None).detour(DEARER),
            Way::Unroll => Descriptor::new("unrolling", Certificate::None).detour(DEARER),
            Way::Triangular => Descriptor::new("triangular loops", Certificate::None),
        }
    }

    fn may_follow(&self, lineage: &Lineage) -> bool {
        match self {
            Way::Cases => !lineage.has_cases,
            Way::Split(_) => lineage.splits < MAX_SPLITS,
            Way::Unroll => !lineage.is_unrolled,
            _ => true,
        }
    }

    /// Chaining goes first where it has much to do.
    fn suits(&self, goal: &Goal) -> bool {
        match self {
            Way::Split(_) | Way::Unroll | Way::Quadratic => is_chained(goal.open()),
            Way::Uniform => goal.open().len() >= LARGE,
            Way::Triangular => goal.open().len() == 1,
            _ => true,
        }
    }

    fn hand_down(&self, _: &Goal, lineage: &mut Lineage) {
        lineage.has_cases |= *self == Way::Cases;
        lineage.is_unrolled |= *self == Way::Unroll;
        lineage.splits += usize::from(matches!(self, Way::Split(_)));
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
            Way::WithInvariants => with_invariants(draft, knowledge, Convex, |open| rank(open, 1)),
            Way::Uniform => with_invariants(draft, knowledge, Intervals, rank_uniformly),
            Way::Phases(phases) => {
                with_invariants(draft, knowledge, Convex, |open| rank_in_phases(open, phases))
            }
            Way::Quadratic => with_invariants(draft, knowledge, Convex, |open| rank(open, 2)),
            Way::Chain => chained(draft),
            Way::Cases => {
                let before = draft.goal()?.open().len();
                let draft = knowledge.assume_all(draft, ByCases)?;
                (draft.goal()?.open().len() > before).then_some(())?;
                decomposed(draft)
            }
            Way::Split(rank) => refine(&draft, rank, |draft| Way::WithInvariants.take(draft, knowledge)),
            Way::Unroll => decomposed(draft.then(Tactic::Unrolling)?),
            Way::Triangular => prove_triangular(draft.clone())
                .or_else(|| prove_triangular(knowledge.assume_all(draft, Convex)?)),
        }
    }
}

/// Removes the transitions that the invariants rule out, or else those that a ranking function does.
fn with_invariants(
    draft: Draft,
    knowledge: &Knowledge,
    precision: Precision,
    find: impl Fn(&[Transition]) -> Option<Ranking>,
) -> Option<Draft> {
    let open = knowledge.strengthened(draft.goal()?, precision);
    let removed = Set::from_iter(open.iter().positions(|transition| is_infeasible(transition.guard())));
    let tactic = if removed.is_empty() {
        Tactic::Ranking(find(&open)?)
    } else {
        Tactic::Infeasible(Infeasible { removed })
    };
    in_components(knowledge.apply(draft, tactic, precision)?)
}
