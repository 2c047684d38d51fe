//! Running text: words, terms, signs and formulas.

use dwindle_terms::{Position, Symbol, Term, Var};
use itertools::Itertools;

use super::Formula;
use super::layout::Layout;

#[derive(Clone, Default)]
pub struct Phrase(pub Vec<Inline>);

#[derive(Clone)]
pub enum Inline {
    /// Prose. Its line breaks are for text; the other forms break their lines themselves.
    Words(String),
    /// Names and notation, to be shown character for character.
    Code(String),
    Variable(Var),
    /// The subterms at the `marks` stand out, where the form has means for that.
    Term {
        term: Term,
        marks: Vec<Position>,
    },
    Sign(Sign),
    /// The start of a line in a sequence, which keeps its terms below one another. In text it is `width`
    /// characters wide.
    Margin {
        sign: Option<Sign>,
        width: usize,
    },
    Formula(Formula),
    Layout(Layout),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sign {
    Step,
    WeakStep,
    BackStep,
    AnySteps,
    SomeSteps,
    /// A step in either direction.
    EitherStep,
    /// The terms have a common reduct.
    Joins,
    /// Steps in both directions lead from one term to the other.
    Converts,
    /// From a term to a condition that rewriting it has to try.
    Tries,
    /// Between the sides of an equation.
    Equation,
    Equals,
    Becomes,
    Greater,
    /// As `Greater`, where it is the point of the step.
    Decreases,
    AtLeast,
    Less,
    AtMost,
    Equivalent,
}

/// Puts together anything that converts into a [`Phrase`]. Strings are taken as prose.
macro_rules! phrase {
    ($($part:expr),+ $(,)?) => {
        $crate::document::Phrase::default()$(.and($part))+
    };
}
pub(crate) use phrase;

pub fn code(text: impl ToString) -> Phrase {
    Inline::Code(text.to_string()).into()
}

pub fn marked(term: &Term, position: &[usize]) -> Phrase {
    marked_all(term, [position.to_vec()])
}

/// They may lie within each other.
pub fn marked_all(term: &Term, positions: impl IntoIterator<Item = Position>) -> Phrase {
    Inline::Term { term: term.clone(), marks: positions.into_iter().collect() }.into()
}

/// `left > right`, with any sign.
pub fn related(left: impl Into<Phrase>, sign: Sign, right: impl Into<Phrase>) -> Phrase {
    phrase![left, sign.spaced(), right]
}

impl Sign {
    pub fn spaced(self) -> Phrase {
        phrase![" ", self, " "]
    }
}

impl Phrase {
    pub fn and(mut self, more: impl Into<Phrase>) -> Self {
        self.push(more);
        self
    }

    pub fn push(&mut self, more: impl Into<Phrase>) {
        self.0.extend(more.into().0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, sign: Sign) -> bool {
        self.0.iter().any(|inline| matches!(inline, Inline::Sign(own) if *own == sign))
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.0.iter().filter_map(|inline| match inline {
            Inline::Term { term, .. } => Some(term),
            _ => None,
        })
    }

    pub fn joined(parts: impl IntoIterator<Item: Into<Phrase>>, separator: impl Into<Phrase>) -> Self {
        Itertools::intersperse(parts.into_iter().map(Into::into), separator.into())
            .fold(Self::default(), Self::and)
    }
}

impl From<Inline> for Phrase {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<String> for Phrase {
    fn from(words: String) -> Self {
        Inline::Words(words).into()
    }
}

impl From<&str> for Phrase {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&Symbol> for Phrase {
    fn from(symbol: &Symbol) -> Self {
        code(symbol)
    }
}

impl From<Var> for Phrase {
    fn from(var: Var) -> Self {
        Inline::Variable(var).into()
    }
}

impl From<&Term> for Phrase {
    fn from(term: &Term) -> Self {
        marked_all(term, [])
    }
}

impl From<Sign> for Phrase {
    fn from(sign: Sign) -> Self {
        Inline::Sign(sign).into()
    }
}

impl From<Formula> for Phrase {
    fn from(formula: Formula) -> Self {
        Inline::Formula(formula).into()
    }
}

impl From<Layout> for Phrase {
    fn from(layout: Layout) -> Self {
        Inline::Layout(layout).into()
    }
}
