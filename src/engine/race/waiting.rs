//! An attempt that only waits for the answer to another question.

use dwindle_kernel::{Question, Witness};

use super::attempt::{Attempt, Progress, Start};
use super::inquiry::{Reply, ask};
use super::queue::Request;
use crate::{Policy, Portfolio, Stop, Work};

/// Gives the `portfolio` about `budget` work, and makes of its witness what `conclude` says.
pub fn waiting_for<S: Policy, Q: Question>(
    portfolio: Portfolio<S>,
    budget: Work,
    conclude: impl FnOnce(Witness<S::Question>) -> Progress<Q> + Send + 'static,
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

impl<P: Question, Q: Question, F: FnOnce(Witness<P>) -> Progress<Q> + Send> Attempt<Q> for Waiting<P, F> {
    fn advance(&mut self, _: Work, _: &Stop) -> Progress<Q> {
        if let Some(request) = self.request.take() {
            return Progress::Waiting(request);
        }
        match (self.reply.take(), self.conclude.take()) {
            (Some(Ok(verified)), Some(conclude)) => conclude(verified.witness().clone()),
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
