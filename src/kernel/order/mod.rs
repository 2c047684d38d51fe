//! Orders on terms. An order is validated once, with the properties that a rule needs, and then compares terms.

mod comparison;
mod elementary;
mod functions;
mod matrix;
mod ordinal;
mod path;
mod polynomial;
mod precedence;
mod tagged;
mod tiles;

pub use comparison::{Property, Relation};
pub use elementary::{Elementary, Natural};
pub use functions::Functions;
pub use matrix::Linear;
pub use ordinal::{Counter, LeastOrdinal, Ordinal, OrdinalArithmetic, OrdinalFunction, Ordinals};
pub use path::{Arguments, PathEntry, PathKind, PathOrder, Restriction};
pub use polynomial::{
    Carrier, Criteria, PolynomialOrder, Polynomials, ReductionOrder, Side, Values, counterexample, exceeds,
};
pub use precedence::Precedence;
pub use tagged::{Tagged, TaggedValue, Tagging};
pub use tiles::{Scanner, Tiles};

use dwindle_terms::{Arctic, Arctics, Number, Numbers, Rule, Set, Symbol};
use elementary::ElementaryOrder;
use ordinal::OrdinalOrder;

use super::rejection::{Checked, Condition, require, worst};
use comparison::TermOrder;
use matrix::LinearOrder;
use path::PathComparer;
use tagged::TaggedOrder;
use tiles::TileOrder;

#[derive(Clone, Debug)]
pub enum Order {
    Polynomial(Polynomials),
    Matrix(Linear<Number>),
    Arctic(Linear<Arctic>),
    Path(PathOrder),
    Tiles(Tiles),
    Elementary(Elementary),
    Ordinal(Ordinals),
    Tagged(Tagged),
}

impl Order {
    /// Whether the argument can matter to a comparison: the order's argument filter.
    pub fn regards(&self, symbol: &Symbol, index: usize) -> bool {
        match self {
            Order::Polynomial(order) => order.functions.regards(symbol, index),
            Order::Matrix(order) => order.functions.regards(symbol, index),
            Order::Arctic(order) => order.functions.regards(symbol, index),
            Order::Elementary(order) => order.regards(symbol, index),
            Order::Ordinal(order) => order.regards(symbol, index),
            Order::Tiles(_) | Order::Tagged(_) => true,
            Order::Path(order) => {
                order.entries.get(symbol).is_none_or(|entry| entry.arguments.kept().contains(&index))
                    || order.kind.algebra().is_some_and(|algebra| algebra.functions.regards(symbol, index))
            }
        }
    }

    /// Forgets all other symbols, where the order allows it.
    pub fn restrict(&mut self, symbols: &Set<Symbol>) {
        match self {
            Order::Polynomial(order) => order.functions.restrict(symbols),
            Order::Matrix(order) => order.functions.restrict(symbols),
            Order::Arctic(order) => order.functions.restrict(symbols),
            Order::Elementary(order) => order.functions.retain(|symbol, _| symbols.contains(symbol)),
            Order::Ordinal(order) => order.functions.retain(|symbol, _| symbols.contains(symbol)),
            Order::Tagged(order) => order.functions.retain(|symbol, _| symbols.contains(symbol)),
            Order::Tiles(_) => {}
            Order::Path(order) => {
                order.entries.retain(|symbol, _| symbols.contains(symbol));
                if let PathKind::KnuthBendix(algebra) | PathKind::Weighted(algebra) = &mut order.kind {
                    algebra.functions.restrict(symbols);
                }
            }
        }
    }
}

/// An order that has been found to be a reduction pair.
pub struct Comparer<'a>(Box<dyn TermOrder + 'a>);

impl<'a> Comparer<'a> {
    pub fn new(order: &'a Order) -> Checked<Self> {
        Ok(Self(match order {
            Order::Polynomial(order) => Box::new(PolynomialOrder::by_its_criteria(order)?),
            Order::Matrix(order) => Box::new(LinearOrder::<Numbers>::new(order)?),
            Order::Arctic(order) => Box::new(LinearOrder::<Arctics>::new(order)?),
            Order::Elementary(order) => Box::new(ElementaryOrder::new(order)?),
            Order::Ordinal(order) => Box::new(OrdinalOrder::new(order)?),
            Order::Tagged(order) => Box::new(TaggedOrder::new(order)?),
            Order::Tiles(order) => Box::new(TileOrder::new(order)?),
            Order::Path(order) => Box::new(PathComparer::new(order)?),
        }))
    }

    /// Refuses an order that lacks one of the `needed` properties.
    pub fn offering<'r>(order: &'a Order, needed: impl IntoIterator<Item = Property<'r>>) -> Checked<Self> {
        let comparer = Self::new(order)?;
        needed.into_iter().try_for_each(|property| comparer.0.check_offers(property))?;
        Ok(comparer)
    }

    pub fn check_covers(&self, symbol: &Symbol) -> Checked {
        require(self.0.covers(symbol), Condition::Uninterpreted, symbol)
    }

    pub fn compare(&mut self, rule: &Rule) -> Checked<Relation> {
        rule.symbols().try_for_each(|symbol| self.check_covers(symbol))?;
        self.0.compare(&rule.lhs, &rule.rhs)
    }

    /// All `rules` decrease, and those among `strict` do so strictly.
    pub fn orient<'r>(
        &mut self,
        rules: impl IntoIterator<Item = &'r Rule>,
        strict: impl IntoIterator<Item = &'r Rule>,
    ) -> Checked {
        let strict: Set<&Rule> = strict.into_iter().collect();
        worst(rules.into_iter().map(|rule| {
            let wanted = if strict.contains(rule) { Relation::Strict } else { Relation::Weak };
            if self.compare(rule)? < wanted { self.0.reconsider(rule, wanted) } else { Ok(()) }
        }))
    }
}
