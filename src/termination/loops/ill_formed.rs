//! Rules that run for ever by their variables alone.

use dwindle_engine::Start;
use dwindle_kernel::termination::{Disproof, Termination, check_ill_formed};

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits, UNRESTRICTED_REGIMES};

#[derive(Debug, PartialEq)]
pub struct IllFormedRules;

impl Technique<ForTermination> for IllFormedRules {
    fn descriptor(&self) -> Descriptor {
        Descriptor::nameless().refuting().with(Traits::PLAIN.under(UNRESTRICTED_REGIMES))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = &task.context.input.unordered;
        let mut suspects = task.goal.all_rules().filter(|rule| !rule.is_well_formed());
        let rule = suspects.find(|rule| check_ill_formed(rule, system).is_ok())?;
        Some(Start::refutation(Disproof::IllFormedRule(rule.clone())))
    }
}
