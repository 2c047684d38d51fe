//! Places where a file has more than one plausible reading.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

/// A place where a file in the plain notation or WST has more than one plausible reading.
#[derive(Clone, Debug)]
pub struct Doubt {
    #[doc(hidden)]
    pub span: Range<usize>,
    #[doc(hidden)]
    pub message: String,
    #[doc(hidden)]
    pub choices: Vec<Choice>,
    #[doc(hidden)]
    pub topic: Topic,
    /// The whole file.
    #[doc(hidden)]
    pub text: Arc<str>,
}

/// What differs between the readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    /// Only which names are variables.
    Variables,
    /// Only whether equations are rules, which makes no difference to the terms that they make equal.
    Direction,
    /// Only the type of the conditions.
    Conditions,
    Notation,
}

/// One reading of a [`Doubt`], with the change to the file that says so.
#[derive(Clone, Debug)]
pub struct Choice {
    #[doc(hidden)]
    pub meaning: String,
    #[doc(hidden)]
    pub advice: String,
    #[doc(hidden)]
    pub mend: Mend,
    #[doc(hidden)]
    pub is_as_written: bool,
    #[doc(hidden)]
    pub text: Arc<str>,
}

#[derive(Clone, Debug)]
pub enum Mend {
    /// A declaration to put first.
    Line(String),
    /// In the order of the text, and apart from each other.
    Edits(Vec<Edit>),
    /// Only the author knows what to write.
    ByHand,
}

#[derive(Clone, Debug)]
pub struct Edit {
    pub span: Range<usize>,
    pub replacement: String,
}

impl Doubt {
    /// The line and column, both counted from 1.
    pub fn place(&self) -> (usize, usize) {
        let before = &self.text[..self.span.start];
        (before.matches('\n').count() + 1, before.chars().rev().take_while(|c| *c != '\n').count() + 1)
    }

    /// What is in doubt, such as "`n` may be a variable or a constant".
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The readings, of which there are at least two. The likeliest is first.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }
}

impl Choice {
    /// What the place means in this reading, such as "a variable".
    pub fn meaning(&self) -> &str {
        &self.meaning
    }

    /// How to say so, such as "add the line `vars n`".
    pub fn advice(&self) -> &str {
        &self.advice
    }

    /// The declaration that settles the doubt in this way, if one does.
    pub fn line(&self) -> Option<&str> {
        match &self.mend {
            Mend::Line(line) => Some(line),
            Mend::Edits(_) | Mend::ByHand => None,
        }
    }

    /// The whole file with the advice followed, unless only its author can do that.
    pub fn mended(&self) -> Option<String> {
        match &self.mend {
            Mend::Line(line) => Some(format!("{line}\n{}", self.text)),
            Mend::Edits(edits) => Some(Edit::apply_all(edits, &self.text)),
            Mend::ByHand => None,
        }
    }

    /// Whether this is the reading that `Problem::as_written` takes.
    pub fn is_as_written(&self) -> bool {
        self.is_as_written
    }
}

/// For the readers.
#[doc(hidden)]
impl Doubt {
    pub fn new(span: Range<usize>, message: impl Into<String>, as_written: Choice, other: Choice) -> Self {
        let choices = vec![Choice { is_as_written: true, ..as_written }, other];
        Self { span, message: message.into(), choices, topic: Topic::Notation, text: Arc::default() }
    }

    pub fn about(self, topic: Topic) -> Self {
        Self { topic, ..self }
    }

    /// Readers state their doubts about a tidied text. This moves them into the `text` of the file.
    pub fn place_in(&mut self, text: &Arc<str>, original: impl Fn(usize) -> usize) {
        let original = |span: &Range<usize>| original(span.start)..original(span.end);
        self.span = original(&self.span);
        self.text = text.clone();
        for choice in &mut self.choices {
            choice.text = text.clone();
            if let Mend::Edits(edits) = &mut choice.mend {
                edits.iter_mut().for_each(|edit| edit.span = original(&edit.span));
            }
        }
    }

    /// What stands in the place of a proof.
    pub fn reason(&self) -> String {
        format!("The reading of line {} is in doubt: {}; {}.", self.place().0, self.message, self.hint())
    }

    pub fn hint(&self) -> String {
        self.choices.iter().map(|choice| format!("for {}, {}", choice.meaning, choice.advice)).join("; ")
    }
}

#[doc(hidden)]
impl Choice {
    fn new(meaning: &str, advice: String, mend: Mend) -> Self {
        Self { meaning: meaning.to_owned(), advice, mend, is_as_written: false, text: Arc::default() }
    }

    pub fn by_line(meaning: &str, line: String) -> Self {
        Self::new(meaning, format!("add the line `{line}`"), Mend::Line(line))
    }

    pub fn by_edits(meaning: &str, advice: impl Into<String>, edits: Vec<Edit>) -> Self {
        Self::new(meaning, advice.into(), Mend::Edits(edits))
    }

    pub fn by_hand(meaning: &str, advice: impl Into<String>) -> Self {
        Self::new(meaning, advice.into(), Mend::ByHand)
    }
}

impl Edit {
    pub fn new(span: Range<usize>, replacement: impl Into<String>) -> Self {
        Self { span, replacement: replacement.into() }
    }

    /// An edit that overlaps the one before it is left out.
    pub fn apply_all(edits: &[Edit], text: &str) -> String {
        let mut edited = String::with_capacity(text.len());
        let mut done = 0;
        for Edit { span, replacement } in edits {
            if span.start >= done {
                edited += &text[done..span.start];
                edited += replacement;
                done = span.end;
            }
        }
        edited + &text[done..]
    }
}
