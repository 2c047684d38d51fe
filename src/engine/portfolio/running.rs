//! The way into every search.

use std::time::Instant;

use dwindle_kernel::{Proof, Verified};

use super::plan::Portfolio;
use super::policy::Policy;
use super::setting::GoalOf;
use super::unanswered::{Decision, Ending, Unanswered, Undecided};
use crate::{Run, run};

/// Is given each better answer while the search goes on, on the thread that waits for it. So a caller that must
/// leave before the search has returned loses none.
pub type Interim<'a, T> = &'a (dyn Fn(T) + Sync);

impl<S: Policy> Portfolio<S> {
    /// Returns by the deadline.
    pub fn decide(self, deadline: Instant) -> Decision<S::Question> {
        self.decide_ticking(deadline, &|| {})
    }

    /// The same for a conclusion that can improve.
    pub fn improve(
        self,
        deadline: Instant,
        interim: Interim<Verified<S::Question>>,
    ) -> Decision<S::Question> {
        let news = self.news.clone();
        self.decide_ticking(deadline, &|| news.take().into_iter().for_each(interim))
    }

    /// The best proof of any `goal`, such as one that steps of the caller's own have left.
    pub fn prove(mut self, goal: &GoalOf<S>, deadline: Instant) -> Option<Proof<S::Question>> {
        let proof_in = self.aim_at(goal);
        proof_in(self.decide(deadline))
    }

    /// Makes the search start from that `goal`. Gives the function that gets the proof once the search has ended.
    pub fn aim_at(
        &mut self,
        goal: &GoalOf<S>,
    ) -> impl FnOnce(Decision<S::Question>) -> Option<Proof<S::Question>> + use<S> {
        self.goal = goal.clone();
        let theorem = self.theorem.clone();
        move |decision| match decision {
            Ok(verified) => verified.proof().cloned(),
            Err(_) => theorem.take().map(|theorem| theorem.proof().clone()),
        }
    }

    /// The same as `decide`, where `tick` is called now and then on this thread.
    pub fn decide_ticking(self, deadline: Instant, tick: &dyn Fn()) -> Decision<S::Question> {
        let Run { decision, faults } = run(self, deadline, tick).map_err(|error| Unanswered {
            ending: Ending::Exhausted,
            reason: Some(Undecided::NoWorker(error.to_string())),
        })?;
        debug_assert!(faults.is_empty(), "the search has a bug: {faults:?}");
        decision
    }
}
