//! Two terms are not equal if the equations, as rules, are confluent and lead from them to terms that do not join. The
//! rules need not terminate (Church and Rosser, "Some properties of conversion", 1936).
//!
//! Proof: docs/arguments/confluence.md, "Terms that differ under confluent rules".

use super::word_problem::WordProblem;
use crate::confluence::{Apartness, Confluence};
use crate::{Checked, Condition, Conversion, Premises, Proof, RefutationRule, check_sequence, require};

#[derive(Clone, Debug)]
pub struct ConfluentRules {
    pub confluence: Proof<Confluence>,
    /// Rewrite sequences from the sides of the goal.
    pub sides: [Conversion; 2],
    /// Why their ends have no common reduct.
    pub reason: Apartness,
}

impl RefutationRule<WordProblem> for ConfluentRules {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, problem: &WordProblem) -> Checked {
        let (rules, goal) = (problem.equations(), problem.goal());
        require(self.sides.each_ref().map(|side| &side.start) == goal.sides(), Condition::Unsolved, goal)?;
        let [left, right] =
            self.sides.each_ref().map(|side| check_sequence(&side.start, &side.steps, rules.iter()));
        self.reason.check(rules, left?, right?)?;
        self.confluence.check_for(rules)
    }
}
