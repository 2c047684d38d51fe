//! Time and memory, and the promise to have answered and exited within them.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use dwindle::{Data, Error, Options, deep_thread};
use indicatif::{ProgressBar, ProgressStyle};

use super::latest::Latest;
use super::stall;

/// About thirty years: as good as none, and safe to add to a clock.
const MAX_TIMEOUT: Duration = Duration::from_secs(1 << 30);
const TICK: Duration = Duration::from_millis(50);
/// Shorter work shows no progress.
const QUIET_TIME: Duration = Duration::from_millis(700);
/// In MiB: what the process may hold beyond its limit, for the program and the input.
const ALLOWANCE: usize = 256;

#[derive(clap::Args, Clone, Copy)]
pub struct Limits {
    /// Wall-clock seconds after which the process has answered and exited
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
    /// The memory for the work; near it, the largest attempts of a search are dropped
    #[arg(long, value_name = "MIB", default_value = "2048", value_parser = mebibytes)]
    pub memory: usize,
}

/// Why work was ended from outside.
#[derive(Clone, Copy)]
pub enum Cutoff {
    Time,
    Memory,
    Panic,
}

impl Cutoff {
    /// Says in the `data` that this is why it has no more.
    pub fn noted_in(self, data: Data) -> Data {
        let name = match self {
            Cutoff::Time => "timeout",
            Cutoff::Memory => "memory",
            Cutoff::Panic => "internal",
        };
        data.with("gave_up", name).with("reason", self.reason())
    }

    pub fn reason(self) -> &'static str {
        match self {
            Cutoff::Time => "The time ran out.",
            Cutoff::Memory => "The memory ran out.",
            Cutoff::Panic => "An internal error ended the work.",
        }
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let duration =
        text.parse().ok().filter(|seconds| *seconds > 0.0).and_then(|s| Duration::try_from_secs_f64(s).ok());
    duration
        .map(|duration| duration.min(MAX_TIMEOUT))
        .ok_or_else(|| "expected a positive number of seconds".to_owned())
}

pub fn mebibytes(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let scale = match unit.trim().to_lowercase().as_str() {
        "" | "m" | "mb" | "mib" => 1,
        "g" | "gb" | "gib" => 1024,
        _ => 0,
    };
    let size = number.parse().ok().map(|number: usize| number.saturating_mul(scale));
    size.filter(|size| *size > 0).ok_or_else(|| "expected a size such as 500 (MiB) or 4G".to_owned())
}

impl Limits {
    /// As [`attempt`](Self::attempt), where `give_up` makes a result of a cutoff.
    pub fn watch<T: Send + 'static>(
        self,
        work: impl FnOnce(Options, Instant) -> Result<T, Error> + Send + 'static,
        give_up: impl FnOnce(Cutoff) -> T,
    ) -> Result<T, Error> {
        Ok(self.attempt(work)?.unwrap_or_else(give_up))
    }

    /// Does `work` on another thread, so that this one can answer in time whatever becomes of it.
    /// The work gets options with these limits, and a deadline that leaves time to print.
    pub fn attempt<T: Send + 'static>(
        self,
        work: impl FnOnce(Options, Instant) -> Result<T, Error> + Send + 'static,
    ) -> Result<Result<T, Cutoff>, Error> {
        // The margin is also for the system to take back the memory, of which longer runs hold more.
        let margin = (Duration::from_millis(30) + self.timeout / 100)
            .min(self.timeout / 5)
            .min(Duration::from_secs(2));
        let started = Instant::now();
        stall::set_deadline(started + self.timeout - margin);
        let (sender, receiver) = mpsc::channel();
        let shows_progress = std::io::stderr().is_terminal() && !log::log_enabled!(log::Level::Info);
        let activity = shows_progress.then(Latest::new);
        let mut options = Options::default().memory(self.memory);
        if let Some(line) = activity.clone() {
            options = options.watch(move |progress| line.set(progress.to_string()));
        }
        deep_thread()
            .spawn(move || sender.send(work(options, started + self.timeout - 2 * margin)))
            .map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        let mut spinner = None;
        let cutoff = loop {
            let Some(patience) = (self.timeout - margin).checked_sub(started.elapsed()) else {
                break Cutoff::Time;
            };
            match receiver.recv_timeout(patience.min(TICK)) {
                Ok(result) => return result.map(Ok),
                Err(RecvTimeoutError::Disconnected) if cfg!(debug_assertions) => {
                    return Err(Error::new("the work panicked"));
                }
                Err(RecvTimeoutError::Disconnected) => break Cutoff::Panic,
                Err(_) if resident_mebibytes() > self.memory.saturating_add(ALLOWANCE) => {
                    break Cutoff::Memory;
                }
                Err(_) => {}
            }
            if let Some(activity) = activity.as_ref().filter(|_| started.elapsed() > QUIET_TIME) {
                let spinner = spinner.get_or_insert_with(|| new_spinner(started));
                spinner.set_message(activity.take().unwrap_or_else(|| spinner.message()));
            }
        };
        Ok(Err(cutoff))
    }
}

fn resident_mebibytes() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem >> 20)
}

/// It clears its line when it is dropped.
fn new_spinner(started: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed} {wide_msg}").expect("the template is well-formed");
    ProgressBar::new_spinner().with_style(style).with_elapsed(started.elapsed())
}
