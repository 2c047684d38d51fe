//! Loops through constructors and nested calls, and runs under first-match.

use std::time::{Duration, Instant};

use dwindle::{Answer, ProofFormat, Validity, check};
use dwindle_kernel::Question;
use dwindle_syntax::{Source, read_problem};
use dwindle_termination::ShortLoops;
use dwindle_terms::Strategy;
use itertools::Itertools;

use super::{WORK, answer, innermost};
use crate::common::{assert_has, assert_has_all, parse, reason, within};

/// Three loops. The last rule would close a fourth, but for the first.
const SIMPLIFIER: &str = "vars x y c d
    mul(x, num(1)) -> x
    add(x, x) -> mul(x, num(2))
    mul(x, num(c)) -> add(mul(x, num(c - 1)), x) if c > 1
    sub(x, num(c)) -> add(x, num(-c)) if c > 0
    add(x, num(c)) -> sub(x, num(-c)) if c < -10
    over(mul(x, num(c)), num(d)) -> mul(over(x, num(d)), num(c)) if c > 6 && d mod c = 0
    mul(over(x, num(d)), num(c)) -> over(mul(x, num(c)), num(d)) if c * c < 0
    neg(neg(x)) -> neg(flip(x))
    flip(x) -> neg(x)
    mul(x, num(c)) -> mul(x, num(c * c)) if c = 1";

fn inner(text: &str, strategy: Strategy) -> dwindle_terms::Problem {
    let source = Source { name: "test".to_owned(), text: text.to_owned() };
    let mut problem = read_problem(&source, None).unwrap().problem;
    problem.query.strategy = strategy;
    problem.query.first_match = true;
    problem
}

fn all_loops<Q: Question>(mut search: ShortLoops<Q>) -> Vec<(Vec<usize>, usize)> {
    let deadline = Instant::now() + Duration::from_secs(600);
    std::iter::from_fn(|| search.next_loop(WORK / 4, deadline))
        .map(|found| (found.rules, found.length))
        .collect()
}

#[test]
fn a_loop_may_go_through_constructors_and_nested_calls() {
    for rules in [
        "f(cons(x, xs)) -> f(cons(x, cons(x, xs))) if x > 0",
        "f(c(x)) -> g(f(c(2 - x))) if x > 0",
        "f(c(x)) -> f(g(x)) if x > 5 \n g(x) -> c(x)",
        "f(c(x), c(y)) -> f(c(y div x), c(y)) if y mod x = 0 && x > 1",
        "f(c(x)) -> f(c(y)) if y * y = x + 2",
        "f(c(x)) -> f(c(x + 1)) if x < 6 \n f(c(6)) -> f(c(0))",
        "f(c(x), xs) -> f(c(!x), cons(x, xs)) if x || !x",
        "f(c(x)) -> f(c(x + 1)) if true",
        "f(c(x)) -> f(c(x)) if x > 1000000",
    ] {
        for problem in [parse(rules), innermost(rules), innermost(rules).first_match(true)] {
            assert_eq!(answer(&problem), Answer::No, "{rules}");
        }
    }
}

#[test]
fn a_loop_may_need_a_step_above_a_redex() {
    let rules =
        "f(0, 1, z) -> f(z, z, z) if true \n g(x, y) -> x \n g(x, y) -> y \n h(g(x, y)) -> h(g(y, x))";
    assert_eq!(answer(&parse(rules)), Answer::No);
    assert_ne!(answer(&innermost(rules)), Answer::No);
}

#[test]
fn under_first_match_no_earlier_guard_holds_on_the_way() {
    for (rules, is_endless) in [
        ("f(x) -> 0 if x > 0 \n f(x) -> f(x) if x > 5", false),
        ("f(x) -> 0 if x > 9 \n f(x) -> f(x) if x > 5", true),
        ("f(x) -> 0 if x > 100 \n f(x) -> f(x + 1) if x > 0", false),
        ("f(x) -> 0 if x < 100 \n f(x) -> f(x + 1) if x > 0", true),
        ("f(7) -> 0 \n f(x) -> f(x + 1) if x > 0", true),
        ("f(x, x) -> 0 \n f(x, y) -> f(x + 1, x + 1) if x > 0", false),
        ("vars y \n f(x) -> 0 if y > x \n f(x) -> f(x + 1) if x > 0", false),
        ("f(x) -> f(g(x)) if x > 0 \n g(x) -> 0 \n g(x) -> x + 1", false),
        ("f(c(x)) -> 0 if x mod 2 = 0 \n f(c(x)) -> f(c(x)) if x > 0", true),
        ("f(c(x)) -> 0 if x mod 2 = 0 \n f(c(x)) -> f(c(x)) if x mod 4 = 0", false),
    ] {
        assert_eq!(answer(&parse(rules)), Answer::No, "{rules}");
        assert_eq!(answer(&parse(rules).first_match(true)) == Answer::No, is_endless, "{rules}");
    }
}

#[test]
fn a_chosen_boolean_meets_the_rules_for_both() {
    let rules = "(format LCTRS) (theory Ints) (fun f (-> Bool Int))
        (rule (f true) 0) (rule (f false) 0) (rule (f x) (f y))";
    assert_eq!(answer(&parse(rules)), Answer::No);
    assert_ne!(answer(&parse(rules).first_match(true)), Answer::No);
}

#[test]
fn a_stored_loop_is_judged_by_the_order() {
    let stored = |problem| dwindle::prove(problem, &within(WORK).uncertified(true)).proof(ProofFormat::Json);
    let shadowed = parse("f(c(x)) -> 0 if x > 0 \n f(c(x)) -> f(c(x)) if x > 5");
    let verdict = check(&shadowed.clone().first_match(true), "proof", stored(&shadowed)).unwrap();
    assert_has(&reason(verdict), "earlier rule");

    let free = parse("f(c(x)) -> 0 if x < 0 \n f(c(x)) -> f(c(x)) if x > 5");
    let ordered = free.clone().first_match(true);
    assert_eq!(check(&ordered, "proof", stored(&free)).unwrap(), Validity::Valid(Answer::No));
    assert_has(&reason(check(&free, "proof", stored(&ordered)).unwrap()), "--first-match");
}

#[test]
fn a_loop_shows_its_terms_and_the_values_of_its_guards() {
    let problem = parse("f(c(x), xs) -> f(c(12 - x), cons(x, xs)) if x > 5");
    let outcome = dwindle::prove(&problem, &within(WORK).uncertified(true));
    assert_has_all(
        &outcome.proof(ProofFormat::Text),
        &["f(c(6), xs)", "with x := 6", "by calculation", "xs := cons(6, xs)"],
    );
    assert_eq!(outcome.counterexample().unwrap().terms().len(), 3);
    assert!(!outcome.frames().is_empty());
}

#[test]
fn the_search_goes_on_to_each_loop() {
    let system = inner(SIMPLIFIER, Strategy::Innermost).guarded_system().unwrap();
    let found = all_loops(ShortLoops::of_guards(&system)).into_iter().sorted().collect_vec();
    assert_eq!(found, [(vec![0, 1, 2], 3), (vec![3, 4], 2), (vec![7, 8], 2)]);
    assert_eq!(all_loops(ShortLoops::of_guards(&system).starting_from(&[4, 9])), [(vec![3, 4], 2)]);
}

#[test]
fn the_search_serves_plain_rules_too() {
    let rules =
        "(VAR x y) (RULES f(a) -> b  f(x) -> f(a)  p(x, y) -> p(y, x)  g(x) -> h(k(x))  h(k(a)) -> g(a))";
    let system = inner(rules, Strategy::Full).system().unwrap();
    assert_eq!(all_loops(ShortLoops::of_system(&system)), [(vec![2], 1), (vec![3, 4], 2)]);
    assert_eq!(all_loops(ShortLoops::of_system(&system.without_order())).len(), 3);
}
