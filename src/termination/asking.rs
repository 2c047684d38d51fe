//! Termination as a question that other searches ask.

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Only, Options, Progress, Reply, Request, Start, Work, ask, waiting_for};
use dwindle_kernel::termination::Termination;
use dwindle_kernel::{Question, Witness};
use dwindle_terms::System;

use super::portfolio::portfolio;

/// A search of about `budget` work, for an attempt to wait on.
pub fn request_termination(
    system: &System,
    budget: Work,
    options: &Options,
) -> (Request, Reply<Termination>) {
    ask(portfolio(system, Notebook::default(), options), budget)
}

/// Gives the search about `budget` work for the `wanted` answer, and makes `steps` of its witness.
pub fn ask_termination<Q: Question>(
    system: &System,
    wanted: Only,
    budget: Work,
    options: &Options,
    steps: impl Fn(Witness<Termination>) -> Option<Vec<Q::Step>> + Send + 'static,
) -> Start<Q> {
    let options = Options { only: Some(wanted), ..options.clone() };
    let progress = move |witness| steps(witness).map_or(Progress::Failed, Progress::Found);
    waiting_for(portfolio(system, Notebook::default(), &options), budget, progress)
}
