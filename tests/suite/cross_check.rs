//! Runs each method on mutated problems, against the opposite search and an oracle. See `scripts/cross-check`.
//!
//! To add a question, implement `Search` and perhaps `Subject`, and list it in `questions`.

mod ari;
mod bounds;
mod campaign;
mod commutation;
mod conditional_confluence;
mod confluence;
mod corpus;
mod generators;
mod guards;
mod infeasibility;
mod integers;
mod one_term;
mod oracle;
mod programs;
mod properties;
mod question;
mod rows;
mod rules;
mod stored;
mod termination;
mod trial;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use dwindle_kernel::complexity::Complexity;
use dwindle_kernel::probabilistic::Probabilistic;
use dwindle_terms::with_deep_stack;

use crate::common::in_project;
use campaign::Campaign;
use corpus::Corpus;
use question::{Contradiction, Question};

/// A long run names the steps that have fired on fewer problems.
const ENOUGH_FIRINGS: usize = 200;
const REPORT_INTERVAL: Duration = Duration::from_secs(300);

fn questions() -> Vec<Box<dyn Question>> {
    vec![
        trial::question::<termination::ByMethods>(),
        trial::question::<confluence::ByCriterion>(),
        trial::question::<one_term::FromOneTerm>(),
        trial::question::<infeasibility::ForConditions>(),
        trial::question::<conditional_confluence::WithConditions>(),
        trial::question::<commutation::OfTwoParts>(),
        trial::question::<properties::ForProperty>(),
        trial::question::<bounds::ForBound<Complexity>>(),
        trial::question::<bounds::ForBound<Probabilistic>>(),
        trial::question::<integers::ForProgram>(),
        trial::question::<guards::WithGuards>(),
    ]
}

fn own_examples() -> Vec<PathBuf> {
    ["problems", "tests/traps", "tests/quantitative-traps"].map(in_project).into()
}

#[test]
fn a_short_run_finds_no_contradiction() {
    let mut campaign = Campaign::new(questions(), Corpus::below(&own_examples()), 0);
    let steps = campaign.steps_below(1).len();
    with_deep_stack(|| {
        for _ in 0..200 {
            campaign.advance().unwrap_or_else(|Contradiction(report)| panic!("{report}"));
        }
    });
    assert!(campaign.steps_below(1).len() < steps * 2 / 3, "the test says little:\n{campaign}");
}

#[test]
fn every_seed_makes_a_case() {
    let questions = questions();
    for seed in generators::seeds() {
        let question =
            questions.iter().find(|question| question.name() == seed.question).expect(seed.question);
        assert!(question.case_for(seed.step, &mut fastrand::Rng::with_seed(0)).is_some(), "{}", seed.step);
    }
}

#[test]
#[ignore = "scripts/cross-check starts it"]
fn a_long_run_finds_no_contradiction() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let (seconds, seed) = (number("CROSS_CHECK_SECONDS", 60), number("CROSS_CHECK_SEED", 0));
    let given = std::env::var("CROSS_CHECK_FOLDERS").unwrap_or_default();
    let folders: Vec<PathBuf> = given.lines().map(PathBuf::from).chain(own_examples()).collect();
    let wanted = std::env::var("CROSS_CHECK_QUESTION").unwrap_or_default();
    let mut questions = questions();
    questions.retain(|question| wanted.is_empty() || question.name() == wanted);
    assert!(!questions.is_empty(), "there is no question `{wanted}`");
    let mut campaign = Campaign::new(questions, Corpus::below(&folders), seed);
    let started = Instant::now();
    let mut next_report = REPORT_INTERVAL;
    let mut contradictions = 0;
    with_deep_stack(|| {
        while started.elapsed().as_secs() < seconds {
            if let Err(Contradiction(report)) = campaign.advance() {
                println!("CONTRADICTION\n{report}\n");
                contradictions += 1;
            }
            if started.elapsed() >= next_report {
                println!("After {} s: {campaign}", next_report.as_secs());
                next_report += REPORT_INTERVAL;
            }
        }
    });
    println!("Seed {seed}: {campaign}");
    let lagging = campaign.steps_below(ENOUGH_FIRINGS);
    println!("{} steps fired on fewer than {ENOUGH_FIRINGS} problems. {}", lagging.len(), lagging.join(", "));
    assert_eq!(contradictions, 0, "there are contradictions");
}
