//! The algebras in which the rules hold, and the conditions never do.

use dwindle_kernel::infeasibility::{Exhaustion, FiniteModel, IntegerModel, Piecewise, RewritePair, Table};
use dwindle_kernel::order::Comparer;
use dwindle_terms::integers::Constraint;
use dwindle_terms::{Feasibility, Symbol, Term};
use itertools::Itertools;

use crate::conditional::conditions;
use crate::document::{Phrase, Sign, code, phrase, related};
use crate::integers::scope::Scope;
use crate::page::Page;
use crate::rules::parameter;
use crate::termination::orders;

const UNMET: &str =
    "Each rule holds for all values that meet its conditions. But no values meet the conditions asked about.";

pub fn finite(page: &mut Page, model: &FiniteModel) {
    page.title("Finite model");
    let opening = format!("Take these functions on the numbers below {}", model.size);
    if model.above.is_empty() {
        page.say(format!("{opening}, and read rewriting as equality:"));
    } else {
        let pairs =
            model.above.iter().map(|(upper, lower)| related(code(upper), Sign::AnySteps, code(lower)));
        let relation = Phrase::joined(pairs, ", ");
        page.say(phrase![
            opening,
            ", where each reaches itself, and ",
            relation,
            ".\nThey are monotone for that:"
        ]);
    }
    for (symbol, table) in &model.tables {
        let entries = entries(symbol, table, model.size);
        entries.chunks(model.size as usize).for_each(|line| page.item(code(line.join(",  "))));
    }
    page.say(UNMET);
}

/// An argument that the function does not depend on is a blank.
fn entries(symbol: &Symbol, table: &Table, size: u32) -> Vec<String> {
    let rows = std::iter::repeat_n(0..size, table.arguments.len()).multi_cartesian_product();
    let entry = |(row, result): (Vec<u32>, &u32)| {
        let mut args = vec!["_".to_owned(); symbol.arity()];
        table.arguments.iter().zip(row).for_each(|(index, value)| args[*index] = value.to_string());
        if args.is_empty() {
            format!("{symbol} = {result}")
        } else {
            format!("{symbol}({}) = {result}", args.join(", "))
        }
    };
    rows.zip(&table.values).map(entry).collect()
}

pub fn integer(page: &mut Page, model: &IntegerModel) {
    page.title("Model over the integers");
    let carrier = if model.has_negatives { "integers" } else { "naturals" };
    let (kind, sign) = if model.is_ordered { (" monotone", Sign::AtLeast) } else { ("", Sign::Equals) };
    page.say(phrase![
        format!("Take these{kind} functions on the {carrier}, and read rewriting as "),
        sign,
        ":"
    ]);
    for (symbol, function) in &model.functions {
        page.item(related(page.head(symbol), Sign::Equals, pieces(symbol, function)));
    }
    page.say(UNMET);
}

fn pieces(symbol: &Symbol, Piecewise { test, then, otherwise }: &Piecewise) -> Phrase {
    let parameters = (0..symbol.arity()).map(|index| parameter(symbol, index)).collect_vec();
    let scope = Scope::new(&parameters);
    let test = Constraint::non_negative(test.clone());
    match test {
        _ if test.is_true() || then == otherwise => scope.polynomial(then),
        _ if test.is_false() => scope.polynomial(otherwise),
        _ => phrase![
            scope.polynomial(then),
            " if ",
            scope.constraint(&test),
            ", and else ",
            scope.polynomial(otherwise)
        ],
    }
}

pub fn rewrite_pair(page: &mut Page, pair: &RewritePair, goal: &Feasibility) {
    page.title("Co-rewrite pair");
    let (change, sign) = if pair.ascends { ("smaller", Sign::Greater) } else { ("greater", Sign::Less) };
    orders::introduce(page, &format!("No step makes a term {change} under"), &pair.order);
    let mut comparer = Comparer::new(&pair.order).expect("the proof is checked");
    let mut refuted = |conditions| {
        let condition = pair.refuted(&mut comparer, conditions).expect("the proof is checked")?;
        Some(related(&condition.lhs, sign, &condition.rhs))
    };
    for own in goal.system().rules() {
        if let Some(comparison) = refuted(&own.conditions) {
            let rule = related(&own.rule.lhs, Sign::Step, &own.rule.rhs);
            page.say(phrase!["The rule ", rule, " never applies, since ", comparison, "."]);
        }
    }
    refuted(goal.conditions()).into_iter().for_each(|comparison| page.say(phrase!["But ", comparison, "."]));
}

pub fn all_reducts(page: &mut Page, list: &Exhaustion, goal: &Feasibility) {
    page.title("All reducts");
    page.say(phrase![
        "No reducts fit ",
        conditions(goal.system().kind(), goal.conditions()),
        ". These are all redexes on the way, also within the conditions of rules, with what they may become:"
    ]);
    let line = |(redex, results): (&Term, &Vec<Term>)| match &results[..] {
        [] => phrase![redex, " has no step at its root"],
        _ => related(redex, Sign::Step, Phrase::joined(results, " or ")),
    };
    page.list(list.contracta.iter().map(line).collect());
}
