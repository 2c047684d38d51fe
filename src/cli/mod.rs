//! The command line: a file for each subcommand.

mod check;
mod convert;
mod prove;

use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand};

use crate::{Category, Error, Problem};

const EXAMPLES: &str = "\
Examples:
  dwindle problems/addition.ari                   prove or refute termination
  dwindle --explain problems/addition.ari         show how the polynomials were found
  dwindle --cert --output=proof.xml system.trs    write a CPF 3 certificate
  dwindle check system.trs proof.xml              check a certificate or an interpretation
  dwindle convert system.trs --to=ari             change the format";

/// Proves or refutes termination of term rewrite systems
#[derive(Parser)]
#[command(name = "dwindle", version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    prove: prove::Arguments,
    /// Log the steps found to standard error; twice, every attempt
    #[arg(short, long, action = clap::ArgAction::Count, global = true)]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    /// Answer YES, NO or MAYBE, with a proof (the default)
    Prove(prove::Arguments),
    /// Check a CPF certificate, a JSON proof or a typed interpretation
    Check(check::Arguments),
    /// Write a problem in another format
    Convert(convert::Arguments),
}

#[derive(Args)]
struct Input {
    /// The problem, in ARI, XTC or WST; - for standard input
    file: PathBuf,
    /// The TPDB category, which sets the strategy: TRS_Standard, TRS_Innermost, ...
    #[arg(long, value_name = "NAME")]
    category: Option<Category>,
}

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    Done = 0,
    NotValid = 1,
    BadInput = 2,
}

/// Runs the `dwindle` command and ends the process. It is not part of the library's interface.
pub fn run() -> ! {
    let command_line = CommandLine::parse();
    start_logging(command_line.verbose);
    let result = match command_line.command.unwrap_or(Command::Prove(command_line.prove)) {
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
    };
    finish(result)
}

/// Ends at once: solvers may still be running, and must not see their static data destroyed.
fn finish(result: Result<Status, Error>) -> ! {
    let status = result.unwrap_or_else(|error| {
        _ = writeln!(std::io::stderr(), "{error}");
        Status::BadInput
    });
    signal_hook::low_level::exit(status as i32)
}

fn start_logging(verbosity: u8) {
    let level = ["warn", "dwindle=info", "dwindle=debug"][usize::from(verbosity.min(2))];
    let started = std::time::Instant::now();
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or(level))
        .format(move |out, record| match record.level() {
            // These come laid out like errors, with their place in the source.
            _ if record.target() == "dwindle::input" => writeln!(out, "{}", record.args()),
            log::Level::Error => writeln!(out, "error: {}", record.args()),
            log::Level::Warn => writeln!(out, "warning: {}", record.args()),
            _ => writeln!(out, "[{:.3} s] {}", started.elapsed().as_secs_f64(), record.args()),
        })
        .init();
}

fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// The name for messages, and the content.
fn read_file(path: &Path) -> Result<(String, Vec<u8>), Error> {
    let mut content = Vec::new();
    let (name, result) = match is_standard_stream(path) {
        true => ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut content)),
        false => (
            path.display().to_string(),
            std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut content)),
        ),
    };
    result.map_err(|error| Error::new(format!("cannot read {name}: {error}")))?;
    Ok((name, content))
}

fn read_problem(path: &Path, category: Option<Category>) -> Result<Problem, Error> {
    let (name, content) = read_file(path)?;
    category.into_iter().try_fold(Problem::parse(&name, content)?, Problem::in_category)
}

/// Writes to the file, or without one to standard output. A reader that has gone away is no error.
fn write_output(path: Option<&Path>, text: &str) -> Result<(), Error> {
    if let Some(path) = path.filter(|path| !is_standard_stream(path)) {
        return std::fs::write(path, text)
            .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())));
    }
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
