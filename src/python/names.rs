//! The words for the library's choices. They are those of the command.

use clap::ValueEnum;
use dwindle::{Answer, Domain, ProofFormat, Redexes, Shape, StartTerms, Strategy, Theory};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

type Names<T> = &'static [(&'static str, T)];

pub const STRATEGIES: Names<Strategy> = &Strategy::NAMES;
pub const START_TERMS: Names<StartTerms> = &[("basic", StartTerms::Basic), ("all", StartTerms::All)];
pub const ANSWERS: Names<Answer> = &[("yes", Answer::Yes), ("no", Answer::No)];

pub const THEORIES: Names<Theory> =
    &[("A", Theory::Associative), ("C", Theory::Commutative), ("AC", Theory::AssociativeCommutative)];

pub const SHAPES: Names<Shape> = &[
    ("strongly-linear", Shape::StronglyLinear),
    ("linear", Shape::Linear),
    ("simple", Shape::Simple),
    ("simple-mixed", Shape::SimpleMixed),
    ("quadratic", Shape::Degree(2)),
];

pub const DOMAINS: Names<Domain> = &[
    ("nat", Domain::Naturals),
    ("int", Domain::Integers),
    ("rat", Domain::Rationals),
    ("real", Domain::Reals),
];

pub const REDEXES: Names<Redexes> = &[
    ("leftmost-innermost", Redexes::LeftmostInnermost),
    ("parallel-innermost", Redexes::ParallelInnermost),
    ("leftmost-outermost", Redexes::LeftmostOutermost),
    ("parallel-outermost", Redexes::ParallelOutermost),
    ("needed", Redexes::Needed),
    ("full-substitution", Redexes::FullSubstitution),
];

pub const FORMATS: Names<ProofFormat> = &[
    ("text", ProofFormat::Text),
    ("coloured", ProofFormat::Coloured),
    ("html", ProofFormat::Html),
    ("embedded", ProofFormat::Embedded),
    ("latex", ProofFormat::Latex),
    ("json", ProofFormat::Json),
    ("cpf", ProofFormat::Cpf),
    ("cpf2", ProofFormat::Cpf2),
];

pub const FORMATS_FOR_PEOPLE: Names<ProofFormat> = FORMATS.split_at(5).0;
pub const CERTIFICATES: Names<ProofFormat> = FORMATS.split_at(6).1;

/// The one among the `choices` with this `name`. A mistake calls it `what`.
pub fn chosen<T: Clone>(what: &str, choices: &[(impl AsRef<str>, T)], name: &str) -> PyResult<T> {
    let found = choices.iter().find(|(own, _)| own.as_ref().eq_ignore_ascii_case(name));
    found.map(|(_, choice)| choice.clone()).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|(own, _)| own.as_ref())).join(", ");
        PyValueError::new_err(format!("unknown {what} {name:?}; choose from {names}"))
    })
}

/// The same for a type that the command takes as it is.
pub fn variant<T: ValueEnum>(what: &str, name: &str) -> PyResult<T> {
    let named = |choice: &T| Some((choice.to_possible_value()?.get_name().to_owned(), choice.clone()));
    chosen(what, &Vec::from_iter(T::value_variants().iter().filter_map(named)), name)
}
