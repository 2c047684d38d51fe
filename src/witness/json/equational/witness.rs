//! What the documents of these questions share: the problem, and the tree of steps.

use dwindle_kernel::Question;
use dwindle_kernel::equality::WordProblem;
use dwindle_terms::{Names, RuleSet};
use serde::{Deserialize, Serialize};

use crate::json::document::{self, Answered};
use crate::json::recorded::{Proof, Recorded, names_of};
use crate::json::stored::{Stored, store_all};
use crate::json::term::Rule;
use crate::unreadable::{Read, Unreadable, answer_of, check_same_rules};

/// Rules or equations, and for some questions two terms.
pub trait Subject: Sized {
    fn rules(&self) -> &RuleSet;

    fn goal(&self) -> Option<&dwindle_terms::Rule>;

    /// `None` if it needs a goal and has none.
    fn new(rules: &RuleSet, goal: Option<dwindle_terms::Rule>) -> Option<Self>;
}

impl Subject for RuleSet {
    fn rules(&self) -> &RuleSet {
        self
    }

    fn goal(&self) -> Option<&dwindle_terms::Rule> {
        None
    }

    fn new(rules: &RuleSet, _: Option<dwindle_terms::Rule>) -> Option<Self> {
        Some(rules.clone())
    }
}

impl Subject for WordProblem {
    fn rules(&self) -> &RuleSet {
        self.equations()
    }

    fn goal(&self) -> Option<&dwindle_terms::Rule> {
        Some(self.goal())
    }

    fn new(rules: &RuleSet, goal: Option<dwindle_terms::Rule>) -> Option<Self> {
        Some(Self::new(rules.clone(), goal?))
    }
}

/// Declares an enum that stores a type as its one variant, and to which further proof rules can be added.
macro_rules! only_variant {
    ($stored:ident :: $variant:ident, $live:ty) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum $stored {
            $variant($variant),
        }

        impl $crate::json::stored::Stored for $stored {
            type Live = $live;

            fn store(live: &$live) -> Self {
                Self::$variant($crate::json::stored::Stored::store(live))
            }

            fn load(self) -> $live {
                let Self::$variant(stored) = self;
                $crate::json::stored::Stored::load(stored)
            }
        }
    };
}

pub(in crate::json) use only_variant;

#[derive(Serialize, Deserialize)]
pub struct StatedProblem {
    /// The names of the variables, by number.
    variables: Vec<String>,
    /// For all questions but confluence, these are equations.
    rules: Vec<Rule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<Rule>,
}

impl StatedProblem {
    pub(super) fn of(subject: &impl Subject, variables: Vec<String>) -> Self {
        Self { variables, rules: store_all(subject.rules().iter()), goal: subject.goal().map(Rule::store) }
    }
}

/// With the stored steps `S`, or the stored refutation `R`.
#[derive(Serialize, Deserialize)]
#[serde(bound(
    serialize = "S: Serialize, R: Serialize",
    deserialize = "S: Deserialize<'de>, R: Deserialize<'de>"
))]
#[serde(rename_all = "snake_case")]
pub enum Witness<Q, S, R> {
    Proof(Proof<Q, S>),
    Refutation(R),
}

impl<Q: Question, S: Stored<Live = Q::Step>, R: Stored<Live = Q::Refutation>> Stored for Witness<Q, S, R> {
    type Live = dwindle_kernel::Witness<Q>;

    fn store(witness: &Self::Live) -> Self {
        match witness {
            dwindle_kernel::Witness::Proof(proof) => Self::Proof(Stored::store(proof)),
            dwindle_kernel::Witness::Refutation(refutation) => Self::Refutation(Stored::store(refutation)),
        }
    }

    fn load(self) -> Self::Live {
        match self {
            Self::Proof(proof) => dwindle_kernel::Witness::Proof(proof.load()),
            Self::Refutation(refutation) => dwindle_kernel::Witness::Refutation(refutation.load()),
        }
    }
}

/// A witness that has yet to be checked.
pub struct Unchecked<Q: Question> {
    /// The file's rules, with the document's goal.
    pub subject: Q::Subject,
    pub witness: dwindle_kernel::Witness<Q>,
    /// Those of the document.
    pub names: Names,
}

/// The document must be about these `rules`, in whatever order.
pub fn read<Q>(text: &str, rules: &RuleSet) -> Read<Unchecked<Q>>
where
    Q: Recorded<StoredProblem = StatedProblem, Subject: Subject>,
{
    let Answered::<StatedProblem, Q::StoredWitness> { answer, problem, proof } =
        document::read(Q::NAME, text)?;
    check_same_rules(rules, &problem.rules.load())?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    let Some(subject) = Subject::new(rules, problem.goal.load()) else {
        return Err(Unreadable::Invalid("The witness does not say which terms it is about.".to_owned()));
    };
    Ok(Unchecked { subject, witness, names: names_of(&problem.variables) })
}
