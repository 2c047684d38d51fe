//! Under `--json`, a signal that ends the process is reported first.

use dwindle::{Data, Error};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, signal_name};

use super::json;

/// The process still dies of the signal, so that a shell or a scheduler sees why it has ended.
pub fn report_signals() -> Result<(), Error> {
    let failed = |error| Error::new(format!("cannot watch for signals: {error}"));
    let ignored = ignored_signals();
    let heeded =
        [SIGHUP, SIGINT, SIGTERM, SIGXCPU].into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0);
    let mut signals = Signals::new(heeded).map_err(failed)?;
    let watch = move || {
        let Some(signal) = signals.forever().next() else { return };
        let error = Error::new(format!("ended by {}", signal_name(signal).unwrap_or("a signal")));
        json::print_last_words(Data::of_error(&error).with("cause", "signal"));
        _ = emulate_default_handler(signal);
    };
    std::thread::Builder::new().spawn(watch).map(drop).map_err(failed)
}

/// A bit for each one that the caller has shut out, as `nohup` does. Only Linux tells.
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|digits| u64::from_str_radix(digits.trim(), 16).ok()).unwrap_or(0)
}
