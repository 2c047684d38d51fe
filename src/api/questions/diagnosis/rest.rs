//! The rules that a diagnosis has proved, as a file.

use dwindle_syntax::{Error, Format};
use dwindle_terms::Strategy;

use crate::api::problem::Problem;

impl Problem {
    /// As [`to_format`](Self::to_format), for the rest of a [diagnosis](crate::diagnose). What the plain notation and ARI
    /// cannot state of the strategy and the order is left to a comment, which names the flags. Without rules it is empty.
    ///
    /// # Errors
    /// If `format` cannot express some other feature or name.
    pub fn to_format_with_flags(&self, format: Format) -> Result<String, Error> {
        if self.0.rule_count() == 0 {
            return Ok(String::new());
        }
        let comment = match format {
            Format::Plain => '#',
            Format::Ari => ';',
            _ => return self.to_format(format),
        };
        let mut stated = self.0.clone();
        let mut flags = Vec::new();
        if format == Format::Plain && stated.query.strategy == Strategy::Innermost {
            stated.query.strategy = Strategy::Full;
            flags.push("--strategy=innermost");
        }
        if std::mem::take(&mut stated.query.first_match) {
            flags.push("--first-match");
        }
        let text = Self(stated).to_format(format)?;
        Ok(if flags.is_empty() { text } else { format!("{comment} Run with {}\n{text}", flags.join(" ")) })
    }
}
