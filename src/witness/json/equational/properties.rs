//! Why rules have a property, or lack it.

use dwindle_kernel::{Verified, first_order, properties as live};
use dwindle_terms::{self as terms, Names, Set};
use serde::{Deserialize, Serialize};

use super::confluence::ConfluenceProof;
use super::equality::Convertible;
use super::fork::{Automaton, Fork};
use super::witness::{Unchecked, Witness};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::document::{self, Answered};
use crate::json::recorded::{Recorded, names_of};
use crate::json::stored::{Stored, store_all, twins};
use crate::json::term::{Conversion, Rule, Term};
use crate::json::termination::{Disproof, Proof};
use crate::unreadable::{Read, answer_of, check_same_rules, unsupported};

/// It leaves out the signature, since a witness is checked for that of the file.
#[derive(Serialize, Deserialize)]
pub struct StatedProperty {
    /// The names of the variables, by number.
    variables: Vec<String>,
    rules: Vec<Rule>,
    /// Such as `UNC` or `GCR`.
    property: String,
}

impl Recorded for live::Properties {
    const NAME: &str = "property";
    type StoredProblem = StatedProperty;
    type StoredWitness = Witness<Self, Step, Counterexample>;

    fn stated(subject: &live::Assertion, variables: Vec<String>) -> StatedProperty {
        StatedProperty { variables, rules: store_all(subject.rules().iter()), property: subject.name() }
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_property(verified, names, dialect)
    }

    fn parts(verified: &Verified<Self>, _: Dialect) -> Vec<Part<'_>> {
        cpf::property_parts(verified)
    }
}

/// The document must be about these `rules`, in whatever order. It brings its own property.
pub fn read_property(
    text: &str,
    rules: &terms::RuleSet,
    signature: &Set<terms::Symbol>,
) -> Read<Unchecked<live::Properties>> {
    let Answered::<StatedProperty, Witness<live::Properties, Step, Counterexample>> {
        answer,
        problem,
        proof,
    } = document::read(live::Properties::NAME, text)?;
    check_same_rules(rules, &problem.rules.load())?;
    let Some((property, scope)) = live::Assertion::named(&problem.property) else {
        return unsupported(format!("the property `{}`", problem.property));
    };
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    let subject = live::Assertion::new(rules.clone(), signature, property, scope);
    Ok(Unchecked { subject, witness, names: names_of(&problem.variables) })
}

twins! {
    pub enum Step = live::Step {
        FirstOrder,
        Terminating(rule: Terminating),
        Confluent(rule: Confluent),
        JoinedPairs(rule: JoinedPairs),
        Normalising(rule: Normalising),
        Covering(rule: Covering),
        Linearised(rule: Linearised),
        Implication(rule: Implication),
        LastingRedexes(rule: LastingRedexes),
    }

    pub struct Terminating = live::Terminating { termination: Proof }
    pub struct Confluent = live::Confluent { confluence: ConfluenceProof }
    pub struct JoinedPairs = live::JoinedPairs { steps: usize }
    pub struct Normalising = live::Normalising { rules: Vec<Rule>, termination: Proof }
    pub struct Covering = live::Covering { rules: Vec<Rule>, conversions: Vec<Conversion>, confluence: ConfluenceProof }
    pub struct Linearised = live::Linearised { steps: usize }
    pub struct Implication = live::Implication { premises: Vec<Property> }
    pub struct LastingRedexes = live::LastingRedexes { patterns: Vec<Term> }

    pub enum Property = first_order::Property {
        #[serde(rename = "CR")]
        Confluence,
        #[serde(rename = "WCR")]
        LocalConfluence,
        #[serde(rename = "SN")]
        Termination,
        #[serde(rename = "WN")]
        Normalisation,
        #[serde(rename = "UNR")]
        UniqueNormalisation,
        #[serde(rename = "UNC")]
        UniqueNormalForms,
        #[serde(rename = "NFP")]
        NormalFormsAreReached,
    }

    pub enum Counterexample = live::Counterexample {
        FirstOrder,
        Nonterminating(rule: Nonterminating),
        Endless(rule: Endless),
        Diverging(rule: Diverging),
        TwoNormalForms(rule: TwoNormalForms),
    }

    pub struct Nonterminating = live::Nonterminating { disproof: Disproof }
    pub struct Endless = live::Endless { term: Term, automaton: Automaton }
    pub struct Diverging = live::Diverging { fork: Fork, termination: Option<Proof> }
    pub struct TwoNormalForms = live::TwoNormalForms { convertible: Convertible }
}
