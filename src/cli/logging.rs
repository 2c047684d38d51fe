//! Warnings and logs, on standard error.

use std::io::Write;

use dwindle::display::printable;
use log::{Level, LevelFilter, Log, Metadata, Record};

use super::json;

/// `--json` gets each warning too, whatever `RUST_LOG` says.
struct Logger(env_logger::Logger);

impl Log for Logger {
    fn enabled(&self, metadata: &Metadata) -> bool {
        self.0.enabled(metadata)
    }

    fn log(&self, record: &Record) {
        if record.level() <= Level::Warn && json::is_on() {
            json::note_warning(record.args().to_string());
        }
        self.0.log(record);
    }

    fn flush(&self) {
        self.0.flush();
    }
}

pub fn start_logging(verbosity: u8) {
    let level = ["warn", "dwindle=info", "dwindle=debug"][usize::from(verbosity.min(2))];
    let started = std::time::Instant::now();
    let logger = env_logger::Builder::from_env(env_logger::Env::default().default_filter_or(level))
        .format(move |out, record| {
            let prefix = match record.level() {
                Level::Error => "error: ".to_owned(),
                Level::Warn => "warning: ".to_owned(),
                _ => format!("[{:.3} s] ", started.elapsed().as_secs_f64()),
            };
            writeln!(out, "{prefix}{}", printable(&record.args().to_string()))
        })
        .build();
    log::set_max_level(logger.filter().max(LevelFilter::Warn));
    _ = log::set_boxed_logger(Box::new(Logger(logger)));
}
