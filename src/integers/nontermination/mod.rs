//! The search for an infinite run.
//!
//! The program is sliced and chained into a [`network`] of routes. A search follows those from the entry, and looks at
//! each cycle that it closes: for [`traps`], which a run need never leave, and for an [`acceleration`].
//! Where no single cycle will do, a [`trial`] with numbers suggests a [`region`].

mod acceleration;
mod algebra;
mod bounded;
mod cycles;
mod habit;
mod network;
mod region;
mod round;
mod route;
mod script;
mod slice;
#[cfg(test)]
mod tests;
mod traps;
mod trial;
mod walk;

use std::sync::Arc;

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, resumable};
use dwindle_kernel::integers::{InfiniteRun, IntegerTermination};
use dwindle_terms::integers::Program;

use crate::setting::Programs;
use network::Network;

#[derive(Clone, Copy, Debug)]
pub enum Runs {
    /// Follows random paths from the entry.
    Walks,
    /// Has Z3 look at all paths up to some length.
    Bounded,
}

impl Technique<Programs> for Runs {
    fn descriptor(&self) -> Descriptor {
        let name = match self {
            Runs::Walks => "walks",
            Runs::Bounded => "bounded runs",
        };
        Descriptor::new(name, Certificate::None).refuting()
    }

    fn start(&self, task: Task<Programs>) -> Option<Start<IntegerTermination>> {
        let (runs, program) = (*self, task.goal.program().clone());
        resumable(move || runs.search(&program).map_or(Progress::Failed, Progress::Refuted))
    }
}

impl Runs {
    fn search(self, program: &Arc<Program>) -> Option<InfiniteRun> {
        let network = Network::of(program);
        match self {
            Runs::Walks => walk::search(network),
            Runs::Bounded => bounded::search(network),
        }
    }
}
