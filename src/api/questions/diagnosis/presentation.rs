//! Makes an outcome of what is known so far.

use std::sync::Arc;

use dwindle_kernel::guards::GuardedTermination;
use dwindle_kernel::termination::Termination;
use dwindle_report::{DiagnosedGroup, DiagnosedLoop, Preface, Refuted};

use super::blame::Blame;
use super::groups::{by_symbol, rules_of};
use super::parts::{Part, Parts};
use crate::api::answer::Answer;
use crate::api::diagnosed::{Diagnosis, Loop, OpenGroup};
use crate::api::finding::{Completed, Finding};
use crate::api::outcome::{Headline, Outcome};
use crate::api::printed::Printed;

#[derive(Default)]
pub struct Partition {
    pub groups: Vec<OpenGroup>,
    /// A checked proof shows that they terminate, unless there are none.
    pub proved: Part,
}

pub fn present(parts: &Parts, blame: &Blame, partition: &Partition) -> Outcome {
    let loops = blame.loops();
    let blamed = blame.rules();
    let nothing = Partition::default();
    // Under a strategy, a part of the rules that are proved need not terminate.
    let partition = if partition.proved.is_disjoint(&blamed) { partition } else { &nothing };
    let open = &(&parts.all() - &blamed) - &partition.proved;
    let diagnosis = Diagnosis {
        loops: loops.iter().map(|(own, _)| own.clone()).collect(),
        open_groups: open_groups(parts, &open, &partition.groups),
        proved: partition.proved.iter().copied().collect(),
    };
    let answer = if diagnosis.loops.iter().any(|own| !own.is_latent) {
        Answer::No
    } else if open.is_empty() && blamed.is_empty() {
        Answer::Yes
    } else {
        Answer::Maybe
    };

    let problem = &parts.problem.0;
    let loops = Vec::from_iter(loops.iter().map(|(own, outcome)| for_report(own, outcome)));
    let groups = diagnosis.open_groups.iter();
    let groups = Vec::from_iter(
        groups.map(|group| DiagnosedGroup { rules: &group.rules, is_open_alone: group.is_open_alone }),
    );
    let printed = Printed::new(dwindle_report::diagnosis(problem, &answer.to_string(), &loops, &groups));
    let finding = Finding::Decided { printed, traced: None };
    let mut outcome = Outcome::new(None, Headline::Answer(answer), finding, Preface::of(problem));
    outcome.gave_up = (answer == Answer::Maybe).then(|| parts.give_up());
    outcome.completed =
        Arc::new(Completed { system: Some(problem.keeping(&partition.proved)), ..Completed::default() });
    outcome.diagnosis = Some(Arc::new(diagnosis));
    outcome
}

/// A group that has since lost a rule to the blame is no longer known to be open alone.
fn open_groups(parts: &Parts, open: &Part, known: &[OpenGroup]) -> Vec<OpenGroup> {
    let stands =
        |group: &&OpenGroup| group.is_open_alone && group.rules.iter().all(|index| open.contains(index));
    let mut groups = Vec::from_iter(known.iter().filter(stands).cloned());
    let others = open - &rules_of(&groups);
    groups.extend(by_symbol(parts, &others));
    groups
}

fn for_report<'a>(own: &'a Loop, outcome: &'a Outcome) -> DiagnosedLoop<'a> {
    let plain = outcome.verified::<Termination>().map(Refuted::Plain);
    let guarded = outcome.verified::<GuardedTermination>().map(Refuted::Guarded);
    DiagnosedLoop {
        rules: &own.rules,
        blamed: own.blamed,
        steps: own.steps,
        is_latent: own.is_latent,
        refuted: plain.or(guarded).expect("a loop is a NO for termination"),
        preface: &outcome.preface,
    }
}
