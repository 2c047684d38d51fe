//! Makes a guard shorter. Each change keeps exactly the steps of its transition.
//!
//! Proof: docs/arguments/integers.md, "Shorter guards".

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::constraint::Constraint;
use super::polynomial::Polynomial;
use crate::{Map, Monomial, Set, Var, checkpoint};

/// Values for local variables, in which none of those occurs.
#[derive(Default)]
pub struct Solution {
    values: Map<Var, Polynomial>,
    /// All that occurs in the values, and perhaps more.
    mentioned: Set<Var>,
}

/// The strongest of the constraints that differ only in their constant. A plain contradiction leaves just `-1 ≥ 0`.
pub fn tidy(guard: impl IntoIterator<Item = Constraint>) -> Vec<Constraint> {
    let guard = Vec::from_iter(guard.into_iter().filter(|constraint| !constraint.is_true()));
    let mut strongest: Map<&[(Monomial, BigInt)], &Constraint> = Map::default();
    for constraint in &guard {
        let known = strongest.entry(constraint.polynomial().variable_part()).or_insert(constraint);
        if constraint.plainly_implies(known) {
            *known = constraint;
        }
    }
    let is_contradicted = |constraint: &&Constraint| {
        let negation = constraint.negated();
        let other = strongest.get(negation.polynomial().variable_part());
        constraint.is_false() || other.is_some_and(|other| other.plainly_implies(&negation))
    };
    if strongest.values().any(is_contradicted) {
        return vec![Constraint::falsehood()];
    }
    strongest.into_values().cloned().collect()
}

impl Solution {
    /// Solves the equations of the `guard` for local variables that have the factor 1 or -1 in them. `None` if there
    /// is no such equation, or a value gets too large.
    pub fn of(guard: &[Constraint], is_local: impl Fn(Var) -> bool) -> Option<Self> {
        let mut solution = Self::default();
        let mut seen = Set::default();
        for constraint in guard.iter().filter(|constraint| constraint.vars().any(&is_local)) {
            checkpoint();
            if !seen.contains(&constraint.opposite()) {
                seen.insert(constraint.clone());
                continue;
            }
            let zero = solution.apply(constraint.polynomial())?;
            if let Some((var, value)) = solved(&zero, &is_local) {
                solution.add(var, value)?;
            }
        }
        (!solution.values.is_empty()).then_some(solution)
    }

    pub fn apply(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        polynomial
            .substitute(|var| self.values.get(&var).cloned().unwrap_or_else(|| Polynomial::variable(var)))
    }

    fn add(&mut self, var: Var, value: Polynomial) -> Option<()> {
        if self.mentioned.contains(&var) {
            let image = |other| if other == var { value.clone() } else { Polynomial::variable(other) };
            for earlier in self.values.values_mut() {
                if earlier.vars().any(|other| other == var) {
                    *earlier = earlier.substitute(image)?;
                }
            }
        }
        self.mentioned.extend(value.vars());
        self.values.insert(var, value);
        Some(())
    }
}

/// A local variable, and the value that it has if the polynomial is `zero`.
fn solved(zero: &Polynomial, is_local: impl Fn(Var) -> bool) -> Option<(Var, Polynomial)> {
    let is_solvable = |(monomial, factor): &&(Monomial, BigInt)| match *monomial.vars() {
        [var] => is_local(var) && factor.magnitude().is_one() && zero.terms_with(var).count() == 1,
        _ => false,
    };
    let (monomial, factor) = zero.terms().iter().rfind(is_solvable)?;
    let var = monomial.vars()[0];
    Some((var, &Polynomial::variable(var) - &zero.scaled(factor)))
}

/// Drops the constraints that a variable can fulfil by being large or small enough, if it `is_free` to.
pub fn without_one_sided(guard: &[Constraint], is_free: impl Fn(Var) -> bool) -> Vec<Constraint> {
    // For each variable, whether greater values always help, and whether smaller ones do.
    let mut helps: Map<Var, (bool, bool)> = Map::default();
    for (monomial, factor) in guard.iter().flat_map(|constraint| constraint.polynomial().terms()) {
        let is_linear = monomial.degree() == 1;
        for var in monomial.vars().iter().filter(|var| is_free(**var)) {
            let (greater, smaller) = helps.entry(*var).or_insert((true, true));
            *greater &= is_linear && factor.is_positive();
            *smaller &= is_linear && factor.is_negative();
        }
    }
    let is_one_sided = |var| helps.get(&var).is_some_and(|(greater, smaller)| *greater || *smaller);
    guard.iter().filter(|constraint| !constraint.vars().any(is_one_sided)).cloned().collect()
}
