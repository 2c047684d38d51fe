//! Weights by linear programming: each symbol adds its weight to the sum of its arguments.

use itertools::Itertools;

use crate::algebra::{Numbers, Polynomial};
use crate::constraint::{LinearForm, Stop, most_positive, value_of};
use crate::problem::Goal;
use crate::proof::{Carrier, Functions, Order, Polynomials, Step};
use crate::term::{Rule, Set, Symbol};

/// Rules as the differences of their symbol counts.
pub struct Balances {
    symbols: Set<Symbol>,
    /// The rules that have not been removed, with their numbers.
    open: Vec<(usize, LinearForm)>,
}

impl Balances {
    /// Weights do not orient a rule that duplicates a variable.
    pub fn new<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Option<Self> {
        let mut symbols = Set::default();
        let mut balance = |rule: &Rule| {
            let signed = rule
                .lhs
                .symbols()
                .map(|symbol| (symbol, 1))
                .chain(rule.rhs.symbols().map(|symbol| (symbol, -1)));
            let mut number = |symbol: &Symbol| {
                symbols.get_index_of(symbol).unwrap_or_else(|| symbols.insert_full(symbol.clone()).0)
            };
            let sorted = signed.map(|(symbol, sign)| (number(symbol), sign)).sorted_unstable();
            let merged = sorted.coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) });
            merged.filter(|(_, count)| *count != 0).collect()
        };
        let open = rules
            .into_iter()
            .enumerate()
            .map(|(i, rule)| (!rule.is_duplicating()).then(|| (i, balance(rule))));
        Some(Self { open: open.collect::<Option<_>>()?, symbols })
    }

    /// Weights under which no open rule gains and as many as possible lose, and the numbers of the latter.
    pub fn remove_some(&mut self, stop: &Stop) -> Option<(Order, Vec<usize>)> {
        let weights =
            most_positive(&self.open.iter().map(|(_, form)| form).collect_vec(), self.symbols.len(), stop)?;
        let removed = self
            .open
            .extract_if(.., |(_, form)| value_of(form, &weights) > 0)
            .map(|(number, _)| number)
            .collect();
        let function = |(symbol, weight): (&Symbol, i64)| {
            let factors = (0..symbol.arity()).map(|index| (index, 1.into()));
            (symbol.clone(), vec![Polynomial::linear(&mut Numbers, factors, weight.into())])
        };
        let functions = Functions(self.symbols.iter().zip(weights).map(function).collect());
        Some((
            Order::Polynomial(Polynomials { carrier: Carrier::naturals(), cut_at_zero: false, functions }),
            removed,
        ))
    }
}

pub fn weights(goal: &Goal, stop: &Stop) -> Option<Step> {
    let usable = goal.as_pairs().and_then(|problem| problem.rules_to_orient());
    let [leading, others] = goal.parts();
    let rules = leading.iter().chain(usable.as_deref().unwrap_or(others)).collect_vec();
    let (order, removed) = Balances::new(rules.iter().copied())?.remove_some(stop)?;
    let removed = removed.into_iter().map(|number| rules[number].clone()).collect();
    Some(match goal {
        Goal::System(_) => Step::RuleRemoval { order, removed },
        Goal::Pairs(_) => Step::MonotonePair { order, usable, removed },
    })
}

/// A weak rule with equal sides needs no weight to go.
pub fn equality_removal(goal: &Goal) -> Option<Step> {
    goal.as_system()?.weak.iter().any(|rule| rule.lhs == rule.rhs).then_some(Step::EqualityRemoval)
}
