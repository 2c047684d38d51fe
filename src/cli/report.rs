//! `dwindle report`

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use dwindle::Error;

use super::json;
use super::output::check_output;
use super::status::Status;
use super::streams::{open, write_data};
use crate::batch::report::Comparison;
use crate::batch::results::{self, Record};

#[derive(clap::Args)]
pub struct Arguments {
    /// Files from `dwindle batch`. Shards are merged, and each further run is compared with the first
    #[arg(required = true, value_name = "RESULTS")]
    files: Vec<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the report [default: by the ending of --output, or a table]
    #[arg(long, ignore_case = true)]
    format: Option<Form>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    /// Counts for each run, and the problems that changed
    Table,
    /// A row for each problem
    Csv,
    /// A page with a cactus plot, and a table to sort and filter
    #[value(alias = "htm")]
    Html,
    /// The results of one run, merged
    Jsonl,
}

pub fn run(Arguments { files, output, format }: &Arguments) -> Result<Status, Error> {
    check_output(output.as_deref(), files)?;
    let by_ending = output.as_ref().and_then(|path| Form::from_str(path.extension()?.to_str()?, true).ok());
    let form = format.or(by_ending).unwrap_or(Form::Table);
    let mut named = Vec::new();
    let stem = |file: &PathBuf| file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    for file in files {
        let is_clear = files.iter().all(|other| other == file || stem(other) != stem(file));
        let name = if is_clear { stem(file) } else { file.display().to_string() };
        named.push((name, records(file, form)?));
    }
    let comparison = Comparison::of(named);
    let text = match (form, &comparison.runs[..]) {
        (Form::Table, _) => comparison.table(),
        (Form::Csv, _) => comparison.csv(),
        (Form::Html, _) => comparison.html(),
        (Form::Jsonl, [run]) => run.records.values().map(Record::line).collect(),
        (Form::Jsonl, _) => {
            return Err(Error::new(
                "the files are not one run: their versions or options differ, or they share a problem",
            ));
        }
    };
    write_data(output.as_deref(), &text)?;
    json::set(|| comparison.data().with("text", json::take_held_back()));
    Ok(if comparison.has_conflict() { Status::Objection } else { Status::Done })
}

/// With their proofs only if the `form` shows them.
fn records(file: &Path, form: Form) -> Result<Vec<Record>, Error> {
    let (name, stream) = open(file)?;
    let mut records = Vec::new();
    results::read(&name, stream, |mut record| {
        record.proof.take_if(|_| form != Form::Jsonl);
        records.push(record);
    })?;
    Ok(records)
}
