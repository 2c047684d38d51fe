//! A step that keeps a problem minimal promises that the terms of a chain still terminate.

use dwindle_kernel::termination::PairProblem;
use dwindle_terms::{Rule, System, Term};
use fastrand::Rng;

use crate::forger::draft::written;
use crate::forger::explorer::Rewriter;
use crate::forger::stock::Stock;

/// A value of a pair's variable that ends `before` the step, and loops `after` it.
///
/// It is sought among the left sides, with terms for their variables that are one step away from a pattern.
pub fn objection(before: &PairProblem, after: &PairProblem) -> Option<String> {
    let passes_a_value = after.pairs().iter().any(|pair| pair.rhs.var_bound() > 0);
    if !after.is_minimal() || !passes_a_value {
        return None;
    }
    let [old, new] = [before, after].map(|problem| {
        Rewriter::new(&System::plain(problem.rules()).with_strategy(problem.strategy_rules().clone()))
    });
    let backwards: Vec<Rule> = before.rules().iter().map(Rule::inverse).collect();
    let backwards = Rewriter::plain(&backwards);
    let dropped = before.strategy_rules().without(after.strategy_rules());
    let ancestors = dropped.iter().flat_map(|pattern| backwards.reducts(&pattern.lhs, 1).terms);
    let values: Vec<Term> = ancestors.filter(|term| old.is_normal(term)).collect();
    let stock = &mut Stock::new(Rng::with_seed(0), Vec::new());
    for rule in before.rules().iter().cycle().take(if values.is_empty() { 0 } else { 24 }) {
        let value = rule.lhs.map_vars(&mut |_| stock.pick(&values).unwrap());
        if old.is_normal(&value) && new.loops(std::slice::from_ref(&value)) && old.ends(&value) {
            return Some(format!("the problem stays minimal, and {} no longer terminates", written(&value)));
        }
    }
    None
}
