//! The order and share of the attempts at an integer program.

use std::sync::Arc;
use std::time::Instant;

use dwindle_engine::{Decision, Only, Options, Portfolio, Role, Row, Turn::*, after};
use dwindle_kernel::integers::IntegerTermination;
use dwindle_terms::integers::Program;

use crate::nontermination::Runs;
use crate::setting::Programs;
use crate::techniques::{Opening, Way};

/// Returns by the deadline.
pub fn search(program: &Arc<Program>, options: &Options, deadline: Instant) -> Decision<IntegerTermination> {
    portfolio(program, options).decide(deadline)
}

pub fn portfolio(program: &Arc<Program>, options: &Options) -> Portfolio<Programs> {
    let mut rows = schedule();
    rows.retain(|row| row.is_accepted(options) && is_for(row.descriptor.role, options.only));
    Portfolio::within(Arc::default(), program, rows, options)
}

pub fn is_for(role: Role, only: Option<Only>) -> bool {
    only.is_none_or(|only| (only == Only::No) == (role == Role::Refutes))
}

#[rustfmt::skip]
pub fn schedule() -> Vec<Row<Programs>> {
    vec![
        First                   .run(Opening).within_detours(0),
        First                   .run(Way::Linear),
        First                   .run(Way::Uniform),
        First                   .run(Way::WithInvariants),
        after(0)                .run(Runs::Walks),
        after(60_000).one_in(2) .run(Runs::Bounded),
        after(0)                .run(Way::Chain),
        after(300)              .run(Way::Phases(2)),
        after(500)              .run(Way::Cases),
        after(600)              .run(Way::Triangular),
        after(1_000)            .run(Way::Split(0)),
        after(30_000).one_in(2) .run(Way::Split(1)),
        after(20_000)           .run(Way::Unroll).up_to_size(8),
        after(3_000)            .run(Way::Phases(3)),
        after(10_000)           .run(Way::Quadratic).up_to_size(30),
        after(30_000)           .run(Way::Phases(4)),
        after(100_000)          .run(Way::Phases(6)),
    ]
}
