//! Rules with guards that need the methods for ordinary rules, or the order of the rules.

use dwindle::{Answer, Problem, ProofFormat};
use itertools::Itertools;

use super::{WORK, answer, innermost};
use crate::common::{assert_has_all, parse, within};

const FOLDING: &str = "add(add(x, y), z) -> add(x, add(y, z))\nadd(num(x), num(y)) -> num(x + y)\n\
                       mul(x, add(y, z)) -> add(mul(x, y), mul(x, z))\nmul(num(x), y) -> num(0) if x = 0";

#[track_caller]
fn assert_proved_with(problem: &Problem, phrases: &[&str]) {
    assert_eq!(answer(problem), Answer::Yes);
    assert_has_all(
        &dwindle::prove(problem, &within(WORK).uncertified(true)).proof(ProofFormat::Text),
        phrases,
    );
}

#[test]
fn a_simplifier_is_proved_without_its_guards() {
    assert_proved_with(&parse(FOLDING), &["int stands for each integer", "mul(num(int), y) -> num(int)"]);
}

#[test]
fn ranges_keep_signs_and_literals_apart() {
    let flipping = "mul(sub(x, y), z) -> mul(sub(y, x), -z) if z < 0\nsub(x, x) -> 0";
    assert_proved_with(&parse(flipping), &["..-1 stands for each integer up to -1"]);
    assert_proved_with(&parse("f(g(3)) -> f(g(5))\ng(g(x)) -> x if x > 0"), &["f(g(3)) -> f(g(5))"]);
}

#[test]
fn an_order_removes_some_rules_and_numbers_rank_the_others() {
    let rules = "neg(neg(x)) -> x\ncount(x) -> count(x - 1) if x > 0";
    assert_proved_with(&parse(rules), &["needs R1 only finitely often", "1: R2 calls count(x - 1)"]);
}

#[test]
fn each_recursion_gets_the_method_that_suits_it() {
    let rules = format!("{FOLDING}\npower(x, y) -> mul(x, power(x, y - 1)) if y > 0");
    assert_proved_with(&innermost(&rules), &["A recursion on terms", "R5 calls power(x, y - 1)"]);
}

#[test]
fn a_rule_whose_guard_cannot_hold_is_dropped() {
    let rules = format!("{FOLDING}\nadd(x, y) -> add(y, x) if x < y && y < x");
    assert_proved_with(&parse(rules), &["a loop for the guard of R5"]);
}

#[test]
fn first_match_adds_the_negated_guards_of_earlier_rules() {
    for (rules, phrase) in [
        ("f(x) -> 0 if x <= 0\nf(x) -> f(x - 1) if x = x", "R2 gives way to R1 for some values"),
        ("f(x, x) -> 0\nf(x, y) -> f(y, x) if x = y", "a loop for the guard of R2"),
        ("f(x) -> 0 if true\nf(c(x)) -> f(c(x))", "R2 always gives way to R1"),
    ] {
        assert_proved_with(&parse(rules).first_match(true), &[phrase]);
        assert_ne!(answer(&parse(rules)), Answer::Yes, "{rules}");
    }
    // The first rule takes only integers.
    assert_ne!(answer(&parse("f(x) -> 0 if x <= 0 || x > 0\nf(x) -> f(x)").first_match(true)), Answer::Yes);
}

#[test]
fn an_operation_of_the_start_term_can_close_a_loop() {
    let rules = "f(true, false, x) -> f(x, x, x) if true\ng -> 0\ng -> 1";
    assert_eq!(answer(&innermost(rules)), Answer::Yes);
    assert_ne!(answer(&parse(rules)), Answer::Yes);
}

#[test]
fn a_thousand_rules_that_an_order_orients_take_little_work() {
    let weighed = |i| format!("f{}(f{}(x, num(y)), z) -> f{}(z, x) if y > {i}", i % 31, i % 37, i % 41);
    let copying = |i| format!("f{i}(f{i}(x, num(y)), z) -> f{}(z, f{i}(x, z)) if y > {i}", i + 1);
    for rules in [(0..1_000).map(weighed).join("\n"), (0..1_000).map(copying).join("\n")] {
        assert_eq!(dwindle::prove(&parse(rules), &within(3 * WORK).uncertified(true)).answer(), Answer::Yes);
    }
}
