//! Elementary interpretations: sums, products and powers over the naturals from some number upwards.
//!
//! The idea is Lescanne's. Functions that map the carrier into itself, and in which each power has a positive base
//! or a constant exponent, give a reduction pair. The comparison is our own, and only sufficient: see `dominance`.
//!
//! Proof: docs/arguments/termination.md, "Elementary interpretations".

mod dominance;
mod value;

pub use value::Natural;

use dwindle_terms::{Assignment, Expression, Map, Number, Rule, Symbol, Term, Var, checkpoint};
use itertools::Itertools;

use super::comparison::{Property, Relation, TermOrder};
use crate::{Checked, Condition, Rejection, require, worst};

/// How far above the least element the values of a counter-assignment lie.
const OFFSETS: [u32; 9] = [0, 1, 2, 3, 4, 6, 10, 30, 1000];
/// The most symbols that are evaluated in search of one.
const MAX_EVALUATED: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Elementary {
    /// The least element of the carrier.
    pub least: u32,
    pub functions: Map<Symbol, Expression>,
}

impl Elementary {
    pub fn regards(&self, symbol: &Symbol, index: usize) -> bool {
        self.functions.get(symbol).is_none_or(|function| function.vars().contains(&Var(index as u32)))
    }
}

impl Natural {
    pub fn of_term<'a>(
        term: &Term,
        function: &impl Fn(&Symbol) -> &'a Expression,
        image: &impl Fn(Var) -> Self,
    ) -> Checked<Self> {
        match term {
            Term::Var(var) => Ok(image(*var)),
            Term::App(app) => {
                let args: Vec<Self> =
                    app.args.iter().map(|arg| Self::of_term(arg, function, image)).try_collect()?;
                Self::of(function(&app.symbol), &|var| args[var.0 as usize].clone())
            }
        }
    }

    /// Whether `function` is seen to gain whenever `var` does, on the naturals from `least` upwards.
    pub(super) fn grows_with(function: &Expression, var: Var, least: u64) -> Checked<bool> {
        let before = Self::of(function, &|other| Self::variable(other, least))?;
        let after = Self::of(function, &|other| Self::variable(other, least + u64::from(other == var)))?;
        Ok(after.relation(&before) == Relation::Strict)
    }
}

/// Values for some variables.
type Point = Map<Var, u64>;

pub struct ElementaryOrder<'a>(&'a Elementary);

impl<'a> ElementaryOrder<'a> {
    pub fn new(order: &'a Elementary) -> Checked<Self> {
        let this = Self(order);
        worst(order.functions.iter().map(|(symbol, function)| this.check_function(symbol, function)))?;
        Ok(this)
    }

    fn least(&self) -> u64 {
        self.0.least.into()
    }

    fn check_function(&self, symbol: &Symbol, function: &Expression) -> Checked {
        require(!function.is_too_large(), Condition::TooLarge, symbol)?;
        require(function.vars().all(|var| (var.0 as usize) < symbol.arity()), Condition::Malformed, symbol)?;
        let value = Natural::of(function, &|var| Natural::variable(var, self.least()))
            .map_err(|rejection| rejection.blaming(symbol).undecided())?;
        if value.at_origin() < self.least().into() {
            let origin = Term::generic(symbol).vars().map(|var| (var, self.least())).collect();
            let rejection = Rejection::new(Condition::LeavesCarrier, symbol);
            return Err(rejection.with_counterexample(Some(assignment(origin))));
        }
        Ok(())
    }

    fn value(&self, term: &Term, image: &impl Fn(Var) -> Natural) -> Checked<Natural> {
        checkpoint();
        let value = Natural::of_term(term, &|symbol| &self.0.functions[symbol], image);
        value.map_err(|rejection| rejection.blaming(term).undecided())
    }

    fn relation(&self, left: &Term, right: &Term, image: &impl Fn(Var) -> Natural) -> Checked<Relation> {
        Ok(self.value(left, image)?.relation(&self.value(right, image)?))
    }

    /// Small values for the variables of `rule`.
    fn points(&self, rule: &Rule) -> impl Iterator<Item = Point> {
        let vars = rule.distinct_vars();
        let values = OFFSETS.map(|offset| self.least() + u64::from(offset));
        let tuples = vars.iter().map(|_| values).multi_cartesian_product();
        let count = MAX_EVALUATED / rule.size();
        tuples.take(count).map(move |tuple| vars.iter().copied().zip(tuple).collect())
    }

    /// A point at which `rule` does not decrease as `wanted`. Constants are compared exactly.
    fn counterexample(&self, rule: &Rule, wanted: Relation) -> Option<Assignment> {
        let fails = |point: &Point| {
            let relation = self.relation(&rule.lhs, &rule.rhs, &|var| Natural::constant(point[&var]));
            relation.is_ok_and(|relation| relation < wanted)
        };
        self.points(rule).find(fails).map(assignment)
    }

    fn check_monotone(&self, symbol: &Symbol, index: usize) -> Checked {
        let function = &self.0.functions[symbol];
        let var = Var(index as u32);
        if Natural::grows_with(function, var, self.least()).unwrap_or(false) {
            return Ok(());
        }
        let is_flat = |point: &Point| {
            let before = Natural::of(function, &|other| Natural::constant(point[&other]));
            let after =
                Natural::of(function, &|other| Natural::constant(point[&other] + u64::from(other == var)));
            before.is_ok() && before.ok() == after.ok()
        };
        let flat = self.points(&Rule::new(Term::generic(symbol), Term::Var(var))).find(is_flat);
        Err(Rejection::new(Condition::NotMonotone, symbol).with_counterexample(flat.map(assignment)))
    }

    fn check_simple(&self, symbol: &Symbol, index: usize) -> Checked {
        let projection = Rule::new(Term::generic(symbol), Term::var(index as u32));
        let anywhere = |var| Natural::variable(var, self.least());
        if self.relation(&projection.lhs, &projection.rhs, &anywhere)? >= Relation::Weak {
            return Ok(());
        }
        let counterexample = self.counterexample(&projection, Relation::Weak);
        Err(Rejection::new(Condition::BelowArgument, symbol).with_counterexample(counterexample))
    }
}

fn assignment(point: Point) -> Assignment {
    let number = |value: u64| Number::from(num_rational::BigRational::from_integer(value.into()));
    point.into_iter().map(|(var, value)| (var, number(value))).collect()
}

impl TermOrder for ElementaryOrder<'_> {
    fn covers(&self, symbol: &Symbol) -> bool {
        self.0.functions.contains_key(symbol)
    }

    fn compare(&mut self, left: &Term, right: &Term) -> Checked<Relation> {
        self.relation(left, right, &|var| Natural::variable(var, self.least()))
    }

    fn check_offers(&self, property: Property) -> Checked {
        let symbols = self.0.functions.keys();
        let arguments = symbols.flat_map(|symbol| (0..symbol.arity()).map(move |index| (symbol, index)));
        match property {
            Property::Monotone(regime) => {
                let entered = arguments.filter(|(symbol, index)| regime.enters(symbol, *index));
                worst(entered.map(|(symbol, index)| self.check_monotone(symbol, index)))
            }
            // c(x, y) = x + y + 1
            Property::Choice | Property::MonotoneChoice => Ok(()),
            Property::Simple => worst(arguments.map(|(symbol, index)| self.check_simple(symbol, index))),
        }
    }

    fn reject(&mut self, rule: &Rule, wanted: Relation) -> Rejection {
        Rejection::new(wanted.failure(), rule).with_counterexample(self.counterexample(rule, wanted))
    }
}
