//! The subcommands, and the flags that all of them take.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::plain_question::PlainQuestion;
use super::{
    batch, check, complexity, convert, diagnose, equational, lectures, normalize, one_term, prove, report,
};

const EXAMPLES: &str = "\
Examples:
  dwindle problems/addition.ari                     prove or refute termination
  dwindle problems/addition.ari 5                   the same, within 5 seconds
  dwindle serve --open                              do it in a browser
  dwindle --explain problems/addition.ari           show how the polynomials were found
  dwindle --cert --output=proof.xml system.trs      write a CPF 3 certificate
  dwindle --proof=html -o proof.html system.trs     write a page to look at
  dwindle check system.trs proof.xml                check a certificate or an interpretation
  dwindle diagnose system.trs                       tell which rules to mend
  dwindle normalize system.trs 'f(a)' --trace       rewrite a term
  dwindle complexity problems/addition.ari          bound the number of steps
  dwindle complete problems/group-axioms.ari        turn equations into a complete system
  dwindle batch TPDB/TRS_Standard --out=run.jsonl   run a collection
  dwindle report run.jsonl --output=run.html        look at the results";

/// Proves or refutes termination of term rewrite systems
#[derive(Parser)]
#[command(name = "dwindle", version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true, after_help = EXAMPLES)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub prove: prove::Arguments,
    /// Log the steps found to standard error; twice, every attempt
    #[arg(short, long, action = clap::ArgAction::Count, global = true, help_heading = "Options")]
    pub verbose: u8,
    /// Print one JSON object and nothing else, also for an error
    #[arg(long, global = true, overrides_with = "json", help_heading = "Options")]
    pub json: bool,
    /// For the children of `batch`: end when standard input is closed
    #[arg(long, global = true, hide = true)]
    pub tethered: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Answer YES, NO or MAYBE, with a proof (the default)
    Prove(prove::Arguments),
    /// Check a CPF certificate, a JSON proof, a typed interpretation or a typed reduction
    Check(check::Arguments),
    /// Tell which rules to mend: the loops, the rules that stay open, and the rest that terminates
    #[command(after_help = "Example:\n  dwindle diagnose rules.trs --first-match --output=terminating.trs")]
    Diagnose(diagnose::Arguments),
    /// Write a problem in another format
    Convert(convert::Arguments),
    /// Rewrite a term to normal form
    #[command(after_help = "Example:\n  dwindle normalize problems/addition.ari '+(s(0), s(0))' --trace")]
    Normalize(normalize::Arguments),
    /// Show steps from one term to another, or prove that there are none
    #[command(after_help = "Example:\n  dwindle reach problems/addition.trs 's(0) + x' 's(x)'")]
    Reach(one_term::ReachArguments),
    /// Draw the reduction graph of a term
    #[command(after_help = "Example:\n  dwindle graph problems/addition.trs '(0 + 0) + (0 + 0)' --dot")]
    Graph(one_term::GraphArguments),
    /// Bound the number of steps, or for probabilistic rules its expected value
    #[command(after_help = "Example:\n  dwindle complexity problems/multiplication.ari --strategy=innermost")]
    Complexity(complexity::Arguments),
    #[command(flatten)]
    Plain(PlainQuestion),
    /// Turn equations into a terminating and confluent system
    #[command(after_help = "Example:\n  dwindle complete problems/group-axioms.ari --order='lpo: i > * > e'")]
    Complete(equational::CompleteArguments),
    /// Decide whether the equations make two terms equal
    #[command(after_help = "Example:\n  dwindle equal problems/group-axioms.ari 'i(i(x))' x")]
    Equal(equational::EqualArguments),
    /// Decide a property such as UNC, or a first-order formula about right-ground rules
    #[command(
        after_help = "Example:\n  dwindle decide problems/growing-constant.ari 'exists t INF_{->*}(t)'"
    )]
    Decide(lectures::DecideArguments),
    /// Tell what kind of system the rules are, and what follows from that
    #[command(alias = "analyze")]
    Analyse(lectures::AnalyseArguments),
    /// Tell whether one term is above another in an order, and show why
    #[command(after_help = "Example:\n  dwindle compare 'lpo: + > s' 's(x) + y' 's(x + y)'")]
    Compare(lectures::CompareArguments),
    /// Find a most general unifier of two terms
    #[command(after_help = "Example:\n  dwindle unify 'x + (0 + s(y))' 's(z) + (0 + x)' --trace")]
    Unify(lectures::TermArguments),
    /// Find the substitution that makes the first term the second
    Match(lectures::TermArguments),
    /// Run many problems, each in its own process; the same command resumes
    #[command(
        after_help = "Example:\n  dwindle batch problems --out=run.jsonl --timeout=5 --expect=problems/expected.tsv"
    )]
    Batch(batch::Arguments),
    /// Merge batch results and compare runs
    #[command(after_help = "Example:\n  dwindle report old.jsonl new.jsonl --output=comparison.html")]
    Report(report::Arguments),
    /// Serve a page to try all this in
    #[cfg(feature = "serve")]
    Serve(super::serve::Arguments),
    /// For the children of `serve`: answer one request
    #[cfg(feature = "serve")]
    #[command(hide = true)]
    ServeOne(super::serve::ChildArguments),
    /// List the techniques, and the certificates that can express them
    Methods,
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    Manual { folder: PathBuf },
    /// For the children of `batch`: run another program
    #[command(hide = true)]
    Delegate { program: OsString, arguments: Vec<OsString> },
}
