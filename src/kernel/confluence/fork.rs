//! Rules are not confluent if a term has two reducts without a common reduct. Different normal forms have none,
//! and neither have terms whose caps do not unify (Zankl, Felgenhauer and Middeldorp, "CSI - a confluence tool",
//! 2011).

use dwindle_terms::{Name, RuleSet, Symbol, Term};

use super::separation::{self, Separation};
use crate::{
    Checked, Condition, Conversion, Culprit, Premises, RefutationRule, check_sequence, confirm, may_meet,
    require,
};

#[derive(Clone, Debug)]
pub struct Fork {
    /// Rewrite sequences from one term.
    pub sides: [Conversion; 2],
    /// Why their ends have no common reduct.
    pub reason: Apartness,
}

#[derive(Clone, Debug)]
pub enum Apartness {
    NormalForms,
    Caps,
    Separation(Box<Separation>),
}

impl Apartness {
    pub fn check(&self, rules: &RuleSet, left: &Term, right: &Term) -> Checked {
        self.check_under([rules; 2], [left, right])
    }

    /// Each term goes on by its own `rules`.
    pub fn check_under(&self, rules: [&RuleSet; 2], [left, right]: [&Term; 2]) -> Checked {
        match self {
            Apartness::NormalForms => {
                require(left != right, Condition::MayJoin, left)?;
                require(rules[0].is_normal(left), Condition::MayJoin, left)?;
                require(rules[1].is_normal(right), Condition::MayJoin, left)
            }
            Apartness::Caps => {
                confirm(!may_meet(rules, [&grounded(left), &grounded(right)]), Condition::MayJoin, left)
            }
            Apartness::Separation(separation) => separation.check(rules, [left, right]),
        }
    }

    pub fn holds(&self, rules: &RuleSet, left: &Term, right: &Term) -> bool {
        self.check(rules, left, right).is_ok()
    }
}

/// Nothing is put for a variable in a fork, so it acts like a new constant.
pub fn grounded(term: &Term) -> Term {
    term.map_vars(&mut |var| Term::app(Symbol::internal(Name::Plain(var.0.to_string()), 0), []))
}

impl Fork {
    /// Each side has steps of its own `rules`, and its end goes on by those of the other.
    pub(crate) fn check_sides(&self, [left_rules, right_rules]: [&RuleSet; 2]) -> Checked {
        let [left, right] = &self.sides;
        require(left.start == right.start, Condition::NoFork, Culprit::Step)?;
        let left_end = check_sequence(&left.start, &left.steps, left_rules.iter())?;
        let right_end = check_sequence(&right.start, &right.steps, right_rules.iter())?;
        self.reason.check_under([right_rules, left_rules], [left_end, right_end])
    }
}

impl RefutationRule<RuleSet> for Fork {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn premises(&self) -> Premises {
        let usual = <Self as RefutationRule<RuleSet>>::PREMISES;
        if matches!(self.reason, Apartness::Separation(_)) { separation::PREMISES } else { usual }
    }

    fn check(&self, rules: &RuleSet) -> Checked {
        self.check_sides([rules; 2])
    }
}
