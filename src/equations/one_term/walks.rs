//! Follows single runs, which get further than the whole graph does.

use dwindle_engine::{
    Certificate, Descriptor, Only, Progress, Start, Task, Technique, Work, resumable, spend,
};
use dwindle_kernel::RewriteStep;
use dwindle_kernel::one_term::{MAX_TERM_SIZE, Origin, Reachability, Reduction, TermTermination};
use dwindle_terms::Term;
use fastrand::Rng;

use super::exploring::SYMBOLS_FOR_WORK;
use super::loops::run_into_loop;

const ROUNDS: usize = 12;
const FIRST_LENGTH: usize = 16;
/// Of all terms of one run.
const MAX_TOTAL_SIZE: usize = 5_000_000;

#[derive(Debug)]
pub struct Walking;

#[derive(Clone, Copy)]
enum Choice {
    RightmostInnermost,
    LeftmostOutermost,
    Random,
}

/// From round to round, the runs by a fixed choice double in length, and the random ones in number.
fn plans() -> impl Iterator<Item = (Choice, usize)> {
    (0..ROUNDS).flat_map(|round| {
        let fixed = [Choice::RightmostInnermost, Choice::LeftmostOutermost]
            .map(|choice| (choice, FIRST_LENGTH << round));
        fixed.into_iter().chain(std::iter::repeat_n((Choice::Random, FIRST_LENGTH * (round + 1)), 2 << round))
    })
}

/// Each ends at the `target`, if it gets there.
fn runs<'a>(origin: &'a Origin, target: Option<&'a Term>) -> impl Iterator<Item = Vec<RewriteStep>> {
    let mut random = Rng::with_seed(0);
    plans().map(move |(choice, length)| {
        let mut steps: Vec<RewriteStep> = Vec::new();
        let mut term = origin.term().clone();
        let mut total_size = 0;
        while steps.len() < length
            && term.size() <= MAX_TERM_SIZE
            && total_size <= MAX_TOTAL_SIZE
            && Some(&term) != target
        {
            spend(1 + (2 * term.size() / SYMBOLS_FOR_WORK) as Work);
            total_size += term.size();
            let Some(step) = next_step(origin, &term, choice, &mut random) else { break };
            term = step.result.clone();
            steps.push(step);
        }
        steps
    })
}

fn next_step(origin: &Origin, term: &Term, choice: Choice, random: &mut Rng) -> Option<RewriteStep> {
    let mut redexes =
        origin.redexes(term).inspect(|(position, _)| spend((position.len() / SYMBOLS_FOR_WORK) as Work));
    let (position, rule) = match choice {
        Choice::RightmostInnermost => redexes.last(),
        Choice::LeftmostOutermost => redexes.next(),
        Choice::Random => redexes.min_by_key(|_| random.u32(..)),
    }?;
    Some(Origin::contract(term, position, rule))
}

impl Technique<TermTermination> for Walking {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("single runs", Certificate::None).refuting()
    }

    fn start(&self, task: Task<TermTermination>) -> Option<Start<TermTermination>> {
        let origin = Some(task.goal.clone()).filter(|_| task.options.only != Some(Only::Yes))?;
        resumable(move || {
            let found = runs(&origin, None).find_map(|steps| run_into_loop(&origin, &steps));
            found.map_or(Progress::Failed, Progress::Refuted)
        })
    }
}

impl Technique<Reachability> for Walking {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("single runs", Certificate::None)
    }

    fn start(&self, task: Task<Reachability>) -> Option<Start<Reachability>> {
        let route = task.goal.clone();
        resumable(move || {
            let arrives =
                |steps: &Vec<RewriteStep>| steps.last().is_some_and(|last| last.result == route.target);
            let found = runs(&route.origin, Some(&route.target)).find(arrives);
            found.map_or(Progress::Failed, |steps| Progress::Found(vec![Reduction { steps }]))
        })
    }
}
