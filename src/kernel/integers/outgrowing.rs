//! A quotient as a ranking function, for loops in which one value outgrows another.
//!
//! Each location has a numerator `g` and a denominator `h`, and there is one rate `a ≥ 1`. Let every open transition
//! have `g ≥ 0`, `h ≥ 1`, `g' ≤ a·g` and `h' ≥ a·h`. Along an infinite run, `g/h` is then never negative and never
//! grows. A step with `g' ≤ a·g - h` lowers it by at least `1/a`, so there are only finitely many.
//!
//! Proof: docs/arguments/integers.md, "Outgrowing".

use std::sync::Arc;

use dwindle_terms::integers::{BigInt, Constraint, Location, Polynomial};
use dwindle_terms::{Map, Set};
use num_traits::Signed;

use super::goal::Goal;
use super::obligation::{Obligations, Obliging};
use super::ranking::Change;
use crate::{Checked, Condition, Culprit, Premises, ProofRule, require};

#[derive(Clone, Debug, PartialEq)]
pub struct Outgrowing {
    /// Each is 0 at a location that it does not list.
    pub numerator: Map<Location, Polynomial>,
    pub denominator: Map<Location, Polynomial>,
    pub rate: BigInt,
    /// The places among the open transitions of those that lower the quotient.
    pub removed: Set<usize>,
}

impl ProofRule<Goal> for Outgrowing {
    const PREMISES: Premises = Premises::PLAIN;

    fn check(&self, goal: &Goal) -> Checked {
        require(self.rate.is_positive(), Condition::BadRate, Culprit::Step)?;
        for (location, function) in self.numerator.iter().chain(&self.denominator) {
            goal.check_scope(*location, [function])?;
        }
        goal.check_places(&self.removed)
    }

    fn subgoals(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        Ok(vec![goal.without(&self.removed)])
    }
}

impl Obliging for Outgrowing {
    fn oblige(&self, goal: &Goal, obligations: &mut Obligations) -> Checked {
        for (place, transition) in goal.open().iter().enumerate() {
            let numerator = Change::of(&self.numerator, transition)?;
            let denominator = Change::of(&self.denominator, transition)?;
            let mut claim = |claim, condition| obligations.add(transition, &Arc::default(), claim, condition);
            claim(Constraint::non_negative(numerator.before.clone()), Condition::Unbounded);
            claim(Constraint::greater(&denominator.before, &Polynomial::default()), Condition::Unbounded);

            let least_denominator = denominator.before.scaled(&self.rate);
            claim(Constraint::at_least(&denominator.after, &least_denominator), Condition::NotWeak);

            let saving = &numerator.before.scaled(&self.rate) - &numerator.after;
            if self.removed.contains(&place) {
                claim(Constraint::at_least(&saving, &denominator.before), Condition::NotStrict);
            } else {
                claim(Constraint::non_negative(saving), Condition::NotWeak);
            }
        }
        Ok(())
    }
}
