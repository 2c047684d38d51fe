//! A system terminates under a replacement map, the outermost strategy or the order of its rules if it does without.
//!
//! Proof: docs/arguments/termination.md, "Forgetting a restriction".

use dwindle_terms::{RegimeKind, System};

use crate::termination::goal::Goal;
use crate::{Checked, Premises, ProofRule};

pub struct Unrestricted;

impl ProofRule<System> for Unrestricted {
    const PREMISES: Premises = Premises::under(&[
        RegimeKind::Replacing,
        RegimeKind::Leaky,
        RegimeKind::Outermost,
        RegimeKind::FirstMatch,
    ])
    .any_strategy()
    .ill_formed_rules();

    fn check(&self, _: &System) -> Checked {
        Ok(())
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        let plain = System::relative(system.strict().clone(), system.weak().clone());
        let plain = plain.with_strategy(system.strategy_rules().clone());
        Ok(vec![Goal::System(plain.with_runs(system.runs().clone()))])
    }
}
