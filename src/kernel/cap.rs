//! The cap of a term: what is left of it whatever is rewritten in its instances.
//!
//! This is `icap` of Giesl, Thiemann and Schneider-Kamp, "Proving and disproving termination of
//! higher-order functions" (2005). Without a strategy it is their `tcap`.
//!
//! Proof: docs/arguments/README.md, "The estimates of calls".
//! Under a replacement map: docs/arguments/termination.md, "Caps under a map".

use std::cell::OnceCell;

use dwindle_terms::{Regime, Rule, RuleSet, Substitution, Term, Var};
use rustc_hash::FxHashSet;

/// Whether, as far as its cap tells, some instance of `from` rewrites to some instance of `to`.
pub fn may_reach(rules: &RuleSet, from: &Term, to: &Term) -> bool {
    let capped = Cap::full(rules, from.var_bound().max(to.var_bound())).apply(from);
    Substitution::unifier(&capped, to).is_some()
}

/// Whether, as far as their caps tell, some instances of the terms have a common reduct.
pub fn may_join(rules: &RuleSet, terms: [&Term; 2]) -> bool {
    may_meet([rules; 2], terms)
}

/// The same, where each term has rules of its own.
pub fn may_meet([left_rules, right_rules]: [&RuleSet; 2], [left, right]: [&Term; 2]) -> bool {
    let mut left_cap = Cap::full(left_rules, left.var_bound().max(right.var_bound()));
    let left = left_cap.apply(left);
    let right = Cap::full(right_rules, left_cap.var_bound()).apply(right);
    Substitution::unifier(&left, &right).is_some()
}

/// With a new variable for each part that may be rewritten.
pub fn capped(rules: &RuleSet, term: &Term) -> Term {
    Cap::full(rules, term.var_bound()).apply(term)
}

/// Whether the term is normal, and stays so for all normal values of its variables.
pub fn stays_normal(rules: &RuleSet, term: &Term) -> bool {
    let cap = Cap::full(rules, term.var_bound());
    // A variable is a redex if a left side is a variable.
    let is_safe = |part: &Term| {
        if part.is_var() { rules.is_normal(part) } else { cap.applicable(part).next().is_none() }
    };
    term.subterms().all(is_safe)
}

/// Caps terms whose variables are below `fresh`, for instances that leave the `normal` terms in normal form.
pub struct Cap<'a> {
    pub(super) rules: &'a RuleSet,
    pub(super) strategy_rules: Option<&'a RuleSet>,
    /// Whether what is normal for the strategy is normal for the rules.
    pub(super) is_innermost: bool,
    pub(super) regime: &'a Regime,
    pub(super) normal: &'a [Term],
    /// Those of the `normal` terms, once they are needed.
    pub(super) normal_vars: OnceCell<FxHashSet<Var>>,
    pub(super) fresh: u32,
}

impl<'a> Cap<'a> {
    /// For rewriting without a strategy.
    pub fn full(rules: &'a RuleSet, fresh: u32) -> Self {
        Self {
            rules,
            strategy_rules: None,
            is_innermost: false,
            regime: &Regime::Plain,
            normal: &[],
            normal_vars: OnceCell::new(),
            fresh,
        }
    }

    /// For rewriting under the replacement map of `regime`, if it has one.
    pub fn under(regime: &'a Regime, rules: &'a RuleSet, fresh: u32) -> Self {
        Self { regime, ..Self::full(rules, fresh) }
    }

    /// Every variable made so far is below this.
    pub fn var_bound(&self) -> u32 {
        self.fresh
    }

    pub fn apply(&mut self, term: &Term) -> Term {
        match term {
            Term::Var(_) => self.variable(term),
            Term::App(app) => {
                let below = term.with_args(app.args.iter().enumerate().map(|(index, arg)| {
                    let is_frozen =
                        self.regime.replacing().is_some_and(|map| !map.allows(&app.symbol, index));
                    if is_frozen { self.frozen(arg) } else { self.apply(arg) }
                }));
                if self.applicable(&below).next().is_some() { self.fresh_variable() } else { below }
            }
        }
    }

    /// Under a leaky map the symbols that a right side has frozen stay, but the values of its variables may change.
    fn frozen(&mut self, term: &Term) -> Term {
        if self.regime.is_leaky() { term.map_vars(&mut |_| self.fresh_variable()) } else { term.clone() }
    }

    pub fn variable(&mut self, variable: &Term) -> Term {
        let normal_vars =
            || self.normal_vars.get_or_init(|| self.normal.iter().flat_map(Term::vars).collect());
        let stays = self.is_innermost && variable.as_var().is_some_and(|var| normal_vars().contains(&var));
        if stays { variable.clone() } else { self.fresh_variable() }
    }

    pub fn fresh_variable(&mut self) -> Term {
        self.fresh += 1;
        Term::var(self.fresh - 1)
    }

    /// The numbers of the rules that may apply at the root of a term whose arguments are capped.
    pub fn applicable<'b>(&'b self, capped: &'b Term) -> impl Iterator<Item = usize> + 'b {
        self.rules
            .candidates(capped)
            .filter(|(_, rule)| self.may_apply(rule, capped))
            .map(|(number, _)| number)
    }

    fn may_apply(&self, rule: &Rule, capped: &Term) -> bool {
        let lhs = rule.lhs.shifted(self.fresh);
        let Some(unifier) = Substitution::unifier(capped, &lhs) else { return false };
        let Some(strategy) = self.strategy_rules else { return true };
        lhs.args().iter().chain(self.normal).all(|term| strategy.is_normal(&unifier.apply(term)))
    }
}
