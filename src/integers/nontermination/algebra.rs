//! Lists of polynomials and constraints over numbered variables.

use std::ops::Range;

use dwindle_engine::{Work, spend};
use dwindle_terms::Var;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, tidy};
use itertools::Itertools;

use crate::arithmetic::{Finding, Values, decide, implies, is_infeasible};

const FEW_PRODUCTS: usize = 5;
const GUESSES: usize = 60;

/// Products take long, and are left for the end of a run.
pub fn is_plainly_infeasible(mut facts: Vec<Constraint>) -> bool {
    facts.retain(Constraint::is_linear);
    is_infeasible(&facts)
}

/// Whether so many constraints have products that deciding them would take long.
pub fn has_many_products(facts: &[Constraint]) -> bool {
    facts.iter().filter(|fact| !fact.is_linear()).count() > FEW_PRODUCTS
}

/// Each occurrence of a variable in a product.
pub fn factors(facts: &[Constraint]) -> impl Iterator<Item = Var> {
    let monomials = facts.iter().flat_map(|fact| fact.polynomial().terms()).map(|(monomial, _)| monomial);
    monomials.filter(|monomial| monomial.degree() > 1).flat_map(|monomial| monomial.vars().iter().copied())
}

pub fn solution(facts: &[Constraint]) -> Option<Values> {
    if factors(facts).next().is_none() {
        return decided(facts);
    }
    guessed(facts, &mut (0..GUESSES))
        .or_else(|| decided(Some(facts).filter(|facts| !has_many_products(facts))?))
}

fn decided(facts: &[Constraint]) -> Option<Values> {
    match decide(facts) {
        Finding::Satisfied(values) => Some(values),
        Finding::Refuted(_) | Finding::Unknown => None,
    }
}

/// Tries small values for the most frequent factors, until the rest is linear.
fn guessed(facts: &[Constraint], guesses: &mut Range<usize>) -> Option<Values> {
    let counts = factors(facts).counts();
    let Some(factor) = factors(facts).max_by_key(|var| counts[var]) else { return decided(facts) };
    [1, 0, -1, 2].into_iter().find_map(|value| {
        guesses.next()?;
        spend(facts.len() as Work);
        let image = |var| if var == factor { Polynomial::constant(value) } else { Polynomial::variable(var) };
        let rest = tidy(facts.iter().map(|fact| fact.substitute(image)).collect::<Option<Vec<_>>>()?);
        if is_plainly_infeasible(rest.clone()) {
            return None;
        }
        let mut values = guessed(&rest, guesses)?;
        values.insert(factor, value.into());
        Some(values)
    })
}

pub fn value_of(values: &Values, place: usize) -> BigInt {
    values.get(&Var(place as u32)).cloned().unwrap_or_default()
}

pub fn variable(place: usize) -> Polynomial {
    Polynomial::variable(Var(place as u32))
}

pub fn variables(places: Range<usize>) -> Vec<Polynomial> {
    places.map(variable).collect()
}

/// `None` if a result is too large.
pub fn substituted(polynomials: &[Polynomial], images: &[Polynomial]) -> Option<Vec<Polynomial>> {
    polynomials.iter().map(|polynomial| polynomial.substitute(|var| images[var.0 as usize].clone())).collect()
}

/// `None` if a result is too large, or plainly false.
pub fn instances(constraints: &[Constraint], images: &[Polynomial]) -> Option<Vec<Constraint>> {
    let instance = |constraint: &Constraint| {
        constraint.substitute(|var| images[var.0 as usize].clone()).filter(|instance| !instance.is_false())
    };
    constraints.iter().map(instance).collect()
}

/// A constraint is dropped only if the linear ones imply it, since evidence about products is hard to find again.
pub fn without_redundant(mut constraints: Vec<Constraint>) -> Vec<Constraint> {
    for place in (0..constraints.len()).rev() {
        let candidate = constraints.remove(place);
        let linear = Vec::from_iter(constraints.iter().filter(|other| other.is_linear()).cloned());
        if !implies(&linear, &candidate) {
            constraints.insert(place, candidate);
        }
    }
    constraints
}
