//! The switch to innermost rewriting.
//!
//! A locally confluent overlay system terminates if it does so innermost (Gramlich, "Abstract relations between
//! restricted termination and confluence properties of rewrite systems", 1995). Likewise, with locally
//! confluent rules that overlap no pair, every minimal chain has an innermost counterpart (Thiemann 2007).

use dwindle_terms::System;

use super::goal::Goal;
use super::pair_problem::PairProblem;
use crate::{Checked, Premises, ProofRule, check_confluent_overlay, check_no_overlaps};

#[derive(Clone, Debug)]
pub struct SwitchToInnermost {
    /// Critical pairs join within so many steps on each side.
    pub join_steps: usize,
}

impl ProofRule<System> for SwitchToInnermost {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, system: &System) -> Checked {
        check_confluent_overlay(system.strict(), self.join_steps)
    }

    fn subgoals(&self, system: &System) -> Checked<Vec<Goal>> {
        Ok(vec![Goal::System(system.with_strategy(system.strict().clone()))])
    }
}

impl ProofRule<PairProblem> for SwitchToInnermost {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, problem: &PairProblem) -> Checked {
        check_no_overlaps(problem.pairs(), problem.rules())?;
        problem.check_local_confluence(self.join_steps)
    }

    fn subgoals(&self, problem: &PairProblem) -> Checked<Vec<Goal>> {
        Ok(vec![Goal::Pairs(problem.with_strategy_rules(problem.rules().clone()))])
    }
}
