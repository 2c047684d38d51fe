//! Elementary and ordinal interpretations, and the values of rules under them.

use dwindle_kernel::order::{Counter, Elementary, LeastOrdinal, OrdinalFunction, Ordinals};
use dwindle_syntax::notation::argument_name;
use dwindle_terms::{Expression, Rule, Symbol, Term, Var};
use itertools::Itertools;

use super::alphabetical::Alphabetical;
use crate::document::{Layout, Phrase, Piece, Sign, related};
use crate::page::Page;

pub fn elementary(page: &mut Page, order: &Elementary) {
    if order.least > 0 {
        page.item(related("carrier: n", Sign::AtLeast, order.least.to_string()));
    }
    definitions(page, elementary_functions(order));
}

pub fn ordinals(page: &mut Page, order: &Ordinals) {
    match order.least {
        LeastOrdinal::Zero => page.item("carrier: ordinals"),
        LeastOrdinal::One => page.item(related("carrier: ordinals", Sign::AtLeast, "1")),
    }
    definitions(page, ordinal_functions(order));
}

fn definitions<'a>(page: &mut Page, functions: impl Iterator<Item = (&'a Symbol, Layout)>) {
    for (symbol, layout) in functions.sorted_by_key(|(symbol, _)| symbol.arity()) {
        page.item(related(page.head(symbol), Sign::Equals, layout));
    }
}

pub fn elementary_functions(order: &Elementary) -> impl Iterator<Item = (&Symbol, Layout)> {
    let functions = order.functions.iter();
    functions.map(|(symbol, function)| (symbol, Layout::plain(function, &argument_name(symbol.arity()))))
}

pub fn ordinal_functions(order: &Ordinals) -> impl Iterator<Item = (&Symbol, Layout)> {
    let functions = order.functions.iter();
    functions.map(|(symbol, function)| (symbol, tuple(function, &argument_name(symbol.arity()))))
}

/// The values of the rule's sides, unless they are too large.
pub fn elementary_inequality(page: &Page, order: &Elementary, rule: &Rule, sign: Sign) -> Option<Phrase> {
    let sorted = Alphabetical::new(page, rule);
    let side = |term| elementary_layout(order, term, &|var| sorted.name(var));
    Some(related(side(&sorted.rule.lhs)?, sign, side(&sorted.rule.rhs)?))
}

/// The values of the rule's sides, unless they are too large.
pub fn ordinal_inequality(page: &Page, order: &Ordinals, rule: &Rule, sign: Sign) -> Option<Phrase> {
    let sorted = Alphabetical::new(page, rule);
    let side = |term| ordinal_layout(order, term, &|var| sorted.name(var));
    Some(related(side(&sorted.rule.lhs)?, sign, side(&sorted.rule.rhs)?))
}

/// The value of one term, unless it is too large.
pub fn elementary_layout(order: &Elementary, term: &Term, name: &impl Fn(Var) -> String) -> Option<Layout> {
    Some(Layout::plain(&elementary_value(order, term)?, name))
}

/// The value of one term, unless it is too large.
pub fn ordinal_layout(order: &Ordinals, term: &Term, name: &impl Fn(Var) -> String) -> Option<Layout> {
    Some(tuple(&ordinal_value(order, term)?, name))
}

/// The components of a variable are numbered from 1.
fn tuple(function: &OrdinalFunction, name: &impl Fn(Var) -> String) -> Layout {
    if function.counters.is_empty() {
        return Layout::plain(&function.ordinal, name);
    }
    let ordinal = |var| Piece::Name { name: name(var), component: Some(1) };
    let counter = |var| {
        let Counter { owner, place } = Counter::of(var);
        Piece::Name { name: name(owner), component: Some(place + 2) }
    };
    let mut components = vec![Layout::new(&function.ordinal, &ordinal)];
    components.extend(function.counters.iter().map(|expression| Layout::new(expression, &counter)));
    Layout::tuple(components)
}

fn applied(function: &Expression, image: &impl Fn(Var) -> Expression) -> Option<Expression> {
    Some(function.substituted(image)).filter(|value| !value.is_too_large())
}

fn elementary_value(order: &Elementary, term: &Term) -> Option<Expression> {
    match term {
        Term::Var(var) => Some(Expression::Var(*var)),
        Term::App(app) => {
            let args: Vec<_> =
                app.args.iter().map(|arg| elementary_value(order, arg)).collect::<Option<_>>()?;
            applied(order.functions.get(&app.symbol)?, &|var| args[var.0 as usize].clone())
        }
    }
}

fn ordinal_value(order: &Ordinals, term: &Term) -> Option<OrdinalFunction> {
    match term {
        Term::Var(var) => {
            let counters =
                (0..order.counters).map(|place| Expression::Var(Counter { owner: *var, place }.var()));
            Some(OrdinalFunction { ordinal: Expression::Var(*var), counters: counters.collect() })
        }
        Term::App(app) => {
            let args: Vec<_> = app.args.iter().map(|arg| ordinal_value(order, arg)).collect::<Option<_>>()?;
            let function = order.functions.get(&app.symbol)?;
            let image = |var| {
                let Counter { owner, place } = Counter::of(var);
                args[owner.0 as usize].counters[place].clone()
            };
            let counters = function.counters.iter().map(|counter| applied(counter, &image));
            Some(OrdinalFunction {
                ordinal: applied(&function.ordinal, &|var| args[var.0 as usize].ordinal.clone())?,
                counters: counters.collect::<Option<_>>()?,
            })
        }
    }
}
