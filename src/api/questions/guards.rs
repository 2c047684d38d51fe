//! Whether rules with guards terminate.

use dwindle_kernel::guards::{Calls, Disproof, GuardedTermination, Step, ValueRun};
use dwindle_kernel::termination::Loop;
use dwindle_kernel::{Rejection, Verified, Witness};
use dwindle_report::{Preface, rejected_transition};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{Names, Problem, RuleSet};
use dwindle_witness::json::Recorded;
use dwindle_witness::{Form, Unreadable, WitnessText, json};

use crate::api::answer::GiveUp;
use crate::api::judgement::{Judged, Judgement, objection, rejected};
use crate::api::options::Options;
use crate::api::outcome::Outcome;
use crate::api::reuse::search_guards_with_hint;

/// The `system` is that of the `problem`. Needs a deep stack.
pub fn prove(problem: &Problem, system: &ConstrainedSystem, options: &Options) -> Outcome {
    let preface = Preface::of(problem);
    if !options.search.uncertified {
        let reason =
            "CPF cannot express rules with guards. They are answered when no certificate is asked for.";
        return Outcome::open(Some(GuardedTermination::NAME), GiveUp::Declined, reason, preface);
    }
    let search = |options: &_, deadline| dwindle_integers::guards::search(system, options, deadline);
    match search_guards_with_hint(problem, system, options, options.allowance().deadline, &search) {
        Ok(verified) => Outcome::of(verified, preface),
        Err(reason) => Outcome::unanswered::<GuardedTermination>(reason, RuleSet::default(), preface),
    }
}

pub fn judge(problem: &Problem, system: &ConstrainedSystem, text: &WitnessText) -> Judged {
    let witness = match text.form() {
        Form::Json => json::integers::guards::read(&text.body, system)?,
        Form::Cpf | Form::Typed => {
            return Err(Unreadable::Unsupported("such witnesses for rules with guards".to_owned()));
        }
    };
    text.check_first_line(&witness)?;
    let verified = Verified::new(system, witness.clone())
        .map_err(|rejection| refusal(&rejection, system, &witness, &problem.names))?;
    Ok(Judgement::of_termination(Outcome::of(verified, Preface::of(problem)), false))
}

pub fn loop_without_guards(verified: &Verified<GuardedTermination>) -> Option<Loop> {
    let Witness::Refutation(Disproof::Loop(found)) = verified.witness() else { return None };
    found.without_guards(verified.subject())
}

fn refusal(
    rejection: &Rejection,
    system: &ConstrainedSystem,
    witness: &Witness<GuardedTermination>,
    names: &Names,
) -> Unreadable {
    let program = match witness {
        Witness::Proof(proof) => match &*proof.step {
            Step::Calls(calls) => Calls::program(system, &calls.summaries),
            _ => return rejected(rejection, names),
        },
        Witness::Refutation(Disproof::ValueRun(run)) => ValueRun::program(system, &run.booleans),
        Witness::Refutation(Disproof::Loop(_)) => return rejected(rejection, names),
    };
    let Ok((program, _)) = program else { return rejected(rejection, names) };
    let cause = rejected_transition(rejection, &program);
    objection(
        rejection.is_certain,
        format!("The witness fails for the integer program that it makes of the rules.\n{cause}"),
    )
}
