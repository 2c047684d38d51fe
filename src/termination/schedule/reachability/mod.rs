//! Ways to show that one pair cannot follow another, or not for ever.

mod ancestors;
mod gaps;
mod shapes;
mod tables;

pub use ancestors::Ancestors;
pub use gaps::Gaps;
pub use shapes::FollowShapes;
pub use tables::Tables;

use dwindle_engine::{Circuit, Formula, Progress};
use dwindle_kernel::termination::{
    Graph, PairProblem, QuasiModel, Separation, Separator, Step, StepKind, Termination,
};
use dwindle_terms::Rule;

use crate::dependency_pairs::components;
use crate::technique::{Descriptor, Traits};

fn descriptor() -> Descriptor {
    Descriptor::making(StepKind::Separation).with(Traits::ON_PAIRS)
}

/// An edge of the estimated graph, between the pairs with these numbers.
#[derive(Clone, Copy)]
struct Edge {
    from: usize,
    to: usize,
}

impl Edge {
    fn all(problem: &PairProblem) -> Vec<Edge> {
        let successors = Graph::new(problem).edges().into_iter().enumerate();
        successors.flat_map(|(from, all)| all.into_iter().map(move |to| Edge { from, to })).collect()
    }

    fn ends(self, problem: &PairProblem) -> [&Rule; 2] {
        [&problem.pairs()[self.from], &problem.pairs()[self.to]]
    }
}

/// The step that cuts the edges which are marked so, if that breaks up the graph.
fn separation(problem: &PairProblem, separator: Separator, edges: &[(Edge, bool)]) -> Option<Step> {
    let mut kept = vec![Vec::new(); problem.pairs().len()];
    let mut cuts = Vec::new();
    for &(edge, is_cut) in edges {
        if is_cut {
            cuts.push(edge.ends(problem).map(Rule::clone).into());
        } else {
            kept[edge.from].push(edge.to);
        }
    }
    let rest = components(problem, &kept).filter(|_| !cuts.is_empty())?;
    Some(Step::Separation(Separation { separator, cuts, rest }))
}

fn separation_by(model: QuasiModel, problem: &PairProblem) -> Option<Step> {
    let judged = |edge: Edge| {
        let [pair, next] = edge.ends(problem);
        (edge, !model.may_reach(&pair.rhs, &next.lhs))
    };
    let edges: Vec<_> = Edge::all(problem).into_iter().map(judged).collect();
    separation(problem, Separator::QuasiModel(model), &edges)
}

/// The conditions under which a pair loses all its edges in one direction. Each is sure to break up the graph.
fn isolations(circuit: &mut Circuit, problem: &PairProblem, cuts: &[(Edge, Formula)]) -> Vec<Formula> {
    let mut wishes = Vec::new();
    for number in 0..problem.pairs().len() {
        wishes.push(circuit.and(cuts.iter().filter(|(edge, _)| edge.from == number).map(|(_, cut)| *cut)));
        wishes.push(circuit.and(cuts.iter().filter(|(edge, _)| edge.to == number).map(|(_, cut)| *cut)));
    }
    wishes
}

/// A solution gives no step if the pair that it isolates had no edges to begin with.
fn progress(step: Option<Step>) -> Progress<Termination> {
    step.map_or(Progress::Failed, |step| Progress::Found(vec![step]))
}
