//! The values of terms, in any algebra.

use dwindle_kernel::order::{Comparer, Order, Relation, Side, Values};
use dwindle_terms::{Names, Number, Rule, Term};

use super::document::{Formula, Phrase};
use super::frames::{Height, Value};
use super::termination::{algebras, matrix_values, tagged};

/// Only polynomials share the values of subterms. In other algebras, a larger term gets no value.
const MAX_SIZE: usize = 5_000;

pub struct Valuer {
    order: Order,
    /// If the order has polynomials.
    polynomials: Option<Values>,
    /// The latest term of a sequence that got a value, with its height.
    latest: Option<(Term, Option<Number>)>,
}

impl Valuer {
    /// The `order` must be valid, and cover all terms that follow. `None` if it gives terms no values.
    pub fn new(order: &Order) -> Option<Self> {
        let polynomials = match order {
            Order::Path(_) | Order::Tiles(_) => return None,
            Order::Polynomial(order) => Some(Values::new(order.clone())),
            _ => None,
        };
        Some(Self { order: order.clone(), polynomials, latest: None })
    }

    /// Nothing if it is too large.
    pub(crate) fn formula(&mut self, term: &Term, names: &Names) -> Option<Phrase> {
        let name = |var| names.of(var).into_owned();
        match (&self.order, &mut self.polynomials) {
            (_, Some(values)) => Some(Formula::new(&values.of(term, Side::Left).ok()?, &name).into()),
            _ if term.size() > MAX_SIZE => None,
            (Order::Elementary(order), _) => Some(algebras::elementary_layout(order, term, &name)?.into()),
            (Order::Ordinal(order), _) => Some(algebras::ordinal_layout(order, term, &name)?.into()),
            (Order::Tagged(order), _) => tagged::value(order, term, &name),
            (order, _) => {
                let [value, _] = matrix_values(order, &Rule::new(term.clone(), term.clone()), &name)?;
                Some(value.into())
            }
        }
    }

    /// For the next term of a sequence in which none is above the one before.
    pub(crate) fn next_value(&mut self, term: &Term, names: &Names) -> Option<Value> {
        let formula = self.formula(term, names)?;
        let height = self.height(term);
        let number = height.as_ref().map(|height| height.number.clone());
        let has_fallen = match self.latest.replace((term.clone(), number.clone())) {
            Some((_, before @ Some(_))) => before > number,
            Some((before, None)) => self.is_above(before, term.clone()),
            None => false,
        };
        Some(Value { formula, height, has_fallen })
    }

    fn height(&mut self, term: &Term) -> Option<Height> {
        let Order::Polynomial(order) = &self.order else { return None };
        let least = order.carrier.least();
        let branches = self.polynomials.as_mut()?.of(term, Side::Left).ok()?;
        let number = branches.iter().map(|branch| branch.value_at(|_| least.clone())).max()?;
        Some(Height { number, least })
    }

    fn is_above(&self, left: Term, right: Term) -> bool {
        let compared =
            Comparer::new(&self.order).and_then(|mut comparer| comparer.compare(&Rule::new(left, right)));
        compared.is_ok_and(|relation| relation == Relation::Strict)
    }
}
