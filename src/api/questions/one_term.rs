//! Whether one term terminates, and whether it reaches another.

use std::time::Instant;

use dwindle_engine::Decision;
use dwindle_equations::one_term as search;
use dwindle_kernel::one_term::{Origin, Reachability, Route, TermTermination};
use dwindle_kernel::{Holds, Verified};
use dwindle_report::{Preface, Worded};
use dwindle_syntax::Error;
use dwindle_terms::{self as inner, RuleSet, Stance, Subject, System, with_deep_stack};
use dwindle_witness::json::Recorded;
use dwindle_witness::json::equational::Unchecked;
use dwindle_witness::json::one_term::{read_ending, read_route};
use dwindle_witness::{Unreadable, WitnessText};

use crate::api::answer::{Answer, GiveUp};
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement, rejected};
use crate::api::options::Options;
use crate::api::outcome::Outcome;
use crate::api::problem::Problem;
use crate::api::question::Inquiry;
use crate::api::term::Term;
use crate::api::weighing::{check_notation_not_in_doubt, weigh_or_refuse};

/// Proves or refutes that all runs from the `term` end, under the problem's strategy, and returns by the timeout. The
/// variables of the term act like constants. CPF has no form for its answers.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let problem = Problem::parse("logic", "Sxyz -> xz(yz) \n Kxy -> x \n Ix -> x")?;
/// let [identity, omega] = [problem.parse_term("SKKx")?, problem.parse_term("SII(SII)")?];
/// assert_eq!(dwindle::prove_from(&problem, &identity, &Options::default())?.answer(), Answer::Yes);
/// assert_eq!(dwindle::prove_from(&problem, &omega, &Options::default())?.answer(), Answer::No);
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the term does not fit the problem, or the answer depends on a [doubt](Problem::doubts).
pub fn prove_from(problem: &Problem, term: &Term, options: &Options) -> Result<Outcome, Error> {
    let ask = |reading: &inner::Problem, options: &Options| {
        let mut reading = reading.clone();
        let start = stated(term, &mut reading)?;
        Ok(decide(&reading, with_all_steps(&reading), options, |system, deadline| {
            search::terminate(&Origin::new(system, start), &options.search, deadline)
        }))
    };
    check_notation_not_in_doubt(&problem.0)?;
    weigh_or_refuse(&problem.0, Subject::Rules, options, ask, |outcome| {
        Stance::of_termination(outcome.answer().holds())
    })
}

/// Proves or refutes that steps lead from `start` to `target`, under the problem's strategy, and returns by the timeout.
/// The variables of the terms act like constants. CPF has no form for its answers.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let problem = Problem::parse("addition", "0 + y -> y \n s(x) + y -> s(x + y)")?;
/// let [sum, result] = [problem.parse_term("s(0) + x")?, problem.parse_term("s(x)")?];
/// assert_eq!(dwindle::reach(&problem, &sum, &result, &Options::default())?.answer(), Answer::Yes);
/// assert_eq!(dwindle::reach(&problem, &result, &sum, &Options::default())?.answer(), Answer::No);
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If a term does not fit the problem, or the answer depends on a [doubt](Problem::doubts).
pub fn reach(problem: &Problem, start: &Term, target: &Term, options: &Options) -> Result<Outcome, Error> {
    let ask = |reading: &inner::Problem, options: &Options| {
        let mut reading = reading.clone();
        let [start, target] = [stated(start, &mut reading)?, stated(target, &mut reading)?];
        Ok(decide(&reading, reading.system_for_terms(), options, |system, deadline| {
            let route = Route { origin: Origin::new(system, start), target };
            search::reach(&route, &reading.names, &options.search, deadline)
        }))
    };
    check_notation_not_in_doubt(&problem.0)?;
    // As with equality, more steps reach more terms.
    weigh_or_refuse(&problem.0, Subject::Rules, options, ask, |outcome| {
        Stance::of_equality(outcome.answer().holds())
    })
}

pub fn ask_termination(problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    let mut problem = problem.clone();
    let term = inquiry.read_term(&mut problem)?;
    prove_from(&problem, &term, options)
}

pub fn ask_reachability(problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    let mut problem = problem.clone();
    let [start, target] = inquiry.read_terms(&mut problem)?;
    reach(&problem, &start, &target, options)
}

/// The `problem` gains the names of the term, and shows words as that does.
pub(super) fn stated(term: &Term, problem: &mut inner::Problem) -> Result<inner::Term, Error> {
    let stated = term.stated_in(problem)?;
    if term.is_among_words() {
        problem.names.show_words();
    } else {
        problem.names.show_terms();
    }
    if !with_deep_stack(|| problem.is_well_sorted(&stated)) {
        return Err(Error::new(format!("the term {term} is not well-sorted")));
    }
    Ok(stated)
}

/// An extra variable has infinitely many values.
pub(super) fn with_all_steps(problem: &inner::Problem) -> Result<System, String> {
    let system = problem.system_for_terms()?;
    if !system.rules().all(inner::Rule::is_well_formed) {
        return Err("a rule with a variable as its left side, or an extra variable on its right".to_owned());
    }
    Ok(system)
}

pub(super) fn declined(stored_as: Option<&'static str>, feature: &str, problem: &inner::Problem) -> Outcome {
    let reason = format!("This command has no method for {feature}.");
    Outcome::open(stored_as, GiveUp::Declined, reason, Preface::of(problem))
}

fn decide<Q: Worded + Recorded<Conclusion = Holds>>(
    problem: &inner::Problem,
    given: Result<System, String>,
    options: &Options,
    search: impl FnOnce(System, Instant) -> Decision<Q>,
) -> Outcome {
    let deadline = options.allowance().deadline;
    let system = match given {
        Ok(system) => system,
        Err(feature) => return declined(Some(Q::NAME), &feature, problem),
    };
    match with_deep_stack(|| search(system, deadline)) {
        Ok(verified) => Outcome::of(verified, Preface::of(problem)),
        Err(reason) => Outcome::unanswered::<Q>(reason, RuleSet::default(), Preface::of(problem)),
    }
}

pub fn judge_termination(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let system = problem.system_for_terms().map_err(Unreadable::Unsupported)?;
    let unchecked = read_ending(&text.body, &system)?;
    let term = restated(unchecked.subject.term(), &unchecked.names, problem)?;
    let outcome = check::<TermTermination>(problem, unchecked, text)?;
    let verb = if outcome.answer() == Answer::Yes { "terminates" } else { "does not terminate" };
    Ok(Judgement::showing(Claim::InWords(format!("that the term {term} {verb}")), outcome))
}

pub fn judge_reachability(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let system = problem.system_for_terms().map_err(Unreadable::Unsupported)?;
    let unchecked = read_route(&text.body, &system)?;
    let start = restated(unchecked.subject.origin.term(), &unchecked.names, problem)?;
    let target = restated(&unchecked.subject.target, &unchecked.names, problem)?;
    let outcome = check::<Reachability>(problem, unchecked, text)?;
    let verb = if outcome.answer() == Answer::Yes { "rewrites" } else { "does not rewrite" };
    Ok(Judgement::showing(Claim::InWords(format!("that {start} {verb} to {target}")), outcome))
}

fn check<Q: Worded + Recorded<Conclusion = Holds>>(
    problem: &inner::Problem,
    Unchecked { subject, witness, names }: Unchecked<Q>,
    text: &WitnessText,
) -> Result<Outcome, Unreadable> {
    text.check_first_line(&witness)?;
    let verified = Verified::new(&subject, witness).map_err(|rejection| rejected(&rejection, &names))?;
    Ok(Outcome::of(verified, Preface { names, ..Preface::of(problem) }))
}

/// A term of a witness in the problem's notation. It must mean the same there: a variable that is named like a constant
/// of the file, say, would make a true claim read as a false one.
fn restated(term: &inner::Term, names: &inner::Names, problem: &inner::Problem) -> Result<Term, Unreadable> {
    let mut problem = problem.clone();
    let named = Term::of(term, names);
    let stated = named.stated_in(&mut problem).ok().filter(|stated| stated.symbols().eq(term.symbols()));
    let Some(stated) = stated.filter(|stated| problem.is_well_sorted(stated)) else {
        return Err(Unreadable::Invalid(
            "The witness's terms use a name otherwise than the file does.".to_owned(),
        ));
    };
    if stated.var_bound() == 0 {
        problem.names.show_terms();
    }
    Ok(Term::of(&stated, &problem.names))
}
