//! Puts together the rules of an integer program.

use std::sync::Arc;

use dwindle_terms::guards::{Builtin, ConstrainedSystem};
use dwindle_terms::integers::{
    Call, Constraint, Declaration, Expression, GuardedRule, Operator, Polynomial, Program, Sort, Variable,
    WrittenProgram,
};
use dwindle_terms::{Set, Symbol, Var};

use crate::{Checked, Condition, Rejection};

/// The variables and the guard of one rule.
#[derive(Default)]
pub struct Clause {
    variables: Vec<Variable>,
    names: Set<String>,
    pub conditions: Vec<Expression>,
    /// Of all divisions so far. Where one is 0, the result is any integer.
    pub divisors: Vec<Expression>,
}

pub fn applied<const N: usize>(operator: Operator, operands: [Expression; N]) -> Expression {
    Expression::Apply(operator, operands.into())
}

pub fn number(value: i32) -> Expression {
    Expression::Number(value.into())
}

pub fn all(formulas: impl IntoIterator<Item = Expression>) -> Expression {
    Expression::Apply(Operator::And, formulas.into_iter().chain([Expression::Truth(true)]).collect())
}

pub fn is_natural(value: Expression) -> Expression {
    applied(Operator::AtLeast, [value, number(0)])
}

/// With the `images` in the place of its variables.
pub fn value_of(polynomial: &Polynomial, images: &[Expression]) -> Expression {
    let terms = polynomial.terms().iter().map(|(monomial, coefficient)| {
        let factors = monomial.vars().iter().map(|var| images[var.0 as usize].clone());
        Expression::Apply(
            Operator::Multiply,
            factors.chain([Expression::Number(coefficient.clone())]).collect(),
        )
    });
    Expression::Apply(Operator::Add, terms.chain([number(0)]).collect())
}

pub fn meet(constraints: &[Constraint], images: &[Expression]) -> Expression {
    all(constraints.iter().map(|constraint| is_natural(value_of(constraint.polynomial(), images))))
}

impl Clause {
    /// Its name gets a number if it is taken.
    pub fn variable(&mut self, name: &str, sort: Sort) -> Expression {
        let mut name = name.to_owned();
        if !self.names.insert(name.clone()) {
            name = format!("{name}'{}", self.variables.len());
        }
        self.variables.push(Variable { name, sort, is_bound: false });
        Expression::Variable(Var(self.variables.len() as u32 - 1))
    }

    pub fn size(&self) -> usize {
        self.variables.len()
    }

    /// True is 1 and false is 0, and a positive integer is true.
    pub fn as_sort(&self, expression: Expression, sort: Sort) -> Expression {
        match (expression.sort(&self.variables), sort) {
            (Sort::Bool, Sort::Int) => applied(Operator::Add, [expression]),
            (Sort::Int, Sort::Bool) => applied(Operator::Greater, [expression, number(0)]),
            _ => expression,
        }
    }

    /// The same integer, in a form that can be used many times.
    pub fn shared(&mut self, expression: Expression) -> Expression {
        let value = self.as_sort(expression, Sort::Int);
        if matches!(value, Expression::Number(_) | Expression::Variable(_)) {
            return value;
        }
        let variable = self.variable("v", Sort::Int);
        self.conditions.push(applied(Operator::Equal, [variable.clone(), value]));
        variable
    }

    /// The `operands` have the sorts that the `builtin` takes.
    pub fn operation(&mut self, builtin: Builtin, operands: Vec<Expression>) -> Expression {
        use Operator::*;
        match builtin {
            Builtin::Number(value) => Expression::Number(value),
            Builtin::Truth(truth) => Expression::Truth(truth),
            Builtin::Equivalence => applied(Not, [Expression::Apply(Xor, operands)]),
            Builtin::Operator(operator @ (Div | Mod | Quotient | Remainder)) => {
                let divided = |dividend, divisor| self.division(operator, dividend, divisor);
                operands.into_iter().reduce(divided).expect("a division has operands")
            }
            Builtin::Operator(operator) => Expression::Apply(operator, operands),
        }
    }

    fn division(&mut self, operator: Operator, dividend: Expression, divisor: Expression) -> Expression {
        use Operator::*;
        let (dividend, divisor) = (self.shared(dividend), self.shared(divisor));
        let euclidean = if matches!(operator, Div | Quotient) { Div } else { Mod };
        let mut result = applied(euclidean, [dividend.clone(), divisor.clone()]);
        if operator != euclidean {
            let mirrored = applied(euclidean, [applied(Subtract, [dividend.clone()]), divisor.clone()]);
            result = applied(IfThenElse, [is_natural(dividend), result, applied(Subtract, [mirrored])]);
        }
        self.divisors.push(divisor.clone());
        applied(IfThenElse, [applied(Equal, [divisor, number(0)]), self.variable("any", Sort::Int), result])
    }

    pub fn rule(self, lhs: Call, rhs: Call) -> GuardedRule {
        GuardedRule { variables: self.variables, lhs, rhs, guard: Some(all(self.conditions)) }
    }
}

/// A location for each defined symbol, in their order, and then others.
#[derive(Default)]
pub struct Assembly {
    locations: Vec<Declaration>,
    pub rules: Vec<GuardedRule>,
    starts: Vec<usize>,
}

impl Assembly {
    pub fn new(system: &ConstrainedSystem, sorts: impl Fn(&Symbol) -> Vec<Sort>) -> Self {
        let locations =
            system.defined().map(|symbol| Declaration { name: symbol.to_string(), arguments: sorts(symbol) });
        Self {
            locations: locations.collect(),
            rules: Vec::new(),
            starts: (0..system.defined().len()).collect(),
        }
    }

    /// Gives its place.
    pub fn location(&mut self, name: &str, arity: usize) -> usize {
        let mut name = name.to_owned();
        while self.locations.iter().any(|location| location.name == name) {
            name.push('\'');
        }
        self.locations.push(Declaration { name, arguments: vec![Sort::Int; arity] });
        self.locations.len() - 1
    }

    pub fn start_also_at(&mut self, location: usize) {
        self.starts.push(location);
    }

    /// After its rules come those from a new entry to each defined symbol, with any arguments.
    pub fn program(mut self) -> Checked<Arc<Program>> {
        let entry = self.location("start", 0);
        for location in self.starts {
            let mut clause = Clause::default();
            let any = |(place, sort): (usize, &Sort)| clause.variable(&format!("a{}", place + 1), *sort);
            let arguments = self.locations[location].arguments.iter().enumerate().map(any).collect();
            self.rules.push(
                clause.rule(Call { location: entry, arguments: Vec::new() }, Call { location, arguments }),
            );
        }
        match WrittenProgram::new(self.locations, entry, self.rules) {
            Ok(written) => Ok(written.program().clone()),
            Err(_) => Err(Rejection::of_step(Condition::TooLarge)),
        }
    }
}
