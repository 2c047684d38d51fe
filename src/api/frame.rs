//! Rewrite sequences for a page to step through.

use dwindle_report::{Frames, Phrase};
use dwindle_terms::{Names, with_deep_stack};
use itertools::Itertools;

/// One term of a rewrite sequence. Its strings are HTML.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Frame {
    /// With its redexes marked, or else the part that the `remark` is about.
    pub term: String,
    /// The rules and places that lead on from this term.
    pub step: Option<String>,
    /// What there is to notice, such as that a loop has come round.
    pub remark: Option<String>,
    /// Under an interpretation.
    pub value: Option<String>,
    /// The value of a polynomial as a number for a bar, with all variables at the `least` element of the carrier.
    pub height: Option<f64>,
    /// That element.
    pub least: Option<String>,
    /// The steps that may be taken [by hand](crate::Evaluation::by_hand). A very large term has none.
    pub choices: Vec<Offer>,
}

/// One step from the term of a [`Frame`].
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Offer {
    /// In the term, the element of the redex has this number as its `data-place`.
    pub place: usize,
    /// Its rule and its position, as HTML.
    pub step: String,
}

impl Frame {
    pub(super) fn all_of(Frames { names, frames }: &Frames) -> Vec<Self> {
        with_deep_stack(|| frames.iter().map(|frame| Self::of(frame, names)).collect())
    }

    fn of(frame: &dwindle_report::Frame, names: &Names) -> Self {
        let html = |phrase: &Phrase| phrase.html(names);
        let places = frame.choices.iter().map(|(position, _)| position).unique().collect_vec();
        let choices = frame.choices.iter().map(|(position, step)| Offer {
            place: places.iter().position(|place| *place == position).expect("it is one of them"),
            step: html(step),
        });
        let height = frame.value.as_ref().and_then(|value| value.height.as_ref());
        Self {
            term: frame.term.html_with_places(&places, names),
            step: frame.step.as_ref().map(html),
            remark: frame.remark.as_ref().map(html),
            value: frame.value.as_ref().map(|value| html(&value.formula)),
            height: height.map(|height| height.number.approximate()),
            least: height.map(|height| height.least.to_string()),
            choices: choices.collect(),
        }
    }
}
