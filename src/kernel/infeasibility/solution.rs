//! Conditions are feasible if they hold under a substitution.

use dwindle_terms::{Feasibility, Substitution};

use super::goal::CONDITIONAL;
use crate::conditional::{Established, Fulfilment, Instance};
use crate::{Checked, Condition, Culprit, Premises, RefutationRule, require};

#[derive(Clone, Debug)]
pub struct Solution {
    pub substitution: Substitution,
    /// The steps of conditional rules that the fulfilments use.
    pub instances: Vec<Instance>,
    /// One for each condition.
    pub fulfilments: Vec<Fulfilment>,
}

impl RefutationRule<Feasibility> for Solution {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        require(self.fulfilments.len() == goal.conditions().len(), Condition::WrongSubproofs, Culprit::Step)?;
        let known = Established::of(goal.system(), &self.instances)?;
        goal.conditions().iter().zip(&self.fulfilments).try_for_each(|(condition, fulfilment)| {
            known.check_condition(&condition.map(|side| self.substitution.apply(side)), fulfilment)
        })
    }
}
