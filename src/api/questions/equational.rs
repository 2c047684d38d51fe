//! What the questions about a set of rules or equations share: the course of a search, and that of a check.

use std::time::Instant;

use dwindle_engine::Decision;
use dwindle_kernel::{Holds, Verified};
use dwindle_report::{Preface, Worded};
use dwindle_terms::{Problem, RuleSet, with_deep_stack};
use dwindle_witness::json::Recorded;
use dwindle_witness::json::equational::{StatedProblem, Subject, Unchecked, read};
use dwindle_witness::{Unreadable, WitnessText};

use crate::api::answer::GiveUp;
use crate::api::judgement::rejected;
use crate::api::options::Options;
use crate::api::outcome::Outcome;

/// The rules that a question takes from a problem, or the feature that stands in the way.
type Given = Result<RuleSet, &'static str>;

/// Runs `search` on the `given` rules, with a deadline.
pub fn decide<Q: Worded + Recorded<Conclusion = Holds>>(
    problem: &Problem,
    given: Given,
    options: &Options,
    search: impl FnOnce(&RuleSet, Instant) -> Decision<Q>,
) -> Outcome {
    let deadline = options.allowance().deadline;
    let preface = Preface::of(problem);
    let given = match given {
        Ok(given) => given,
        Err(feature) => {
            let reason = format!("This command has no method for {feature}.");
            return Outcome::open(Some(Q::NAME), GiveUp::Declined, reason, preface);
        }
    };
    match with_deep_stack(|| search(&given, deadline)) {
        Ok(verified) => Outcome::of(verified, preface),
        Err(reason) => Outcome::unanswered::<Q>(reason, given, preface),
    }
}

/// Has the kernel check a JSON proof about the `given` rules. The outcome has the names of the witness.
pub fn check<Q>(problem: &Problem, given: Given, text: &WitnessText) -> Result<Outcome, Unreadable>
where
    Q: Worded + Recorded<Conclusion = Holds, StoredProblem = StatedProblem, Subject: Subject>,
{
    let given =
        given.map_err(|feature| Unreadable::Unsupported(format!("{} together with {feature}", Q::NAME)))?;
    confirm(problem, read::<Q>(&text.body, &given)?, text)
}

/// The same for a witness that has been read from the `text`.
pub fn confirm<Q: Worded + Recorded<Conclusion = Holds>>(
    problem: &Problem,
    Unchecked { subject, witness, names }: Unchecked<Q>,
    text: &WitnessText,
) -> Result<Outcome, Unreadable> {
    text.check_first_line(&witness)?;
    let verified = Verified::new(&subject, witness).map_err(|rejection| rejected(&rejection, &names))?;
    Ok(Outcome::of(verified, Preface { names, ..Preface::of(problem) }))
}
