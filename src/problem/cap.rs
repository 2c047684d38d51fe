//! The cap of a term: what is left of it whatever is rewritten in its instances.
//!
//! This is `icap` of Giesl, Thiemann and Schneider-Kamp, "Proving and disproving termination of
//! higher-order functions" (2005). Without a strategy it is their `tcap`.

use super::PairProblem;
use crate::term::{Rule, RuleSet, Substitution, Term};

/// Caps terms whose variables are below `fresh`, for instances that leave the `normal` terms in normal form.
pub struct Cap<'a> {
    rules: &'a RuleSet,
    redexes: Option<&'a RuleSet>,
    innermost: bool,
    normal: &'a [Term],
    fresh: u32,
}

impl<'a> Cap<'a> {
    pub fn new(problem: &'a PairProblem, normal: &'a [Term], fresh: u32) -> Self {
        let redexes = Some(problem.redexes()).filter(|redexes| !redexes.is_empty());
        Self { rules: problem.rules(), redexes, innermost: problem.is_innermost(), normal, fresh }
    }

    /// For the right side of `pair`, whose left side is normal whenever the pair is used.
    pub fn of_pair(problem: &'a PairProblem, pair: &'a Rule) -> Self {
        Self::new(problem, std::slice::from_ref(&pair.lhs), pair.var_bound())
    }

    /// For rewriting without a strategy.
    pub fn full(rules: &'a RuleSet, fresh: u32) -> Self {
        Self { rules, redexes: None, innermost: false, normal: &[], fresh }
    }

    /// Every variable made so far is below this.
    pub fn var_bound(&self) -> u32 {
        self.fresh
    }

    pub fn apply(&mut self, term: &Term) -> Term {
        match term {
            Term::Var(_) => self.variable(term),
            Term::App(_) => {
                let below = term.with_args(term.args().iter().map(|arg| self.apply(arg)));
                if self.applicable(&below).next().is_some() { self.fresh_variable() } else { below }
            }
        }
    }

    pub fn variable(&mut self, variable: &Term) -> Term {
        let stays = self.innermost && self.normal.iter().any(|term| term.contains(variable));
        if stays { variable.clone() } else { self.fresh_variable() }
    }

    pub fn fresh_variable(&mut self) -> Term {
        self.fresh += 1;
        Term::var(self.fresh - 1)
    }

    /// The numbers of the rules that may apply at the root of a term whose arguments are capped.
    pub fn applicable<'b>(&'b self, capped: &'b Term) -> impl Iterator<Item = usize> + 'b {
        let applies = move |rule: &Rule| {
            let lhs = rule.lhs.shifted(self.fresh);
            Substitution::unifier(capped, &lhs).is_some_and(|unifier| {
                self.redexes.is_none_or(|redexes| {
                    lhs.args().iter().chain(self.normal).all(|term| redexes.is_normal(&unifier.apply(term)))
                })
            })
        };
        self.rules.candidates(capped).filter(move |(_, rule)| applies(rule)).map(|(i, _)| i)
    }
}
