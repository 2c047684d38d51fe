//! Complete systems.

use std::convert::Infallible;

use dwindle_kernel::{Verified, completion as live};
use dwindle_terms::Names;
use serde::{Deserialize, Serialize};

use super::witness::{StatedProblem, Witness, only_variant};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::problem::Theories;
use crate::json::recorded::Recorded;
use crate::json::stored::{Stored, store_all};
use crate::json::term::{Conversion, Rule};
use crate::json::termination::Proof;

impl Recorded for live::Completion {
    const NAME: &str = "completion";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Step, NoRefutation>;

    fn stated(subject: &Self::Subject, variables: Vec<String>) -> StatedProblem {
        StatedProblem::of(subject, variables)
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_completion(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, _: Dialect) -> Vec<Part<'_>> {
        cpf::completion_parts(verified)
    }
}

only_variant!(Step::CompleteSystem, live::CompleteSystem);

#[derive(Serialize, Deserialize)]
pub struct CompleteSystem {
    rules: Vec<Rule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    theories: Option<Theories>,
    termination: Proof,
    lemmas: Vec<Conversion>,
}

impl Stored for CompleteSystem {
    type Live = live::CompleteSystem;

    fn store(system: &Self::Live) -> Self {
        Self {
            rules: store_all(system.rules.iter()),
            theories: system.is_modulo().then(|| Theories::store(&system.theories)),
            termination: Proof::store(&system.termination),
            lemmas: store_all(&system.lemmas),
        }
    }

    fn load(self) -> Self::Live {
        live::CompleteSystem {
            rules: self.rules.load().into(),
            theories: self.theories.load().unwrap_or_default(),
            termination: self.termination.load(),
            lemmas: self.lemmas.load(),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub enum NoRefutation {}

impl Stored for NoRefutation {
    type Live = Infallible;

    fn store(live: &Infallible) -> Self {
        match *live {}
    }

    fn load(self) -> Infallible {
        match self {}
    }
}
