//! Terms from which something is likely to happen.

use fastrand::Rng;

use super::rewriter::MAX_SIZE;
use crate::cross_check::rules::{Bindings, Rule, System, Term};

pub struct Starts<'a> {
    system: &'a System,
    signature: Vec<usize>,
    /// The constants, and a variable.
    leaves: Vec<Term>,
}

impl<'a> Starts<'a> {
    pub fn new(system: &'a System) -> Self {
        let signature = system.signature();
        let constants = signature.iter().filter(|symbol| system.symbols[**symbol].arity == 0);
        let leaves = constants.map(|symbol| Term::apply(*symbol, Vec::new())).chain([Term::variable(0)]);
        Self { system, leaves: leaves.collect(), signature }
    }

    /// An instance of a left side, from which a few steps follow one upon another.
    pub fn for_run(&self, random: &mut Rng) -> Term {
        let rule = self.some_rule(random);
        let (mut start, mut end) = (rule.lhs.clone(), some_right_side(rule, random).clone());
        for _ in 0..random.usize(..4) {
            let Some(Overlap { unifier, place, rhs, .. }) = self.overlap(&end, &start, random) else { break };
            start = start.instance(&unifier);
            end = end.with_subterm(place, rhs).instance(&unifier);
        }
        self.perhaps_filled(&start, random)
    }

    /// A term in which left sides overlap, or lie one within the other's variable.
    pub fn for_fork(&self, random: &mut Rng) -> Term {
        let mut start = self.some_rule(random).lhs.clone();
        for _ in 0..random.usize(1..3) {
            if let Some(Overlap { unifier, .. }) = self.overlap(&start, &start, random) {
                start = start.instance(&unifier);
            }
        }
        self.perhaps_filled(&start, random)
    }

    fn some_rule(&self, random: &mut Rng) -> &Rule {
        &self.system.rules[random.usize(..self.system.rules.len())]
    }

    /// Of a part of `term` with a left side, which shares no variable with it or with its `companion`.
    fn overlap(&self, term: &Term, companion: &Term, random: &mut Rng) -> Option<Overlap> {
        if term.size().max(companion.size()) > MAX_SIZE {
            return None;
        }
        let offset = term.variables().into_iter().chain(companion.variables()).max().map_or(0, |x| x + 1);
        let subterms = term.subterms();
        let mut candidates = Vec::new();
        for rule in &self.system.rules {
            let places = (0..subterms.len()).filter(|place| subterms[*place].symbol() == rule.lhs.symbol());
            candidates.extend(places.map(|place| (rule, place)));
        }
        random.shuffle(&mut candidates);
        candidates.into_iter().take(6).find_map(|(rule, place)| {
            let unifier = rule.lhs.shifted(offset).unifier(subterms[place])?;
            Some(Overlap { unifier, place, rhs: some_right_side(rule, random).shifted(offset) })
        })
    }

    fn perhaps_filled(&self, term: &Term, random: &mut Rng) -> Term {
        if term.size() > MAX_SIZE || random.u8(..3) == 0 {
            return term.clone();
        }
        let mut bindings = Bindings::default();
        let mut value = self.value(random);
        for variable in term.variables() {
            bindings.bind(variable, value.clone());
            if random.bool() {
                value = self.value(random);
            }
        }
        term.instance(&bindings)
    }

    fn value(&self, random: &mut Rng) -> Term {
        if random.u8(..4) == 0 {
            return self.some_rule(random).lhs.clone();
        }
        let depth = random.usize(..3);
        self.system.random_term(random, &self.signature, &self.leaves, depth)
    }
}

struct Overlap {
    unifier: Bindings,
    place: usize,
    /// Of the rule whose left side it is.
    rhs: Term,
}

fn some_right_side<'a>(rule: &'a Rule, random: &mut Rng) -> &'a Term {
    &rule.outcomes[random.usize(..rule.outcomes.len())].1
}
