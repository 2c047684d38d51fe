//! The steps from a term to its target.

use super::origin::{KNOWN_STEPS, Route};
use crate::{Checked, Condition, Premises, ProofRule, RewriteStep, require};

#[derive(Clone, Debug)]
pub struct Reduction {
    pub steps: Vec<RewriteStep>,
}

impl ProofRule<Route> for Reduction {
    const PREMISES: Premises = KNOWN_STEPS.ill_formed_rules();

    fn check(&self, route: &Route) -> Checked {
        let end = route.origin.check_run(&self.steps)?;
        require(*end == route.target, Condition::NotTarget, end)
    }
}
