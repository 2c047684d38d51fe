//! Systems of many rules, made of renamed copies of small programs.

use dwindle::{Answer, Options, Outcome, Problem, ProofFormat, prove};
use itertools::Itertools;

use crate::certificates::ask_ceta;
use crate::common::{assert_checks, assert_has, has_step, parse, within};

/// In each copy, its number takes the place of `@`.
const DIVISION: &str = "minus@(x@, o) -> x@  minus@(s(x@), s(y@)) -> minus@(x@, y@)
    quot@(o, s(y@)) -> o  quot@(s(x@), s(y@)) -> s(quot@(minus@(x@, y@), s(y@)))";
/// It needs bounded increase, and so the innermost strategy.
const COUNTING: &str = "up@(true, x@, y@) -> up@(gt@(x@, y@), x@, s(y@))
    gt@(o, y@) -> false  gt@(s(x@), o) -> true  gt@(s(x@), s(y@)) -> gt@(x@, y@)";
const HALVING: &str = "half@(o) -> o  half@(s(o)) -> o  half@(s(s(x@))) -> s(half@(x@))
    log@(x@, y@) -> if@(zero@(x@), x@, y@)  zero@(o) -> true  zero@(s(x@)) -> false
    if@(false, x@, y@) -> log@(half@(x@), s(y@))";
const CHOICE: &str = "or(x0, y0) -> x0  or(x0, y0) -> y0  coin -> or(o, s(o))";

fn joined(programs: &[&str], copies: usize, other_rules: &str) -> Problem {
    let numbered = |text: &str| (0..copies).map(|copy| text.replace('@', &copy.to_string())).join("\n");
    parse(format!("(VAR {}) (RULES {} {other_rules})", numbered("x@ y@"), numbered(&programs.join("\n"))))
}

/// The least power of two that is enough work for YES.
fn work_for(problem: &Problem) -> u64 {
    let is_enough = |work: &u64| prove(problem, &within(*work)).answer() == Answer::Yes;
    (10..22).map(|exponent| 1 << exponent).find(is_enough).expect("one copy is easy")
}

#[track_caller]
fn proved(problem: &Problem, options: &Options) -> Outcome {
    let outcome = prove(problem, options);
    assert_eq!(outcome.answer(), Answer::Yes);
    assert_checks(problem, &outcome);
    outcome
}

#[test]
fn many_copies_take_about_the_work_of_one_and_have_a_certificate() {
    let programs = [DIVISION, COUNTING, HALVING];
    let work = work_for(&joined(&programs, 1, ""));
    let outcome = proved(&joined(&programs, 20, ""), &within(2 * work));
    assert!(has_step(&outcome, "bounded_increase") && has_step(&outcome, "narrowing"));
    ask_ceta(&outcome.proof(ProofFormat::Cpf2));
}

#[test]
fn also_where_rules_overlap() {
    let outcome = proved(&joined(&[DIVISION], 100, CHOICE), &within(20_000));
    assert!(!has_step(&outcome, "switch_to_innermost"));
    ask_ceta(&outcome.proof(ProofFormat::Cpf2));
}

#[test]
fn a_copy_with_a_fault_takes_over_no_proof() {
    let faulty = "minus(x0, o) -> s(x0)  minus(s(x0), s(y0)) -> minus(x0, y0)
        quot(o, s(y0)) -> o  quot(s(x0), s(y0)) -> s(quot(minus(x0, y0), s(y0)))";
    assert_eq!(prove(&joined(&[DIVISION], 60, faulty), &within(200_000)).answer(), Answer::No);
}

#[test]
fn short_loops_are_found_before_any_order_is_tried() {
    for looping in ["again(s(x0)) -> again(s(half0(x0)))", "ping(s(x0)) -> pong(x0)  pong(x0) -> ping(s(x0))"]
    {
        let problem = joined(&[DIVISION, COUNTING, HALVING], 40, looping);
        assert_eq!(prove(&problem, &within(1)).answer(), Answer::No, "{looping}");
    }
}

#[test]
fn a_part_with_overlaps_does_not_keep_the_others_from_the_innermost_strategy() {
    let problem = joined(&[COUNTING], 60, "coin -> heads  coin -> tails");
    assert!(has_step(&proved(&problem, &within(1_000_000).uncertified(true)), "disjoint_sum"));
}

#[test]
fn maybe_tells_of_innermost_termination() {
    // The choice keeps the search from the innermost strategy, which bounded increase needs.
    let problem = joined(&[COUNTING], 60, CHOICE);
    let outcome = prove(&problem, &within(5_500_000).uncertified(true));
    assert_eq!(outcome.answer(), Answer::Maybe);
    assert!(outcome.terminates_innermost());
    assert_has(&outcome.proof(ProofFormat::Text), "The rules do terminate under innermost rewriting");
    assert!(!prove(&problem, &within(1_000).uncertified(true)).terminates_innermost());
}
