//! The documents for integer programs.

mod algebra;
mod evidence;
pub mod guards;
mod program;
mod refutation;
mod step;

use std::sync::Arc;

use dwindle_kernel::Verified;
use dwindle_kernel::integers::IntegerTermination;
use dwindle_terms::Names;
use dwindle_terms::integers::Program;

pub(super) use self::algebra::Polynomial;
pub(super) use self::evidence::Contradiction;
use self::program::StatedProgram;
use super::document::{self, Answered};
use super::equational::Witness;
use super::recorded::Recorded;
use super::stored::Stored;
use crate::cpf::{Dialect, Written, write_program_proof};
use crate::unreadable::{Read, answer_of, require};

type StoredWitness = Witness<IntegerTermination, step::Step, refutation::Refutation>;

impl Recorded for IntegerTermination {
    const NAME: &str = "integer termination";
    type StoredProblem = StatedProgram;
    type StoredWitness = StoredWitness;

    fn stated(program: &Arc<Program>, _: Vec<String>) -> StatedProgram {
        StatedProgram::of(program)
    }

    fn certificate(verified: &Verified<Self>, _: &Names, dialect: Dialect) -> Written {
        write_program_proof(verified, dialect)
    }
}

/// The document must be about this `program`, with its rules in the same order.
pub fn read(text: &str, program: &Program) -> Read<dwindle_kernel::Witness<IntegerTermination>> {
    let Answered::<StatedProgram, StoredWitness> { answer, problem, proof } =
        document::read(IntegerTermination::NAME, text)?;
    require(problem.is(program), "The witness is about another program than the file has.")?;
    let witness = proof.load();
    document::check_answer(&answer, answer_of(&witness))?;
    Ok(witness)
}
