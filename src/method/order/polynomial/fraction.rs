//! Unknown coefficients: unknown numerators over known denominators, which are 1 for integers.

use crate::algebra::{Number, Semiring};
use crate::constraint::{Circuit, Formula, Model, Num};

/// All denominators of one template are powers of one number.
#[derive(Clone, Copy, PartialEq)]
pub struct Fraction {
    pub numerator: Num,
    pub denominator: i64,
}

/// A fraction whose denominator reaches this is lost: it is in no relation to any other.
const LOST: i64 = 1 << 24;

impl Fraction {
    pub const ZERO: Self = Self::integer(Num::ZERO);
    pub const ONE: Self = Self::integer(Num::ONE);

    pub const fn integer(numerator: Num) -> Self {
        Self { numerator, denominator: 1 }
    }

    pub fn value(&self, model: &Model) -> Number {
        Number::fraction(model.value(self.numerator), self.denominator)
    }
}

pub struct Fractions<'a>(pub &'a mut Circuit);

impl Fractions<'_> {
    /// The numerators over the common denominator, and that denominator.
    fn align(&mut self, a: Fraction, b: Fraction) -> ([Num; 2], i64) {
        let common = a.denominator.max(b.denominator);
        let mut extend = |part: Fraction| match common / part.denominator {
            1 => part.numerator,
            factor => self.0.scaled(factor, part.numerator),
        };
        ([extend(a), extend(b)], common)
    }

    pub fn at_least(&mut self, a: Fraction, b: Fraction, strictly: bool) -> Formula {
        let ([a, b], common) = self.align(a, b);
        if common >= LOST { Formula::FALSE } else { self.0.at_least(a, b, strictly.into()) }
    }
}

impl Semiring for Fractions<'_> {
    type Element = Fraction;

    fn zero(&mut self) -> Fraction {
        Fraction::ZERO
    }

    fn one(&mut self) -> Fraction {
        Fraction::ONE
    }

    fn add(&mut self, a: &Fraction, b: &Fraction) -> Fraction {
        let ([a, b], denominator) = self.align(*a, *b);
        Fraction { numerator: self.0.sum(a, b), denominator }
    }

    fn mul(&mut self, a: &Fraction, b: &Fraction) -> Fraction {
        let denominator = (a.denominator * b.denominator).min(LOST);
        Fraction { numerator: self.0.product(a.numerator, b.numerator), denominator }
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator == Num::ZERO
    }
}
