//! Asks whether the rules below the repeated variables terminate, and then runs the kernel's test of the pairs.

use dwindle_engine::{Certificate, Descriptor, Only, Start, Task, Technique, Work};
use dwindle_kernel::Witness;
use dwindle_kernel::confluence::{CompleteBelow, Confluence, Criterion, lower_rules};
use dwindle_termination::ask_termination;
use dwindle_terms::{RuleSet, System};

use super::joins::is_small;

const CLOSING_STEPS: usize = 3;

#[derive(Debug)]
pub struct Layered {
    /// For the proof of termination.
    pub budget: Work,
}

impl Technique<Confluence> for Layered {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("complete rules below", Certificate::None)
    }

    fn suits(&self, rules: &RuleSet) -> bool {
        !rules.iter().all(|rule| rule.lhs.is_linear()) && is_small(rules)
    }

    fn start(&self, task: Task<Confluence>) -> Option<Start<Confluence>> {
        let rules = task.goal.clone();
        let lower = lower_rules(&rules).ok().filter(|lower| lower.len() < rules.len())?;
        Some(ask_termination(&System::plain(&lower), Only::Yes, self.budget, task.options, move |witness| {
            let Witness::Proof(termination) = witness else { return None };
            let step = Criterion::CompleteBelow(CompleteBelow { steps: CLOSING_STEPS, termination });
            step.infer(&rules).is_ok().then(|| vec![step])
        }))
    }
}
