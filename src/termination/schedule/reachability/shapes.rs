//! Follows the shapes of normal forms along innermost chains.

use dwindle_engine::Start;
use dwindle_kernel::termination::{NormalShapes, Step, StepKind, Termination, pairs_off_cycles};

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct FollowShapes;

impl Technique<ForTermination> for FollowShapes {
    fn descriptor(&self) -> Descriptor {
        Descriptor::making(StepKind::NormalShapes).with(Traits::ON_PAIRS)
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let removed = pairs_off_cycles(task.goal.as_pairs()?).ok().filter(|removed| !removed.is_empty())?;
        Some(Start::step(Step::NormalShapes(NormalShapes { removed })))
    }
}
