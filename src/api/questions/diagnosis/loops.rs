//! Loops of the whole problem: from a search that goes on after each, and from the answers for its parts.

use dwindle_kernel::guards::GuardedTermination;
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Holds, Verified, Witness};
use dwindle_report::{Preface, Worded};
use dwindle_termination::ShortLoops;
use dwindle_terms::Problem;
use dwindle_witness::json::Recorded;

use super::parts::{Part, Parts, Reply};
use crate::api::outcome::Outcome;
use crate::api::reuse::{carry_disproof, carry_guarded_disproof};

/// The search gets one of so many shares of the time that is left.
const SHARES: u32 = 4;
/// In one search. Rules that loop with nearly any other have many more.
const MAX_LOOPS: usize = 5_000;

/// Short loops that begin with one of the `starts`.
pub fn short_loops(parts: &Parts, starts: &Part) -> Vec<Outcome> {
    let problem = &parts.problem.0;
    let places = Vec::from_iter(starts.iter().copied());
    if let Some(system) = problem.guarded_system() {
        return all_of(ShortLoops::of_guards(&system).starting_from(&places), parts, starts);
    }
    // A system has no rule twice, and its weak rules last.
    let Ok(system) = problem.posed_system(false) else { return Vec::new() };
    let has_same_places = system.rules().eq(problem.rules().iter().map(|input| &input.rule));
    let places = if has_same_places { places } else { (0..system.rules().count()).collect() };
    all_of(ShortLoops::of_system(&system).starting_from(&places), parts, starts)
}

fn all_of<Q>(mut search: ShortLoops<Q>, parts: &Parts, starts: &Part) -> Vec<Outcome>
where
    Q: Worded + Recorded<Conclusion = Holds>,
{
    let (work, deadline) = (parts.work_for(starts), parts.end_of_share(SHARES));
    let preface = Preface::of(&parts.problem.0);
    let next = || parts.is_over().is_none().then(|| search.next_loop(work, deadline)).flatten();
    std::iter::from_fn(next)
        .take(MAX_LOOPS)
        .map(|found| Outcome::of(found.verified, preface.clone()))
        .collect()
}

/// The NO for a part, if the checker confirms it for the whole.
pub fn for_whole(reply: &Reply, problem: &Problem) -> Option<Outcome> {
    if reply.indices.len() == problem.rule_count() {
        return Some(reply.outcome.clone());
    }
    if let Some(part) = reply.outcome.verified::<GuardedTermination>() {
        let Witness::Refutation(disproof) = part.witness() else { return None };
        let whole = carry_guarded_disproof(disproof, part.subject().clone(), &problem.guarded_system()?)?;
        return Some(Outcome::of(whole, Preface::of(problem)));
    }
    let part = reply.outcome.verified::<Termination>()?;
    let Witness::Refutation(disproof) = part.witness() else { return None };
    let system = problem.posed_system(false).ok()?;
    let beside_others = || {
        let others = system.union().without(&part.subject().union());
        Verified::<Termination>::refuted(&system, disproof.clone().beside(&others)).ok()
    };
    let whole = carry_disproof(disproof, problem, &system).or_else(beside_others)?;
    Some(Outcome::of(whole, Preface::of(problem)))
}
