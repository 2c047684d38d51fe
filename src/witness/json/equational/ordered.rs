//! The document for ordered completion.

use dwindle_kernel::{Verified, completion as live};
use dwindle_terms::Names;

use super::completion::NoRefutation;
use super::ground_complete::GroundComplete;
use super::witness::{StatedProblem, Witness, only_variant};
use crate::cpf::{self, Dialect, Written};
use crate::json::recorded::Recorded;

impl Recorded for live::OrderedCompletion {
    const NAME: &str = "ordered completion";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Step, NoRefutation>;

    fn stated(subject: &Self::Subject, variables: Vec<String>) -> StatedProblem {
        StatedProblem::of(subject, variables)
    }

    fn certificate(verified: &Verified<Self>, names: &Names, dialect: Dialect) -> Written {
        cpf::write_ordered_completion(verified, names, dialect)
    }
}

only_variant!(Step::GroundComplete, live::GroundComplete);
