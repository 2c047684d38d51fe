//! Whether the clauses of a TPTP problem contradict each other.

use dwindle_equations::equality;
use dwindle_kernel::equality::{Equality, WordProblem, check_one_element};
use dwindle_report::{Preface, rejection_in_words};
use dwindle_syntax::{Error, MAX_RULES};
use dwindle_terms::{Clauses, Encoded, Problem, with_deep_stack};
use dwindle_witness::WitnessText;
use dwindle_witness::json::Recorded;
use dwindle_witness::json::equational::read;

use super::equational::decide;
use super::word_problem::{equal, judge_equality, solve};
use crate::api::answer::{Answer, GiveUp};
use crate::api::finding::Finding;
use crate::api::judgement::Judged;
use crate::api::options::Options;
use crate::api::outcome::{Headline, Outcome};
use crate::api::question::Inquiry;
use crate::api::{self as public};

/// Compares the terms of the `inquiry`, or without them asks whether the clauses contradict each other. It solves for
/// the variables if some number of solutions is `wanted`.
pub fn ask(
    problem: &public::Problem,
    inquiry: &Inquiry,
    wanted: Option<usize>,
    options: &Options,
) -> Result<Outcome, Error> {
    let deadline = options.allowance().deadline;
    let compare =
        |problem: &public::Problem, [left, right]: [public::Term; 2], wanted| -> Result<Outcome, Error> {
            let (order, options) = (inquiry.read_order(problem)?, options.until(deadline));
            Ok(match wanted {
                Some(wanted) => solve(problem, &left, &right, wanted, order.as_ref(), &options)?.into(),
                None => equal(problem, &left, &right, order.as_ref(), &options)?.into(),
            })
        };
    if inquiry.terms.is_some() {
        let mut problem = problem.clone();
        let sides = inquiry.read_terms(&mut problem)?;
        return compare(&problem, sides, wanted);
    }
    let no_goal = || Error::new("the file has no goal, so give the terms S and T");
    let clauses = problem.0.clauses().ok_or_else(no_goal)?;
    // A lone goal is tried as it stands first, which gives the clearer proof.
    if let Some(goal) = problem.goal().filter(|_| clauses.has_one_goal()) {
        let outcome = compare(problem, goal.into(), wanted.or(clauses.has_existential_goal().then_some(1)))?;
        let is_settled = match outcome.answer().holds() {
            Some(holds) => clauses.is_settled_by_goal(holds),
            None => wanted.is_some() || outcome.gave_up() == Some(GiveUp::TimedOut),
        };
        if is_settled {
            return Ok(outcome);
        }
    } else if wanted.is_some() || inquiry.order.is_some() {
        return Err(Error::new(
            "--solve and --order need the terms S and T, or a file with exactly one goal",
        ));
    }
    with_deep_stack(|| contradiction(&problem.0, clauses, &options.until(deadline)))
}

/// YES if the clauses have no model.
fn contradiction(problem: &Problem, clauses: &Clauses, options: &Options) -> Result<Outcome, Error> {
    if problem.query.first_match {
        return Err(Error::new("clauses have no order, so first-match does not apply to them"));
    }
    let Some(Encoded { problem, goal, explanation }) = encode(problem, clauses)? else {
        let (name, preface) = (Some(Equality::NAME), Preface::of(problem));
        return Ok(match check_one_element(problem, clauses) {
            Ok(model) => {
                Outcome::new(name, Headline::Answer(Answer::No), Finding::OneElement(model), preface)
            }
            Err(rejection) => {
                Outcome::open(name, GiveUp::Declined, rejection_in_words(&rejection, &problem.names), preface)
            }
        });
    };
    let mut outcome = decide(&problem, Ok(problem.as_equations().into()), options, |equations, deadline| {
        equality::search(&WordProblem::new(equations.clone(), goal), None, &options.search, deadline)
    });
    outcome.preface.explanation = Some(explanation);
    Ok(outcome)
}

/// A witness for an equation may be about the file's own equations, or about those that stand for its clauses.
pub fn judge(problem: &Problem, text: &WitnessText) -> Judged {
    judge_equality(encoded_for(problem, text).as_ref().unwrap_or(problem), text)
}

/// The equations that stand for the clauses of a TPTP problem, if the witness is about these and their goal.
fn encoded_for(problem: &Problem, text: &WitnessText) -> Option<Problem> {
    let Encoded { problem, goal, .. } =
        encode(problem, problem.clauses().filter(|_| !problem.query.first_match)?).ok()??;
    let unchecked = read::<Equality>(&text.body, &problem.as_equations().into()).ok()?;
    (*unchecked.subject.goal() == goal).then_some(problem)
}

/// `None` if the clauses deny nothing.
fn encode(problem: &Problem, clauses: &Clauses) -> Result<Option<Encoded>, Error> {
    let objects = clauses.distinct.len();
    if objects.saturating_mul(objects) / 2 > MAX_RULES {
        return Err(Error::new(format!(
            "there are too many distinct objects: each pair takes one of at most {MAX_RULES} equations"
        )));
    }
    Ok(Encoded::of(problem, clauses))
}
