//! A rewrite sequence term by term, so that it can be shown one step at a time.

use dwindle_terms::{Names, Number, Position};

use super::document::Phrase;

pub struct Frames {
    pub names: Names,
    pub frames: Vec<Frame>,
}

pub struct Frame {
    /// With its redexes marked, or else the part that the `remark` is about.
    pub term: Phrase,
    /// The rules and places that lead on from this term.
    pub step: Option<Phrase>,
    pub remark: Option<Phrase>,
    pub value: Option<Value>,
    /// The steps that a reader may take from this term, each with the place of its redex.
    pub choices: Vec<(Position, Phrase)>,
}

impl Frame {
    pub fn of(term: Phrase) -> Self {
        Self { term, step: None, remark: None, value: None, choices: Vec::new() }
    }
}

/// Of a term in an algebra.
pub struct Value {
    pub formula: Phrase,
    pub height: Option<Height>,
    /// Whether it is below the value before.
    pub has_fallen: bool,
}

/// The value of a polynomial where all variables are the `least` element of the carrier.
pub struct Height {
    pub number: Number,
    pub least: Number,
}
