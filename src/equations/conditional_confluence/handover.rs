//! The steps that hand a goal on: to ordinary confluence, to another type of conditions, or to its parts.

use dwindle_engine::{
    Certificate, Descriptor, Only, Portfolio, Progress, Start, Task, Technique, Work, waiting_for,
};
use dwindle_kernel::Witness;
use dwindle_kernel::conditional_confluence::{
    AsSemiEquational, ConditionalConfluence, Evidence, Step, Unconditional, Unravelling, modules,
    unravelled_rules, with_type,
};
use dwindle_termination::ask_termination;
use dwindle_terms::{ConditionType, ConditionalSystem};

use super::equivalents::Equivalents;
use crate::confluence::schedule;

#[derive(Debug)]
pub struct WithoutConditions(pub Equivalents);

impl Technique<ConditionalConfluence> for WithoutConditions {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("ordinary rules", Certificate::Cpf("unconditional"))
    }

    fn suits(&self, system: &ConditionalSystem) -> bool {
        !system.has_conditions()
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        let (goal, equivalents) = (task.goal.clone(), self.0.clone());
        let portfolio = Portfolio::new(goal.underlying(), schedule(goal.underlying()), task.options);
        Some(waiting_for(portfolio, Work::MAX, move |witness| match witness {
            Witness::Proof(confluence) => {
                Progress::Found(vec![Step::Unconditional(Unconditional { confluence })])
            }
            Witness::Refutation(refutation) => {
                equivalents.refuted(&goal, Evidence::Unconditional(refutation))
            }
        }))
    }
}

#[derive(Debug)]
pub struct Unravel;

impl Technique<ConditionalConfluence> for Unravel {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("unravelling", Certificate::Cpf("unraveling"))
    }

    fn suits(&self, system: &ConditionalSystem) -> bool {
        system.has_conditions()
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        let rules = unravelled_rules(task.goal).ok()?;
        let portfolio = Portfolio::new(&rules, schedule(&rules), task.options);
        Some(waiting_for(portfolio, Work::MAX, |witness| match witness {
            Witness::Proof(confluence) => {
                Progress::Found(vec![Step::Unravelling(Unravelling { confluence })])
            }
            Witness::Refutation(_) => Progress::Failed,
        }))
    }
}

#[derive(Debug)]
pub struct ToSemiEquational;

impl Technique<ConditionalConfluence> for ToSemiEquational {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("semi-equational conditions", Certificate::None)
    }

    fn suits(&self, system: &ConditionalSystem) -> bool {
        system.has_conditions() && system.kind() == ConditionType::Join
    }

    fn start(&self, task: Task<ConditionalConfluence>) -> Option<Start<ConditionalConfluence>> {
        let decreasing = with_type(task.goal, ConditionType::SemiEquational).decreasingness();
        Some(ask_termination(&decreasing, Only::Yes, Work::MAX, task.options, |witness| match witness {
            Witness::Proof(decreasingness) => {
                Some(vec![Step::AsSemiEquational(AsSemiEquational { decreasingness })])
            }
            Witness::Refutation(_) => None,
        }))
    }
}

pub fn to_join(system: &ConditionalSystem) -> Option<Vec<Step>> {
    (system.has_conditions() && system.kind() == ConditionType::SemiEquational).then(|| vec![Step::AsJoin])
}

pub fn to_modules(system: &ConditionalSystem) -> Option<Vec<Step>> {
    (system.has_conditions() && modules(system).ok()?.len() > 1).then(|| vec![Step::Modules])
}
