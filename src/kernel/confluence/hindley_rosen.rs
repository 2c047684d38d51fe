//! The union of two confluent systems is confluent if they commute (Hindley, "The Church-Rosser property and a result
//! in combinatory logic", 1964; Rosen, "Tree-manipulating systems and Church-Rosser theorems", 1973).
//!
//! Proof: docs/arguments/confluence.md, "Confluent parts that commute".

use dwindle_terms::{Rule, RuleSet};

use super::commuting::{Commuting, TwoSystems};
use crate::{Checked, Condition, Premises, ProofRule, apply, check_includes};

#[derive(Clone, Debug)]
pub struct HindleyRosen {
    /// The first system. The second has all other rules.
    pub rules: Vec<Rule>,
    pub commuting: Commuting,
}

impl HindleyRosen {
    pub fn parts(&self, rules: &RuleSet) -> TwoSystems {
        TwoSystems([rules.restricted_to(&self.rules), rules.without(&self.rules)])
    }
}

impl ProofRule<RuleSet> for HindleyRosen {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        check_includes(rules.iter(), &self.rules, Condition::Foreign)?;
        apply(&self.commuting, &self.parts(rules)).map(drop)
    }

    fn subgoals(&self, rules: &RuleSet) -> Checked<Vec<RuleSet>> {
        Ok(self.parts(rules).0.into())
    }
}
