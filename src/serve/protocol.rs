//! What the page asks, and what it is told: one JSON object, and then one on each line.
//!
//! Page and server come from one binary, so this has no version. `assets/protocol.js` has the same types.

use dwindle::display::{Frame, Grade, Remark};
use dwindle::{Doubt, Error};
use serde::{Deserialize, Serialize};

use super::advice::for_the_page;

#[derive(Deserialize, Serialize)]
pub struct Request {
    pub rules: String,
    #[serde(flatten)]
    pub task: Task,
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "task", rename_all = "kebab-case")]
pub enum Task {
    Read,
    Answer(Inquiry),
    Grade { interpretation: String },
    Reduce(Rewriting),
}

#[derive(Deserialize, Serialize)]
pub struct Rewriting {
    pub term: String,
    pub redexes: Redexes,
    pub interpretation: String,
    #[serde(default)]
    pub chosen: Vec<Chosen>,
}

/// A step that the user has taken by hand.
#[derive(Deserialize, Serialize)]
pub struct Chosen {
    pub frame: usize,
    pub choice: usize,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Inquiry {
    pub question: Question,
    pub strategy: Strategy,
    pub first_match: bool,
    /// Whether to search only for proofs that CPF can express.
    pub certifiable: bool,
    /// Less than the server allows. Bounds may never meet, and then only the end of the time brings their proof.
    pub seconds: Option<u64>,
    pub left: String,
    pub right: String,
    /// For a question about one term.
    pub start: String,
    /// Of a reduction graph.
    pub size: Option<usize>,
    pub order: String,
    pub formula: String,
}

/// One that the page offers, by its name. The first is the default.
#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(try_from = "String", into = "&str")]
pub struct Question(pub &'static dwindle::Question);

impl Default for Question {
    fn default() -> Self {
        Self(&dwindle::Question::all()[0])
    }
}

impl TryFrom<String> for Question {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let offered = dwindle::Question::named(&name).filter(|question| question.prompt().is_some());
        offered.map(Self).ok_or_else(|| format!("unknown question `{name}`"))
    }
}

impl From<Question> for &str {
    fn from(question: Question) -> Self {
        question.0.name()
    }
}

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Strategy {
    /// That of the rules, which is full rewriting unless they state another.
    #[default]
    Stated,
    Innermost,
    Outermost,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Redexes {
    LeftmostInnermost,
    ParallelInnermost,
    LeftmostOutermost,
    ParallelOutermost,
}

/// Any number of `Progress` and `Interim` is followed by one of the others.
#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Event {
    Progress(String),
    /// The best answer so far, for when the search is stopped or cut off.
    Interim(Answer),
    Reading(Reading),
    Answer(Answer),
    Grading(Grading),
    Reduction(Reduction),
    /// In the text that it names as its file.
    Mistake(Marked),
    Failure(String),
}

/// Made by the library, which escapes all that comes from the user. The page takes every other string as text,
/// but for those of a `Frame` and a `Grade`.
#[derive(Serialize)]
pub struct Html(pub String);

/// A remark, which has choices if it is a doubt.
#[derive(Serialize)]
pub struct Marked {
    #[serde(flatten)]
    remark: Remark,
    choices: Vec<Choice>,
}

#[derive(Serialize)]
struct Choice {
    meaning: String,
    advice: String,
    /// The rules with the advice followed, if a button can do that.
    mended: Option<String>,
}

impl From<Remark> for Marked {
    fn from(mut remark: Remark) -> Self {
        remark.hint = remark.hint.as_deref().map(for_the_page);
        Self { remark, choices: Vec::new() }
    }
}

impl Marked {
    /// `None` for an error without a place.
    pub fn of(error: &Error) -> Option<Self> {
        let choices = error.doubt().into_iter().flat_map(Doubt::choices).map(|choice| Choice {
            meaning: choice.meaning().to_owned(),
            advice: choice.advice().to_owned(),
            mended: choice.mended(),
        });
        Some(Self { choices: choices.collect(), ..error.remark()?.clone().into() })
    }
}

#[derive(Serialize)]
pub struct Reading {
    pub description: Html,
    /// And the doubts.
    pub warnings: Vec<Marked>,
    /// An interpretation to start from.
    pub template: String,
}

#[derive(Serialize)]
pub struct Answer {
    pub line: String,
    /// The class for the `line`.
    pub tone: &'static str,
    pub proof: Html,
    pub downloads: Vec<Download>,
    /// Why there is no certificate.
    pub note: Option<String>,
    /// The proof as a typed witness, if it is one.
    pub interpretation: Option<String>,
    /// The first rounds of a loop.
    pub frames: Vec<Frame>,
}

#[derive(Serialize)]
pub struct Download {
    pub label: &'static str,
    pub file: &'static str,
    pub content: String,
}

#[derive(Serialize)]
pub struct Grading {
    /// VALID, INVALID or UNSUPPORTED.
    pub verdict: &'static str,
    pub tone: &'static str,
    pub reason: String,
    pub stages: Vec<Vec<Grade>>,
    /// What there is to say of a typed reduction.
    pub reduction: Option<Html>,
}

#[derive(Serialize)]
pub struct Reduction {
    pub frames: Vec<Frame>,
    /// What is said of the last term.
    pub ending: String,
    /// Why there are no values.
    pub note: Option<&'static str>,
}

impl From<Redexes> for dwindle::Redexes {
    fn from(redexes: Redexes) -> Self {
        match redexes {
            Redexes::LeftmostInnermost => Self::LeftmostInnermost,
            Redexes::ParallelInnermost => Self::ParallelInnermost,
            Redexes::LeftmostOutermost => Self::LeftmostOutermost,
            Redexes::ParallelOutermost => Self::ParallelOutermost,
        }
    }
}

impl Event {
    pub fn line(&self) -> String {
        serde_json::to_string(self).expect("all keys are strings") + "\n"
    }
}

impl From<Error> for Event {
    fn from(error: Error) -> Self {
        match Marked::of(&error) {
            Some(marked) => Event::Mistake(marked),
            None => Event::Failure(for_the_page(&error.to_string())),
        }
    }
}
