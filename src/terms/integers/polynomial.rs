//! Polynomials with integer coefficients.

use std::ops::{Add, Deref, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::{Monomial, Semiring, Var};

/// A product is not worked out beyond these, so that no short input can ask for a huge value.
const MAX_TERMS: usize = 20_000;
const MAX_DEGREE: usize = 64;
const MAX_BITS: u64 = 1 << 16;

/// Equal polynomials look equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial(crate::Polynomial<BigInt>);

struct Integers;

impl Semiring for Integers {
    type Element = BigInt;

    fn zero(&mut self) -> BigInt {
        BigInt::zero()
    }

    fn one(&mut self) -> BigInt {
        BigInt::one()
    }

    fn add(&mut self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn mul(&mut self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
}

impl Polynomial {
    /// The sum of `terms`, which may repeat monomials.
    pub fn sum(terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Self {
        Self(crate::Polynomial::sum(&mut Integers, terms))
    }

    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::sum([(Monomial::default(), value.into())])
    }

    pub fn variable(var: Var) -> Self {
        Self(crate::Polynomial::variable(&mut Integers, var))
    }

    pub fn is_zero(&self) -> bool {
        self.terms().is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    pub fn is_linear(&self) -> bool {
        self.degree() <= 1
    }

    /// The variable that it is, if it is nothing else.
    pub fn as_variable(&self) -> Option<Var> {
        match self.terms() {
            [(monomial, factor)] if monomial.degree() == 1 && factor.is_one() => Some(monomial.vars()[0]),
            _ => None,
        }
    }

    /// Its value where all variables are 0.
    pub fn offset(&self) -> BigInt {
        self.constant_part().cloned().unwrap_or_default()
    }

    pub fn plus_constant(&self, amount: impl Into<BigInt>) -> Self {
        Self(self.0.with_constant(&mut Integers, self.offset() + amount.into()))
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self(self.0.map(&mut Integers, |coefficient| coefficient * factor))
    }

    /// `None` if it is too large.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let fits = self.terms().len() * other.terms().len() <= MAX_TERMS
            && self.degree() + other.degree() <= MAX_DEGREE
            && self.bits() + other.bits() <= MAX_BITS;
        fits.then(|| Self(self.0.times(&mut Integers, &other.0)))
    }

    fn bits(&self) -> u64 {
        self.terms().iter().map(|(_, coefficient)| coefficient.bits()).max().unwrap_or(0)
    }

    /// Puts `image(x)` for each variable `x`. `None` if the result is too large.
    pub fn substitute(&self, image: impl Fn(Var) -> Self) -> Option<Self> {
        if let Some(var) = self.as_variable() {
            return Some(image(var));
        }
        let mut terms = Vec::new();
        for (monomial, coefficient) in self.terms() {
            let mut factors = monomial.vars().iter().map(|var| image(*var));
            let first = factors.next().unwrap_or_else(|| Self::constant(1));
            let product = factors.try_fold(first, |product, factor| product.times(&factor))?;
            terms.extend(product.terms().iter().map(|(m, factor)| (m.clone(), coefficient * factor)));
        }
        Some(Self::sum(terms))
    }

    pub fn value(&self, value_of: impl Fn(Var) -> BigInt) -> BigInt {
        let term = |(monomial, coefficient): &(Monomial, BigInt)| {
            monomial.vars().iter().fold(coefficient.clone(), |product, var| product * value_of(*var))
        };
        self.terms().iter().map(term).sum()
    }

    /// Whether its variables are among the first `count`.
    pub fn is_over(&self, count: usize) -> bool {
        self.vars().all(|var| (var.0 as usize) < count)
    }
}

impl Deref for Polynomial {
    type Target = crate::Polynomial<BigInt>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        Polynomial(self.0.plus(&mut Integers, &other.0))
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let negated = other.terms().iter().map(|(monomial, coefficient)| (monomial.clone(), -coefficient));
        Polynomial::sum(self.terms().iter().cloned().chain(negated))
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        Polynomial(self.0.map(&mut Integers, |coefficient| -coefficient))
    }
}
