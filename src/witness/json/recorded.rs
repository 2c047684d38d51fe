//! What a question needs for its witnesses to be stored.

use std::marker::PhantomData;

use dwindle_kernel::{Question, Verified, Witness};
use dwindle_terms::{Names, Problem};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::citations::Citations;
use super::document::{self, Answered};
use super::stored::{Stored, store_all};
use crate::cpf::{Dialect, Part, Written};

/// A question whose witnesses are written as JSON, and as far as that goes as CPF.
pub trait Recorded: Question {
    /// The value of the field `question`.
    const NAME: &str;
    type StoredProblem: Serialize + DeserializeOwned;
    type StoredWitness: Stored<Live = Witness<Self>> + Serialize + DeserializeOwned;

    /// The `variables` are the names of the variables, by number.
    fn stated(subject: &Self::Subject, variables: Vec<String>) -> Self::StoredProblem;

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written;

    /// The witness as partial certificates take it apart. Unless a question knows better, it is a single step.
    fn parts(verified: &Verified<Self>, dialect: Dialect) -> Vec<Part<'_>> {
        vec![Part::indivisible(move |names| Self::certificate(verified, names, dialect))]
    }
}

/// A stored witness with the problem that it states, which may be an earlier version of a file. Neither is checked.
pub struct Earlier<Q: Question> {
    pub problem: Problem,
    pub witness: Witness<Q>,
}

pub fn write<Q: Recorded>(verified: &Verified<Q>, names: &Names) -> String {
    write_citing(verified, names, &Citations::default())
}

pub fn write_citing<Q: Recorded>(verified: &Verified<Q>, names: &Names, citations: &Citations) -> String {
    let problem = Q::stated(verified.subject(), names.declared().map(String::from).collect());
    let proof = Q::StoredWitness::store(verified.witness());
    document::write(Q::NAME, Ok(Answered { answer: verified.answer(), problem, proof }), citations)
}

/// The document that says why the `question` has no answer.
pub fn write_maybe(question: &str, reason: &str, citations: &Citations) -> String {
    document::write::<(), ()>(question, Err(reason.to_owned()), citations)
}

pub(super) fn names_of(variables: &[String]) -> Names {
    let mut names = Names::default();
    for name in variables {
        names.intern(name);
    }
    names
}

/// A tree of the stored steps `S`.
#[derive(Serialize, Deserialize)]
#[serde(bound(serialize = "S: Serialize", deserialize = "S: Deserialize<'de>"))]
pub struct Proof<Q, S> {
    step: S,
    subproofs: Vec<Proof<Q, S>>,
    #[serde(skip)]
    question: PhantomData<Q>,
}

impl<Q: Question, S: Stored<Live = Q::Step>> Stored for Proof<Q, S> {
    type Live = dwindle_kernel::Proof<Q>;

    fn store(proof: &Self::Live) -> Self {
        Self { step: S::store(&proof.step), subproofs: store_all(&proof.subproofs), question: PhantomData }
    }

    fn load(self) -> Self::Live {
        dwindle_kernel::Proof::new(self.step.load(), self.subproofs.load())
    }
}
