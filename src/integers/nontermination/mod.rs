//! The search for an infinite run.
//!
//! The program is sliced and chained into a [`network`] of routes. A search follows those from the entry, and looks at
//! each cycle that it closes: for [`traps`], which a run need never leave, and for an [`acceleration`].

mod acceleration;
mod cycles;
mod network;
mod round;
mod route;
mod script;
mod slice;
mod traps;
mod walk;

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, resumable};
use dwindle_kernel::integers::IntegerTermination;

use crate::setting::Programs;
use network::Network;

/// Follows random paths from the entry, for all values at once.
#[derive(Debug)]
pub struct Walks;

impl Technique<Programs> for Walks {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("walks", Certificate::None).refuting()
    }

    fn start(&self, task: Task<Programs>) -> Option<Start<IntegerTermination>> {
        let program = task.goal.program().clone();
        resumable(move || walk::search(Network::of(&program)).map_or(Progress::Failed, Progress::Refuted))
    }
}
