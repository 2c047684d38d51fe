//! Builds the reduction graph, the nearest terms first.

use dwindle_engine::{
    Certificate, Descriptor, Only, Progress, Start, Task, Technique, Work, hold, resumable, spend,
};
use dwindle_kernel::one_term::{
    AllReducts, Ending, FiniteGraph, InfiniteRun, Reachability, Reduction, ReductionGraph, TermTermination,
    Unreachable,
};
use dwindle_kernel::termination::{Disproof, Loop};
use dwindle_terms::{Position, Rule};

/// So many symbols are passed over in one unit of work.
pub const SYMBOLS_FOR_WORK: usize = 16;
/// Terms share most of theirs.
const BYTES_PER_SYMBOL: usize = 16;

#[derive(Debug)]
pub struct Exploring;

/// Expands one term, and counts that.
pub fn grow(graph: &mut ReductionGraph) -> bool {
    let before = graph.effort();
    let has_grown = graph.expand();
    hold(graph.effort() * BYTES_PER_SYMBOL);
    spend(1 + ((graph.effort() - before) / SYMBOLS_FOR_WORK) as Work);
    has_grown
}

impl Technique<TermTermination> for Exploring {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("the reduction graph", Certificate::None)
    }

    fn start(&self, task: Task<TermTermination>) -> Option<Start<TermTermination>> {
        let (mut graph, only) = (ReductionGraph::new(task.goal), task.options.only);
        resumable(move || match grow_to_cycle(&mut graph) {
            Some(run) if only != Some(Only::Yes) => Progress::Refuted(run),
            None if only != Some(Only::No) && graph.is_whole() => {
                Progress::Found(vec![Ending::FiniteGraph(FiniteGraph { terms: graph.terms().len() })])
            }
            _ => Progress::Failed,
        })
    }
}

/// It looks for one whenever the graph has doubled.
fn grow_to_cycle(graph: &mut ReductionGraph) -> Option<InfiniteRun> {
    let mut next_look = 1;
    while grow(graph) {
        if graph.edges().len() >= next_look {
            next_look = 2 * graph.edges().len();
            if let Some(run) = cycle(graph) {
                return Some(run);
            }
        }
    }
    cycle(graph)
}

fn cycle(graph: &ReductionGraph) -> Option<InfiniteRun> {
    let edge = graph.edges_on_cycles().into_iter().find(|edge| edge.is_strict)?;
    let steps = std::iter::once(graph.step(edge)).chain(graph.path(edge.to, edge.from)?).collect();
    let found = Loop { steps, ..Loop::starting_at(graph.terms()[edge.from].clone()) };
    Some(InfiniteRun {
        steps: graph.path(0, edge.from)?,
        position: Position::new(),
        disproof: Disproof::Loop(found),
    })
}

impl Technique<Reachability> for Exploring {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("the reduction graph", Certificate::None)
    }

    fn start(&self, task: Task<Reachability>) -> Option<Start<Reachability>> {
        let (mut graph, target) = (ReductionGraph::new(&task.goal.origin), task.goal.target.clone());
        // An extra variable gets only one of its values here.
        let has_all_steps = task.goal.origin.rules().iter().all(Rule::is_well_formed);
        resumable(move || {
            while !graph.terms().contains(&target) && grow(&mut graph) {}
            match graph.terms().get_index_of(&target).and_then(|end| graph.path(0, end)) {
                Some(steps) => Progress::Found(vec![Reduction { steps }]),
                None if has_all_steps && graph.is_whole() => {
                    Progress::Refuted(Unreachable::AllReducts(AllReducts { terms: graph.terms().len() }))
                }
                None => Progress::Failed,
            }
        })
    }
}
