//! Two terms are not equal if they have different normal forms under a complete system for the equations (Knuth and
//! Bendix, "Simple word problems in universal algebras", 1970).

use super::word_problem::WordProblem;
use crate::completion::CompleteSystem;
use crate::{Checked, Condition, Premises, RefutationRule, require};

#[derive(Clone, Debug)]
pub struct NormalForms {
    pub system: CompleteSystem,
}

impl RefutationRule<WordProblem> for NormalForms {
    const PREMISES: Premises = Premises::PLAIN.ill_formed_rules();

    fn check(&self, problem: &WordProblem) -> Checked {
        let mut decider = self.system.decider(problem.equations())?;
        require(!decider.joins(problem.goal())?, Condition::MayJoin, &problem.goal().lhs)
    }
}
