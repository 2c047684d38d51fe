//! Solutions of an equation, or why it has none.

use dwindle_kernel::{Verified, solvability as live};
use dwindle_terms::Names;

use super::completion::CompleteSystem;
use super::witness::{StatedProblem, Witness, only_variant};
use crate::cpf::{self, Dialect, Part, Written};
use crate::json::recorded::Recorded;
use crate::json::stored::twins;
use crate::json::term::{Rule, Substitution};

impl Recorded for live::Solvability {
    const NAME: &str = "solvability";
    type StoredProblem = StatedProblem;
    type StoredWitness = Witness<Self, Step, Refutation>;

    fn stated(subject: &Self::Subject, variables: Vec<String>) -> StatedProblem {
        StatedProblem::of(subject, variables)
    }

    fn certificate(_: &Verified<Self>, _: &Names, _: Dialect) -> Written {
        Err("solving an equation")
    }

    fn parts(verified: &Verified<Self>, _: Dialect) -> Vec<Part<'_>> {
        cpf::solvability_parts(verified)
    }
}

only_variant!(Step::Solutions, live::Solutions);
only_variant!(Refutation::DeadEnds, live::DeadEnds);

twins! {
    pub struct Solutions = live::Solutions { system: CompleteSystem, substitutions: Vec<Substitution> }
    pub struct DeadEnds = live::DeadEnds { system: CompleteSystem, reached: Vec<Rule> }
}
