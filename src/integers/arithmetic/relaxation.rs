//! Constraints read over the rationals, with each monomial as an unknown of its own.

use dwindle_engine::{Work, spend};
use dwindle_kernel::integers::Lemma;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use dwindle_terms::{Map, Monomial};
use itertools::Itertools;

use super::ratio::Ratio;
use super::simplex::{Direction, Simplex, Unknown};

/// It holds a solution.
#[derive(Default)]
pub struct Relaxation {
    simplex: Simplex,
    unknowns: Map<Monomial, Unknown>,
}

impl Relaxation {
    /// If there is no solution, gives the sum of `facts` that is a negative constant.
    pub fn of(facts: &[Constraint]) -> Result<Self, Lemma> {
        spend(1 + facts.len() as Work / 2);
        let mut relaxation = Self::default();
        facts.iter().enumerate().for_each(|(place, fact)| relaxation.assume(fact, place));
        match relaxation.simplex.solve() {
            Ok(()) => Ok(relaxation),
            Err(conflict) => Err(sum_of(conflict)),
        }
    }

    fn assume(&mut self, fact: &Constraint, place: usize) {
        let mut sum = Vec::new();
        for (monomial, factor) in fact.polynomial().variable_part() {
            let unknown = self.unknowns.entry(monomial.clone()).or_insert_with(|| self.simplex.unknown());
            sum.push((*unknown, Ratio::from(factor)));
        }
        let offset = Ratio::from(&fact.polynomial().offset());
        // In lowest terms, a lone factor is 1 or -1.
        match sum.as_slice() {
            [(unknown, factor)] if factor.is_positive() => self.simplex.at_least(*unknown, -&offset, place),
            [(unknown, _)] => self.simplex.at_most(*unknown, offset, place),
            _ => {
                let defined = self.simplex.define(sum);
                self.simplex.at_least(defined, -&offset, place);
            }
        }
    }

    /// A number that the `polynomial` is never below, for integers.
    pub fn lower_bound(&mut self, polynomial: &Polynomial) -> Option<BigInt> {
        let terms = polynomial.variable_part().iter();
        let sum = terms.map(|(monomial, factor)| Some((*self.unknowns.get(monomial)?, Ratio::from(factor))));
        let least = self.simplex.minimum(&sum.collect::<Option<Vec<_>>>()?)?;
        Some(least.ceiling() + polynomial.offset())
    }

    pub fn implies(&mut self, claim: &Constraint) -> bool {
        self.lower_bound(claim.polynomial()).is_some_and(|least| least >= BigInt::ZERO)
    }

    /// Each monomial with its value in the solution.
    pub fn solution(&self) -> impl Iterator<Item = (&Monomial, &Ratio)> {
        self.unknowns.iter().map(|(monomial, unknown)| (monomial, self.simplex.value(*unknown)))
    }

    /// A sum of facts that excludes the solution once it is rounded (Gomory 1958), if the `monomial` has a fraction.
    pub(super) fn cut(&self, monomial: &Monomial) -> Option<Lemma> {
        let row = self.simplex.row(self.unknowns[monomial])?;
        let to_next_integer = |value: &Ratio| &Ratio::from(&value.ceiling()) - value;
        let summand =
            |(unknown, factor): &(Unknown, Ratio)| match self.simplex.stop(*unknown, Direction::Down) {
                Some(lower) => Some((lower.reason, to_next_integer(factor))),
                None => Some((self.simplex.stop(*unknown, Direction::Up)?.reason, to_next_integer(&-factor))),
            };
        row.iter().filter(|(_, factor)| !factor.is_integer()).map(summand).collect::<Option<_>>().map(sum_of)
    }
}

fn sum_of(summands: Vec<(usize, Ratio)>) -> Lemma {
    let (places, multipliers): (Vec<_>, Vec<_>) = summands.into_iter().sorted().unzip();
    Lemma::Sum(places.into_iter().zip(Ratio::cleared(&multipliers)).collect())
}
