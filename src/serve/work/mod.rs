//! What a child does: it takes one request from standard input, and prints its events.

mod answer;
mod streams;

pub use streams::{emit, receive};

use std::time::Duration;

use dwindle::display::{self, printable, tone};
use dwindle::{Error, Evaluation, Options, Problem, ProofFormat};

use super::advice::for_the_page;
use super::protocol::{Event, Grading, Html, Marked, Reading, Reduction, Request, Rewriting, Task};

/// After the last that was taken by hand.
const MAX_STEPS: usize = 200;

pub fn work(request: &Request, options: Options, timeout: Duration) -> Result<Event, Error> {
    let options = options.timeout(timeout);
    if let Task::Answer(inquiry) = &request.task
        && inquiry.question.0.name() == "comparison"
        && request.rules.trim().is_empty()
    {
        // Rules would only lend it their notation.
        return answer::answer(&Problem::default(), inquiry, options, timeout).map(Event::Answer);
    }
    // A problem that is read so can include no file.
    let reading = display::Reading::of("rules", &request.rules)?;
    let problem = reading.problem();
    Ok(match &request.task {
        Task::Read => Event::Reading(described(&reading)),
        Task::Answer(inquiry) => {
            let timeout = inquiry.seconds.map_or(timeout, Duration::from_secs).min(timeout);
            Event::Answer(answer::answer(problem, inquiry, streams::with_progress(options), timeout)?)
        }
        Task::Grade { interpretation } => Event::Grading(grade(problem, interpretation, &options)?),
        Task::Reduce(rewriting) => Event::Reduction(reduce(problem, rewriting, &options)?),
    })
}

fn reduce(problem: &Problem, rewriting: &Rewriting, options: &Options) -> Result<Reduction, Error> {
    let Rewriting { term, redexes, interpretation, chosen } = rewriting;
    let last_by_hand = chosen.iter().map(|step| step.frame).max().unwrap_or(0);
    // The interpretation's own panel shows what is wrong with it.
    let evaluation = Evaluation::default()
        .witness_if_valid(interpretation.as_str())
        .redexes((*redexes).into())
        .by_hand(chosen.iter().map(|step| (step.frame, step.choice)).collect())
        .steps(last_by_hand.saturating_add(MAX_STEPS));
    let reduction = dwindle::normalize_text(problem, "term", term, &evaluation, options)?;
    let ending = reduction.ending().err().unwrap_or_else(|| "This is a normal form.".to_owned());
    Ok(Reduction { frames: reduction.frames(), ending, note: reduction.note() })
}

fn described(reading: &display::Reading) -> Reading {
    let doubt = reading.doubt().as_ref().and_then(Marked::of);
    Reading {
        description: Html(reading.description(ProofFormat::Embedded)),
        warnings: doubt.into_iter().chain(reading.warnings().iter().cloned().map(Marked::from)).collect(),
        template: reading.template(),
    }
}

/// The checker's verdict, and each rule under the interpretation.
fn grade(problem: &Problem, interpretation: &str, options: &Options) -> Result<Grading, Error> {
    let judgement = dwindle::check_within(problem, "interpretation", interpretation, options)?;
    let (verdict, reason) = judgement.validity().in_words();
    let stages =
        if judgement.gave_up().is_some() { Vec::new() } else { display::grades(problem, interpretation) };
    let reduction = judgement.reduction(ProofFormat::Embedded).map(Html);
    Ok(Grading { verdict, tone: tone(verdict), reason: for_the_page(&printable(&reason)), stages, reduction })
}
