//! Some redexes may last: a term that has one of them keeps one, whatever is rewritten. Such a term has no normal form, so
//! the rules that apply only within it do not matter for NFP. For UNR, neither do those that lead to it.
//!
//! Proof: docs/arguments/properties.md, "Redexes that last".

use dwindle_terms::{Rule, RuleSet, Term, overlaps};

use super::assertion::Assertion;
use crate::first_order::Property;
use crate::{Checked, Condition, Premises, ProofRule, confirm, require_all};

#[derive(Clone, Debug)]
pub struct LastingRedexes {
    pub patterns: Vec<Term>,
}

impl LastingRedexes {
    /// Rules that change nothing, and whose normal forms are the terms without an instance of a pattern.
    pub fn as_rules(&self) -> RuleSet {
        self.patterns.iter().map(|pattern| Rule::new(pattern.clone(), pattern.clone())).collect()
    }

    /// Whether a term with an instance of the `pattern` has one of the `lasting` after each step by the `rule`.
    pub fn survives(pattern: &Term, rule: &Rule, lasting: &RuleSet) -> bool {
        if !lasting.is_normal(&rule.rhs) {
            return true;
        }
        let idle = Rule::new(pattern.clone(), pattern.clone());
        let [patterns, rules] = [&idle, rule].map(|only| RuleSet::from(vec![only.clone()]));
        let is_erasing = rule.inverse().extra_variable().is_some();
        pattern.is_linear()
            && !is_erasing
            && overlaps(&idle, &rules).all(|peak| !lasting.is_normal(&peak.inner_reduct))
            && overlaps(rule, &patterns).all(|peak| !lasting.is_normal(&peak.outer_reduct))
    }
}

impl ProofRule<Assertion> for LastingRedexes {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Assertion) -> Checked {
        goal.check_is_about(&[Property::NormalFormsAreReached, Property::UniqueNormalisation])?;
        require_all(&self.patterns, |pattern| !goal.rules().is_normal(pattern), Condition::MayBeNormal)?;
        let lasting = self.as_rules();
        for rule in goal.rules().iter() {
            let all_survive = self.patterns.iter().all(|pattern| Self::survives(pattern, rule, &lasting));
            confirm(all_survive, Condition::LosesRedex, rule)?;
        }
        Ok(())
    }

    /// Without rules, both properties hold.
    fn subgoals(&self, goal: &Assertion) -> Checked<Vec<Assertion>> {
        let lasting = self.as_rules();
        let counts_dead_ends = goal.property() == Property::NormalFormsAreReached;
        let rest = goal.keeping(|rule| {
            lasting.is_normal(&rule.lhs) && (counts_dead_ends || lasting.is_normal(&rule.rhs))
        });
        Ok(if rest.rules().is_empty() { Vec::new() } else { vec![rest] })
    }
}
