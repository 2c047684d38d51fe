//! Arbitrary data, made of a goal's own rules and symbols, and of the symbols that later steps will introduce.

use dwindle_terms::{Position, Replacing, Rule, Set, Symbol, Term};
use fastrand::Rng;

/// The stems from which steps make new symbols.
const STEMS: [&str; 9] = ["U", "U1", "top", "force", "thunk0", "end", "c1", "bottom", ""];

pub struct Stock {
    pub random: Rng,
    pub rules: Vec<Rule>,
    pub symbols: Vec<Symbol>,
}

impl Stock {
    pub fn new(random: Rng, rules: Vec<Rule>) -> Self {
        let symbols: Set<&Symbol> = rules.iter().flat_map(Rule::symbols).collect();
        let symbols = symbols.into_iter().cloned().collect();
        Self { random, rules, symbols }
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.random.usize(..count) == 0
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.random.usize(..bound.max(1))
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        self.random.choice(items).cloned()
    }

    /// One of the items, about half of them, or all.
    pub fn some<T: Clone>(&mut self, items: &[T]) -> Vec<T> {
        match self.below(5) {
            0 | 1 => Vec::from_iter(self.pick(items)),
            2 | 3 => items.iter().filter(|_| self.random.bool()).cloned().collect(),
            _ => items.to_vec(),
        }
    }

    /// What an honest witness would list, now and then with one item less.
    pub fn nearly<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        if !items.is_empty() && self.one_in(3) {
            items.remove(self.below(items.len()));
        }
        items
    }

    /// The same with one rule more.
    pub fn padded(&mut self, mut rules: Vec<Rule>) -> Vec<Rule> {
        if self.one_in(4) {
            rules.push(self.any_rule());
        }
        rules
    }

    pub fn position(&mut self, term: &Term) -> Position {
        self.pick(&Vec::from_iter(term.positions())).unwrap().0
    }

    /// One that the goal may get later.
    pub fn future_symbol(&mut self) -> Symbol {
        let stem = Symbol::plain(self.pick(&STEMS).unwrap(), self.below(3));
        let own = self.random.choice(&self.symbols).unwrap_or(&stem).clone();
        match self.below(10) {
            0..5 => own.marked(),
            5 => own.marked().primed(),
            6 => own.labelled((0..own.arity()).map(|_| self.random.u32(..2)).collect(), own.arity()),
            7 => stem.marked(),
            _ => stem,
        }
    }

    pub fn any_symbol(&mut self) -> Symbol {
        let own = self.random.choice(&self.symbols).cloned();
        own.filter(|_| !self.one_in(5)).unwrap_or_else(|| self.future_symbol())
    }

    pub fn symbol_of_arity(&mut self, arity: usize) -> Symbol {
        let fitting = Vec::from_iter(self.symbols.iter().filter(|own| own.arity() == arity).cloned());
        let own = self.pick(&fitting).filter(|_| self.one_in(2));
        own.unwrap_or_else(|| Symbol::new(self.future_symbol().name().clone(), arity))
    }

    /// Of the goal's own symbols.
    pub fn term(&mut self, depth: usize, leaves: &[Term]) -> Term {
        let root = self.random.choice(&self.symbols).cloned();
        match root.filter(|root| depth > 0 || root.arity() == 0) {
            Some(root) => self.applied(root, depth, leaves),
            None => self.pick(leaves).unwrap_or(Term::var(0)),
        }
    }

    fn applied(&mut self, root: Symbol, depth: usize, leaves: &[Term]) -> Term {
        let mut arg = |_| {
            let depth = self.below(depth);
            self.term(depth, leaves)
        };
        let args: Vec<Term> = (0..root.arity()).map(&mut arg).collect();
        Term::app(root, args)
    }

    /// A part of a rule, or a new term.
    pub fn any_term(&mut self) -> Term {
        let sides = self.rules.iter().flat_map(Rule::sides);
        let parts: Vec<Term> = sides.flat_map(Term::subterms).cloned().collect();
        self.pick(&parts).filter(|_| !self.one_in(3)).unwrap_or_else(|| {
            let root = self.any_symbol();
            self.applied(root, 2, &[Term::var(0), Term::var(1)])
        })
    }

    /// One of the goal's, or a new one.
    pub fn any_rule(&mut self) -> Rule {
        let own = self.random.choice(&self.rules).cloned();
        own.filter(|_| !self.one_in(3)).unwrap_or_else(|| self.new_rule())
    }

    /// A well-formed rule for a symbol of the future.
    pub fn new_rule(&mut self) -> Rule {
        let lhs = Term::generic(&self.future_symbol());
        let rhs = match lhs.args() {
            [] => Term::generic(&self.symbol_of_arity(0)),
            variables if self.one_in(2) => self.pick(variables).unwrap(),
            variables => {
                let root = self.any_symbol();
                self.applied(root, 1, variables)
            }
        };
        Rule::new(lhs, rhs)
    }

    pub fn replacement_map(&mut self) -> Replacing {
        let random = &mut self.random;
        let entry =
            |symbol: &Symbol| (symbol.clone(), (0..symbol.arity()).filter(|_| random.u8(..3) > 0).collect());
        Replacing(self.symbols.iter().map(entry).collect())
    }
}
