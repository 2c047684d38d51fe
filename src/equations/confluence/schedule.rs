//! The order of the attempts at confluence: the textbook's criteria in turn, and then a race.
//!
//! Each step that leaves other rules is a detour, and only the subject itself is searched for forks.

use std::time::Instant;

use dwindle_engine::order::{PolynomialSpec, Shape};
use dwindle_engine::{
    Certificate, Decision, Immediate, Options, Portfolio, Row, Turn::Alone, Undecided, Work, after,
};
use dwindle_kernel::confluence::{
    Confluence, DevelopmentClosed, ParallelClosed, StronglyClosed, WeaklyOrthogonal,
};
use dwindle_terms::RuleSet;

use super::closed_pairs::Closed;
use super::complete_below::Layered;
use super::completed::ByCompletion;
use super::completing::{Completing, Orientation};
use super::decided::Decide;
use super::forks::{AmongReducts, Forks, Test, ToNormalForms, Wanted};
use super::labelling::Labelling;
use super::modulo::{add_hidden_steps, modulo_reversible_rules};
use super::newman::{ByTermination, Patience};
use super::proposals::Proposing;
use super::{commuting, redundant, subsystems};
use crate::modulo::Family;

const REDUNDANT: Certificate = Certificate::Cpf("redundantRules");

#[rustfmt::skip]
pub fn schedule(subject: &RuleSet) -> Vec<Row<Confluence>> {
    use Certificate::{Cpf, Cpf3, None};
    let at_once = |name, certificate, steps| Immediate::<Confluence> { name, certificate, steps };
    let proposing = |name, certificate, propose, variant, budget| Proposing { name, certificate, propose, variant, budget };
    let newman = |patience| ByTermination { patience, subject: subject.clone() };
    let decide = |budget| Decide { budget, subject: subject.clone() };
    let closing = |variant, budget| proposing("a closing system", Cpf("criticalPairClosingSystem"), subsystems::closing_system, variant, budget);
    let modulo = |variant, budget| proposing("reversible rules", None, modulo_reversible_rules, variant, budget);
    let completion = |family, budget| ByCompletion { family, budget };
    let isolated = |budget| proposing("isolated rules", None, subsystems::isolated_rules, 0, budget);
    let peaks = |budget| proposing("terminating peaks", None, subsystems::terminating_peaks, 0, budget);
    let completing = |orientation, length, budget| Completing { orientation, length, budget };
    let words = |length, least, budget| completing(Orientation::Least(least), length, budget);
    vec![
        Alone                  .run(Closed(WeaklyOrthogonal)),
        Alone                  .run(ToNormalForms { max_steps: 3_000 }).within_detours(0),
        // Newman's lemma is the more familiar reason, so it gets a short turn before the criteria for closed pairs.
        Alone                  .run(newman(Patience::Brief { work: 20_000 })).within_detours(0),
        Alone                  .run(AmongReducts { max_size: 2_000, compared: 12 }).within_detours(0),
        Alone                  .run(Closed(StronglyClosed { steps: 1 })),
        Alone                  .run(Closed(ParallelClosed { steps: 1 })),
        Alone                  .run(Closed(DevelopmentClosed { steps: 0 })),
        // Only for string rules that keep the length, whose many peaks make all that follows slow.
        Alone                  .run(words(Option::None, 0, 30_000)).within_detours(0),
        Alone                  .run(words(Option::None, 1, 30_000)).within_detours(0),
        Alone                  .run(words(Option::None, 2, 30_000)).within_detours(0),
        Alone                  .run(words(Some(3), 0, 150_000)).within_detours(0),
        Alone                  .run(words(Some(3), 1, 150_000)).within_detours(0),
        Alone                  .run(words(Some(3), 2, 150_000)).within_detours(0),
        Alone                  .run(words(Some(4), 0, 800_000)).within_detours(0),
        Alone                  .run(words(Some(4), 1, 800_000)).within_detours(0),
        Alone                  .run(words(Some(4), 2, 800_000)).within_detours(0),
        Alone                  .run(Closed(StronglyClosed { steps: 4 })),
        Alone                  .run(Closed(ParallelClosed { steps: 4 })),
        // It is only for commutative symbols, with which most of the others are slow and fail.
        Alone                  .run(completion(Family::Paths, 300_000)).within_detours(0),

        after(0).one_in(2)     .run(Forks(Test::Caps)).within_detours(0),
        after(1_000)           .run(Forks(Test::Automata)).within_detours(0),
        after(20_000).one_in(4).run(Forks(Test::Solver(Wanted::QuasiModel(&[1, 2])))).within_detours(0),
        after(20_000).one_in(2).run(Forks(Test::Solver(Wanted::QuasiModel(&[1, 2, 3])))).within_detours(0),
        after(40_000).one_in(4).run(Forks(Test::Solver(Wanted::QuasiModel(&[1, 2, 4])))).within_detours(0),
        after(80_000).one_in(4).run(Forks(Test::Solver(Wanted::QuasiModel(&[1, 2, 3, 4, 7])))).within_detours(0),
        after(30_000).one_in(4).run(Forks(Test::Solver(Wanted::Order(PolynomialSpec::new(Shape::Linear).slopes(2).constants(3).cap(31))))).within_detours(0),

        after(0)               .run(Labelling { steps: 4, max_paths: 100 }),
        after(40_000)          .run(Labelling { steps: 7, max_paths: 1_000 }).within_detours(1),
        after(1_000)           .run(closing(0, 20_000)),
        after(30_000)          .run(closing(2, 20_000)).within_detours(1),
        after(150_000)         .run(closing(3, 100_000)).within_detours(1),
        after(2_000)           .run(newman(Patience::Brief { work: 20_000 })),
        after(100_000)         .run(newman(Patience::Brief { work: 500_000 })).within_detours(1),
        after(20_000)          .run(newman(Patience::Endless)).within_detours(0),

        after(0)               .run(at_once("sorts", Cpf("persistentDecomposition"), redundant::decompose)).detour(80).within_detours(3),
        after(2_000)           .run(at_once("fewer rules", REDUNDANT, redundant::remove_large_rules)).detour(100).within_detours(2),
        after(10_000)          .run(at_once("fewer rules", REDUNDANT, redundant::remove_growing_rules)).detour(150).within_detours(1),
        after(5_000)           .run(at_once("joins as rules", REDUNDANT, redundant::add_joins)).detour(150).within_detours(1),
        after(15_000)          .run(at_once("longer rules", REDUNDANT, redundant::add_longer_rules)).detour(200).within_detours(1),
        after(10_000)          .run(at_once("inverse rules", REDUNDANT, redundant::add_inverses)).detour(150).within_detours(1),
        after(25_000)          .run(at_once("hidden steps", REDUNDANT, add_hidden_steps)).detour(150).within_detours(0),

        after(3_000)           .run(completing(Orientation::Branching, Option::None, 100_000)).detour(100).within_detours(0),
        after(400_000)         .run(words(Some(5), 0, 3_000_000)).within_detours(0),
        after(400_000)         .run(words(Some(5), 1, 3_000_000)).within_detours(0),
        after(400_000)         .run(words(Some(5), 2, 3_000_000)).within_detours(0),
        after(12_000)          .run(Layered { budget: 100_000 }).within_detours(1),
        after(18_000)          .run(at_once("parts that commute", None, commuting::parts_without_overlap)).detour(100).within_detours(1),
        after(70_000)          .run(at_once("parts that commute", None, commuting::parts_with_closed_pairs)).detour(150).within_detours(0),

        after(20_000)          .run(decide(200_000)),
        after(300_000)         .run(decide(20_000_000)).within_detours(0),
        after(5_000_000)       .run(decide(400_000_000)).within_detours(0),
        after(8_000)           .run(modulo(0, 200_000)).within_detours(1),
        after(30_000)          .run(modulo(1, 200_000)).within_detours(1),
        after(400_000)         .run(modulo(0, 5_000_000)).within_detours(0),
        after(20_000)          .run(completion(Family::Paths, Work::MAX)).within_detours(0),
        after(10_000).one_in(2).run(completion(Family::Polynomials, Work::MAX)).within_detours(0),
        after(8_000)           .run(isolated(100_000)).detour(80).within_detours(2),
        after(300_000)         .run(isolated(3_000_000)).detour(50).within_detours(0),
        after(10_000)          .run(Closed(DevelopmentClosed { steps: 4 })),
        after(15_000)          .run(at_once("parallel critical pairs", Cpf3("pcpClosed"), subsystems::closed_parallel_pairs)).within_detours(1),
        after(20_000)          .run(at_once("a joining system", Cpf3("compositionalPcp"), subsystems::joining_system)).detour(100).within_detours(2),
        after(40_000)          .run(peaks(50_000)).within_detours(1),
        after(500_000)         .run(peaks(3_000_000)).within_detours(0),
    ]
}

/// Returns by the deadline.
pub fn search(rules: &RuleSet, options: &Options, deadline: Instant) -> Decision<Confluence> {
    let mut decision = Portfolio::new(rules, schedule(rules), options).decide(deadline);
    // The searches seldom end before the time does, so to say that would tell little.
    if let Err(unanswered) = &mut decision
        && !options.is_cancelled()
    {
        unanswered.reason.get_or_insert(Undecided::NoCriterion);
    }
    decision
}
