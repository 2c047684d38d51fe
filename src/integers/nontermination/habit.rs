//! A way to take a route that leaves no choice: each local lies on one of its bounds.

use std::rc::Rc;

use dwindle_terms::Monomial;
use dwindle_terms::integers::{BigInt, Constraint, Polynomial};
use fastrand::Rng;
use itertools::Itertools;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::route::Route;

pub struct Habit {
    pub route: Rc<Route>,
    /// Each depends only on the arguments, and on the locals before it.
    picks: Vec<Pick>,
}

/// The value of a local is a quotient, rounded down.
struct Pick {
    local: usize,
    dividend: Polynomial,
    divisor: BigInt,
}

impl Habit {
    pub fn random(route: &Rc<Route>, random: &mut Rng) -> Self {
        let mut open = (route.arity..route.width).collect_vec();
        let mut picks = Vec::new();
        while !open.is_empty() {
            let bounds = route.guard.iter().filter_map(|bound| Pick::on(bound, &open)).collect_vec();
            let pick = random.choice(bounds).unwrap_or_else(|| Pick {
                local: open[0],
                dividend: Polynomial::constant(random.i8(-1..=1)),
                divisor: BigInt::one(),
            });
            open.retain(|local| *local != pick.local);
            picks.push(pick);
        }
        Self { route: route.clone(), picks }
    }

    /// The values of all variables of the route, if the guard then holds.
    pub fn applied(&self, arguments: &[BigInt]) -> Option<Vec<BigInt>> {
        let mut values = arguments.to_vec();
        values.resize(self.route.width, BigInt::ZERO);
        for pick in &self.picks {
            values[pick.local] =
                pick.dividend.value(|var| values[var.0 as usize].clone()).div_floor(&pick.divisor);
        }
        self.route
            .guard
            .iter()
            .all(|constraint| constraint.holds(|var| values[var.0 as usize].clone()))
            .then_some(values)
    }

    /// The images of all variables of the route. It fails where `divide` does, or if a value is too large.
    pub fn images(
        &self,
        arguments: &[Polynomial],
        mut divide: impl FnMut(&Polynomial, &BigInt) -> Option<Polynomial>,
    ) -> Option<Vec<Polynomial>> {
        let mut images = arguments.to_vec();
        images.resize(self.route.width, Polynomial::default());
        for Pick { local, dividend, divisor } in &self.picks {
            let dividend = dividend.substitute(|var| images[var.0 as usize].clone())?;
            images[*local] = if divisor.is_one() { dividend } else { divide(&dividend, divisor)? };
        }
        Some(images)
    }
}

impl Pick {
    /// The nearest value within a `bound` that has only one of the `open` locals.
    fn on(bound: &Constraint, open: &[usize]) -> Option<Self> {
        let var = bound.vars().filter(|var| open.contains(&(var.0 as usize))).exactly_one().ok()?;
        let factor = bound.polynomial().coefficient(&Monomial::of([var]))?;
        let rest = bound.polynomial() - &Polynomial::variable(var).scaled(factor);
        let dividend = if factor.is_negative() { rest } else { (-&rest).plus_constant(factor - 1) };
        Some(Self { local: var.0 as usize, dividend, divisor: factor.abs() })
    }
}
