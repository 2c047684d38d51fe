//! Readers and writers for problems.

mod ari;
mod assembly;
mod brackets;
mod builder;
mod conditions;
mod detect;
mod difference;
mod doubt;
mod doubts;
mod guards;
mod hrs;
mod integers;
mod joining;
pub mod keywords;
mod limits;
mod natt;
pub mod notation;
pub mod plain;
mod problems;
mod programs;
mod readings;
pub mod signs;
mod sorted;
pub mod source;
pub mod stray;
mod term;
mod tidy;
mod tptp;
mod variables;
mod written;
mod wst;
pub mod xml;
mod xtc;

pub use assembly::Assembly;
pub use doubt::{doubt_as_mistake, refusal};
pub use guards::{TypedTerm, operation_spelled, read_term as read_term_for_guards};
pub use joining::join;
pub use limits::{MAX_PROBLEM_BYTES, MAX_RULES, MAX_WITNESS_BYTES, check_size};
pub use problems::{Reading, read_problem, read_term, read_term_in, write_problem};
pub use programs::{is_operand, plain_lines};
pub use readings::readings;
pub use source::{Error, Remark, Source, printable, printable_name};
pub use term::read as read_term_within;
pub use tptp::library_folder;

pub use keywords::{name_of, named};
pub use limits::MAX_DEPTH;
pub use source::{Mistake, Parsed};
use variables::check_names_apart;

/// A format for problems. Its name, as `dwindle convert` takes it, is its `Display` and `FromStr` form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[strum(parse_err_ty = String, parse_err_fn = unknown_format)]
#[non_exhaustive]
pub enum Format {
    /// The S-expression format of the competition since 2024
    Ari,
    /// The XML format of TPDB
    Xtc,
    /// The plain text format of .trs files
    Wst,
    /// Rules as lectures write them, one to a line
    Plain,
}

fn unknown_format(name: &str) -> String {
    format!("unknown format: {name}")
}
