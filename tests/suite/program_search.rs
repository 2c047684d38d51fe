//! Each method for integer programs, on a program that needs it and on a twin that runs for ever.

use dwindle::{Answer, ProofFormat, prove};
use itertools::Itertools;

use crate::common::{assert_checks, assert_has, parse, patient, within};

/// The rules, with the entry `f`; a change that lets them run for ever; and what the stored proof has.
const CASES: [(&str, [&str; 2], &str); 9] = [
    ("f(x, y) -> f(x + 1, y) if x < y", ["x + 1", "x"], "ranking"),
    (
        "f(x, y) -> f(x - 1, k) if x > 0\nf(x, y) -> f(x, y - 1) if y > 0",
        ["f(x, y - 1)", "f(k, y - 1)"],
        "ranking",
    ),
    ("f(x, y) -> g(x, 1)\ng(x, y) -> g(x - y, y + 1) if x > 0", ["y + 1", "y - 1"], "invariants"),
    (
        "f(x, y) -> g(0, 0)\ng(x, y) -> g(x + 1, y + 1)  if x < 9\ng(x, y) -> g(x, y) if x != y",
        ["y + 1", "y + 2"],
        "invariants",
    ),
    ("f(x, y) -> f(x + y, y - 1) if x > 0", ["y - 1", "y"], "ranking"),
    ("f(x, y) -> f(x - 1, y) if x > 0\nf(x, y) -> f(x + 1, y) if x < 0", ["x < 0", "x <= 0"], "partition"),
    ("f(x, y) -> f(2*x, 3*y) if x > y and y > 0", ["3*y", "2*y"], "outgrowing"),
    ("f(x, y) -> f(x + k, y) if x*x < y and x >= 0 and k > 0", ["x*x < y", "x*x > y"], "ranking"),
    ("f(x, y) -> f(y, y) if 2*x = 4*k + 1 or x*x < 0", ["+ 1", "+ 2"], "infeasible"),
];

#[test]
fn each_method_proves_its_program_and_not_the_twin() {
    for (rules, [old, new], step) in CASES {
        let problem = parse(format!("start: f(x, y)\nvars k\n{rules}"));
        let outcome = prove(&problem, &patient().threads(1).uncertified(true));
        assert_eq!(outcome.answer(), Answer::Yes, "{rules}");
        assert_has(&outcome.proof(ProofFormat::Json), step);
        assert_checks(&problem, &outcome);

        let twin = parse(format!("start: f(x, y)\nvars k\n{}", rules.replacen(old, new, 1)));
        assert_eq!(
            prove(&twin, &within(100_000).uncertified(true).only(Answer::Yes)).answer(),
            Answer::Maybe,
            "{rules}"
        );
        assert_eq!(prove(&twin, &patient().uncertified(true)).answer(), Answer::No, "{rules}");
    }
}

#[test]
fn many_loops_share_one_proof_of_their_invariant() {
    let loops =
        (1..=60).map(|i| format!("l{i}(x, y) -> l{i}(x - y, y) if x > 0\nl{i}(x, y) -> l{}(y, y)", i + 1));
    let problem = parse(format!("start: f(x, y)\nf(x, y) -> l1(x, y) if y > 0\n{}", loops.format("\n")));
    let outcome = prove(&problem, &patient());
    assert_eq!(outcome.answer(), Answer::Yes);
    assert_eq!(outcome.proof(ProofFormat::Json).matches("\"invariants\"").count(), 1);
}

#[test]
fn a_long_loop_with_many_branches_takes_little_work() {
    let branch = |i| {
        format!("l{i}(x, y) -> l{0}(x - 1, y) if y > {i}\nl{i}(x, y) -> l{0}(x - y, y) if y <= {i}", i + 1)
    };
    let ends = "f(x, y) -> l0(x, y) if y > 0\nl0(x, y) -> l1(x, y) if x > 0\nl200(x, y) -> l0(x, y)";
    let problem = parse(format!("start: f(x, y)\n{ends}\n{}", (1..200).map(branch).format("\n")));
    assert_eq!(prove(&problem, &within(1_000_000)).answer(), Answer::Yes);
}

#[test]
fn the_one_rule_that_counts_is_found_among_many() {
    let branch =
        |i| format!("l{i}(x, y) -> l{0}(x, y - 1) if y > 0\nl{i}(x, y) -> l{0}(x, y + 2) if y <= 0", i + 1);
    let rules = (0..300).map(branch).format("\n");
    let problem = parse(format!("start: l0(x, y)\n{rules}\nl300(x, y) -> l0(x - 1, y) if x > 0"));
    assert_eq!(prove(&problem, &within(1_000_000)).answer(), Answer::Yes);
}
