//! Drops rules that stand apart from the pairs, where only they are in the way of the innermost strategy.

use dwindle_engine::Start;
use dwindle_kernel::termination::{
    AlienRules, Goal, PairProblem, Step, StepKind, SwitchToInnermost, Termination, is_between_aliens,
};
use dwindle_terms::{Rule, Set, Symbol};

use crate::section::is_large;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct DropAliens;

impl Technique<ForTermination> for DropAliens {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::AlienRules).with(Traits::ON_PAIRS)
    }

    /// It reads all rules, however few the pairs can use.
    fn suits(&self, goal: &Goal) -> bool {
        !is_large(goal.other_rules())
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs()?;
        if !problem.is_minimal() || !problem.strategy_rules().is_empty() {
            return None;
        }
        let removed = alien_rules(problem);
        if removed.is_empty() {
            return None;
        }
        let kept = problem.rules().without(&removed);
        if !kept.iter().all(|rule| rule.lhs.is_linear()) {
            return None;
        }
        let join_steps = task.context.input.joins_of_overlay(problem.pairs(), &kept)?;
        Some(Start::steps(vec![
            Step::AlienRules(AlienRules { removed }),
            Step::SwitchToInnermost(SwitchToInnermost { join_steps }),
        ]))
    }
}

/// A rule that has to stay makes its symbols native, and so may keep others.
fn alien_rules(problem: &PairProblem) -> Vec<Rule> {
    let mut native: Set<&Symbol> = problem.pairs().iter().flat_map(Rule::symbols).collect();
    let mut aliens: Vec<&Rule> = problem.rules().iter().collect();
    loop {
        let kept: Vec<&Rule> = aliens.extract_if(.., |rule| !is_between_aliens(rule, &native)).collect();
        if kept.is_empty() {
            return aliens.into_iter().cloned().collect();
        }
        native.extend(kept.into_iter().flat_map(Rule::symbols));
    }
}
