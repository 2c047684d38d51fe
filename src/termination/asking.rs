//! Termination as a question that other searches ask.

use dwindle_engine::notebook::Notebook;
use dwindle_engine::{
    Decision, Only, Options, Progress, Reply, Request, Start, Work, ask, waiting_and_then, waiting_for,
};
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Proof, Question, Witness};
use dwindle_terms::System;

use super::portfolio::{portfolio, portfolio_around};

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

/// Gives the search about `budget` work, and goes on as `then` says.
pub fn decide_and_then<Q: Question>(
    system: &System,
    budget: Work,
    options: &Options,
    then: impl FnOnce(Decision<Termination>) -> Start<Q> + Send + 'static,
) -> Start<Q> {
    waiting_and_then(portfolio(system, Notebook::default(), options), budget, then)
}

/// The same for a proof of any `goal`.
pub fn prove_and_then<Q: Question>(
    goal: &Goal,
    budget: Work,
    options: &Options,
    then: impl FnOnce(Option<Proof<Termination>>) -> Start<Q> + Send + 'static,
) -> Start<Q> {
    let mut portfolio = portfolio_around(goal, options);
    let proof_in = portfolio.aim_at(goal);
    waiting_and_then(portfolio, budget, |decision| then(proof_in(decision)))
}
