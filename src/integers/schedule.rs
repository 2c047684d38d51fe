//! The order and share of the attempts at an integer program.

use std::sync::Arc;
use std::time::Instant;

use dwindle_engine::{Decision, Only, Options, Portfolio, Role, Row, Turn::Alone};
use dwindle_kernel::integers::IntegerTermination;
use dwindle_terms::integers::Program;

use crate::setting::Programs;
use crate::simplify::Decompose;

/// Returns by the deadline.
pub fn search(program: &Arc<Program>, options: &Options, deadline: Instant) -> Decision<IntegerTermination> {
    let mut rows = schedule();
    rows.retain(|row| row.is_accepted(options) && is_for(row, options.only));
    Portfolio::within((), program, rows, options).decide(deadline)
}

fn is_for(row: &Row<Programs>, only: Option<Only>) -> bool {
    only.is_none_or(|only| (only == Only::No) == (row.descriptor.role == Role::Refutes))
}

#[rustfmt::skip]
fn schedule() -> Vec<Row<Programs>> {
    vec![
        Alone.run(Decompose),
    ]
}
