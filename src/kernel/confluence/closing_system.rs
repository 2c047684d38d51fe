//! Left-linear rules are confluent if some of them terminate, and close all critical pairs: one parallel step leads
//! from the inner reduct to a reduct of the outer one, and at the root any steps do (Oyamaguchi and Hirokawa,
//! "Confluence and critical-pair-closing systems", 2014).

use dwindle_terms::{Overlap, Rule, RuleSet, System};

use super::closing::{Closing, Closure, PREMISES, Sides, joining};
use super::parallel_closed::closure_in_parallel;
use crate::termination::Termination;
use crate::{Checked, Condition, Premises, Proof, ProofRule, check_includes};

#[derive(Clone, Debug)]
pub struct ClosingSystem {
    pub rules: Vec<Rule>,
    pub steps: usize,
    pub termination: Proof<Termination>,
}

/// The condition on the critical pairs alone.
pub struct ClosedBy {
    pub rules: RuleSet,
    pub steps: usize,
}

impl Closing for ClosedBy {
    fn closure(&self, _: &RuleSet, overlap: &Overlap) -> Closure {
        if overlap.position.is_empty() {
            return joining(&self.rules, overlap.reducts(), self.steps);
        }
        closure_in_parallel(Sides::same(&self.rules), overlap, self.steps)
    }
}

impl ClosingSystem {
    pub fn system(&self) -> System {
        System::plain(&self.rules.clone().into())
    }
}

impl ProofRule<RuleSet> for ClosingSystem {
    const PREMISES: Premises = PREMISES;

    fn check(&self, rules: &RuleSet) -> Checked {
        check_includes(rules.iter(), &self.rules, Condition::Foreign)?;
        ClosedBy { rules: self.rules.clone().into(), steps: self.steps }.check_critical_pairs(rules)?;
        self.termination.check_for(&self.system())
    }
}
