//! Polynomials and constraints under the names of their variables.

use dwindle_syntax::notation::Written;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial, Transition};
use dwindle_terms::{Map, Number, Set, Var};
use num_rational::BigRational;
use num_traits::Signed;

use crate::document::{Formula, Phrase, Sign, code, related};

/// The names of the arguments of a location, and perhaps those of a transition's local variables.
pub struct Scope<'a> {
    parameters: &'a [String],
    locals: Map<Var, String>,
}

impl<'a> Scope<'a> {
    pub fn new(parameters: &'a [String]) -> Self {
        Self { parameters, locals: Map::default() }
    }

    /// The first locals of the `transition` have the `given` names. All others get fresh ones.
    pub fn with_locals(mut self, transition: &Transition, given: &[String]) -> Self {
        let locals = Set::from_iter(transition.vars().filter(|var| transition.is_local(*var)));
        let mut taken = Set::from_iter(self.parameters.iter().cloned());
        let mut fresh = (1..).map(|number| format!("n{number}"));
        for var in locals {
            let name = match given.get(var.0 as usize - transition.arity()) {
                Some(name) => with_primes(name, &taken),
                None => fresh.find(|name| !taken.contains(name) && !given.contains(name)).unwrap_or_default(),
            };
            taken.insert(name.clone());
            self.locals.insert(var, name);
        }
        self
    }

    pub fn name(&self, var: Var) -> String {
        let known = self.parameters.get(var.0 as usize).or_else(|| self.locals.get(&var));
        known.cloned().unwrap_or_else(|| format!("_{}", var.0))
    }

    pub fn text(&self, polynomial: &Polynomial) -> String {
        in_numbers(polynomial).written(&|var| self.name(var))
    }

    pub fn polynomial(&self, polynomial: &Polynomial) -> Phrase {
        code(self.text(polynomial))
    }

    /// For a polynomial that is the point of its line.
    pub fn formula(&self, polynomial: &Polynomial) -> Phrase {
        Formula::new(&[in_numbers(polynomial)], &|var| self.name(var)).into()
    }

    /// As `x > 0` rather than `x - 1 >= 0`.
    pub fn constraint(&self, constraint: &Constraint) -> Phrase {
        if constraint.polynomial().is_constant() {
            return code(constraint.is_true());
        }
        if constraint.polynomial().offset() == BigInt::from(-1) {
            return self.comparison(&constraint.polynomial().plus_constant(1), [Sign::Greater, Sign::Less]);
        }
        self.comparison(constraint.polynomial(), [Sign::AtLeast, Sign::AtMost])
    }

    /// Two opposite ones make an equation.
    pub fn constraints(&self, constraints: &[Constraint]) -> Phrase {
        if constraints.is_empty() {
            return code("true");
        }
        let all = Set::from_iter(constraints);
        let mut parts = Vec::new();
        for (place, constraint) in all.iter().enumerate() {
            match all.get_index_of(&constraint.opposite()) {
                Some(other) if other < place => {}
                Some(other) if other > place => {
                    parts.push(self.comparison(constraint.polynomial(), [Sign::Equals; 2]));
                }
                _ => parts.push(self.constraint(constraint)),
            }
        }
        Phrase::joined(parts, ", ")
    }

    /// Compares the `difference` with 0, with no negative variable on either side. The second sign mirrors the first.
    fn comparison(&self, difference: &Polynomial, [sign, mirrored]: [Sign; 2]) -> Phrase {
        let positive = difference.variable_part().iter().filter(|(_, factor)| factor.is_positive());
        let left = Polynomial::sum(positive.cloned());
        if left.is_zero() {
            let bound = Polynomial::constant(difference.offset());
            return related(self.polynomial(&(&bound - difference)), mirrored, self.polynomial(&bound));
        }
        related(self.polynomial(&left), sign, self.polynomial(&(&left - difference)))
    }
}

pub fn with_primes(name: &str, taken: &Set<String>) -> String {
    let mut name = name.to_owned();
    while taken.contains(&name) {
        name.push('\'');
    }
    name
}

fn in_numbers(polynomial: &Polynomial) -> dwindle_terms::Polynomial<Number> {
    let number = |factor: &BigInt| Number::from(BigRational::from(factor.clone()));
    let mut terms = Vec::from_iter(
        polynomial.terms().iter().map(|(monomial, factor)| (monomial.clone(), number(factor))),
    );
    // `n - x` reads better than `-x + n`.
    if let Some(first) = terms.iter().position(|(_, factor)| factor.is_positive()) {
        terms[..=first].rotate_right(1);
    }
    dwindle_terms::Polynomial::unchecked(terms)
}
