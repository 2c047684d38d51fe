//! Rules, as users build and inspect them.

use std::fmt;

use dwindle_syntax::{Assembly, Error};
use dwindle_terms::{self as inner, InputRule, Names, with_deep_stack};

use super::term::Term;

/// A rewrite rule or a dependency pair. Rules are equal if they are written with the same names.
///
/// ```
/// use dwindle::{Rule, Term};
///
/// let x = Term::variable("x");
/// let rule = Rule::new(Term::apply("f", [x.clone()]), x.clone()).when(x, Term::constant("a"));
/// assert_eq!(rule.to_string(), "f(x) -> x | x == a");
/// assert!(rule.right().is_variable());
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rule {
    left: Term,
    right: Term,
    is_weak: bool,
    conditions: Vec<(Term, Term)>,
}

impl Rule {
    /// A strict rule without conditions.
    pub fn new(left: Term, right: Term) -> Self {
        Self { left, right, is_weak: false, conditions: Vec::new() }
    }

    /// The same rule as a weak one: termination is relative to it, so a run may use it for ever.
    #[must_use]
    pub fn weak(self) -> Self {
        Self { is_weak: true, ..self }
    }

    /// The rule with one more condition: that `from` rewrites to `to`, or what another
    /// [type](crate::ProblemBuilder::condition_type) asks. Conditions are tried in order.
    #[must_use]
    pub fn when(mut self, from: Term, to: Term) -> Self {
        self.conditions.push((from, to));
        self
    }

    /// The left side.
    pub fn left(&self) -> &Term {
        &self.left
    }

    /// The right side.
    pub fn right(&self) -> &Term {
        &self.right
    }

    /// Whether termination is relative to this rule.
    pub fn is_weak(&self) -> bool {
        self.is_weak
    }

    /// The two sides of each condition.
    pub fn conditions(&self) -> &[(Term, Term)] {
        &self.conditions
    }

    pub(super) fn of(rule: &inner::Rule, names: &Names) -> Self {
        Self::new(Term::of(&rule.lhs, names), Term::of(&rule.rhs, names))
    }

    pub(super) fn all_of(rules: &[inner::Rule], names: &Names) -> Vec<Self> {
        with_deep_stack(|| rules.iter().map(|rule| Self::of(rule, names)).collect())
    }

    /// One for each outcome.
    pub(super) fn of_input(input: &InputRule, names: &Names) -> impl Iterator<Item = Self> {
        input.branches().map(|branch| {
            let conditions =
                input.conditions.iter().map(|(from, to)| (Term::of(from, names), Term::of(to, names)));
            Self { is_weak: input.weak, conditions: conditions.collect(), ..Self::of(&branch, names) }
        })
    }

    /// Needs a deep stack.
    pub(super) fn assemble(&self, assembly: &mut Assembly) -> Result<InputRule, Error> {
        let rule = inner::Rule::new(self.left.assemble(assembly)?, self.right.assemble(assembly)?);
        let mut conditions = Vec::new();
        for (from, to) in &self.conditions {
            conditions.push((from.assemble(assembly)?, to.assemble(assembly)?));
        }
        Ok(InputRule { weak: self.is_weak, conditions, ..InputRule::new(rule) })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arrow = if self.is_weak { "->=" } else { "->" };
        write!(f, "{} {arrow} {}", self.left, self.right)?;
        for (index, (from, to)) in self.conditions.iter().enumerate() {
            let separator = if index == 0 { " |" } else { "," };
            write!(f, "{separator} {from} == {to}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
