//! Absolute positiveness: a polynomial is non-negative on non-negative values if its coefficients are.

use itertools::Itertools;

use crate::algebra::{Monomial, Number, Numbers, Polynomial};
use crate::check::rejection::Shortfall;
use crate::term::Var;

/// The most assignments that are tried in search of a counterexample.
const ASSIGNMENTS: usize = 5_000;

pub fn difference(left: &Polynomial<Number>, right: &Polynomial<Number>) -> Polynomial<Number> {
    left.plus(&mut Numbers, &right.map(&mut Numbers, |coefficient| -coefficient))
}

/// Whether `left` is at least `right + gap` by absolute positiveness.
pub fn exceeds(left: &Polynomial<Number>, right: &Polynomial<Number>, gap: &Number) -> bool {
    let zero = Number::default();
    let constant = |side: &Polynomial<Number>| side.constant_part().unwrap_or(&zero).clone();
    left.zip(right).all(|(monomial, a, b)| monomial.is_constant() || a.unwrap_or(&zero) >= b.unwrap_or(&zero))
        && constant(left) >= &constant(right) + gap
}

/// Explains why `difference` is not seen to be at least `gap`, or gives `None` if it is.
pub fn shortfall(difference: Polynomial<Number>, gap: &Number, least: &Number) -> Option<Shortfall> {
    if exceeds(&difference, &Polynomial::default(), gap) {
        return None;
    }
    let (monomial, needed) = match difference.variable_part().iter().find(|(_, c)| c.is_negative()) {
        Some((monomial, _)) => (monomial.clone(), Number::default()),
        None => (Monomial::default(), gap.clone()),
    };
    let counterexample = counterexample(&difference, gap);
    Some(Shortfall { difference, least: least.clone(), monomial, needed, counterexample })
}

/// An assignment under which `polynomial` is below `gap`: small values together, then large ones alone.
fn counterexample(polynomial: &Polynomial<Number>, gap: &Number) -> Option<Vec<(Var, Number)>> {
    let vars = polynomial.vars().sorted().dedup().collect_vec();
    let small = (0..=20).flat_map(|top| {
        vars.iter()
            .map(|_| 0..=top)
            .multi_cartesian_product()
            .filter(move |values| top == 0 || values.contains(&top))
    });
    let large = (0..=40).flat_map(|power| {
        let vars = &vars;
        polynomial.terms().iter().map(move |(monomial, _)| {
            vars.iter().map(|var| if monomial.vars().contains(var) { 1 << power } else { 0 }).collect_vec()
        })
    });
    let fails = |values: &Vec<i64>| {
        let value_of = |var: &Var| Number::from(vars.binary_search(var).map_or(0, |i| values[i]));
        let summands = polynomial.terms().iter().map(|(monomial, coefficient)| {
            monomial.vars().iter().fold(coefficient.clone(), |product, var| &product * &value_of(var))
        });
        summands.fold(Number::default(), |sum, summand| &sum + &summand) < *gap
    };
    let values = small.take(ASSIGNMENTS).chain(large.take(ASSIGNMENTS)).find(fails)?;
    Some(vars.iter().copied().zip(values.into_iter().map(Number::from)).collect())
}
