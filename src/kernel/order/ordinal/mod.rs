//! Ordinal interpretations: a value is an ordinal below ε₀ and some naturals, its counters.
//!
//! Values are ordered lexicographically. The ordinal depends only on the ordinals of the arguments, and a counter
//! only on their counters up to its own place. If a component of the result is not strictly monotone in the same
//! component of an argument, the later components of that argument are not used. Such functions give a reduction
//! pair.
//!
//! Proof: docs/arguments/termination.md, "Ordinal interpretations".

mod value;

pub use value::{LeastOrdinal, Ordinal, OrdinalArithmetic};

use dwindle_terms::{Expression, Map, Operator, Rule, Symbol, Term, Var, checkpoint};
use itertools::Itertools;

use super::comparison::{Property, Relation, TermOrder};
use super::elementary::Natural;
use crate::{Checked, Condition, Culprit, Rejection, Tuples, confirm, require, worst};

/// The most comparisons of ordinals for one rule. Their number can be exponential in its size.
const FUEL: usize = 100_000;
/// The most symbols that are evaluated in search of a counter-assignment.
const MAX_EVALUATED: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Ordinals {
    pub least: LeastOrdinal,
    /// How many naturals follow the ordinal.
    pub counters: usize,
    pub functions: Map<Symbol, OrdinalFunction>,
}

#[derive(Clone, Debug)]
pub struct OrdinalFunction {
    /// Variable i is the ordinal of argument i.
    pub ordinal: Expression,
    /// Their variables are numbered by [`Counter::var`].
    pub counters: Vec<Expression>,
}

/// One counter of an argument, or of a term's variable.
#[derive(Clone, Copy)]
pub struct Counter {
    pub owner: Var,
    pub place: usize,
}

impl Counter {
    /// With the ordinal, the components of a value are then numbered by one digit.
    pub const MAX_COUNT: usize = 8;

    pub fn var(self) -> Var {
        Var(self.owner.0 * Self::MAX_COUNT as u32 + self.place as u32)
    }

    pub fn of(var: Var) -> Self {
        Self { owner: Var(var.0 / Self::MAX_COUNT as u32), place: var.0 as usize % Self::MAX_COUNT }
    }
}

impl OrdinalFunction {
    /// The places of the counters of `argument` that it uses.
    fn counters_used(&self, argument: Var) -> impl Iterator<Item = usize> {
        let used = self.counters.iter().flat_map(Expression::vars).map(Counter::of);
        used.filter(move |counter| counter.owner == argument).map(|counter| counter.place)
    }

    fn regards(&self, argument: Var) -> bool {
        self.ordinal.vars().contains(&argument) || self.counters_used(argument).next().is_some()
    }
}

impl Ordinals {
    pub fn regards(&self, symbol: &Symbol, index: usize) -> bool {
        self.functions.get(symbol).is_none_or(|function| function.regards(Var(index as u32)))
    }
}

/// What the variables of a term stand for.
enum Valuation<'a> {
    /// Any elements of the carrier.
    Any,
    These(&'a Map<Var, Element>),
}

/// An element of the carrier.
#[derive(Clone)]
struct Element {
    written: Expression,
    ordinal: Ordinal,
    counters: Vec<u64>,
}

pub struct OrdinalOrder<'a>(&'a Ordinals);

impl<'a> OrdinalOrder<'a> {
    pub fn new(order: &'a Ordinals) -> Checked<Self> {
        require(order.counters <= Counter::MAX_COUNT, Condition::TooLarge, Culprit::Step)?;
        let this = Self(order);
        for (symbol, function) in &order.functions {
            this.check_form(symbol, function)?;
            this.check_stays_in_carrier(symbol, function)?;
            for argument in Term::generic(symbol).vars() {
                // The first counter comes after one component, the ordinal.
                let strict = this.strict_components(symbol, argument)?;
                let is_safe = function.counters_used(argument).all(|place| place < strict);
                confirm(is_safe, Condition::NotWeaklyMonotone, symbol)?;
            }
        }
        Ok(this)
    }

    fn arithmetic(&self) -> OrdinalArithmetic {
        checkpoint();
        OrdinalArithmetic::new(self.0.least, FUEL)
    }

    fn check_form(&self, symbol: &Symbol, function: &OrdinalFunction) -> Checked {
        let mut components = function.counters.iter().chain([&function.ordinal]);
        require(!components.any(Expression::is_too_large), Condition::TooLarge, symbol)?;
        require(function.counters.len() == self.0.counters, Condition::Malformed, symbol)?;
        let is_argument = |var: Var| (var.0 as usize) < symbol.arity();
        require(function.ordinal.vars().all(is_argument), Condition::Malformed, symbol)?;
        for (place, expression) in function.counters.iter().enumerate() {
            for used in expression.vars().map(Counter::of) {
                require(is_argument(used.owner), Condition::Malformed, symbol)?;
                require(used.place < self.0.counters, Condition::Malformed, symbol)?;
                confirm(used.place <= place, Condition::NotWeaklyMonotone, symbol)?;
            }
            Natural::of(expression, &|var| Natural::variable(var, 0)).map_err(undecided(symbol))?;
        }
        Ok(())
    }

    /// The ordinal is least where those of the arguments are.
    fn check_stays_in_carrier(&self, symbol: &Symbol, function: &OrdinalFunction) -> Checked {
        if self.0.least == LeastOrdinal::Zero {
            return Ok(());
        }
        let lowest =
            self.arithmetic().of(&function.ordinal, &|_| Ordinal::one()).map_err(undecided(symbol))?;
        require(lowest != Ordinal::default(), Condition::LeavesCarrier, symbol)
    }

    fn ordinal_of(&self, symbol: &Symbol) -> Checked<Ordinal> {
        self.arithmetic().of(&self.0.functions[symbol].ordinal, &Ordinal::variable).map_err(undecided(symbol))
    }

    /// How many components, from the first on, are seen to be strictly monotone in the same one of `argument`.
    fn strict_components(&self, symbol: &Symbol, argument: Var) -> Checked<usize> {
        if !self.ordinal_of(symbol)?.grows_with(argument) {
            return Ok(0);
        }
        let counters = self.0.functions[symbol].counters.iter().enumerate();
        let strict_counters = counters.take_while(|(place, expression)| {
            Natural::grows_with(expression, Counter { owner: argument, place: *place }.var(), 0)
                .unwrap_or(false)
        });
        Ok(1 + strict_counters.count())
    }

    fn counters_of(&self, term: &Term, valuation: &Valuation) -> Checked<Vec<Natural>> {
        match (term, valuation) {
            (Term::Var(var), Valuation::Any) => {
                let counters = (0..self.0.counters).map(|place| Counter { owner: *var, place });
                Ok(counters.map(|counter| Natural::variable(counter.var(), 0)).collect())
            }
            (Term::Var(var), Valuation::These(elements)) => {
                Ok(elements[var].counters.iter().copied().map(Natural::constant).collect())
            }
            (Term::App(app), _) => {
                let args: Vec<Vec<Natural>> =
                    app.args.iter().map(|arg| self.counters_of(arg, valuation)).try_collect()?;
                let image = |var| {
                    let Counter { owner, place } = Counter::of(var);
                    args[owner.0 as usize][place].clone()
                };
                self.0.functions[&app.symbol]
                    .counters
                    .iter()
                    .map(|counter| Natural::of(counter, &image))
                    .collect()
            }
        }
    }

    /// A component that decreases weakly either decreases, or leaves the matter to the next.
    fn relation(&self, left: &Term, right: &Term, valuation: &Valuation) -> Checked<Relation> {
        let arithmetic = self.arithmetic();
        let function = |symbol: &Symbol| &self.0.functions[symbol].ordinal;
        let image = |var| match valuation {
            Valuation::Any => Ordinal::variable(var),
            Valuation::These(elements) => elements[&var].ordinal.clone(),
        };
        let high = arithmetic.of_term(left, &function, &image)?;
        let low = arithmetic.of_term(right, &function, &image)?;
        let of_ordinals = arithmetic.relation(&high, &low)?;
        if of_ordinals != Relation::Weak {
            return Ok(of_ordinals);
        }
        let high = self.counters_of(left, valuation)?;
        let low = self.counters_of(right, valuation)?;
        let mut of_counters = high.iter().zip(&low).map(|(high, low)| high.relation(low));
        Ok(of_counters.find(|relation| *relation != Relation::Weak).unwrap_or(Relation::Weak))
    }

    /// Some elements of the carrier, of different orders of magnitude.
    fn samples(&self) -> Vec<Element> {
        let power = |exponent| Operator::Power.of(Expression::Omega, exponent);
        let ordinals = [
            Expression::Number(0),
            Expression::Number(1),
            Expression::Number(3),
            Expression::Omega,
            power(Expression::Omega),
            power(power(power(Expression::Omega))),
        ];
        let in_carrier = ordinals.into_iter().skip(usize::from(self.0.least == LeastOrdinal::One));
        let mut samples = Vec::new();
        for written in in_carrier {
            let Ok(ordinal) = self.arithmetic().of(&written, &Ordinal::variable) else { continue };
            for large in std::iter::once(None).chain((0..self.0.counters).map(Some)) {
                let counters = (0..self.0.counters).map(|place| if large == Some(place) { 10 } else { 0 });
                samples.push(Element {
                    written: written.clone(),
                    ordinal: ordinal.clone(),
                    counters: counters.collect(),
                });
            }
        }
        samples
    }

    /// Elements for which `rule` does not decrease as `wanted`: its converse is seen to hold.
    fn counterexample(&self, rule: &Rule, wanted: Relation) -> Option<Tuples> {
        let refuting = if wanted == Relation::Strict { Relation::Weak } else { Relation::Strict };
        let vars = rule.distinct_vars();
        let samples = self.samples();
        let choices = vars.iter().map(|_| &samples).multi_cartesian_product();
        for choice in choices.take(MAX_EVALUATED / rule.size()) {
            let elements = vars.iter().copied().zip(choice.into_iter().cloned()).collect();
            let converse = self.relation(&rule.rhs, &rule.lhs, &Valuation::These(&elements));
            if converse.is_ok_and(|converse| converse >= refuting) {
                return Some(
                    elements.into_iter().map(|(var, element)| (var, element.components())).collect(),
                );
            }
        }
        None
    }

    fn check_monotone(&self, symbol: &Symbol, index: usize) -> Checked {
        require(self.0.regards(symbol, index), Condition::NotMonotone, symbol)?;
        let strict = self.strict_components(symbol, Var(index as u32))?;
        confirm(strict == 1 + self.0.counters, Condition::NotMonotone, symbol)
    }

    fn check_simple(&self, symbol: &Symbol, index: usize) -> Checked {
        let projection = Rule::new(Term::generic(symbol), Term::var(index as u32));
        let relation = self.relation(&projection.lhs, &projection.rhs, &Valuation::Any);
        if relation.map_err(undecided(symbol))? >= Relation::Weak {
            return Ok(());
        }
        let counterexample = self.counterexample(&projection, Relation::Weak);
        Err(Rejection::new(Condition::BelowArgument, symbol).with_tuples(counterexample))
    }
}

impl Element {
    fn components(self) -> Vec<Expression> {
        std::iter::once(self.written).chain(self.counters.into_iter().map(Expression::Number)).collect()
    }
}

fn undecided(culprit: impl Into<Culprit>) -> impl FnOnce(Rejection) -> Rejection {
    move |rejection| rejection.blaming(culprit).undecided()
}

impl TermOrder for OrdinalOrder<'_> {
    fn covers(&self, symbol: &Symbol) -> bool {
        self.0.functions.contains_key(symbol)
    }

    fn compare(&mut self, left: &Term, right: &Term) -> Checked<Relation> {
        self.relation(left, right, &Valuation::Any).map_err(undecided(left))
    }

    fn check_offers(&self, property: Property) -> Checked {
        let symbols = self.0.functions.keys();
        let arguments = symbols.flat_map(|symbol| (0..symbol.arity()).map(move |index| (symbol, index)));
        match property {
            Property::Monotone(regime) => {
                let entered = arguments.filter(|(symbol, index)| regime.enters(symbol, *index));
                worst(entered.map(|(symbol, index)| self.check_monotone(symbol, index)))
            }
            // c(x, y) = x ⊕ y ⊕ 1 in each component
            Property::Choice | Property::MonotoneChoice => Ok(()),
            Property::Simple => worst(arguments.map(|(symbol, index)| self.check_simple(symbol, index))),
        }
    }

    fn reject(&mut self, rule: &Rule, wanted: Relation) -> Rejection {
        Rejection::new(wanted.failure(), rule).with_tuples(self.counterexample(rule, wanted))
    }
}
