//! What may follow the first file of `dwindle prove`: further files, and last the seconds.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ArgMatches;
use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::parser::ValueSource;

use super::limits::seconds;

#[derive(Clone)]
pub enum Further {
    File(PathBuf),
    Seconds(Duration),
}

impl Further {
    pub fn parser() -> impl TypedValueParser<Value = Self> {
        OsStringValueParser::new().try_map(Self::parse)
    }

    /// A number is never a file. Nor is a slip such as `5s`, unless a file has that name.
    fn parse(word: OsString) -> Result<Self, String> {
        let is_slip = |text: &str| {
            text.starts_with(|c: char| c.is_ascii_digit())
                && !text.contains(['.', '/'])
                && !Path::new(text).exists()
        };
        match word.to_str().filter(|text| text.parse::<f64>().is_ok() || is_slip(text)) {
            Some(number) => seconds(number).map(Self::Seconds),
            None => Ok(Self::File(word.into())),
        }
    }

    pub fn file(&self) -> Option<PathBuf> {
        if let Self::File(path) = self { Some(path.clone()) } else { None }
    }

    pub fn seconds(&self) -> Option<Duration> {
        if let Self::Seconds(seconds) = self { Some(*seconds) } else { None }
    }
}

/// What is wrong with the seconds among the arguments, if anything.
pub fn misplaced_seconds(matches: &ArgMatches) -> Option<&'static str> {
    let matches = matches.subcommand().map_or(matches, |(_, own)| own);
    let further = Vec::from_iter(matches.try_get_many::<Further>("further").ok()??);
    let place = further.iter().position(|each| each.seconds().is_some())?;
    if place + 1 < further.len() {
        return Some(
            "the seconds come once, after all files; for a file that is named like a number, write ./5",
        );
    }
    let has_timeout = matches.value_source("timeout") == Some(ValueSource::CommandLine);
    has_timeout.then_some("the seconds cannot be used with '--timeout'")
}
