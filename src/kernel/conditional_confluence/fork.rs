//! Conditional rules are not confluent if a term has two reducts without a common reduct. They have none if they have
//! none once the conditions are ignored, or if all reducts of both are known.

use dwindle_terms::ConditionType::Oriented;
use dwindle_terms::ConditionalSystem;

use super::reducts::all_reducts;
use super::shape::check_type_among;
use crate::conditional::{Established, Instance};
use crate::confluence::Apartness;
use crate::{Checked, Condition, Conversion, Culprit, Premises, RefutationRule, Rejection, require};

/// Less than a second.
const MAX_EFFORT: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Fork {
    pub instances: Vec<Instance>,
    /// Rewrite sequences from one term.
    pub sides: [Conversion; 2],
    pub reason: Disjointness,
}

/// Why the ends of a fork have no common reduct.
#[derive(Clone, Debug)]
pub enum Disjointness {
    Underlying(Apartness),
    Reducts,
}

impl RefutationRule<ConditionalSystem> for Fork {
    const PREMISES: Premises = super::shape::PREMISES;

    fn check(&self, system: &ConditionalSystem) -> Checked {
        let [left, right] = &self.sides;
        require(left.start == right.start, Condition::NoFork, Culprit::Step)?;
        let known = Established::of(system, &self.instances)?;
        known.check_reduction(left)?;
        known.check_reduction(right)?;
        if let Disjointness::Underlying(apartness) = &self.reason {
            return apartness.check(system.underlying(), left.end(), right.end());
        }
        check_type_among(system, &[Oriented])?;
        let mut effort = MAX_EFFORT;
        let [Some(first), Some(second)] =
            [left, right].map(|side| all_reducts(system, side.end(), &mut effort))
        else {
            return Err(Rejection::new(Condition::TooLarge, &left.start));
        };
        require(first.is_disjoint(&second), Condition::MayJoin, left.end())
    }
}
