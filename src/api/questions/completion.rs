//! Complete systems for equations.

use std::sync::Arc;

use dwindle_equations::completion::{History, search};
use dwindle_kernel::completion::Completion;
use dwindle_report::{inference_lines, variables_in_words};
use dwindle_syntax::{Error, Format, printable};
use dwindle_terms::{self as inner, Subject, with_deep_stack};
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
use crate::api::weighing::{check_not_in_doubt, in_doubt};

const ONLY_MODULO: &str = "The rules are complete only modulo the laws of their commutative symbols.";

/// What [`complete`] found: YES for a complete system, and otherwise MAYBE.
#[derive(Clone, Debug)]
pub struct CompletionOutcome {
    outcome: Outcome,
}

view!(CompletionOutcome);

/// Searches for terminating and confluent rules that make the same terms equal as the problem's rules, equations
/// and theories, and returns by the timeout. Without an `order`, it tries each equation both ways.
/// With [`Options::uncertified`] and a commutative symbol, the rules
/// may be complete only [modulo](CompletionOutcome::is_modulo) its laws.
///
/// ```
/// use dwindle::{Options, Problem, ReductionOrder};
///
/// let groups = Problem::parse("groups", "e * x -> x \n i(x) * x -> e \n (x * y) * z -> x * (y * z)")?;
/// let order = ReductionOrder::parse(&groups, "order", "lpo: i > * > e")?;
/// let outcome = dwindle::complete(&groups, Some(&order), &Options::default());
/// assert_eq!(outcome.rules().map(|rules| rules.len()), Some(10));
/// # Ok::<(), dwindle::Error>(())
/// ```
pub fn complete(problem: &Problem, order: Option<&ReductionOrder>, options: &Options) -> CompletionOutcome {
    let problem = &problem.0;
    if let Some(doubt) = problem.doubt_about(Subject::Equations) {
        return CompletionOutcome { outcome: in_doubt::<Completion>(problem, doubt) };
    }
    let mut history = History::default();
    let mut outcome = decide(problem, problem.axioms(), options, |equations, deadline| {
        search(equations, order.map(|given| given.order.clone()), &mut history, &options.search, deadline)
    });
    let found = outcome.first_step::<Completion>();
    let system = found.map(|found| {
        let mut system = inner::Problem::of_rules(&found.rules, problem.signature.iter(), &problem.names);
        system.add_theories(&found.theories.0);
        system
    });
    let modulo = found.filter(|found| found.is_modulo()).map(|_| ONLY_MODULO.to_owned());
    let extension = order.and_then(|given| given.as_extended(&problem.names));
    outcome.preface.explanation =
        modulo.into_iter().chain(extension).reduce(|first, next| format!("{first} {next}"));
    outcome.completed = Arc::new(Completed { so_far: history.rules.clone(), history, system });
    CompletionOutcome { outcome }
}

pub fn ask(problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    check_not_in_doubt(&problem.0)?;
    Ok(complete(problem, inquiry.read_order(problem)?.as_ref(), options).into())
}

pub fn judge(problem: &inner::Problem, text: &WitnessText) -> Judged {
    let view = CompletionOutcome { outcome: check::<Completion>(problem, problem.axioms(), text)? };
    let claim = if view.is_modulo() { Claim::CompleteModulo } else { Claim::Complete };
    Ok(Judgement::showing(claim(view.rules().expect("there are no refutations")), view.outcome))
}

impl CompletionOutcome {
    /// The rules of the complete system, if the answer is YES. They are interreduced.
    pub fn rules(&self) -> Option<Vec<Rule>> {
        let system = self.outcome.first_step::<Completion>()?;
        Some(Rule::all_of(&system.rules, &self.outcome.preface.names))
    }

    /// Whether the rules are complete only modulo the theories C and AC of some symbols.
    pub fn is_modulo(&self) -> bool {
        self.outcome.first_step::<Completion>().is_some_and(|system| system.is_modulo())
    }

    /// The same rules as a problem, with those theories, and with all symbols of the one that was completed.
    pub fn system(&self) -> Option<Problem> {
        self.outcome.system()
    }

    /// As [`Outcome::inferences`].
    pub fn inferences(&self) -> Vec<String> {
        self.outcome.inferences()
    }

    /// As [`Outcome::traced`].
    #[must_use]
    pub fn traced(self) -> Self {
        Self { outcome: self.outcome.traced() }
    }
}

/// For completion, also ordered. The outcomes of other questions have none of these.
impl Outcome {
    /// For YES, the system that was found. After a [diagnosis](crate::diagnose), the rules that are proved.
    pub fn system(&self) -> Option<Problem> {
        self.completed.system.clone().map(Problem)
    }

    /// The same as a file, with comments on its variables and on how a given order was extended.
    ///
    /// # Errors
    /// If the `format` cannot express it.
    pub fn system_file(&self, format: Format) -> Result<Option<String>, Error> {
        let Some(system) = self.system() else { return Ok(None) };
        // The first line says if they are words, which show no variable.
        let shows_variables = format != Format::Plain || !system.0.names.shows_words();
        let variables = shows_variables.then(|| with_deep_stack(|| variables_in_words(&system.0)));
        let mut text = system.to_format(format)?;
        text.extend(
            variables.iter().chain(&self.preface.explanation).map(|sentence| comment(sentence, format)),
        );
        Ok(Some(printable(&text).into_owned()))
    }

    /// The inferences that have led to the system, or to where the search has ended, each as a line of text. They
    /// are made again for this, which takes up to as long as the search did.
    pub fn inferences(&self) -> Vec<String> {
        with_deep_stack(|| inference_lines(&self.completed.history.inferences(), &self.preface.names))
    }
}

fn comment(text: &str, format: Format) -> String {
    match format {
        Format::Ari => format!("; {}\n", text.replace('\n', " ")),
        Format::Xtc => format!("<!-- {} -->\n", text.replace("--", "-&#45;")),
        Format::Wst => format!("(COMMENT {})\n", text.replace(['(', ')'], "")),
        _ => format!("# {}\n", text.replace('\n', " ")),
    }
}
