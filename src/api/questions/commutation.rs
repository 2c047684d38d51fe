//! Whether two systems commute.

use dwindle_engine as engine;
use dwindle_equations::commutation::search;
use dwindle_kernel::commutation::Commutation;
use dwindle_kernel::confluence::TwoSystems;
use dwindle_report::Preface;
use dwindle_terms::{self as inner, Stance, Subject};
use dwindle_witness::json::Recorded;
use dwindle_witness::json::equational::read_commutation;
use dwindle_witness::{Unreadable, WitnessText};

use super::equational::{confirm, decide};
use crate::api::answer::{Answer, GiveUp};
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement};
use crate::api::options::Options;
use crate::api::outcome::{Outcome, view};
use crate::api::problem::Problem;
use crate::api::weighing::{in_doubt, weigh};

const ONE_SYSTEM: &str = "Commutation is asked of two rewrite systems, and the file has one.\n\
    In ARI, begin with (format TRS :number 2), and end each rule of the second system with :index 2.";

/// What [`commute`] found: YES if the two systems commute.
#[derive(Clone, Debug)]
pub struct CommutationOutcome {
    outcome: Outcome,
}

view!(CommutationOutcome);

/// Proves or refutes that the two systems of a problem commute, and returns by the timeout. The answer is MAYBE for a
/// problem with one system, and for all that [`confluence`](crate::confluence) declines.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let text = "(format TRS :number 2) (fun f 1) (fun a 0) (fun b 0) (rule (f x) x) (rule a b :index 2)";
/// assert_eq!(dwindle::commute(&Problem::parse("two", text)?, &Options::default()).answer(), Answer::Yes);
/// # Ok::<(), dwindle::Error>(())
/// ```
pub fn commute(problem: &Problem, options: &Options) -> CommutationOutcome {
    let weighed = weigh(&problem.0, Subject::Rules, options, ask, |outcome| Stance::saying(outcome));
    CommutationOutcome { outcome: weighed.unwrap_or_else(|doubt| in_doubt::<Commutation>(&problem.0, doubt)) }
}

fn ask(problem: &inner::Problem, options: &Options) -> Outcome {
    if problem.features().is_empty() {
        return Outcome::open(Some(Commutation::NAME), GiveUp::Declined, ONE_SYSTEM, Preface::of(problem));
    }
    let systems = problem.two_systems().map(TwoSystems);
    // CPF 2 has no commutation at all.
    let in_version_3 = engine::Options { allows_cpf3: true, ..options.search.clone() };
    decide(
        problem,
        systems.as_ref().map(TwoSystems::union).map_err(|feature| *feature),
        options,
        |_, deadline| search(systems.as_ref().expect("the problem is not declined"), &in_version_3, deadline),
    )
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let unsupported = |feature| Unreadable::Unsupported(format!("commutation together with {feature}"));
    let systems = TwoSystems(problem.two_systems().map_err(unsupported)?);
    let outcome = confirm(problem, read_commutation(&text.body, &systems)?, text)?;
    let verb = if outcome.answer() == Answer::Yes { "commute" } else { "do not commute" };
    Ok(Judgement::showing(Claim::InWords(format!("that the two systems {verb}")), outcome))
}
