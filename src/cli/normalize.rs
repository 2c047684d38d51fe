//! `dwindle normalize`

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use dwindle::display::printable_name;
use dwindle::{Data, Error, Evaluation, Options, ProofFormat, Redexes, Reduction};

use super::form::Form;
use super::input::Input;
use super::json;
use super::limits::{Cutoff, Limits};
use super::output::{as_file, check_output};
use super::status::Status;
use super::streams::{read_problem, read_witness, shown_as, write_output};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// A term such as f(x, g(a)) or x + 0; a name is a variable if it is one in the file
    #[arg(allow_hyphen_values = true)]
    term: String,
    /// The redexes to contract [default: leftmost-innermost, or leftmost-outermost for an outermost problem]
    #[arg(long)]
    strategy: Option<StrategyName>,
    /// Stop after this many steps
    #[arg(long, value_name = "N", default_value = "10000")]
    steps: usize,
    /// Show every step
    #[arg(long)]
    trace: bool,
    /// Show the value of each term under this interpretation; implies --trace
    #[arg(long, value_name = "FILE")]
    witness: Option<PathBuf>,
    /// The form of the trace; any but text implies --trace
    #[arg(long, value_name = "FORM", default_value = "text")]
    #[arg(value_parser = Form::among(&[Form::Text, Form::Html, Form::Latex]))]
    proof: Form,
    /// Write the trace to this file; the normal form still goes to standard output. Implies --trace
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum StrategyName {
    #[value(alias = "innermost")]
    LeftmostInnermost,
    ParallelInnermost,
    #[value(alias = "outermost")]
    LeftmostOutermost,
    ParallelOutermost,
    Needed,
    FullSubstitution,
}

/// How the rewriting has ended.
struct Ending {
    /// In full, or why there is none.
    normal_form: Result<String, String>,
    trace: String,
    /// For `--json`.
    data: Option<Data>,
}

pub fn run(arguments: Arguments) -> Result<Status, Error> {
    let (output, form) = (arguments.output.clone(), arguments.proof);
    let inputs = Vec::from_iter(arguments.witness.iter().chain([&arguments.input.file]));
    check_output(output.as_deref(), &inputs)?;
    let give_up = |cutoff: Cutoff| Ending {
        normal_form: Err(format!("No normal form. {}", cutoff.reason())),
        trace: String::new(),
        data: Some(cutoff.noted_in(Reduction::cut_off(cutoff.reason()))),
    };
    let ending = arguments.limits.watch(move |_, _| arguments.normalize(), give_up)?;
    ending.write(as_file(output.as_deref()), form)?;
    let Err(reason) = ending.normal_form else { return Ok(Status::Done) };
    _ = writeln!(std::io::stderr(), "{reason}");
    Ok(Status::Objection)
}

impl Ending {
    /// Outside a document, the first line is a normal form or empty, so that no message is taken for a term.
    fn write(&self, file: Option<&Path>, form: Form) -> Result<(), Error> {
        let Self { normal_form, trace, data } = self;
        if let Some(data) = data.clone() {
            json::set(|| if file.is_some() { data.with("trace", ()) } else { data });
        }
        let line = normal_form.as_ref().map(|term| format!("{term}\n"));
        if file.is_some() {
            if !trace.is_empty() {
                write_output(file, trace)?;
            }
            write_output(None, &line.unwrap_or_default())
        } else if form != Form::Text {
            // Before a document, the names in a term would be taken for markup.
            write_output(None, trace)
        } else {
            let empty_line = if trace.is_empty() { "" } else { "\n" };
            write_output(None, &(line.unwrap_or(empty_line.to_owned()) + trace))
        }
    }
}

impl Arguments {
    fn format(&self) -> ProofFormat {
        shown_as(self.proof.format().unwrap_or(ProofFormat::Text), self.output.as_deref())
    }

    fn evaluation(&self) -> Evaluation {
        let traces = self.trace || self.proof != Form::Text || self.output.is_some();
        let evaluation = Evaluation::default().steps(self.steps).trace(traces);
        match self.strategy {
            None => evaluation,
            Some(StrategyName::LeftmostInnermost) => evaluation.redexes(Redexes::LeftmostInnermost),
            Some(StrategyName::ParallelInnermost) => evaluation.redexes(Redexes::ParallelInnermost),
            Some(StrategyName::LeftmostOutermost) => evaluation.redexes(Redexes::LeftmostOutermost),
            Some(StrategyName::ParallelOutermost) => evaluation.redexes(Redexes::ParallelOutermost),
            Some(StrategyName::Needed) => evaluation.redexes(Redexes::Needed),
            Some(StrategyName::FullSubstitution) => evaluation.redexes(Redexes::FullSubstitution),
        }
    }

    fn normalize(&self) -> Result<Ending, Error> {
        // The command keeps the time itself.
        let options = Options::default().timeout(Duration::MAX);
        let problem = read_problem(&self.input.file, self.input.category, self.input.manner)?;
        let mut evaluation = self.evaluation();
        if let Some((name, content)) = self.witness.as_deref().map(read_witness).transpose()? {
            evaluation = evaluation.witness(&name, content);
        }
        let reduction = dwindle::normalize_text(&problem, "TERM", &self.term, &evaluation, &options)?;
        Ok(Ending {
            normal_form: reduction.ending().map(|term| printable_name(&term).into_owned()),
            trace: reduction.trace(self.format()).unwrap_or_default(),
            data: json::is_on().then(|| reduction.data(self.format())),
        })
    }
}
