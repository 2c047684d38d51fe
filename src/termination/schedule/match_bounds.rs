//! Match-bounds on all terms, or on the right sides of forward closures.

use dwindle_engine::heights::Completion;
use dwindle_engine::{Attempt, Certificate, Method, Progress, Start, Stop, Work};
use dwindle_kernel::termination::{
    Bounds, Closure, MatchBounds, Step, StepKind, Termination, check_bounds_apply,
};
use dwindle_terms::Rule;

use crate::technique::{Descriptor, ForTermination, Task, Technique, Traits};

struct Search {
    /// What leads from a pair problem to a system.
    first: Option<Step>,
    bounds: Bounds,
    completion: Completion,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoundHeights {
    OnAllTerms,
    OnForwardClosures,
}

impl Technique<ForTermination> for BoundHeights {
    fn descriptor(&self) -> Descriptor {
        match self {
            BoundHeights::OnAllTerms => Descriptor::making(StepKind::MatchBounds),
            BoundHeights::OnForwardClosures => Descriptor::new(Method::Rfc, Certificate::None)
                .with(Traits { has_direction: true, ..Traits::PLAIN }),
        }
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let goal = task.goal;
        let first = goal.as_pairs().map(|_| Step::AsSystem);
        let whole = first.as_ref().map_or(Some(goal.clone()), |step| step.subgoals(goal)?.pop())?;
        let system = whole.as_system()?;
        let bounds = match system.rules().any(Rule::is_duplicating) {
            _ if *self == BoundHeights::OnForwardClosures => Bounds::ForwardClosures,
            true => Bounds::Roof,
            false => Bounds::Match,
        };
        check_bounds_apply(system, bounds).ok()?;
        let closure = Closure::new(bounds, system, 0);
        let completion = Completion::new(closure, system, task.options)?;
        Some(Start::running(Search { first, bounds, completion }))
    }
}

impl Attempt<Termination> for Search {
    fn advance(&mut self, work: Work, stop: &Stop) -> Progress<Termination> {
        Progress::of(self.completion.advance(work, stop), |automaton| {
            let last = Step::MatchBounds(MatchBounds { bounds: self.bounds, automaton });
            self.first.take().into_iter().chain([last]).collect()
        })
    }

    fn spent(&self) -> Work {
        self.completion.spent
    }

    fn footprint(&self) -> usize {
        self.completion.footprint()
    }
}
