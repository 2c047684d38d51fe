//! A goal with nothing left to remove.

use dwindle_engine::Start;
use dwindle_kernel::termination::{Step, Termination};
use dwindle_terms::RegimeKind;

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

#[derive(Debug, PartialEq)]
pub struct NothingLeft;

impl Technique<ForTermination> for NothingLeft {
    fn descriptor(&self) -> Descriptor {
        use RegimeKind::*;
        let regimes = &[Plain, Modulo, Replacing, Leaky, Outermost, FirstMatch, Conditional];
        Descriptor::nameless().with(Traits::PLAIN.under(regimes))
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        task.goal.strict().is_empty().then(|| Start::step(Step::Empty))
    }
}
