//! Formulas about ground terms.

use dwindle_terms::Term;

pub type Variable = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Predicate {
    Equal,
    Step,
    RootStep,
    InnerStep,
    /// At any number of disjoint positions.
    ParallelStep,
    AnySteps,
    SomeSteps,
    /// A step in either direction.
    Link,
    Conversion,
    Join,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Atom(Predicate, [Variable; 2]),
    Normal(Variable),
    /// It is false unless the term is made of the symbols of the signature.
    Is(Variable, Term),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Exists(Vec<Variable>, Box<Formula>),
    /// For infinitely many terms.
    Infinite(Variable, Box<Formula>),
    /// A closed formula, about the terms that may also have two new constants.
    Extended(Box<Formula>),
}

impl std::ops::Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Formula::Not(formula) => *formula,
            other => Formula::Not(other.into()),
        }
    }
}

impl Formula {
    pub fn exists(mut variables: Vec<Variable>, body: Self) -> Self {
        match body {
            Formula::Exists(more, body) => {
                variables.extend(more);
                Formula::Exists(variables, body)
            }
            other => Formula::Exists(variables, other.into()),
        }
    }

    pub fn for_all(variables: Vec<Variable>, body: Self) -> Self {
        !Self::exists(variables, !body)
    }

    pub fn implies(self, conclusion: Self) -> Self {
        !Formula::And(vec![self, !conclusion])
    }

    /// s →! t
    pub fn normalises([from, to]: [Variable; 2]) -> Self {
        Formula::And(vec![Formula::Atom(Predicate::AnySteps, [from, to]), Formula::Normal(to)])
    }
}
