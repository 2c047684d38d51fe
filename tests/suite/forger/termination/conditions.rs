//! Generators of the steps that hold proofs of infeasibility. A proof may be for other conditions than it should be.

use dwindle_engine::Only;
use dwindle_kernel::Proof;
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::termination::{
    CallGraph, ConditionalCalls, DeadRule, DeadRules, Goal, ImpossiblePath, Step,
};
use dwindle_terms::{ConditionType, ConditionalSystem, Feasibility};

use crate::forger::stock::Stock;
use crate::forger::target::{Target, tolerantly, within};

fn nested_proof(stock: &mut Stock, question: &Feasibility) -> Option<Proof<Infeasibility>> {
    let rules = question.system().rules().to_vec();
    let easier = match stock.below(6) {
        0 => question.with_rules(stock.some(&rules)),
        1 => Feasibility::new(
            ConditionalSystem::new(ConditionType::Oriented, rules),
            question.conditions().to_vec(),
        ),
        _ => question.clone(),
    };
    let options = dwindle_engine::Options { only: Some(Only::Yes), ..within(2_000) };
    tolerantly(|| Infeasibility::search(&easier, &options))?.proof().cloned()
}

pub fn dead_rules(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let system = goal.regime().conditional_system()?;
    let conditional =
        (0..system.rules().len()).filter(|number| !system.rules()[*number].conditions.is_empty());
    let number = stock.pick(&Vec::from_iter(conditional))?;
    let all = system.rules()[number].conditions.len();
    let proof = nested_proof(stock, &DeadRule::question(system, number, all)?)?;
    let count = if stock.one_in(3) { stock.below(all) } else { all };
    Some(Step::DeadRules(DeadRules { rules: vec![DeadRule { number, count, proof }] }))
}

pub fn conditional_calls(stock: &mut Stock, goal: &Goal) -> Option<Step> {
    let graph = CallGraph::of(goal.as_system()?).ok()?;
    let recurring = graph.recurring(&[]);
    let mut impossible = Vec::new();
    for _ in 0..stock.below(3) {
        let mut calls = Vec::from_iter((0..=stock.below(3)).filter_map(|_| stock.pick(&recurring)));
        let Some(proof) = nested_proof(stock, &graph.question(&calls)) else { continue };
        calls.truncate(calls.len() - usize::from(!calls.is_empty() && stock.one_in(4)));
        impossible.push(ImpossiblePath { calls, proof });
    }
    Some(Step::ConditionalCalls(ConditionalCalls { impossible }))
}
