//! Makes steps of tactics, by finding the evidence for their obligations.

use dwindle_engine::{Progress, Work, spend};
use dwindle_kernel::Rejection;
use dwindle_kernel::integers::{Goal, IntegerTermination, Obligation, Step, Tactic};
use dwindle_terms::integers::Transition;

use crate::arithmetic::{Finding, Values, decide};

/// Steps in prefix order, and the goals that they leave.
#[derive(Clone)]
pub struct Draft {
    steps: Vec<Step>,
    /// The first is last.
    open: Vec<Goal>,
}

#[derive(Debug)]
pub enum Unjustified {
    /// For another reason than an obligation.
    Rejected(Rejection),
    /// These values meet its premises, but not its claim.
    False(Obligation, Values),
    Undecided(Obligation),
}

impl Draft {
    pub fn new(goal: &Goal) -> Self {
        Self { steps: Vec::new(), open: vec![goal.clone()] }
    }

    /// The one that the next step works on.
    pub fn goal(&self) -> Option<&Goal> {
        self.open.last()
    }

    /// The first is last.
    pub fn open_goals(&self) -> &[Goal] {
        &self.open
    }

    pub fn open_count(&self) -> usize {
        self.open.len()
    }

    /// Applies the `tactic` to the first open goal. After an error, the draft is as it was.
    pub fn apply(&mut self, tactic: Tactic) -> Result<(), Box<Unjustified>> {
        let goal = self.goal().expect("a goal is open");
        let (obligations, subgoals) = tactic.outcome(goal).map_err(Unjustified::Rejected)?;
        spend(weight(goal) + subgoals.iter().map(weight).sum::<Work>());
        let mut evidence = Vec::new();
        for obligation in obligations {
            match decide(&obligation.facts()) {
                Finding::Refuted(contradiction) => evidence.push(contradiction),
                Finding::Satisfied(values) => return Err(Unjustified::False(obligation, values).into()),
                Finding::Unknown => return Err(Unjustified::Undecided(obligation).into()),
            }
        }
        self.steps.push(Step { tactic, evidence });
        self.open.pop();
        self.open.extend(subgoals.into_iter().rev());
        Ok(())
    }

    /// The same for a search, to which a failure is only worth a line in the log.
    pub fn then(mut self, tactic: Tactic) -> Option<Self> {
        self.apply(tactic).inspect_err(|why| log::debug!("a tactic lacks evidence: {why:?}")).ok()?;
        Some(self)
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps
    }
}

/// About what it takes the kernel to go through its transitions.
fn weight(goal: &Goal) -> Work {
    let weight = |open: &Transition| open.path().len() + open.guard().len() + open.update().len() / 8;
    goal.open().iter().map(weight).sum::<usize>() as Work
}

/// What a search that ends in a `draft`, or in none, tells the engine.
pub fn progress(draft: Option<Draft>) -> Progress<IntegerTermination> {
    draft.filter(|draft| !draft.is_empty()).map_or(Progress::Failed, |draft| Progress::Found(draft.steps))
}
