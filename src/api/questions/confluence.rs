//! Whether rules are confluent.

use dwindle_equations::confluence::search;
use dwindle_kernel::confluence::Confluence;
use dwindle_terms::{self as inner, Stance, Subject};
use dwindle_witness::WitnessText;

use super::conditional_confluence;
use super::equational::{check, decide};
use crate::api::answer::Answer;
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement};
use crate::api::options::Options;
use crate::api::outcome::{Outcome, view};
use crate::api::problem::Problem;
use crate::api::weighing::{in_doubt, weigh};

/// What [`confluence`] found: YES if the rules are confluent.
#[derive(Clone, Debug)]
pub struct ConfluenceOutcome {
    outcome: Outcome,
}

view!(ConfluenceOutcome);

/// Proves or refutes that the rules are confluent, and returns by the timeout. The answer is MAYBE for a problem
/// with a strategy, a map or weak rules. The laws of theories count as rules, and conditions may have any type.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let problem = Problem::parse("coin", "coin -> heads \n coin -> tails")?;
/// assert_eq!(dwindle::confluence(&problem, &Options::default()).answer(), Answer::No);
/// # Ok::<(), dwindle::Error>(())
/// ```
pub fn confluence(problem: &Problem, options: &Options) -> ConfluenceOutcome {
    let ask = |reading: &inner::Problem, options: &Options| {
        if reading.has_conditions() {
            return conditional_confluence::decide(reading, options);
        }
        decide(reading, reading.rules_and_laws(), options, |rules, deadline| {
            search(rules, &options.search, deadline)
        })
    };
    let weighed = weigh(&problem.0, Subject::Rules, options, ask, |outcome| Stance::saying(outcome));
    ConfluenceOutcome { outcome: weighed.unwrap_or_else(|doubt| in_doubt::<Confluence>(&problem.0, doubt)) }
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let outcome = check::<Confluence>(problem, problem.rules_and_laws(), text)?;
    let claim = if outcome.answer() == Answer::Yes { Claim::Confluent } else { Claim::NotConfluent };
    Ok(Judgement::showing(claim, outcome))
}
