use dwindle_engine::notebook::Notebook;
use dwindle_engine::{Options, Progress, Shared, Start, Stop, Work};
use dwindle_kernel::termination::{Disproof, Goal, check_loop};
use dwindle_testing::system;
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::Direction::{Leftwards, Rightwards};
use super::Preference::{FewChoices, ShortWords};
use super::{RandomWalks, StepsOnDemand};
use crate::input::Input;
use crate::technique::{Context, ForTermination, Lineage, Task, Technique};

/// The number of steps of the loop that is found within `work`. The `rules` are written as `ab -> ba, c ->= `.
fn loop_length(technique: &dyn Technique<ForTermination>, rules: &str, work: Work) -> Option<usize> {
    let term = |word: &str| word.chars().rfold("x".to_owned(), |rest, letter| format!("{letter}({rest})"));
    let token = |token: &str| if token.starts_with('-') { token.to_owned() } else { term(token) };
    let system = system(&rules.split(", ").flat_map(|rule| rule.split(' ')).map(token).join(" "));
    let options = Options::default();
    let stop = Stop::default();
    let task = Task {
        goal: &Goal::System(system.clone()),
        lineage: &Lineage::default(),
        context: &Context {
            input: Input::new(&system, &options).into(),
            notebook: Notebook::default(),
            innermost: Default::default(),
        },
        options: &options,
        stop: &stop,
        reason: &Shared::default(),
        best: &Shared::default(),
    };
    let Start::Running(mut attempt) = technique.start(task)? else { return None };
    let Progress::Refuted(Disproof::Loop(found)) = attempt.advance(work, &stop) else { return None };
    assert!(check_loop(&found, &system).is_ok(), "{technique:?} on {rules}");
    Some(found.steps.len())
}

fn mirrored(rules: &str) -> String {
    let token =
        |token: &str| if token.starts_with('-') { token.to_owned() } else { token.chars().rev().collect() };
    rules.split(", ").map(|rule| rule.split(' ').map(token).join(" ")).join(", ")
}

/// Each b doubles as six a pass it, and it takes many rounds until there are enough a to begin again.
const DOUBLING: &str = "bcdaaaaaa -> aaaaaaabcdbcd";

#[test]
fn walks_find_a_long_loop_in_either_direction() {
    for rules in [DOUBLING, &mirrored(DOUBLING)] {
        assert!(loop_length(&RandomWalks, rules, 100_000) >= Some(64), "{rules}");
    }
}

#[test]
fn few_choices_lead_to_a_long_loop() {
    for (direction, rules) in [(Rightwards, DOUBLING), (Leftwards, &mirrored(DOUBLING))] {
        let search = StepsOnDemand { direction, preference: FewChoices };
        assert_eq!(loop_length(&search, rules, 100_000), Some(64));
    }
}

#[test]
fn letters_are_erased_and_renamed_within_a_match() {
    let search = StepsOnDemand { direction: Rightwards, preference: ShortWords };
    assert_eq!(loop_length(&search, "abc -> eadeebde, d -> b, d -> c, e -> , bb -> b", 1_000), Some(6));
}

fn all_searches() -> Vec<Box<dyn Technique<ForTermination>>> {
    let mut searches: Vec<Box<dyn Technique<ForTermination>>> = vec![Box::new(RandomWalks)];
    for (direction, preference) in iproduct!([Rightwards, Leftwards], [ShortWords, FewChoices]) {
        searches.push(Box::new(StepsOnDemand { direction, preference }));
    }
    searches
}

#[test]
fn a_loop_needs_a_strict_step() {
    for search in all_searches() {
        assert_eq!(loop_length(&*search, "ab ->= ba, ba ->= ab, c -> d", 300), None);
        assert_eq!(loop_length(&*search, "ab -> ba, ba ->= ab", 300), Some(2));
    }
}

#[test]
fn all_loops_of_random_systems_pass_the_checker() {
    let mut random = Rng::with_seed(0);
    let mut found = 0;
    for _ in 0..200 {
        let mut word =
            |lengths| String::from_iter((0..random.usize(lengths)).map(|_| random.char('a'..='c')));
        let rules =
            ["->", "->", "->="].map(|arrow| format!("{} {arrow} {}", word(1..4), word(0..5))).join(", ");
        found += all_searches().iter().filter_map(|search| loop_length(&**search, &rules, 100)).count();
    }
    assert!(found > 200, "the test says little with {found} loops");
}
