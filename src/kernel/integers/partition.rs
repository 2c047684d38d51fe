//! Refinement of the control flow: a location becomes two, one where a constraint holds and one where it fails.
//!
//! Each state of a run lies in one of the two, so each step is one of a copy of its transition between the right halves.
//!
//! Proof: docs/arguments/integers.md, "Refining the control flow".

use dwindle_terms::Map;
use dwindle_terms::integers::{Constraint, Location, Transition};
use itertools::Itertools;

use super::goal::Goal;
use super::obligation::{Obliging, worked_out};
use crate::{Checked, Premises, ProofRule};

#[derive(Clone, Debug, PartialEq)]
pub struct Partition {
    /// The constraint holds in the first half of its location.
    pub constraints: Map<Location, Constraint>,
}

impl Partition {
    /// The cases of one end of the `transition`, each with what holds in it.
    fn cases(&self, end: Location, transition: &Transition) -> Checked<Vec<(u64, Option<Constraint>)>> {
        let Some(constraint) = self.constraints.get(&end) else {
            return Ok(vec![(end.case, None)]);
        };
        let [holds, fails] = worked_out(end.halves(), transition)?;
        Ok(vec![(holds.case, Some(constraint.clone())), (fails.case, Some(constraint.negated()))])
    }
}

impl ProofRule<Goal> for Partition {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        for (location, constraint) in &self.constraints {
            goal.check_scope(*location, [constraint.polynomial()])?;
        }
        goal.check_growth(4 * goal.open().len())
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        let mut copies = Vec::new();
        for transition in goal.open() {
            let sources = self.cases(transition.source(), transition)?;
            let targets = self.cases(transition.target(), transition)?;
            for ((source, before), (target, after)) in sources.into_iter().cartesian_product(targets) {
                let after = after.map(|after| worked_out(transition.precondition(&after), transition));
                let conditions = before.into_iter().chain(after.transpose()?);
                let copy = transition.between_cases(source, target).restricted(conditions);
                if !copy.is_plainly_infeasible() {
                    copies.push(copy);
                }
            }
        }
        Ok(vec![goal.with_open(copies)])
    }
}

impl Obliging for Partition {}
