//! The orders in a proof, as data.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use dwindle_engine::Method;
use dwindle_kernel::order::{self as kernel, Arguments, Functions, PathKind};
use dwindle_syntax::notation::{Notation, argument_name, written};
use dwindle_terms::{self as inner, Names, Symbol, Var};
use itertools::Itertools;

use super::term::Term;

/// An order on terms, from [`Step::order`](crate::Step::order). It is displayed as the lines that define it in
/// a text proof.
#[derive(Clone, Debug)]
pub struct Order {
    order: kernel::Order,
    names: Arc<Names>,
}

impl Order {
    pub(super) fn of(order: &kernel::Order, names: &Arc<Names>) -> Self {
        Self { order: order.clone(), names: names.clone() }
    }

    /// The method that this kind of order belongs to. Weights count as polynomials, and an algebra on pairs as
    /// labelling, since its tags are a model.
    pub fn method(&self) -> Method {
        match &self.order {
            kernel::Order::Polynomial(order) if order.cut_at_zero => Method::PolyNegative,
            kernel::Order::Polynomial(order) if order.functions.has_max() => Method::PolyMax,
            kernel::Order::Polynomial(_) => Method::Poly,
            kernel::Order::Matrix(_) => Method::Matrix,
            kernel::Order::Arctic(_) => Method::Arctic,
            kernel::Order::Tiles(_) => Method::Tiles,
            kernel::Order::Elementary(_) => Method::Elementary,
            kernel::Order::Ordinal(_) => Method::Ordinal,
            kernel::Order::Tagged(_) => Method::Labelling,
            kernel::Order::Path(order) => match order.kind {
                PathKind::KnuthBendix(_) => Method::Kbo,
                PathKind::Weighted(_) => Method::Wpo,
                PathKind::Recursive if order.entries.values().any(is_multiset) => Method::Rpo,
                PathKind::Recursive => Method::Lpo,
            },
        }
    }

    /// Each interpreted symbol over its parameters, with its value as text: `s(x)` and `x + 1`.
    pub fn interpretations(&self) -> Vec<(Term, String)> {
        match &self.order {
            kernel::Order::Polynomial(order) => self.listed(&order.functions),
            kernel::Order::Matrix(order) => self.listed(&order.functions),
            kernel::Order::Arctic(order) => self.listed(&order.functions),
            kernel::Order::Tiles(_) => Vec::new(),
            kernel::Order::Elementary(order) => self.with_heads(dwindle_report::elementary_functions(order)),
            kernel::Order::Ordinal(order) => self.with_heads(dwindle_report::ordinal_functions(order)),
            kernel::Order::Tagged(order) => self.with_heads(dwindle_report::tagged_functions(order)),
            kernel::Order::Path(order) => {
                order.kind.algebra().map(|algebra| self.listed(&algebra.functions)).unwrap_or_default()
            }
        }
    }

    /// For a path order: the names of its symbols in groups of equal precedence, from the greatest down.
    pub fn precedence(&self) -> Vec<Vec<String>> {
        let kernel::Order::Path(order) = &self.order else { return Vec::new() };
        let compared =
            order.entries.iter().filter(|(_, entry)| !matches!(entry.arguments, Arguments::Collapse(_)));
        let descending = compared.sorted_by_key(|(_, entry)| Reverse(entry.precedence));
        let mut levels = Vec::new();
        for (_, level) in &descending.chunk_by(|(_, entry)| entry.precedence) {
            levels.push(level.map(|(symbol, _)| symbol.to_string()).collect());
        }
        levels
    }

    fn listed<C: Notation>(&self, functions: &Functions<C>) -> Vec<(Term, String)> {
        let functions = functions.0.iter();
        self.with_heads(
            functions.map(|(symbol, function)| (symbol, written(function, &argument_name(symbol.arity())))),
        )
    }

    fn with_heads<'a>(
        &self,
        values: impl Iterator<Item = (&'a Symbol, impl ToString)>,
    ) -> Vec<(Term, String)> {
        let mut interpretations = Vec::new();
        for (symbol, value) in values {
            let parameter = argument_name(symbol.arity());
            let mut names = Names::default();
            for index in 0..symbol.arity() {
                names.intern(&parameter(Var(index as u32)));
            }
            if let Some(fixity) = self.names.fixity(symbol) {
                names.set_fixity(symbol.clone(), fixity.visible());
            }
            interpretations.push((Term::of(&inner::Term::generic(symbol), &names), value.to_string()));
        }
        interpretations
    }
}

fn is_multiset(entry: &kernel::PathEntry) -> bool {
    matches!(entry.arguments, Arguments::Multiset(_))
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text =
            dwindle_report::order_definition(&self.order, &self.names).print(dwindle_report::Style::Plain);
        write!(f, "{}", text.lines().map(str::trim_start).format("\n"))
    }
}
