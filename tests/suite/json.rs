//! `--json`, and the library's `Data`. Each object is held against the schema.

mod answers;
mod endings;
mod others;
pub mod schema;
mod verdicts;
