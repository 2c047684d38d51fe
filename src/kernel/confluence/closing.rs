//! What the criteria share that ask for a linear shape of the rules, and for critical pairs that close in some way.

use dwindle_terms::{Overlap, Reducts, Rule, RuleSet, Term, overlaps};

use crate::{Checked, Condition, Premises, ProofRule, require, require_all};

/// The total size of the reducts among which a pair has to close. Their number grows exponentially with the
/// steps, which a witness chooses freely. Leaving some out can only make a pair fail to close.
const MAX_CLOSING_SIZE: usize = 100_000;

/// The rules that make the two steps of a peak. Each reduct goes on by those of the other step.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub inner: &'a RuleSet,
    pub outer: &'a RuleSet,
}

impl<'a> Sides<'a> {
    pub fn same(rules: &'a RuleSet) -> Self {
        Self { inner: rules, outer: rules }
    }

    pub fn swapped(self) -> Self {
        Self { inner: self.outer, outer: self.inner }
    }

    /// Those that are not trivial, each with its outer rule.
    pub fn peaks(self) -> impl Iterator<Item = (&'a Rule, Overlap)> {
        let into = move |rule| overlaps(rule, self.inner).map(move |overlap| (rule, overlap));
        self.outer.iter().flat_map(into).filter(|(_, overlap)| !overlap.is_trivial())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Closure {
    Closed,
    Open,
    /// It does not close among the reducts that fit.
    Unknown,
}

impl Closure {
    pub fn among(reducts: &Reducts, closes: impl Fn(&Term) -> bool) -> Self {
        match reducts.terms().any(closes) {
            true => Closure::Closed,
            false if reducts.is_cut_short() => Closure::Unknown,
            false => Closure::Open,
        }
    }

    /// For a critical pair of this `rule`.
    pub fn check(self, rule: &Rule) -> Checked {
        require(self == Closure::Closed, Condition::NotClosed, rule)
            .map_err(|refusal| refusal.certain_if(self == Closure::Open))
    }
}

/// Those of all rules that implement `Closing`.
pub const PREMISES: Premises = Premises::PLAIN;

pub trait Closing {
    fn is_linear_enough(&self, rule: &Rule) -> bool {
        rule.lhs.is_linear()
    }

    /// For an overlap that is not trivial.
    fn closure(&self, rules: &RuleSet, overlap: &Overlap) -> Closure;

    fn closes(&self, rules: &RuleSet, overlap: &Overlap) -> bool {
        self.closure(rules, overlap) == Closure::Closed
    }

    fn check_shape(&self, rules: &RuleSet) -> Checked {
        PREMISES.check(rules)?;
        require_all(rules.iter(), |rule| self.is_linear_enough(rule), Condition::NotLinear)
    }

    fn check_critical_pairs(&self, rules: &RuleSet) -> Checked {
        self.check_shape(rules)?;
        Sides::same(rules).peaks().try_for_each(|(rule, overlap)| self.closure(rules, &overlap).check(rule))
    }
}

/// A way of closing that makes the rules confluent with no further condition.
pub trait Sufficient: Closing {}

impl<C: Sufficient> ProofRule<RuleSet> for C {
    const PREMISES: Premises = PREMISES;

    fn check(&self, rules: &RuleSet) -> Checked {
        self.check_critical_pairs(rules)
    }
}

pub fn reducts_within(rules: &RuleSet, term: &Term, steps: usize) -> Reducts {
    Reducts::new(rules, term, MAX_CLOSING_SIZE).within(steps)
}

/// Whether the terms have a common reduct within so many `steps` on each side.
pub fn joining(rules: &RuleSet, terms: [&Term; 2], steps: usize) -> Closure {
    let mut sides = terms.map(|term| Reducts::new(rules, term, MAX_CLOSING_SIZE));
    match Reducts::meet(&mut sides, steps) {
        Some(_) => Closure::Closed,
        None if sides.iter().any(Reducts::is_cut_short) => Closure::Unknown,
        None => Closure::Open,
    }
}
