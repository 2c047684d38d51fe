//! A question as data, for programs that offer all of them.

use dwindle_report::Preface;
use dwindle_syntax::{Error, Source, refusal};
use dwindle_terms::{self as inner, Rule, with_deep_stack};
use dwindle_witness::WitnessText;

use super::answer::GiveUp;
use super::finding::Finding;
use super::judgement::Judged;
use super::options::Options;
use super::outcome::Outcome;
use super::problem::Problem;
use super::reduction_order::ReductionOrder;
use super::term::Term;
use super::weighing::check_notation_not_in_doubt;

/// A row of the table of questions, which the command, the page and [`check`](crate::check) read.
///
/// ```
/// use dwindle::{Inquiry, Options, Problem, Question};
///
/// let problem = Problem::parse("addition", "0 + y -> y \n s(x) + y -> s(x + y)")?;
/// let inquiry = Inquiry::default().terms("s(0) + x", "s(x)");
/// let outcome = Question::named("equality").unwrap().ask(&problem, &inquiry, &Options::default())?;
/// assert_eq!(outcome.to_string(), "YES");
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Debug)]
pub struct Question {
    pub(super) name: &'static str,
    pub(super) prompt: Option<&'static str>,
    pub(super) command: Option<&'static str>,
    pub(super) parameters: &'static [Parameter],
    /// Its name in JSON, if its proofs are stored.
    pub(super) stored_as: Option<&'static str>,
    pub(super) ask: Ask,
    /// For JSON proofs with that name, unless they are for the question that the file itself asks.
    pub(super) judge: Option<Judge>,
}

pub type Ask = fn(&Problem, &Inquiry, &Options) -> Result<Outcome, Error>;
/// Needs a deep stack.
pub type Judge = fn(&inner::Problem, &WitnessText) -> Judged;

/// What is worth asking the user for, beside the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parameter {
    /// [`Problem::under_strategy`]
    Strategy,
    /// [`Options::timeout`], since the search for a better answer may never end.
    Patience,
    /// [`Inquiry::terms`]
    Terms,
    /// [`Inquiry::formula`]
    Formula,
    /// [`Inquiry::order`]
    Order,
    /// [`Inquiry::solutions`]
    Solutions,
    /// [`Problem::first_match`]
    FirstMatch,
    /// [`Inquiry::term`]
    Term,
    /// [`Inquiry::size`]
    Size,
}

/// What a [`Question`] takes beside the problem, as the user has typed it. Each ignores what it has no use for.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Inquiry {
    pub(super) terms: Option<Sides>,
    pub(super) formula: String,
    pub(super) order: Option<(String, Vec<u8>)>,
    pub(super) solutions: usize,
    pub(super) size: Option<usize>,
}

#[derive(Clone, Debug)]
pub(super) enum Sides {
    Typed([String; 2]),
    Built([Term; 2]),
}

impl Question {
    /// Such as `termination` or `confluence`. A question keeps its name; more will come.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How the page puts it, if it offers it.
    pub fn prompt(&self) -> Option<&'static str> {
        self.prompt
    }

    /// The line of help for `dwindle NAME FILE`, if the command has it in that plain form.
    pub fn command(&self) -> Option<&'static str> {
        self.command
    }

    /// What bears on its answer.
    pub fn parameters(&self) -> &'static [Parameter] {
        self.parameters
    }

    /// Whether its proofs can be written as JSON, and as far as that goes as CPF.
    pub fn has_stored_proofs(&self) -> bool {
        self.stored_as.is_some()
    }

    /// Puts it to the `problem`, and returns by the timeout.
    ///
    /// # Errors
    /// If the `inquiry` is malformed or does not fit the problem, or the answer depends on a [doubt](Problem::doubts).
    pub fn ask(&self, problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
        let outcome = (self.ask)(problem, inquiry, options)?;
        let doubt = problem.doubts().first().filter(|_| outcome.gave_up() == Some(GiveUp::InDoubt));
        doubt.map_or(Ok(outcome), |doubt| Err(refusal(&problem.0, doubt)))
    }

    /// What stands in the place of its outcome for a caller who cannot wait, for this `reason`: the last one that
    /// [`Options::interim`] has passed on, or else MAYBE.
    pub fn cut_off(&self, reason: &str, so_far: Option<Outcome>) -> Outcome {
        let Some(mut outcome) = so_far else {
            return Outcome::open(self.stored_as, GiveUp::TimedOut, reason, Preface::default());
        };
        if let Finding::Unfinished(_, stated) = &mut outcome.finding {
            reason.clone_into(stated);
        }
        outcome
    }
}

impl Inquiry {
    /// Two terms in the problem's notation, which messages call S and T. Without them, an equation is the goal of a
    /// TPTP problem.
    pub fn terms(self, left: impl Into<String>, right: impl Into<String>) -> Self {
        Self { terms: Some(Sides::Typed([left.into(), right.into()])), ..self }
    }

    /// The same for terms that were built in code, and so say themselves which names are variables.
    pub fn built_terms(self, left: Term, right: Term) -> Self {
        Self { terms: Some(Sides::Built([left, right])), ..self }
    }

    /// One term in the problem's notation. A question about one term also takes the first of two.
    pub fn term(self, term: impl Into<String>) -> Self {
        self.terms(term, "")
    }

    /// The same for a term that was built in code.
    pub fn built_term(self, term: Term) -> Self {
        self.built_terms(term.clone(), term)
    }

    /// As for [`graph`](crate::graph). The default is 25.
    pub fn size(self, size: usize) -> Self {
        Self { size: Some(size), ..self }
    }

    /// As for [`decide`](crate::decide).
    pub fn formula(self, formula: impl Into<String>) -> Self {
        Self { formula: formula.into(), ..self }
    }

    /// As for [`ReductionOrder::parse`], or for [`compare`](crate::compare).
    pub fn order(self, name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self { order: Some((name.into(), text.into())), ..self }
    }

    /// As for [`solve`](crate::solve).
    pub fn solutions(self, wanted: usize) -> Self {
        Self { solutions: wanted, ..self }
    }

    pub(super) fn read_order(&self, problem: &Problem) -> Result<Option<ReductionOrder>, Error> {
        self.order.as_ref().map(|(name, text)| ReductionOrder::parse(problem, name, text)).transpose()
    }

    /// The problem gains its names, and takes its notation.
    pub(super) fn read_term(&self, Problem(problem): &mut Problem) -> Result<Term, Error> {
        let text = match &self.terms {
            Some(Sides::Typed([text, _])) => text,
            Some(Sides::Built([term, _])) => return Ok(term.clone()),
            None => return Err(Error::new("give a term")),
        };
        check_notation_not_in_doubt(problem)?;
        with_deep_stack(|| {
            let term = dwindle_syntax::read_term(&Source::decode("TERM", text.as_bytes()), problem)?;
            if text.contains('(') {
                problem.names.show_terms();
            }
            Ok(Term::of(&term, &problem.names))
        })
    }

    /// The problem gains their names, and takes their notation: words are answered with words, and terms with terms.
    pub(super) fn read_terms(&self, Problem(problem): &mut Problem) -> Result<[Term; 2], Error> {
        let [left, right] = match &self.terms {
            Some(Sides::Typed(texts)) => texts,
            Some(Sides::Built(terms)) => return Ok(terms.clone()),
            None => return Err(Error::new("give the terms S and T")),
        };
        check_notation_not_in_doubt(problem)?;
        with_deep_stack(|| {
            let lhs = dwindle_syntax::read_term(&Source::decode("S", left.as_bytes()), problem)?;
            let rhs = dwindle_syntax::read_term(&Source::decode("T", right.as_bytes()), problem)?;
            let goal = Rule::new(lhs, rhs);
            if left.contains('(') || right.contains('(') {
                problem.names.show_terms();
            } else if goal.is_string() && problem.as_equations().iter().all(Rule::is_string) {
                problem.names.show_words();
            }
            Ok(goal.sides().map(|side| Term::of(side, &problem.names)))
        })
    }
}
