//! Rules with guards. The suite has the cases that need a search for the program's proof.

use dwindle_kernel::guards::{self, Calls, GuardedTermination, Piece, Summaries, ValueRun};
use dwindle_kernel::integers::{Step, Tactic};
use dwindle_kernel::{Condition, Proof, Question};
use dwindle_syntax::{Source, read_problem};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_testing::symbol;
use itertools::Itertools;

use crate::common::{AsVerdict, Verdict};
use crate::infinite_runs::{holds, linear};

pub fn guarded(text: &str) -> ConstrainedSystem {
    let source = Source { name: "test".to_owned(), text: text.to_owned() };
    read_problem(&source, None).unwrap().problem.guarded_system().unwrap()
}

/// The proof says only that the program has no cycle.
fn without_cycles(system: &ConstrainedSystem, summaries: Summaries) -> Verdict {
    let termination = Proof::new(Step { tactic: Tactic::Components, evidence: Vec::new() }, Vec::new());
    GuardedTermination::infer(&guards::Step::Calls(Calls { summaries, termination }), system).verdict()
}

fn full(text: &str) -> Verdict {
    without_cycles(&guarded(text), Summaries::default())
}

fn innermost(text: &str) -> Verdict {
    without_cycles(&guarded(text).innermost(), Summaries::default())
}

#[test]
fn the_program_has_each_call_of_a_right_side() {
    assert_eq!(full("f(x) -> c(g(x + 1)) if x > 0 \n g(x) -> x"), Ok(()));
    for call in ["f(x)", "c(f(x))", "g(f(x))", "1 + f(x)"] {
        assert_eq!(full(&format!("f(x) -> {call} if x > 0 \n g(x) -> x")), Err(Condition::WrongSubproofs));
    }
}

#[test]
fn full_rewriting_needs_left_sides_without_calls() {
    let rules = "f(g(x)) -> x if x > 0 \n g(x) -> x";
    assert_eq!(innermost(rules), Ok(()));
    assert_eq!(full(rules), Err(Condition::CallInPattern));
}

#[test]
fn rules_that_copy_terms_must_be_deterministic() {
    let choosing = "f(x) -> c(x, x) \n g(x) -> y if y > x";
    assert_eq!(innermost(choosing), Ok(()));
    assert_eq!(full(choosing), Err(Condition::ChoosesValue));
    assert_eq!(full("f(x) -> c(x, x) if x > 0 \n g(x) -> y if y > x"), Ok(()));

    assert_eq!(full("f(x) -> c(x, x) \n g(0) -> 0 if true \n g(1) -> 1"), Ok(()));
    assert_eq!(full("f(x) -> c(x, x) \n g(x) -> 0 if x > 0 \n g(1) -> 1"), Err(Condition::WrongSubproofs));
}

#[test]
fn a_summary_speaks_only_of_its_call() {
    let system = guarded("f(x) -> x if x > 0");
    let verdict = |piece: Piece| {
        Calls::program(&system, &Summaries::from_iter([(symbol("f", 1), vec![piece])])).verdict()
    };
    let fitting = Piece {
        condition: vec![holds(&[0, 1])],
        facts: vec![holds(&[0, 1, -1])],
        when_stuck: vec![linear(&[0, 1])],
    };
    assert_eq!(verdict(fitting.clone()), Ok(()));
    for piece in [
        Piece { condition: vec![holds(&[0, 0, 1])], ..fitting.clone() },
        Piece { facts: vec![holds(&[0, 0, 0, 1])], ..fitting.clone() },
        Piece { when_stuck: vec![linear(&[0, 0, 1])], ..fitting.clone() },
        Piece { when_stuck: Vec::new(), ..fitting.clone() },
    ] {
        assert_eq!(verdict(piece), Err(Condition::OutOfScope));
    }
}

#[test]
fn a_guard_has_a_limited_number_of_cases() {
    let rule = |count| {
        format!(
            "vars {}\n f(x) -> g(x) if {} \n g(x) -> x",
            (0..count).map(|index| format!("y{index}")).join(" "),
            (0..count).map(|index| format!("y{index} != 0")).join(", ")
        )
    };
    assert_eq!(full(&rule(3)), Ok(()));
    assert_eq!(full(&rule(11)), Err(Condition::TooLarge));
}

#[test]
fn a_run_on_values_takes_only_calls_whose_arguments_have_values() {
    let calls = |text: &str| ValueRun::program(&guarded(text), &Default::default()).unwrap().1.len();
    assert_eq!(calls("f(x) -> c(f(x + 1)) if x > 0"), 1);
    for rule in
        ["f(c(x)) -> f(x)", "f(x) -> f(c(x))", "f(x) -> f(x > 0)", "f(true) -> f(1)", "f(x) -> f(nil)"]
    {
        assert_eq!(calls(&format!("{rule} if true")), 0, "{rule}");
    }
}
