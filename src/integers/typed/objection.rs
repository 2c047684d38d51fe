//! Why a typed witness is no proof.

use dwindle_kernel::{Condition, Rejection};
use dwindle_terms::integers::{BigInt, Location, Transition};

use crate::arithmetic::Values;
use crate::justify::Unjustified;

#[derive(Debug)]
pub struct Objection {
    /// Counted from 0, if it is about ranking functions.
    pub stage: Option<usize>,
    pub fault: Box<Fault>,
}

#[derive(Debug)]
pub enum Fault {
    Rejected {
        rejection: Box<Rejection>,
        /// For the variables of the transition that is the culprit.
        values: Option<Values>,
        /// Before and after the step with these values.
        ranks: Option<[Vec<BigInt>; 2]>,
    },
    /// A cycle passes this location, and none that has a ranking function.
    Unranked(Location),
}

impl Fault {
    pub fn is_certain(&self) -> bool {
        match self {
            Fault::Rejected { rejection, .. } => rejection.is_certain,
            Fault::Unranked(_) => true,
        }
    }

    /// It is certain if there are `values` that show it.
    pub(super) fn of(transition: &Transition, condition: Condition, values: Option<Values>) -> Self {
        let rejection = Rejection {
            culprit: transition.into(),
            is_certain: values.is_some(),
            ..Rejection::of_step(condition)
        };
        Fault::Rejected { rejection: Box::new(rejection), values, ranks: None }
    }
}

impl From<Fault> for Objection {
    fn from(fault: Fault) -> Self {
        Self { stage: None, fault: Box::new(fault) }
    }
}

impl From<Rejection> for Objection {
    fn from(rejection: Rejection) -> Self {
        Fault::Rejected { rejection: Box::new(rejection), values: None, ranks: None }.into()
    }
}

/// A step of our own making has failed, which shows nothing about the witness.
impl From<Box<Unjustified>> for Objection {
    fn from(unjustified: Box<Unjustified>) -> Self {
        match *unjustified {
            Unjustified::Rejected(rejection) => Rejection { is_certain: false, ..rejection }.into(),
            Unjustified::False(obligation, _) | Unjustified::Undecided(obligation) => {
                Fault::of(&obligation.transition, obligation.condition, None).into()
            }
        }
    }
}
