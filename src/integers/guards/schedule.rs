//! The programs that are asked about.

use std::collections::BTreeSet;
use std::time::Instant;

use dwindle_engine::{
    Certificate, Decision, Descriptor, Only, Options, Portfolio, Progress, Start, Task, Technique,
    Unanswered, Undecided, Work, after, waiting_for, waiting_for_decision,
};
use dwindle_kernel::Witness;
use dwindle_kernel::guards::{Calls, Disproof, GuardedTermination, Role, ValueRun};
use dwindle_kernel::integers::{Goal, components};
use dwindle_termination::ShortLoops;
use dwindle_terms::guards::ConstrainedSystem;

use super::booleans::boolean_arguments;
use super::summaries::summaries;
use crate::schedule::portfolio;

/// A search that ends by itself can tell what is left, so a short one comes before the one without an end.
const BRIEF: Work = 20_000;

/// For YES, by chains of calls.
#[derive(Debug)]
struct Chains {
    /// If not, a nested call may give anything.
    has_summaries: bool,
    budget: Work,
}

/// For NO.
#[derive(Debug)]
struct Values;

/// For NO, through constructors too.
#[derive(Debug)]
struct Loops;

/// Returns by the deadline.
pub fn search(
    system: &ConstrainedSystem,
    options: &Options,
    deadline: Instant,
) -> Decision<GuardedTermination> {
    let mut rows = Vec::new();
    if options.only != Some(Only::No) {
        rows.extend([
            after(0).run(Chains { has_summaries: false, budget: BRIEF }),
            after(2_000).run(Chains { has_summaries: true, budget: BRIEF }),
            after(BRIEF).run(Chains { has_summaries: true, budget: Work::MAX }),
        ]);
    }
    if options.only != Some(Only::Yes) {
        rows.extend([after(0).one_in(2).run(Loops), after(1_000).run(Values)]);
    }
    Portfolio::new(system, rows, options).decide(deadline)
}

impl Technique<GuardedTermination> for Chains {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("chains of calls", Certificate::None)
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let (system, reason) = (task.goal.clone(), task.reason.clone());
        let summaries = self.has_summaries.then(|| summaries(&system)).flatten().unwrap_or_default();
        let refuse = |rejection| reason.set(Undecided::Refused(Box::new(rejection)));
        let (program, roles) = Calls::program(&system, &summaries).map_err(refuse).ok()?;
        let options = Options { only: Some(Only::Yes), ..task.options.clone() };
        Some(waiting_for_decision(portfolio(&program, &options), self.budget, move |decision| {
            if let Err(Unanswered { reason: Some(Undecided::Loops(goals)), .. }) = &decision {
                reason.set(Undecided::Calls(system, remaining(goals, &roles)));
            }
            match decision.ok().and_then(|verified| verified.proof().cloned()) {
                Some(termination) => Progress::Found(vec![Calls { summaries, termination }]),
                None => Progress::Failed,
            }
        }))
    }
}

/// The roles of the rules that lie on a cycle of some goal.
fn remaining(goals: &[Goal], roles: &[Role]) -> Vec<Role> {
    let mut rules = BTreeSet::new();
    for goal in goals {
        for place in components(goal.open()).into_iter().flatten() {
            rules.extend(goal.open()[place].path().iter().map(|step| goal.program().origins()[*step].rule));
        }
    }
    rules.into_iter().filter_map(|rule| roles.get(rule).cloned()).collect()
}

impl Technique<GuardedTermination> for Values {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("infinite runs", Certificate::None).refuting()
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let booleans = boolean_arguments(task.goal);
        let (program, _) = ValueRun::program(task.goal, &booleans).ok()?;
        let options = Options { only: Some(Only::No), ..task.options.clone() };
        Some(waiting_for(portfolio(&program, &options), Work::MAX, |witness| match witness {
            Witness::Refutation(run) => Progress::Refuted(Disproof::ValueRun(ValueRun { booleans, run })),
            Witness::Proof(_) => Progress::Failed,
        }))
    }
}

impl Technique<GuardedTermination> for Loops {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("loops", Certificate::None).refuting()
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        Some(Start::running(ShortLoops::of_guards(task.goal)))
    }
}
