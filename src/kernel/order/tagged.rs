//! Algebras on pairs of a tag and a natural, where (a, x) > (b, y) if a = b and x > y.
//!
//! A function has a case for each choice of its arguments' tags: a tag, and a polynomial in their naturals. If no
//! coefficient is negative, this is a reduction pair. Terms are compared for each choice of tags for their variables.
//!
//! Proof: docs/arguments/termination.md, "Algebras on pairs".

use dwindle_terms::{
    Expression, Map, Number, Numbers, Polynomial, Rule, Symbol, Term, Var, assigned, checkpoint,
};
use itertools::Itertools;

use super::comparison::{Property, Relation, TermOrder};
use super::functions::VALUE_LIMITS;
use super::polynomial::{counterexample, exceeds};
use crate::{Checked, Condition, Culprit, Rejection, Tuples, confirm, require};

const MAX_DEGREE: usize = 64;
/// Nested powers would let a short witness fill the memory with one number.
const MAX_BITS: u64 = 1 << 14;

#[derive(Clone, Debug)]
pub struct Tagged {
    /// The tags are the numbers below this.
    pub tags: usize,
    /// The cases of a symbol come in the order of [`Tagged::choices`]. In each, variable i is the natural of argument i.
    pub functions: Map<Symbol, Vec<TaggedValue>>,
}

#[derive(Clone, Debug)]
pub struct TaggedValue {
    pub tag: usize,
    pub number: Polynomial<Number>,
}

/// A tag for each of some variables.
pub type Tagging = Map<Var, usize>;

impl Tagged {
    /// The most choices of tags for the arguments of a symbol, or for the variables of a rule.
    pub const MAX_CASES: usize = 1 << 12;

    /// How many choices of tags there are for so many places, unless they are too many.
    pub fn case_count(&self, places: usize) -> Option<usize> {
        self.tags.checked_pow(places.try_into().ok()?).filter(|count| *count <= Self::MAX_CASES)
    }

    /// All choices of tags for so many places, in lexicographic order.
    pub fn choices(&self, places: usize) -> impl Iterator<Item = Vec<usize>> + use<> {
        std::iter::repeat_n(0..self.tags, places).multi_cartesian_product()
    }

    /// All choices of tags for the variables of `rule`.
    pub fn taggings(&self, rule: &Rule) -> Checked<Vec<Tagging>> {
        let vars = rule.distinct_vars();
        require(self.case_count(vars.len()).is_some(), Condition::TooLarge, rule)?;
        Ok(self.choices(vars.len()).map(|tags| vars.iter().copied().zip(tags).collect()).collect())
    }

    /// The order must be valid and cover the `term`. A variable in the result stands for its own natural.
    pub fn value(&self, term: &Term, tagging: &Tagging) -> Checked<TaggedValue> {
        let app = match term {
            Term::App(app) => app,
            Term::Var(var) => {
                let number = Polynomial::variable(&mut Numbers, *var);
                return Ok(TaggedValue { tag: tagging[var], number });
            }
        };
        checkpoint();
        let args: Vec<TaggedValue> = app.args.iter().map(|arg| self.value(arg, tagging)).try_collect()?;
        let place = args.iter().fold(0, |place, arg| place * self.tags + arg.tag);
        let case = &self.functions[&app.symbol][place];
        let number = case.number.substitute(&mut Numbers, |var| &args[var.0 as usize].number, VALUE_LIMITS.0);
        let number =
            number.filter(|number| number.terms().iter().all(|(_, factor)| factor.bits() <= MAX_BITS));
        let number = number.ok_or_else(|| Rejection::new(Condition::TooLarge, term))?;
        Ok(TaggedValue { tag: case.tag, number })
    }
}

impl TaggedValue {
    fn relation(&self, other: &Self) -> Relation {
        let is_above = |gap: i64| self.tag == other.tag && exceeds(&self.number, &other.number, &gap.into());
        Relation::of(is_above(0), is_above(1))
    }

    /// No coefficient is negative, so a function gains least at the origin. There only powers of `var` alone count.
    fn grows_with(&self, var: Var) -> bool {
        let mut terms = self.number.terms_with(var);
        terms.any(|(monomial, factor)| monomial.vars().iter().all_equal() && factor.is_positive())
    }
}

pub struct TaggedOrder<'a>(&'a Tagged);

impl<'a> TaggedOrder<'a> {
    pub fn new(order: &'a Tagged) -> Checked<Self> {
        require(order.tags > 0, Condition::BadCarrier, Culprit::Step)?;
        for (symbol, cases) in &order.functions {
            require(order.case_count(symbol.arity()) == Some(cases.len()), Condition::Malformed, symbol)?;
            for TaggedValue { tag, number } in cases {
                let has_only_arguments = number.vars().all(|var| (var.0 as usize) < symbol.arity());
                require(number.is_canonical(), Condition::Malformed, symbol)?;
                require(has_only_arguments, Condition::Malformed, symbol)?;
                require(number.degree() <= MAX_DEGREE, Condition::TooLarge, symbol)?;
                require(*tag < order.tags, Condition::LeavesCarrier, symbol)?;
                let is_natural = |factor: &Number| factor.is_integer() && !factor.is_negative();
                let has_naturals = number.terms().iter().all(|(_, factor)| is_natural(factor));
                // Other coefficients may do in a product, as in x(x + 1)/2.
                require(has_naturals, Condition::LeavesCarrier, symbol)
                    .map_err(|rejection| rejection.certain_if(number.degree() <= 1))?;
            }
        }
        Ok(Self(order))
    }

    fn sides(&self, rule: &Rule, tagging: &Tagging) -> Checked<[TaggedValue; 2]> {
        Ok([self.0.value(&rule.lhs, tagging)?, self.0.value(&rule.rhs, tagging)?])
    }

    /// Values with these tags for which `rule` does not decrease as `wanted`.
    fn counterexample(&self, rule: &Rule, wanted: Relation, tagging: &Tagging) -> Option<Tuples> {
        let [left, right] = self.sides(rule, tagging).ok()?;
        let gap = Number::from(i64::from(wanted == Relation::Strict));
        let naturals = if left.tag == right.tag {
            counterexample(&left.number.minus(&right.number), &gap)?
        } else {
            Vec::new()
        };
        let pair = |(var, tag): (&Var, &usize)| {
            let natural = assigned(&naturals, *var).to_string().parse().ok()?;
            Some((*var, vec![Expression::Number(*tag as u64), Expression::Number(natural)]))
        };
        tagging.iter().map(pair).collect()
    }
}

impl TermOrder for TaggedOrder<'_> {
    fn covers(&self, symbol: &Symbol) -> bool {
        self.0.functions.contains_key(symbol)
    }

    fn compare(&mut self, left: &Term, right: &Term) -> Checked<Relation> {
        let rule = Rule::new(left.clone(), right.clone());
        let mut weakest = Relation::Strict;
        for tagging in self.0.taggings(&rule)? {
            let [left, right] = self.sides(&rule, &tagging)?;
            weakest = weakest.min(left.relation(&right));
        }
        Ok(weakest)
    }

    fn check_offers(&self, property: Property) -> Checked {
        match property {
            Property::Monotone(regime) => self.0.functions.iter().try_for_each(|(symbol, cases)| {
                let mut entered = (0..symbol.arity()).filter(|index| regime.enters(symbol, *index));
                let grows = entered.all(|index| cases.iter().all(|case| case.grows_with(Var(index as u32))));
                require(grows, Condition::NotMonotone, symbol)
            }),
            // No value lies above two that have different tags.
            Property::Choice | Property::MonotoneChoice => confirm(false, Condition::NoChoice, Culprit::Step),
            Property::Simple => confirm(false, Condition::BelowArgument, Culprit::Step),
        }
    }

    fn reject(&mut self, rule: &Rule, wanted: Relation) -> Rejection {
        let taggings = self.0.taggings(rule).unwrap_or_default();
        let tuples = taggings.iter().find_map(|tagging| self.counterexample(rule, wanted, tagging));
        Rejection::new(wanted.failure(), rule).with_tuples(tuples)
    }
}
