//! Equations that remember how they were derived, for every kind of completion. Conversions are made only for those
//! that a result needs.

use std::sync::Arc;

use dwindle_kernel::completion::CompleteSystem;
use dwindle_kernel::equality::Convertible;
use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{self, RuleRemoval};
use dwindle_kernel::{Conversion, Proof};
use dwindle_terms::modulo::Laws;
use dwindle_terms::{Position, Rule, RuleSet, Term, Theories};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::regrouping::regroup;

/// The form in which a kind of completion holds its equations.
pub trait Equation {
    type Term: Clone + PartialEq;

    fn between(sides: [Self::Term; 2]) -> Self;

    fn sides(&self) -> [&Self::Term; 2];
}

pub struct Fact<E: Equation> {
    pub equation: E,
    origin: Origin<E>,
}

enum Origin<E: Equation> {
    /// As proofs cite it.
    Given(Rule),
    Turned(Arc<Fact<E>>),
    Derived(Claim<E>),
}

/// A rewrite step by a fact, from left to right.
pub type Step<E> = (Position, Arc<Fact<E>>);

pub struct Reduction<E: Equation> {
    start: E::Term,
    pub steps: Vec<Step<E>>,
    /// Modulo laws: the number of a step, and what its redex is regrouped into before it. The last result is
    /// regrouped into the end.
    pub redexes: Vec<(usize, E::Term)>,
    pub end: E::Term,
}

/// That the ends of two reductions are equal, because their starts are.
pub struct Claim<E: Equation> {
    /// Steps at the root, from the first start to the second. Each has its result, which matching cannot find if the
    /// fact has extra variables.
    bridge: Vec<(Arc<Fact<E>>, E::Term)>,
    pub sides: [Reduction<E>; 2],
}

impl<E: Equation> Fact<E> {
    pub fn given(equation: E, cited: Rule) -> Arc<Self> {
        Arc::new(Self { equation, origin: Origin::Given(cited) })
    }

    pub fn turned(self: &Arc<Self>) -> Arc<Self> {
        let [left, right] = self.equation.sides();
        let equation = E::between([right.clone(), left.clone()]);
        Arc::new(Self { equation, origin: Origin::Turned(self.clone()) })
    }

    /// The same for both directions of a fact.
    pub fn identity(&self) -> *const Self {
        match &self.origin {
            Origin::Turned(other) => other.identity(),
            _ => self,
        }
    }
}

impl<E: Equation> Reduction<E> {
    pub fn at(start: E::Term) -> Self {
        Self { end: start.clone(), start, steps: Vec::new(), redexes: Vec::new() }
    }
}

impl<E: Equation> Claim<E> {
    /// For an instance of a fact.
    pub fn by(fact: &Arc<Fact<E>>, [from, to]: [E::Term; 2]) -> Self {
        Self::bridged(from, vec![(fact.clone(), to)])
    }

    /// For the ends of some steps at the root.
    pub fn bridged(from: E::Term, bridge: Vec<(Arc<Fact<E>>, E::Term)>) -> Self {
        let to = bridge.last().map_or(&from, |(_, result)| result).clone();
        Self { bridge, sides: [from, to].map(Reduction::at) }
    }

    /// The `reducts` are those by the `inner` step, and by the `outer` fact at the root.
    pub fn critical_pair(
        peak: &E::Term,
        inner: Step<E>,
        outer: &Arc<Fact<E>>,
        reducts: [E::Term; 2],
    ) -> Self {
        let side = |step, end| Reduction { steps: vec![step], end, ..Reduction::at(peak.clone()) };
        let [inner_reduct, outer_reduct] = reducts;
        let sides = [side(inner, inner_reduct), side((Position::new(), outer.clone()), outer_reduct)];
        Self { bridge: Vec::new(), sides }
    }

    pub fn ends(&self) -> [&E::Term; 2] {
        self.sides.each_ref().map(|side| &side.end)
    }

    pub fn is_trivial(&self) -> bool {
        self.sides[0].end == self.sides[1].end
    }

    pub fn into_fact(self) -> Arc<Fact<E>> {
        Arc::new(Fact { equation: E::between(self.ends().map(Clone::clone)), origin: Origin::Derived(self) })
    }
}

/// Conversions for facts, each after those that it uses.
pub struct Lemmas<'a, E: Equation> {
    /// The term that the checker gets for one of the search.
    meaning: &'a dyn Fn(&E::Term) -> Term,
    /// What each fact that has been met means.
    equations: FxHashMap<*const Fact<E>, Rule>,
    proved: FxHashSet<Rule>,
    conversions: Vec<Conversion>,
    laws: Option<&'a Laws>,
}

impl<'a, E: Equation> Lemmas<'a, E> {
    pub fn new(meaning: &'a dyn Fn(&E::Term) -> Term) -> Self {
        Self {
            meaning,
            equations: FxHashMap::default(),
            proved: FxHashSet::default(),
            conversions: Vec::new(),
            laws: None,
        }
    }

    /// For steps modulo the `laws`, each of which is given or has one of the `lemmas`.
    pub fn modulo(self, laws: &'a Laws, lemmas: &[Conversion]) -> Self {
        Self { laws: Some(laws), conversions: lemmas.to_vec(), ..self }
    }

    /// Derives the `facts` from the given equations.
    pub fn deriving(mut self, facts: &[Arc<Fact<E>>]) -> Vec<Conversion> {
        for fact in facts {
            self.prove(fact);
        }
        self.conversions
    }

    /// For two reductions that have the same end.
    pub fn joining(mut self, sides: &[Reduction<E>; 2]) -> Convertible {
        let [down, up] = sides.each_ref().map(|side| self.sequence(side));
        Convertible { lemmas: self.conversions, conversion: down.then(up.reversed()) }
    }

    /// `None` if both sides mean the same term, as in the definition of a constant.
    fn prove(&mut self, fact: &Arc<Fact<E>>) -> Option<Rule> {
        let key = Arc::as_ptr(fact);
        if !self.equations.contains_key(&key) {
            let [lhs, rhs] = fact.equation.sides().map(self.meaning);
            let mut equation = Rule::new(lhs, rhs);
            if equation.lhs != equation.rhs {
                match &fact.origin {
                    Origin::Given(cited) => equation = cited.clone(),
                    _ if self.proved.contains(&equation) => {}
                    Origin::Turned(other) => _ = self.prove(other),
                    Origin::Derived(claim) => self.derive(claim),
                }
            }
            self.equations.insert(key, equation);
        }
        Some(self.equations[&key].clone()).filter(|equation| equation.lhs != equation.rhs)
    }

    fn derive(&mut self, Claim { bridge, sides }: &Claim<E>) {
        let mut middle = Conversion::at(&(self.meaning)(&sides[0].start));
        for (fact, result) in bridge {
            if let Some(equation) = self.prove(fact) {
                middle.push(Position::new(), equation, (self.meaning)(result));
            }
        }
        let [left, right] = sides.each_ref().map(|side| self.sequence(side));
        let conversion = left.reversed().then(middle).then(right);
        let ends = conversion.ends();
        let says_nothing_new = matches!(&conversion.steps[..], [only] if only.rule == ends);
        if !says_nothing_new {
            self.conversions.push(conversion);
        }
        self.proved.insert(ends);
    }

    /// Makes the steps, and proves the facts that they use.
    fn sequence(&mut self, reduction: &Reduction<E>) -> Conversion {
        let mut conversion = Conversion::at(&(self.meaning)(&reduction.start));
        let mut redexes = reduction.redexes.iter().peekable();
        for (number, (position, fact)) in reduction.steps.iter().enumerate() {
            if let Some((_, redex)) = redexes.next_if(|(step, _)| *step == number) {
                self.regroup(&mut conversion, position, redex);
            }
            if let Some(equation) = self.prove(fact) {
                conversion = conversion.rewritten([(position.clone(), &equation)]);
            }
        }
        self.regroup(&mut conversion, &[], &reduction.end);
        conversion
    }

    fn regroup(&self, conversion: &mut Conversion, position: &[usize], target: &E::Term) {
        if let Some(laws) = self.laws {
            regroup(laws, conversion, position, &(self.meaning)(target));
        }
    }
}

/// For `rules` that all decrease in the `order`.
pub fn complete_under(order: Order, rules: RuleSet, lemmas: Vec<Conversion>) -> CompleteSystem {
    let mut termination = Proof::new(termination::Step::Empty, Vec::new());
    if !rules.is_empty() {
        let removal = termination::Step::RuleRemoval(RuleRemoval { order, removed: rules.to_vec() });
        termination = Proof::new(removal, vec![termination]);
    }
    CompleteSystem { rules, theories: Theories::default(), termination, lemmas }
}
