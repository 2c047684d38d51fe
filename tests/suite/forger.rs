//! The forger proposes steps with arbitrary data, lets the search finish the proof, and compares what the kernel
//! then confirms with what is known of the subject.
//!
//! A question takes part by implementing [`target::Target`], and by a line in `forgers`.

mod case;
mod commutation;
mod complexity;
mod conditional_confluence;
mod confluence;
mod damage;
mod draft;
mod equations;
mod explorer;
mod forgery;
mod guard_loops;
mod guards;
mod infeasibility;
mod mutation;
mod one_term;
mod orders;
mod probabilistic;
mod programs;
mod properties;
mod proposals;
mod stock;
mod tally;
mod target;
mod termination;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use dwindle_kernel::commutation::Commutation;
use dwindle_kernel::completion::{Completion, OrderedCompletion};
use dwindle_kernel::complexity::Complexity;
use dwindle_kernel::conditional_confluence::ConditionalConfluence;
use dwindle_kernel::confluence::Confluence;
use dwindle_kernel::equality::Equality;
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::one_term::{Reachability, TermTermination};
use dwindle_kernel::probabilistic::Probabilistic;
use dwindle_kernel::properties::Properties;
use dwindle_kernel::solvability::Solvability;
use dwindle_kernel::termination::Termination;
use fastrand::Rng;

use case::{AnyForger, Forger};
use forgery::assert_harmless;

/// Each with its share of the time in a long run.
fn forgers() -> Vec<(Box<dyn AnyForger>, u32)> {
    vec![
        (Forger::<Termination>::boxed(), 30),
        (Forger::<Complexity>::boxed(), 11),
        (Forger::<Probabilistic>::boxed(), 5),
        (Forger::<Confluence>::boxed(), 9),
        (Forger::<Infeasibility>::boxed(), 4),
        (Forger::<ConditionalConfluence>::boxed(), 5),
        (Forger::<Commutation>::boxed(), 2),
        (Forger::<Properties>::boxed(), 5),
        (Forger::<Equality>::boxed(), 1),
        (Forger::<Solvability>::boxed(), 1),
        (Forger::<TermTermination>::boxed(), 2),
        (Forger::<Reachability>::boxed(), 1),
        (Forger::<Completion>::boxed(), 1),
        (Forger::<OrderedCompletion>::boxed(), 1),
    ]
}

/// A step fails here if it has neither a generator nor an example to be borrowed from.
#[test]
fn each_step_is_forged_and_none_gives_a_wrong_answer() {
    const RANDOM_CASES: u64 = 4;
    const MAX_CASES: u64 = 400;
    for (mut forger, _) in forgers() {
        for seed in 0..MAX_CASES {
            let lacking = forger.tally().never_accepted();
            println!("{}, case {seed}: not yet accepted are {lacking:?}", forger.question());
            if seed >= forger.example_count() + RANDOM_CASES && lacking.is_empty() {
                break;
            }
            forger.run(seed).unwrap_or_else(|finding| panic!("{finding}"));
        }
        assert_eq!(forger.tally().never_accepted(), [""; 0], "for {}", forger.question());
    }
}

#[test]
fn a_contradiction_is_shrunk_and_printed_as_a_test() {
    let misjudged = "NO\t\tf(s(x)) -> f(x); g(a, y) -> g(b, y); h(x) -> x";
    let finding = Forger::<Termination>::with_examples(misjudged).run(0).unwrap_err();
    assert!(finding.contains("YES, but NO by construction"), "{finding}");
    assert!(finding.contains("assert_harmless::<Termination>("), "{finding}");
}

#[test]
#[should_panic(expected = "YES, but NO by construction")]
fn a_printed_test_fails_while_the_kernel_confirms_its_forgery() {
    let plan = r#"{"steps":[[{"termination":{"step":"reversal","subproofs":[]}},0]]}"#;
    assert_harmless::<Termination>("a(b(x)) -> b(x)", Some("NO"), plan);
}

fn setting(variable: &str) -> Option<u64> {
    std::env::var(variable).ok().map(|text| text.parse().expect("a setting is a number"))
}

#[derive(Clone, Default)]
struct Effort {
    time: Duration,
    cases: u64,
    seeds_in_a_row: u64,
}

/// It goes on after a finding, so that one hole does not hide the others.
#[test]
#[ignore = "scripts/fuzz runs it"]
fn for_a_long_time() {
    const MAX_FINDINGS: usize = 10;
    let limit = Duration::from_secs(setting("FORGER_SECONDS").unwrap_or(300));
    let first_seed = setting("FORGER_SEED").unwrap_or(0);
    let question = std::env::var("FORGER_QUESTION").ok();
    let mut forgers = forgers();
    forgers.retain(|(forger, _)| question.as_ref().is_none_or(|name| name == forger.question()));
    let mut efforts = vec![Effort::default(); forgers.len()];
    let mut random = Rng::with_seed(first_seed);
    let mut findings = 0;
    while efforts.iter().map(|effort| effort.time).sum::<Duration>() < limit && findings < MAX_FINDINGS {
        let next =
            forgers.iter_mut().zip(&mut efforts).min_by_key(|((_, share), effort)| effort.time / *share);
        let ((forger, _), effort) = next.expect("FORGER_QUESTION names a question");
        let needed = forger.needed_seed(&mut random).filter(|_| effort.cases % 2 == 1);
        let seed = needed.unwrap_or(first_seed + effort.seeds_in_a_row);
        let started = Instant::now();
        let outcome = catch_unwind(AssertUnwindSafe(|| forger.run(seed)));
        if let Err(finding) = outcome.unwrap_or_else(|_| Err("It panics.".to_owned())) {
            println!("Found for {} with the seed {seed}:\n{finding}\n", forger.question());
            findings += 1;
        }
        effort.time += started.elapsed();
        effort.cases += 1;
        effort.seeds_in_a_row += u64::from(needed.is_none());
    }
    for ((forger, _), Effort { cases, .. }) in forgers.iter().zip(efforts) {
        println!("{}: {cases} cases from the seed {first_seed}, {}", forger.question(), forger.tally());
    }
    assert_eq!(findings, 0);
}
