//! What the documents of all questions share.

use dwindle_syntax::MAX_DEPTH;
use dwindle_syntax::source::Mistake;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::citations::{Citations, StoredCitations};
use crate::unreadable::{Read, Unreadable, require, unsupported};

const FORMAT: &str = "dwindle-proof";
/// Raised, with a migration, whenever a document of the last version would not read as before.
const VERSION: u32 = 1;

/// The question of a document that names none.
pub const TERMINATION: &str = "termination";

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
    question: Option<String>,
}

/// Each question has its own types for the problem and for the proof.
#[derive(Serialize, Deserialize)]
struct Document<Problem, Proof> {
    format: String,
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    answer: String,
    /// Why the answer is MAYBE.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<Problem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<Proof>,
}

#[derive(Serialize)]
struct Citing<Problem, Proof> {
    #[serde(flatten)]
    document: Document<Problem, Proof>,
    #[serde(flatten)]
    citations: StoredCitations,
}

/// What a document says, unless its answer is MAYBE.
pub struct Answered<Problem, Proof> {
    pub answer: String,
    pub problem: Problem,
    pub proof: Proof,
}

/// The `stated` answer must be the one that the proof is for.
pub fn check_answer(stated: &str, shown: &str) -> Read<()> {
    require(stated == shown, format!("The answer is {stated}, but the proof does not show that."))
}

/// Writes an answer to `question`, or the reason why there is none.
pub fn write<Problem: Serialize, Proof: Serialize>(
    question: &str,
    verdict: Result<Answered<Problem, Proof>, String>,
    citations: &Citations,
) -> String {
    let mut document = Document {
        format: FORMAT.to_owned(),
        version: VERSION,
        question: (question != TERMINATION).then(|| question.to_owned()),
        answer: "MAYBE".to_owned(),
        reason: None,
        problem: None,
        proof: None,
    };
    match verdict {
        Ok(Answered { answer, problem, proof }) => {
            document.answer = answer;
            document.problem = Some(problem);
            document.proof = Some(proof);
        }
        Err(reason) => document.reason = Some(reason),
    }
    let citing = Citing { document, citations: StoredCitations::of(citations) };
    serde_json::to_string(&citing).expect("all keys are strings") + "\n"
}

/// The question that a document answers.
pub fn question_of(text: &str) -> Read<String> {
    let Header { format, version, question } = parse(text)?;
    if format != FORMAT || version != VERSION {
        return unsupported(format!("version {version} of the format {format}"));
    }
    Ok(question.unwrap_or_else(|| TERMINATION.to_owned()))
}

/// Reads a document that answers `question`.
pub fn read<Problem: DeserializeOwned, Proof: DeserializeOwned>(
    question: &str,
    text: &str,
) -> Read<Answered<Problem, Proof>> {
    let answered = question_of(text)?;
    if answered != question {
        return unsupported(format!("proofs for the question `{answered}`"));
    }
    match parse(text)? {
        Document { answer, problem: Some(problem), proof: Some(proof), .. } => {
            Ok(Answered { answer, problem, proof })
        }
        _ => Err(Unreadable::Invalid("The document has no proof.".to_owned())),
    }
}

/// No verdict rests on them, so they may be missing or damaged.
pub fn citations_of(text: &str) -> StoredCitations {
    parse(text).unwrap_or_default()
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Mistake> {
    check_depth(text)?;
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    T::deserialize(&mut deserializer).and_then(|value| deserializer.end().map(|()| value)).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = line + error.column().saturating_sub(1);
        Mistake::new(at..at + 1, format!("malformed JSON proof: {error}")).hint("write one with --proof=json")
    })
}

/// Stands in for serde's own limit, which is too low for terms.
fn check_depth(text: &str) -> Result<(), Mistake> {
    let mut depth = 0usize;
    let mut in_string = false;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, in_string) {
            (b'\\', true) => _ = bytes.next(),
            (b'"', _) => in_string = !in_string,
            (b'[' | b'{', false) if depth > 4 * MAX_DEPTH => return Err(Mistake::too_deep(at..at + 1)),
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
