use std::num::NonZero;
use std::sync::Arc;
use std::time::{Duration, Instant};

use dwindle_engine::{Options, Portfolio, after};
use dwindle_kernel::Witness;
use dwindle_kernel::integers::InfiniteRun;
use dwindle_kernel::integers::nontermination::Move;
use dwindle_syntax::{Source, read_problem};

use super::Runs;

const BOTH: [Runs; 2] = [Runs::Walks, Runs::Bounded];

/// The first rule starts at the entry.
fn refuted(runs: Runs, rules: &str, work: u64) -> Option<InfiniteRun> {
    let text = format!("start: {}\n{rules}", rules.split(" ->").next().unwrap());
    let problem = read_problem(&Source { name: "test".to_owned(), text }, None).unwrap().problem;
    let options =
        Options { work: Some(work), threads: NonZero::new(1), uncertified: true, ..Options::default() };
    let rows = vec![after(0).run(runs)];
    let portfolio = Portfolio::within(Arc::default(), problem.program().unwrap(), rows, &options);
    match portfolio.decide(Instant::now() + Duration::from_secs(600)).ok()?.witness() {
        Witness::Refutation(run) => Some(run.clone()),
        Witness::Proof(_) => unreachable!("no row proves anything"),
    }
}

fn found(runs: Runs, rules: &str) -> InfiniteRun {
    refuted(runs, rules, 20_000_000).unwrap_or_else(|| panic!("{runs:?} finds no run for {rules}"))
}

#[test]
fn one_cycle_is_taken_for_ever() {
    for rules in [
        "f() -> f()",
        "f(x) -> f(-x) if x != 0",
        "f(x, y) -> f(x + y, y + 1) if x > 0 and y < x",
        "f(x) -> f(2 * x - 10) if x > 0",
        "f(x) -> f(y) if y > x",
        "f(x) -> f(x + 6) if x mod 3 = 1",
        "f(x, y) -> f(x * y, y + 1) if x > 0 and y > 0",
        "f(x, y) -> f(q * y, y) if q * y >= x and q * q > y and y > 1\nvars q",
    ] {
        BOTH.into_iter().for_each(|runs| drop(found(runs, rules)));
    }
}

#[test]
fn long_loops_are_not_run() {
    let nested = "s() -> f(0, 0, 1)
                  f(i, j, z) -> f(i, j + 1, z * z + 1) if j < 1000000
                  f(i, j, z) -> f(i + 1, 0, z) if j >= 1000000 and i < 1000000
                  f(i, j, z) -> g() if i >= 1000000
                  g() -> g()";
    for runs in BOTH {
        let moves = found(runs, nested).moves;
        assert!(moves.iter().any(|next| matches!(next, Move::Repeat(_))), "{moves:?}");
    }
}

#[test]
fn an_inner_loop_may_grow_longer_each_time() {
    let rules = "f(i, n) -> f(i + 1, n) if 0 <= i < n\nf(i, n) -> f(0, n + 1) if i = n";
    assert_eq!(found(Runs::Walks, rules).cells.len(), 1);
}

#[test]
fn routes_may_alternate_without_a_period() {
    let rules = "s() -> f(5)
                 f(x) -> f(3 * k) if x = 2 * k and x > 1
                 f(x) -> f(3 * k + 2) if x = 2 * k + 1 and x > 1
                 vars k";
    assert_eq!(found(Runs::Walks, rules).cells.len(), 2);
}

#[test]
fn a_state_may_come_back_late() {
    found(Runs::Walks, "s() -> f(1)\nf(x) -> f((3 * x) mod 101) if x > 0");
}

#[test]
fn z3_finds_the_one_path_in_very_many() {
    let choice = |n: u32| format!("f{n}(x) -> f{}(2 * x)\nf{n}(x) -> f{0}(2 * x + 1)\n", n + 1);
    let choices = String::from_iter((0..14).map(choice));
    found(Runs::Bounded, &format!("s() -> f0(0)\n{choices}f14(x) -> f14(x) if x = 11111"));
}

#[test]
fn a_trap_that_no_run_reaches_is_no_answer() {
    for rules in [
        "s(x) -> f(x) if x >= 0\nf(x) -> f(x - 1) if x != 0",
        "s(x) -> f(2 * x)\nf(x) -> f(x + 2) if x mod 2 = 1",
        "f(x, y) -> f(x + y, y - 1) if x > 0",
    ] {
        BOTH.into_iter().for_each(|runs| assert_eq!(refuted(runs, rules, 100_000), None, "{rules}"));
    }
}
