//! Answers by their JSON proofs, which name the steps of every question in one way.

use std::fmt::Display;

use dwindle::{Judgement, Options, Problem, ProofFormat, Validity, check_within};
use dwindle_witness::json::Recorded;
use serde_json::Value;

use super::question::Contradiction;
use super::rules::{DECREASING, FIRST_MATCH, OPERATIONAL, STEPS_ONLY, Term};
use crate::common::parse;

/// The prover's view of a subject.
pub fn problem_of(subject: &impl Display) -> Problem {
    let text = subject.to_string();
    let problem = parse(&text).as_written().first_match(text.contains(FIRST_MATCH));
    match [STEPS_ONLY, OPERATIONAL].into_iter().find(|option| text.contains(option)) {
        Some(option) => {
            problem.in_category(option.trim_start_matches("--category=").parse().unwrap()).unwrap()
        }
        None => problem.decreasing(text.contains(DECREASING)),
    }
}

/// An answer whose stored proof has been checked once more.
pub struct Shown {
    document: Value,
    judgement: Judgement,
}

impl Shown {
    pub fn new(problem: &Problem, json: &str) -> Result<Self, Contradiction> {
        let invalid = |reason| Contradiction(format!("This proof is not valid: {reason}\n{json}"));
        let judged = check_within(problem, "proof", json, &Options::default());
        let judgement = judged.map_err(|error| invalid(error.to_string()))?;
        if !matches!(judgement.validity(), Validity::Valid(_) | Validity::Shows(_)) {
            return Err(invalid(judgement.validity().in_words().1));
        }
        // A proof that is too deep for this is still compared with the opposite search.
        Ok(Self { document: serde_json::from_str(json).unwrap_or_default(), judgement })
    }

    pub fn proof(&self) -> &Value {
        &self.document["proof"]
    }

    /// The first thing in it that CPF 2 lacks. That may be the data of a step, or the regime, which no table lists.
    pub fn lack(&self) -> Option<String> {
        let certificate = self.judgement.proof(ProofFormat::Cpf2)?;
        Some(certificate.strip_prefix("CPF cannot express ")?.trim_end().trim_end_matches('.').to_owned())
    }

    /// Fails if there is `evidence` against it.
    pub fn withstand(&self, evidence: Option<String>) -> Result<(), Contradiction> {
        evidence
            .map_or(Ok(()), |evidence| Err(Contradiction(format!("{}\nBut:\n{evidence}", self.in_words()))))
    }

    pub fn in_words(&self) -> String {
        let text = self.judgement.proof(ProofFormat::Text).unwrap_or_default();
        format!("{}\n{text}", self.judgement.validity().in_words().1)
    }
}

/// The names that the stored format has for the place where the `probe` has a question mark. The format is what
/// lists the steps of a question without a table.
pub fn names_at<Q: Recorded>(probe: &str) -> Vec<String> {
    let error =
        serde_json::from_str::<Q::StoredWitness>(probe).err().expect("no step has that name").to_string();
    let (_, expected) = error.split_once("unknown variant `?`").unwrap_or_else(|| panic!("{error}"));
    expected.split('`').skip(1).step_by(2).map(String::from).collect()
}

/// The name of a stored step, and its data.
pub fn variant(stored: &Value) -> Option<(&str, &Value)> {
    match stored {
        Value::String(name) => Some((name, &Value::Null)),
        Value::Object(fields) if fields.len() == 1 => {
            fields.iter().map(|(name, data)| (&**name, data)).next()
        }
        _ => None,
    }
}

/// The steps of a tree, without those of the proofs for other questions that they hold.
pub fn steps_of(tree: &Value) -> Vec<(&str, &Value)> {
    let subproofs = tree["subproofs"].as_array().into_iter().flatten();
    variant(&tree["step"]).into_iter().chain(subproofs.flat_map(steps_of)).collect()
}

/// The name of a step, and that name with each flag that is set and each choice that is made in its data.
pub fn forms((name, data): (&str, &Value)) -> Vec<String> {
    let is_word = |text: &str| text.chars().all(|letter| letter.is_ascii_lowercase() || letter == '_');
    let form = |(field, value): (&String, &Value)| match variant(value) {
        Some(("app" | "var", _)) => None,
        Some((choice, _)) if field != "step" && is_word(choice) => Some(format!("{name}, {field} {choice}")),
        _ => (*value == true).then(|| format!("{name}, {field}")),
    };
    let fields = data.as_object().into_iter().flatten();
    std::iter::once(name.to_owned()).chain(fields.filter_map(form)).collect()
}

/// `None` if it has a symbol that the problem does not.
pub fn term_of(stored: &Value) -> Option<Term> {
    if let Some(number) = stored["var"].as_u64() {
        return Some(Term::variable(number as usize));
    }
    let symbol = stored["app"][0].as_str()?.strip_prefix('f')?.parse().ok()?;
    Some(Term::apply(symbol, stored["app"][1].as_array()?.iter().map(term_of).collect::<Option<_>>()?))
}
