//! The order and share of the attempts at bounds.
//!
//! A row for an order starts `after` the others have had so much work for each symbol of the rules.

use std::time::Instant;

use dwindle_engine::order::{Coefficients, MatrixKind, MatrixSpec, OrderSpec, PolynomialSpec, Shape};
use dwindle_engine::{
    Certificate, Decision, Immediate, Interim, Only, Options, Portfolio, Row, Turn::Alone, Work, after,
};
use dwindle_kernel::complexity::{Complexity, Counting, Goal, Step};
use dwindle_kernel::{Proof, Verified};

use super::by_termination::ByTermination;
use super::lower::{Commuting, Conjectures, Pumping, many_redexes};
use super::upper::{BoundHeights, Ledgers, Propagate, Rounds, Shift, Split, Target, Weigh, simplify};

/// Returns by the deadline, with the best bounds so far.
pub fn search(
    subject: &Counting,
    options: &Options,
    deadline: Instant,
    interim: Interim<Verified<Complexity>>,
) -> Decision<Complexity> {
    portfolio(subject, options).improve(deadline, interim)
}

/// The same from any goal.
pub fn prove_goal(goal: &Goal, options: &Options, deadline: Instant) -> Option<Proof<Complexity>> {
    portfolio(goal.counting(), options).prove(goal, deadline)
}

fn portfolio(subject: &Counting, options: &Options) -> Portfolio<Complexity> {
    Portfolio::new(subject, schedule(subject), options)
}

#[rustfmt::skip]
pub fn schedule(subject: &Counting) -> Vec<Row<Complexity>> {
    use {Certificate::Cpf, Coefficients::*, Shape::*};
    let size = subject.system().union().size() as Work;
    let poly = PolynomialSpec::new;
    let ledgers = Ledgers::default();
    let mut rows = vec![
        Alone                      .run(at_once("both sides", Cpf("complexityProof"), sides)),
        Alone                      .run(at_once("no bound", Cpf("complexityProof"), |_| Some(vec![Step::Unknown]))).within_detours(0),

        Alone                      .run(at_once("many redexes", Certificate::None, many_redexes)),
        after(0).one_in(3)         .run(Pumping),
        after(10_000)              .run(Commuting),
        after(20_000)              .run(Conjectures),
        after(10_000)              .run(ByTermination { wanted: Only::No, budget: 400_000 }),
        after(200_000)             .run(ByTermination { wanted: Only::No, budget: 2_000_000 }),
        after(3_000_000)           .run(ByTermination { wanted: Only::No, budget: 30_000_000 }),

        Alone                      .run(at_once("nothing to count", Cpf("rIsEmpty"), simplify::empty)),
        Alone                      .run(at_once("inapplicable rules", Cpf("removeNonApplicableRules"), simplify::inapplicable)),
        Alone                      .run(at_once("usable rules", Cpf("usableRules"), simplify::unusable)),
        Alone                      .run(at_once("reachable rules", Certificate::None, simplify::unreachable)),
        Alone                      .run(at_once("innermost runtime", Certificate::None, simplify::innermost)),
        Alone                      .run(at_once("trailing tuples", Certificate::None, simplify::covering)),
        Alone                      .run(at_once("leaf removal", Certificate::None, simplify::pruning)),
        Alone                      .run(Propagate(ledgers.clone())),
        after(0)                   .run(at_once("dependency tuples", Cpf("dtTransformation"), simplify::dependency_tuples)).detour(70),
        after(0)                   .run(at_once("weak pairs", Cpf("wdpTransformation"), simplify::weak_pairs)).detour(100),
        after(150 * size)          .run(at_once("narrowing", Certificate::None, simplify::narrowing)).detour(200).within_detours(3),
        after(30 * size)           .run(Rounds { after: 1, ledgers: ledgers.clone() }),
        after(120 * size).one_in(2).run(Rounds { after: 2, ledgers: ledgers.clone() }),
        after(10 * size)           .run(BoundHeights::Together(ledgers.clone())),
        after(50 * size)           .run(BoundHeights::OneByOne(ledgers.clone())),
        after(100_000)             .run(ByTermination { wanted: Only::Yes, budget: 300_000 }),
        after(3_000_000)           .run(ByTermination { wanted: Only::Yes, budget: 20_000_000 }),
    ];
    for (width, delay) in [(0, 0), (1, 0), (2, 10), (3, 50), (4, 200)] {
        rows.push(after(delay * size).run(Weigh { width, ledgers: ledgers.clone() }));
    }
    for (degree, delay) in [(1, 140), (1, 400), (2, 500), (1, 1500), (2, 2000)] {
        let split = Split { degree, ledgers: ledgers.clone() };
        rows.push(after(delay * size).run(split).detour(100).within_detours(4));
    }
    let orders: [(Work, Work, usize, OrderSpec); 23] = [
        // After, one in, degree, order.
        (0,    1, 0, poly(Linear).slopes(1).constants(7).cap(31).into()),
        (0,    1, 0, triangular(1).entries(5).cap(20).into()),
        (0,    1, 1, poly(Linear).slopes(2).constants(3).cap(15).into()),
        (50,   2, 1, poly(Linear).slopes(5).constants(15).cap(127).into()),
        (50,   2, 1, poly(Linear).slopes(2).constants(2).cap(12).over(NegativeConstants).into()),
        (100,  3, 1, poly(Max).slopes(1).constants(3).cap(12).into()),
        (50,   1, 2, poly(Degree(2)).slopes(1).constants(2).cap(12).mixed_by_solver().into()),
        (200,  2, 2, poly(Degree(2)).slopes(3).constants(3).cap(31).mixed_by_solver().into()),
        (300,  2, 3, poly(Degree(3)).slopes(1).constants(1).cap(12).up_to_degree(3).mixed_by_solver().into()),
        (300,  2, 2, poly(Degree(2)).slopes(1).constants(2).cap(15).up_to_degree(4).into()),
        (50,   1, 1, triangular(2).entries(2).cap(7).into()),
        (100,  1, 2, triangular(2).entries(2).cap(7).into()),
        (200,  2, 1, triangular(3).entries(2).cap(6).into()),
        (200,  1, 3, triangular(3).entries(1).cap(4).into()),
        (400,  2, 2, triangular(3).entries(3).cap(9).into()),
        (500,  2, 1, triangular(4).entries(1).cap(4).into()),
        (500,  2, 4, triangular(4).entries(1).cap(4).into()),
        (1500, 3, 2, triangular(5).entries(1).cap(4).into()),
        (3000, 4, 6, triangular(6).entries(1).cap(3).into()),
        (50,   1, 1, arctic(2).entries(2).cap(8).into()),
        (100,  1, 1, arctic(3).entries(2).cap(7).into()),
        (400,  2, 1, arctic(4).entries(2).cap(6).into()),
        (1500, 2, 1, arctic(6).entries(1).cap(4).into()),
    ];
    for (delay, restraint, degree, spec) in orders {
        for target in [Target::Tuples, Target::Rules] {
            let shift = Shift { spec, degree, target, ledgers: ledgers.clone() };
            rows.push(after(delay * size).one_in(restraint).run(shift));
        }
    }
    rows
}

fn at_once(
    name: &'static str,
    certificate: Certificate,
    steps: fn(&Goal) -> Option<Vec<Step>>,
) -> Immediate<Complexity> {
    Immediate { name, certificate, steps }
}

fn sides(goal: &Goal) -> Option<Vec<Step>> {
    matches!(goal, Goal::Both(_)).then(|| vec![Step::Sides])
}

fn triangular(dimension: usize) -> MatrixSpec {
    MatrixSpec::new(MatrixKind::Triangular).dimension(dimension)
}

fn arctic(dimension: usize) -> MatrixSpec {
    MatrixSpec::new(MatrixKind::Arctic).dimension(dimension)
}
