//! Steps that only relative problems have.

use dwindle_engine::{SAME_PRICE, Start};
use dwindle_kernel::termination::{Goal, RelativePairs, Step, StepKind, Termination};
use dwindle_terms::Rule;

use crate::technique::{Descriptor, ForTermination, Role, Task, Technique};

#[derive(Debug, PartialEq)]
pub struct DropEqualities;

impl Technique<ForTermination> for DropEqualities {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::EqualityRemoval)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let weak = task.goal.as_system()?.weak();
        weak.iter().any(|rule| rule.lhs == rule.rhs).then(|| Start::step(Step::EqualityRemoval))
    }
}

#[derive(Debug, PartialEq)]
pub struct ToRelativePairs;

impl Technique<ForTermination> for ToRelativePairs {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::RelativePairs).detour(SAME_PRICE)
    }

    /// Rules that have been given as weak ones seldom terminate.
    fn role(&self, goal: &Goal) -> Role {
        let promotes = goal.as_system().is_some_and(RelativePairs::needs_promotion);
        Role::Detour(if promotes { 4 * SAME_PRICE } else { SAME_PRICE })
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system().filter(|system| !system.weak().is_empty())?;
        if !system.strategy_rules().is_empty() || !system.rules().all(Rule::is_well_formed) {
            return None;
        }
        let step = RelativePairs::of(system);
        // With no weak rule left, the ordinary pairs are better: their chains are minimal.
        (step.promoted.len() < system.weak().len()).then(|| Start::step(Step::RelativePairs(step)))
    }
}
