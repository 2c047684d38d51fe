//! Exact coefficients: rationals, and arctic integers.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde::{Deserialize, Serialize};

use super::Semiring;

/// A rational number of any size. It is stored as text such as `-3/2`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Number(BigRational);

impl Number {
    pub fn fraction(numerator: i64, denominator: i64) -> Self {
        Self(BigRational::new(numerator.into(), denominator.into()))
    }

    pub fn numerator(&self) -> &BigInt {
        self.0.numer()
    }

    pub fn denominator(&self) -> &BigInt {
        self.0.denom()
    }

    pub fn is_integer(&self) -> bool {
        self.0.is_integer()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    pub fn is_positive(&self) -> bool {
        self.0.is_positive()
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self(BigRational::from_integer(value.into()))
    }
}

/// Most coefficients are integers, which need no reduction to lowest terms.
macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl $trait for &Number {
            type Output = Number;

            fn $method(self, other: &Number) -> Number {
                if self.is_integer() && other.is_integer() {
                    Number(BigRational::from_integer(self.numerator().$method(other.numerator())))
                } else {
                    Number((&self.0).$method(&other.0))
                }
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        Number(-&self.0)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Number {
    type Err = String;

    /// Reads `3`, `-3/2` or `1.5`.
    fn from_str(text: &str) -> Result<Self, String> {
        let fraction = match text.split_once('.') {
            Some((whole, places)) => format!("{whole}{places}/1{}", "0".repeat(places.len())),
            None => text.to_owned(),
        };
        fraction.parse().map(Self).map_err(|_| format!("`{text}` is not a number"))
    }
}

impl TryFrom<String> for Number {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Number> for String {
    fn from(number: Number) -> String {
        number.to_string()
    }
}

/// The ring of the rationals.
#[derive(Clone, Copy, Default)]
pub struct Numbers;

impl Semiring for Numbers {
    type Element = Number;

    fn zero(&mut self) -> Number {
        0.into()
    }

    fn one(&mut self) -> Number {
        1.into()
    }

    fn add(&mut self, a: &Number, b: &Number) -> Number {
        a + b
    }

    fn mul(&mut self, a: &Number, b: &Number) -> Number {
        a * b
    }

    fn is_zero(&self, a: &Number) -> bool {
        a.is_zero()
    }
}

/// An integer, or minus infinity as `None`, which the derived order puts below all integers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Arctic(pub Option<Number>);

impl fmt::Display for Arctic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(number) => number.fmt(f),
            None => f.write_str("-inf"),
        }
    }
}

/// The arctic semiring: its sum is the maximum and its product is addition.
#[derive(Clone, Copy, Default)]
pub struct Arctics;

impl Semiring for Arctics {
    type Element = Arctic;

    fn zero(&mut self) -> Arctic {
        Arctic(None)
    }

    fn one(&mut self) -> Arctic {
        Arctic(Some(0.into()))
    }

    fn add(&mut self, a: &Arctic, b: &Arctic) -> Arctic {
        a.max(b).clone()
    }

    fn mul(&mut self, a: &Arctic, b: &Arctic) -> Arctic {
        Arctic(a.0.as_ref().zip(b.0.as_ref()).map(|(a, b)| a + b))
    }

    fn is_zero(&self, a: &Arctic) -> bool {
        a.0.is_none()
    }
}
