//! Without a strict rule or pair there is nothing to prove.

use dwindle_terms::{RegimeKind, System};

use super::pair_problem::PairProblem;
use crate::{Checked, Condition, Premises, ProofRule, check_none};

pub struct Empty;

const REGIMES: &[RegimeKind] = &[
    RegimeKind::Plain,
    RegimeKind::Modulo,
    RegimeKind::Replacing,
    RegimeKind::Leaky,
    RegimeKind::Outermost,
    RegimeKind::FirstMatch,
    RegimeKind::Conditional,
];

const PREMISES: Premises =
    Premises::under(REGIMES).any_strategy().any_chains().weak_rules().weak_pairs().ill_formed_rules();

impl ProofRule<System> for Empty {
    const PREMISES: Premises = PREMISES;

    fn check(&self, system: &System) -> Checked {
        check_none(system.strict(), Condition::Remains)
    }
}

impl ProofRule<PairProblem> for Empty {
    const PREMISES: Premises = PREMISES;

    fn check(&self, problem: &PairProblem) -> Checked {
        check_none(&problem.pairs().without(problem.weak_pairs()), Condition::Remains)
    }
}
