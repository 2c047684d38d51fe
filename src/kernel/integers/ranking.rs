//! Lexicographic ranking functions (Bradley, Manna and Sipma 2005), as CeTA has them.
//!
//! Each location has a tuple of polynomials. A step *descends* if some component falls from a value that is not
//! negative, and none before it grows. It *does not ascend* if it descends or no component grows. If no open transition
//! ascends, a run has only finitely many steps that descend: the first component never grows, so it can fall from
//! such a value only finitely often; after that the second never grows; and so on.
//!
//! A component may go on falling below 0, where a later one has to take over. So this covers multiphase functions.

use std::sync::Arc;

use dwindle_terms::integers::{Constraint, Location, Polynomial, Transition};
use dwindle_terms::{Map, Set};

use super::goal::Goal;
use super::obligation::{Obligations, Obliging, worked_out};
use crate::{Checked, Condition, Culprit, Premises, ProofRule, require};

/// Each further component doubles the cases.
const MAX_COMPONENTS: usize = 10;

#[derive(Clone, Debug, PartialEq)]
pub struct Ranking {
    /// The components, most important first. One is 0 at a location that it does not list.
    pub components: Vec<Map<Location, Polynomial>>,
    /// The places among the open transitions of those whose steps all descend.
    pub removed: Set<usize>,
}

/// What one transition does to the components.
struct Comparison<'a> {
    transition: &'a Transition,
    is_strict: bool,
    obligations: &'a mut Obligations,
}

/// The value of a component before a step, and after it.
pub(super) struct Change {
    pub before: Polynomial,
    pub after: Polynomial,
}

impl ProofRule<Goal> for Ranking {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        require(self.components.len() <= MAX_COMPONENTS, Condition::TooLarge, Culprit::Step)?;
        for (location, function) in self.components.iter().flatten() {
            goal.check_scope(*location, [function])?;
        }
        goal.check_places(&self.removed)
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        Ok(vec![goal.without(&self.removed)])
    }
}

impl Obliging for Ranking {
    fn oblige(&self, goal: &Goal, obligations: &mut Obligations) -> Checked {
        for (place, transition) in goal.open().iter().enumerate() {
            let changes = self.components.iter().map(|component| Change::of(component, transition));
            let changes = changes.collect::<Checked<Vec<_>>>()?;
            let is_strict = self.removed.contains(&place);
            Comparison { transition, is_strict, obligations }.oblige(&changes, Arc::default());
        }
        Ok(())
    }
}

impl Change {
    pub fn of(functions: &Map<Location, Polynomial>, transition: &Transition) -> Checked<Self> {
        let at = |location| functions.get(&location).cloned().unwrap_or_default();
        let after = worked_out(transition.after(&at(transition.target())), transition)?;
        Ok(Self { before: at(transition.source()), after })
    }
}

impl Comparison<'_> {
    /// For the steps that meet the `assumptions`, which say why no earlier component has decided.
    fn oblige(&mut self, changes: &[Change], assumptions: Arc<[Constraint]>) {
        let mut claim =
            |claim, condition| self.obligations.add(self.transition, &assumptions, claim, condition);
        let Some((Change { before, after }, later)) = changes.split_first() else {
            if self.is_strict {
                claim(Constraint::falsehood(), Condition::NotStrict);
            }
            return;
        };
        let falls = Constraint::greater(before, after);
        let is_bounded = Constraint::non_negative(before.clone());
        if later.is_empty() && self.is_strict {
            claim(falls, Condition::NotStrict);
            claim(is_bounded, Condition::Unbounded);
            return;
        }
        claim(Constraint::at_least(before, after), Condition::NotWeak);
        for failure in [falls.negated(), is_bounded.negated()] {
            if !failure.is_false() {
                self.oblige(later, assumptions.iter().cloned().chain([failure]).collect());
            }
        }
    }
}
