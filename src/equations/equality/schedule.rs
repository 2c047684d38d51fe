//! The order of the attempts at a word problem.

use std::time::Instant;

use dwindle_engine::{Decision, Options, Portfolio, Row, Turn::Alone, Work, after};
use dwindle_kernel::equality::{Equality, WordProblem};
use dwindle_kernel::order::Order;

use super::by_completion::ByCompletion;
use super::by_confluence::ByConfluence;
use super::congruence::Congruence;
use super::direct::Direct;
use super::models::Models;
use super::modulo::Modulo;
use super::ordered::Saturate;
use crate::modulo::{Guidance, KnownLaws};
use crate::saturation::Ranking::*;
use crate::saturation::Scoring;

#[rustfmt::skip]
fn schedule(order: Option<Order>) -> Vec<Row<Equality>> {
    let saturate = |ranking, scoring, follows_goal| Saturate { ranking, scoring, follows_goal };
    let (usual, plain) = (Scoring::USUAL, Scoring { larger_side: 1, variable: 7, depth: 2, shares_subterms: false });
    vec![
        Alone                     .run(Congruence { refutes: true }),
        // CPF refutes an equation only by a complete system.
        Alone                     .run(Congruence { refutes: false }),
        Alone                     .run(Direct { max_size: 5_000 }),
        // Small examples get the textbook's procedure.
        Alone                     .run(ByCompletion { order: order.clone(), budget: if order.is_some() { 2_000_000 } else { 10_000 } }),

        after(0)                  .run(saturate(Sizes, usual, true)),
        after(0)                  .run(saturate(Sizes, usual, false)),
        after(50_000).one_in(3)   .run(saturate(FreeInverse, plain, false)),
        after(100_000).one_in(4)  .run(saturate(Paths, plain, true)),
        after(50_000).one_in(16)  .run(ByCompletion { order, budget: Work::MAX }),
        after(100_000).one_in(16) .run(Direct { max_size: 3_000_000 }),
        after(30_000)             .run(ByConfluence { budget: 30_000 }),
        after(2_000_000)          .run(ByConfluence { budget: 2_000_000 }),
        after(20_000)             .run(Models { size: 2 }),
        after(100_000).one_in(4)  .run(Models { size: 3 }),
        after(300_000).one_in(8)  .run(Models { size: 4 }),
        after(1_000_000).one_in(8).run(Models { size: 5 }),
        after(2_000_000).one_in(8).run(Models { size: 6 }),
    ]
}

/// None unless a symbol is commutative. Where such completion succeeds at all, it mostly does so early.
fn schedule_modulo(problem: &WordProblem, order: Option<&Order>, options: &Options) -> Vec<Row<Equality>> {
    let Some(known) = KnownLaws::of_equations(problem.equations()) else { return Vec::new() };
    let modulo = |guidance, budget| Modulo { known: known.clone(), guidance, budget };
    let guidances = || Guidance::all(order, &known, options).into_iter();
    let brief = guidances().take(1).map(|guidance| after(10_000).run(modulo(guidance, 300_000)));
    let endless = guidances().map(|guidance| after(200_000).one_in(6).run(modulo(guidance, Work::MAX)));
    brief.chain(endless).collect()
}

/// Returns by the deadline. The `order` is for completion.
pub fn search(
    problem: &WordProblem,
    order: Option<Order>,
    options: &Options,
    deadline: Instant,
) -> Decision<Equality> {
    let mut rows = schedule(order.clone());
    rows.extend(schedule_modulo(problem, order.as_ref(), options));
    Portfolio::new(problem, rows, options).decide(deadline)
}
