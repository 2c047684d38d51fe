//! The arguments that name a problem.

use std::path::PathBuf;

use dwindle::Category;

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
