//! Questions that have a decision procedure: formulas, unification and matching.

use dwindle_kernel::properties::Assertion;
use dwindle_kernel::{Condition, Rejection, confirms_matcher, confirms_unifier, first_order};
use dwindle_lectures::analysis::Task;
use dwindle_report::Preface;
use dwindle_syntax::{Error, Source};
use dwindle_terms::automata::Budget;
use dwindle_terms::{self as inner, Rule, Stance, Subject, with_deep_stack};
use dwindle_witness::read_formula;

use super::property::{self, NO_GROUND_TERM};
use crate::api::answer::{Answer, GiveUp};
use crate::api::finding::Finding;
use crate::api::options::Options;
use crate::api::outcome::{Headline, Outcome, view};
use crate::api::printed::Printed;
use crate::api::problem::Problem;
use crate::api::question::Inquiry;
use crate::api::term::Term;
use crate::api::weighing::weigh_or_refuse;

/// The memory has to hold the operands of a product, its result, and room for that to grow.
const AUTOMATA_AT_ONCE: usize = 4;

/// What [`decide`], [`unify`] or [`match_terms`] found: YES if the formula holds, or the terms have a solution.
#[derive(Debug)]
pub struct Ruling {
    outcome: Outcome,
}

view!(Ruling);

/// Decides a formula of the first-order theory of rewriting, or a property such as `CR`.
///
/// A property is sought for any rules, until the timeout, and its proof can be stored. For another formula it starts no
/// thread, and the answer is MAYBE unless the rules are linear, and their sides share no variable.
///
/// ```
/// use dwindle::{Answer, Options, Problem};
///
/// let problem = Problem::parse("growing", "a -> f(a)")?;
/// let ruling = dwindle::decide(&problem, "exists t INF_{->*}(t)", &Options::default())?;
/// assert_eq!(ruling.answer(), Answer::Yes);
/// assert_eq!(ruling.values()[0].1.to_string(), "a");
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the text is no closed formula, or the answer depends on a [doubt](Problem::doubts).
pub fn decide(problem: &Problem, formula: &str, options: &Options) -> Result<Ruling, Error> {
    let ask = |reading: &inner::Problem, options: &Options| decide_reading(reading, formula, options);
    weigh_or_refuse(&problem.0, Subject::Rules, options, ask, |ruling| Stance::saying(ruling.answer()))
}

fn decide_reading(problem: &inner::Problem, formula: &str, options: &Options) -> Result<Ruling, Error> {
    if let Some(named) = Assertion::named(formula.trim()) {
        return Ok(Ruling { outcome: property::ask(problem, named, options) });
    }
    let (parsed, names) = read_formula(&Source::decode("FORMULA", formula.as_bytes()), problem)?;
    let preface = Preface::of(problem);
    let declined = |reason: &str| Ruling::open(GiveUp::Declined, reason, &preface);
    let rules = match problem.unsorted_rules() {
        Ok(rules) => rules,
        Err(feature) => return Ok(declined(&format!("This command has no method for {feature}."))),
    };
    let declared = Vec::from_iter(problem.signature.iter().cloned());
    let mut budget =
        Budget::new(u64::MAX).with_room(options.search.memory.saturating_mul(1 << 20) / AUTOMATA_AT_ONCE);
    let ruling = options.within(|| match first_order::decide(&rules, &declared, &parsed, &mut budget) {
        Ok(found) => {
            let named = |(var, term): &(usize, _)| (names[*var].clone(), Term::of(term, &problem.names));
            let printed = Printed::new(dwindle_report::ruling(formula, &names, &found, &preface));
            Ruling::of(
                found.holds,
                found.witness.iter().map(named).collect(),
                Finding::Decided { printed, traced: None },
            )
        }
        Err(Rejection { condition: Condition::TooLarge, .. }) => {
            Ruling::open(GiveUp::Exhausted, "The automata grow too large.", &preface)
        }
        Err(Rejection { condition: Condition::NoConstant, .. }) => declined(NO_GROUND_TERM),
        Err(refusal) => declined(&format!(
            "The theory is decided only for linear rules whose sides share no variable.\n{}",
            dwindle_report::rejection_in_words(&refusal, &problem.names)
        )),
    });
    Ok(ruling.unwrap_or_else(|give_up| Ruling::open(give_up, &give_up.to_string(), &preface)))
}

/// Finds a most general unifier. The `problem` supplies only the notation, and may be the default one.
///
/// ```
/// use dwindle::{Options, Problem, Term};
///
/// let [x, y] = ["x", "y"].map(Term::variable);
/// let ruling = dwindle::unify(&Problem::default(), &x, &Term::apply("s", [y]), &Options::default())?;
/// assert_eq!(ruling.values()[0].1.to_string(), "s(y)");
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If a name has two arities, or is both a variable and a symbol.
pub fn unify(problem: &Problem, left: &Term, right: &Term, options: &Options) -> Result<Ruling, Error> {
    derive(Task::Unify, problem, [left, right], options)
}

/// Finds the substitution that makes the `pattern` the `instance`, as [`unify`] does for a unifier.
///
/// # Errors
/// If a name has two arities, or is both a variable and a symbol.
pub fn match_terms(
    problem: &Problem,
    pattern: &Term,
    instance: &Term,
    options: &Options,
) -> Result<Ruling, Error> {
    derive(Task::Match, problem, [pattern, instance], options)
}

fn derive(
    task: Task,
    problem: &Problem,
    [left, right]: [&Term; 2],
    options: &Options,
) -> Result<Ruling, Error> {
    with_deep_stack(|| {
        let mut problem = problem.0.clone();
        let goal = Rule::new(left.stated_in(&mut problem)?, right.stated_in(&mut problem)?);
        problem.names.show_terms();
        let preface = Preface::of(&problem);
        let ruling = options.within(|| {
            let Some(derivation) = task.derive(&goal) else {
                return Ruling::open(GiveUp::Exhausted, "The terms grow too large.", &preface);
            };
            let confirms = match task {
                Task::Unify => confirms_unifier,
                Task::Match => confirms_matcher,
            };
            assert!(confirms(&goal, derivation.solution.as_ref().ok()), "two algorithms disagree");
            let bindings = derivation.solution.iter().flat_map(|solution| solution.bindings());
            let document = |shows_steps| {
                Printed::new(dwindle_report::derivation(task, &goal, &derivation, shows_steps, &preface))
            };
            let values = bindings
                .map(|(var, term)| (problem.names.of(var).into_owned(), Term::of(term, &problem.names)));
            let finding = Finding::Decided { printed: document(false), traced: Some(document(true)) };
            Ruling::of(derivation.solution.is_ok(), values.collect(), finding)
        });
        Ok(ruling.unwrap_or_else(|give_up| Ruling::open(give_up, &give_up.to_string(), &preface)))
    })
}

type Solver = fn(&Problem, &Term, &Term, &Options) -> Result<Ruling, Error>;

/// Without rules, x, y, z, u, v and w are variables.
pub fn ask(
    solver: Solver,
    problem: &Problem,
    inquiry: &Inquiry,
    options: &Options,
) -> Result<Outcome, Error> {
    let mut problem = problem.clone();
    problem.0.file.has_conventional_variables |= problem.0.signature.is_empty();
    let [left, right] = inquiry.read_terms(&mut problem)?;
    Ok(solver(&problem, &left, &right, options)?.into())
}

impl Ruling {
    fn of(holds: bool, values: Vec<(String, Term)>, finding: Finding) -> Self {
        let mut outcome =
            Outcome::new(None, Headline::Answer(Answer::whether(holds)), finding, Preface::default());
        outcome.values = values;
        Self { outcome }
    }

    fn open(give_up: GiveUp, reason: &str, preface: &Preface) -> Self {
        Self { outcome: Outcome::open(None, give_up, reason, preface.clone()) }
    }

    /// The substitution, or the witness or counterexample for the outer quantifiers, by the names of the variables.
    pub fn values(&self) -> &[(String, Term)] {
        &self.outcome.values
    }

    /// The same, where its proof shows each step of unification or matching.
    #[must_use]
    pub fn traced(self) -> Self {
        Self { outcome: self.outcome.traced() }
    }
}
