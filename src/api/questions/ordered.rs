//! Ground-complete systems for equations.

use std::sync::Arc;

use dwindle_equations::completion::{History, search_ordered};
use dwindle_kernel::completion::{OrderedCompletion, TotalOrder};
use dwindle_syntax::Error;
use dwindle_terms as inner;
use dwindle_witness::WitnessText;

use super::equational::{check, decide};
use crate::api::claim::Claim;
use crate::api::finding::Completed;
use crate::api::judgement::{Judged, Judgement};
use crate::api::options::Options;
use crate::api::outcome::{Outcome, view};
use crate::api::problem::Problem;
use crate::api::question::Inquiry;
use crate::api::reduction_order::ReductionOrder;
use crate::api::rule::Rule;
use crate::api::term::Term;
use crate::api::weighing::check_not_in_doubt;

/// What [`complete_ordered`] found: YES for a ground-complete system, and otherwise MAYBE.
#[derive(Clone, Debug)]
pub struct OrderedOutcome {
    outcome: Outcome,
}

view!(OrderedOutcome);

/// Turns the equations into rules and equations under which each ground term has one normal form, and returns by
/// the timeout. An equation rewrites those of its instances that decrease in the order.
///
/// ```
/// use dwindle::{Options, Problem};
///
/// let problem = Problem::parse("sums", "x + y = y + x \n x + 0 = x")?;
/// let outcome = dwindle::complete_ordered(&problem, None, &Options::default())?;
/// assert_eq!((outcome.rules().len(), outcome.equations().len()), (2, 1));
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the `order` is not LPO or KBO with a total precedence, or the reading of the file is in doubt.
pub fn complete_ordered(
    problem: &Problem,
    order: Option<&ReductionOrder>,
    options: &Options,
) -> Result<OrderedOutcome, Error> {
    let problem = &problem.0;
    check_not_in_doubt(problem)?;
    let not_total =
        || Error::new("ordered completion needs `lpo:`, `kbo:` or `shortlex:`, with no symbols on one level");
    let order = order.map(|given| TotalOrder::of(&given.order).ok_or_else(not_total)).transpose()?;
    let mut history = History::default();
    let mut outcome = decide(problem, problem.axioms(), options, |equations, deadline| {
        search_ordered(equations, order, &mut history, &options.search, deadline)
    });
    let system = outcome.first_step::<OrderedCompletion>().map(|found| {
        let mut system = inner::Problem::of_rules(&found.rules, found.order.weights.keys(), &problem.names);
        system.equations = found.equations.clone();
        system
    });
    outcome.completed = Arc::new(Completed { history, system, ..Completed::default() });
    Ok(OrderedOutcome { outcome })
}

pub fn ask(problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    Ok(complete_ordered(problem, inquiry.read_order(problem)?.as_ref(), options)?.into())
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let outcome = check::<OrderedCompletion>(problem, problem.axioms(), text)?;
    Ok(Judgement::showing(Claim::GroundComplete, outcome))
}

impl OrderedOutcome {
    /// Those of the system, which decrease in all their instances.
    pub fn rules(&self) -> Vec<Rule> {
        let system = self.outcome.first_step::<OrderedCompletion>();
        system.map(|system| Rule::all_of(&system.rules, &self.outcome.preface.names)).unwrap_or_default()
    }

    /// The two sides of each of its equations.
    pub fn equations(&self) -> Vec<(Term, Term)> {
        let side = |term| Term::of(term, &self.outcome.preface.names);
        let equations =
            self.outcome.first_step::<OrderedCompletion>().into_iter().flat_map(|system| &system.equations);
        equations.map(|equation| (side(&equation.lhs), side(&equation.rhs))).collect()
    }

    /// Both as a problem, if the answer is YES.
    pub fn system(&self) -> Option<Problem> {
        self.outcome.system()
    }

    /// As [`Outcome::traced`].
    #[must_use]
    pub fn traced(self) -> Self {
        Self { outcome: self.outcome.traced() }
    }
}
