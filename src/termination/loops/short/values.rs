//! Small values that meet some demands, by trying. So a demand need not be linear.

use dwindle_terms::guards::{Builtins, Unknown, Value};
use dwindle_terms::integers::{BigInt, Sort};
use dwindle_terms::{Map, Substitution, Term, Var};
use itertools::Itertools;

use super::rules::{Demand, Rules};

/// Simplifiers have rules of their own for 0 and 1, so 2 comes early.
const SMALL_NUMBERS: [i32; 7] = [1, 2, 0, -1, 3, 4, -2];
const FURTHER_NUMBERS: [i32; 4] = [6, 8, -3, -4];
/// Of the numbers that the demands name.
const MAX_NAMED: usize = 6;
/// A solution that is refused costs so many trials.
const REFUSAL_PRICE: usize = 10;

pub struct OutOfTrials;

struct Solver<'a, F> {
    rules: &'a Rules,
    builtins: &'a Builtins,
    all: &'a [Demand],
    numbers: Option<Vec<BigInt>>,
    assigned: Map<Var, Value>,
    trials: usize,
    accept: F,
}

/// Offers `accept` each solution that it finds, until that gives a result.
pub fn solve<T>(
    demands: &[Demand],
    rules: &Rules,
    trials: usize,
    mut accept: impl FnMut(&dyn Fn() -> Substitution) -> Option<T>,
) -> Result<Option<T>, OutOfTrials> {
    let Some(builtins) = &rules.builtins else { return Ok(accept(&Substitution::default)) };
    let mut solver =
        Solver { rules, builtins, all: demands, numbers: None, assigned: Map::default(), trials, accept };
    solver.search(demands.iter().collect())
}

impl<'a, T, F: FnMut(&dyn Fn() -> Substitution) -> Option<T>> Solver<'a, F> {
    fn search(&mut self, open: Vec<&'a Demand>) -> Result<Option<T>, OutOfTrials> {
        let Some(open) = self.propagate(open) else { return Ok(None) };
        let Some(var) = self.next_variable(&open) else {
            let term_for = |(var, value): (&Var, &Value)| Some((*var, self.builtins.term_for(value)?));
            let result = (self.accept)(&|| self.assigned.iter().filter_map(term_for).collect());
            self.trials = self.trials.saturating_sub(REFUSAL_PRICE);
            return Ok(result);
        };
        let count = self.assigned.len();
        for value in self.candidates(var) {
            self.trials = self.trials.checked_sub(1).ok_or(OutOfTrials)?;
            self.assigned.insert(var, value);
            if let Some(result) = self.search(open.clone())? {
                return Ok(Some(result));
            }
            self.assigned.truncate(count);
        }
        Ok(None)
    }

    /// Gives the demands that are still open, or `None` if one fails.
    fn propagate(&mut self, mut open: Vec<&'a Demand>) -> Option<Vec<&'a Demand>> {
        loop {
            let count = self.assigned.len();
            for demand in std::mem::take(&mut open) {
                self.rules.spend(2 * demand.expression.size());
                match self.builtins.evaluate(&demand.expression, &|var| self.assigned.get(&var).cloned()) {
                    Ok(value) => self.require(&demand.value, value?)?,
                    Err(Unknown::Choice) => {
                        let alias = demand.expression.as_var().zip(self.known(&demand.value));
                        if alias.is_none() {
                            open.push(demand);
                        }
                        self.assigned.extend(alias);
                    }
                    Err(_) => return None,
                }
            }
            if self.assigned.len() == count {
                return Some(open);
            }
        }
    }

    fn known(&self, term: &Term) -> Option<Value> {
        term.as_var().map_or_else(|| self.builtins.as_value(term), |var| self.assigned.get(&var).cloned())
    }

    fn require(&mut self, term: &Term, value: Value) -> Option<()> {
        match self.known(term) {
            Some(known) => (known == value).then_some(()),
            None => {
                self.assigned.insert(term.as_var()?, value);
                Some(())
            }
        }
    }

    /// One of a demand that is nearly decided. A variable that another demand will work out is not guessed.
    fn next_variable(&self, open: &[&Demand]) -> Option<Var> {
        let is_result = |var: Var| {
            open.iter().any(|demand| demand.value.as_var() == Some(var) && !demand.expression.is_var())
        };
        let unknowns = open.iter().map(|demand| {
            let unknown = demand.expression.vars().filter(|var| !self.assigned.contains_key(var));
            (demand.expression.is_var(), unknown.sorted().dedup().collect_vec())
        });
        let rank = |(is_free, unknown): &(bool, Vec<Var>)| {
            (unknown.iter().any(|var| is_result(*var)), *is_free, unknown.len())
        };
        unknowns.min_by_key(rank)?.1.into_iter().min_by_key(|var| is_result(*var))
    }

    fn candidates(&mut self, var: Var) -> Vec<Value> {
        let sort = self.sort_of(var);
        let numbers = self.numbers.get_or_insert_with(|| numbers_for(self.all, self.builtins));
        let numbers = numbers.iter().cloned().map(Value::Number);
        let truths = [true, false].map(Value::Truth);
        match sort {
            Some(Sort::Int) => numbers.collect(),
            Some(Sort::Bool) => truths.into(),
            None => numbers.chain(truths).collect(),
        }
    }

    fn sort_of(&self, var: Var) -> Option<Sort> {
        self.all.iter().flat_map(|demand| demand.expression.subterms()).find_map(|part| {
            let place = part.args().iter().position(|operand| operand.as_var() == Some(var))?;
            Some(self.builtins.of(part.root()?)?.argument_sort(place))
        })
    }
}

/// Small ones, and those next to the numbers that the `demands` name.
fn numbers_for(demands: &[Demand], builtins: &Builtins) -> Vec<BigInt> {
    let parts = demands.iter().flat_map(|demand| demand.expression.subterms().chain([&demand.value]));
    let named =
        parts.filter(|part| part.args().is_empty()).filter_map(|part| match builtins.as_value(part)? {
            Value::Number(number) => Some(number),
            Value::Truth(_) => None,
        });
    let near = named.unique().take(MAX_NAMED).flat_map(|number| [&number + 1, &number - 1, number]);
    let [small, further] =
        [&SMALL_NUMBERS[..], &FURTHER_NUMBERS].map(|list| list.iter().map(|number| BigInt::from(*number)));
    small.chain(near).chain(further).unique().collect()
}
