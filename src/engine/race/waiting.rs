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
    waiting_and_then(portfolio, budget, |decision| Start::Done(conclude(decision)))
}

/// The same, where the attempt goes on as `conclude` says, perhaps with a further question.
pub fn waiting_and_then<S: Policy, Q: Question>(
    portfolio: Portfolio<S>,
    budget: Work,
    conclude: impl FnOnce(Decision<S::Question>) -> Start<Q> + Send + 'static,
) -> Start<Q> {
    let (request, reply) = ask(portfolio, budget);
    Start::running(Waiting { request: Some(request), reply, conclude: Some(conclude), sequel: None })
}

struct Waiting<P: Question, Q: Question, F> {
    /// Until the engine has it.
    request: Option<Request>,
    reply: Reply<P>,
    conclude: Option<F>,
    sequel: Option<Box<dyn Attempt<Q>>>,
}

impl<P: Question, Q: Question, F: FnOnce(Decision<P>) -> Start<Q> + Send> Attempt<Q> for Waiting<P, Q, F> {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Q> {
        if let Some(request) = self.request.take() {
            return Progress::Waiting(request);
        }
        if let (Some(decision), Some(conclude)) = (self.reply.take(), self.conclude.take()) {
            match conclude(decision) {
                Start::Done(progress) => return progress,
                Start::Running(sequel) => self.sequel = Some(sequel),
            }
        }
        self.sequel.as_mut().map_or(Progress::Failed, |sequel| sequel.advance(work, stop))
    }

    fn spent(&self) -> Work {
        self.sequel.as_ref().map_or(0, |sequel| sequel.spent())
    }

    fn footprint(&self) -> usize {
        self.sequel.as_ref().map_or(0, |sequel| sequel.footprint())
    }
}
