//! Lets a stored proof lead a search. It can only save time, or waste its share of it.

use std::time::Instant;

use dwindle_engine::{Decision, Only, Options as SearchOptions, Work};
use dwindle_kernel::guards::GuardedTermination;
use dwindle_kernel::termination::{Goal, Step, Termination};
use dwindle_kernel::{Proof, Question, Verified, Witness};
use dwindle_syntax::Source;
use dwindle_termination::Replay;
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{Problem, System};
use dwindle_witness::cpf;
use dwindle_witness::json::{self, Earlier};
use dwindle_witness::{Unreadable, WitnessText};

use super::changes::Changes;
use super::refutations::{carry_disproof, carry_guarded_disproof};
use crate::api::control::end_of_share;
use crate::api::options::Options;

/// A hint gets one part in so many of the time.
const SHARES: u32 = 4;
/// For each goal that the hint leaves open, at first.
const BRIEF: Work = 200_000;
/// For a look at the whole problem before those goals get more. A new rule may have a short loop.
const GLANCE: Work = 1_000_000;

/// The search without a hint.
type Search<'a, Q> = &'a dyn Fn(&SearchOptions, Instant) -> Decision<Q>;

/// The `system` is that of the `problem`. Needs a deep stack.
pub fn search_with_hint(
    problem: &Problem,
    system: &System,
    options: &Options,
    deadline: Instant,
    search: Search<Termination>,
) -> Decision<Termination> {
    let share = end_of_share(deadline, SHARES);
    let hinted = read(problem, options, json::read_earlier).and_then(|earlier| match &earlier.witness {
        Witness::Proof(proof) => follow(proof, system, options, share, search),
        Witness::Refutation(disproof) => {
            options.until(share).within(|| carry_disproof(disproof, problem, system)).ok()?
        }
    });
    let is_expressible = |verified: &Verified<Termination>| {
        options.dialect().is_none_or(|dialect| cpf::inexpressible(verified, dialect).is_none())
    };
    hinted.filter(is_expressible).map_or_else(|| search(&options.search, deadline), Ok)
}

/// The same for rules with guards.
pub fn search_guards_with_hint(
    problem: &Problem,
    system: &ConstrainedSystem,
    options: &Options,
    deadline: Instant,
    search: Search<GuardedTermination>,
) -> Decision<GuardedTermination> {
    let share = options.until(end_of_share(deadline, SHARES));
    let earlier = read(problem, options, |text| json::integers::guards::read_earlier(text, system));
    let hinted = earlier.and_then(|earlier| match &earlier.witness {
        Witness::Proof(_) => share.within(|| Verified::new(system, earlier.witness.clone()).ok()).ok()?,
        Witness::Refutation(disproof) => share
            .within(|| carry_guarded_disproof(disproof, earlier.problem.guarded_system()?, system))
            .ok()?,
    });
    hinted.map_or_else(|| search(&options.search, deadline), Ok)
}

/// The hint, if there is one that may be of use.
fn read<Q: Question>(
    problem: &Problem,
    options: &Options,
    read_earlier: impl FnOnce(&str) -> Result<Earlier<Q>, Unreadable>,
) -> Option<Earlier<Q>> {
    let hint = options.hint.as_ref().filter(|_| options.search.methods.is_none())?;
    let Ok(earlier) = read_earlier(&WitnessText::of(&Source::decode("hint", hint)).body) else {
        log::warn!("the hint is ignored: it is no JSON proof of YES or NO for this kind of rules");
        return None;
    };
    if Changes::between(&earlier.problem, problem).is_some_and(|changes| changes.are_total()) {
        log::warn!("the hint is ignored: it has none of the rules");
        return None;
    }
    let unwanted = if matches!(earlier.witness, Witness::Proof(_)) { Only::No } else { Only::Yes };
    (options.search.only != Some(unwanted)).then_some(earlier)
}

fn follow(
    proof: &Proof<Termination>,
    system: &System,
    options: &Options,
    deadline: Instant,
    search: Search<Termination>,
) -> Option<Verified<Termination>> {
    let admits = |step: &Step| {
        let lacks = |dialect| cpf::inexpressible_step(&Proof::new(step.clone(), Vec::new()), dialect);
        options.dialect().and_then(lacks).is_none()
    };
    let goal = Goal::System(system.clone());
    let mut replay = options.until(deadline).within(|| Replay::new(&goal, proof, &admits)).ok()?;
    let mut complete =
        |options: &SearchOptions| Verified::proved(system, replay.complete(options, deadline)?).ok();
    complete(&at_most(BRIEF, &options.search))
        .or_else(|| search(&at_most(GLANCE, &options.search), deadline).ok())
        .or_else(|| complete(&options.search))
}

fn at_most(work: Work, options: &SearchOptions) -> SearchOptions {
    SearchOptions { work: Some(options.work.map_or(work, |own| own.min(work))), ..options.clone() }
}
