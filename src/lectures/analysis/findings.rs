//! What is known of some rules, at each stage of their analysis.

use dwindle_terms::{Map, Rule, RuleSet};

use super::sequentiality::{Sequentiality, sequentiality};
use super::shape::Trait;

#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// The traits that are settled, each with the rule that settles it alone, if one does.
    settled: Map<Trait, Option<Rule>>,
    /// Only orthogonal rules have it.
    pub sequentiality: Option<Sequentiality>,
}

impl Findings {
    /// Tells `observe` what is known after each stage. The cheap ones come first.
    pub fn of(rules: &RuleSet, mut observe: impl FnMut(&Self)) -> Self {
        let mut findings = Self::of_traits(rules, &mut observe);
        if findings.has(Trait::Orthogonal) {
            findings.sequentiality = Some(sequentiality(rules));
            observe(&findings);
        }
        findings
    }

    /// The same without sequentiality.
    pub fn of_traits(rules: &RuleSet, mut observe: impl FnMut(&Self)) -> Self {
        let mut findings = Self::default();
        let mut traits = Trait::ALL;
        traits.sort_by_key(|own| matches!(own, Trait::Orthogonal | Trait::WeaklyOrthogonal));
        for own in traits {
            findings.settled.insert(own, own.deciding_rule(rules).cloned());
            observe(&findings);
        }
        findings
    }

    /// `None` if it is not settled yet.
    pub fn verdict(&self, own: Trait) -> Option<bool> {
        self.settled.get(&own).map(|deciding| deciding.is_some() == own.is_of_some_rule())
    }

    pub fn has(&self, own: Trait) -> bool {
        self.verdict(own) == Some(true)
    }

    pub fn deciding_rule(&self, own: Trait) -> Option<&Rule> {
        self.settled.get(&own)?.as_ref()
    }
}
