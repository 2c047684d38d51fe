//! Finds a loop within a run. `f(0) -> f(s(0))` is none, but the most general term that takes the same steps has one.

use dwindle_engine::{Work, spend};
use dwindle_kernel::one_term::{InfiniteRun, Origin, TermTermination};
use dwindle_kernel::termination::{Disproof, Loop, check_loop};
use dwindle_kernel::{RewriteStep, Verified};
use dwindle_terms::{Substitution, Term};

use super::exploring::SYMBOLS_FOR_WORK;

/// A longer cycle is left to the graph.
const MAX_STEPS: usize = 48;
const MAX_SIZE: usize = 1_000;
/// Of the places at which a term has the start again.
const MAX_PLACES: usize = 4;

/// The `steps` lead on from the origin's term. The result is checked.
pub fn run_into_loop(origin: &Origin, steps: &[RewriteStep]) -> Option<InfiniteRun> {
    (0..steps.len()).find_map(|first| {
        let (before, after) = steps.split_at(first);
        let term = before.last().map_or(origin.term(), |step| &step.result);
        loop_from(term, after, |found| {
            check_loop(&found, origin.system()).ok()?;
            let position = after[0].position.clone();
            let run = InfiniteRun { steps: before.to_vec(), position, disproof: Disproof::Loop(found) };
            spend(before.len() as Work);
            Verified::<TermTermination>::refuted(origin, run.clone()).is_ok().then_some(run)
        })
    })
}

/// Follows what becomes of the first redex, as it is and in general, and has each loop judged.
fn loop_from(
    term: &Term,
    steps: &[RewriteStep],
    judge: impl Fn(Loop) -> Option<InfiniteRun>,
) -> Option<InfiniteRun> {
    let base = &steps[0].position;
    let mut actual = Loop::starting_at(term.at(base)?.clone());
    let mut general = Loop::starting_at(Term::var(0));
    for step in steps.iter().take(MAX_STEPS) {
        let is_above = step.position.len() < base.len() && base.starts_with(&step.position);
        if is_above || actual.end().size() > MAX_SIZE {
            return None;
        }
        let Some(position) = step.position.strip_prefix(&base[..]) else { continue };
        let result = step.result.at(base).filter(|result| result.size() <= MAX_SIZE)?.clone();
        let inner = RewriteStep { position: position.to_vec(), rule: step.rule.clone(), result };
        general = narrowed(general, actual.end(), &inner)?;
        actual.steps.push(inner);
        let size = general.steps.len() * general.end().size() + actual.end().size();
        spend(2 + (4 * size / SYMBOLS_FOR_WORK) as Work);
        if let Some(run) = closings(&general).chain(closings(&actual)).find_map(&judge) {
            return Some(run);
        }
    }
    None
}

/// The most general instance of the sequence that can go on with the `step`, which starts from the `actual` term.
fn narrowed(mut general: Loop, actual: &Term, step: &RewriteStep) -> Option<Loop> {
    let position = &step.position;
    for above in (0..position.len()).map(|length| &position[..length]) {
        if let Some(var) = general.end().at(above)?.as_var() {
            let value = Term::generic(actual.at(above)?.root()?).shifted(general.var_bound());
            general = general.under(&Substitution::from_iter([(var, value)]));
        }
    }
    let rule = step.rule.renumbered().map(|side| side.shifted(general.var_bound()));
    let unifier = Substitution::unifier(general.end().at(position)?, &rule.lhs)?;
    general = general.under(&unifier);
    let result = general.end().replace(position, unifier.apply(&rule.rhs));
    general.steps.push(RewriteStep { result, ..step.clone() });
    Some(general)
}

/// The loops that the sequence is, since its end has an instance of its start.
fn closings(sequence: &Loop) -> impl Iterator<Item = Loop> {
    let matcher = |part: &Term| Substitution::matching(&sequence.start, part);
    let places = sequence.end().positions_where(move |part| matcher(part).is_some()).take(MAX_PLACES);
    places.filter_map(move |(position, part)| {
        Some(Loop { position, substitution: matcher(part)?.map(Term::clone), ..sequence.clone() })
    })
}
