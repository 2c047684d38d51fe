//! `dwindle diagnose`

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Instant;

use dwindle::{Error, Format, Inquiry, Options, Outcome, Problem, ProofFormat};

use super::common::question;
use super::complexity::Steps;
use super::form::Form;
use super::input::Inputs;
use super::latest::Latest;
use super::limits::Limits;
use super::output::check_output;
use super::reply::{Reply, write_reply};
use super::status::Status;
use super::streams::{read_files, write_data};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// The steps that are allowed [default: the file's, or full]
    #[arg(long, value_name = "NAME")]
    strategy: Option<Steps>,
    #[command(flatten)]
    limits: Limits,
    /// The number of workers [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,
    /// The form of what follows the answer
    #[arg(long, value_name = "FORM", default_value = "text")]
    #[arg(value_parser = Form::among(&[Form::Text, Form::None, Form::Html, Form::Latex]))]
    proof: Form,
    /// Write the rules that are proved to terminate to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The format of that file [default: ari if its name ends so, or plain]
    #[arg(long, value_name = "FORMAT", ignore_case = true, requires = "output")]
    to: Option<Format>,
}

/// How a diagnosis is written.
#[derive(Clone, Copy)]
struct Writing {
    report: Option<ProofFormat>,
    rest: Option<Format>,
}

struct Written {
    reply: Reply,
    rest: Option<String>,
}

impl Writing {
    fn write(self, outcome: &Outcome) -> Result<Written, Error> {
        let rest = outcome.system().map(|rest| self.file_of(&rest)).transpose()?.flatten();
        Ok(Written { reply: Reply::of(outcome, self.report, None), rest })
    }

    fn file_of(self, rules: &Problem) -> Result<Option<String>, Error> {
        self.rest.map(|format| rules.to_format_with_flags(format)).transpose()
    }
}

impl Arguments {
    fn writing(&self) -> Writing {
        let by_name = |path: &PathBuf| match path.extension() {
            Some(ending) if ending == "ari" => Format::Ari,
            _ => Format::Plain,
        };
        Writing { report: self.proof.format(), rest: self.to.or(self.output.as_ref().map(by_name)) }
    }

    fn diagnose(
        &self,
        options: Options,
        deadline: Instant,
        so_far: Latest<Written>,
    ) -> Result<Written, Error> {
        let put = |file| Steps::put_to(self.strategy, self.inputs.put_to(file)?);
        let problem = read_files(&self.inputs.files, self.inputs.manner, put)?;
        let writing = self.writing();
        // A format that cannot have these rules should fail before the search.
        writing.file_of(&problem)?;
        let keep =
            move |outcome: Outcome| writing.write(&outcome).into_iter().for_each(|own| so_far.set(own));
        let options = options.threads(self.threads.map_or(0, NonZero::get)).interim(keep);
        let options = options.timeout(deadline.saturating_duration_since(Instant::now()));
        writing.write(&question("diagnosis").ask(&problem, &Inquiry::default(), &options)?)
    }
}

pub fn run(arguments: Arguments) -> Result<Status, Error> {
    check_output(arguments.output.as_deref(), &arguments.inputs.files)?;
    let (limits, output, writing) = (arguments.limits, arguments.output.clone(), arguments.writing());
    let so_far = Latest::new();
    let kept = so_far.clone();
    let Written { reply, rest } =
        match limits.attempt(move |options, deadline| arguments.diagnose(options, deadline, kept))? {
            Ok(written) => written,
            Err(cutoff) => {
                let unread = || writing.write(&question("diagnosis").cut_off(cutoff.reason(), None));
                so_far.take().map_or_else(unread, Ok)?
            }
        };
    let status = write_reply(None, &reply, writing.report)?;
    rest.map_or(Ok(()), |rest| write_data(output.as_deref(), &rest)).map(|()| status)
}
