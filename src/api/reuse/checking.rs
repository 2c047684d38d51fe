//! Judges a JSON proof that is about other rules than the file has, or has them in another order.

use dwindle_engine::positivity::verify;
use dwindle_kernel::guards::GuardedTermination;
use dwindle_kernel::termination::{Goal, Termination};
use dwindle_kernel::{Proof, Question, Verified, Witness};
use dwindle_report::Preface;
use dwindle_termination::Replay;
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{Problem, Strategy, System};
use dwindle_witness::json::{self, Earlier};
use dwindle_witness::{Form, Unreadable, WitnessText};

use super::changes::Changes;
use super::refutations::{carry_disproof, carry_guarded_disproof};
use crate::api::judgement::{Judged, Judgement};
use crate::api::outcome::Outcome;
use crate::api::proposal::{Proposal, Standing};

const FOR_MORE_RULES: &str =
    "This is the stored proof, for its own rules. Each step of the file's rules is a step of these.";
const NOT_ITS_OWN: &str = "It does not hold for its own rules either.";
const MORE_STEPS: &str = "The change may allow steps that the strategy, the map or the order of the rules had \
                          forbidden, and the proof does not cover them.";
const NO_RUN: &str = "Its infinite run is not confirmed for the file's rules.";

/// The `system` is that of the `problem`. There is no verdict if the rules have not changed, or if the strategy has.
pub fn judge_changed(problem: &Problem, system: &System, text: &WitnessText) -> Option<Judged> {
    let earlier = (text.form() == Form::Json).then(|| json::read_earlier(&text.body))?.ok()?;
    let changes = changes_of(&earlier, problem, text)?;
    let carried = match &earlier.witness {
        Witness::Proof(proof) => carry_proof(proof, &earlier.problem, problem, system, &changes),
        Witness::Refutation(disproof) => {
            let verified = carry_disproof(disproof, problem, system).ok_or(Some(NO_RUN));
            verified.map(|verified| (verified, Preface::of(problem)))
        }
    };
    match carried {
        Ok((verified, preface)) => {
            let proposal = Proposal::new(verified.subject(), verified.witness(), &preface, Standing::Checked);
            Some(Ok(Judgement::of_termination(Outcome::of(verified, preface), false).proposing(proposal)))
        }
        // Where the order does not matter, the witness has been judged as it stands.
        Err(_) if changes.are_only_in_order() && !problem.query.first_match => None,
        Err(cause) => Some(Err(objection(&changes, cause))),
    }
}

/// The same for rules with guards.
pub fn judge_changed_guards(
    problem: &Problem,
    system: &ConstrainedSystem,
    text: &WitnessText,
) -> Option<Judged> {
    let read = || json::integers::guards::read_earlier(&text.body, system);
    let earlier = (text.form() == Form::Json).then(read)?.ok()?;
    let changes = changes_of(&earlier, problem, text)?;
    let carried = match &earlier.witness {
        Witness::Proof(_) if !changes.added.is_empty() => Err(None),
        Witness::Proof(proof) => carry_guarded_proof(proof, &earlier.problem, system),
        Witness::Refutation(disproof) => {
            let verified = carry_guarded_disproof(disproof, earlier.problem.guarded_system()?, system);
            verified.map(|verified| (verified, Preface::of(problem))).ok_or(Some(NO_RUN))
        }
    };
    Some(match carried {
        Ok((verified, preface)) => Ok(Judgement::of_termination(Outcome::of(verified, preface), false)),
        Err(cause) => Err(objection(&changes, cause)),
    })
}

/// A checked witness with what to print it by, or else any cause beside the changes themselves.
type Carried<Q> = Result<(Verified<Q>, Preface), Option<&'static str>>;

fn changes_of<'a, Q: Question>(
    earlier: &'a Earlier<Q>,
    current: &'a Problem,
    text: &WitnessText,
) -> Option<Changes<'a>> {
    text.check_first_line(&earlier.witness).ok()?;
    let (before, now) = (&earlier.problem.query, &current.query);
    let has_same_strategy = before.strategy == now.strategy && (now.first_match || !before.first_match);
    Changes::between(&earlier.problem, current).filter(|_| has_same_strategy)
}

fn objection(changes: &Changes, cause: Option<&str>) -> Unreadable {
    Unreadable::Invalid(changes.in_words() + &cause.map(|cause| format!("\n{cause}")).unwrap_or_default())
}

fn carry_proof(
    proof: &Proof<Termination>,
    earlier: &Problem,
    problem: &Problem,
    system: &System,
    changes: &Changes,
) -> Carried<Termination> {
    let whole = earlier.system().map_err(|_| None)?;
    let verified = verify(&whole, Witness::Proof(proof.clone())).map_err(|_| Some(NOT_ITS_OWN))?;
    if verified.covers(system).is_ok() {
        return Ok((verified, for_more_rules(earlier)));
    } else if !changes.added.is_empty() {
        return Err(None);
    }
    // Its steps may hold for the remaining rules all the same.
    let checked = verified.proof().unwrap_or(proof);
    let theorem = Replay::new(&Goal::System(system.clone()), checked, &|_| true).theorem();
    let replayed = theorem.and_then(|theorem| Verified::proved(system, theorem).ok());
    Ok((replayed.ok_or(Some(MORE_STEPS))?, Preface::of(problem)))
}

/// A proof that needs no order or no strategy covers more than its own problem.
fn carry_guarded_proof(
    proof: &Proof<GuardedTermination>,
    earlier: &Problem,
    system: &ConstrainedSystem,
) -> Carried<GuardedTermination> {
    let (strategy, first_match) = (earlier.query.strategy, earlier.query.first_match);
    let mut relaxations = vec![(strategy, first_match), (strategy, false), (Strategy::Full, false)];
    relaxations.dedup();
    for (attempt, relaxation) in relaxations.into_iter().enumerate() {
        let mut whole = earlier.clone();
        (whole.query.strategy, whole.query.first_match) = relaxation;
        let subject = whole.guarded_system().ok_or(None)?;
        match Verified::<GuardedTermination>::new(&subject, Witness::Proof(proof.clone())) {
            Ok(verified) if verified.covers(system).is_ok() => {
                return Ok((verified, for_more_rules(&whole)));
            }
            Ok(_) => {}
            Err(_) if attempt == 0 => return Err(Some(NOT_ITS_OWN)),
            Err(_) => break,
        }
    }
    Err(Some(MORE_STEPS))
}

fn for_more_rules(earlier: &Problem) -> Preface {
    Preface { explanation: Some(FOR_MORE_RULES.to_owned()), ..Preface::of(earlier) }
}
