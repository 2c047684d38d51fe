//! If no step makes a term greater, then no term reaches a greater one. A rule need not decrease if one of its own
//! conditions is infeasible in this way (Yamada, "Term orderings for non-reachability of (conditional) rewriting", 2022).
//!
//! Proof: docs/arguments/infeasibility.md, "Co-rewrite pairs".

use dwindle_terms::{Feasibility, Rule};

use super::goal::CONDITIONAL;
use crate::order::{Comparer, Order, Relation};
use crate::{Checked, Condition, Culprit, Premises, ProofRule, confirm, require};

#[derive(Clone, Debug)]
pub struct RewritePair {
    /// Polynomials or matrices.
    pub order: Order,
    /// Whether steps lead upwards in the order instead.
    pub ascends: bool,
}

impl RewritePair {
    /// The rule or condition with the side first that is to be at least the other.
    pub fn downwards(&self, rule: &Rule) -> Rule {
        if self.ascends { rule.inverse() } else { rule.clone() }
    }

    /// The first of the `conditions` whose sides are strictly in the wrong order.
    pub fn refuted<'a>(&self, comparer: &mut Comparer, conditions: &'a [Rule]) -> Checked<Option<&'a Rule>> {
        for condition in conditions {
            if comparer.compare(&self.downwards(condition).inverse())? == Relation::Strict {
                return Ok(Some(condition));
            }
        }
        Ok(None)
    }
}

impl ProofRule<Feasibility> for RewritePair {
    const PREMISES: Premises = CONDITIONAL;

    fn check(&self, goal: &Feasibility) -> Checked {
        let is_algebra = matches!(self.order, Order::Polynomial(_) | Order::Matrix(_));
        require(is_algebra, Condition::OtherRegime, Culprit::Step)?;
        let mut comparer = Comparer::new(&self.order)?;
        goal.signature().iter().try_for_each(|symbol| comparer.check_covers(symbol))?;
        for own in goal.system().rules() {
            if self.refuted(&mut comparer, &own.conditions)?.is_none() {
                comparer.orient([&self.downwards(&own.rule)], [])?;
            }
        }
        confirm(
            self.refuted(&mut comparer, goal.conditions())?.is_some(),
            Condition::MetInModel,
            Culprit::Step,
        )
    }
}
