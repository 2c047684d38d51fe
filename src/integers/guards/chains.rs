//! Asks about the integer program of the calls.

use std::collections::BTreeSet;

use dwindle_engine::{
    Certificate, Descriptor, Only, Options, Progress, Start, Task, Technique, Unanswered, Undecided, Work,
    waiting_for_decision,
};
use dwindle_kernel::guards::{Calls, GuardedTermination, Role, Step};
use dwindle_kernel::integers::{Goal, components};
use dwindle_terms::guards::ConstrainedSystem;
use itertools::Itertools;

use super::subject::Subject;
use super::summaries::summaries;
use crate::schedule::portfolio;

#[derive(Debug)]
pub struct Chains {
    /// The rules of the file, in whose terms it tells what is left.
    pub subject: Subject,
    /// If not, a nested call may give anything.
    pub has_summaries: bool,
    pub budget: Work,
}

impl Technique<GuardedTermination> for Chains {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("chains of calls", Certificate::None)
    }

    fn start(&self, task: Task<GuardedTermination>) -> Option<Start<GuardedTermination>> {
        let (subject, system, reason) = (self.subject.0.clone(), task.goal.clone(), task.reason.clone());
        let summaries = self.has_summaries.then(|| summaries(&system)).flatten().unwrap_or_default();
        let refuse = |rejection| reason.set(Undecided::Refused(Box::new(rejection)));
        let (program, roles) = Calls::program(&system, &summaries).map_err(refuse).ok()?;
        let roles = roles.iter().map(|role| role.in_file(&system)).collect_vec();
        // The other attempts may use up the time before this one has ended.
        if reason.get().is_none() {
            reason.set(Undecided::Calls(subject.clone(), remaining(&[Goal::of(&program)], &roles)));
        }
        let options = Options { only: Some(Only::Yes), ..task.options.clone() };
        Some(waiting_for_decision(portfolio(&program, &options), self.budget, move |decision| {
            if let Err(Unanswered { reason: Some(Undecided::Loops(goals)), .. }) = &decision {
                reason.set(Undecided::Calls(subject, remaining(goals, &roles)));
            }
            match decision.ok().and_then(|verified| verified.proof().cloned()) {
                Some(termination) => Progress::Found(vec![Step::Calls(Calls { summaries, termination })]),
                None => Progress::Failed,
            }
        }))
    }

    fn overhead(&self, system: &ConstrainedSystem) -> Work {
        program_overhead(system)
    }
}

/// Neither the program nor the summaries are made in slices, and with thousands of rules they take long.
pub fn program_overhead(system: &ConstrainedSystem) -> Work {
    (system.rules().len() as Work).pow(2)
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
