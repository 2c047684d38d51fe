//! `--expect`

use dwindle::Expectation;

use super::status::Status;

#[derive(clap::Args, Clone, Copy, Default)]
pub struct Expecting {
    /// Exit with status 1 unless the answer is this: YES, NO, or bounds at least as good as these
    #[arg(long, value_name = "ANSWER", value_parser = expectation)]
    expect: Option<Expectation>,
}

fn expectation(text: &str) -> Result<Expectation, String> {
    text.parse().map_err(|error: dwindle::Error| error.to_string().replacen("error: ", "", 1))
}

impl Expecting {
    /// For an answer with this first line.
    pub fn status(self, line: &str) -> Status {
        match self.expect {
            Some(expected) if !expected.is_met_by(line) => {
                log::warn!("the answer is {line}, but {expected} was expected");
                Status::Objection
            }
            _ => Status::Done,
        }
    }
}
