//! `dwindle complete` and `equal`

use std::num::NonZero;
use std::path::{Path, PathBuf};

use dwindle::display::printable;
use dwindle::{Error, Format, GiveUp, Inquiry, ProofFormat};

use super::common::{Common, Setting, library_folder, question};
use super::form::Form;
use super::limits::Cutoff;
use super::output::check_output;
use super::reply::Reply;
use super::status::Status;
use super::streams::read_witness;

#[derive(clap::Args)]
struct Ordered {
    #[command(flatten)]
    common: Common,
    /// 'lpo: i > * > e', 'rpo: ...', 'kbo: i > * > e; i = 0', 'shortlex: b > a', 'poly: e = 1; i(x) = x + 1; ...',
    /// or a file [default: search]
    #[arg(long)]
    order: Option<String>,
    /// Where the files are that a TPTP problem includes; $TPTP is searched after it
    #[arg(long, value_name = "FOLDER")]
    include: Option<PathBuf>,
}

impl Ordered {
    /// The order may be a file, and so an input.
    fn check_output(&self) -> Result<(), Error> {
        check_output(self.common.output.as_deref(), self.order.as_slice())
    }
}

fn inquiry_with(order: Option<&str>) -> Result<Inquiry, Error> {
    order.map_or(Ok(Inquiry::default()), |order| inquiry_with_order("--order", order))
}

/// The `order` is a file, or else its text, which messages call by the name of the `argument`.
fn inquiry_with_order(argument: &str, order: &str) -> Result<Inquiry, Error> {
    let (name, text) = named_text(argument, order)?;
    Ok(Inquiry::default().order(name, text))
}

/// The content of the file of that name, or else the `order` itself.
pub fn named_text(argument: &str, order: &str) -> Result<(String, Vec<u8>), Error> {
    let path = Path::new(order);
    if path.is_file() { read_witness(path) } else { Ok((argument.to_owned(), order.into())) }
}

#[derive(clap::Args)]
pub struct CompleteArguments {
    #[command(flatten)]
    ordered: Ordered,
    /// Show the inferences, in text as comments after the system
    #[arg(long, conflicts_with = "cert")]
    trace: bool,
    /// Keep equations that have no orientation, and find a ground-complete system
    #[arg(long = "ordered")]
    keeps_equations: bool,
    /// Write the system in this format [default: ari, or with --ordered as text with its order]
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["proof", "cert"])]
    to: Option<Format>,
}

#[derive(clap::Args)]
pub struct EqualArguments {
    #[command(flatten)]
    ordered: Ordered,
    /// A term such as f(x, g(a)) or x + 0; a name is a variable if it is one in the file [default: the goal
    /// of a TPTP problem]
    #[arg(value_name = "S", allow_hyphen_values = true, requires = "right")]
    left: Option<String>,
    /// The other term
    #[arg(value_name = "T", allow_hyphen_values = true)]
    right: Option<String>,
    /// Find substitutions that make the terms equal
    #[arg(long)]
    solve: bool,
    /// The most substitutions to find
    #[arg(long, value_name = "N", default_value = "5", requires = "solve")]
    solutions: NonZero<usize>,
    /// For ground equations, show the steps of congruence closure
    #[arg(long, conflicts_with_all = ["cert", "solve"])]
    trace: bool,
}

fn check_may_trace(traces: bool, form: Form) -> Result<(), Error> {
    if traces && !matches!(form, Form::Text | Form::Html | Form::Latex) {
        return Err(Error::new("--trace needs a proof as text, HTML or LaTeX"));
    }
    Ok(())
}

pub fn complete(
    CompleteArguments { ordered, trace, keeps_equations, to }: CompleteArguments,
) -> Result<Status, Error> {
    ordered.check_output()?;
    let Ordered { common, order, include } = ordered;
    check_may_trace(trace, common.proof)?;
    if trace && to.is_some_and(|format| keeps_equations || format != Format::Ari) {
        return Err(Error::new("--trace goes with --to only for a complete system in ARI"));
    }
    let question = question(if keeps_equations { "ordered-completion" } else { "completion" });
    // As text, a complete system is a file, so that it can be the input of another command.
    let is_file = !keeps_equations && common.format() == Some(ProofFormat::Text);
    let file_format = to.or(is_file.then_some(Format::Ari));
    common.answer(question, include.or_else(library_folder), move |setting| {
        let problem = setting.read_problem()?;
        let outcome = setting.ask(question, &problem, &inquiry_with(order.as_deref())?, setting.options())?;
        let outcome = if trace && !is_file { outcome.traced() } else { outcome };
        let file = file_format.map(|format| outcome.system_file(format)).transpose()?.flatten();
        let mut reply =
            file.map_or_else(|| setting.common.reply(&outcome), |file| Reply::of_system(&outcome, file));
        if trace && is_file {
            let inferences = outcome.inferences();
            for inference in &inferences {
                reply.proof += &format!("; {}\n", printable(inference).replace('\n', " "));
            }
            reply = reply.amended(|data| data.with("inferences", inferences));
        }
        Ok(reply)
    })
}

pub fn equal(arguments: EqualArguments) -> Result<Status, Error> {
    arguments.ordered.check_output()?;
    let EqualArguments { ordered: Ordered { common, order, include }, left, right, solve, solutions, trace } =
        arguments;
    check_may_trace(trace, common.proof)?;
    let is_from_file = left.is_none();
    let name = common.file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let with_status =
        move |reply: Reply, cutoff| if is_from_file { reply.with_status(&name, cutoff) } else { reply };
    let amend = {
        let with_status = with_status.clone();
        move |reply, cutoff| with_status(reply, Some(cutoff))
    };
    let question = question(if solve { "solvability" } else { "equality" });
    let work = move |setting: &Setting| {
        let problem = setting.read_problem()?;
        let mut inquiry = inquiry_with(order.as_deref())?.solutions(solutions.get());
        if let Some((left, right)) = left.zip(right) {
            inquiry = inquiry.terms(left, right);
        }
        let outcome = setting.ask(question, &problem, &inquiry, setting.options())?;
        let outcome = if trace { outcome.traced() } else { outcome };
        let mut reply = setting.common.reply(&outcome);
        reply.is_about_conjecture = problem.has_conjecture();
        Ok(with_status(reply, (outcome.gave_up() == Some(GiveUp::TimedOut)).then_some(Cutoff::Time)))
    };
    common.answer_or_amend(question, include.or_else(library_folder), work, amend)
}
