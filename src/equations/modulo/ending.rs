//! Quick proofs that the rules of a finished run terminate. Without one, the prover is asked.

use dwindle_engine::Work;
use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{Goal, RuleRemoval, Step, Termination};
use dwindle_kernel::{Proof, Theorem};
use dwindle_terms::System;
use dwindle_terms::modulo::Laws;

use super::weights::Weights;

/// `None` unless all rules decrease in the `order`.
pub fn by_order(order: Order, system: &System) -> Option<Proof<Termination>> {
    let mut proof = Proof::new(Step::Empty, Vec::new());
    if !system.strict().is_empty() {
        let removal = RuleRemoval { order, removed: system.strict().to_vec() };
        proof = Proof::new(Step::RuleRemoval(removal), vec![proof]);
    }
    Theorem::<Termination>::new(&Goal::System(system.clone()), &proof).is_ok().then_some(proof)
}

/// Few polynomials respect the laws, so trying them is often faster than a solver.
pub fn by_guessed_polynomials(laws: &Laws, system: &System, spent: &mut Work) -> Option<Proof<Termination>> {
    let signature = system.rules().flat_map(|rule| rule.symbols()).cloned().collect();
    let weights = Weights::sizes(&signature).fitted(laws, system.strict(), spent)?;
    by_order(weights.as_order(), system)
}
