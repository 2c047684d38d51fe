//! Reversal of strings.

use dwindle_engine::{SAME_PRICE, Start};
use dwindle_kernel::termination::{Step, StepKind, Termination};

use crate::dependency_pairs::never_grows;
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct Reverse;

impl Technique<ForTermination> for Reverse {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::Reversal).detour(SAME_PRICE).with(Traits::DERIVING_ONCE)
    }

    /// Only dependency pairs and forward closures depend on the direction, and they need all rules to terminate.
    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let system = task.goal.as_system().filter(|system| system.is_strings())?;
        (system.weak().is_empty() || never_grows(task.goal)).then(|| Start::step(Step::Reversal))
    }
}
