//! `dwindle convert`

use std::path::PathBuf;

use dwindle::{Error, Format, Strategy};

use super::input::Inputs;
use super::output::check_output;
use super::status::Status;
use super::streams::{read_files, write_data};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Inputs,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Format,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { input, to, output }: &Arguments) -> Result<Status, Error> {
    check_output(output.as_deref(), &input.files)?;
    let problem = read_files(&input.files, input.manner, |file| input.put_to(file))?;
    let text = problem.to_format(*to)?;
    if *to == Format::Ari && problem.strategy() != Strategy::Full {
        log::warn!("ARI has no strategies: it is kept in a comment, and other tools need the category");
    }
    write_data(output.as_deref(), &text).map(|()| Status::Done)
}
