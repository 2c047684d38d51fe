//! Whether one order is of the required kind. It is judged by what it is, and not by the heading that it was given.

use dwindle_engine::Method;
use dwindle_kernel::order::{
    Arguments, Carrier, Comparer, Order, PathKind, PathOrder, Polynomials, Precedence,
};
use dwindle_syntax::notation::{Written, argument_name};
use dwindle_terms::{Monomial, Number, Symbol};
use itertools::Itertools;

use super::words::Requirement;
use crate::api::options::{Domain, Shape};
use crate::api::proposal::Stage;

/// Why a witness is not of the required kind.
pub struct Misfit {
    pub sentence: String,
    pub symbol: Option<Symbol>,
}

pub type Fit = Result<(), Misfit>;

pub fn fits_if(holds: bool, otherwise: impl Into<String>) -> Fit {
    if holds { Ok(()) } else { Err(Misfit { sentence: otherwise.into(), symbol: None }) }
}

/// The `fault` follows the symbol in a sentence.
fn symbol_fits_if(holds: bool, symbol: &Symbol, fault: impl FnOnce() -> String) -> Fit {
    if holds {
        return Ok(());
    }
    Err(Misfit { sentence: format!("The symbol {symbol} {}.", fault()), symbol: Some(symbol.clone()) })
}

impl Requirement {
    pub(super) fn check_order(&self, order: &Order) -> Fit {
        let (kinds, in_words) = kinds_of(order);
        let is_allowed = self.orders.is_empty() || kinds.iter().any(|kind| self.orders.contains(kind));
        fits_if(is_allowed, format!("The order is {in_words}."))?;
        match order {
            Order::Polynomial(polynomials) => self.check_polynomials(polynomials),
            Order::Matrix(matrices) => self.check_dimension(matrices.dimension),
            Order::Arctic(matrices) => self.check_dimension(matrices.dimension),
            Order::Path(path) if !self.orders.is_empty() => self.check_path_order(path),
            _ => Ok(()),
        }
    }

    fn check_dimension(&self, dimension: usize) -> Fit {
        let is_small = self.dimension.is_none_or(|largest| dimension <= largest.into());
        fits_if(is_small, format!("The matrices have the dimension {dimension}."))
    }

    fn check_polynomials(&self, order: &Polynomials) -> Fit {
        // Termination over the naturals does not imply that over the rationals, nor the other way round.
        let is_discrete = matches!(order.carrier, Carrier::Naturals { .. });
        match self.domain {
            Some(Domain::Naturals | Domain::Integers) => {
                fits_if(is_discrete, "The carrier is the rationals or the reals.")?
            }
            Some(Domain::Rationals | Domain::Reals) => fits_if(!is_discrete, "The carrier is the naturals.")?,
            None => {}
        }
        for (symbol, function) in &order.functions.0 {
            for (monomial, coefficient) in function.iter().flat_map(|branch| branch.terms()) {
                let is_in_domain = self.domain.is_none_or(|domain| is_in(domain, coefficient));
                symbol_fits_if(is_in_domain, symbol, || format!("has the coefficient {coefficient}"))?;
                let has_shape = self.shape.is_none_or(|shape| allows(shape, symbol, monomial, coefficient));
                symbol_fits_if(has_shape, symbol, || {
                    let name = argument_name(symbol.arity());
                    format!("has the monomial {} with the coefficient {coefficient}", monomial.written(&name))
                })?;
            }
        }
        Ok(())
    }

    /// A filter or a factor makes another order of LPO, RPO and KBO.
    fn check_path_order(&self, order: &PathOrder) -> Fit {
        if matches!(order.kind, PathKind::Weighted(_)) {
            return Ok(());
        }
        for (symbol, entry) in &order.entries {
            let is_collapsed = matches!(entry.arguments, Arguments::Collapse(_));
            let keeps_all = !is_collapsed && entry.arguments.kept().len() == symbol.arity();
            symbol_fits_if(keeps_all, symbol, || "has an argument filter".to_owned())?;
        }
        if let PathKind::KnuthBendix(weights) = &order.kind {
            for (symbol, function) in &weights.functions.0 {
                let mut terms = function.iter().flat_map(|branch| branch.terms());
                let is_sum = function.len() == 1
                    && terms
                        .all(|(monomial, factor)| allows(Shape::StronglyLinear, symbol, monomial, factor));
                symbol_fits_if(is_sum, symbol, || {
                    "does not just add up the weights of its arguments".to_owned()
                })?;
            }
        }
        if self.is_textbook { self.check_statuses(order) } else { Ok(()) }
    }

    fn check_statuses(&self, order: &PathOrder) -> Fit {
        let is_lexicographic = matches!(order.kind, PathKind::KnuthBendix(_))
            || (self.orders.contains(&Method::Lpo) && !has_multisets(order));
        for (symbol, entry) in order.entries.iter().filter(|(symbol, _)| symbol.arity() > 1) {
            if is_lexicographic {
                let is_usual = entry.arguments == Arguments::Lexicographic((0..symbol.arity()).collect());
                symbol_fits_if(is_usual, symbol, || {
                    "does not compare its arguments from left to right".to_owned()
                })?;
            } else {
                let is_multiset = matches!(entry.arguments, Arguments::Multiset(_));
                symbol_fits_if(is_multiset, symbol, || {
                    "does not compare its arguments as a multiset".to_owned()
                })?;
            }
        }
        let typed = order.restriction.stated.as_ref();
        match typed.and_then(|precedence| precedence.equivalent.first()) {
            Some((one, other)) => symbol_fits_if(false, one, || format!("is on one level with {other}")),
            None => Ok(()),
        }
    }

    /// A stored order does not say whether it needs its least constant, or that symbols on one level are equivalent.
    /// So a `stage` that has been checked is compared again without these.
    pub(super) fn check_unrefined(&self, stage: &Stage) -> Fit {
        let Order::Path(order) = stage.order else { return Ok(()) };
        if !self.is_textbook || matches!(order.kind, PathKind::Weighted(_)) {
            return Ok(());
        }
        let precedence = order.restriction.stated.clone().unwrap_or_else(|| strict_precedence(order));
        let holds = order.clone().with_precedence(precedence, &[]).map(Order::Path).is_some_and(|plain| {
            Comparer::new(&plain)
                .is_ok_and(|mut plain| plain.orient(stage.system.rules(), &stage.removed).is_ok())
        });
        fits_if(holds, "The order needs a constant below all variables, or equivalent symbols.")
    }
}

/// The words that allow the `order`, and what it is.
fn kinds_of(order: &Order) -> (&'static [Method], &'static str) {
    use Method::*;
    match order {
        Order::Polynomial(order) if order.cut_at_zero => (&[], "an interpretation that is cut off at zero"),
        Order::Polynomial(order) if order.functions.has_max() => (&[], "an interpretation with max"),
        Order::Polynomial(_) => (&[Poly], "a polynomial interpretation"),
        Order::Matrix(_) => (&[Matrix], "a matrix interpretation"),
        Order::Arctic(_) => (&[Arctic], "an arctic interpretation"),
        Order::Tiles(_) => (&[Tiles], "a count of tiles"),
        Order::Elementary(_) => (&[Elementary], "an interpretation with exponentials"),
        Order::Ordinal(_) => (&[Ordinal], "an interpretation in the ordinals"),
        Order::Tagged(_) => (&[], "an algebra on pairs"),
        Order::Path(order) => match order.kind {
            PathKind::Recursive if has_multisets(order) => (&[Rpo], "an RPO with multisets"),
            PathKind::Recursive => (&[Lpo, Rpo], "an LPO"),
            PathKind::KnuthBendix(_) if has_multisets(order) => (&[], "a KBO with multisets"),
            PathKind::KnuthBendix(_) => (&[Kbo], "a KBO"),
            PathKind::Weighted(_) => (&[Wpo], "a weighted path order"),
        },
    }
}

/// For fewer than two arguments, the status makes no difference.
fn has_multisets(order: &PathOrder) -> bool {
    order
        .entries
        .values()
        .any(|entry| matches!(&entry.arguments, Arguments::Multiset(kept) if kept.len() > 1))
}

/// Each symbol is above those of the next lower level.
fn strict_precedence(order: &PathOrder) -> Precedence {
    let by_level = order.entries.keys().cloned().into_group_map_by(|symbol| order.entries[symbol].precedence);
    let levels = by_level.into_iter().sorted_by_key(|(level, _)| *level).map(|(_, symbols)| symbols);
    let above =
        levels.tuple_windows().flat_map(|(lower, higher)| higher.into_iter().cartesian_product(lower));
    Precedence { above: above.collect(), equivalent: Vec::new() }
}

fn is_in(domain: Domain, coefficient: &Number) -> bool {
    match domain {
        Domain::Naturals => coefficient.is_integer() && !coefficient.is_negative(),
        Domain::Integers => coefficient.is_integer(),
        Domain::Rationals => coefficient.is_rational(),
        Domain::Reals => true,
    }
}

fn allows(shape: Shape, symbol: &Symbol, monomial: &Monomial, coefficient: &Number) -> bool {
    let is_simple = monomial.vars().iter().all_unique();
    match shape {
        Shape::StronglyLinear => {
            monomial.is_constant() || (monomial.degree() == 1 && *coefficient == 1.into())
        }
        Shape::Linear => monomial.degree() <= 1,
        Shape::Simple => is_simple,
        Shape::SimpleMixed => is_simple || (symbol.arity() == 1 && monomial.degree() == 2),
        Shape::Degree(degree) => monomial.degree() <= degree.into(),
    }
}
