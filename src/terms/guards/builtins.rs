//! The symbols whose meaning is given, and not defined by rules.

use num_bigint::BigInt;

use crate::integers::{Operator, Sort};
use crate::{Map, Name, Profile, Symbol, Term};

/// Each takes and gives fixed sorts. An operation is a normal form until all its arguments are values of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Builtin {
    Number(BigInt),
    Truth(bool),
    /// Equality and `ite` are those of the integers, and `/` and `%` round towards 0.
    Operator(Operator),
    /// Equality of two Booleans.
    Equivalence,
}

/// Formats differ in these names: to one, `div` is built in, and to another it is free. Numerals need no entry.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Builtins(pub Map<Symbol, Builtin>);

/// The one term that stands for the number.
pub fn numeral(number: &BigInt) -> Term {
    Term::app(Symbol::plain(&number.to_string(), 0), [])
}

impl Builtins {
    /// The term for true or false, if there is one.
    pub fn truth(&self, truth: bool) -> Option<Term> {
        let (symbol, _) = self.0.iter().find(|(_, builtin)| **builtin == Builtin::Truth(truth))?;
        Some(Term::app(symbol.clone(), []))
    }

    pub fn of(&self, symbol: &Symbol) -> Option<Builtin> {
        self.0.get(symbol).cloned().or_else(|| number(symbol).map(Builtin::Number))
    }
}

fn number(symbol: &Symbol) -> Option<BigInt> {
    let (Name::Plain(name), 0) = (symbol.name(), symbol.arity()) else { return None };
    name.parse::<BigInt>().ok().filter(|number| number.to_string() == *name)
}

impl Builtin {
    pub fn takes(&self, arity: usize) -> bool {
        match self {
            Builtin::Number(_) | Builtin::Truth(_) => arity == 0,
            Builtin::Operator(operator) => (operator.arities().0..=operator.arities().1).contains(&arity),
            Builtin::Equivalence => arity == 2,
        }
    }

    pub fn argument_sort(&self, place: usize) -> Sort {
        match self {
            Builtin::Operator(Operator::IfThenElse) if place == 0 => Sort::Bool,
            Builtin::Operator(operator) => operator.operand_sort().unwrap_or(Sort::Int),
            Builtin::Number(_) | Builtin::Truth(_) | Builtin::Equivalence => Sort::Bool,
        }
    }

    pub fn profile(&self, arity: usize) -> Profile {
        let args = (0..arity).map(|place| self.argument_sort(place).name().to_owned()).collect();
        Profile { args, result: self.result_sort().name().to_owned() }
    }

    pub fn result_sort(&self) -> Sort {
        match self {
            Builtin::Number(_) => Sort::Int,
            Builtin::Operator(operator) => operator.result_sort().unwrap_or(Sort::Int),
            Builtin::Truth(_) | Builtin::Equivalence => Sort::Bool,
        }
    }
}
