//! Two terms are not equal if they can have different values in a model of the equations (Birkhoff 1935).

use itertools::Itertools;

use super::word_problem::WordProblem;
use crate::kernel::rejection::{Checked, Condition, Culprit, require};
use crate::term::{Map, Rule, Symbol, Term, Var, checkpoint};

/// About a minute of evaluations.
const MAX_EFFORT: usize = 1_000_000_000;

/// On the numbers below `size`.
#[derive(Clone, Debug)]
pub struct Algebra {
    pub size: u32,
    /// The results for all lists of arguments, in their lexicographic order.
    pub tables: Map<Symbol, Vec<u32>>,
    /// For the variables of the goal.
    pub assignment: Map<Var, u32>,
}

impl Algebra {
    /// A variable that is not assigned has the value 0.
    pub fn value(&self, term: &Term, assignment: &Map<Var, u32>) -> u32 {
        match term {
            Term::Var(var) => assignment.get(var).copied().unwrap_or(0),
            Term::App(app) => {
                let row = app
                    .args
                    .iter()
                    .fold(0, |row, arg| row * self.size as usize + self.value(arg, assignment) as usize);
                self.tables[&app.symbol][row]
            }
        }
    }

    fn satisfies(&self, equation: &Rule, assignment: &Map<Var, u32>) -> bool {
        checkpoint();
        self.value(&equation.lhs, assignment) == self.value(&equation.rhs, assignment)
    }

    pub(super) fn check(&self, WordProblem { equations, goal }: &WordProblem) -> Checked {
        let power = |exponent: usize| (self.size as usize).saturating_pow(exponent as u32);
        let mut values = self.tables.values().flatten().chain(self.assignment.values()).chain(&[0]);
        require(values.all(|value| *value < self.size), Condition::BadCarrier, Culprit::Step)?;
        for symbol in equations.iter().chain([goal]).flat_map(Rule::symbols) {
            require(
                self.tables.get(symbol).map(Vec::len) == Some(power(symbol.arity())),
                Condition::Uninterpreted,
                symbol,
            )?;
        }
        for equation in equations.iter() {
            let variables = equation.lhs.vars().chain(equation.rhs.vars()).unique().collect_vec();
            require(
                power(variables.len()).saturating_mul(equation.size()) <= MAX_EFFORT,
                Condition::TooLarge,
                equation,
            )?;
            let mut assignments = variables
                .iter()
                .map(|var| (0..self.size).map(|value| (*var, value)))
                .multi_cartesian_product();
            require(
                assignments.all(|values| self.satisfies(equation, &Map::from_iter(values))),
                Condition::NotAModel,
                equation,
            )?;
        }
        require(!self.satisfies(goal, &self.assignment), Condition::MayJoin, &goal.lhs)
    }
}
