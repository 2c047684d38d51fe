//! Exact fractions that are quick while they are small.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dwindle_terms::integers::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// In lowest terms with a positive denominator, and `Large` only where it must be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ratio {
    Small(i64, i64),
    Large(Box<BigRational>),
}

impl Ratio {
    pub const ZERO: Self = Ratio::Small(0, 1);
    pub const ONE: Self = Ratio::Small(1, 1);

    /// The `denominator` is positive.
    fn of(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(numerator), Ok(1)) => Ratio::Small(numerator, 1),
            (Ok(numerator), Ok(denominator)) => {
                let divisor = numerator.gcd(&denominator);
                Ratio::Small(numerator / divisor, denominator / divisor)
            }
            _ => BigRational::new(numerator.into(), denominator.into()).into(),
        }
    }

    fn wide(&self) -> Option<(i128, i128)> {
        match self {
            Ratio::Small(numerator, denominator) => Some(((*numerator).into(), (*denominator).into())),
            Ratio::Large(_) => None,
        }
    }

    pub fn exact(&self) -> BigRational {
        match self {
            Ratio::Small(numerator, denominator) => {
                BigRational::new_raw((*numerator).into(), (*denominator).into())
            }
            Ratio::Large(value) => (**value).clone(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Ratio::Small(0, _))
    }

    pub fn is_positive(&self) -> bool {
        *self > Self::ZERO
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Ratio::Small(_, denominator) => *denominator == 1,
            Ratio::Large(value) => value.is_integer(),
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_positive() { self.clone() } else { -self }
    }

    pub fn ceiling(&self) -> BigInt {
        match self {
            Ratio::Small(numerator, denominator) => Integer::div_ceil(numerator, denominator).into(),
            Ratio::Large(value) => value.ceil().to_integer(),
        }
    }

    /// The least multiples of the `values` by one positive factor that are all integers.
    pub fn cleared(values: &[Self]) -> Vec<BigInt> {
        let fractions = values.iter().filter(|value| !value.is_integer());
        let scale = fractions.fold(BigInt::from(1), |scale, value| scale.lcm(value.exact().denom()));
        let scale = Ratio::from(&scale);
        values.iter().map(|value| (value * &scale).ceiling()).collect()
    }
}

impl From<BigRational> for Ratio {
    fn from(value: BigRational) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(numerator), Some(denominator)) => Ratio::Small(numerator, denominator),
            _ => Ratio::Large(Box::new(value)),
        }
    }
}

impl From<&BigInt> for Ratio {
    fn from(value: &BigInt) -> Self {
        match value.to_i64() {
            Some(small) => Ratio::Small(small, 1),
            None => BigRational::from(value.clone()).into(),
        }
    }
}

impl Add for &Ratio {
    type Output = Ratio;

    fn add(self, other: Self) -> Ratio {
        match self.wide().zip(other.wide()) {
            Some(((a, b), (c, d))) => Ratio::of(a * d + c * b, b * d),
            None => (self.exact() + other.exact()).into(),
        }
    }
}

impl Sub for &Ratio {
    type Output = Ratio;

    fn sub(self, other: Self) -> Ratio {
        self + &-other
    }
}

impl Mul for &Ratio {
    type Output = Ratio;

    fn mul(self, other: Self) -> Ratio {
        match self.wide().zip(other.wide()) {
            Some(((a, b), (c, d))) => Ratio::of(a * c, b * d),
            None => (self.exact() * other.exact()).into(),
        }
    }
}

impl Div for &Ratio {
    type Output = Ratio;

    fn div(self, other: Self) -> Ratio {
        match self.wide().zip(other.wide()) {
            Some(((a, b), (c, d))) => Ratio::of(a * d * c.signum(), b * c.abs()),
            None => (self.exact() / other.exact()).into(),
        }
    }
}

impl Neg for &Ratio {
    type Output = Ratio;

    fn neg(self) -> Ratio {
        match self {
            Ratio::Small(numerator, denominator) if *numerator != i64::MIN => {
                Ratio::Small(-numerator, *denominator)
            }
            _ => (-self.exact()).into(),
        }
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.wide().zip(other.wide()) {
            Some(((a, b), (c, d))) => (a * d).cmp(&(c * b)),
            None => self.exact().cmp(&other.exact()),
        }
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
