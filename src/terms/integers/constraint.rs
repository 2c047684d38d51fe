//! Inequalities between integers.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::polynomial::Polynomial;
use crate::Var;

/// Says that a polynomial is at least 0. An equation is two of these.
///
/// It is in lowest terms: `2x - 1 ≥ 0` is `x - 1 ≥ 0`. One without variables is `0 ≥ 0` or `-1 ≥ 0`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraint(Arc<Polynomial>);

impl Constraint {
    pub fn non_negative(polynomial: Polynomial) -> Self {
        let coefficients = polynomial.variable_part().iter().map(|(_, coefficient)| coefficient);
        let divisor = common_divisor(coefficients);
        if divisor.is_zero() {
            let is_false = polynomial.offset().is_negative();
            return Self(Arc::new(Polynomial::constant(-i32::from(is_false))));
        }
        if divisor.is_one() {
            return Self(Arc::new(polynomial));
        }
        // Only the constant can leave a remainder. The rest is an integer, so it may be rounded down.
        let terms = polynomial.terms().iter().map(|(m, factor)| (m.clone(), factor.div_floor(&divisor)));
        Self(Arc::new(Polynomial::sum(terms)))
    }

    pub fn at_least(left: &Polynomial, right: &Polynomial) -> Self {
        Self::non_negative(left - right)
    }

    pub fn greater(left: &Polynomial, right: &Polynomial) -> Self {
        Self::non_negative((left - right).plus_constant(-1))
    }

    pub fn equal(left: &Polynomial, right: &Polynomial) -> [Self; 2] {
        [Self::at_least(left, right), Self::at_least(right, left)]
    }

    pub fn falsehood() -> Self {
        Self::non_negative(Polynomial::constant(-1))
    }

    pub fn polynomial(&self) -> &Polynomial {
        &self.0
    }

    pub fn negated(&self) -> Self {
        Self::non_negative((-self.polynomial()).plus_constant(-1))
    }

    /// Says that the polynomial is at most 0.
    pub fn opposite(&self) -> Self {
        Self::non_negative(-self.polynomial())
    }

    pub fn is_true(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_false(&self) -> bool {
        self.0.is_constant() && !self.0.is_zero()
    }

    pub fn is_linear(&self) -> bool {
        self.0.is_linear()
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.0.vars()
    }

    /// Whether it is false, or is the `other` with at most a lower constant.
    pub fn plainly_implies(&self, other: &Self) -> bool {
        self.is_false()
            || (self.0.variable_part() == other.0.variable_part() && self.0.offset() <= other.0.offset())
    }

    pub fn holds(&self, value_of: impl Fn(Var) -> BigInt) -> bool {
        !self.0.value(value_of).is_negative()
    }

    /// `None` if the result is too large.
    pub fn substitute(&self, image: impl Fn(Var) -> Polynomial) -> Option<Self> {
        self.0.substitute(image).map(Self::non_negative)
    }
}

/// Is 0 for no numbers.
fn common_divisor<'a>(numbers: impl Iterator<Item = &'a BigInt> + Clone) -> BigInt {
    // That is the usual case, and far quicker to see.
    if numbers.clone().any(|number| number.magnitude().is_one()) {
        return BigInt::one();
    }
    numbers.fold(BigInt::zero(), |divisor, number| divisor.gcd(number))
}
