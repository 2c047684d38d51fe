//! Files and standard streams.

use std::io::{ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use dwindle::display::printable;
use dwindle::{Category, Data, Error, MAX_WITNESS_BYTES, Problem, ProofFormat};

use super::input::Manner;
use super::json;
use super::output::{as_file, is_standard_stream, write_file};
use super::stall::write_in_time;
use crate::files::{check_size, unreadable};

/// The name for messages, and the stream.
pub fn open(path: &Path) -> Result<(String, Box<dyn Read>), Error> {
    if is_standard_stream(path) {
        return Ok(("<stdin>".to_owned(), Box::new(std::io::stdin())));
    }
    let file = std::fs::File::open(path).map_err(|error| unreadable(path, error))?;
    Ok((path.display().to_string(), Box::new(file)))
}

/// The name for messages, and the content.
fn read_at_most(path: &Path, limit: u64) -> Result<(String, Vec<u8>), Error> {
    let (name, stream) = open(path)?;
    let failed = |error| unreadable(Path::new(&name), error);
    if !is_standard_stream(path) {
        check_size(&name, path.metadata().map_err(failed)?.len(), limit)?;
    }
    let mut content = Vec::new();
    let length = stream.take(limit + 1).read_to_end(&mut content).map_err(failed)?;
    check_size(&name, length as u64, limit).map(|()| (name, content))
}

pub fn read_witness(path: &Path) -> Result<(String, Vec<u8>), Error> {
    read_at_most(path, MAX_WITNESS_BYTES)
}

pub fn read_problem(path: &Path, category: Option<Category>, manner: Manner) -> Result<Problem, Error> {
    category.into_iter().try_fold(read_including(path, None, manner)?, Problem::in_category)
}

/// Reads the files as one system. What the command line says about the question is `put` to each of them first.
pub fn read_files(
    paths: &[PathBuf],
    manner: Manner,
    put: impl Fn(Problem) -> Result<Problem, Error>,
) -> Result<Problem, Error> {
    if paths.iter().filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(Error::new("only one file can come from standard input"));
    }
    let read = |path: &PathBuf| {
        let problem = read_including(path, None, manner)?;
        put(problem)
            .map_err(|error| if paths.len() > 1 { error.in_file(&path.to_string_lossy()) } else { error })
    };
    match paths {
        [only] => read(only),
        _ => Problem::joined(&paths.iter().map(read).collect::<Result<Vec<_>, _>>()?),
    }
}

pub fn read_including(path: &Path, folder: Option<&Path>, manner: Manner) -> Result<Problem, Error> {
    let (name, content) = read_at_most(path, Problem::MAX_BYTES)?;
    let problem = match folder {
        Some(folder) => Problem::parse_including(&name, &content, folder)?,
        None => Problem::parse(&name, &content)?,
    };
    for warning in problem.warnings() {
        log::warn!("{warning}");
    }
    let problem = problem.first_match(manner.first_match);
    let problem = if manner.as_written { problem.as_written() } else { problem };
    json::note_problem(&problem);
    Ok(problem)
}

/// Text has colours if it goes to a terminal, and not to a file.
pub fn shown_as(format: ProofFormat, path: Option<&Path>) -> ProofFormat {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_capable = is_on_terminal(path) && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    let has_colours = is_capable && !is_set("NO_COLOR");
    if has_colours && format == ProofFormat::Text { ProofFormat::Coloured } else { format }
}

fn is_on_terminal(path: Option<&Path>) -> bool {
    as_file(path).is_none() && std::io::stdout().is_terminal() && !json::is_on()
}

/// For text that is not from a `Page`, and so may hold control characters from the input.
pub fn write_data(path: Option<&Path>, text: &str) -> Result<(), Error> {
    write_output(path, &if is_on_terminal(path) { printable(text) } else { text.into() })
}

/// Writes to the file, or without one to standard output. A reader that has gone away is no error.
pub fn write_output(path: Option<&Path>, text: &str) -> Result<(), Error> {
    if let Some(path) = as_file(path) {
        write_file(path, text).map(|()| json::note_file(&path.to_string_lossy()))
    } else if json::is_on() {
        json::hold_back(text);
        Ok(())
    } else {
        write_standard_output(text)
    }
}

/// Under `--json`, prints the result or else the `failure`, unless an object has been printed.
pub fn write_object(failure: Option<Data>) -> Result<(), Error> {
    json::claim(failure).map_or(Ok(()), |line| write_standard_output(&line))
}

fn write_standard_output(text: &str) -> Result<(), Error> {
    let mut out = std::io::stdout().lock();
    // Someone at a terminal may take their time in a pager.
    let written = match std::io::stderr().is_terminal() {
        true => out.write_all(text.as_bytes()).and_then(|()| out.flush()),
        false => write_in_time("the output", || Ok(out), text),
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
