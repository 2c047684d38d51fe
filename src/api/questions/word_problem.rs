//! Whether equations make two terms equal, and for which values of their variables.

use std::time::Instant;

use dwindle_engine::Decision;
use dwindle_equations::{equality, solvability};
use dwindle_kernel::equality::{Equality, WordProblem};
use dwindle_kernel::solvability::Solvability;
use dwindle_kernel::{Holds, Question};
use dwindle_report::{Preface, Worded};
use dwindle_syntax::Error;
use dwindle_terms::{self as inner, Rule, Stance, Subject};
use dwindle_witness::json::Recorded;
use dwindle_witness::{Unreadable, WitnessText};

use super::conditional_equality;
use super::equational::{check, decide};
use crate::api::answer::Answer;
use crate::api::claim::Claim;
use crate::api::judgement::{Judged, Judgement};
use crate::api::options::Options;
use crate::api::outcome::{Outcome, view};
use crate::api::problem::Problem;
use crate::api::reduction_order::ReductionOrder;
use crate::api::term::Term;
use crate::api::weighing::{check_not_in_doubt, check_notation_not_in_doubt, weigh_or_refuse};

/// What [`equal`] found: YES if the terms are equal.
#[derive(Clone, Debug)]
pub struct EqualityOutcome {
    outcome: Outcome,
}

view!(EqualityOutcome);

/// What [`solve`] found: YES if there is a solution, and NO if there is none.
#[derive(Clone, Debug)]
pub struct SolvingOutcome {
    outcome: Outcome,
}

view!(SolvingOutcome);

/// Proves or refutes that the problem's rules, equations and theories make two terms equal, and returns by the
/// timeout. The variables of the terms act like constants. The `order` is for completion. With conditions, the
/// terms are equal if conditional steps in both directions lead from one to the other.
///
/// CPF refutes an equation only by a complete system. So for ground equations, NO comes much sooner with
/// [`Options::uncertified`].
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let problem = Problem::parse("addition", "0 + y -> y \n s(x) + y -> s(x + y)")?;
/// let left = problem.parse_term("s(0) + x")?;
/// let right = problem.parse_term("s(x)")?;
/// assert_eq!(dwindle::equal(&problem, &left, &right, None, &Options::default())?.answer(), Answer::Yes);
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If a term uses a name in another way than the problem does, or is too large.
pub fn equal(
    problem: &Problem,
    left: &Term,
    right: &Term,
    order: Option<&ReductionOrder>,
    options: &Options,
) -> Result<EqualityOutcome, Error> {
    if problem.0.has_conditions() {
        return equal_with_conditions(&problem.0, [left, right], options)
            .map(|outcome| EqualityOutcome { outcome });
    }
    let order = order.map(|given| given.order.clone());
    let search = |_: &inner::Problem, word_problem: &WordProblem, options: &Options, deadline| {
        equality::search(word_problem, order.clone(), &options.search, deadline)
    };
    Ok(EqualityOutcome {
        outcome: compare(
            &problem.0,
            [left, right],
            options,
            |outcome| Stance::of_equality(outcome.answer().holds()),
            search,
        )?,
    })
}

fn equal_with_conditions(
    problem: &inner::Problem,
    [left, right]: [&Term; 2],
    options: &Options,
) -> Result<Outcome, Error> {
    check_notation_not_in_doubt(problem)?;
    let ask = |reading: &inner::Problem, options: &Options| {
        let mut problem = reading.clone();
        let goal = Rule::new(left.stated_in(&mut problem)?, right.stated_in(&mut problem)?);
        Ok(conditional_equality::compare(&problem, &goal, options))
    };
    weigh_or_refuse(problem, Subject::Equations, options, ask, |outcome| Stance::saying(outcome))
}

/// Searches for substitutions that make two terms equal in the sense of [`equal`], and returns by the timeout. It
/// stops when it has as many as are `wanted`, or one if that is 0. CPF has no form for its answers.
///
/// ```
/// use dwindle::{Options, Problem, Term};
///
/// let problem = Problem::parse("addition", "0 + y -> y \n s(x) + y -> s(x + y)")?;
/// let left = problem.parse_term("x + x")?;
/// let right = problem.parse_term("s(s(0))")?;
/// let outcome = dwindle::solve(&problem, &left, &right, 1, None, &Options::default())?;
/// assert_eq!(outcome.solutions(), [[(Term::variable("x"), problem.parse_term("s(0)")?)]]);
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If a term uses a name in another way than the problem does, or is too large.
pub fn solve(
    problem: &Problem,
    left: &Term,
    right: &Term,
    wanted: usize,
    order: Option<&ReductionOrder>,
    options: &Options,
) -> Result<SolvingOutcome, Error> {
    let order = order.map(|given| given.order.clone());
    // The solutions are part of the answer, and differ between readings.
    check_not_in_doubt(&problem.0)?;
    let search = |problem: &inner::Problem, word_problem: &WordProblem, options: &Options, deadline| {
        let pass_on = |verified| options.pass_on(|| Outcome::of(verified, Preface::of(problem)));
        solvability::search(word_problem, order.clone(), wanted.max(1), &options.search, deadline, &pass_on)
    };
    Ok(SolvingOutcome {
        outcome: compare(&problem.0, [left, right], options, |outcome| Stance::saying(outcome), search)?,
    })
}

/// The `search` gets the problem with the names of the two terms.
fn compare<Q: Worded + Recorded<Conclusion = Holds>>(
    problem: &inner::Problem,
    [left, right]: [&Term; 2],
    options: &Options,
    stance: fn(&Outcome) -> Stance,
    search: impl Fn(&inner::Problem, &WordProblem, &Options, Instant) -> Decision<Q>,
) -> Result<Outcome, Error> {
    check_notation_not_in_doubt(problem)?;
    let ask = |reading: &inner::Problem, options: &Options| {
        let mut problem = reading.clone();
        let goal = Rule::new(left.stated_in(&mut problem)?, right.stated_in(&mut problem)?);
        Ok(decide(&problem, problem.axioms(), options, |equations, deadline| {
            search(&problem, &WordProblem::new(equations.clone(), goal), options, deadline)
        }))
    };
    weigh_or_refuse(problem, Subject::Equations, options, ask, stance)
}

impl SolvingOutcome {
    /// For YES, the solutions: each pairs variables of the two terms with their values. None is an instance of
    /// another, and there may be more.
    pub fn solutions(&self) -> Vec<Vec<(Term, Term)>> {
        self.outcome.solutions()
    }
}

impl Outcome {
    /// As [`SolvingOutcome::solutions`]. The outcomes of other questions have none.
    pub fn solutions(&self) -> Vec<Vec<(Term, Term)>> {
        let Some(found) = self.first_step::<Solvability>() else { return Vec::new() };
        let names = &self.preface.names;
        let mut solutions = Vec::new();
        for substitution in &found.substitutions {
            let bindings = substitution.bindings();
            solutions.push(
                bindings
                    .map(|(var, value)| (Term::variable(names.of(var)), Term::of(value, names)))
                    .collect(),
            );
        }
        solutions
    }
}

pub fn judge_equality(problem: &inner::Problem, text: &WitnessText) -> Judged {
    if problem.has_conditions() {
        return conditional_equality::judge(problem, text);
    }
    let outcome = check::<Equality>(problem, problem.axioms(), text)?;
    let [left, right] = sides_in::<Equality>(problem, &outcome)?;
    let claim = if outcome.answer() == Answer::Yes { Claim::Equal } else { Claim::Unequal };
    Ok(Judgement::showing(claim(left, right), outcome))
}

pub fn judge_solvability(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let outcome = check::<Solvability>(problem, problem.axioms(), text)?;
    let [left, right] = sides_in::<Solvability>(problem, &outcome)?;
    let claim = if outcome.answer() == Answer::Yes { Claim::Solvable } else { Claim::Unsolvable };
    Ok(Judgement::showing(claim(left, right), outcome))
}

/// The goal's sides in the problem's notation. They must mean there what they mean in the witness: a variable that
/// is named like a constant of the file, say, would make a true claim read as a false one.
fn sides_in<Q: Question<Subject = WordProblem>>(
    problem: &inner::Problem,
    checked: &Outcome,
) -> Result<[Term; 2], Unreadable> {
    let stated = checked.verified::<Q>().expect("the witness is valid").subject();
    let names = &checked.preface.names;
    let misread =
        || Unreadable::Invalid("The witness's terms use a name otherwise than the file does.".to_owned());
    let mut problem = problem.clone();
    let lhs = Term::of(&stated.goal().lhs, names).stated_in(&mut problem).map_err(|_| misread())?;
    let rhs = Term::of(&stated.goal().rhs, names).stated_in(&mut problem).map_err(|_| misread())?;
    let goal = Rule::new(lhs, rhs);
    if goal != *stated.goal() {
        return Err(misread());
    }
    Ok(goal.sides().map(|side| Term::of(side, &problem.names)))
}
