//! The words of a requirement.

use std::fmt;
use std::str::FromStr;

use dwindle_engine::Method;
use dwindle_syntax::Error;
use itertools::Itertools;

use crate::api::options::{Domain, Shape};

/// Those that can remove rules.
const ORDERS: [Method; 10] = [
    Method::Poly,
    Method::Matrix,
    Method::Arctic,
    Method::Lpo,
    Method::Rpo,
    Method::Kbo,
    Method::Wpo,
    Method::Elementary,
    Method::Ordinal,
    Method::Tiles,
];

const SHAPES: [(&str, Shape); 5] = [
    ("strongly-linear", Shape::StronglyLinear),
    ("linear", Shape::Linear),
    ("simple", Shape::Simple),
    ("simple-mixed", Shape::SimpleMixed),
    ("quadratic", Shape::Degree(2)),
];

const DOMAINS: [(&str, Domain); 4] = [
    ("nat", Domain::Naturals),
    ("int", Domain::Integers),
    ("rat", Domain::Rationals),
    ("real", Domain::Reals),
];

const STAGES: [(&str, Stages); 3] =
    [("one-stage", Stages::One), ("direct", Stages::One), ("several-stages", Stages::Several)];

/// The kind of proof that an exercise asks for: one that only removes rules, by orders of some kinds. It is parsed
/// from the words of `check --require`, and displayed as them. See [`check_requiring`](crate::check_requiring).
///
/// | Words | Meaning |
/// |---|---|
/// | `poly`, `matrix`, `arctic`, `lpo`, `rpo`, `kbo`, `wpo`, `elementary`, `ordinal`, `tiles` | Each stage uses one of them |
/// | `strongly-linear`, `linear`, `simple`, `simple-mixed`, `quadratic`, `degree=N` | The [`Shape`] of all polynomials |
/// | `nat`, `int`, `rat`, `real` | Their carrier and coefficients |
/// | `dimension=N` | The largest dimension of matrices |
/// | `textbook` | Path orders have no refinement |
/// | `one-stage`, `several-stages` | How many orders there are |
///
/// Where no order is named, a shape or a domain implies `poly`, and a dimension `matrix`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Requirement {
    /// Without any, all are allowed.
    pub(super) orders: Vec<Method>,
    pub(super) shape: Option<Shape>,
    pub(super) domain: Option<Domain>,
    pub(super) dimension: Option<u8>,
    pub(super) is_textbook: bool,
    pub(super) stages: Option<Stages>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stages {
    One,
    Several,
}

impl FromStr for Requirement {
    type Err = Error;

    fn from_str(words: &str) -> Result<Self, Error> {
        let mut requirement = Self::default();
        for word in words.split(',') {
            requirement.add(&word.trim().to_lowercase())?;
        }
        if requirement.orders.is_empty() {
            let has_polynomials = requirement.shape.is_some() || requirement.domain.is_some();
            requirement.orders.extend(has_polynomials.then_some(Method::Poly));
            requirement.orders.extend(requirement.dimension.map(|_| Method::Matrix));
        }
        requirement.check_all_words_apply().map(|()| requirement)
    }
}

impl Requirement {
    fn add(&mut self, word: &str) -> Result<(), Error> {
        if let Some(order) = ORDERS.into_iter().find(|order| order.to_string() == word) {
            self.orders.extend((!self.orders.contains(&order)).then_some(order));
            Ok(())
        } else if let Some(shape) = meaning(&SHAPES, word) {
            set_once(&mut self.shape, shape, "shape")
        } else if let Some(degree) = word.strip_prefix("degree=") {
            set_once(&mut self.shape, Shape::Degree(number(degree)?), "shape")
        } else if let Some(domain) = meaning(&DOMAINS, word) {
            set_once(&mut self.domain, domain, "domain")
        } else if let Some(dimension) = word.strip_prefix("dimension=") {
            set_once(&mut self.dimension, number(dimension)?, "dimension")
        } else if let Some(stages) = meaning(&STAGES, word) {
            set_once(&mut self.stages, stages, "number of stages")
        } else if word == "textbook" {
            self.is_textbook = true;
            Ok(())
        } else {
            Err(Error::new(format!(
                "`{word}` is no requirement; name orders ({}), a shape ({}, degree=N), a domain ({}), \
                 dimension=N, textbook, one-stage or several-stages",
                ORDERS.iter().format(", "),
                SHAPES.iter().map(|(name, _)| name).format(", "),
                DOMAINS.iter().map(|(name, _)| name).format(", "),
            )))
        }
    }

    /// A word without effect would let pass what the grader means to refuse.
    fn check_all_words_apply(&self) -> Result<(), Error> {
        use Method::*;
        let needs = |is_given: bool, what: &str, orders: &[Method]| {
            if !is_given || orders.iter().any(|order| self.orders.contains(order)) {
                return Ok(());
            }
            Err(Error::new(format!("{what} goes with {}", orders.iter().format(" or "))))
        };
        needs(self.shape.is_some(), "a shape", &[Poly])?;
        needs(self.domain.is_some(), "a domain", &[Poly])?;
        needs(self.dimension.is_some(), "a dimension", &[Matrix, Arctic])?;
        needs(self.is_textbook, "`textbook`", &[Lpo, Rpo, Kbo])
    }
}

fn meaning<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(name, _)| *name == word).map(|(_, value)| *value)
}

fn word_for<T: PartialEq>(table: &[(&str, T)], value: T) -> Option<String> {
    table.iter().find(|(_, own)| *own == value).map(|(name, _)| (*name).to_owned())
}

fn number(text: &str) -> Result<u8, Error> {
    let number = text.parse().ok().filter(|number| *number > 0);
    number.ok_or_else(|| Error::new(format!("expected a number from 1 to 255, and not `{text}`")))
}

fn set_once<T: PartialEq>(place: &mut Option<T>, value: T, what: &str) -> Result<(), Error> {
    if place.as_ref().is_some_and(|earlier| *earlier != value) {
        return Err(Error::new(format!("only one {what} can be required")));
    }
    *place = Some(value);
    Ok(())
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = self.shape.and_then(|shape| match shape {
            Shape::Degree(degree) if degree != 2 => Some(format!("degree={degree}")),
            named => word_for(&SHAPES, named),
        });
        let limits = [
            shape,
            self.domain.and_then(|domain| word_for(&DOMAINS, domain)),
            self.dimension.map(|dimension| format!("dimension={dimension}")),
            self.is_textbook.then(|| "textbook".to_owned()),
            self.stages.and_then(|stages| word_for(&STAGES, stages)),
        ];
        let orders = self.orders.iter().map(ToString::to_string);
        f.write_str(&orders.chain(limits.into_iter().flatten()).join(","))
    }
}
