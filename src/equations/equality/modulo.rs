//! Completes the equations modulo C and AC until the two terms join, or until the system is complete and they do not.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, Work};
use dwindle_kernel::completion::MAX_EFFORT;
use dwindle_kernel::equality::{Distinction, Equality, NormalForms};

use super::inlining::inlined;
use crate::modulo::{Guidance, KnownLaws, Pool};
use crate::stepping::stepping;

/// For the two terms, under rules that may not terminate.
const TENTATIVE_EFFORT: usize = 20_000;

#[derive(Debug)]
pub struct Modulo {
    pub known: KnownLaws,
    pub guidance: Guidance,
    pub budget: Work,
}

impl Technique<Equality> for Modulo {
    /// That is the certificate of a YES, which spells out the steps with the laws.
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("completion modulo AC", Certificate::Cpf("equationalProof"))
    }

    fn start(&self, task: Task<Equality>) -> Option<Start<Equality>> {
        let may_refute = task.options.accepts(Certificate::None);
        let pool = Pool::new(task.goal.equations(), &self.known, &self.guidance, task.options);
        let (goal, budget) = (task.goal.goal().clone(), self.budget);
        Some(stepping(pool, move |pool| {
            let completed = pool.step();
            // The checker gets a margin, as it remembers other normal forms.
            let effort = if completed.is_ok() { MAX_EFFORT / 2 } else { TENTATIVE_EFFORT };
            match (pool.join(&goal, effort), completed) {
                (Ok(Some(proof)), _) => Progress::Found(vec![inlined(proof)]),
                (Ok(None), Ok(system)) if may_refute => {
                    Progress::Refuted(Distinction::NormalForms(NormalForms { system }))
                }
                (_, Ok(_)) => Progress::Failed,
                (_, Err(_)) if pool.spent_in_all() >= budget => Progress::Failed,
                (_, Err(progress)) => progress,
            }
        }))
    }
}
