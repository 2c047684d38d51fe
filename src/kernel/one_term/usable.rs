//! A term terminates if the rules do that can ever apply to its reducts.
//!
//! Proof: docs/arguments/one-term.md, "Usable rules".

use dwindle_terms::System;

use super::origin::{KNOWN_STEPS, Origin};
use crate::confluence::usable_rules;
use crate::termination::Termination;
use crate::{Checked, Premises, Proof, ProofRule};

#[derive(Clone, Debug)]
pub struct UsableRules {
    pub termination: Proof<Termination>,
}

impl UsableRules {
    /// With the same strategy and regime.
    pub fn system(origin: &Origin) -> System {
        let usable = usable_rules(origin.rules(), origin.term());
        let whole = origin.system();
        whole.with_rules(whole.strict().restricted_to(&usable), whole.weak().restricted_to(&usable))
    }
}

impl ProofRule<Origin> for UsableRules {
    const PREMISES: Premises = KNOWN_STEPS;

    fn check(&self, origin: &Origin) -> Checked {
        self.termination.check_for(&Self::system(origin))
    }
}
