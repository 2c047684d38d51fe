//! The attempts at the two questions. A small graph comes first, since it is the plainest answer.

use std::time::Instant;

use dwindle_engine::{Decision, Options, Portfolio, Row, Turn, after};
use dwindle_kernel::one_term::{Origin, Reachability, Route, TermTermination};
use dwindle_terms::Names;

use super::exploring::Exploring;
use super::heights::BoundHeights;
use super::infeasible::ByInfeasibility;
use super::usable::ByUsableRules;
use super::walks::Walking;

pub fn terminating_schedule() -> Vec<Row<TermTermination>> {
    vec![
        Turn::First.run(Exploring),
        after(0).run(Walking),
        after(0).run(ByUsableRules),
        after(5_000).one_in(2).run(BoundHeights),
    ]
}

/// The `names` are for the constants that stand for the variables.
pub fn reaching_schedule(names: &Names) -> Vec<Row<Reachability>> {
    vec![
        Turn::First.run(Exploring),
        after(0).run(Walking),
        after(0).run(ByInfeasibility { names: names.clone() }),
    ]
}

pub fn terminate(origin: &Origin, options: &Options, deadline: Instant) -> Decision<TermTermination> {
    Portfolio::new(origin, terminating_schedule(), &uncertified(options)).decide(deadline)
}

pub fn reach(route: &Route, names: &Names, options: &Options, deadline: Instant) -> Decision<Reachability> {
    Portfolio::new(route, reaching_schedule(names), &uncertified(options)).decide(deadline)
}

/// No answer has a certificate, so nothing is gained by keeping to the methods that have one.
fn uncertified(options: &Options) -> Options {
    Options { uncertified: true, ..options.clone() }
}
