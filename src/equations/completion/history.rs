//! How the rules of a run came about.

use std::sync::{Arc, Mutex};

use dwindle_engine::inference::Inference;
use dwindle_engine::{Shared, lock};
use dwindle_terms::{Rule, RuleSet};

use super::branch::{Branch, Choices};

#[derive(Clone, Debug, Default)]
pub struct History {
    pub rules: RuleSet,
    choices: Choices,
    /// Without them, the choices are made again.
    inferences: Option<Arc<[Inference]>>,
}

impl History {
    pub fn of(branch: &Branch) -> Self {
        Self { rules: branch.rules().clone(), choices: branch.choices.clone(), inferences: None }
    }

    pub fn logged(rules: &[Rule], inferences: Vec<Inference>) -> Self {
        Self {
            rules: rules.to_vec().into(),
            choices: Choices::default(),
            inferences: Some(inferences.into()),
        }
    }

    pub fn inferences(&self) -> Vec<Inference> {
        self.inferences.as_ref().map_or_else(|| self.choices.inferences(), |logged| logged.to_vec())
    }
}

/// Where the runs of a race leave theirs.
#[derive(Clone, Debug, Default)]
pub struct Histories {
    /// That of the branch that was visited last.
    pub latest: Shared<History>,
    finished: Arc<Mutex<Vec<History>>>,
}

impl Histories {
    /// For runs that count only if they finish.
    pub fn of_results(&self) -> Self {
        Self { latest: Shared::default(), finished: self.finished.clone() }
    }

    pub fn finish(&self, history: History) {
        lock(&self.finished).push(history);
    }

    pub fn of(&self, result: Option<&[Rule]>) -> History {
        let own = lock(&self.finished).iter().find(|history| Some(&history.rules[..]) == result).cloned();
        own.or_else(|| self.latest.take()).unwrap_or_default()
    }
}
