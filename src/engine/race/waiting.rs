//! An attempt that only waits for the answer to another question.

use dwindle_kernel::{Question, Witness};

use super::attempt::{Attempt, Progress, Start};
use super::inquiry::{Reply, ask};
use super::queue::Request;
use crate::{Decision, Policy, Portfolio, Stop, Work};

/// Gives the `portfolio` about `budget` work, and makes of its witness what `conclude` says.
pub fn waiting_for<S: Policy, Q: Question>(
    portfolio: Portfolio<S>,
    budget: Work,
    conclude: impl FnOnce(Witness<S::Question>) -> Progress<Q> + Send + 'static,
) -> Start<Q> {
    waiting_for_decision(portfolio, budget, |decision| match decision {
        Ok(verified) => conclude(verified.witness().clone()),
        Err(_) => Progress::Failed,
    })
}

/// The same, where `conclude` is also told why there is no witness.
pub fn waiting_for_decision<S: Policy, Q: Question>(
    portfolio: Portfolio<S>,
    budget: Work,
    conclude: impl FnOnce(Decision<S::Question>) -> Progress<Q> + Send + 'static,
) -> Start<Q> {
    let (request, reply) = ask(portfolio, budget);
    Start::running(Waiting { request: Some(request), reply, conclude: Some(conclude) })
}

struct Waiting<P: Question, F> {
    /// Until the engine has it.
    request: Option<Request>,
    reply: Reply<P>,
    conclude: Option<F>,
}

impl<P: Question, Q: Question, F: FnOnce(Decision<P>) -> Progress<Q> + Send> Attempt<Q> for Waiting<P, F> {
    fn advance(&mut self, _: Work, _: &Stop) -> Progress<Q> {
        if let Some(request) = self.request.take() {
            return Progress::Waiting(request);
        }
        match (self.reply.take(), self.conclude.take()) {
            (Some(decision), Some(conclude)) => conclude(decision),
            _ => Progress::Failed,
        }
    }

    fn spent(&self) -> Work {
        0
    }

    fn footprint(&self) -> usize {
        0
    }
}
