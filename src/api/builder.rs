//! Building a problem in code.

use dwindle_syntax::{Assembly, Error};
use dwindle_terms::{self as inner, Strategy, with_deep_stack};

use super::problem::Problem;
use super::rule::Rule;
use super::term::Term;

/// The laws of a binary symbol, modulo which the rules rewrite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theory {
    /// `(x + y) + z = x + (y + z)`
    Associative,
    /// `x + y = y + x`
    Commutative,
    /// Both.
    AssociativeCommutative,
}

/// When a condition between two terms holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConditionType {
    /// If the first rewrites to the second. Normal conditions are of this type.
    Oriented,
    /// If they have a common reduct.
    Join,
    /// If steps in both directions lead from one to the other.
    SemiEquational,
}

/// Collects the parts of a [`Problem`], in any order. It comes from [`Problem::builder`].
///
/// ```
/// use dwindle::{Answer, Options, Problem, Rule, Strategy, Term};
///
/// let x = Term::variable("x");
/// let f = |argument| Term::apply("f", [argument]);
/// let problem = Problem::builder().rule(Rule::new(f(f(x.clone())), f(x))).strategy(Strategy::Innermost).build()?;
/// assert_eq!(dwindle::prove(&problem, &Options::default()).answer(), Answer::Yes);
/// # Ok::<(), dwindle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ProblemBuilder {
    rules: Vec<Rule>,
    equations: Vec<(Term, Term)>,
    strategy: Strategy,
    condition_type: Option<ConditionType>,
    theories: Vec<(String, Theory)>,
    replacing: Vec<(String, Vec<usize>)>,
}

impl Problem {
    /// Starts a problem without rules.
    pub fn builder() -> ProblemBuilder {
        ProblemBuilder::default()
    }
}

impl ProblemBuilder {
    /// Adds a rule, which may be weak or have conditions.
    pub fn rule(self, rule: Rule) -> Self {
        self.rules([rule])
    }

    /// Adds several rules.
    pub fn rules(mut self, rules: impl IntoIterator<Item = Rule>) -> Self {
        self.rules.extend(rules);
        self
    }

    /// Adds an equation, for completion and for questions of equality.
    pub fn equation(mut self, left: Term, right: Term) -> Self {
        self.equations.push((left, right));
        self
    }

    /// Sets the strategy, which is [`Strategy::Full`] otherwise.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Sets the type of all conditions, which is [`ConditionType::Oriented`] otherwise.
    pub fn condition_type(self, condition_type: ConditionType) -> Self {
        Self { condition_type: Some(condition_type), ..self }
    }

    /// Rewrites modulo these laws of a binary `symbol`.
    pub fn theory(mut self, symbol: impl Into<String>, theory: Theory) -> Self {
        self.theories.push((symbol.into(), theory));
        self
    }

    /// Allows rewriting only in these `arguments` of `symbol`, counted from 1. Other symbols allow it in all.
    pub fn replacing(
        mut self,
        symbol: impl Into<String>,
        arguments: impl IntoIterator<Item = usize>,
    ) -> Self {
        self.replacing.push((symbol.into(), arguments.into_iter().collect()));
        self
    }

    /// The problem.
    ///
    /// # Errors
    /// If a name is empty, has two arities, or is both a symbol and a variable; if a theory or a replacement map
    /// does not fit its symbol, or no rule has that; or if the problem is beyond the limits on files.
    pub fn build(self) -> Result<Problem, Error> {
        with_deep_stack(|| self.assemble())
    }

    fn assemble(&self) -> Result<Problem, Error> {
        let mut assembly = Assembly::continuing(dwindle_terms::Problem::default());
        for rule in &self.rules {
            let input = rule.assemble(&mut assembly)?;
            assembly.add_rule(input)?;
        }
        for (left, right) in &self.equations {
            let equation = inner::Rule::new(left.assemble(&mut assembly)?, right.assemble(&mut assembly)?);
            assembly.add_equation(equation)?;
        }
        for (symbol, theory) in &self.theories {
            assembly.set_theory(symbol, theory.inner())?;
        }
        for (symbol, arguments) in &self.replacing {
            assembly.set_replacing(symbol, arguments)?;
        }
        let mut problem = assembly.finish();
        problem.query.strategy = self.strategy;
        if let Some(stated) = self.condition_type {
            problem.set_condition_type(stated.inner());
        }
        if self.stems_from_words() && problem.as_equations().iter().all(inner::Rule::is_string) {
            problem.names.show_words();
        }
        Ok(Problem(problem))
    }

    fn stems_from_words(&self) -> bool {
        let mut left_sides =
            self.rules.iter().map(Rule::left).chain(self.equations.iter().map(|(left, _)| left));
        left_sides.any(Term::is_among_words)
    }
}

impl ConditionType {
    fn inner(self) -> inner::ConditionType {
        match self {
            ConditionType::Oriented => inner::ConditionType::Oriented,
            ConditionType::Join => inner::ConditionType::Join,
            ConditionType::SemiEquational => inner::ConditionType::SemiEquational,
        }
    }
}

impl Theory {
    fn inner(self) -> dwindle_terms::Theory {
        match self {
            Theory::Associative => dwindle_terms::Theory::A,
            Theory::Commutative => dwindle_terms::Theory::C,
            Theory::AssociativeCommutative => dwindle_terms::Theory::AC,
        }
    }
}
