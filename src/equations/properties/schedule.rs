//! The order of the attempts at a property. Each row suits only the properties that it can settle.
//!
//! Each step that leaves a goal is a detour, and only the subject itself is searched for counterexamples.

use std::time::Instant;

use dwindle_engine::order::{PolynomialSpec, Shape};
use dwindle_engine::{Certificate, Decision, Immediate, Options, Portfolio, Row, Turn::Alone, after};
use dwindle_kernel::properties::{Assertion, Properties};

use super::covering::{ByAdditions, ByCompletion};
use super::endless::WithoutNormalForm;
use super::forks::{Conversions, Forks};
use super::provers::{ByConfluence, ByNormalising, ByTermination, Decide, Part};
use super::simple;
use crate::confluence::forks::{Test, Wanted};

#[rustfmt::skip]
pub fn schedule(subject: &Assertion) -> Vec<Row<Properties>> {
    let at_once = |name, steps| Immediate::<Properties> { name, certificate: Certificate::None, steps };
    let decide = |budget| Decide { budget, subject: subject.clone() };
    let solver = |wanted| Forks(Test::Solver(wanted));
    vec![
        Alone                  .run(decide(200_000)),
        Alone                  .run(at_once("joined pairs", simple::joined_pairs)),

        after(0)               .run(ByTermination { subject: subject.clone() }),
        after(0)               .run(ByConfluence { subject: subject.clone() }),
        after(0)               .run(at_once("lasting redexes", simple::lasting_redexes)).detour(100).within_detours(2),
        after(0)               .run(ByNormalising { part: Part::Terminating, budget: 30_000 }),
        after(10_000)          .run(ByNormalising { part: Part::All, budget: u64::MAX }),
        after(10_000)          .run(ByNormalising { part: Part::Thinned, budget: u64::MAX }),

        after(2_000)           .run(at_once("linearisation", simple::linearised)),
        after(2_000)           .run(ByCompletion { subject: subject.clone(), budget: 3_000_000 }),
        after(10_000)          .run(ByAdditions { reverses: false }),
        after(20_000)          .run(ByAdditions { reverses: true }),
        after(1_000)           .run(at_once("implications", simple::by_conversion)).detour(100).within_detours(1),
        after(30_000)          .run(at_once("implications", simple::by_normalisation)).detour(200).within_detours(0),

        after(1_000)           .run(Forks(Test::Caps)).within_detours(0),
        after(2_000)           .run(Forks(Test::Automata)).within_detours(0),
        after(20_000).one_in(2).run(solver(Wanted::QuasiModel(&[1, 2, 3]))).within_detours(0),
        after(80_000).one_in(4).run(solver(Wanted::QuasiModel(&[1, 2, 3, 4, 7]))).within_detours(0),
        after(30_000).one_in(4).run(solver(Wanted::Order(PolynomialSpec::new(Shape::Linear).slopes(2).constants(3).cap(31)))).within_detours(0),
        after(3_000)           .run(Conversions).within_detours(0),
        after(0)               .run(WithoutNormalForm).within_detours(0),

        after(40_000)          .run(decide(2_000_000)).within_detours(1),
        after(200_000)         .run(decide(20_000_000)).within_detours(0),
        after(3_000_000)       .run(decide(400_000_000)).within_detours(0),
    ]
}

/// Returns by the deadline.
pub fn search(subject: &Assertion, options: &Options, deadline: Instant) -> Decision<Properties> {
    Portfolio::new(subject, schedule(subject), options).decide(deadline)
}
