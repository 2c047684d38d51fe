//! The command line: a file for each subcommand.

mod about;
mod batch;
mod check;
mod command_line;
mod common;
mod complexity;
mod convert;
mod diagnose;
mod equational;
mod expecting;
mod form;
mod further;
mod input;
mod invocation;
mod json;
mod latest;
mod lectures;
mod limits;
mod logging;
mod normalize;
mod one_term;
mod output;
mod plain_question;
mod polynomials;
mod prove;
mod reply;
mod report;
#[cfg(feature = "serve")]
mod serve;
mod signals;
mod stall;
mod status;
mod streams;

use std::io::Write;

use dwindle::{Data, Error};

use crate::batch::hold_tether;
use command_line::Command;
use logging::start_logging;
use status::Status;
use streams::write_object;

/// Runs the `dwindle` command and ends the process.
pub fn run() -> ! {
    let command_line = invocation::parse();
    start_logging(command_line.verbose);
    if command_line.tethered {
        hold_tether();
    }
    if command_line.json
        && let Err(error) = signals::report_signals()
    {
        finish(Err(error));
    }
    let result = match command_line.command.unwrap_or(Command::Prove(command_line.prove)) {
        Command::Prove(arguments) => prove::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Diagnose(arguments) => diagnose::run(arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Normalize(arguments) => normalize::run(arguments),
        Command::Reach(arguments) => one_term::reach(arguments),
        Command::Graph(arguments) => one_term::graph(arguments),
        Command::Complexity(arguments) => complexity::run(arguments),
        Command::Plain(question) => question.run(),
        Command::Complete(arguments) => equational::complete(arguments),
        Command::Equal(arguments) => equational::equal(arguments),
        Command::Decide(arguments) => lectures::decide(arguments),
        Command::Analyse(arguments) => lectures::analyse(arguments),
        Command::Compare(arguments) => lectures::compare(arguments),
        Command::Unify(arguments) => lectures::solve("unification", arguments),
        Command::Match(arguments) => lectures::solve("matching", arguments),
        Command::Batch(arguments) => batch::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        #[cfg(feature = "serve")]
        Command::Serve(arguments) => serve::run(arguments),
        #[cfg(feature = "serve")]
        Command::ServeOne(arguments) => serve::run_child(arguments),
        Command::Methods => about::methods(),
        Command::Completions { shell } => about::completions(shell),
        Command::Manual { folder } => about::manual(&folder),
        Command::Delegate { program, arguments } => batch::delegate(&program, &arguments),
    };
    finish(result)
}

/// Ends at once: solvers may still be running, and must not see their static data destroyed.
fn finish(result: Result<Status, Error>) -> ! {
    let printed = write_object(result.as_ref().err().map(Data::of_error));
    let status = result.and_then(|status| printed.map(|()| status)).unwrap_or_else(|error| {
        _ = writeln!(std::io::stderr(), "{error}");
        Status::BadInput
    });
    signal_hook::low_level::exit(status as i32)
}
