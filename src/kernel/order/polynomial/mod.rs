//! Polynomial interpretations: over the naturals or rationals, with max, or cut off at zero.
//!
//! Cutting off follows Hirokawa and Middeldorp, "Tyrolean termination tool" (2007): left sides are
//! estimated from below and right sides from above.

mod exact;
mod interpretation;
mod positiveness;
mod reduction_order;

pub use interpretation::{Carrier, Criteria, Polynomials, Side, Values};
pub use positiveness::{counterexample, exceeds};
pub use reduction_order::ReductionOrder;

use dwindle_terms::{
    Assignment, Function, Monomial, Number, Numbers, Polynomial, Regime, Rule, Symbol, Term, Var, assigned,
};
use itertools::Itertools;

use super::comparison::{Property, Relation, TermOrder};
use crate::{Checked, Condition, Culprit, Quantity, Rejection, confirm, worst};
use exact::ExactChecks;
use positiveness::{assignments, shortfall};

/// An interpretation that maps its carrier into itself and is weakly monotone.
pub struct PolynomialOrder {
    /// Over the carrier shifted to start at 0.
    values: Values,
    carrier: Carrier,
    gap: Number,
    /// Present if the order is judged by the exact criteria.
    exact: Option<ExactChecks>,
}

/// The most symbols that are evaluated in search of a counterexample to one rule.
const MAX_EVALUATED: usize = 100_000;

impl PolynomialOrder {
    /// Judges `order` by the criteria that it names.
    pub fn by_its_criteria(order: &Polynomials) -> Checked<Self> {
        let Some(exact) = ExactChecks::of(order) else { return Self::new(order) };
        let this = Self::unjudged(order)?;
        worst([exact.check_well_defined(&this.values), exact.check_weakly_monotone(&this.values)])?;
        Ok(Self { exact: Some(exact), ..this })
    }

    /// Judges `order` by its coefficients alone.
    pub fn new(order: &Polynomials) -> Checked<Self> {
        let this = Self::unjudged(order)?;
        // Maxima are drawn out of arguments, which is right only if no coefficient is negative.
        let plain = !order.cut_at_zero && !order.functions.has_max() && this.is_discrete();
        for (symbol, function) in &this.values.order.functions.0 {
            function.iter().try_for_each(|branch| this.check_branch(symbol, branch, plain))?;
            let linear = function.len() == 1 && function[0].degree() <= 1;
            confirm(linear || !order.cut_at_zero, Condition::Malformed, symbol)?;
        }
        Ok(this)
    }

    fn unjudged(order: &Polynomials) -> Checked<Self> {
        order.check_form()?;
        let values = Values::new(order.shifted_to_zero());
        Ok(Self { values, carrier: order.carrier.clone(), gap: order.carrier.gap(), exact: None })
    }

    fn is_discrete(&self) -> bool {
        matches!(self.values.order.carrier, Carrier::Naturals { .. })
    }

    fn check_branch(&self, symbol: &Symbol, branch: &Polynomial<Number>, may_be_negative: bool) -> Checked {
        let is_integral = branch.terms().iter().all(|(_, coefficient)| coefficient.is_integer());
        if !is_integral && self.is_discrete() {
            // A product such as x(x + 1)/2 is an integer all the same.
            return Err(Rejection::new(Condition::LeavesCarrier, symbol).certain_if(branch.degree() <= 1));
        }
        if branch.constant_part().is_some_and(Number::is_negative) && !self.values.order.cut_at_zero {
            let rejection =
                self.explained(Condition::LeavesCarrier, symbol, Quantity::Value, branch, &Number::default());
            // Another branch of a maximum may make up for it.
            return Err(rejection.certain_if(self.values.order.functions.0[symbol].len() == 1));
        }
        if branch.variable_part().iter().any(|(_, coefficient)| coefficient.is_negative()) {
            confirm(may_be_negative, Condition::NotWeaklyMonotone, symbol)?;
            self.check_gains(symbol, 0..symbol.arity(), branch, 0, Condition::NotWeaklyMonotone)?;
        }
        Ok(())
    }

    /// Says how `excess`, a polynomial over the shifted carrier, falls short of `gap`.
    #[cfg_attr(debug_assertions, track_caller)]
    fn explained(
        &self,
        condition: Condition,
        culprit: impl Into<Culprit>,
        quantity: Quantity,
        excess: &Polynomial<Number>,
        gap: &Number,
    ) -> Rejection {
        Rejection::new(condition, culprit)
            .with_shortfall(shortfall(quantity, excess.clone(), gap, &self.carrier.least()))
            .with_counterexample(counterexample(excess, gap).map(|values| self.carrier.unshifted(values)))
    }

    fn needed_for(&self, wanted: Relation) -> Number {
        if wanted == Relation::Strict { self.gap.clone() } else { Number::default() }
    }

    /// The exact value of a term, with no estimate for maxima or for cutting off.
    fn value_at(&self, term: &Term, values: &Assignment) -> Number {
        let app = match term {
            Term::Var(var) => return assigned(values, *var),
            Term::App(app) => app,
        };
        let args = app.args.iter().map(|arg| self.value_at(arg, values)).collect_vec();
        let branches = self.values.order.functions.0[&app.symbol].iter();
        let branches = branches.map(|branch| branch.value_at(|var| args[var.0 as usize].clone()));
        branches.fold(Number::default(), Number::max)
    }

    /// Values under which the left side of `rule` is not above the right by `gap`.
    fn counterexample(&self, rule: &Rule, gap: &Number) -> Option<Assignment> {
        let vars = rule.distinct_vars();
        let each_alone = vars.chunks(1).collect_vec();
        let fails =
            |values: &Assignment| self.value_at(&rule.lhs, values) < &self.value_at(&rule.rhs, values) + gap;
        let found = assignments(&vars, &each_alone).take(MAX_EVALUATED / rule.size()).find(fails);
        found.map(|values| self.carrier.unshifted(values))
    }

    fn check_monotone(&self, symbol: &Symbol, function: &Function<Number>, regime: &Regime) -> Checked {
        if symbol.arity() > 0 && !(0..symbol.arity()).any(|index| regime.enters(symbol, index)) {
            return Ok(());
        }
        // A maximum is flat where another branch is higher, and so is a function where it is cut off.
        let [branch] = &function[..] else {
            return Err(Rejection::new(Condition::NotMonotone, symbol).undecided());
        };
        confirm(!branch.constant_part().is_some_and(Number::is_negative), Condition::NotMonotone, symbol)?;

        let entered = (0..symbol.arity()).filter(|index| regime.enters(symbol, *index));
        let is_signed = branch.terms().iter().any(|(_, coefficient)| coefficient.is_negative());
        if !is_signed && entered.clone().all(|index| self.keeps_gap(branch, index)) {
            Ok(())
        } else if self.is_discrete() {
            self.check_gains(symbol, entered, branch, 1, Condition::NotMonotone)
        } else {
            Err(Rejection::new(Condition::NotMonotone, symbol).certain_if(branch.degree() <= 1))
        }
    }

    /// A gap between two values of an argument survives x, and a gap of at least 1 survives higher powers too.
    fn keeps_gap(&self, branch: &Polynomial<Number>, index: usize) -> bool {
        let one = Number::from(1);
        let highest_power = if self.gap >= one { branch.degree() } else { 1 };
        (1..=highest_power).any(|power| {
            let monomial = Monomial::of(std::iter::repeat_n(Var(index as u32), power));
            branch.coefficient(&monomial).is_some_and(|coefficient| *coefficient >= one)
        })
    }

    /// f(.., x + 1, ..) - f(.., x, ..) is at least `gain` for each of the `arguments`.
    fn check_gains(
        &self,
        symbol: &Symbol,
        mut arguments: impl Iterator<Item = usize>,
        branch: &Polynomial<Number>,
        gain: i64,
        condition: Condition,
    ) -> Checked {
        arguments.try_for_each(|index| {
            let argument = Var(index as u32);
            let next = branch.translate(&mut Numbers, &1.into(), |var| var == argument);
            if exceeds(&next, branch, &gain.into()) {
                return Ok(());
            }
            let quantity = Quantity::Gain { argument, step: Polynomial::sum_of([], 1.into()) };
            Err(self.explained(condition, symbol, quantity, &next.minus(branch), &gain.into()))
        })
    }
}

impl TermOrder for PolynomialOrder {
    fn covers(&self, symbol: &Symbol) -> bool {
        self.values.order.functions.0.contains_key(symbol)
    }

    fn compare(&mut self, left: &Term, right: &Term) -> Checked<Relation> {
        let (left, right) = (self.values.of(left, Side::Left)?, self.values.of(right, Side::Right)?);
        let by = |gap: &Number| right.iter().all(|low| left.iter().any(|high| exceeds(high, low, gap)));
        Ok(Relation::of(by(&Number::default()), by(&self.gap)))
    }

    fn check_offers(&self, property: Property) -> Checked {
        match property {
            Property::Monotone(regime) => {
                if let Some(exact) = &self.exact {
                    return exact.check_strictly_monotone(&self.values, regime);
                }
                let mut functions = self.values.order.functions.0.iter();
                functions.try_for_each(|(symbol, function)| self.check_monotone(symbol, function, regime))
            }
            // c(x, y) = x + y + gap
            Property::Choice | Property::MonotoneChoice => Ok(()),
            Property::Simple => confirm(false, Condition::BelowArgument, Culprit::Step),
        }
    }

    fn reconsider(&mut self, rule: &Rule, wanted: Relation) -> Checked {
        let needed = self.needed_for(wanted);
        match &self.exact {
            Some(exact) => exact.check_decrease(&mut self.values, rule, needed, wanted.failure()),
            None => Err(self.reject(rule, wanted)),
        }
    }

    fn reject(&mut self, rule: &Rule, wanted: Relation) -> Rejection {
        let gap = self.needed_for(wanted);
        let left = self.values.of(&rule.lhs, Side::Left).unwrap_or_default();
        let right = self.values.of(&rule.rhs, Side::Right).unwrap_or_default();
        match (&left[..], &right[..]) {
            ([left], [right]) if !self.values.order.cut_at_zero => {
                self.explained(wanted.failure(), rule, Quantity::Decrease, &left.minus(right), &gap)
            }
            _ => Rejection::new(wanted.failure(), rule).with_counterexample(self.counterexample(rule, &gap)),
        }
    }
}
