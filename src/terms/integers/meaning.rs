//! The meaning of expressions, as cases in which they are polynomials.
//!
//! A quotient is a further variable, which its case determines. So it may be taken to exist also under a negation.
//! A Boolean variable is an integer one, which is true where it is positive.

use itertools::Itertools;

use super::cases::{Budget, Cases, Lowered, Obstacle, always, unite};
use super::expression::{Expression, Operator, Quantifier, Sort, Variable};
use super::operations::{absolute, calculated, compared, division, only_if, where_positive};
use super::polynomial::Polynomial;
use crate::{Map, Var};

/// A file may not nest half as deep, but a name that `let` defines adds the depth of its definition.
const MAX_DEPTH: usize = 50_000;

/// For the expressions of one rule.
pub struct Meaning<'a> {
    variables: &'a [Variable],
    /// For each of them, the variable of the transition.
    images: Vec<Var>,
    /// The first that the transition does not have so far.
    next_fresh: u32,
    definitions: Map<Var, &'a Expression>,
    /// Those of the definitions, each of which is worked out once.
    known_values: Map<Var, Cases<Polynomial>>,
    known_truths: Map<(Var, bool), Cases<()>>,
    depth: usize,
    pub budget: &'a mut Budget,
}

impl<'a> Meaning<'a> {
    /// All `images` are among the first `width` variables.
    pub fn new(variables: &'a [Variable], images: Vec<Var>, width: u32, budget: &'a mut Budget) -> Self {
        Self {
            variables,
            images,
            next_fresh: width,
            definitions: Map::default(),
            known_values: Map::default(),
            known_truths: Map::default(),
            depth: 0,
            budget,
        }
    }

    /// The number of variables, with those for quotients.
    pub fn width(&self) -> u32 {
        self.next_fresh
    }

    /// The cases in which the `formula` has this `truth`.
    pub fn where_is(&mut self, formula: &'a Expression, truth: bool) -> Lowered<Cases<()>> {
        self.deeper(|meaning| meaning.cases_of(formula, truth))
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<T> {
        self.budget.spend(1)?;
        self.depth += 1;
        let result = if self.depth <= MAX_DEPTH { work(self) } else { Err(Obstacle::TooMuchWork) };
        self.depth -= 1;
        result
    }

    fn cases_of(&mut self, formula: &'a Expression, truth: bool) -> Lowered<Cases<()>> {
        match formula {
            Expression::Truth(stated) => Ok(only_if(*stated == truth)),
            Expression::Variable(var) if self.definitions.contains_key(var) => {
                self.defined_truth(*var, truth)
            }
            Expression::Variable(var) => Ok(where_positive(&self.image(*var), truth)),
            Expression::Apply(operator, operands) => self.where_applied(*operator, operands, truth),
            Expression::Let(definitions, body) => {
                self.define(definitions);
                self.where_is(body, truth)
            }
            // The bound variables are locals of their own.
            Expression::Quantified(quantifier, _, body) if (*quantifier == Quantifier::Exists) == truth => {
                self.where_is(body, truth)
            }
            Expression::Quantified(..) => Err(Obstacle::Universal),
            Expression::Number(_) => unreachable!("a number is no formula"),
        }
    }

    /// The cases in which the variable `argument` of the transition has the value of the `expression`.
    pub fn where_matches(&mut self, argument: Var, expression: &'a Expression) -> Lowered<Cases<()>> {
        let argument = Polynomial::variable(argument);
        let sort = expression.sort(self.variables);
        let values = self.value(expression)?;
        self.budget.refine(values, |_, value| match sort {
            Sort::Int => Ok(compared(Operator::Equal, &argument, &value, true)),
            Sort::Bool => Ok(where_positive(&argument, !value.is_zero())),
        })
    }

    /// The values of all `expressions` together, where a Boolean variable is passed on as it is.
    pub fn arguments(&mut self, expressions: &'a [Expression]) -> Lowered<Cases<Vec<Polynomial>>> {
        self.together(expressions, |meaning, expression| match expression {
            Expression::Variable(var) => Ok(always(meaning.image(*var))),
            _ => meaning.value(expression),
        })
    }

    fn where_applied(
        &mut self,
        operator: Operator,
        operands: &'a [Expression],
        truth: bool,
    ) -> Lowered<Cases<()>> {
        match operator {
            // That is most of a large file.
            Operator::Equal if self.are_one_variable(operands) => Ok(only_if(truth)),
            Operator::Not => self.where_is(&operands[0], !truth),
            Operator::And | Operator::Or | Operator::Implies => {
                let is_negated = |place| operator == Operator::Implies && place + 1 < operands.len();
                let mut parts = Vec::new();
                for (place, operand) in operands.iter().enumerate() {
                    parts.push(self.where_is(operand, truth != is_negated(place))?);
                }
                self.budget.all_or_any((operator == Operator::And) == truth, parts)
            }
            Operator::IfThenElse => self.choice(operands, |meaning, branch| meaning.where_is(branch, truth)),
            Operator::Xor => {
                let values = self.together(operands, Self::value)?;
                let is_odd = |values: &[Polynomial]| values.iter().filter(|v| !v.is_zero()).count() % 2 == 1;
                self.budget.refine(values, |_, values| Ok(only_if(is_odd(&values) == truth)))
            }
            Operator::Divides => {
                let remainders = self.divided(Operator::Mod, &operands[1], &operands[..1])?;
                self.budget.refine(remainders, |_, remainder| Ok(where_positive(&remainder, !truth)))
            }
            Operator::Distinct => {
                let values = self.together(operands, Self::value)?;
                self.budget.refine(values, |budget, values| {
                    let pairs = values.iter().array_combinations();
                    budget.all_or_any(truth, pairs.map(|[a, b]| compared(Operator::Equal, a, b, !truth)))
                })
            }
            comparison => {
                let values = self.together(operands, Self::value)?;
                self.budget.refine(values, |budget, values| {
                    let neighbours = values.iter().tuple_windows();
                    budget.all_or_any(truth, neighbours.map(|(a, b)| compared(comparison, a, b, truth)))
                })
            }
        }
    }

    /// The cases cover all values of the variables. A formula has the value 1 or 0.
    fn value(&mut self, expression: &'a Expression) -> Lowered<Cases<Polynomial>> {
        self.deeper(|meaning| meaning.values_of(expression))
    }

    fn values_of(&mut self, expression: &'a Expression) -> Lowered<Cases<Polynomial>> {
        match expression {
            _ if expression.sort(self.variables) == Sort::Bool => {
                let mut values = Vec::new();
                for truth in [true, false] {
                    let cases = self.where_is(expression, truth)?.into_iter();
                    unite(
                        &mut values,
                        cases.map(|(case, ())| (case, Polynomial::constant(u8::from(truth)))),
                    )?;
                }
                Ok(values)
            }
            Expression::Number(number) => Ok(always(Polynomial::constant(number.clone()))),
            Expression::Variable(var) if self.definitions.contains_key(var) => self.defined_value(*var),
            Expression::Variable(var) => Ok(always(self.image(*var))),
            Expression::Apply(operator, operands) => self.applied(*operator, operands),
            Expression::Let(definitions, body) => {
                self.define(definitions);
                self.value(body)
            }
            Expression::Truth(_) | Expression::Quantified(..) => unreachable!("these are formulas"),
        }
    }

    fn applied(&mut self, operator: Operator, operands: &'a [Expression]) -> Lowered<Cases<Polynomial>> {
        match operator {
            Operator::IfThenElse => self.choice(operands, Self::value),
            Operator::Div | Operator::Mod | Operator::Quotient | Operator::Remainder => {
                self.divided(operator, &operands[0], &operands[1..])
            }
            Operator::Abs => {
                let values = self.value(&operands[0])?;
                self.budget.refine(values, |_, value| Ok(absolute(value)))
            }
            arithmetic => {
                let mut results = Vec::new();
                for (case, values) in self.together(operands, Self::value)? {
                    results.push((case, calculated(arithmetic, &values, self.budget)?));
                }
                Ok(results)
            }
        }
    }

    fn together(
        &mut self,
        expressions: &'a [Expression],
        value_of: impl Fn(&mut Self, &'a Expression) -> Lowered<Cases<Polynomial>>,
    ) -> Lowered<Cases<Vec<Polynomial>>> {
        let mut all = always(Vec::new());
        for (place, expression) in expressions.iter().enumerate() {
            let next = value_of(self, expression)?;
            // Each further case has a copy of the values so far.
            self.budget.spend(place * (all.len() * next.len()).saturating_sub(1))?;
            all = self.budget.combine(all, next, |mut values, value| {
                values.push(value);
                values
            })?;
        }
        Ok(all)
    }

    /// The `operands` are those of `ite`.
    fn choice<T: Clone>(
        &mut self,
        operands: &'a [Expression],
        cases_of: impl Fn(&mut Self, &'a Expression) -> Lowered<Cases<T>>,
    ) -> Lowered<Cases<T>> {
        let mut cases = Vec::new();
        for (truth, branch) in [(true, &operands[1]), (false, &operands[2])] {
            let (conditions, results) = (self.where_is(&operands[0], truth)?, cases_of(self, branch)?);
            unite(&mut cases, self.budget.combine(conditions, results, |(), result| result)?)?;
        }
        Ok(cases)
    }

    /// The `operator` is a division, and is applied with each of the `divisors` in turn.
    fn divided(
        &mut self,
        operator: Operator,
        dividend: &'a Expression,
        divisors: &'a [Expression],
    ) -> Lowered<Cases<Polynomial>> {
        let mut results = self.value(dividend)?;
        for divisor in divisors {
            let divisors = self.value(divisor)?;
            let pairs = self.budget.combine(results, divisors, |dividend, divisor| (dividend, divisor))?;
            let quotient = Polynomial::variable(Var(self.next_fresh));
            self.next_fresh += 1;
            results = self
                .budget
                .refine(pairs, |_, (dividend, divisor)| division(operator, &dividend, &divisor, &quotient))?;
        }
        Ok(results)
    }

    fn are_one_variable(&self, operands: &[Expression]) -> bool {
        let [Expression::Variable(first), Expression::Variable(second)] = operands else { return false };
        self.images[first.0 as usize] == self.images[second.0 as usize]
    }

    fn image(&self, var: Var) -> Polynomial {
        Polynomial::variable(self.images[var.0 as usize])
    }

    fn define(&mut self, definitions: &'a [(Var, Expression)]) {
        self.definitions.extend(definitions.iter().map(|(var, definition)| (*var, definition)));
    }

    fn defined_value(&mut self, var: Var) -> Lowered<Cases<Polynomial>> {
        if !self.known_values.contains_key(&var) {
            let values = self.value(self.definitions[&var])?;
            self.known_values.insert(var, tidied(values));
        }
        let known = &self.known_values[&var];
        self.budget
            .spend(known.iter().map(|(case, value)| case.constraints.len() + value.terms().len()).sum())?;
        Ok(known.clone())
    }

    fn defined_truth(&mut self, var: Var, truth: bool) -> Lowered<Cases<()>> {
        if !self.known_truths.contains_key(&(var, truth)) {
            let cases = self.where_is(self.definitions[&var], truth)?;
            self.known_truths.insert((var, truth), tidied(cases));
        }
        let known = &self.known_truths[&(var, truth)];
        self.budget.spend(known.iter().map(|(case, ())| 1 + case.constraints.len()).sum())?;
        Ok(known.clone())
    }
}

/// Without this, each definition that uses the last one twice would double the constraints.
fn tidied<T>(cases: Cases<T>) -> Cases<T> {
    cases.into_iter().filter_map(|(case, value)| Some((case.tidied()?, value))).collect()
}
