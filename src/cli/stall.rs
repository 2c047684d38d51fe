//! Writing to a stream whose reader may never come, or may stop reading.
//!
//! Such a write blocks for ever, so another thread ends the process. It does so only after the deadline, and never
//! while the reader takes something, so that a proof that is found at the last moment arrives whole.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use dwindle::{Data, Error};

use super::json;
use super::status::Status;

/// A reader has stalled if it takes nothing for so many ticks. They are counted, so that a pause of the whole
/// process is not taken for one of the reader.
const STALLED_TICKS: usize = 10;
const TICK: Duration = Duration::from_millis(50);
/// In bytes: what a reader must take to be noticed.
const PIECE: usize = 16 << 10;

/// When the process has promised to have exited, if it has a timeout.
static DEADLINE: OnceLock<Instant> = OnceLock::new();

pub fn set_deadline(deadline: Instant) {
    _ = DEADLINE.set(deadline);
}

/// Writes to the stream that `open` gives. `name` is for the complaint.
pub fn write_in_time<W: Write>(
    name: &str,
    open: impl FnOnce() -> io::Result<W>,
    text: &str,
) -> io::Result<()> {
    let (progress, signs_of_progress) = mpsc::channel();
    if let Some(&deadline) = DEADLINE.get() {
        let complaint = Error::new(format!("cannot write {name}: the time ran out, and nothing reads it"));
        // If there is no room for a thread, the answer is still worth writing.
        _ = thread::Builder::new().spawn(move || {
            if stalls(&signs_of_progress, deadline) {
                exit_with(complaint);
            }
        });
    }
    let mut stream = open()?;
    for piece in text.as_bytes().chunks(PIECE) {
        stream.write_all(piece)?;
        _ = progress.send(());
    }
    stream.flush()
}

/// False once the writing has ended.
fn stalls(signs_of_progress: &Receiver<()>, deadline: Instant) -> bool {
    let mut idle_ticks = 0;
    while idle_ticks < STALLED_TICKS || Instant::now() < deadline {
        match signs_of_progress.recv_timeout(TICK) {
            Ok(()) => idle_ticks = 0,
            Err(RecvTimeoutError::Timeout) => idle_ticks += 1,
            Err(RecvTimeoutError::Disconnected) => return false,
        }
    }
    true
}

fn exit_with(complaint: Error) -> ! {
    json::print_last_words(Data::of_error(&complaint));
    // Standard error may be the very stream that has stalled.
    let (is_printing, has_printed) = mpsc::channel();
    _ = thread::Builder::new().spawn(move || is_printing.send(writeln!(io::stderr(), "{complaint}")));
    _ = has_printed.recv_timeout(STALLED_TICKS as u32 * TICK);
    signal_hook::low_level::exit(Status::BadInput as i32)
}
