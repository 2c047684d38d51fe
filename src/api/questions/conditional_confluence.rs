//! Whether conditional rules are confluent.

use dwindle_equations::conditional_confluence::search;
use dwindle_kernel::Verified;
use dwindle_kernel::conditional_confluence::ConditionalConfluence;
use dwindle_report::Preface;
use dwindle_terms::{Problem, RuleSet, with_deep_stack};
use dwindle_witness::json::equational::Unchecked;
use dwindle_witness::json::{Recorded, conditional_confluence};
use dwindle_witness::{Unreadable, WitnessText};

use crate::api::answer::{Answer, GiveUp};
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement, rejected};
use crate::api::options::Options;
use crate::api::outcome::Outcome;

const NAME: &str = ConditionalConfluence::NAME;

/// For one reading of a problem that has conditions.
pub fn decide(problem: &Problem, options: &Options) -> Outcome {
    let deadline = options.allowance().deadline;
    let preface = Preface::of(problem);
    let system = match problem.conditional_system() {
        Ok(system) => system,
        Err(feature) => {
            let reason = format!("This command has no method for conditional rules together with {feature}.");
            return Outcome::open(Some(NAME), GiveUp::Declined, reason, preface);
        }
    };
    match with_deep_stack(|| search(&system, &options.search, deadline)) {
        Ok(verified) => Outcome::of(verified, preface),
        Err(reason) => Outcome::unanswered::<ConditionalConfluence>(reason, RuleSet::default(), preface),
    }
}

pub fn judge(problem: &Problem, text: &WitnessText) -> Judged {
    let unsupported = |feature| Unreadable::Unsupported(format!("{NAME} together with {feature}"));
    let system = problem.conditional_system().map_err(unsupported)?;
    let Unchecked { subject, witness, names } = conditional_confluence::read(&text.body, &system)?;
    text.check_first_line(&witness)?;
    let verified = Verified::new(&subject, witness).map_err(|rejection| rejected(&rejection, &names))?;
    let outcome = Outcome::of(verified, Preface { names, ..Preface::of(problem) });
    let claim = if outcome.answer() == Answer::Yes { Claim::Confluent } else { Claim::NotConfluent };
    Ok(Judgement::showing(claim, outcome))
}
