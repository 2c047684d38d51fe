//! `dwindle batch`

use std::ffi::{OsStr, OsString};
use std::fmt::Write;
use std::num::NonZero;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use clap::ValueEnum;
use dwindle::display::{printable, printable_name};
use dwindle::{Category, Data, Error, Method};
use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;

use super::form::Form;
use super::input::Manner;
use super::json;
use super::limits::{Limits, seconds};
use super::output::check_apart;
use super::prove::Only;
use super::status::Status;
use super::streams::{open, write_output};
use crate::batch::results::{Judgement, Record, Verdict};
use crate::batch::{self, Ceta, Entry, Expectations, Ledger, Settings, Shard, VERSION};

#[derive(clap::Args)]
pub struct Arguments {
    /// Problems, folders to search, or lists with a path on each line; - for a list on standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The results, as JSON Lines. Those that are there already are not run again
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    limits: Limits,
    /// The problems that run at a time
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZero<usize>,
    /// The workers for each problem [default: the cores, divided among the jobs]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,
    /// Run only the I-th of N equal parts, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// The category of all problems [default: the TPDB folder in each path]
    #[arg(long, value_name = "NAME")]
    category: Option<Category>,
    #[command(flatten)]
    manner: Manner,
    /// Use only these techniques; `dwindle methods` lists them
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_enum, hide_possible_values = true)]
    methods: Vec<Method>,
    /// Search for one answer only
    #[arg(long, value_name = "ANSWER", ignore_case = true)]
    only: Option<Only>,
    /// Keep each proof in its line, in this form
    #[arg(long, value_name = "FORM", default_value = "none")]
    proof: Form,
    /// Known answers: earlier results, or a table with the columns `problem` and `answer`
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,
    /// An executable of CeTA 2 or 3. Only the proofs that it certifies count
    #[arg(long, value_name = "PATH")]
    ceta: Option<PathBuf>,
    /// Use all techniques, and assume the steps that CPF 2 has no form for. Such a proof is at best PARTIAL
    #[arg(long)]
    partial: bool,
    /// The time that CeTA has for each certificate
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, requires = "ceta")]
    ceta_timeout: Duration,
}

fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl Arguments {
    fn ceta(&self) -> Result<Option<Ceta>, Error> {
        let Some(program) = &self.ceta else { return Ok(None) };
        let mut ceta = Ceta::new(program, self.ceta_timeout)?;
        if self.partial {
            ceta = ceta.for_partial_certificates()?;
        }
        if self.proof != Form::None && name_of(self.proof) != ceta.form() {
            return Err(Error::new(format!(
                "with CeTA {}, proofs can be kept only as {}",
                ceta.version,
                ceta.form()
            )));
        }
        Ok(Some(ceta))
    }

    fn expectations(&self) -> Result<Expectations, Error> {
        match &self.expect {
            Some(path) => open(path).and_then(|(name, stream)| Expectations::read(&name, stream)),
            None => Ok(Expectations::default()),
        }
    }

    /// The problems of this shard, with their categories.
    fn entries(&self, expectations: &Expectations) -> Result<Vec<Entry>, Error> {
        let mut entries = batch::collect(&self.paths)?;
        for entry in &mut entries {
            entry.category = self.category.or(entry.category);
            entry.category = entry.category.or_else(|| expectations.of(entry)?.category);
        }
        check_apart(&self.out, &self.paths.iter().chain(&self.expect).collect_vec())?;
        check_apart(&self.out, &entries.iter().map(|entry| &entry.path).collect_vec())?;
        // All shards count here, since one of them may well have no known answer.
        if let Some(path) = &self.expect
            && entries.iter().all(|entry| expectations.of(entry).is_none())
        {
            return Err(Error::new(format!(
                "no row of {} matches any problem; a row needs the end of a path such as {}, and no other category",
                path.display(),
                entries[0].name()
            )));
        }
        Ok(match self.shard {
            Some(shard) => shard.select(entries),
            None => entries,
        })
    }

    fn settings(&self) -> Result<Settings, Error> {
        if self.partial && self.ceta.is_none() && self.proof != Form::Cpf2 {
            return Err(Error::new("--partial needs --ceta or --proof=cpf2"));
        }
        let methods = (!self.methods.is_empty())
            .then(|| format!("--methods={}", self.methods.iter().sorted().format(",")));
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        Ok(Settings {
            timeout: self.limits.timeout,
            memory: self.limits.memory,
            threads: self.threads.map_or((cores / self.jobs).max(1), NonZero::get),
            arguments: methods
                .into_iter()
                .chain(self.only.map(|only| format!("--only={}", name_of(only))))
                .chain(self.manner.as_written.then(|| "--as-written".to_owned()))
                .chain(self.manner.first_match.then(|| "--first-match".to_owned()))
                .chain(self.partial.then(|| "--partial".to_owned()))
                .collect(),
            kept: (self.proof != Form::None).then(|| name_of(self.proof)),
            ceta: self.ceta()?,
        })
    }
}

pub fn run(arguments: &Arguments) -> Result<Status, Error> {
    let settings = arguments.settings()?;
    let expectations = arguments.expectations()?;
    let entries = arguments.entries(&expectations)?;
    let mut ledger = Ledger::open(&arguments.out)?;
    let (open, mut answers) = still_open(&entries, &ledger, &settings.options());
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len}  {msg}  {eta} left")
        .expect("the template is well-formed");
    let bar = ProgressBar::new(entries.len() as u64).with_style(style).with_message(counts(&answers));
    bar.set_position(answers.len() as u64);
    bar.reset_eta();
    batch::run(open, settings, arguments.jobs.get(), |record| {
        for warning in &record.warnings {
            bar.suspend(|| log::warn!("{warning}"));
        }
        answers.push(record.answer);
        bar.set_message(counts(&answers));
        bar.inc(1);
        ledger.append(record)
    })?;
    bar.finish_and_clear();
    let (mut text, status) = findings(&entries, &ledger, &expectations);
    _ = write!(text, "{} problems: {}", entries.len(), counts(&answers));
    if arguments.ceta.is_some() {
        _ = write!(text, "; CeTA: {}", judgements(&entries, &ledger, arguments.partial));
    }
    if arguments.expect.is_some() {
        let known = entries.iter().filter_map(|entry| expectations.of(entry)).count();
        _ = write!(text, "; {known} have an expected answer");
    }
    json::set(|| data(&entries, &ledger, &expectations));
    json::note_file(&arguments.out.to_string_lossy());
    write_output(None, &printable(&(text + "\n"))).map(|()| status)
}

fn data(entries: &[Entry], ledger: &Ledger, expectations: &Expectations) -> Data {
    let result = |entry: &Entry| {
        let record = ledger.latest(entry)?;
        let expected = expectations.of(entry).map(|expected| expected.answer);
        let mut result = record.data();
        result["expected"] = expected.map(String::from).into();
        result["conflict"] = expected.is_some_and(|expected| expected.contradicts(record.answer)).into();
        Some(result)
    };
    Data::new("batch").with("results", entries.iter().filter_map(result).collect_vec())
}

/// A line for each result that needs a look.
fn findings(entries: &[Entry], ledger: &Ledger, expectations: &Expectations) -> (String, Status) {
    let mut text = String::new();
    let mut status = Status::Done;
    for entry in entries {
        let Some(record) = ledger.latest(entry) else { continue };
        let problem = printable_name(&record.problem);
        let mut details = record.detail.as_deref().unwrap_or_default().lines();
        let detail = details.find(|line| !line.starts_with("warning: ")).unwrap_or_default();
        let expected = expectations.of(entry).map(|expected| expected.answer);
        if let Some(expected) = expected.filter(|expected| expected.contradicts(record.answer)) {
            _ = writeln!(text, "CONFLICT {problem}: {}, but {expected} is expected", record.answer);
            status = Status::Objection;
        } else if let Some(objection) = record.objection() {
            _ = writeln!(text, "{} {problem}: {detail}", objection.name());
            status = Status::Objection;
        } else if record.answer == Verdict::Error {
            _ = writeln!(text, "ERROR {problem}: {}", detail.trim_start_matches("error: "));
        }
    }
    (text, status)
}

fn judgements(entries: &[Entry], ledger: &Ledger, is_partial: bool) -> String {
    let given = entries.iter().filter_map(|entry| ledger.latest(entry)?.judgement()).collect_vec();
    let count = |wanted| given.iter().filter(|judgement| **judgement == wanted).count();
    let possible =
        Judgement::NAMES.iter().filter(|(_, judgement)| is_partial || *judgement != Judgement::Partial);
    possible.map(|(name, judgement)| format!("{} {name}", count(*judgement))).join(", ")
}

/// The entries that have no result for their present content, options and prover, and the answers of the others.
fn still_open(entries: &[Entry], ledger: &Ledger, options: &str) -> (Vec<Entry>, Vec<Verdict>) {
    let mut open = Vec::new();
    let mut answers = Vec::new();
    let mut causes = Vec::new();
    for entry in entries {
        let category = entry.category.map(|category| category.to_string());
        let cause = |record: &Record| match record {
            _ if record.prover != VERSION => Some("the version of Dwindle has"),
            _ if record.options != options || record.category != category => Some("the options have"),
            _ => (record.sha256 != entry.sha256()).then_some("the problem has"),
        };
        match ledger.latest(entry).map(|record| (record.answer, cause(record))) {
            Some((answer, None)) => answers.push(answer),
            earlier => {
                causes.extend(earlier.and_then(|(_, cause)| cause));
                open.push(entry.clone());
            }
        }
    }
    for (count, cause) in causes.into_iter().sorted().dedup_with_count() {
        log::warn!("{count} of the results are run again, since {cause} changed");
    }
    (open, answers)
}

fn counts(answers: &[Verdict]) -> String {
    let count = |wanted| answers.iter().filter(|answer| answer.kind() == wanted).count();
    Verdict::kinds(answers.iter().copied())
        .into_iter()
        .map(|kind| format!("{} {kind}", count(kind)))
        .join(", ")
}

/// Stands between a batch run and a program that knows no tether.
pub fn delegate(program: &OsStr, arguments: &[OsString]) -> Result<Status, Error> {
    let status = Command::new(program).args(arguments).stdin(Stdio::null()).status();
    let status = status.map_err(|error| Error::new(format!("cannot run {}: {error}", program.display())))?;
    if status.signal().is_some() {
        return Err(Error::new(format!("{} was ended by {status}", program.display())));
    }
    Ok(if status.success() { Status::Done } else { Status::Objection })
}
