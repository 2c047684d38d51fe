//! A system commutes with itself just if it is confluent.

use crate::confluence::{Confluence, TwoSystems};
use crate::{Checked, Condition, Premises, Proof, ProofRule, check_includes};

#[derive(Clone, Debug)]
pub struct SameRules {
    /// Of the first system.
    pub confluence: Proof<Confluence>,
}

impl ProofRule<TwoSystems> for SameRules {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, TwoSystems([first, second]): &TwoSystems) -> Checked {
        check_includes(first.iter(), second.iter(), Condition::Missing)?;
        check_includes(second.iter(), first.iter(), Condition::Missing)?;
        self.confluence.check_for(first)
    }
}
