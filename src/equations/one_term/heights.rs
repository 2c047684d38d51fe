//! Completes an automaton for the reducts of the term, with their heights.

use dwindle_engine::heights::Completion;
use dwindle_engine::{Attempt, Certificate, Descriptor, Only, Progress, Start, Stop, Task, Technique, Work};
use dwindle_kernel::one_term::{BoundedHeights, Ending, TermTermination};
use dwindle_kernel::termination::{Closure, check_bounds_apply};

#[derive(Debug)]
pub struct BoundHeights;

struct Completing(Completion);

impl Technique<TermTermination> for BoundHeights {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("match-bounds", Certificate::None)
    }

    fn start(&self, task: Task<TermTermination>) -> Option<Start<TermTermination>> {
        let origin = Some(task.goal).filter(|_| task.options.only != Some(Only::No))?;
        let system = BoundedHeights::system(origin);
        let bounds = BoundedHeights::bounds(&system);
        check_bounds_apply(&system, bounds).ok()?;
        let closure = Closure::of_term(bounds, &system, origin.term(), 0);
        Some(Start::running(Completing(Completion::new(closure, &system, task.options)?)))
    }
}

impl Attempt<TermTermination> for Completing {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<TermTermination> {
        Progress::of(self.0.advance(work, stop), |automaton| {
            vec![Ending::BoundedHeights(BoundedHeights { automaton })]
        })
    }

    fn spent(&self) -> Work {
        self.0.spent
    }

    fn footprint(&self) -> usize {
        self.0.footprint()
    }
}
