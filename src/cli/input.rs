//! The arguments that name a problem.

use std::path::PathBuf;

use dwindle::{Category, Error, Problem};

#[derive(clap::Args)]
pub struct Input {
    /// The problem, in ARI, XTC, WST or plain notation; - for standard input
    pub file: PathBuf,
    /// The TPDB category, which sets the strategy: TRS_Standard, TRS_Innermost, ...
    #[arg(long, value_name = "NAME")]
    pub category: Option<Category>,
    #[command(flatten)]
    pub manner: Manner,
}

/// The same, for a system that may be spread over several files.
#[derive(clap::Args)]
pub struct Inputs {
    /// The problem, in ARI, XTC, WST or plain notation; - for standard input. Several files are one system
    #[arg(id = "file", value_name = "FILE", required = true, num_args = 1..)]
    pub files: Vec<PathBuf>,
    /// The TPDB category, which sets the strategy: TRS_Standard, TRS_Innermost, ...
    #[arg(long, value_name = "NAME")]
    pub category: Option<Category>,
    #[command(flatten)]
    pub manner: Manner,
}

impl Inputs {
    /// Puts the category to a file's problem.
    pub fn put_to(&self, problem: Problem) -> Result<Problem, Error> {
        self.category.into_iter().try_fold(problem, Problem::in_category)
    }
}

/// How the problem is read.
#[derive(clap::Args, Clone, Copy)]
pub struct Manner {
    /// Take the problem as its notation defines it, and raise no doubts; for files that a program has written
    #[arg(long, overrides_with = "as_written")]
    pub as_written: bool,
    /// Let a rule apply only where no earlier one does
    #[arg(long, overrides_with = "first_match")]
    pub first_match: bool,
}
