//! Integers, polynomials, constraints and locations.

use dwindle_terms::integers::{self as live, BigInt};
use serde::{Deserialize, Serialize};

use crate::json::stored::{Stored, store_all, twins};
use crate::json::term::Var;

/// Both are far above what the kernel works out.
const MAX_DIGITS: usize = 100_000;
const MAX_DEGREE: usize = 256;

/// Decimal digits in a string, since JSON's numbers lose precision.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Integer(BigInt);

impl TryFrom<String> for Integer {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.len() > MAX_DIGITS {
            return Err(format!("an integer has more than {MAX_DIGITS} digits"));
        }
        text.parse().map(Self).map_err(|_| "expected an integer".to_owned())
    }
}

impl From<Integer> for String {
    fn from(integer: Integer) -> String {
        integer.0.to_string()
    }
}

impl Stored for Integer {
    type Live = BigInt;

    fn store(integer: &BigInt) -> Self {
        Self(integer.clone())
    }

    fn load(self) -> BigInt {
        self.0
    }
}

/// Its variables, with repetitions for powers.
#[derive(Serialize, Deserialize)]
#[serde(try_from = "Vec<Var>")]
struct Monomial(Vec<Var>);

impl TryFrom<Vec<Var>> for Monomial {
    type Error = String;

    fn try_from(vars: Vec<Var>) -> Result<Self, String> {
        if vars.len() > MAX_DEGREE { Err(format!("a degree is above {MAX_DEGREE}")) } else { Ok(Self(vars)) }
    }
}

impl Stored for Monomial {
    type Live = dwindle_terms::Monomial;

    fn store(monomial: &Self::Live) -> Self {
        Self(store_all(monomial.vars()))
    }

    fn load(self) -> Self::Live {
        dwindle_terms::Monomial::of(self.0.load())
    }
}

/// Monomials with their coefficients, in any order.
#[derive(Serialize, Deserialize)]
pub struct Polynomial(Vec<(Monomial, Integer)>);

impl Stored for Polynomial {
    type Live = live::Polynomial;

    fn store(polynomial: &Self::Live) -> Self {
        Self(store_all(polynomial.terms()))
    }

    fn load(self) -> Self::Live {
        live::Polynomial::sum(self.0.load())
    }
}

/// The polynomial is at least 0.
#[derive(Serialize, Deserialize)]
pub struct Constraint(Polynomial);

impl Stored for Constraint {
    type Live = live::Constraint;

    fn store(constraint: &Self::Live) -> Self {
        Self(Polynomial::store(constraint.polynomial()))
    }

    fn load(self) -> Self::Live {
        live::Constraint::non_negative(self.0.load())
    }
}

twins! {
    pub struct Location = live::Location {
        index: usize,
        #[serde(default, skip_serializing_if = "is_whole")]
        case: u64,
    }
}

fn is_whole(case: &u64) -> bool {
    *case == 0
}
