//! Working out operations and guards on values.

use super::builtins::{Builtin, Builtins, numeral};
use super::system::ConstrainedRule;
use crate::integers::{BigInt, Operator, Sort};
use crate::{Substitution, Term, Var};

const MAX_BITS: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(BigInt),
    Truth(bool),
}

/// Why a value is not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unknown {
    DivisionByZero,
    /// A number is, or an operation has more operands than any reader gives it.
    TooLarge,
    /// It depends on a variable that has no value yet.
    Choice,
}

impl Value {
    pub fn sort(&self) -> Sort {
        match self {
            Value::Number(_) => Sort::Int,
            Value::Truth(_) => Sort::Bool,
        }
    }
}

impl Builtins {
    /// If the term is itself a value.
    pub fn as_value(&self, term: &Term) -> Option<Value> {
        match self.of(term.root()?)? {
            Builtin::Number(number) => Some(Value::Number(number)),
            Builtin::Truth(truth) => Some(Value::Truth(truth)),
            Builtin::Operator(_) | Builtin::Equivalence => None,
        }
    }

    pub fn is_value(&self, term: &Term) -> bool {
        self.as_value(term).is_some()
    }

    pub fn term_for(&self, value: &Value) -> Option<Term> {
        match value {
            Value::Number(number) => Some(numeral(number)),
            Value::Truth(truth) => self.truth(*truth),
        }
    }

    /// What the term becomes in one step, if it is an operation on values of the right sorts.
    pub fn calculate(&self, term: &Term) -> Result<Option<Value>, Unknown> {
        let has_values = !term.args().is_empty() && term.args().iter().all(|operand| self.is_value(operand));
        if has_values { self.evaluate(term, &|_| None) } else { Ok(None) }
    }

    /// `None` if some symbol is not built in, or some operand has another sort than its operation takes.
    pub fn evaluate(
        &self,
        term: &Term,
        value_of: &impl Fn(Var) -> Option<Value>,
    ) -> Result<Option<Value>, Unknown> {
        let app = match term {
            Term::Var(var) => return value_of(*var).map(Some).ok_or(Unknown::Choice),
            Term::App(app) => app,
        };
        let Some(builtin) = self.of(&app.symbol) else { return Ok(None) };
        let mut operands = Vec::new();
        for (place, operand) in app.args.iter().enumerate() {
            match self.evaluate(operand, value_of) {
                Ok(Some(value)) if value.sort() == builtin.argument_sort(place) => operands.push(Ok(value)),
                Ok(_) => return Ok(None),
                Err(unknown) => operands.push(Err(unknown)),
            }
        }
        if let Some(value) = decided_by_part(&builtin, &operands) {
            return value.map(Some);
        }
        match operation(builtin, &operands.into_iter().collect::<Result<Vec<_>, _>>()?)? {
            Value::Number(number) if number.bits() > MAX_BITS => Err(Unknown::TooLarge),
            value => Ok(Some(value)),
        }
    }
}

impl ConstrainedRule {
    /// Whether the guard works out to true. If the `matcher` leaves out variables, false says that no choice helps.
    pub fn guard_holds(&self, matcher: &Substitution, builtins: &Builtins) -> Result<bool, Unknown> {
        let Some(guard) = &self.guard else { return Ok(true) };
        if !guard.vars().filter_map(|var| matcher.get(var)).all(|image| builtins.is_value(image)) {
            return Ok(false);
        }
        let value = builtins.evaluate(guard, &|var| builtins.as_value(matcher.get(var)?))?;
        Ok(value == Some(Value::Truth(true)))
    }
}

/// So that a guard such as `y != 0 && x div y > 1` has a value, whatever a division by 0 gives.
fn decided_by_part(builtin: &Builtin, operands: &[Result<Value, Unknown>]) -> Option<Result<Value, Unknown>> {
    use {Operator::*, Value::Truth};
    let Builtin::Operator(operator) = builtin else { return None };
    match (operator, operands) {
        (And, [Ok(Truth(false)), Err(_)] | [Err(_), Ok(Truth(false))]) => Some(Ok(Truth(false))),
        (Or, [Ok(Truth(true)), Err(_)]) | (Implies, [Ok(Truth(false)), Err(_)]) => Some(Ok(Truth(true))),
        (Or | Implies, [Err(_), Ok(Truth(true))]) => Some(Ok(Truth(true))),
        (IfThenElse, [Ok(Truth(true)), taken, Err(_)] | [Ok(Truth(false)), Err(_), taken]) => {
            Some(taken.clone())
        }
        _ => None,
    }
}

/// The `operands` have the sorts that the `builtin` takes.
fn operation(builtin: Builtin, operands: &[Value]) -> Result<Value, Unknown> {
    use {Operator::*, Value::*};
    let operator = match (builtin, operands) {
        (Builtin::Number(number), _) => return Ok(Number(number)),
        (Builtin::Truth(truth), _) => return Ok(Truth(truth)),
        (Builtin::Equivalence, [Truth(a), Truth(b)]) => return Ok(Truth(a == b)),
        (Builtin::Equivalence, _) => return Err(Unknown::TooLarge),
        (Builtin::Operator(operator), _) => operator,
    };
    Ok(match (operator, operands) {
        (Add, [Number(a), Number(b)]) => Number(a + b),
        (Subtract, [Number(a), Number(b)]) => Number(a - b),
        (Subtract, [Number(a)]) => Number(-a),
        (Multiply, [Number(a), Number(b)]) => Number(a * b),
        (Abs, [Number(a)]) => Number(absolute(a)),
        (Div | Mod | Quotient | Remainder, [Number(_), Number(b)]) if *b == BigInt::ZERO => {
            return Err(Unknown::DivisionByZero);
        }
        (Quotient, [Number(a), Number(b)]) => Number(a / b),
        (Remainder, [Number(a), Number(b)]) => Number(a % b),
        (Div, [Number(a), Number(b)]) => Number((a - natural_remainder(a, b)) / b),
        (Mod, [Number(a), Number(b)]) => Number(natural_remainder(a, b)),
        (Less, [Number(a), Number(b)]) => Truth(a < b),
        (AtMost, [Number(a), Number(b)]) => Truth(a <= b),
        (Greater, [Number(a), Number(b)]) => Truth(a > b),
        (AtLeast, [Number(a), Number(b)]) => Truth(a >= b),
        (Equal, [Number(a), Number(b)]) => Truth(a == b),
        (Distinct, [Number(a), Number(b)]) => Truth(a != b),
        (Not, [Truth(a)]) => Truth(!a),
        (And, [Truth(a), Truth(b)]) => Truth(*a && *b),
        (Or, [Truth(a), Truth(b)]) => Truth(*a || *b),
        (Implies, [Truth(a), Truth(b)]) => Truth(!a || *b),
        (Xor, [Truth(a), Truth(b)]) => Truth(a != b),
        (IfThenElse, [Truth(condition), Number(a), Number(b)]) => {
            Number(if *condition { a } else { b }.clone())
        }
        _ => return Err(Unknown::TooLarge),
    })
}

fn absolute(number: &BigInt) -> BigInt {
    number.magnitude().clone().into()
}

fn natural_remainder(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    (dividend % divisor + absolute(divisor)) % divisor
}
