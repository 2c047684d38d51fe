//! Turns formulas into unit clauses, which have a model exactly if the formulas with the negated conjecture do.

use dwindle_terms::{Clauses, Problem, Rule, Substitution, Term};

use super::formula::{Formula, Quantifier, Vocabulary};
use crate::builder::Builder;
use crate::limits::check_arity;
use crate::plain::Relation;
use crate::source::{Mistake, Parsed, Span};

/// Those of all Skolem functions together, which may be quadratic in the length of the file.
const MAX_SKOLEM_ARGUMENTS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Axiom,
    NegatedConjecture,
    Conjecture,
}

/// The Skolem functions get their names at the end, when all of the file's are known.
#[derive(Default)]
pub struct Formulas {
    /// A conjecture is kept negated.
    all: Vec<(Role, Formula)>,
    has_conjecture: bool,
    skolem_arguments: usize,
}

impl Formulas {
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn add(&mut self, role: Role, formula: Formula, span: &Span) -> Parsed<()> {
        let is_conjecture = role == Role::Conjecture;
        if is_conjecture && std::mem::replace(&mut self.has_conjecture, true) {
            return Err(
                Mistake::new(span.clone(), "this is a second conjecture").hint("ask for one at a time")
            );
        }
        let formula = if is_conjecture { formula.negated() } else { formula };
        let mut universals = 0;
        for (_, quantifier) in &formula.quantifiers {
            if *quantifier == Quantifier::All {
                universals += 1;
            } else {
                check_arity(universals, span)?;
                self.skolem_arguments += universals;
            }
        }
        if self.skolem_arguments > MAX_SKOLEM_ARGUMENTS {
            return Err(Mistake::new(span.clone(), "there are too many quantifiers")
                .hint(format!("the Skolem functions may have {MAX_SKOLEM_ARGUMENTS} arguments in all")));
        }
        self.all.push((role, formula));
        Ok(())
    }

    pub fn into_problem(self, Vocabulary { builder, distinct, .. }: Vocabulary) -> Problem {
        let mut skolemiser = Skolemiser { builder, last_number: 1 };
        let mut clauses = Clauses {
            distinct: distinct.into_iter().collect(),
            has_conjecture: self.has_conjecture,
            ..Clauses::default()
        };
        for (role, formula) in self.all {
            let equation = skolemiser.equation(&formula);
            match (formula.is_positive, role) {
                (true, Role::Conjecture) => clauses.supposed = Some(equation),
                (true, _) => skolemiser.builder.add(equation, Relation::Equal),
                (false, _) => {
                    if clauses.goal.is_none() || role != Role::Axiom {
                        clauses.goal = Some(equation.clone());
                    }
                    clauses.denied.push(equation);
                }
            }
        }
        skolemiser.builder.finish().with_clauses(clauses)
    }
}

struct Skolemiser {
    builder: Builder,
    last_number: usize,
}

impl Skolemiser {
    /// Each existential variable becomes a new function of the universal ones before it.
    fn equation(&mut self, formula: &Formula) -> Rule {
        let mut universals = Vec::new();
        let mut values = Vec::new();
        for &(var, quantifier) in &formula.quantifiers {
            if quantifier == Quantifier::All {
                universals.push(Term::Var(var));
            } else {
                let name = self.new_name(format!("sk_{}", self.builder.problem.names.of(var)));
                let value = self.builder.apply(&name, universals.clone(), &(0..0));
                values.push((var, value.expect("the name is new, and the arity has been checked")));
            }
        }
        let substitution = Substitution::from_iter(values);
        formula.equation.map(|side| substitution.apply(side))
    }

    fn new_name(&mut self, stem: String) -> String {
        let mut name = stem.clone();
        while self.builder.problem.names.is_taken(&name) {
            self.last_number += 1;
            name = format!("{stem}_{}", self.last_number);
        }
        name
    }
}
