//! Files and standard streams.

use std::io::{ErrorKind, IsTerminal, Read, Write};
use std::path::Path;

use super::output::{as_file, is_standard_stream, write_file};
use super::status::Status;
use crate::format::{MAX_PROBLEM_BYTES, MAX_WITNESS_BYTES, Source, check_size, printable};
use crate::report::Style;
use crate::{Answer, Category, Error, Problem, ProofFormat, WorstCase};

/// The name for messages, and the content.
fn read_at_most(path: &Path, limit: u64) -> Result<(String, Vec<u8>), Error> {
    let name = if is_standard_stream(path) { "<stdin>".to_owned() } else { path.display().to_string() };
    let failed = |error| Error::unreadable(Path::new(&name), error);
    let stream: Box<dyn Read> = if is_standard_stream(path) {
        Box::new(std::io::stdin())
    } else {
        check_size(&name, path.metadata().map_err(failed)?.len(), limit)?;
        Box::new(std::fs::File::open(path).map_err(failed)?)
    };
    let mut content = Vec::new();
    let length = stream.take(limit.saturating_add(1)).read_to_end(&mut content).map_err(failed)?;
    check_size(&name, length as u64, limit).map(|()| (name, content))
}

pub fn read_witness(path: &Path) -> Result<(String, Vec<u8>), Error> {
    read_at_most(path, MAX_WITNESS_BYTES)
}

pub fn read_source(path: &Path) -> Result<Source, Error> {
    read_at_most(path, u64::MAX).map(|(name, content)| Source::decode(&name, &content))
}

pub fn read_problem(path: &Path, category: Option<Category>) -> Result<Problem, Error> {
    category.into_iter().try_fold(read_including(path, None)?, Problem::in_category)
}

pub fn read_including(path: &Path, folder: Option<&Path>) -> Result<Problem, Error> {
    let (name, content) = read_at_most(path, MAX_PROBLEM_BYTES)?;
    let problem = Problem::parse_with(&name, &content, folder)?;
    for warning in problem.warnings() {
        log::warn!("{warning}");
    }
    Ok(problem)
}

/// The style for text that goes to this file, or without one to standard output.
pub fn style_for(path: Option<&Path>) -> Style {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_capable =
        std::io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    if is_capable && !is_set("NO_COLOR") && as_file(path).is_none() { Style::Coloured } else { Style::Plain }
}

/// For text that is not from a `Page`, and so may hold control characters from the input.
pub fn write_data(path: Option<&Path>, text: &str) -> Result<(), Error> {
    let is_seen = as_file(path).is_none() && std::io::stdout().is_terminal();
    write_output(path, &if is_seen { printable(text) } else { text.into() })
}

/// Writes to the file, or without one to standard output. A reader that has gone away is no error.
pub fn write_output(path: Option<&Path>, text: &str) -> Result<(), Error> {
    if let Some(path) = as_file(path) {
        return write_file(path, text);
    }
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// The first line, and what follows it.
pub struct Reply {
    line: String,
    /// Bounds count as a yes.
    answer: Answer,
    pub proof: String,
    /// A line between the two.
    status: Option<String>,
}

impl Reply {
    pub fn new(answer: Answer, proof: String) -> Self {
        Self { line: answer.to_string(), answer, proof, status: None }
    }

    /// With the status of a TPTP problem, whose negated goal is unsatisfiable if the answer is YES.
    pub fn with_status(self, problem: &str, has_timed_out: bool) -> Self {
        let status = match self.answer {
            Answer::Yes => "Unsatisfiable",
            Answer::No => "Satisfiable",
            Answer::Maybe if has_timed_out => "Timeout",
            Answer::Maybe => "GaveUp",
        };
        Self { status: Some(format!("% SZS status {status} for {}", printable(problem))), ..self }
    }

    pub fn of_line(line: String, proof: String) -> Self {
        Self { line, answer: Answer::Yes, proof, status: None }
    }

    pub fn of_bounds(bounds: WorstCase, proof: String) -> Self {
        let answer = if bounds == WorstCase::default() { Answer::Maybe } else { Answer::Yes };
        Self { line: bounds.to_string(), answer, proof, status: None }
    }
}

/// The answer goes to standard output, and the proof after it or to the file.
pub fn write_reply(path: Option<&Path>, reply: &Reply, format: Option<ProofFormat>) -> Result<Status, Error> {
    let Reply { line, answer, proof, status } = reply;
    let is_data = match format {
        Some(ProofFormat::Json) => true,
        Some(ProofFormat::Cpf | ProofFormat::Cpf2) => *answer != Answer::Maybe,
        _ => false,
    };
    let write = if is_data { write_data } else { write_output };
    let colour = match answer {
        Answer::Yes => 32,
        Answer::No => 31,
        Answer::Maybe => 33,
    };
    let mut line = match style_for(None) {
        Style::Coloured => format!("\x1b[1;{colour}m{line}\x1b[0m\n"),
        _ => format!("{line}\n"),
    };
    // It would spoil a document that follows it.
    if as_file(path).is_some() || matches!(format, None | Some(ProofFormat::Text)) {
        line.extend(status.iter().map(|status| format!("{status}\n")));
    }
    match as_file(path) {
        Some(_) => write(path, proof).and_then(|()| write_output(None, &line)),
        None => write_output(None, &line).and_then(|()| write(None, proof)),
    }
    .map(|()| Status::Done)
}
