//! Whether conditional rules or equations make two terms equal.

use dwindle_equations::conditional_equality::{OnlyAsEquations, search};
use dwindle_kernel::Verified;
use dwindle_kernel::conditional_equality::{Comparison, ConditionalEquality};
use dwindle_report::Preface;
use dwindle_terms::{self as inner, Problem, Rule, RuleSet, Symbol, with_deep_stack};
use dwindle_witness::json::equational::Unchecked;
use dwindle_witness::json::{Recorded, conditional_equality::read};
use dwindle_witness::{Unreadable, WitnessText};

use super::infeasibility::search_all;
use crate::api::answer::{Answer, GiveUp};
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement, rejected};
use crate::api::options::Options;
use crate::api::outcome::Outcome;
use crate::api::term::Term;

const NAME: &str = ConditionalEquality::NAME;
const ONLY_AS_EQUATIONS: &str = "The terms have no common reduct. They are equal if the conditions are semi-equational, and as they stand that is not settled.";

/// The variables of the `goal` become constants of the same names, which no symbol has.
pub fn compare(problem: &Problem, goal: &Rule, options: &Options) -> Outcome {
    let deadline = options.allowance().deadline;
    let open = |give_up, reason: String| Outcome::open(Some(NAME), give_up, reason, Preface::of(problem));
    let system = match problem.conditional_axioms() {
        Ok(system) => system,
        Err(feature) => {
            return open(
                GiveUp::Declined,
                format!("This command has no method for conditions together with {feature}."),
            );
        }
    };
    let constant = |var| inner::Term::app(Symbol::plain(&problem.names.of(var), 0), []);
    let comparison = Comparison { system, goal: goal.map(|side| side.map_vars(&mut |var| constant(var))) };
    // CPF has no form for either answer.
    let uncertified = options.clone().uncertified(true);
    let decide = |question: &_| search_all(question, &uncertified, deadline);
    match options.within(|| with_deep_stack(|| search(&comparison, decide))) {
        Ok(Ok(Ok(verified))) => Outcome::of(verified, Preface::of(problem)),
        Ok(Ok(Err(reason))) => {
            Outcome::unanswered::<ConditionalEquality>(reason, RuleSet::default(), Preface::of(problem))
        }
        Ok(Err(OnlyAsEquations)) => open(GiveUp::Exhausted, ONLY_AS_EQUATIONS.to_owned()),
        Err(give_up) => open(give_up, give_up.to_string()),
    }
}

/// Both answers hold for all instances, so it does not matter how the witness names its variables.
pub fn judge(problem: &Problem, text: &WitnessText) -> Judged {
    let asked = problem
        .conditional_axioms()
        .map_err(|feature| Unreadable::Unsupported(format!("conditions together with {feature}")))?;
    let Unchecked { subject, witness, names } = read(&text.body, &asked)?;
    text.check_first_line(&witness)?;
    let verified = Verified::new(&subject, witness).map_err(|rejection| rejected(&rejection, &names))?;
    let [left, right] = subject.goal.sides().map(|side| Term::of(side, &names));
    let outcome = Outcome::of(verified, Preface { names, ..Preface::of(problem) });
    let claim = if outcome.answer() == Answer::Yes { Claim::Equal } else { Claim::Unequal };
    Ok(Judgement::showing(claim(left, right), outcome))
}
