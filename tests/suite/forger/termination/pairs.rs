//! Generators of the steps for pair problems.

use dwindle_kernel::termination::{
    AlienRules, Component, Decomposition, Descent, ForwardInstantiation, Goal, Graph, Induction,
    Instantiation, LexicographicPair, MonotonePair, Narrowing, NormalShapes, PairProblem, QReduction,
    ReductionPair, Rewriting, Separation, Separator, SizeChange, SizeChangeGraph, Step, Subterm, UsableRules,
    edge, forward_instances, instances, narrowings, usable_rules, with_bottom,
};
use dwindle_terms::{Map, Rule, Symbol, Term};
use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use crate::forger::orders::{order, polynomials};
use crate::forger::stock::Stock;

fn edges(problem: &PairProblem) -> Vec<(usize, usize)> {
    let successors = Graph::new(problem).edges().into_iter().enumerate();
    successors.flat_map(|(from, all)| all.into_iter().map(move |to| (from, to))).collect()
}

fn decomposition(problem: &PairProblem, edges: &[(usize, usize)]) -> Decomposition {
    let mut graph = DiGraphMap::<usize, ()>::from_edges(edges);
    (0..problem.pairs().len()).for_each(|number| _ = graph.add_node(number));
    let component = |numbers: Vec<usize>| Component {
        cyclic: numbers.len() > 1 || graph.contains_edge(numbers[0], numbers[0]),
        pairs: numbers.iter().map(|number| problem.pairs()[*number].clone()).collect(),
    };
    Decomposition { components: kosaraju_scc(&graph).into_iter().rev().map(component).collect() }
}

pub fn graph(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    Some(Step::Graph(decomposition(problem, &stock.nearly(edges(problem)))))
}

pub fn separation(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let mut edges = edges(problem);
    let (from, to) = stock.pick(&edges)?;
    edges.retain(|other| *other != (from, to));
    let cut = (problem.pairs()[from].clone(), problem.pairs()[to].clone());
    let rules = stock.nearly(problem.rules().to_vec());
    let gap = edge(&cut.0, &cut.1);
    let separator = if stock.one_in(2) {
        Separator::Falling(polynomials(stock, &rules, &[gap.inverse()]).0)
    } else {
        Separator::Rising(polynomials(stock, &rules.iter().map(Rule::inverse).collect_vec(), &[gap]).0)
    };
    Some(Step::Separation(Separation { separator, cuts: vec![cut], rest: decomposition(problem, &edges) }))
}

pub fn subterm(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let pairs = goal.as_pairs()?.pairs();
    let roots = pairs.iter().flat_map(Rule::sides).filter_map(Term::root);
    let projection: Map<Symbol, usize> =
        roots.map(|root| (root.clone(), stock.below(root.arity()))).collect();
    let projected = |side: &Term| side.args().get(projection[side.root()?]).cloned();
    let descends = |pair: &Rule| {
        projected(&pair.lhs)
            .zip(projected(&pair.rhs))
            .is_some_and(|(whole, part)| whole.properly_contains(&part))
    };
    let removed = stock.padded(pairs.filter(descends).to_vec());
    Some(Step::Subterm(Subterm { projection, removed }))
}

pub fn size_change(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let graph = |pair: &Rule| {
        let [wholes, parts] = pair.sides().map(|side| (0..).zip([side].into_iter().chain(side.args())));
        let descent = |((from, whole), (to, part)): ((usize, &Term), (usize, &Term))| {
            whole.contains(part).then(|| Descent { from, to, strict: whole != part || stock.one_in(12) })
        };
        SizeChangeGraph {
            pair: pair.clone(),
            descents: wholes.cartesian_product(parts).filter_map(descent).collect(),
        }
    };
    Some(Step::SizeChange(SizeChange { graphs: goal.as_pairs()?.pairs().iter().map(graph).collect() }))
}

fn some_usable_rules(stock: &mut Stock, problem: &PairProblem) -> Vec<Rule> {
    if stock.one_in(3) { stock.some(problem.rules()) } else { stock.nearly(usable_rules(problem)) }
}

pub fn reduction_pair(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let usable = stock.one_in(2).then(|| some_usable_rules(stock, problem));
    let oriented = goal.oriented(usable.as_deref()).cloned().collect_vec();
    let (order, removed) = order(stock, &oriented, problem.pairs());
    Some(Step::ReductionPair(ReductionPair { order, usable, removed }))
}

pub fn monotone_pair(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let usable = stock.one_in(2).then(|| some_usable_rules(stock, problem));
    let oriented = goal.oriented(usable.as_deref()).cloned().collect_vec();
    let (order, removed) = order(stock, &oriented, &oriented);
    Some(Step::MonotonePair(MonotonePair { order, usable, removed: stock.padded(removed) }))
}

pub fn lexicographic_pair(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let mut rules = goal.all_rules().cloned().collect_vec();
    let (counter, spent) = order(stock, &rules, problem.rules());
    rules.retain(|rule| !spent.contains(rule));
    let (order, removed) = order(stock, &rules, problem.pairs());
    Some(Step::LexicographicPair(LexicographicPair { counter, spent, order, removed }))
}

pub fn alien_rules(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    Some(Step::AlienRules(AlienRules { removed: stock.some(goal.as_pairs()?.rules()) }))
}

pub fn normal_shapes(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    Some(Step::NormalShapes(NormalShapes { removed: stock.some(goal.as_pairs()?.pairs()) }))
}

/// Without lemmas. Those are borrowed.
pub fn induction(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let bottom = Term::generic(&stock.symbol_of_arity(0));
    let total = with_bottom(problem, &bottom);
    let (order, spent) = order(stock, &total.pairs_and_rules().cloned().collect_vec(), total.rules());
    let (before, removed) = (stock.below(2), stock.some(problem.pairs()));
    Some(Step::Induction(Induction { bottom, order, spent, before, lemmas: Vec::new(), removed }))
}

pub fn usable(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    Some(Step::UsableRules(UsableRules { usable: some_usable_rules(stock, goal.as_pairs()?) }))
}

pub fn q_reduction(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let patterns = goal.as_pairs()?.strategy_rules();
    let kept =
        if stock.one_in(2) { stock.some(patterns) } else { patterns.for_roots(&goal.signature()).to_vec() };
    Some(Step::QReduction(QReduction { kept: kept.into_iter().map(|rule| rule.lhs).collect() }))
}

pub fn narrowing(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let pair = stock.pick(problem.pairs())?;
    let position = stock.position(&pair.rhs);
    let replacements = stock.nearly(narrowings(problem, &pair, &position));
    Some(Step::Narrowing(Narrowing { pair, position, replacements: stock.padded(replacements) }))
}

pub fn rewriting(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let pair = stock.pick(problem.pairs())?;
    let (position, rule, rhs) = stock.pick(&problem.rules().steps(&pair.rhs).collect_vec())?;
    let replacement = Rule::new(pair.lhs.clone(), rhs);
    let usable = some_usable_rules(stock, problem);
    Some(Step::Rewriting(Rewriting { pair, position, rule: rule.clone(), usable, replacement }))
}

pub fn instantiation(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let pair = stock.pick(problem.pairs())?;
    let replacements = stock.nearly(instances(problem, &pair));
    Some(Step::Instantiation(Instantiation { pair, replacements }))
}

pub fn forward_instantiation(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let problem = goal.as_pairs()?;
    let pair = stock.pick(problem.pairs())?;
    let usable = stock.one_in(2).then(|| some_usable_rules(stock, problem));
    let replacements =
        stock.nearly(forward_instances(problem, &pair, usable.as_deref().unwrap_or(problem.rules())));
    Some(Step::ForwardInstantiation(ForwardInstantiation { pair, usable, replacements }))
}
