//! Farkas' lemma removes the program's variables from a claim about unknown coefficients.
//!
//! A polynomial is never negative under some constraints if it is a sum of their multiples and a constant, none of them
//! negative. Comparing coefficients makes that a linear system over the unknowns and the multipliers.

use dwindle_engine::{Work, spend};
use dwindle_terms::integers::{BigInt, Constraint, Location, Polynomial, Transition};
use dwindle_terms::{Map, Monomial, Set};
use itertools::Itertools;

use crate::arithmetic::{Ratio, Unknown};
use crate::slicing::Slice;

/// A sum of unknowns with their factors. It may repeat an unknown.
pub type Linear = Vec<(Unknown, BigInt)>;

/// A polynomial in the program's variables whose coefficients are not yet known.
#[derive(Clone, Default)]
pub struct Symbolic(pub Map<Monomial, Linear>);

/// For each location, the unknown coefficient of each monomial.
pub struct Template(pub Map<Location, Vec<(Monomial, Unknown)>>);

/// What makes a claim follow, if no multiplier is negative.
pub struct Conditions {
    /// The coefficients of the variables in the claim less the multiples. Each must be 0.
    pub zeros: Vec<Linear>,
    /// Their constant, which is a lower bound of the claim's polynomial.
    pub surplus: Linear,
}

impl Template {
    /// With all monomials up to the `degree` in the variables that matter to the `transitions`.
    pub fn new(transitions: &[Transition], degree: usize, mut fresh: impl FnMut() -> Unknown) -> Self {
        let slice = Slice::of(transitions);
        let locations = Set::from_iter(transitions.iter().map(Transition::source));
        let mut function = |location| {
            let products =
                (0..=degree).flat_map(|size| slice.at(location).combinations_with_replacement(size));
            products.map(|vars| (Monomial::of(vars), fresh())).collect()
        };
        Self(locations.into_iter().map(|location| (location, function(location))).collect())
    }

    pub fn unknowns(&self) -> impl Iterator<Item = Unknown> {
        self.0.values().flatten().map(|(_, unknown)| *unknown)
    }

    /// Its value before a step.
    pub fn before(&self, transition: &Transition) -> Symbolic {
        let terms = self.0[&transition.source()].iter();
        Symbolic(terms.map(|(monomial, unknown)| (monomial.clone(), vec![(*unknown, 1.into())])).collect())
    }

    /// Its value before a step less that after it. `None` if that is too large.
    pub fn decrease(&self, transition: &Transition) -> Option<Symbolic> {
        let mut decrease = self.before(transition);
        for (monomial, unknown) in self.0.get(&transition.target()).into_iter().flatten() {
            let after = transition.after(&Polynomial::sum([(monomial.clone(), 1.into())]))?;
            decrease.subtract(*unknown, &after);
        }
        Some(decrease)
    }

    /// The functions that are not 0.
    pub fn functions(&self, values: &Map<Unknown, BigInt>) -> Map<Location, Polynomial> {
        let function = |terms: &[(Monomial, Unknown)]| {
            Polynomial::sum(
                terms.iter().map(|(monomial, unknown)| (monomial.clone(), values[unknown].clone())),
            )
        };
        let functions = self.0.iter().map(|(location, terms)| (*location, function(terms)));
        functions.filter(|(_, function)| !function.is_zero()).collect()
    }
}

impl Symbolic {
    /// Takes away the `polynomial` times the `unknown`.
    fn subtract(&mut self, unknown: Unknown, polynomial: &Polynomial) {
        for (monomial, factor) in polynomial.terms() {
            self.0.entry(monomial.clone()).or_default().push((unknown, -factor));
        }
    }

    pub fn plus(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(monomial, linear)| self.0.entry(monomial).or_default().extend(linear));
        self
    }

    /// That it is bounded from below under the `premises`, each with its multiplier.
    pub fn conditions(mut self, premises: &[Constraint], multipliers: &[Unknown]) -> Conditions {
        spend(1 + (self.0.len() + premises.len()) as Work / 2);
        for (premise, multiplier) in premises.iter().zip(multipliers) {
            self.subtract(*multiplier, premise.polynomial());
        }
        let surplus = self.0.swap_remove(&Monomial::default()).unwrap_or_default();
        Conditions { zeros: self.0.into_values().collect(), surplus }
    }
}

/// The guard, and for a higher `degree` the products of its linear constraints and the squares of its variables.
pub fn premises(transition: &Transition, degree: usize) -> Vec<Constraint> {
    let mut premises = transition.guard().to_vec();
    if degree > 1 || !transition.is_linear() {
        let linear =
            transition.guard().iter().filter(|premise| premise.is_linear()).map(Constraint::polynomial);
        let variables =
            transition.guard().iter().flat_map(Constraint::vars).unique().map(Polynomial::variable);
        let products = linear.combinations_with_replacement(2).filter_map(|pair| pair[0].times(pair[1]));
        let squares = variables.filter_map(|variable| variable.times(&variable));
        premises.extend(squares.chain(products).take(MAX_PRODUCTS).map(Constraint::non_negative));
    }
    premises
}

const MAX_PRODUCTS: usize = 60;

/// Integers in the same proportion as the `values`.
pub fn whole(values: impl IntoIterator<Item = (Unknown, Ratio)>) -> Map<Unknown, BigInt> {
    let (unknowns, values): (Vec<_>, Vec<_>) = values.into_iter().unzip();
    unknowns.into_iter().zip(Ratio::cleared(&values)).collect()
}
