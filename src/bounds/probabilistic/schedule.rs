//! The order and share of the attempts at probabilistic termination.

use std::time::Instant;

use dwindle_engine::order::{Coefficients, MatrixKind, MatrixSpec, OrderSpec, PolynomialSpec, Shape};
use dwindle_engine::{
    Certificate, Decision, Immediate, Interim, Options, Portfolio, Row, Turn::Alone, Work, after,
};
use dwindle_kernel::probabilistic::{Fall, Goal, Measure, Probabilistic, Step};
use dwindle_kernel::{Proof, Verified};
use dwindle_terms::RandomSystem;

use super::handover::Handover;
use super::ranking::Rank;
use super::{simplify, transform, walks};

/// Returns by the deadline, with the best bounds so far.
pub fn search(
    system: &RandomSystem,
    options: &Options,
    deadline: Instant,
    interim: Interim<Verified<Probabilistic>>,
) -> Decision<Probabilistic> {
    Portfolio::new(system, schedule(), options).improve(deadline, interim)
}

/// The same from any goal.
pub fn prove_goal(goal: &Goal, options: &Options, deadline: Instant) -> Option<Proof<Probabilistic>> {
    let system = match goal {
        Goal::Both(system) | Goal::Lower(system) => system,
        Goal::Rules(tally) => tally.system(),
        Goal::Pairs(problem) => problem.system(),
    };
    Portfolio::new(system, schedule(), options).prove(goal, deadline)
}

#[rustfmt::skip]
pub fn schedule() -> Vec<Row<Probabilistic>> {
    use {Coefficients::*, Fall::*, Measure::*, Shape::*};
    let poly = PolynomialSpec::new;
    let mut rows = vec![
        Alone           .run(at_once("both sides", |goal| matches!(goal, Goal::Both(_)).then(|| vec![Step::Sides]))),
        Alone           .run(at_once("no bound", |_| Some(vec![Step::Unknown]))).within_detours(0),
        Alone           .run(at_once("random walks", walks::random_walk)),
        Alone           .run(at_once("nothing left", simplify::empty)),
        Alone           .run(at_once("innermost rewriting", simplify::innermost)),
        Alone           .run(at_once("dependency graph", simplify::components)),
        after(0)        .run(at_once("annotated pairs", simplify::to_pairs)).detour(100),
        after(10_000)   .run(at_once("transformations", transform::transform)).detour(115).within_detours(12),
        after(3_000)    .run(Handover { budget: 30_000 }),
        after(100_000)  .run(Handover { budget: 600_000 }),
        after(3_000_000).run(Handover { budget: 20_000_000 }),
    ];
    let orders: [(Work, Work, OrderSpec); 9] = [
        // After, one in, order.
        (0,       1, poly(Linear).slopes(2).constants(3).cap(15).into()),
        (5_000,   1, poly(Linear).slopes(7).constants(31).cap(255).into()),
        (10_000,  1, poly(Simple).slopes(2).constants(3).cap(31).into()),
        (10_000,  1, matrix(2).entries(2).cap(7).into()),
        (30_000,  2, poly(Linear).slopes(2).constants(7).cap(1023).over(Rationals { denominator: 2 }).into()),
        (50_000,  2, matrix(2).entries(7).cap(63).into()),
        (50_000,  2, poly(Simple).slopes(3).constants(7).cap(255).up_to_degree(4).into()),
        (100_000, 2, matrix(3).entries(3).cap(15).into()),
        (400_000, 4, matrix(4).entries(3).cap(15).into()),
    ];
    for (delay, restraint, spec) in orders {
        let rank = |measure, fall| after(delay).one_in(restraint).run(Rank { spec, measure, fall });
        rows.extend([
            rank(Value, OnAverage),
            rank(Calls, OnAverage),
            rank(Value, ForSomeOutcome).detour(100),
            rank(Calls, ForSomeOutcome),
        ]);
    }
    rows
}

fn at_once(name: &'static str, steps: fn(&Goal) -> Option<Vec<Step>>) -> Immediate<Probabilistic> {
    Immediate { name, certificate: Certificate::None, steps }
}

fn matrix(dimension: usize) -> MatrixSpec {
    MatrixSpec::new(MatrixKind::Natural).dimension(dimension)
}
