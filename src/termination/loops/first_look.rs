//! A first look for loops in a large system, before the races on its many components share the time.

use dwindle_engine::{Progress, Start, Work};
use dwindle_kernel::termination::Termination;

use super::unfolding::{Ranking, Reach, Unfolding};
use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

const FORWARDS: Unfolding = Unfolding { backwards: false, reach: Reach::Symbols, ranking: Ranking::BothEnds };

/// Tries each call as a loop of one step, and then unfolds for so much `work`.
#[derive(Debug, PartialEq)]
pub struct FirstLook {
    pub work: Work,
}

impl Technique<ForTermination> for FirstLook {
    fn descriptor(&self) -> Descriptor {
        let descriptor = FORWARDS.descriptor();
        let traits = Traits { needs_large_input: true, ..descriptor.traits };
        descriptor.with(traits)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        // Later systems have no call that the input lacks.
        if task.goal.as_system().is_some_and(|system| *system != task.context.input.unordered) {
            return None;
        }
        let Start::Running(mut unfolding) = FORWARDS.start(task)? else { return None };
        let Progress::Refuted(disproof) = unfolding.advance(self.work, task.stop) else { return None };
        Some(Start::refutation(disproof))
    }
}
