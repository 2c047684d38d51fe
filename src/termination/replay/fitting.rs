//! A step of an earlier proof, with its lists of rules brought up to date.

use dwindle_kernel::termination::{
    DependencyPairs, Goal, Graph, MonotonePair, PairProblem, QReduction, ReductionPair, RuleRemoval, Split,
    Step, Subterm, UsableRules, usable_rules, usable_under_filter,
};
use dwindle_terms::{Rule, System};

use crate::dependency_pairs::components;
use crate::schedule::finest_sum;

/// The steps that may stand for it on this `goal`, the likeliest first.
pub fn fitted(step: &Step, goal: &Goal) -> Vec<Step> {
    match goal {
        Goal::System(system) => vec![on_system(step, system)],
        Goal::Pairs(problem) => on_pairs(step, problem, goal),
    }
}

fn on_system(step: &Step, system: &System) -> Step {
    let left_of = |rules: &[Rule]| system.union().restricted_to(rules).to_vec();
    match step {
        Step::DependencyPairs(_) => Step::DependencyPairs(DependencyPairs::of(system)),
        Step::RuleRemoval(RuleRemoval { order, removed }) => {
            Step::RuleRemoval(RuleRemoval { order: order.clone(), removed: left_of(removed) })
        }
        Step::DisjointSum(_) => finest_sum(system.strict()).map_or_else(|| step.clone(), Step::DisjointSum),
        Step::Split(Split { removed }) => Step::Split(Split { removed: left_of(removed) }),
        _ => step.clone(),
    }
}

fn on_pairs(step: &Step, problem: &PairProblem, goal: &Goal) -> Vec<Step> {
    let pairs_among = |listed: &[Rule]| problem.pairs().restricted_to(listed).to_vec();
    let rules_among = |listed: &[Rule]| problem.rules().restricted_to(listed).to_vec();
    let fitted = match step {
        Step::Graph(_) => return Vec::from_iter(decomposition(goal)),
        Step::UsableRules(_) => Step::UsableRules(UsableRules { usable: usable_rules(problem) }),
        Step::QReduction(_) => {
            let relevant = problem.strategy_rules().for_roots(&goal.signature());
            Step::QReduction(QReduction { kept: relevant.iter().map(|rule| rule.lhs.clone()).collect() })
        }
        Step::Subterm(Subterm { projection, removed }) => {
            Step::Subterm(Subterm { projection: projection.clone(), removed: pairs_among(removed) })
        }
        Step::ReductionPair(ReductionPair { order, usable, removed }) => {
            let regarded = || usable_under_filter(problem, |symbol, index| order.regards(symbol, index));
            let usable = usable.as_ref().map(|_| regarded());
            Step::ReductionPair(ReductionPair { order: order.clone(), usable, removed: pairs_among(removed) })
        }
        Step::MonotonePair(MonotonePair { order, usable, removed }) => Step::MonotonePair(MonotonePair {
            order: order.clone(),
            usable: usable.as_ref().map(|_| usable_rules(problem)),
            removed: [pairs_among(removed), rules_among(removed)].concat(),
        }),
        _ => return vec![step.clone()],
    };
    vec![fitted, step.clone()]
}

/// Into the components of the dependency graph, unless the pairs form a single cyclic one.
pub fn decomposition(goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    components(problem, &Graph::new(problem).edges()).map(Step::Graph)
}

/// If the step divides rules or pairs among its subgoals, those of each.
pub fn parts_of(step: &Step) -> Option<Vec<&[Rule]>> {
    match step {
        Step::Graph(graph) => {
            Some(graph.components.iter().filter(|part| part.cyclic).map(|part| &part.pairs[..]).collect())
        }
        Step::DisjointSum(sum) => Some(sum.parts.iter().map(Vec::as_slice).collect()),
        _ => None,
    }
}
