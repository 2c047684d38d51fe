//! Whether no substitution meets some conditions.

use std::time::Instant;

use dwindle_engine::Decision;
use dwindle_infeasibility::portfolio_with;
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::{Verified, Witness};
use dwindle_report::Preface;
use dwindle_terms::{self as inner, Feasibility, Rule, RuleSet, Stance, Subject, with_deep_stack};
use dwindle_witness::json::equational::Unchecked;
use dwindle_witness::json::{Recorded, infeasibility::read};
use dwindle_witness::{Unreadable, WitnessText};

use crate::api::answer::{Answer, GiveUp};
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement, rejected};
use crate::api::options::Options;
use crate::api::outcome::{Outcome, view};
use crate::api::problem::Problem;
use crate::api::term::Term;
use crate::api::weighing::{in_doubt, weigh};

/// What [`infeasible`] found: YES if no substitution meets the conditions, and NO if one does.
#[derive(Clone, Debug)]
pub struct InfeasibilityOutcome {
    outcome: Outcome,
}

view!(InfeasibilityOutcome);

/// Proves or refutes that no substitution meets the conditions that the problem asks about, and returns by the timeout.
/// The answer is MAYBE for a problem that does not [ask this](Problem::asks_infeasibility), or has a strategy, a map, a
/// theory or weak rules. CPF has no form for NO.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let text = "(PROBLEM INFEASIBILITY) (VAR x) (RULES pred(s(x)) -> x) (CONDITION pred(x) == 0)";
/// let outcome = dwindle::infeasible(&Problem::parse("predecessor", text)?, &Options::default());
/// assert_eq!(outcome.answer(), Answer::No);
/// assert_eq!(outcome.values()[0].1.to_string(), "s(0)");
/// # Ok::<(), dwindle::Error>(())
/// ```
pub fn infeasible(problem: &Problem, options: &Options) -> InfeasibilityOutcome {
    let weighed = weigh(&problem.0, Subject::Rules, options, decide, |outcome| Stance::saying(outcome));
    InfeasibilityOutcome {
        outcome: weighed.unwrap_or_else(|doubt| in_doubt::<Infeasibility>(&problem.0, doubt)),
    }
}

fn decide(problem: &inner::Problem, options: &Options) -> Outcome {
    let deadline = options.allowance().deadline;
    let preface = Preface::of(problem);
    let subject = match problem.feasibility() {
        Ok(subject) => subject,
        Err(feature) => {
            let reason = format!("This command has no method for {feature}.");
            return Outcome::open(Some(Infeasibility::NAME), GiveUp::Declined, reason, preface);
        }
    };
    match search_all(&subject, options, deadline) {
        Ok(verified) => outcome_of(verified, preface),
        Err(reason) => Outcome::unanswered::<Infeasibility>(reason, RuleSet::default(), preface),
    }
}

/// With the techniques of all crates.
pub(super) fn search_all(
    subject: &Feasibility,
    options: &Options,
    deadline: Instant,
) -> Decision<Infeasibility> {
    let further =
        [dwindle_equations::infeasibility::rows(), dwindle_integers::infeasibility::rows()].concat();
    with_deep_stack(|| portfolio_with(subject, further, &options.search).decide(deadline))
}

fn outcome_of(verified: Verified<Infeasibility>, preface: Preface) -> Outcome {
    let mut values = Vec::new();
    if let Witness::Refutation(solution) = verified.witness() {
        let names = &preface.names;
        let named = |var| (names.of(var).into_owned(), Term::of(&solution.substitution.image(var), names));
        let variables = Rule::tuple(verified.subject().conditions()).distinct_vars();
        values = with_deep_stack(|| variables.into_iter().map(named).collect());
    }
    let mut outcome = Outcome::of(verified, preface);
    outcome.values = values;
    outcome
}

impl InfeasibilityOutcome {
    /// For NO, values of the conditions' variables that meet them, by the names of those.
    pub fn values(&self) -> &[(String, Term)] {
        self.outcome.values()
    }
}

impl Problem {
    /// Whether the file states conditions, and asks whether they are [infeasible].
    pub fn asks_infeasibility(&self) -> bool {
        self.0.asks_infeasibility()
    }
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let asked = problem.feasibility().map_err(|feature| {
        Unreadable::Unsupported(format!("{} together with {feature}", Infeasibility::NAME))
    })?;
    let Unchecked { subject, witness, names } = read(&text.body, &asked)?;
    text.check_first_line(&witness)?;
    let verified = Verified::new(&subject, witness).map_err(|rejection| rejected(&rejection, &names))?;
    let outcome = outcome_of(verified, Preface { names, ..Preface::of(problem) });
    let quantity = if outcome.answer() == Answer::Yes { "no" } else { "some" };
    Ok(Judgement::showing(
        Claim::InWords(format!("that {quantity} substitution meets the conditions")),
        outcome,
    ))
}
