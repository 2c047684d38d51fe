//! Orders, and the rules under them.

use std::cmp::Reverse;

use dwindle_kernel::order::{
    Arguments, Carrier, Comparer, Functions, Order, PathKind, PathOrder, Polynomials, Precedence,
    Restriction, Tiles,
};
use dwindle_syntax::notation::argument_name;
use dwindle_terms::{Names, Rule, Set, Symbol};
use itertools::Itertools;

use super::demands::Demands;
use super::side_values::SideValues;
use super::{algebras, tagged};
use crate::document::{Document, Formula, Phrase, Sign, Typeset, code, phrase, related};
use crate::page::Page;
use crate::rules::parameter;

pub fn name(order: &Order) -> &'static str {
    match order {
        Order::Polynomial(_) => "polynomial interpretation",
        Order::Matrix(_) => "matrix interpretation",
        Order::Arctic(_) => "arctic matrix interpretation",
        Order::Elementary(_) => "elementary interpretation",
        Order::Ordinal(_) => "ordinal interpretation",
        Order::Tagged(_) => "algebra on pairs",
        Order::Tiles(_) => "table of weights",
        Order::Path(order) => match order.kind {
            PathKind::KnuthBendix(_) => "Knuth-Bendix order",
            PathKind::Weighted(_) => "weighted path order",
            PathKind::Recursive if has_multisets(order) => "recursive path order",
            PathKind::Recursive => "lexicographic path order",
        },
    }
}

fn has_multisets(order: &PathOrder) -> bool {
    order.entries.values().any(|entry| matches!(entry.arguments, Arguments::Multiset(_)))
}

/// A sentence that the order's name completes, and then its definition.
pub fn introduce(page: &mut Page, opening: &str, order: &Order) {
    page.say(format!("{opening} this {}{}:", name(order), remark(order)));
    definition(page, order);
}

/// What a reader needs to know beyond the order's name, as a clause to follow it.
fn remark(order: &Order) -> &'static str {
    match order {
        Order::Polynomial(order) if order.cut_at_zero => ", with each value cut off at zero",
        Order::Matrix(_) => ", where the first entry of a value measures the decrease",
        Order::Arctic(_) => ", where + is the maximum and multiplication is addition",
        Order::Tiles(_) => ", where a string weighs as much as its factors in any one context",
        Order::Tagged(_) => ", where (a, x) is above (b, y) if a = b and x > y",
        Order::Ordinal(order) if order.counters > 0 => {
            ", where a value x has an ordinal x_1 and then naturals, compared from left to right"
        }
        Order::Polynomial(_) | Order::Path(_) | Order::Elementary(_) | Order::Ordinal(_) => "",
    }
}

pub fn definition(page: &mut Page, order: &Order) {
    match order {
        Order::Polynomial(order) => polynomials(page, order),
        Order::Matrix(order) => functions(page, &order.functions),
        Order::Arctic(order) => functions(page, &order.functions),
        Order::Elementary(order) => algebras::elementary(page, order),
        Order::Ordinal(order) => algebras::ordinals(page, order),
        Order::Tagged(order) => tagged::definition(page, order),
        Order::Tiles(table) => tiles(page, table),
        Order::Path(order) => path_order(page, order),
    }
}

/// An order by itself, outside a proof.
pub fn order_definition(order: &Order, names: &Names) -> Document {
    let mut page = Page::new(names);
    definition(&mut page, order);
    page.finish("Order")
}

fn functions<C: Typeset>(page: &mut Page, functions: &Functions<C>) {
    for (symbol, function) in functions.0.iter().sorted_by_key(|(symbol, _)| symbol.arity()) {
        let formula = Formula::new(function, &argument_name(symbol.arity()));
        page.item(related(page.head(symbol), Sign::Equals, formula));
    }
}

pub fn polynomials(page: &mut Page, order: &Polynomials) {
    match &order.carrier {
        Carrier::Naturals { from } if from.is_zero() => {}
        Carrier::Naturals { from } => page.item(related("carrier: n", Sign::AtLeast, from.to_string())),
        Carrier::Rationals { delta } => {
            page.item(if order.is_rational() { "carrier: rationals" } else { "carrier: reals" });
            page.item(format!("delta: {delta}"));
        }
    }
    functions(page, &order.functions);
}

fn tiles(page: &mut Page, tiles: &Tiles) {
    for (letters, weight) in tiles.words(tiles.width + 1).zip(&tiles.weights) {
        if !weight.is_zero() {
            let factor = letters.into_iter().map(|letter| &tiles.alphabet[letter]).join(" ");
            page.item(related(code(factor), Sign::Equals, weight.to_string()));
        }
    }
    page.item("all other factors = 0");
}

fn path_order(page: &mut Page, order: &PathOrder) {
    let chains = match &order.restriction.stated {
        Some(stated) => stated_chains(stated),
        None => vec![precedence(order)],
    };
    for chain in chains {
        page.item(phrase!["precedence: ", chain]);
    }
    for constant in order.least_symbols() {
        page.item(below_variables(constant));
    }
    for (symbol, entry) in &order.entries {
        if let Some(status) = status(symbol, &entry.arguments) {
            page.item(phrase![page.head(symbol), " ", status]);
        }
    }
    match &order.kind {
        PathKind::Recursive => {}
        PathKind::Weighted(algebra) => polynomials(page, algebra),
        PathKind::KnuthBendix(weights) => {
            page.item(format!("weights, where a variable weighs {}:", weights.carrier.least()));
            functions(page, &weights.functions);
        }
    }
}

fn precedence(order: &PathOrder) -> Phrase {
    let compared =
        order.entries.iter().filter(|(_, entry)| !matches!(entry.arguments, Arguments::Collapse(_)));
    let descending = compared.sorted_by_key(|(_, entry)| Reverse(entry.precedence));
    let mut levels = Vec::new();
    for (_, level) in &descending.chunk_by(|(_, entry)| entry.precedence) {
        let symbols = level.map(|(symbol, _)| symbol);
        levels.push(Phrase::joined(symbols, Sign::Equivalent.spaced()));
    }
    Phrase::joined(levels, Sign::Greater.spaced())
}

/// Comparisons that follow each other are joined. Without any, there is one empty chain.
fn stated_chains(stated: &Precedence) -> Vec<Phrase> {
    let above = stated.above.iter().map(|pair| (pair, Sign::Greater));
    let equivalent = stated.equivalent.iter().map(|pair| (pair, Sign::Equivalent));
    let mut chains: Vec<Phrase> = Vec::new();
    let mut end = None;
    for ((left, right), sign) in above.chain(equivalent) {
        match chains.last_mut().filter(|_| end == Some(left)) {
            Some(chain) => chain.push(phrase![sign.spaced(), right]),
            None => chains.push(related(left, sign, right)),
        }
        end = Some(right);
    }
    if chains.is_empty() { vec![Phrase::default()] } else { chains }
}

pub fn below_variables(constant: &Symbol) -> Phrase {
    phrase![constant, " is below all variables"]
}

/// The order without its least constant, if it meets the `demands` all the same.
pub fn without_idle_refinement(order: &Order, demands: &Demands) -> Option<Order> {
    let Order::Path(path) = order else { return None };
    let restriction = Restriction { has_no_least: true, ..path.restriction.clone() };
    let plainer = Order::Path(PathOrder { restriction, ..path.clone() });
    Comparer::new(&plainer).ok()?.orient(demands.oriented.iter().copied(), demands.removed).ok()?;
    Some(plainer)
}

/// How the symbol's arguments are compared, unless all are, from left to right.
pub fn status(symbol: &Symbol, arguments: &Arguments) -> Option<Phrase> {
    let kept = arguments.kept().iter().map(|index| parameter(symbol, *index)).join(", ");
    Some(match arguments {
        _ if symbol.arity() == 0 => return None,
        Arguments::Lexicographic(indices) if indices.iter().copied().eq(0..symbol.arity()) => return None,
        Arguments::Collapse(_) => phrase!["is replaced by ", code(kept)],
        _ if kept.is_empty() => "compares no argument".into(),
        Arguments::Lexicographic(_) => phrase!["compares [", code(kept), "] from left to right"],
        Arguments::Multiset(_) => phrase!["compares {", code(kept), "} as a multiset"],
    })
}

/// Each rule with the way it decreases; under interpretations in numbers, with the values of both sides.
pub fn comparisons(page: &mut Page, order: &Order, demands: &Demands) {
    let strict: Set<&Rule> = demands.removed.iter().collect();
    let mut values = SideValues::under(order);
    for rule in &demands.oriented {
        let sign = if strict.contains(rule) { Sign::Decreases } else { Sign::AtLeast };
        match values.inequality(page, rule, sign) {
            Some(inequality) => {
                page.item(page.rule(rule));
                page.detail(inequality);
            }
            None => page.item(page.sides(rule, sign)),
        }
    }
}
