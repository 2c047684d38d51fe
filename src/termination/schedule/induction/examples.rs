//! Looks for evaluations that make a list of facts hold, and tells where they use which rule.

use dwindle_kernel::termination::{Evaluation, Fact, Manner};
use dwindle_terms::{Rule, Symbol, Term};
use itertools::Itertools;

/// The search is greedy: a fact that is left counts as much as so many steps that were made.
const STEPS_PER_FACT: usize = 4;
/// With so many more facts than at first, an evaluation is taken to diverge. A round costs their square.
const MAX_GROWTH: usize = 50;

/// The cases that were taken: each the place of a fact, and the rule for it.
pub type Example = Vec<(usize, Rule)>;

/// The arguments that lead from the root of a pair down to a call.
pub type Way = Vec<(Symbol, usize)>;

/// The places of the facts that have cases.
pub fn open(facts: &[Fact]) -> impl Iterator<Item = usize> {
    facts.iter().positions(|fact| fact.manner != Manner::Stuck)
}

/// Gives up after so many `rounds`. The `effort` counts the facts that are split into cases.
pub fn example(
    evaluation: &Evaluation,
    facts: &[Fact],
    rounds: usize,
    effort: &mut usize,
) -> Option<Example> {
    let max_facts = facts.len() + MAX_GROWTH;
    let mut pending = vec![(facts.to_vec(), Example::new())];
    for _ in 0..rounds {
        let cost = |(facts, taken): &(Vec<Fact>, Example)| taken.len() + STEPS_PER_FACT * open(facts).count();
        let (facts, taken) = pending.remove(pending.iter().map(cost).position_min()?);
        if open(&facts).count() > max_facts {
            break;
        }
        let mut fewest: Option<(usize, Vec<_>)> = None;
        for index in open(&facts) {
            if fewest.as_ref().is_some_and(|(_, cases)| cases.len() <= 1) {
                break;
            }
            *effort += 1;
            let cases = evaluation.cases(&facts, index);
            if fewest.as_ref().is_none_or(|(_, others)| cases.len() < others.len()) {
                fewest = Some((index, cases));
            }
        }
        let Some((index, cases)) = fewest else { return Some(taken) };
        pending
            .extend(cases.into_iter().map(|case| (case.facts, [&taken[..], &[(index, case.rule)]].concat())));
    }
    None
}

/// Each rule of an example for the facts along `path`, with the way to its call.
pub fn uses(evaluation: &Evaluation, path: &[Rule], example: Example) -> Vec<(Rule, Way)> {
    let mut ways = Vec::new();
    for pair in &path[..path.len() - 1] {
        add_calls(evaluation, &pair.rhs, &Way::new(), &mut ways);
    }
    let used = |(index, rule): (usize, Rule)| {
        let way = ways.remove(index);
        if rule.rhs == *evaluation.bottom {
            // The fact that the call is stuck keeps a place.
            ways.push(way.clone());
        }
        add_calls(evaluation, &rule.rhs, &way, &mut ways);
        (rule, way)
    };
    example.into_iter().map(used).collect()
}

/// In the order of their facts.
fn add_calls(evaluation: &Evaluation, term: &Term, way: &Way, ways: &mut Vec<Way>) {
    let Some(root) = term.root() else { return };
    for (index, arg) in term.args().iter().enumerate() {
        add_calls(evaluation, arg, &[&way[..], &[(root.clone(), index)]].concat(), ways);
    }
    if evaluation.rules.defines(root) {
        ways.push(way.clone());
    }
}
