//! Whether an integer program terminates.

use std::sync::Arc;

use dwindle_integers::typed::Objection;
use dwindle_kernel::Verified;
use dwindle_kernel::integers::IntegerTermination;
use dwindle_report::{Preface, blamed_annotations, rejected_annotations, rejected_transition};
use dwindle_terms::integers::Program;
use dwindle_terms::{Problem, RuleSet};
use dwindle_witness::json::Recorded;
use dwindle_witness::{Annotations, Form, Unreadable, WitnessText, cpf, json, read_annotations};

use crate::api::answer::{Answer, GiveUp};
use crate::api::judgement::{Judged, Judgement, objection};
use crate::api::options::Options;
use crate::api::outcome::{Outcome, uncertifiable};

/// The `program` is that of the `problem`. Needs a deep stack.
pub fn prove(problem: &Problem, program: &Arc<Program>, options: &Options) -> Outcome {
    let preface = Preface::of(problem);
    match dwindle_integers::search(program, &options.search, options.allowance().deadline) {
        Ok(verified) if options.search.uncertified => Outcome::of(verified, preface),
        Ok(verified) => match cpf::inexpressible_for_program(&verified) {
            Some(part) => {
                let reason = uncertifiable(Answer::of(&verified), part);
                Outcome::open(Some(IntegerTermination::NAME), GiveUp::Declined, reason, preface)
            }
            None => Outcome::of(verified, preface),
        },
        Err(reason) => Outcome::unanswered::<IntegerTermination>(reason, RuleSet::default(), preface),
    }
}

pub fn judge(problem: &Problem, program: &Arc<Program>, text: &WitnessText) -> Judged {
    let verified = match text.form() {
        Form::Json => stored(program, text)?,
        Form::Typed => {
            let Annotations { invariants, stages } = read_annotations(&text.body, program)?;
            match dwindle_integers::typed::verify(program, &invariants, &stages) {
                Ok(verified) => verified,
                Err(failure) => return Ok(failed(&failure, stages.len(), program)),
            }
        }
        Form::Cpf => return Err(Unreadable::Unsupported("certificates for integer programs".to_owned())),
    };
    text.check_first_line(verified.witness())?;
    Ok(Judgement::of_termination(Outcome::of(verified, Preface::of(problem)), text.is_typed()))
}

fn stored(program: &Arc<Program>, text: &WitnessText) -> Result<Verified<IntegerTermination>, Unreadable> {
    let witness = json::integers::read(&text.body, program)?;
    Verified::new(program, witness)
        .map_err(|rejection| objection(rejection.is_certain, rejected_transition(&rejection, program)))
}

fn failed(failure: &Objection, stages: usize, program: &Program) -> Judgement {
    let reason = rejected_annotations(failure, stages, program);
    Judgement::blaming(blamed_annotations(failure, program), failure.fault.is_certain(), reason)
}
