//! What tells a run which way to turn each equation, and how such guides are guessed.

use dwindle_engine::Work;
use dwindle_kernel::order::{Comparer, Order, Relation};
use dwindle_terms::modulo::Laws;
use dwindle_terms::{Rule, Set, Substitution, Symbol, Term};
use fastrand::Rng;
use itertools::Itertools;

use super::paths::Paths;
use super::run::{Undirected, Way};
use super::weights::Weights;

/// So many changes are tried for each symbol, to make a guide fit the given equations.
const TRIALS_PER_SYMBOL: usize = 20;
/// For one guide.
const MAX_WORK: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Paths,
    Polynomials,
}

#[derive(Clone, Debug)]
pub enum Guide {
    /// A reduction order that respects the laws.
    Exact(Box<Order>),
    Guess(Box<Guess>),
}

#[derive(Clone, Debug)]
pub struct Guess {
    /// These decide first.
    weights: Option<Weights>,
    paths: Paths,
    /// Whether a given equation is read as it is written, even against the order.
    trusts_input: bool,
    /// Whether sides that the order cannot compare are compared again, with all variables taken for one.
    is_lenient: bool,
}

impl Guide {
    /// `None` if the user's `order` cannot be made to respect the laws.
    pub fn given(order: &Order, laws: &Laws) -> Option<Self> {
        if Comparer::new(order).and_then(|mut own| own.orient(laws.theories().equations().iter(), [])).is_ok()
        {
            return Some(Guide::Exact(Box::new(order.clone())));
        }
        let Order::Path(order) = order else { return None };
        Some(Guide::Guess(Box::new(Guess {
            weights: None,
            paths: Paths::like(order)?,
            trusts_input: false,
            is_lenient: false,
        })))
    }

    pub fn way(&self, laws: &Laws, Undirected { equation, is_given }: &Undirected) -> Option<Way> {
        let canonical = equation.map(|side| laws.canonical(side));
        let decreases = |rule: &Rule| match self {
            Guide::Exact(order) => {
                let relation = Comparer::new(order).and_then(|mut comparer| comparer.compare(rule));
                rule.is_well_formed() && matches!(relation, Ok(Relation::Strict))
            }
            Guide::Guess(guess) => guess.decreases(laws, rule),
        };
        let is_trusted = *is_given && matches!(self, Guide::Guess(guess) if guess.trusts_input);
        if (is_trusted && may_terminate(&canonical)) || decreases(&canonical) {
            Some(Way::AsWritten)
        } else {
            decreases(&canonical.inverse()).then_some(Way::Turned)
        }
    }

    /// An order that is likely to prove the termination of the rules that it has made.
    pub fn order(&self) -> Option<Order> {
        match self {
            Guide::Exact(order) => Some(Order::clone(order)),
            Guide::Guess(guess) => guess.weights.as_ref().map(Weights::as_order),
        }
    }
}

/// The canonical term with one variable in the place of all.
pub fn shape(laws: &Laws, term: &Term) -> Term {
    laws.canonical(&term.map_vars(&mut |_| Term::var(0)))
}

fn may_terminate(rule: &Rule) -> bool {
    let repeats_lhs = |part| Substitution::matching(&rule.lhs, part).is_some();
    rule.is_well_formed() && !rule.rhs.subterms().any(repeats_lhs)
}

impl Guess {
    /// For canonical sides.
    fn decreases(&self, laws: &Laws, rule: &Rule) -> bool {
        let by_shapes = || {
            let shapes = rule.map(|side| shape(laws, side));
            self.is_greater(laws, &shapes) && !self.is_greater(laws, &rule.inverse())
        };
        (self.is_greater(laws, rule) || (self.is_lenient && by_shapes())) && rule.is_well_formed()
    }

    fn is_greater(&self, laws: &Laws, rule: &Rule) -> bool {
        match self.weights.as_ref().map_or(Relation::Weak, |weights| weights.compare(rule)) {
            Relation::Strict => true,
            Relation::Weak => self.paths.is_greater(laws, &rule.lhs, &rule.rhs),
            Relation::Unrelated => false,
        }
    }

    fn mutate(&mut self, laws: &Laws, random: &mut Rng) {
        match &mut self.weights {
            Some(weights) if random.u8(..5) > 0 => weights.mutate(laws, random),
            _ => self.paths.mutate(random),
        }
    }
}

/// Makes one guide after another. Each is fitted to the given equations, of which most keep their direction.
pub struct Guesser {
    family: Family,
    laws: Laws,
    signature: Set<Symbol>,
    /// Canonical, and not trivial.
    equations: Vec<Rule>,
    random: Rng,
    made: usize,
}

impl Guesser {
    pub fn new(family: Family, laws: &Laws, equations: &[Rule]) -> Self {
        let canonical = equations.iter().map(|equation| equation.map(|side| laws.canonical(side)));
        Self {
            family,
            laws: laws.clone(),
            signature: equations.iter().flat_map(Rule::symbols).cloned().collect(),
            equations: canonical.filter(|equation| equation.lhs != equation.rhs).collect(),
            random: Rng::with_seed(family as u64),
            made: 0,
        }
    }

    pub fn guess(&mut self, spent: &mut Work) -> Guide {
        let mut guess = Guess {
            weights: (self.family == Family::Polynomials).then(|| Weights::sizes(&self.signature)),
            paths: Paths::by_arity(&self.signature),
            trusts_input: self.made % 4 == 1,
            is_lenient: self.made % 3 == 2,
        };
        if self.made > 1 {
            (0..2 * self.signature.len()).for_each(|_| guess.mutate(&self.laws, &mut self.random));
        }
        let wanted = self.wanted_rules();
        self.made += 1;
        Guide::Guess(Box::new(self.fitted(guess, &wanted, spent)))
    }

    /// Every other guess is to turn a few of the equations round.
    fn wanted_rules(&mut self) -> Vec<Rule> {
        let turned = if self.made > 2 && self.made.is_multiple_of(2) { self.random.usize(1..=3) } else { 0 };
        let odds = self.equations.len().max(2 * turned);
        let wanted = |equation: &Rule| {
            let is_turned = self.random.usize(..odds) < turned || !equation.is_well_formed();
            if is_turned { equation.inverse() } else { equation.clone() }
        };
        self.equations.iter().map(wanted).collect_vec()
    }

    /// Climbs towards a guess under which the `wanted` rules decrease, or at least their inverses do.
    fn fitted(&mut self, mut best: Guess, wanted: &[Rule], spent: &mut Work) -> Guess {
        let laws = &self.laws;
        let price = 1 + wanted.iter().map(Rule::size).sum::<usize>() / 8;
        let mut faults = |guess: &Guess| -> usize {
            *spent += price as Work;
            let against = wanted.iter().filter(|rule| !guess.decreases(laws, rule));
            against.map(|rule| if guess.decreases(laws, &rule.inverse()) { 1 } else { 2 }).sum()
        };
        let mut fewest = faults(&best);
        for _ in 0..(MAX_WORK / price).min(TRIALS_PER_SYMBOL * self.signature.len()) {
            if fewest == 0 {
                break;
            }
            let mut next = best.clone();
            next.mutate(laws, &mut self.random);
            let count = faults(&next);
            if count <= fewest {
                (best, fewest) = (next, count);
            }
        }
        best
    }
}
