//! Asks whether the usable rules terminate. If they do not, a reduct may hold a start of their infinite run.

use dwindle_engine::{Certificate, Descriptor, Progress, Start, Task, Technique, Work, resumable, spend};
use dwindle_kernel::one_term::{
    Ending, InfiniteRun, MAX_TERM_SIZE, Origin, ReductionGraph, TermTermination, UsableRules, starts_of,
};
use dwindle_kernel::termination::Disproof;
use dwindle_kernel::{Verified, Witness};
use dwindle_termination::decide_and_then;

use super::exploring::grow;

/// Of the reducts that are searched for such a start.
const MAX_TERMS: usize = 20_000;

#[derive(Debug)]
pub struct ByUsableRules;

impl Technique<TermTermination> for ByUsableRules {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("usable rules", Certificate::None)
    }

    fn start(&self, task: Task<TermTermination>) -> Option<Start<TermTermination>> {
        let origin = task.goal.clone();
        let usable = UsableRules::system(&origin);
        let others = origin.rules().without(&usable.union());
        let failed = || Start::Done(Progress::Failed);
        Some(decide_and_then(&usable, Work::MAX, task.options, move |decision| {
            match decision.as_ref().map(Verified::witness) {
                Ok(Witness::Proof(proof)) => {
                    let rule = UsableRules { termination: proof.clone() };
                    Start::Done(Progress::Found(vec![Ending::UsableRules(rule)]))
                }
                Ok(Witness::Refutation(disproof)) => {
                    let is_loop = matches!(disproof, Disproof::Loop(_));
                    let disproof = if is_loop { disproof.clone() } else { disproof.clone().beside(&others) };
                    resumable(move || {
                        run_into(&origin, &disproof).map_or(Progress::Failed, Progress::Refuted)
                    })
                    .unwrap_or_else(failed)
                }
                Err(_) => failed(),
            }
        }))
    }
}

/// The result is checked.
fn run_into(origin: &Origin, disproof: &Disproof) -> Option<InfiniteRun> {
    let is_start = starts_of(disproof)?;
    let mut graph = ReductionGraph::new(origin);
    for number in 0..MAX_TERMS {
        while graph.terms().len() == number && grow(&mut graph) {}
        let term = graph.terms().get_index(number).filter(|term| term.size() <= MAX_TERM_SIZE)?;
        spend(term.size() as Work);
        if let Some((position, _)) = term.positions_where(&is_start).next() {
            let run = InfiniteRun { steps: graph.path(0, number)?, position, disproof: disproof.clone() };
            spend(graph.edges().len() as Work);
            if Verified::<TermTermination>::refuted(origin, run.clone()).is_ok() {
                return Some(run);
            }
        }
    }
    None
}
