//! Conditions are infeasible if no values meet them in a model of the rules: an algebra with a preorder, in which all
//! functions are monotone and no rule whose conditions hold leads upwards or aside (Lucas and Gutiérrez, "Use of logical
//! models for proving infeasibility in term rewriting", 2018).
//!
//! Proof: docs/arguments/infeasibility.md, "Models".

use dwindle_terms::{ConditionalRule, Feasibility, Map, Rule, Set, Symbol, Term, Var, checkpoint};
use itertools::{Itertools, iproduct};

use super::goal::CONDITIONAL;
use crate::{Checked, Condition, Culprit, Premises, ProofRule, Rejection, require, require_all};

const MAX_SIZE: u32 = 64;
/// Some seconds of evaluations, for one rule.
const MAX_EFFORT: usize = 100_000_000;

/// On the numbers below `size`.
#[derive(Clone, Debug)]
pub struct FiniteModel {
    pub size: u32,
    /// Each value is above itself, and the first of each of these pairs is above the second.
    pub above: Vec<(u32, u32)>,
    pub tables: Map<Symbol, Table>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// Those that the function depends on, from 0.
    pub arguments: Vec<usize>,
    /// The results for all lists of those, in their lexicographic order.
    pub values: Vec<u32>,
}

/// A model whose data fit together.
struct Checker<'a> {
    model: &'a FiniteModel,
    above: Set<(u32, u32)>,
}

impl FiniteModel {
    fn tuples(&self, length: usize) -> usize {
        (self.size as usize).saturating_pow(length.try_into().unwrap_or(u32::MAX))
    }

    fn fits(&self, symbol: &Symbol, Table { arguments, values }: &Table) -> bool {
        arguments.iter().all_unique()
            && arguments.iter().all(|index| *index < symbol.arity())
            && values.len() == self.tuples(arguments.len())
            && values.iter().all(|value| *value < self.size)
    }

    fn checker(&self, goal: &Feasibility) -> Checked<Checker<'_>> {
        require(self.size <= MAX_SIZE, Condition::TooLarge, Culprit::Step)?;
        let is_inside = self.above.iter().all(|(upper, lower)| *upper.max(lower) < self.size);
        require(self.size > 0 && is_inside, Condition::NoPreorder, Culprit::Step)?;
        require_all(&goal.signature(), |symbol| self.tables.contains_key(symbol), Condition::Uninterpreted)?;
        require_all(
            self.tables.keys(),
            |symbol| self.fits(symbol, &self.tables[symbol]),
            Condition::Malformed,
        )?;
        let above = self.above.iter().copied().chain((0..self.size).map(|value| (value, value))).collect();
        Ok(Checker { model: self, above })
    }

    fn value(&self, term: &Term, assignment: &Map<Var, u32>) -> u32 {
        match term {
            Term::Var(var) => assignment[var],
            Term::App(app) => {
                let table = &self.tables[&app.symbol];
                let digits = table.arguments.iter().map(|index| self.value(&app.args[*index], assignment));
                table.values[digits.fold(0, |row, digit| row * self.size as usize + digit as usize)]
            }
        }
    }

    /// Adds the variables that the value of the `term` depends on.
    fn add_regarded(&self, term: &Term, regarded: &mut Set<Var>) {
        match term {
            Term::Var(var) => _ = regarded.insert(*var),
            Term::App(app) => {
                let arguments = &self.tables[&app.symbol].arguments;
                arguments.iter().for_each(|index| self.add_regarded(&app.args[*index], regarded));
            }
        }
    }
}

impl Checker<'_> {
    fn is_transitive(&self) -> bool {
        let mut paths = iproduct!(&self.above, 0..self.model.size);
        paths.all(|((upper, middle), lower)| {
            !self.above.contains(&(*middle, lower)) || self.above.contains(&(*upper, lower))
        })
    }

    /// By transitivity it is enough to lower one argument at a time.
    fn is_monotone(&self, Table { arguments, values }: &Table) -> bool {
        let size = self.model.size as usize;
        iproduct!(0..values.len(), 0..arguments.len()).all(|(row, place)| {
            checkpoint();
            let weight = self.model.tuples(place);
            let digit = row / weight % size;
            let mut lower = (0..size).filter(|lower| self.above.contains(&(digit as u32, *lower as u32)));
            lower.all(|lower| {
                self.above.contains(&(values[row], values[row - digit * weight + lower * weight]))
            })
        })
    }

    /// Whether some values meet the `conditions`, and not the `conclusion`.
    fn has_counterexample(&self, conditions: &[Rule], conclusion: Option<&Rule>) -> Checked<bool> {
        let parts = || conditions.iter().chain(conclusion);
        let mut variables = Set::default();
        parts().flat_map(Rule::sides).for_each(|side| self.model.add_regarded(side, &mut variables));
        let effort = self.model.tuples(variables.len()).saturating_mul(parts().map(Rule::size).sum());
        if effort > MAX_EFFORT {
            return Err(Rejection::new(Condition::TooLarge, Culprit::Step));
        }
        let choices = variables.iter().map(|var| (0..self.model.size).map(|value| (*var, value)));
        Ok(choices.multi_cartesian_product().map(Map::from_iter).any(|assignment| {
            checkpoint();
            let holds = |rule: &Rule| {
                let [upper, lower] = rule.sides().map(|side| self.model.value(side, &assignment));
                self.above.contains(&(upper, lower))
            };
            conditions.iter().all(holds) && !conclusion.is_some_and(holds)
        }))
    }
}

impl ProofRule<Feasibility> for FiniteModel {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        let checker = self.checker(goal)?;
        require(checker.is_transitive(), Condition::NoPreorder, Culprit::Step)?;
        let is_monotone = |symbol: &Symbol| checker.is_monotone(&self.tables[symbol]);
        require_all(self.tables.keys(), is_monotone, Condition::NotWeaklyMonotone)?;
        for ConditionalRule { rule, conditions } in goal.system().rules() {
            require(!checker.has_counterexample(conditions, Some(rule))?, Condition::NotAModel, rule)?;
        }
        require(!checker.has_counterexample(goal.conditions(), None)?, Condition::MetInModel, Culprit::Step)
    }
}
