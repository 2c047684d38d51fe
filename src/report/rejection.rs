//! Why the checker has refused a witness, in words.

use std::fmt;

use dwindle_kernel::{Condition, Culprit, Quantity, Rejection, Shortfall};
use dwindle_syntax::notation::{Show, Written, argument_name};
use dwindle_terms::{Expression, Names, Rule, System, Var};
use itertools::Itertools;

use super::conditions::failure;
use super::document::{Layout, Sign};
use super::rules::arrow_in;

pub fn rejection_in_words(rejection: &Rejection, names: &Names) -> String {
    Objection { rejection, system: None }.show(names).to_string()
}

/// The same, where a weak rule of the `system` has its own arrow.
pub fn rejection_for(system: &System, rejection: &Rejection, names: &Names) -> String {
    Objection { rejection, system: Some(system) }.show(names).to_string()
}

pub fn rule_as_in(system: &System, rule: &Rule, names: &Names) -> String {
    let arrow = if arrow_in(system, rule) == Sign::WeakStep { "->=" } else { "->" };
    format!("{} {arrow} {}", rule.lhs.show(names), rule.rhs.show(names))
}

struct Objection<'a> {
    rejection: &'a Rejection,
    system: Option<&'a System>,
}

impl Show for Objection<'_> {
    fn write(&self, names: &Names, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rejection, system } = *self;
        let culprit = match &rejection.culprit {
            Culprit::Step => "A step".to_owned(),
            Culprit::Rule(rule) => match system {
                Some(system) => format!("The rule {}", rule_as_in(system, rule, names)),
                None => format!("The rule {}", rule.show(names)),
            },
            Culprit::Symbol(symbol) => format!("The symbol {symbol}"),
            Culprit::Term(term) => format!("The term {}", term.show(names)),
            // Only `rejected_transition` has the program, and can name it.
            Culprit::Transition(_) => "A transition".to_owned(),
        };
        let name = |var| variable_name(rejection, names, var);
        let is_plain = rejection.is_certain
            || matches!(rejection.condition, Condition::TooLarge | Condition::OtherRegime);
        let doubt = if is_plain { "" } else { ", as far as the checker can tell" };
        write!(f, "{culprit} {}{doubt}.", failure(rejection.condition))?;
        if let Some(shortfall) = &rejection.shortfall {
            write_shortfall(shortfall, &name, f)?;
        }
        if let Some(tuples) = &rejection.tuples {
            return write_assignment(tuple_values(tuples, &name).into_iter(), f);
        }
        match rejection.counterexample.as_deref() {
            Some(values) => write_assignment(values.iter().map(|(var, value)| (name(*var), value)), f),
            None if !rejection.open.is_empty() => f.write_str(
                "\nThe inequality may be true, but neither a proof of it nor a counter-assignment was found.",
            ),
            None if rejection.shortfall.is_some() => f.write_str(
                "\nNo small counter-assignment exists: the inequality may be true, \
                 but absolute positiveness cannot confirm it.",
            ),
            None => Ok(()),
        }
    }
}

pub fn variable_name(rejection: &Rejection, names: &Names, var: Var) -> String {
    match &rejection.culprit {
        // By how much a step exceeds the gap.
        Culprit::Symbol(symbol) if var == Var(symbol.arity() as u32) => "h".to_owned(),
        Culprit::Symbol(symbol) => argument_name(symbol.arity())(var),
        _ => names.of(var).into_owned(),
    }
}

pub fn tuple_values(
    tuples: &[(Var, Vec<Expression>)],
    name: &impl Fn(Var) -> String,
) -> Vec<(String, String)> {
    let value = |components: &[Expression]| {
        Layout::tuple(components.iter().map(|component| Layout::plain(component, name)).collect()).to_string()
    };
    tuples.iter().map(|(var, components)| (name(*var), value(components))).collect()
}

fn write_assignment(
    values: impl Iterator<Item = (String, impl fmt::Display)>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let equations = values.map(|(name, value)| format!("{name} = {value}")).join(", ");
    write!(f, "\nIt fails for {}.", if equations.is_empty() { "every assignment" } else { &equations })
}

fn write_shortfall(
    shortfall: &Shortfall,
    name: &impl Fn(Var) -> String,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let Shortfall { quantity, difference, least, monomial, needed } = shortfall;
    let subject = match quantity {
        Quantity::Decrease => "The left side minus the right side".to_owned(),
        Quantity::Value => "Its value minus the least element of the carrier".to_owned(),
        Quantity::Slope(argument) => format!("Its derivative in {}", name(*argument)),
        Quantity::Gain { argument, step } => {
            format!("Its gain when {} grows by {}", name(*argument), step.written(name))
        }
    };
    write!(f, "\n{subject} is {}", difference.written(name))?;
    if !least.is_zero() {
        write!(f, ", with every variable counted from {least}")?;
    }
    let found = difference.coefficient(monomial).cloned().unwrap_or_default();
    let part = match monomial.is_constant() {
        true => "constant part".to_owned(),
        false => format!("coefficient of {}", monomial.written(name)),
    };
    // Other terms can make up for a negative one, unless all are linear.
    if monomial.is_constant() || difference.degree() <= 1 {
        write!(f, ".\nThe {part} is {found}, but must be at least {needed}.")
    } else {
        write!(f, ".\nThe {part} is {found}, where absolute positiveness needs at least {needed}.")
    }
}
