//! The values of the two sides of a rule, in any algebra.

use dwindle_kernel::order::{Order, Side, Values};
use dwindle_terms::Rule;

use super::alphabetical::Alphabetical;
use super::{algebras, matrix_values, tagged};
use crate::document::{Formula, Phrase, Sign, related};
use crate::page::Page;

pub struct SideValues<'a> {
    order: &'a Order,
    /// For polynomials. They are kept, since rules share subterms.
    values: Option<Values>,
}

impl<'a> SideValues<'a> {
    pub fn under(order: &'a Order) -> Self {
        let values = match order {
            Order::Polynomial(order) => Some(Values::new(order.clone())),
            _ => None,
        };
        Self { order, values }
    }

    /// Nothing if the order has no values to show, or they are too large.
    pub fn inequality(&mut self, page: &Page, rule: &Rule, sign: Sign) -> Option<Phrase> {
        let sorted = || Alphabetical::new(page, rule);
        let [left, right] = match (self.order, &mut self.values) {
            (_, Some(values)) => polynomials(values, &sorted())?,
            (Order::Elementary(order), _) => return algebras::elementary_inequality(page, order, rule, sign),
            (Order::Ordinal(order), _) => return algebras::ordinal_inequality(page, order, rule, sign),
            (Order::Tagged(order), _) => return tagged::inequality(page, order, rule, sign),
            (order, _) if page.shows_matrix_values => {
                let sorted = sorted();
                matrix_values::of_sides(order, &sorted.rule, &|var| sorted.name(var))?
            }
            _ => return None,
        };
        Some(related(left, sign, right))
    }
}

fn polynomials(values: &mut Values, sorted: &Alphabetical) -> Option<[Formula; 2]> {
    let left = values.of(&sorted.rule.lhs, Side::Left).ok()?;
    let right = values.of(&sorted.rule.rhs, Side::Right).ok()?;
    Some([left, right].map(|value| Formula::new(&value, &|var| sorted.name(var))))
}
