//! Associative and commutative symbols.

use crate::{Map, Rule, RuleSet, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theory {
    A,
    C,
    AC,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Theories(pub Map<Symbol, Theory>);

impl Theory {
    pub const NAMES: [(&str, Self); 3] = [("A", Self::A), ("C", Self::C), ("AC", Self::AC)];

    pub fn is_associative(self) -> bool {
        self != Theory::C
    }

    pub fn is_commutative(self) -> bool {
        self != Theory::A
    }

    /// Rules that lead from a term to all that are equal to it.
    pub fn equations(self, symbol: &Symbol) -> Vec<Rule> {
        let f = |left: &Term, right: &Term| Term::app(symbol.clone(), [left.clone(), right.clone()]);
        let [x, y, z] = &[0, 1, 2].map(Term::var);
        let regroup = Rule::new(f(&f(x, y), z), f(x, &f(y, z)));
        let swap = Rule::new(f(x, y), f(y, x));
        match self {
            Theory::A => vec![regroup.inverse(), regroup],
            Theory::C => vec![swap],
            Theory::AC => vec![regroup, swap],
        }
    }
}

impl Theories {
    pub fn equations(&self) -> RuleSet {
        self.0.iter().flat_map(|(symbol, theory)| theory.equations(symbol)).collect()
    }
}
