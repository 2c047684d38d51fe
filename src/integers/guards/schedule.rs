//! The programs that are asked about.

use std::sync::Arc;
use std::time::Instant;

use dwindle_engine::{
    Certificate, Decision, Descriptor, Only, Options, Portfolio, Progress, Start, Task, Technique, Undecided,
    Work, after, waiting_for,
};
use dwindle_kernel::guards::{Calls, GuardedTermination, Summaries, ValueRun};
use dwindle_kernel::integers::IntegerTermination;
use dwindle_kernel::{Checked, Witness};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::Program;

use super::booleans::boolean_arguments;
use super::summaries::summaries;
use crate::schedule::portfolio;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Through {
    /// A nested call may give anything.
    Calls,
    SummarisedCalls,
    Values,
}

/// Returns by the deadline.
pub fn search(
    system: &ConstrainedSystem,
    options: &Options,
    deadline: Instant,
) -> Decision<GuardedTermination> {
    let rows = [(0, Through::Calls), (1_000, Through::Values), (5_000, Through::SummarisedCalls)];
    let wanted =
        rows.into_iter().filter(|(_, through)| options.only.is_none_or(|only| only == through.answer()));
    Portfolio::new(system, wanted.map(|(delay, through)| after(delay).run(through)).collect(), options)
        .decide(deadline)
}

impl Through {
    fn answer(self) -> Only {
        if self == Through::Values { Only::No } else { Only::Yes }
    }

    /// Asks about the `program`, or else tells why there is none.
    fn asking<T>(
        self,
        program: Checked<(Arc<Program>, T)>,
        task: Task<GuardedTermination>,
        conclude: impl FnOnce(Witness<IntegerTermination>) -> Progress<GuardedTermination> + Send + 'static,
    ) -> Option<Start<GuardedTermination>> {
        let (program, _) =
            program.map_err(|rejection| task.reason.set(Undecided::Refused(rejection.into()))).ok()?;
        let options = Options { only: Some(self.answer()), ..task.options.clone() };
        Some(waiting_for(portfolio(&program, &options), Work::MAX, conclude))
    }
}

impl Technique<GuardedTermination> for Through {
    fn descriptor(&self) -> Descriptor {
        match self {
            Through::Calls | Through::SummarisedCalls => {
                Descriptor::new("chains of calls", Certificate::None)
            }
            Through::Values => Descriptor::new("infinite runs", Certificate::None).refuting(),
        }
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        if *self == Through::Values {
            let booleans = boolean_arguments(task.goal);
            return self.asking(ValueRun::program(task.goal, &booleans), task, |witness| match witness {
                Witness::Refutation(run) => Progress::Refuted(ValueRun { booleans, run }),
                Witness::Proof(_) => Progress::Failed,
            });
        }
        let summaries = if *self == Through::Calls { Summaries::default() } else { summaries(task.goal)? };
        self.asking(Calls::program(task.goal, &summaries), task, |witness| match witness {
            Witness::Proof(termination) => Progress::Found(vec![Calls { summaries, termination }]),
            Witness::Refutation(_) => Progress::Failed,
        })
    }
}
