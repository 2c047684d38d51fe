//! Rules are confluent if a complete system joins the sides of each, and they can make each of its steps. The system
//! may be complete modulo C and AC, and nothing has to be linear.
//!
//! Proof: docs/arguments/modulo.md, "Confluence by a complete system".

use dwindle_terms::RuleSet;

use crate::completion::CompleteSystem;
use crate::{Checked, Condition, Premises, ProofRule, check_includes, check_sequence};

#[derive(Clone, Debug)]
pub struct Completed {
    /// Here its lemmas are rewrite sequences: no step goes backwards.
    pub system: CompleteSystem,
}

impl ProofRule<RuleSet> for Completed {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, rules: &RuleSet) -> Checked {
        let mut derived = rules.to_vec();
        for lemma in &self.system.lemmas {
            check_sequence(&lemma.start, &lemma.steps, &derived)?;
            derived.push(lemma.ends());
        }
        check_includes(&derived, &self.system.rules_and_laws(), Condition::Foreign)?;
        self.system.joining(rules).map(drop)
    }
}
