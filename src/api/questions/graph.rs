//! The reduction graph of a term.

use dwindle_kernel::one_term::{self as kernel, Origin};
use dwindle_report::{Chart, Preface};
use dwindle_syntax::Error;
use dwindle_terms::{self as inner, Stance, Subject};

use super::one_term::{declined, stated, with_all_steps};
use crate::api::finding::Finding;
use crate::api::options::Options;
use crate::api::outcome::{Headline, Outcome};
use crate::api::printed::Printed;
use crate::api::problem::Problem;
use crate::api::question::Inquiry;
use crate::api::reducts::ReductionGraph;
use crate::api::term::Term;
use crate::api::weighing::{check_notation_not_in_doubt, weigh_or_refuse};

/// So many terms make a picture that can still be read.
const USUAL_SIZE: usize = 25;

/// Finds the reducts of the `term` under the problem's strategy, the nearest first. It takes no further steps once it has
/// `size` terms. The outcome has the [`graph`](Outcome::graph), and is displayed as a summary. It starts no thread.
///
/// ```
/// use dwindle::{Options, Problem};
///
/// let problem = Problem::parse("coin", "vars \n coin -> heads \n coin -> tails \n tails -> coin")?;
/// let outcome = dwindle::graph(&problem, &problem.parse_term("coin")?, 100, &Options::default())?;
/// assert_eq!(outcome.to_string(), "3 terms, 3 steps, 1 normal form, a cycle");
/// assert_eq!(outcome.graph().unwrap().cyclic(), [0, 2]);
/// # Ok::<(), dwindle::Error>(())
/// ```
///
/// # Errors
/// If the term does not fit the problem, or the graph depends on a [doubt](Problem::doubts).
pub fn graph(problem: &Problem, term: &Term, size: usize, options: &Options) -> Result<Outcome, Error> {
    let ask = |reading: &inner::Problem, options: &Options| {
        let mut reading = reading.clone();
        let start = stated(term, &mut reading)?;
        let origin = match with_all_steps(&reading) {
            Ok(system) => Origin::new(system, start),
            Err(feature) => return Ok(declined(None, &feature, &reading)),
        };
        let preface = Preface::of(&reading);
        let drawn = options.within(|| drawn(&origin, size, &preface));
        Ok(drawn.unwrap_or_else(|give_up| Outcome::open(None, give_up, give_up.to_string(), preface)))
    };
    check_notation_not_in_doubt(&problem.0)?;
    weigh_or_refuse(&problem.0, Subject::Rules, options, ask, |outcome| Stance::saying(outline(outcome)))
}

pub fn ask(problem: &Problem, inquiry: &Inquiry, options: &Options) -> Result<Outcome, Error> {
    let mut problem = problem.clone();
    let term = inquiry.read_term(&mut problem)?;
    graph(&problem, &term, inquiry.size.unwrap_or(USUAL_SIZE), options)
}

fn drawn(origin: &Origin, size: usize, preface: &Preface) -> Outcome {
    let mut graph = kernel::ReductionGraph::new(origin);
    while graph.terms().len() < size && graph.expand() {}
    let cutoff =
        if graph.terms().len() < size { "its terms are too large" } else { "it has reached its size" };
    let chart = Chart::of(&graph);
    let printed = Printed::new(dwindle_report::reduction_graph(&chart, cutoff, preface));
    let finding = Finding::Decided { printed, traced: None };
    let mut outcome = Outcome::new(None, Headline::Traits(chart.summary()), finding, preface.clone());
    outcome.graph = Some(ReductionGraph::of(&chart, &preface.names).into());
    outcome
}

/// What two readings have to agree on.
fn outline(outcome: &Outcome) -> String {
    let Some(graph) = outcome.graph() else { return outcome.to_string() };
    let steps: Vec<_> = graph.steps().iter().map(|step| (step.from, step.to, &step.position)).collect();
    format!("{:?} {steps:?} {:?}", graph.terms(), graph.open())
}
