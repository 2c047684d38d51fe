//! Matrix interpretations.
//!
//! Over the naturals from Endrullis, Waldmann and Zantema, "Matrix interpretations for proving termination
//! of term rewriting" (2008); arctic from Koprowski and Waldmann, "Arctic termination ... below zero" (2008).

use dwindle_terms::{
    Arctic, Arctics, Evaluator, Function, Interpreter, Matrices, Matrix, Monomial, Number, Numbers,
    Polynomial, Regime, Rule, Semiring, Symbol, Term,
};

use super::comparison::{Property, Relation, TermOrder};
use super::functions::{Functions, VALUE_LIMITS};
use crate::{Checked, Condition, Culprit, Rejection, confirm, require};

/// Linear functions on vectors. A strict decrease is measured in the first `strict_dimension` entries.
#[derive(Clone, Debug)]
pub struct Linear<C> {
    pub dimension: usize,
    pub strict_dimension: usize,
    pub functions: Functions<Matrix<C>>,
}

impl<C> Linear<C> {
    /// Identity matrices are built for variables, however little the witness itself contains.
    pub const MAX_DIMENSION: usize = 256;
}

type LinearFunction<S> = Polynomial<Matrix<<S as Semiring>::Element>>;

/// Where natural and arctic matrices differ. `strict` is the order's strict dimension.
pub trait Entries: Semiring<Element: Ord> + Default {
    /// Whether one side is above the other for all values only if each of its entries is.
    const IS_COMPARED_EXACTLY: bool;
    /// Whether a function of two arguments can be strictly monotone.
    const HAS_MONOTONE_SUM: bool;

    fn stays_in_carrier(function: &LinearFunction<Self>) -> bool;
    fn grows_with(function: &LinearFunction<Self>, index: usize, strict: usize) -> bool;
    /// Given that no entry of `left` is below that of `right`.
    fn is_greater(left: &LinearFunction<Self>, right: &LinearFunction<Self>, strict: usize) -> bool;
}

impl Entries for Numbers {
    const IS_COMPARED_EXACTLY: bool = true;
    const HAS_MONOTONE_SUM: bool = true;

    fn stays_in_carrier(function: &LinearFunction<Self>) -> bool {
        entries(function).all(|entry| entry.is_integer() && !entry.is_negative())
    }

    /// Each strict entry of the argument reaches some strict entry of the result.
    fn grows_with(function: &LinearFunction<Self>, index: usize, strict: usize) -> bool {
        function.coefficient(&Monomial::argument(index)).is_some_and(|matrix| {
            (0..strict).all(|column| matrix.0[..strict].iter().any(|row| row[column].is_positive()))
        })
    }

    fn is_greater(left: &LinearFunction<Self>, right: &LinearFunction<Self>, strict: usize) -> bool {
        let entry = |side: &LinearFunction<Self>, i: usize| {
            side.constant_part().map_or_else(Number::default, |vector| vector.0[i][0].clone())
        };
        (0..strict).any(|i| entry(left, i) > entry(right, i))
    }
}

impl Entries for Arctics {
    /// No value is minus infinity, so a variable's summand can cover a constant.
    const IS_COMPARED_EXACTLY: bool = false;
    const HAS_MONOTONE_SUM: bool = false;

    /// The first entry of a value must be a natural number.
    fn stays_in_carrier(function: &LinearFunction<Self>) -> bool {
        entries(function).all(|entry| entry.0.as_ref().is_none_or(Number::is_integer))
            && function.terms().iter().any(|(_, matrix)| matrix.0[0][0] >= Arctic(Some(0.into())))
    }

    /// A maximum is not strictly monotone, so there must be only one summand.
    fn grows_with(function: &LinearFunction<Self>, index: usize, _: usize) -> bool {
        matches!(function.terms(), [(only, _)] if *only == Monomial::argument(index))
    }

    fn is_greater(left: &LinearFunction<Self>, right: &LinearFunction<Self>, _: usize) -> bool {
        entrywise::<Self>(left, right, |a, b| a > b || b.0.is_none())
    }
}

fn entries<C: Clone>(function: &Polynomial<Matrix<C>>) -> impl Iterator<Item = &C> {
    function.terms().iter().flat_map(|(_, matrix)| matrix.entries())
}

fn entrywise<S: Entries>(
    left: &LinearFunction<S>,
    right: &LinearFunction<S>,
    holds: impl Fn(&S::Element, &S::Element) -> bool,
) -> bool {
    let zero = S::default().zero();
    left.zip(right).all(|(_, high, low)| match (high, low) {
        (Some(high), Some(low)) => high.entries().zip(low.entries()).all(|(a, b)| holds(a, b)),
        (None, Some(low)) => low.entries().all(|b| holds(&zero, b)),
        (_, None) => true,
    })
}

pub struct LinearOrder<'a, S: Entries> {
    algebra: Algebra<'a, S>,
    evaluator: Evaluator<Matrix<S::Element>>,
}

struct Algebra<'a, S: Entries> {
    order: &'a Linear<S::Element>,
    ring: Matrices<S>,
}

impl<S: Entries> Interpreter for Algebra<'_, S> {
    type Ring = Matrices<S>;

    const LIMITS: (usize, usize) = VALUE_LIMITS;

    fn function(&mut self, symbol: &Symbol) -> (&mut Matrices<S>, &Function<Matrix<S::Element>>) {
        (&mut self.ring, &self.order.functions.0[symbol])
    }

    fn ring(&mut self) -> &mut Matrices<S> {
        &mut self.ring
    }
}

impl<'a, S: Entries> LinearOrder<'a, S> {
    pub fn new(order: &'a Linear<S::Element>) -> Checked<Self> {
        let dimension = order.dimension;
        require((1..=dimension).contains(&order.strict_dimension), Condition::BadCarrier, Culprit::Step)?;
        require(dimension <= Linear::<S::Element>::MAX_DIMENSION, Condition::TooLarge, Culprit::Step)?;
        order.functions.check_arities()?;
        for (symbol, function) in &order.functions.0 {
            let fits = |(monomial, matrix): &(Monomial, Matrix<_>)| {
                monomial.degree() <= 1
                    && matrix.has_shape(dimension, if monomial.is_constant() { 1 } else { dimension })
            };
            require(function.len() == 1, Condition::Malformed, symbol)?;
            require(function[0].terms().iter().all(fits), Condition::Malformed, symbol)?;
            require(S::stays_in_carrier(&function[0]), Condition::LeavesCarrier, symbol)?;
        }
        let ring = Matrices { entries: S::default(), dimension };
        Ok(Self { algebra: Algebra { order, ring }, evaluator: Evaluator::default() })
    }

    fn check_monotone(&self, regime: &Regime) -> Checked {
        let order = self.algebra.order;
        order.functions.0.iter().try_for_each(|(symbol, function)| {
            let mut entered = (0..symbol.arity()).filter(|index| regime.enters(symbol, *index));
            let monotone = entered.all(|index| S::grows_with(&function[0], index, order.strict_dimension));
            require(monotone, Condition::NotMonotone, symbol)
        })
    }

    fn relation(&self, left: &LinearFunction<S>, right: &LinearFunction<S>) -> Relation {
        let is_strict = S::is_greater(left, right, self.algebra.order.strict_dimension);
        Relation::of(entrywise::<S>(left, right, |a, b| a >= b), is_strict)
    }
}

impl<S: Entries> TermOrder for LinearOrder<'_, S> {
    fn covers(&self, symbol: &Symbol) -> bool {
        self.algebra.order.functions.0.contains_key(symbol)
    }

    fn compare(&mut self, left: &Term, right: &Term) -> Checked<Relation> {
        let mut value = |term| {
            self.evaluator
                .value(&mut self.algebra, term)
                // Untested: a linear value is too large only if the term has a million variables.
                .map_err(|_| Rejection::new(Condition::TooLarge, term))
        };
        let left = value(left)?;
        let right = value(right)?;
        Ok(self.relation(&left[0], &right[0]))
    }

    fn reject(&mut self, rule: &Rule, wanted: Relation) -> Rejection {
        let rejection = Rejection::new(wanted.failure(), rule);
        if S::IS_COMPARED_EXACTLY {
            return rejection;
        }
        let [Ok(left), Ok(right)] = rule.sides().map(|side| self.evaluator.value(&mut self.algebra, side))
        else {
            return rejection.undecided();
        };
        // Large values outweigh every constant.
        let ring = &mut self.algebra.ring;
        let [left, right] = [left, right].map(|side| Polynomial::sum(ring, side[0].variable_part().to_vec()));
        let factors_suffice = self.relation(&left, &right) >= wanted;
        rejection.certain_if(left.terms().is_empty() || !factors_suffice)
    }

    fn check_offers(&self, property: Property) -> Checked {
        match property {
            Property::Monotone(regime) => self.check_monotone(regime),
            // c(x, y) = x + y, which in the arctic semiring is their maximum.
            Property::Choice => Ok(()),
            Property::Simple => confirm(false, Condition::BelowArgument, Culprit::Step),
            Property::MonotoneChoice => confirm(S::HAS_MONOTONE_SUM, Condition::NotMonotone, Culprit::Step),
        }
    }
}
