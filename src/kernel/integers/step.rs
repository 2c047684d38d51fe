//! The steps of a proof that an integer program terminates.

use super::chaining::{Chaining, Unrolling};
use super::components::Components;
use super::contradiction::Contradiction;
use super::goal::Goal;
use super::infeasible::Infeasible;
use super::invariants::Invariants;
use super::linearisation::Linearisation;
use super::obligation::{Obligation, Obligations, Obliging};
use super::outgrowing::Outgrowing;
use super::partition::Partition;
use super::ranking::Ranking;
use crate::{Checked, apply};

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub tactic: Tactic,
    /// One for each obligation of the tactic.
    pub evidence: Vec<Contradiction>,
}

/// A proof rule with its data.
#[derive(Clone, Debug, PartialEq)]
pub enum Tactic {
    Components,
    Infeasible(Infeasible),
    Invariants(Invariants),
    Ranking(Ranking),
    Outgrowing(Outgrowing),
    Chaining(Chaining),
    Unrolling,
    Partition(Partition),
    Linearisation,
}

impl Step {
    pub(super) fn infer(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        let (obligations, subgoals) = self.tactic.outcome(goal)?;
        Obligations(obligations).check(&self.evidence)?;
        Ok(subgoals)
    }
}

impl Tactic {
    /// Checks all other side conditions. Gives the implications that need evidence, and the goals that are left.
    pub fn outcome(&self, goal: &Goal) -> Checked<(Vec<Obligation>, Vec<Goal>)> {
        match self {
            Tactic::Components => outcome(&Components, goal),
            Tactic::Infeasible(rule) => outcome(rule, goal),
            Tactic::Invariants(rule) => outcome(rule, goal),
            Tactic::Ranking(rule) => outcome(rule, goal),
            Tactic::Outgrowing(rule) => outcome(rule, goal),
            Tactic::Chaining(rule) => outcome(rule, goal),
            Tactic::Unrolling => outcome(&Unrolling, goal),
            Tactic::Partition(rule) => outcome(rule, goal),
            Tactic::Linearisation => outcome(&Linearisation, goal),
        }
    }
}

fn outcome(rule: &impl Obliging, goal: &Goal) -> Checked<(Vec<Obligation>, Vec<Goal>)> {
    let subgoals = apply(rule, goal)?;
    let mut obligations = Obligations::default();
    rule.oblige(goal, &mut obligations)?;
    Ok((obligations.0, subgoals))
}
