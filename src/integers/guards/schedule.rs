//! The order and share of the attempts at rules with guards.

use std::time::Instant;

use dwindle_engine::{
    Certificate, Decision, Descriptor, Only, Options, Portfolio, Progress, Row, Start, Task, Technique, Turn,
    Work, after, waiting_for,
};
use dwindle_kernel::Witness;
use dwindle_kernel::guards::{Disproof, GuardedTermination, ValueRun};
use dwindle_termination::ShortLoops;
use dwindle_terms::guards::ConstrainedSystem;

use super::booleans::boolean_arguments;
use super::chains::Chains;
use super::cuts::Cutting;
use super::layers::ByRecursion;
use super::ordinary::{AllRules, SomeRules};
use super::pruning::Prune;
use super::subject::{Subject, kept_to};
use crate::schedule::{is_for, portfolio};

/// A search that ends by itself can tell what is left, so a short one comes before the one without an end.
const BRIEF: Work = 20_000;

/// With more rules, it takes longer to look at each guard than to find an order.
const MAX_PRUNED_FIRST: usize = 200;
const PRUNING_PER_RULE: Work = 20;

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
    let mut rows = schedule(system);
    rows.retain(|row| is_for(row.descriptor.role, options.only));
    Portfolio::new(system, rows, options).decide(deadline)
}

/// The turn of a row that only waits for answers. It keeps its rank, so that it goes on as soon as one has come.
const fn asks(delay: Work) -> Turn {
    after(delay).one_in(0)
}

#[rustfmt::skip]
pub fn schedule(system: &ConstrainedSystem) -> Vec<Row<GuardedTermination>> {
    use Cutting::*;
    let (subject, count) = (Subject(system.clone()), system.rules().len());
    let pruning = if count <= MAX_PRUNED_FIRST { Turn::First } else { after(PRUNING_PER_RULE * count as Work) };
    let chains = |has_summaries, budget| Chains { subject: subject.clone(), has_summaries, budget };
    let all_rules = |cutting| AllRules { cutting, patience: 1 };
    let rows = [
        pruning            .run(Prune(subject.clone())),
        asks(0)            .run(chains(false, BRIEF)),
        after(0).one_in(2) .run(Loops),
        after(1_000)       .run(Values),
        asks(2_000)        .run(chains(true, BRIEF)),
        asks(3_000)        .run(all_rules(Nowhere)).widening(),
        asks(6_000)        .run(ByRecursion { budget: BRIEF }),
        asks(8_000)        .run(all_rules(BySign)).widening(),
        asks(12_000)       .run(all_rules(AtLiterals)).widening(),
        asks(10_000)       .run(SomeRules(Nowhere)).within_detours(0),
        after(BRIEF)       .run(chains(true, Work::MAX)),
        asks(30_000)       .run(SomeRules(BySign)).within_detours(1),
        asks(200_000)      .run(ByRecursion { budget: 20 * BRIEF }),
    ];
    rows.into_iter().map(|row| kept_to(&subject, row)).collect()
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
