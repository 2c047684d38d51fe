//! Linear polynomials and constraints.

use dwindle_syntax::xml::Writer;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use dwindle_terms::{Monomial, Set, Var};

use crate::cpf::write_terms::CpfWriter;

/// Writes a variable.
pub type Naming<'a> = &'a dyn Fn(&mut CpfWriter, Var);

/// The arguments of every location are `x1`, `x2` and so on.
pub fn argument(w: &mut CpfWriter, var: Var) {
    w.leaf("variableId", format!("x{}", var.0 + 1));
}

pub fn expression(w: &mut CpfWriter, polynomial: &Polynomial, naming: Naming) {
    let summand = |w: &mut CpfWriter, (monomial, factor): &(Monomial, BigInt)| match monomial.vars() {
        [] => w.leaf("constant", factor),
        [var] if *factor == BigInt::from(1) => naming(w, *var),
        vars => w.element("product", |w| {
            w.leaf("constant", factor);
            vars.iter().for_each(|var| naming(w, *var));
        }),
    };
    match polynomial.terms() {
        [] => w.leaf("constant", 0),
        [only] => summand(w, only),
        terms => w.list("sum", terms, summand),
    }
}

/// The members of a conjunction. Two opposite constraints make an equation.
pub fn atoms(w: &mut CpfWriter, constraints: &Set<Constraint>, naming: Naming) {
    for (place, constraint) in constraints.iter().enumerate() {
        let relation = match constraints.get_index_of(&constraint.opposite()) {
            Some(other) if other < place => continue,
            Some(_) => "eq",
            None => "leq",
        };
        w.element(relation, |w| {
            w.leaf("constant", 0);
            expression(w, constraint.polynomial(), naming);
        });
    }
}
