//! Reading, inspecting and writing problems.

use std::path::{Path, PathBuf};

use dwindle_syntax::{Error, Format, Reading, Source};
use dwindle_terms::{self as inner, Category, Doubt, Identity, StartTerms, Strategy, with_deep_stack};

use super::rule::Rule;
use super::term::Term;
use super::weighing::check_not_in_doubt;

/// Each arrow that is tried costs a reading of the whole rule.
const MAX_ARROWS: usize = 100;

/// A rewrite system or an integer program, and the question asked about it.
#[derive(Clone, Debug, Default)]
pub struct Problem(pub(super) inner::Problem);

impl Problem {
    /// The size of the largest file that is read.
    pub const MAX_BYTES: u64 = dwindle_syntax::MAX_PROBLEM_BYTES;

    /// Reads a problem in ARI, XTC, WST, TPTP or the plain notation, told apart by content. `name` stands for the
    /// file in messages. See [`Problem::doubts`] for what may be meant otherwise.
    ///
    /// # Errors
    /// If the content is no first-order rewrite system or integer program in one of these formats, or is above 64 MiB.
    pub fn parse(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        Ok(Self(read(name, content.as_ref(), None)?.problem))
    }

    /// The same, where the files that a TPTP problem includes are read from this `folder`, or else from the one that
    /// the environment variable `TPTP` names.
    ///
    /// # Errors
    /// As for [`Problem::parse`], and if an included file cannot be read.
    pub fn parse_including(name: &str, content: impl AsRef<[u8]>, folder: &Path) -> Result<Self, Error> {
        Ok(Self(read(name, content.as_ref(), Some(folder))?.problem))
    }

    /// The two sides of the equation that a TPTP problem negates, or has as its conjecture. Its variables are to be
    /// [solved](crate::solve) for; those that a conjecture has for all values become constants.
    pub fn goal(&self) -> Option<(Term, Term)> {
        let goal = self.0.clauses()?.goal.as_ref()?;
        Some(with_deep_stack(|| goal.sides().map(|side| Term::of(side, &self.0.names))).into())
    }

    /// Whether it is a TPTP problem with a conjecture, for which SZS has words of its own.
    pub fn has_conjecture(&self) -> bool {
        self.0.clauses().is_some_and(|clauses| clauses.has_conjecture)
    }

    /// The further files that a TPTP problem was read from.
    pub fn included(&self) -> &[PathBuf] {
        &self.0.file.included
    }

    /// Whether it is an integer program. Then it has no [`rules`](Self::rules), and only [`prove`](crate::prove) and
    /// [`check`](crate::check) can answer for it. NO has no certificate, so it needs
    /// [`Options::uncertified`](crate::Options::uncertified).
    ///
    /// ```
    /// use dwindle::{Answer, Options, Problem};
    ///
    /// let problem = Problem::parse("counting", "start: loop \n loop(i, n) -> loop(i + 1, n) if i < n")?;
    /// assert!(problem.is_program());
    /// assert_eq!(dwindle::prove(&problem, &Options::default().uncertified(true)).answer(), Answer::Yes);
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    pub fn is_program(&self) -> bool {
        self.0.is_program()
    }

    /// Whether it has rules with guards, whose terms have integers and Booleans built in. They are not among its
    /// [`rules`](Self::rules). No answer for them has a certificate, so [`prove`](crate::prove) needs
    /// [`Options::uncertified`](crate::Options::uncertified).
    ///
    /// ```
    /// use dwindle::{Answer, Options, Problem};
    ///
    /// let problem = Problem::parse("factorial", "fact(0) -> 1 \n fact(n) -> n * fact(n - 1) if n > 0")?;
    /// assert!(problem.has_guards());
    /// assert_eq!(dwindle::prove(&problem, &Options::default().uncertified(true)).answer(), Answer::Yes);
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    pub fn has_guards(&self) -> bool {
        self.0.has_guards()
    }

    /// Whether the file or its category asks for [`complexity`](crate::complexity), and not for termination.
    pub fn asks_for_bounds(&self) -> bool {
        self.0.asks_for_bounds()
    }

    /// Where the file has more than one plausible reading. The problem itself is the file as written. A question
    /// about it gets only an answer that holds for every reading, and otherwise [`GiveUp::InDoubt`](crate::GiveUp)
    /// or an [`Error`] with its [`doubt`](Error::doubt).
    ///
    /// ```
    /// use dwindle::Problem;
    ///
    /// let problem = Problem::parse("counter", "f(n) -> f(s(n))")?;
    /// let doubt = &problem.doubts()[0];
    /// assert_eq!(doubt.place(), (1, 3));
    /// let variable = &doubt.choices()[0];
    /// assert_eq!((variable.meaning(), variable.line()), ("a variable", Some("vars n")));
    /// assert!(Problem::parse("counter", variable.mended().unwrap())?.doubts().is_empty());
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    pub fn doubts(&self) -> &[Doubt] {
        &self.0.file.doubts
    }

    /// The problem without its doubts, as the notation defines it. This is for files that a program has written.
    #[must_use]
    pub fn as_written(mut self) -> Self {
        self.0.file.take_as_written();
        self
    }

    /// The number or name that the file gives to each of the [`rules`](Self::rules), and then to each of the
    /// [`equations`](Self::equations).
    pub fn labels(&self) -> Vec<Option<&str>> {
        let file = &self.0.file;
        let of_rules = self.0.rules().iter().enumerate().flat_map(|(index, input)| {
            let label = file.identities.get(index).and_then(Identity::label);
            input.branches().map(move |_| label)
        });
        let of_equations = self.0.equations.iter().map(|equation| file.equation_labels.get(equation));
        of_rules.chain(of_equations.map(|label| label.map(String::as_str))).collect()
    }

    /// What the file says to no effect: one line each, with the place and the mend.
    pub fn warnings(&self) -> &[String] {
        &self.0.file.warnings
    }

    /// The strict and the weak rules, in the order of the file.
    pub fn rules(&self) -> Vec<Rule> {
        self.0.rules().iter().flat_map(|input| Rule::of_input(input, &self.0.names)).collect()
    }

    /// The two sides of each equation that the problem states. The laws of its theories are not among them.
    pub fn equations(&self) -> Vec<(Term, Term)> {
        let side = |term| Term::of(term, &self.0.names);
        self.0.equations.iter().map(|equation| (side(&equation.lhs), side(&equation.rhs))).collect()
    }

    /// The strategy that the file or its category states.
    pub fn strategy(&self) -> Strategy {
        self.0.query.strategy
    }

    /// Reads a term in the problem's notation. A name is a variable if it is one in the problem.
    ///
    /// ```
    /// let problem = dwindle::Problem::parse("addition", "0 + y -> y \n s(x) + y -> s(x + y)")?;
    /// let term = problem.parse_term("s(0) + x")?;
    /// assert_eq!(term.name(), "+");
    /// assert_eq!(problem.parse_rule("x + 0 -> x")?.to_string(), "x + 0 -> x");
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no term, or gives a symbol another arity than the problem does.
    pub fn parse_term(&self, text: &str) -> Result<Term, Error> {
        read_term(text, &mut self.0.clone())
    }

    /// Reads `left -> right`, or `left ->= right` for a weak rule, with sides as for [`Problem::parse_term`].
    ///
    /// # Errors
    /// If the text has no arrow, or a side is no term.
    pub fn parse_rule(&self, text: &str) -> Result<Rule, Error> {
        let mut first_error = None;
        // A name may have an arrow in it, so the first need not be the rule's.
        for (start, _) in text.match_indices("->").take(MAX_ARROWS) {
            match read_rule(text, start, self.0.clone()) {
                Ok(rule) => return Ok(rule),
                Err(error) => _ = first_error.get_or_insert(error),
            }
        }
        Err(first_error.unwrap_or_else(|| Error::new("the rule has no arrow; write left -> right")))
    }

    /// The problem with the strategy and question of `category`.
    ///
    /// # Errors
    /// If the problem itself states different ones.
    pub fn in_category(mut self, category: Category) -> Result<Self, Error> {
        self.0.adopt(category).map(|()| self).map_err(Error::new)
    }

    /// The problem that asks how many steps there are from these start terms.
    ///
    /// # Errors
    /// If the problem itself states other ones.
    pub fn counted_from(mut self, start: StartTerms) -> Result<Self, Error> {
        self.0.adopt_start(start).map(|()| self).map_err(Error::new)
    }

    /// The problem under this strategy.
    ///
    /// # Errors
    /// If the problem itself states another one.
    pub fn under_strategy(mut self, strategy: Strategy) -> Result<Self, Error> {
        self.0.adopt_strategy(strategy).map(|()| self).map_err(Error::new)
    }

    /// The problem in which a rule applies at a position only if no earlier one does there, or with `false` the one in
    /// which any rule may. A rule with a guard applies only if that holds. Termination and rewriting know this order,
    /// also under the innermost strategy. The other questions decline it.
    ///
    /// ```
    /// use dwindle::{Answer, Options, Problem};
    ///
    /// let problem = Problem::parse("shadowed", "f(0) -> 0 \n f(x) -> f(0)")?;
    /// let options = Options::default().uncertified(true);
    /// assert_eq!(dwindle::prove(&problem, &options).answer(), Answer::No);
    /// assert_eq!(dwindle::prove(&problem.first_match(true), &options).answer(), Answer::Yes);
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    #[must_use]
    pub fn first_match(mut self, is_ordered: bool) -> Self {
        self.0.query.first_match = is_ordered;
        self
    }

    /// Makes [`prove`](crate::prove) and [`check`](crate::check) be about decreasingness, in the place of termination:
    /// a well-founded order has all steps and all proper subterms, and puts each instance of a left side above both
    /// sides of its conditions. That implies termination, and without conditions it is the same.
    ///
    /// ```
    /// use dwindle::{Answer, Options, Problem};
    ///
    /// let problem = Problem::parse("even", "(VAR x) (RULES even(s(x)) -> true | even(x) -> false)")?;
    /// let options = Options::default().uncertified(true);
    /// assert_eq!(dwindle::prove(&problem.decreasing(true), &options).answer(), Answer::Yes);
    /// # Ok::<(), dwindle::Error>(())
    /// ```
    #[must_use]
    pub fn decreasing(mut self, is_asked: bool) -> Self {
        self.0.query.asks_for_decrease = is_asked;
        self
    }

    /// Whether only the [first rule that matches](Self::first_match) applies.
    pub fn is_first_match(&self) -> bool {
        self.0.query.first_match
    }

    /// The problem as the text of a file.
    ///
    /// # Errors
    /// If `format` cannot express one of its features or names, or if its reading is in doubt.
    pub fn to_format(&self, format: Format) -> Result<String, Error> {
        check_not_in_doubt(&self.0)?;
        with_deep_stack(|| dwindle_syntax::write_problem(&self.0, format)).map_err(Error::new)
    }
}

pub fn read(name: &str, content: &[u8], folder: Option<&Path>) -> Result<Reading, Error> {
    dwindle_syntax::check_size(name, content.len() as u64, Problem::MAX_BYTES)?;
    with_deep_stack(|| dwindle_syntax::read_problem(&Source::decode(name, content), folder))
}

/// The problem gains the symbols and variables that are new.
fn read_term(text: &str, problem: &mut inner::Problem) -> Result<Term, Error> {
    let source = Source::decode("term", text.as_bytes());
    with_deep_stack(|| Ok(Term::of(&dwindle_syntax::read_term(&source, problem)?, &problem.names)))
}

fn read_rule(text: &str, arrow_start: usize, mut problem: inner::Problem) -> Result<Rule, Error> {
    let is_weak = text[arrow_start..].starts_with("->=");
    let arrow_end = arrow_start + if is_weak { "->=".len() } else { "->".len() };
    let left = read_term(&text[..arrow_start], &mut problem)?;
    // Blanks keep the places of mistakes right.
    let blanks: String = text[..arrow_end].chars().map(|c| if c == '\n' { c } else { ' ' }).collect();
    let right = read_term(&(blanks + &text[arrow_end..]), &mut problem)?;
    let rule = Rule::new(left, right);
    Ok(if is_weak { rule.weak() } else { rule })
}
