//! Evidence that no integers meet some constraints.
//!
//! Each lemma follows from the facts before it, and becomes the next fact. Constraints are kept in lowest terms, so a
//! sum is also a cut: it is divided by the common factor of its variables, and its constant is rounded down.
//!
//! Proof: docs/arguments/integers.md, "Evidence".

use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use dwindle_terms::{Set, checkpoint};
use num_traits::Signed;

/// It holds if one of the facts is `-1 ≥ 0` in the end, or else in both cases of the split.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contradiction {
    pub lemmas: Vec<Lemma>,
    pub split: Option<Box<Split>>,
}

/// It names facts by their places, from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Lemma {
    /// Of facts, each with a multiplier that is not negative.
    Sum(Vec<(usize, BigInt)>),
    Product(usize, usize),
    Square(Polynomial),
}

/// The constraint is the next fact in the one case, and its negation in the other.
#[derive(Clone, Debug, PartialEq)]
pub struct Split {
    pub constraint: Constraint,
    pub if_true: Contradiction,
    pub if_false: Contradiction,
}

impl Contradiction {
    pub fn refutes(&self, mut facts: Vec<Constraint>) -> bool {
        for lemma in &self.lemmas {
            checkpoint();
            match lemma.conclusion(&facts) {
                Some(fact) => facts.push(fact),
                None => return false,
            }
        }
        let Some(split) = &self.split else {
            return facts.iter().any(Constraint::is_false);
        };
        let with = |case: Constraint| facts.iter().cloned().chain([case]).collect();
        split.if_true.refutes(with(split.constraint.clone()))
            && split.if_false.refutes(with(split.constraint.negated()))
    }

    /// The places below `count` of the facts that its lemmas name.
    pub fn facts_used(&self, count: usize) -> Set<usize> {
        let mut used = Set::default();
        for lemma in &self.lemmas {
            match lemma {
                Lemma::Sum(summands) => used.extend(summands.iter().map(|(place, _)| *place)),
                Lemma::Product(left, right) => used.extend([*left, *right]),
                Lemma::Square(_) => {}
            }
        }
        if let Some(split) = &self.split {
            used.extend(
                [&split.if_true, &split.if_false].into_iter().flat_map(|case| case.facts_used(count)),
            );
        }
        used.retain(|place| *place < count);
        used
    }
}

impl Lemma {
    /// `None` if it names no fact, has a negative multiplier, or is too large.
    pub fn conclusion(&self, facts: &[Constraint]) -> Option<Constraint> {
        let fact = |place: &usize| facts.get(*place).map(Constraint::polynomial);
        let polynomial = match self {
            Lemma::Sum(summands) => {
                let mut terms = Vec::new();
                for (place, multiplier) in summands {
                    if multiplier.is_negative() {
                        return None;
                    }
                    terms.extend(
                        fact(place)?.terms().iter().map(|(m, factor)| (m.clone(), factor * multiplier)),
                    );
                }
                Polynomial::sum(terms)
            }
            Lemma::Product(left, right) => fact(left)?.times(fact(right)?)?,
            Lemma::Square(root) => root.times(root)?,
        };
        Some(Constraint::non_negative(polynomial))
    }
}
