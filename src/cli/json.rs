//! `--json`: however the process ends, its standard output is one object.
//!
//! A command leaves its result here, and what it would print is held back. Whoever ends the process first claims the
//! object: the command, a signal, or a write that has stalled.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::time::Duration;

use dwindle::{Data, Problem};

/// How long an abrupt end waits for the reader of the object.
const PATIENCE: Duration = Duration::from_millis(500);

/// It is set if the flag is given. A command line that is refused may name no command.
static COMMAND: OnceLock<Option<String>> = OnceLock::new();
static PENDING: Mutex<Pending> = Mutex::new(Pending {
    result: None,
    held_back: String::new(),
    file: None,
    problem: None,
    warnings: Vec::new(),
    is_claimed: false,
});

struct Pending {
    result: Option<Data>,
    held_back: String,
    /// Where `--output` has gone.
    file: Option<String>,
    problem: Option<Problem>,
    warnings: Vec<String>,
    is_claimed: bool,
}

fn pending() -> MutexGuard<'static, Pending> {
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn turn_on(command: Option<&str>) {
    _ = COMMAND.set(command.map(str::to_owned));
}

pub fn is_on() -> bool {
    COMMAND.get().is_some()
}

/// Without a result, the object has the kind `text`, with what was held back.
pub fn set(result: impl FnOnce() -> Data) {
    if is_on() {
        let result = result();
        pending().result = Some(result);
    }
}

pub fn hold_back(text: &str) {
    pending().held_back.push_str(text);
}

/// What the command would have printed so far.
pub fn take_held_back() -> String {
    std::mem::take(&mut pending().held_back)
}

pub fn note_file(name: &str) {
    pending().file = Some(name.to_owned());
}

/// For its doubts.
pub fn note_problem(problem: &Problem) {
    if is_on() && !problem.doubts().is_empty() {
        pending().problem = Some(problem.clone());
    }
}

pub fn note_warning(warning: String) {
    let mut pending = pending();
    // A server goes on after its object.
    if !pending.is_claimed {
        pending.warnings.push(warning);
    }
}

/// The line to print, with the `failure` in the place of the result. Only the first call gets one.
pub fn claim(failure: Option<Data>) -> Option<String> {
    let command = COMMAND.get()?;
    let mut pending = pending();
    if std::mem::replace(&mut pending.is_claimed, true) {
        return None;
    }
    let result = failure.or(pending.result.take());
    let data = result.unwrap_or_else(|| Data::new("text").with("text", &pending.held_back));
    let data = pending.problem.iter().fold(data, Data::about).warning_of(&pending.warnings);
    Some(format!("{}\n", data.with("command", command).with("output", &pending.file)))
}

/// For a thread that is about to end the process, and must not be kept from that by a reader. If the object is being
/// written already, this only leaves it some time.
pub fn print_last_words(failure: Data) {
    if !is_on() {
        return;
    }
    let Some(line) = claim(Some(failure)) else { return std::thread::sleep(PATIENCE) };
    let (is_printing, has_printed) = mpsc::channel();
    _ = std::thread::Builder::new()
        .spawn(move || is_printing.send(std::io::stdout().write_all(line.as_bytes())));
    _ = has_printed.recv_timeout(PATIENCE);
}
