//! What a rejection is about, in parts that a program can read.

use dwindle_kernel::order::Order;
use dwindle_kernel::{Culprit, Rejection};
use dwindle_terms::{Names, System};

use crate::page::Page;
use crate::rejection::{rule_as_in, tuple_values, variable_name};
use crate::termination::{completed, failing_vectors};

#[derive(Clone, Debug, Default)]
pub struct Blame {
    /// Counted from 1.
    pub stage: Option<usize>,
    pub rule: Option<String>,
    pub symbol: Option<String>,
    /// The variables, with values for which the condition fails.
    pub assignment: Option<Vec<(String, String)>>,
}

impl Blame {
    /// With the `order` that was refused, all variables of a rule get a value.
    pub fn of(rejection: &Rejection, order: Option<&Order>, system: &System, names: &Names) -> Self {
        let rule = if let Culprit::Rule(rule) = &rejection.culprit { Some(rule) } else { None };
        let symbol = if let Culprit::Symbol(symbol) = &rejection.culprit { Some(symbol) } else { None };
        let name = |var| variable_name(rejection, names, var);
        let numbers = rejection.counterexample.as_ref().map(|found| {
            let all = order.zip(rule).map_or(found.clone(), |(order, rule)| completed(order, rule, found));
            all.iter().map(|(var, value)| (name(*var), value.to_string())).collect()
        });
        let vectors = || Some(failing_vectors(&Page::new(names), order?, rejection)?.assignment);
        Self {
            stage: None,
            rule: rule.map(|rule| rule_as_in(system, rule, names)),
            symbol: symbol.map(ToString::to_string),
            assignment: rejection
                .tuples
                .as_ref()
                .map(|tuples| tuple_values(tuples, &name))
                .or(numbers)
                .or_else(vectors),
        }
    }
}
