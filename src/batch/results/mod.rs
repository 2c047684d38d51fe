//! Batch results as JSON Lines: one versioned object for each problem.

mod reading;

use std::fmt;

use dwindle::WorstCase;
pub use reading::{Load, MAX_LINE_BYTES, MAX_LINES, read, read_utf8};
use serde::{Deserialize, Serialize};

const FORMAT: &str = "dwindle-result";
/// Lines of all earlier versions are read, and written back as they were. Version 1 lacks `warnings` and `ceta`;
/// `Record::judgement` makes up for that. Version 2 has no bounds as answers. Version 3 lacks `steps` and the
/// judgement PARTIAL.
const VERSION: u32 = 4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Header {
    format: String,
    version: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    pub header: Header,
    /// The path, as it was given.
    pub problem: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub category: Option<String>,
    /// Of the file's content.
    pub sha256: String,
    /// All that can change the result.
    pub options: String,
    /// The version of Dwindle.
    pub prover: String,
    pub answer: Verdict,
    pub seconds: f64,
    /// Why there is an error, or why CeTA objects.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub detail: Option<String>,
    /// What the prover warned of, mostly in the problem's file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// Whether CeTA accepted the proof, if it was asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certified: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceta: Option<Judgement>,
    /// If CeTA was asked about partial certificates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Steps>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<String>,
}

/// How many steps of a proof its certificates give CeTA to check, and how many they assume.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Steps {
    pub checked: usize,
    pub assumed: usize,
}

/// It is stored as the first line of the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub enum Verdict {
    Yes,
    No,
    Maybe,
    /// The problem cannot be read, or the process failed.
    Error,
    /// One of them at least is known.
    Bounds(WorstCase),
}

/// What CeTA made of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Judgement {
    Certified,
    /// It accepted all but the steps that are assumed.
    Partial,
    /// It found a fault.
    Rejected,
    /// It cannot read the certificate.
    Unsupported,
    /// It crashed, ran out of time, or gave no verdict.
    Failed,
}

impl Judgement {
    pub const NAMES: [(&str, Self); 5] = [
        ("CERTIFIED", Self::Certified),
        ("PARTIAL", Self::Partial),
        ("REJECTED", Self::Rejected),
        ("UNSUPPORTED", Self::Unsupported),
        ("FAILED", Self::Failed),
    ];

    pub fn name(self) -> &'static str {
        name_of(&Self::NAMES, self)
    }

    /// Version 1 kept CeTA's output, with the verdict last, unless it was cut off. It called all of them rejected.
    fn of_version_1(detail: &str) -> Self {
        match detail.lines().last() {
            Some("UNSUPPORTED") => Self::Unsupported,
            Some("CeTA did not finish") => Self::Failed,
            _ => Self::Rejected,
        }
    }
}

fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|(_, own)| *own == value).expect("each value has a name").0
}

impl Default for Header {
    fn default() -> Self {
        Self { format: FORMAT.to_owned(), version: VERSION }
    }
}

impl Verdict {
    pub const NAMES: [(&str, Self); 4] =
        [("YES", Self::Yes), ("NO", Self::No), ("MAYBE", Self::Maybe), ("ERROR", Self::Error)];

    pub fn named(word: &str) -> Option<Self> {
        let bounds = || word.parse().ok().filter(|bounds| *bounds != WorstCase::default()).map(Self::Bounds);
        let named = Self::NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word.trim()));
        named.map(|(_, verdict)| *verdict).or_else(bounds)
    }

    /// What it is counted as: one of the `NAMES`, or BOUNDS.
    pub fn kind(self) -> &'static str {
        if matches!(self, Self::Bounds(_)) { "BOUNDS" } else { name_of(&Self::NAMES, self) }
    }

    /// The kinds in their order, with BOUNDS only if it is among the `answers`.
    pub fn kinds(mut answers: impl Iterator<Item = Self>) -> Vec<&'static str> {
        let bounds = answers.find(|answer| matches!(answer, Self::Bounds(_)));
        bounds.map(Self::kind).into_iter().chain(Self::NAMES.map(|(name, _)| name)).collect()
    }

    pub fn is_answer(self) -> bool {
        !matches!(self, Self::Maybe | Self::Error)
    }

    pub fn contradicts(self, other: Self) -> bool {
        match (self, other) {
            (Self::Bounds(own), Self::Bounds(other)) => own.contradicts(other),
            both => matches!(both, (Self::Yes, Self::No) | (Self::No, Self::Yes)),
        }
    }

    /// Whether it has a better bound than the `other`, on either side.
    pub fn is_tighter_than(self, other: Self) -> bool {
        matches!((self, other), (Self::Bounds(own), Self::Bounds(other)) if other.and(own) != other)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bounds(bounds) => bounds.fmt(f),
            other => f.write_str(other.kind()),
        }
    }
}

impl From<Verdict> for String {
    fn from(verdict: Verdict) -> Self {
        verdict.to_string()
    }
}

impl TryFrom<String> for Verdict {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        Self::named(&word).ok_or_else(|| format!("unknown answer `{word}`"))
    }
}

impl Record {
    /// The category as it is printed now. Stored results have further names for one of them.
    pub fn category_name(&self) -> Option<&str> {
        self.category.as_deref().map(|name| match name {
            "TRS_Conditional_Operational_Termination" | "TRS_Conditional_-_Operational_Termination" => {
                "TRS_Conditional"
            }
            other => other,
        })
    }

    pub fn set_judgement(&mut self, judgement: Judgement) {
        self.certified = Some(judgement == Judgement::Certified);
        self.ceta = Some(judgement);
    }

    /// If CeTA was asked.
    pub fn judgement(&self) -> Option<Judgement> {
        match (self.ceta, self.certified?) {
            (Some(judgement), _) => Some(judgement),
            (None, true) => Some(Judgement::Certified),
            (None, false) => Some(Judgement::of_version_1(self.detail.as_deref().unwrap_or_default())),
        }
    }

    /// If CeTA was asked, and did not certify the proof.
    pub fn shortfall(&self) -> Option<Judgement> {
        self.judgement().filter(|judgement| *judgement != Judgement::Certified)
    }

    /// If CeTA was asked, and did not accept what it was given.
    pub fn objection(&self) -> Option<Judgement> {
        self.shortfall().filter(|judgement| *judgement != Judgement::Partial)
    }

    /// A proof that CeTA was asked about counts only if it is certified.
    pub fn is_solved(&self) -> bool {
        self.answer.is_answer() && self.shortfall().is_none()
    }

    /// What `--json` shows of it.
    pub fn data(&self) -> serde_json::Value {
        serde_json::json!({
            "problem": self.problem,
            "category": self.category_name(),
            "answer": self.answer,
            "seconds": self.seconds,
            "solved": self.is_solved(),
            "ceta": self.judgement(),
            "detail": self.detail,
        })
    }

    pub fn line(&self) -> String {
        serde_json::to_string(self).expect("all keys are strings") + "\n"
    }
}
