//! Completes equations modulo the laws of their commutative symbols.

use dwindle_engine::{Certificate, Descriptor, Progress, Shared, Start, Task, Technique, Undecided};
use dwindle_kernel::completion::Completion;

use super::history::{Histories, History};
use crate::modulo::{Guidance, KnownLaws, Pool};
use crate::stepping::stepping;

#[derive(Debug)]
pub struct Modulo {
    pub known: KnownLaws,
    pub guidance: Guidance,
    pub histories: Histories,
    /// Is told why the search has failed.
    pub reason: Shared<Undecided>,
}

impl Technique<Completion> for Modulo {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("completion modulo AC", Certificate::None)
    }

    fn start(&self, task: Task<Completion>) -> Option<Start<Completion>> {
        let pool = Pool::new(task.goal, &self.known, &self.guidance, task.options);
        let (histories, reason) = (self.histories.clone(), self.reason.clone());
        Some(stepping(pool, move |pool| {
            let completed = pool.step();
            let history = pool.latest().map(|(rules, inferences)| History::logged(&rules, inferences));
            match completed {
                Ok(system) => {
                    histories.finish(history.unwrap_or_default());
                    Progress::Found(vec![system])
                }
                Err(progress) => {
                    history.into_iter().for_each(|history| histories.latest.set(history));
                    if matches!(progress, Progress::Failed) {
                        pool.failure().into_iter().for_each(|failure| reason.set(failure));
                    }
                    progress
                }
            }
        }))
    }
}
