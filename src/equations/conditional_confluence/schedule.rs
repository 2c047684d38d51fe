//! The order of the attempts at conditional confluence: what is quick and certifiable in turn, and then a race.
//!
//! Most criteria are for oriented rules. A join system reaches them as an oriented one, and a semi-equational system as
//! a join system.

use std::time::Instant;

use dwindle_engine::{
    Certificate, Decision, Immediate, Options, Portfolio, Row, Turn::Alone, Undecided, Work, after,
};
use dwindle_kernel::conditional_confluence::{Basis, ConditionalConfluence};
use dwindle_terms::ConditionalSystem;

use super::by_pairs::ByPairs;
use super::changes::{AskAboutRules, Changing, Wanted};
use super::equivalents::Equivalents;
use super::forks::{Forks, Test};
use super::handover::{ToSemiEquational, Unravel, WithoutConditions, to_join, to_modules};
use super::starts::Narrowing;

const BRIEF: Narrowing = Narrowing { solutions: 3, work: 500 };
const FAIR: Narrowing = Narrowing { solutions: 6, work: 5_000 };
const LONG: Narrowing = Narrowing { solutions: 30, work: 100_000 };

#[rustfmt::skip]
pub fn schedule(subject: &ConditionalSystem) -> Vec<Row<ConditionalConfluence>> {
    let equivalents = Equivalents::of(subject);
    let at_once = |name, steps| Immediate::<ConditionalConfluence> { name, certificate: Certificate::None, steps };
    let by_pairs = |basis| ByPairs { basis, asks: true };
    let changing = |wanted| Changing(wanted, equivalents.clone());
    let asking = |budget| AskAboutRules { budget, equivalents: equivalents.clone() };
    let forks = |test, narrowing, budget| Forks { test, narrowing, budget, equivalents: equivalents.clone() };
    vec![
        Alone                   .run(WithoutConditions(equivalents.clone())),
        Alone                   .run(ByPairs { basis: Basis::Orthogonal, asks: false }),
        Alone                   .run(forks(Test::Caps, BRIEF, 5_000)),
        Alone                   .run(changing(Wanted::InfeasibleRules)),
        Alone                   .run(changing(Wanted::Inlining)),

        after(0)                .run(by_pairs(Basis::Decreasing)),
        after(2_000)            .run(by_pairs(Basis::Orthogonal)),
        after(10_000)           .run(Unravel),
        after(30_000)           .run(by_pairs(Basis::Terminating)),

        after(0)                .run(forks(Test::Caps, FAIR, Work::MAX)),
        after(2_000)            .run(forks(Test::Automata, FAIR, Work::MAX)),
        after(5_000)            .run(forks(Test::Reducts, FAIR, Work::MAX)),
        after(100_000)          .run(forks(Test::Caps, LONG, Work::MAX)),
        after(100_000)          .run(forks(Test::Reducts, LONG, Work::MAX)),

        after(15_000)           .run(changing(Wanted::Decomposition)),
        after(15_000)           .run(changing(Wanted::RedundantRules)),
        after(20_000)           .run(changing(Wanted::FulfilledConditions)),
        after(10_000)           .run(asking(30_000)),
        after(300_000).one_in(2).run(asking(1_000_000)),

        after(0)                .run(changing(Wanted::Orientation)).detour(100),
        after(5_000)            .run(at_once("disjoint systems", to_modules)).detour(100).within_detours(0),
        after(40_000)           .run(at_once("join conditions", to_join)).detour(100).within_detours(1),
        after(50_000)           .run(ToSemiEquational).detour(150).within_detours(0),
    ]
}

/// Returns by the deadline.
pub fn search(
    system: &ConditionalSystem,
    options: &Options,
    deadline: Instant,
) -> Decision<ConditionalConfluence> {
    // Either answer may need both answers to the questions that it asks.
    let options = &Options { only: None, ..options.clone() };
    let mut decision = Portfolio::new(system, schedule(system), options).decide(deadline);
    if let Err(unanswered) = &mut decision
        && !options.is_cancelled()
    {
        unanswered.reason.get_or_insert(Undecided::NoConditionalCriterion(system.clone()));
    }
    decision
}
