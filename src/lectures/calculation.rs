//! Leftmost innermost steps by rules with guards, and by working out operations on values.

use dwindle_terms::guards::{Builtin, ConstrainedRule, ConstrainedSystem, numeral};
use dwindle_terms::integers::{BigInt, Operator};
use dwindle_terms::{Position, Rule, Set, Substitution, Term};

const MAX_BITS: u64 = 1 << 16;
/// Of the terms that are known to be normal.
const MAX_REMEMBERED: usize = 100_000;

pub struct Calculator<'a> {
    system: &'a ConstrainedSystem,
    normal: Set<Term>,
}

pub struct Contraction {
    pub position: Position,
    /// Without its guard. For an operation, it leads from the redex to its value.
    pub rule: Rule,
    pub contractum: Term,
}

/// Why the next step is not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    DivisionByZero,
    LargeNumber,
    /// The rule at this place would have to choose a value.
    Choice(usize),
}

#[derive(Clone, PartialEq)]
enum Value {
    Number(BigInt),
    Truth(bool),
}

impl<'a> Calculator<'a> {
    pub fn new(system: &'a ConstrainedSystem) -> Self {
        Self { system, normal: Set::default() }
    }

    /// `None` for a normal form. Of several rules that apply, it takes the first. Needs a deep stack.
    pub fn next_step(&mut self, term: &Term) -> Result<Option<Contraction>, Halt> {
        if self.normal.len() > MAX_REMEMBERED {
            self.normal.clear();
        }
        self.step_within(term, &mut Vec::new())
    }

    fn step_within(&mut self, term: &Term, position: &mut Position) -> Result<Option<Contraction>, Halt> {
        if self.normal.contains(term) {
            return Ok(None);
        }
        for (index, argument) in term.args().iter().enumerate() {
            position.push(index);
            if let Some(contraction) = self.step_within(argument, position)? {
                return Ok(Some(contraction));
            }
            position.pop();
        }
        let step = self.step_at_root(term)?;
        if step.is_none() {
            self.normal.insert(term.clone());
        }
        Ok(step.map(|(rule, contractum)| Contraction { position: position.clone(), rule, contractum }))
    }

    fn step_at_root(&self, term: &Term) -> Result<Option<(Rule, Term)>, Halt> {
        let Some(root) = term.root() else { return Ok(None) };
        if root.arity() > 0 && self.system.builtin(root).is_some() {
            let has_values = term.args().iter().all(|argument| self.is_value(argument));
            let result = if has_values { self.value(term)? } else { None };
            let contractum = result.and_then(|value| self.term_for(&value));
            return Ok(contractum.map(|value| (Rule::new(term.clone(), value.clone()), value)));
        }
        for rule in self.system.rules_of(root) {
            if let Some(matcher) = Substitution::matching(&rule.rule.lhs, term)
                && self.applies(rule, &matcher)?
            {
                return Ok(Some((rule.rule.clone(), matcher.apply(&rule.rule.rhs))));
            }
        }
        Ok(None)
    }

    fn applies(&self, rule: &ConstrainedRule, matcher: &Substitution) -> Result<bool, Halt> {
        let on_left = Set::from_iter(rule.rule.lhs.vars());
        let chooses = |term: &Term| term.vars().any(|var| !on_left.contains(&var));
        if let Some(guard) = rule.guard.as_ref().filter(|guard| !chooses(guard)) {
            let has_values = guard.vars().all(|var| self.is_value(&matcher.image(var)));
            if !has_values || self.value(&matcher.apply(guard))? != Some(Value::Truth(true)) {
                return Ok(false);
            }
        }
        if rule.terms().any(chooses) {
            let place = self.system.rules().iter().position(|other| other == rule);
            return Err(Halt::Choice(place.expect("it is one of them")));
        }
        Ok(true)
    }

    fn is_value(&self, term: &Term) -> bool {
        term.root().is_some_and(|root| root.arity() == 0 && self.system.builtin(root).is_some())
    }

    fn term_for(&self, value: &Value) -> Option<Term> {
        match value {
            Value::Number(number) => Some(numeral(number)),
            Value::Truth(truth) => self.system.builtins().truth(*truth),
        }
    }

    /// `None` if some operand has another sort than its operation takes.
    fn value(&self, term: &Term) -> Result<Option<Value>, Halt> {
        let Some(builtin) = term.root().and_then(|root| self.system.builtin(root)) else { return Ok(None) };
        let operands = term.args().iter().map(|operand| self.value(operand).transpose());
        let Some(operands) = operands.collect::<Option<Vec<_>>>() else { return Ok(None) };
        if let Some(value) = decided_by_part(&builtin, &operands) {
            return value.clone().map(Some);
        }
        match operation(builtin, &operands.into_iter().collect::<Result<Vec<_>, _>>()?)? {
            Some(Value::Number(number)) if number.bits() > MAX_BITS => Err(Halt::LargeNumber),
            value => Ok(value),
        }
    }
}

/// So that a guard such as `y != 0 && x div y > 1` has a value, whatever a division by 0 gives.
fn decided_by_part(builtin: &Builtin, operands: &[Result<Value, Halt>]) -> Option<Result<Value, Halt>> {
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

/// For the arities that the readers give.
fn operation(builtin: Builtin, operands: &[Value]) -> Result<Option<Value>, Halt> {
    use {Operator::*, Value::*};
    let operator = match (builtin, operands) {
        (Builtin::Number(number), _) => return Ok(Some(Number(number))),
        (Builtin::Truth(truth), _) => return Ok(Some(Truth(truth))),
        (Builtin::Equivalence, [Truth(a), Truth(b)]) => return Ok(Some(Truth(a == b))),
        (Builtin::Equivalence, _) => return Ok(None),
        (Builtin::Operator(operator), _) => operator,
    };
    Ok(Some(match (operator, operands) {
        (Add, [Number(a), Number(b)]) => Number(a + b),
        (Subtract, [Number(a), Number(b)]) => Number(a - b),
        (Subtract, [Number(a)]) => Number(-a),
        (Multiply, [Number(a), Number(b)]) => Number(a * b),
        (Abs, [Number(a)]) => Number(absolute(a)),
        (Div | Mod | Quotient | Remainder, [Number(_), Number(b)]) if *b == BigInt::ZERO => {
            return Err(Halt::DivisionByZero);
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
        _ => return Ok(None),
    }))
}

fn absolute(number: &BigInt) -> BigInt {
    number.magnitude().clone().into()
}

fn natural_remainder(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    (dividend % divisor + absolute(divisor)) % divisor
}
