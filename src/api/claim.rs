//! What a witness shows, if it is not about termination.

use std::fmt;

use dwindle_terms::{StartTerms, WorstCase};

use crate::api::rule::Rule;
use crate::api::term::Term;

/// A fact about a problem that the checker has confirmed. It is displayed as words to follow "The witness shows".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The rules are confluent.
    Confluent,
    /// The rules are not confluent.
    NotConfluent,
    /// These rules are terminating, confluent, and equivalent to the equations.
    Complete(Vec<Rule>),
    /// The same holds of these rules modulo the laws of some commutative, or also associative, symbols.
    CompleteModulo(Vec<Rule>),
    /// The first term rewrites to the second, in any number of steps.
    Reduces(Term, Term),
    /// The equations make these terms equal.
    Equal(Term, Term),
    /// The equations do not make these terms equal.
    Unequal(Term, Term),
    /// Some substitution makes these terms equal.
    Solvable(Term, Term),
    /// No substitution makes these terms equal.
    Unsolvable(Term, Term),
    /// The number of steps from these start terms, under the problem's strategy, lies within the bounds.
    Complexity(WorstCase, StartTerms),
    /// The expected number of steps of the probabilistic rules lies within the bounds.
    ExpectedSteps(WorstCase),
    /// The witness's rules and equations are equivalent to the given ones, and give each ground term one normal form.
    GroundComplete,
    /// A fact that has no variant of its own, as it is displayed.
    InWords(String),
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Claim::Complexity(bounds, StartTerms::Basic) => write!(f, "{bounds} for the runtime complexity"),
            Claim::Complexity(bounds, _) => {
                write!(f, "{bounds} for the derivational complexity")
            }
            Claim::ExpectedSteps(bounds) => write!(f, "{bounds}"),
            Claim::InWords(fact) => f.write_str(fact),
            Claim::Confluent => f.write_str("confluence"),
            Claim::NotConfluent => f.write_str("non-confluence"),
            Claim::Complete(_) => f.write_str("that its rules are a complete system for the equations"),
            Claim::CompleteModulo(_) => {
                f.write_str("that its rules are a complete system for the equations, modulo its theories")
            }
            Claim::GroundComplete => f.write_str("that its system is ground-complete for the equations"),
            Claim::Reduces(start, end) => write!(f, "that {start} rewrites to {end}"),
            Claim::Equal(left, right) => write!(f, "that the equations give {left} == {right}"),
            Claim::Unequal(left, right) => write!(f, "that the equations do not give {left} == {right}"),
            Claim::Solvable(left, right) => write!(f, "that {left} == {right} has a solution"),
            Claim::Unsolvable(left, right) => write!(f, "that {left} == {right} has no solution"),
        }
    }
}
