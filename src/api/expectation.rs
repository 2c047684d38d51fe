//! The answer that a script counts on.

use std::fmt;
use std::str::FromStr;

use dwindle_syntax::Error;
use dwindle_terms::WorstCase;

use super::answer::Answer;

/// What the first line of an answer is to be. It is parsed from `YES`, `NO`, `MAYBE`, bounds such as
/// `WORST_CASE(?,O(n^2))`, or one bound alone.
///
/// ```
/// use dwindle::{Expectation, Options, Problem};
///
/// let outcome = dwindle::prove(&Problem::parse("halving", "f(f(x)) -> f(x)")?, &Options::default());
/// assert!("YES".parse::<Expectation>()?.is_met_by(&outcome));
/// assert!("O(n^2)".parse::<Expectation>()?.is_met_by("WORST_CASE(?,O(n^1))"));
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expectation {
    /// This very answer. Bounds are neither YES nor NO.
    Answer(Answer),
    /// These bounds, or better ones.
    Bounds(WorstCase),
}

impl Expectation {
    /// Takes an [`Outcome`](crate::Outcome), or anything else that is displayed as a first line.
    pub fn is_met_by(self, first_line: impl fmt::Display) -> bool {
        match (self, first_line.to_string().parse()) {
            (Self::Bounds(wanted), Ok(Self::Bounds(found))) => found.and(wanted) == found,
            (wanted, found) => found.is_ok_and(|found| found == wanted),
        }
    }
}

impl FromStr for Expectation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut answers = [Answer::Yes, Answer::No, Answer::Maybe].into_iter();
        let answer = answers.find(|answer| answer.to_string().eq_ignore_ascii_case(text)).map(Self::Answer);
        let bounds = || text.parse().ok().filter(|bounds| *bounds != WorstCase::default()).map(Self::Bounds);
        answer.or_else(bounds).ok_or_else(|| Error::new("expected YES, NO, MAYBE, or bounds such as O(n^2)"))
    }
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Answer(answer) => answer.fmt(f),
            Self::Bounds(bounds) => bounds.fmt(f),
        }
    }
}
