//! Whether rules have a property that has a name, such as UNC.

use dwindle_engine as engine;
use dwindle_equations::properties::search;
use dwindle_kernel::Witness;
use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::{Assertion, Counterexample, Properties, Scope};
use dwindle_report::Preface;
use dwindle_terms::automata::Budget;
use dwindle_terms::{self as inner, with_deep_stack};
use dwindle_witness::json::Recorded;
use dwindle_witness::json::equational::read_property;
use dwindle_witness::{Unreadable, WitnessText};

use super::equational::{confirm, decide};
use crate::api::answer::{Answer, GiveUp};
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement};
use crate::api::options::Options;
use crate::api::outcome::Outcome;
use crate::api::term::Term;

pub const NO_GROUND_TERM: &str = "There is no constant, and so no ground term.";

pub fn ask(problem: &inner::Problem, (property, scope): (Property, Scope), options: &Options) -> Outcome {
    let rules = problem.unsorted_rules();
    let assertion =
        |rules: &inner::RuleSet| Assertion::new(rules.clone(), &problem.signature, property, scope);
    if rules.as_ref().is_ok_and(|rules| !assertion(rules).has_terms()) {
        return Outcome::open(Some(Properties::NAME), GiveUp::Declined, NO_GROUND_TERM, Preface::of(problem));
    }
    // To leave out methods is of use only where it may lead to a certificate.
    let is_in_cpf =
        scope == Scope::AllTerms && matches!(property, Property::Termination | Property::Confluence);
    let chosen =
        engine::Options { uncertified: !(is_in_cpf && options.wants_certificate), ..options.search.clone() };
    let mut outcome =
        decide(problem, rules, options, |rules, deadline| search(&assertion(rules), &chosen, deadline));
    if let Some(verified) = outcome.verified::<Properties>()
        && let Witness::Refutation(counterexample) = verified.witness()
    {
        let named = |(variable, term): &(usize, inner::Term)| {
            (Property::VARIABLES[*variable].to_owned(), Term::of(term, &problem.names))
        };
        outcome.values =
            with_deep_stack(|| values(counterexample, verified.subject()).iter().map(named).collect());
    }
    outcome
}

/// For the variables of the property's formula, if the counterexample has the shape of that.
fn values(counterexample: &Counterexample, goal: &Assertion) -> Vec<(usize, inner::Term)> {
    let terms = match counterexample {
        Counterexample::FirstOrder => {
            return goal.ruling(&mut Budget::new(u64::MAX)).map(|ruling| ruling.witness).unwrap_or_default();
        }
        Counterexample::Diverging(found) if found.termination.is_none() => {
            let [left, right] = &found.fork.sides;
            let mut ends = vec![left.end(), right.end()];
            ends.sort_by_key(|end| goal.rules().is_normal(end));
            if matches!(goal.property(), Property::LocalConfluence | Property::UniqueNormalisation) {
                ends.insert(0, &left.start);
            }
            ends
        }
        Counterexample::TwoNormalForms(found) => {
            vec![&found.convertible.conversion.start, found.convertible.conversion.end()]
        }
        Counterexample::Endless(found)
            if found.term.symbols().all(|symbol| goal.signature().contains(symbol)) =>
        {
            vec![&found.term]
        }
        _ => Vec::new(),
    };
    terms.into_iter().cloned().enumerate().collect()
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let unsupported = |feature| Unreadable::Unsupported(format!("a property together with {feature}"));
    let unchecked =
        read_property(&text.body, &problem.unsorted_rules().map_err(unsupported)?, &problem.signature)?;
    let name = unchecked.subject.name();
    let outcome = confirm(problem, unchecked, text)?;
    let verb = if outcome.answer() == Answer::Yes { "holds" } else { "does not hold" };
    Ok(Judgement::showing(Claim::InWords(format!("that {name} {verb}")), outcome))
}
