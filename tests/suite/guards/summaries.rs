//! The program for a wrong summary has an infinite run, so that no proof can rest on it.

use std::time::{Duration, Instant};

use dwindle_engine::Options;
use dwindle_kernel::guards::{Calls, Piece, Summaries};
use dwindle_syntax::{Source, read_problem};
use dwindle_terms::integers::{Constraint, Polynomial};
use dwindle_terms::{Monomial, Symbol, with_deep_stack};

/// The constant, and then the factors of the measures.
fn linear(numbers: &[i64]) -> Polynomial {
    let monomials = [Monomial::default()].into_iter().chain((0..).map(Monomial::argument));
    Polynomial::sum(monomials.zip(numbers.iter().map(|number| (*number).into())))
}

/// The summary is for `g`, and says that the `fact` is not negative.
fn is_accepted(rules: &str, fact: &[i64], when_stuck: &[&[i64]]) -> bool {
    let source = Source { name: "test".to_owned(), text: rules.to_owned() };
    let system = read_problem(&source, None).unwrap().problem.guarded_system().unwrap().innermost();
    let piece = Piece {
        condition: Vec::new(),
        facts: vec![Constraint::non_negative(linear(fact))],
        when_stuck: when_stuck.iter().map(|measure| linear(measure)).collect(),
    };
    let summaries = Summaries::from_iter([(Symbol::plain("g", 1), vec![piece])]);
    let (program, _) = Calls::program(&system, &summaries).unwrap();
    let options = Options { uncertified: true, ..Options::default() };
    let deadline = Instant::now() + Duration::from_secs(600);
    with_deep_stack(|| dwindle_integers::search(&program, &options, deadline)).unwrap().proof().is_some()
}

#[test]
fn a_summary_must_hold_for_each_rule() {
    let below = [-1, 1, -1];
    assert!(is_accepted("g(x) -> x - 1 if x > 0", &below, &[&[-1, 1]]));
    assert!(!is_accepted("g(x) -> x - 1 if x > 0\ng(7) -> 7", &below, &[&[-1, 1]]));
    assert!(!is_accepted("g(x) -> h(x) if x > 0\nh(x) -> x", &below, &[&[-1, 1]]));
}

#[test]
fn a_summary_must_hold_for_calls_that_are_stuck() {
    assert!(!is_accepted("g(x) -> x - 1 if x > 0", &[-1, 1, -1], &[&[0, 1]]));

    // No size is negative, so the result cannot be smaller than a constant.
    let tail = "g(cons(x, xs)) -> xs if true";
    assert!(is_accepted(tail, &[0, 0, 1, 0, -1], &[&[0], &[0]]));
    assert!(!is_accepted(tail, &[-1, 0, 1, 0, -1], &[&[0], &[0]]));
    assert!(!is_accepted(tail, &[-1, 0, 1, 0, -1], &[&[0], &[-1, 0, 1]]));
}
