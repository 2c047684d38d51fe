//! Sums, products and powers of variables that range over all naturals, multiplied out.
//!
//! The origin is the point where every variable is 0. The growth of a function is its value minus its value
//! at the origin. A power is taken apart by b^(e + km) = b^e · b^(k·m(origin)) · (b^k)^growth(m), so each
//! exponential that is left is 1 at the origin, and 4^x and 2^(2x) have one form.

use std::collections::BTreeMap;

use dwindle_terms::{Expression, Operator, Var};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use crate::{Checked, Condition, Rejection};

/// Multiplying out can square a value at each symbol, and comparing takes the product of two sizes.
const MAX_SIZE: usize = 2_000;
/// A tower of a few powers would fill any memory.
const MAX_BITS: u64 = 1 << 13;

/// A weakly monotone function: monomials with positive coefficients.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(super) BTreeMap<Monomial, BigUint>);

/// At the origin it is 0 if it has `vars`, and else 1.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial {
    /// Sorted, and repeated as often as they are factors.
    pub vars: Vec<Var>,
    /// An entry m ↦ b is the factor b^growth(m). No base is ever 0.
    pub exponentials: BTreeMap<Monomial, Natural>,
}

impl Monomial {
    pub fn variable(var: Var) -> Self {
        Self { vars: vec![var], exponentials: BTreeMap::new() }
    }

    pub fn is_one(&self) -> bool {
        self.vars.is_empty() && self.exponentials.is_empty()
    }

    fn size(&self) -> usize {
        let nested = self.exponentials.iter().map(|(exponent, base)| exponent.size() + base.size());
        1 + self.vars.len() + nested.sum::<usize>()
    }

    fn times(&self, other: &Self) -> Checked<Self> {
        let mut product = self.clone();
        product.vars.extend(&other.vars);
        product.vars.sort_unstable();
        for (exponent, base) in &other.exponentials {
            let joint_base = match self.exponentials.get(exponent) {
                Some(own_base) => own_base.times(base)?,
                None => base.clone(),
            };
            product.exponentials.insert(exponent.clone(), joint_base);
        }
        Ok(product)
    }
}

impl Natural {
    pub fn constant(value: impl Into<BigUint>) -> Self {
        let mut constant = Self::default();
        constant.add(Monomial::default(), value.into());
        constant
    }

    /// `var + least`, which ranges over the naturals from `least` upwards.
    pub fn variable(var: Var, least: u64) -> Self {
        let mut shifted = Self::constant(least);
        shifted.add(Monomial::variable(var), BigUint::one());
        shifted
    }

    pub fn of(expression: &Expression, image: &impl Fn(Var) -> Self) -> Checked<Self> {
        match expression {
            Expression::Number(number) => Ok(Self::constant(*number)),
            Expression::Omega => Err(Rejection::of_step(Condition::UnknownOperation)),
            Expression::Var(var) => Ok(image(*var)),
            Expression::Binary(operator, left, right) => {
                let left = Self::of(left, image)?;
                let right = Self::of(right, image)?;
                match operator {
                    Operator::Sum | Operator::NaturalSum => left.plus(right),
                    Operator::Product => left.times(&right),
                    Operator::Power => left.power(&right),
                }
            }
        }
    }

    /// Its least value.
    pub(super) fn at_origin(&self) -> BigUint {
        self.0.iter().filter(|(monomial, _)| monomial.vars.is_empty()).map(|(_, factor)| factor).sum()
    }

    pub(super) fn as_constant(&self) -> Option<BigUint> {
        self.0.keys().all(Monomial::is_one).then(|| self.at_origin())
    }

    fn size(&self) -> usize {
        self.0.keys().map(Monomial::size).sum()
    }

    fn add(&mut self, monomial: Monomial, coefficient: BigUint) {
        if !coefficient.is_zero() {
            *self.0.entry(monomial).or_default() += coefficient;
        }
    }

    fn within_limits(self) -> Checked<Self> {
        let fits = self.size() <= MAX_SIZE && self.0.values().all(|number| number.bits() <= MAX_BITS);
        if fits { Ok(self) } else { Err(Rejection::of_step(Condition::TooLarge)) }
    }

    fn plus(mut self, other: Self) -> Checked<Self> {
        for (monomial, coefficient) in other.0 {
            self.add(monomial, coefficient);
        }
        self.within_limits()
    }

    fn times(&self, other: &Self) -> Checked<Self> {
        if self.0.len() * other.0.len() > MAX_SIZE {
            return Err(Rejection::of_step(Condition::TooLarge));
        }
        let mut product = Self::default();
        for (own_monomial, own_coefficient) in &self.0 {
            for (monomial, coefficient) in &other.0 {
                product.add(own_monomial.times(monomial)?, own_coefficient * coefficient);
            }
        }
        product.within_limits()
    }

    fn to_the(&self, exponent: &BigUint) -> Checked<Self> {
        let exponent = exponent.to_u64().ok_or(Rejection::of_step(Condition::TooLarge))?;
        let mut power = Self::constant(1u8);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power)?;
            if (exponent >> bit) & 1 == 1 {
                power = power.times(self)?;
            }
        }
        Ok(power)
    }

    fn power(&self, exponent: &Self) -> Checked<Self> {
        if *self == Self::constant(1u8) {
            return Ok(self.clone());
        }
        let mut exponentials = BTreeMap::new();
        for (monomial, coefficient) in exponent.0.iter().filter(|(monomial, _)| !monomial.is_one()) {
            // 0^0 is greater than 0^1.
            if self.at_origin().is_zero() {
                return Err(Rejection::of_step(Condition::NotWeaklyMonotone));
            }
            exponentials.insert(monomial.clone(), self.to_the(coefficient)?);
        }
        let mut growing = Self::default();
        growing.add(Monomial { vars: Vec::new(), exponentials }, BigUint::one());
        self.to_the(&exponent.at_origin())?.times(&growing)
    }
}
