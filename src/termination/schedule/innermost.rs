//! The switch to innermost rewriting, and the simplifications that it allows.

use dwindle_engine::{Method, Start};
use dwindle_kernel::termination::{
    Goal, QReduction, Step, StepKind, SwitchToInnermost, Termination, UsableRules, usable_rules,
};

use crate::technique::{Descriptor, ForTermination, Lineage, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct ToInnermost;

impl Technique<ForTermination> for ToInnermost {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::SwitchToInnermost)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let (outer, rules) = match task.goal {
            Goal::System(system) if system.weak().is_empty() => (system.strict(), system.strict()),
            Goal::Pairs(problem) if problem.is_minimal() => (problem.pairs(), problem.rules()),
            _ => return None,
        };
        if !task.goal.strategy_rules().is_empty() {
            return None;
        }
        let join_steps = task.context.input.joins_of_overlay(outer, rules)?;
        Some(Start::step(Step::SwitchToInnermost(SwitchToInnermost { join_steps })))
    }
}

#[derive(Debug, PartialEq)]
pub struct DropUnusableRules;

impl Technique<ForTermination> for DropUnusableRules {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::UsableRules).with(Traits::ON_PAIRS)
    }

    fn may_follow(&self, lineage: &Lineage) -> bool {
        lineage.last != Some(Method::UsableRules)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs().filter(|problem| problem.is_innermost())?;
        let usable = usable_rules(problem);
        (usable.len() < problem.rules().len()).then(|| Start::step(Step::UsableRules(UsableRules { usable })))
    }
}

#[derive(Debug, PartialEq)]
pub struct DropPatterns;

impl Technique<ForTermination> for DropPatterns {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::QReduction).with(Traits::ON_PAIRS)
    }

    fn may_follow(&self, lineage: &Lineage) -> bool {
        lineage.last != Some(Method::QReduction)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let strategy_rules = task.goal.as_pairs()?.strategy_rules();
        if strategy_rules.is_empty() {
            return None;
        }
        let kept = strategy_rules.for_roots(&task.goal.signature());
        let kept: Vec<_> = kept.iter().map(|rule| rule.lhs.clone()).collect();
        (kept.len() < strategy_rules.len()).then(|| Start::step(Step::QReduction(QReduction { kept })))
    }
}
