//! `dwindle check`

use std::path::PathBuf;

use super::{Input, Status, is_standard_stream, read_file, read_problem, write_output};
use crate::{Answer, Error, Validity};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// CPF 2 or 3, a JSON proof, or lines such as `s(x) = x + 1`; - for standard input
    witness: PathBuf,
}

pub fn run(Arguments { input, witness }: &Arguments) -> Result<Status, Error> {
    if is_standard_stream(&input.file) && is_standard_stream(witness) {
        return Err(Error::new("the problem and the witness cannot both come from standard input"));
    }
    let problem = read_problem(&input.file, input.category)?;
    let (name, content) = read_file(witness)?;
    let (text, status) = match crate::check(&problem, &name, content)? {
        Validity::Valid(Answer::No) => {
            ("VALID\nThe witness shows non-termination.\n".to_owned(), Status::Done)
        }
        Validity::Valid(_) => ("VALID\nThe witness shows termination.\n".to_owned(), Status::Done),
        Validity::Invalid(reason) => (format!("INVALID\n{reason}\n"), Status::NotValid),
        Validity::Unsupported(what) => {
            (format!("UNSUPPORTED\nThe checker does not know {what}.\n"), Status::NotValid)
        }
    };
    write_output(None, &text).map(|()| status)
}
