//! The linear system that a ranking function solves, spelled out for those who learn the method.

use dwindle_kernel::integers::Ranking;
use dwindle_terms::Map;
use dwindle_terms::integers::{BigInt, Transition};
use itertools::Itertools;
use num_rational::BigRational;

use super::farkas::{Conditions, Linear, Symbolic, Template};
use crate::arithmetic::{Ratio, Simplex, Unknown};

/// Its unknowns are numbered from 0: first the coefficients, then the multipliers.
pub struct Derivation {
    pub template: Template,
    pub demands: Vec<Demand>,
    pub model: Vec<BigRational>,
}

/// That a polynomial is at least `least` in each step of a transition.
pub struct Demand {
    /// The place of the transition.
    pub transition: usize,
    /// Whether it is about the value before a step, and not about the decrease.
    pub is_bound: bool,
    pub polynomial: Symbolic,
    pub least: u8,
    /// One for each constraint of the guard.
    pub multipliers: Vec<Unknown>,
    pub conditions: Conditions,
}

impl Derivation {
    /// For one linear function on linear `transitions`. `None` also if its proof needs more than sums of constraints.
    pub fn of(ranking: &Ranking, transitions: &[Transition]) -> Option<Self> {
        let [functions] = &ranking.components[..] else { return None };
        let is_linear = functions.values().all(|function| function.is_linear());
        (is_linear && transitions.iter().all(Transition::is_linear)).then_some(())?;

        let mut template = Template::new(transitions, 1, || 0);
        let mut model = Vec::new();
        for (location, terms) in &mut template.0 {
            let function = functions.get(location).cloned().unwrap_or_default();
            let own = function.terms().iter().map(|(monomial, _)| monomial.clone());
            let monomials =
                terms.drain(..).map(|(monomial, _)| monomial).chain(own).sorted().dedup().collect_vec();
            for monomial in monomials {
                model.push(BigRational::from(function.coefficient(&monomial).cloned().unwrap_or_default()));
                terms.push((monomial, model.len() - 1));
            }
        }

        let mut derivation = Self { template, demands: Vec::new(), model };
        for (place, transition) in transitions.iter().enumerate() {
            let is_removed = ranking.removed.contains(&place);
            let decrease = derivation.template.decrease(transition)?;
            derivation.add((place, transition), decrease, u8::from(is_removed), false)?;
            if is_removed {
                derivation.add((place, transition), derivation.template.before(transition), 0, true)?;
            }
        }
        Some(derivation)
    }

    fn add(
        &mut self,
        (place, transition): (usize, &Transition),
        polynomial: Symbolic,
        least: u8,
        is_bound: bool,
    ) -> Option<()> {
        let first = self.model.len();
        let multipliers = Vec::from_iter(first..first + transition.guard().len());
        let conditions = polynomial.clone().conditions(transition.guard(), &multipliers);
        self.model.extend(self.solve(&conditions, &multipliers, least)?);
        self.demands.push(Demand { transition: place, is_bound, polynomial, least, multipliers, conditions });
        Some(())
    }

    /// Values for the `multipliers`, with those of the model for the coefficients.
    fn solve(&self, conditions: &Conditions, multipliers: &[Unknown], least: u8) -> Option<Vec<BigRational>> {
        let mut simplex = Simplex::default();
        let own: Map<Unknown, Unknown> =
            multipliers.iter().map(|multiplier| (*multiplier, simplex.unknown())).collect();
        own.values().for_each(|multiplier| simplex.at_least(*multiplier, Ratio::ZERO, 0));
        // The part with multipliers, and the value of the rest.
        let parts = |linear: &Linear, simplex: &mut Simplex| {
            let (open, known): (Vec<_>, Vec<_>) =
                linear.iter().partition(|(unknown, _)| own.contains_key(unknown));
            let sum =
                simplex.define(open.iter().map(|(unknown, factor)| (own[unknown], Ratio::from(factor))));
            let rest: BigRational =
                known.iter().map(|(unknown, factor)| &self.model[*unknown] * factor).sum();
            (sum, rest)
        };
        for zero in &conditions.zeros {
            let (sum, rest) = parts(zero, &mut simplex);
            simplex.at_least(sum, Ratio::from(-&rest), 0);
            simplex.at_most(sum, Ratio::from(-rest), 0);
        }
        let (sum, rest) = parts(&conditions.surplus, &mut simplex);
        simplex.at_least(sum, Ratio::from(-rest + BigInt::from(least)), 0);
        simplex.solve().ok()?;
        Some(own.values().map(|multiplier| simplex.value(*multiplier).exact()).collect())
    }
}
