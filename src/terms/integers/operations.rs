//! What the operators make of polynomials.

use super::cases::{Budget, Case, Cases, Lowered, Obstacle, always};
use super::constraint::Constraint;
use super::expression::Operator;
use super::polynomial::Polynomial;

pub fn only_if(holds: bool) -> Cases<()> {
    if holds { always(()) } else { Vec::new() }
}

fn where_holds(constraint: Constraint, truth: bool) -> Cases<()> {
    if constraint.polynomial().is_constant() {
        return only_if(constraint.is_true() == truth);
    }
    vec![(Case::of([if truth { constraint } else { constraint.negated() }]), ())]
}

pub fn where_positive(value: &Polynomial, truth: bool) -> Cases<()> {
    where_holds(Constraint::non_negative(value.plus_constant(-1)), truth)
}

pub fn compared(comparison: Operator, left: &Polynomial, right: &Polynomial, truth: bool) -> Cases<()> {
    match comparison {
        Operator::Less => where_holds(Constraint::greater(right, left), truth),
        Operator::AtMost => where_holds(Constraint::at_least(right, left), truth),
        Operator::Greater => where_holds(Constraint::greater(left, right), truth),
        Operator::AtLeast => where_holds(Constraint::at_least(left, right), truth),
        Operator::Equal if left.variable_part() == right.variable_part() => only_if((left == right) == truth),
        Operator::Equal if truth => vec![(Case::of(Constraint::equal(left, right)), ())],
        Operator::Equal => {
            let ways = [Constraint::greater(right, left), Constraint::greater(left, right)];
            ways.into_iter().flat_map(|constraint| where_holds(constraint, true)).collect()
        }
        _ => unreachable!("{comparison:?} is no comparison"),
    }
}

pub fn calculated(operator: Operator, values: &[Polynomial], budget: &mut Budget) -> Lowered<Polynomial> {
    let sum = |values: &[Polynomial]| Polynomial::sum(values.iter().flat_map(|v| v.terms().iter().cloned()));
    budget.spend(values.iter().map(|value| value.terms().len()).sum())?;
    match (operator, values) {
        (Operator::Add, _) => Ok(sum(values)),
        (Operator::Subtract, [only]) => Ok(-only),
        (Operator::Subtract, [first, others @ ..]) => Ok(first - &sum(others)),
        (Operator::Multiply, [first, others @ ..]) => {
            others.iter().try_fold(first.clone(), |product, factor| {
                let next = product.times(factor).ok_or(Obstacle::ProductTooLarge)?;
                budget.spend(product.terms().len() * factor.terms().len())?;
                Ok(next)
            })
        }
        _ => unreachable!("{operator:?} is no arithmetic"),
    }
}

pub fn absolute(value: Polynomial) -> Cases<Polynomial> {
    let natural = Constraint::non_negative(value.clone());
    let negative = (Case::of([natural.negated()]), -&value);
    vec![(Case::of([natural]), value), negative]
}

/// The `quotient` is a variable. The remainder is at least 0, and less than the size of the divisor.
pub fn division(
    operator: Operator,
    dividend: &Polynomial,
    divisor: &Polynomial,
    quotient: &Polynomial,
) -> Lowered<Cases<Polynomial>> {
    let remainder = dividend - &divisor.times(quotient).ok_or(Obstacle::ProductTooLarge)?;
    let result = if matches!(operator, Operator::Div | Operator::Quotient) { quotient } else { &remainder };
    let with_size = |size: &Polynomial| {
        let is_positive = Constraint::non_negative(size.plus_constant(-1));
        let bounds =
            [is_positive, Constraint::non_negative(remainder.clone()), Constraint::greater(size, &remainder)];
        (Case::of(bounds), result.clone())
    };
    let any_result = |constraints: &[Constraint], doubt| {
        (Case { constraints: constraints.to_vec(), doubt: Some(doubt) }, quotient.clone())
    };
    let by_zero = any_result(&Constraint::equal(divisor, &Polynomial::default()), Obstacle::DivisionByZero);
    if matches!(operator, Operator::Div | Operator::Mod) {
        return Ok(vec![with_size(divisor), with_size(&-divisor), by_zero]);
    }

    let is_natural = |value: &Polynomial| Constraint::non_negative(value.clone());
    let if_negative = |value| any_result(&[is_natural(value).negated()], Obstacle::NegativeDivision);
    let mut agreed = with_size(divisor);
    agreed.0.constraints.push(is_natural(dividend));
    Ok(vec![agreed, by_zero, if_negative(dividend), if_negative(divisor)])
}
