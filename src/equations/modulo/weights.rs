//! Polynomials that respect the laws (Ben Cherifa and Lescanne, "Termination of rewriting systems by polynomial
//! interpretations and its implementation", 1987). While they guide a run, they are compared at a few points only.

use dwindle_engine::Work;
use dwindle_kernel::order::{Carrier, Functions, Order, Polynomials, Relation};
use dwindle_terms::modulo::Laws;
use dwindle_terms::{
    Map, Monomial, Number, Numbers, Polynomial, Rule, Set, Symbol, Term, Theory, Var, checkpoint,
};
use fastrand::Rng;
use itertools::Itertools;

/// The carrier starts here, so that a product is above its factors.
const LEAST: u8 = 2;
const LARGE: f64 = 300.0;
/// For the search of functions that fit some rules.
const FITTING_WORK: Work = 40_000;
/// One in so many changes is kept though it makes things worse.
const ODDS_OF_SETBACK: u32 = 40;

/// product · x · y + Σ slopeᵢ · xᵢ + constant. The product is of the first and the last argument.
#[derive(Clone, Debug)]
struct Function {
    product: u8,
    slopes: Vec<u8>,
    constant: u8,
}

#[derive(Clone, Debug)]
pub struct Weights(Map<Symbol, Function>);

impl Function {
    fn sum(symbol: &Symbol) -> Self {
        let constant = if symbol.arity() == 0 { LEAST } else { 1 };
        Self { product: 0, slopes: vec![1; symbol.arity()], constant }
    }

    fn random(symbol: &Symbol, theory: Option<Theory>, random: &mut Rng) -> Self {
        let binary = |product, slope, constant| Self { product, slopes: vec![slope; 2], constant };
        let small = |random: &mut Rng| [1, 1, 1, 2, 2, 3, 4][random.usize(..7)];
        let constant = [0, 0, 1, 1, 2, 3, 5, 8][random.usize(..8)];
        match theory {
            // It is associative just if slope² = slope + product · constant.
            Some(Theory::AC) => match random.u8(..8) {
                0..4 => binary(0, 1, constant),
                4..6 => binary(1, 0, 0),
                _ => binary(random.u8(1..=2), random.u8(..=1), 0),
            },
            Some(_) => binary(random.u8(..=1), small(random), constant),
            None if symbol.arity() == 0 => Self { constant: LEAST + constant, ..Self::sum(symbol) },
            None => {
                let product = u8::from(random.u8(..5) < symbol.arity().min(2) as u8);
                // With more arguments, the product does not have all.
                let spared = if symbol.arity() <= 2 { product } else { 0 };
                let slopes = (0..symbol.arity()).map(|_| small(random) - spared).collect();
                Self { product, slopes, constant }
            }
        }
    }

    fn polynomial(&self) -> Polynomial<Number> {
        let last = Var(self.slopes.len().saturating_sub(1) as u32);
        let linear = self.slopes.iter().enumerate().map(|(index, slope)| (Monomial::argument(index), *slope));
        let terms =
            linear.chain([(Monomial::of([]), self.constant), (Monomial::of([Var(0), last]), self.product)]);
        let present = terms.filter(|(_, coefficient)| *coefficient > 0);
        Polynomial::sum(&mut Numbers, present.map(|(monomial, factor)| (monomial, i64::from(factor).into())))
    }
}

impl Weights {
    pub fn sizes(signature: &Set<Symbol>) -> Self {
        Self(signature.iter().map(|symbol| (symbol.clone(), Function::sum(symbol))).collect())
    }

    /// Gives one symbol another function.
    pub fn mutate(&mut self, laws: &Laws, random: &mut Rng) {
        if let Some((symbol, function)) = self.0.get_index_mut(random.usize(..self.0.len().max(1))) {
            *function = Function::random(symbol, laws.theory(symbol), random);
        }
    }

    /// Changes one function at a time, of a rule that does not decrease, until all seem to.
    pub fn fitted(mut self, laws: &Laws, rules: &[Rule], spent: &mut Work) -> Option<Self> {
        let random = &mut Rng::with_seed(0);
        let faults = |weights: &Self| {
            rules.iter().filter(|rule| weights.compare(rule) != Relation::Strict).collect_vec()
        };
        let price = 1 + rules.iter().map(Rule::size).sum::<usize>() as Work / 8;
        let mut open = faults(&self);
        for _ in 0..FITTING_WORK / price {
            let Some(rule) = random.choice(&open) else { break };
            checkpoint();
            *spent += price;
            let symbol = random.choice(rule.symbols().unique().collect_vec())?;
            let new = Function::random(symbol, laws.theory(symbol), random);
            let old = std::mem::replace(&mut self.0[symbol], new);
            let now_open = faults(&self);
            if now_open.len() <= open.len() || random.u32(..ODDS_OF_SETBACK) == 0 {
                open = now_open;
            } else {
                self.0[symbol] = old;
            }
        }
        open.is_empty().then_some(self)
    }

    /// How the left side seems to relate to the right side.
    pub fn compare(&self, rule: &Rule) -> Relation {
        let values = |is_large: &dyn Fn(Var) -> bool| rule.sides().map(|side| self.value(side, is_large));
        let holds = |[left, right]: [f64; 2]| left >= right;
        let [left, right] = values(&|_| false);
        let is_weak = left >= right
            && holds(values(&|_| true))
            && rule.distinct_vars().into_iter().all(|large| holds(values(&|var| var == large)));
        Relation::of(is_weak, left > right)
    }

    fn value(&self, term: &Term, is_large: &dyn Fn(Var) -> bool) -> f64 {
        let app = match term {
            Term::Var(var) => return if is_large(*var) { LARGE } else { LEAST.into() },
            Term::App(app) => app,
        };
        let function = &self.0[&app.symbol];
        let args: smallvec::SmallVec<[f64; 4]> =
            app.args.iter().map(|arg| self.value(arg, is_large)).collect();
        let product = args.first().zip(args.last()).map_or(0.0, |(first, last)| first * last);
        let linear: f64 = args.iter().zip(&function.slopes).map(|(arg, slope)| arg * f64::from(*slope)).sum();
        f64::from(function.product) * product + linear + f64::from(function.constant)
    }

    pub fn as_order(&self) -> Order {
        let functions = self.0.iter().map(|(symbol, function)| (symbol.clone(), vec![function.polynomial()]));
        let carrier = Carrier::Naturals { from: i64::from(LEAST).into() };
        Order::Polynomial(Polynomials::plain(carrier, Functions(functions.collect())))
    }
}
