//! The oracle refutes wrong answers, and not the right ones to problems that look alike.

use dwindle::StartTerms;
use fastrand::Rng;

use super::*;
use crate::common::in_project;
use crate::cross_check::programs::Program;
use crate::cross_check::rules::{System, read_file, read_text};
use crate::cross_check::trial::Subject;

fn system(sections: &str, rules: &str) -> System {
    read_text(&format!("(VAR x y z) {sections} (RULES {rules})"))
}

fn trap(name: &str) -> System {
    read_file(&in_project(&format!("tests/quantitative-traps/{name}.ari"))).unwrap()
}

fn is_found(search: impl Fn(&mut Rng) -> Option<String>) -> bool {
    (0..10).any(|seed| search(&mut Rng::with_seed(seed)).is_some())
}

#[test]
fn loops_depend_on_the_regime() {
    let toyama = "f(a, b, x) -> f(x, x, x)  c -> a  c -> b";
    let frozen = "(STRATEGY CONTEXTSENSITIVE (g))";
    for (sections, rules, loops) in [
        ("", toyama, true),
        ("(STRATEGY INNERMOST)", toyama, false),
        ("(STRATEGY OUTERMOST)", "f(a) -> f(b)  b -> a", true),
        ("(STRATEGY OUTERMOST)", "a -> g(a)  g(x) -> b", false),
        (frozen, "a -> g(a)  g(x) -> x", true),
        (frozen, "a -> g(a)", false),
        ("", "a -> b  b ->= g(a)", true),
        ("", "a -> b  b ->= g(b)", false),
        ("(THEORY (C f))", "f(a, b) -> f(b, a)", true),
        ("(THEORY (A f))", "f(a, b) -> f(b, a)", false),
        ("", "g(x) -> x | g(x) -> a", true),
        ("", "a -> g(y) | b -> h(y)  b -> h(a)", true),
        ("", "a -> a | b -> c", false),
    ] {
        let system = system(sections, rules);
        assert_eq!(is_found(|random| find_loop(&system, random)), loops, "{system}");
    }
}

#[test]
fn runs_end_unless_a_strict_step_is_on_a_cycle() {
    for (rules, ends) in
        [("a -> b  b ->= c  c ->= b", true), ("a -> b  b ->= a", false), ("a -> g(a)", false)]
    {
        let system = system("", rules);
        assert_eq!(find_end(&system, &system.rules[0].lhs).is_some(), ends, "{system}");
    }
    assert!(find_end_of_all_runs(&system("", "f(x, x) -> f(a, b)")).is_some());
    assert!(find_end_of_all_runs(&system("", "f(x, x) -> f(a, b)  a -> b")).is_none());
}

#[test]
fn forks_need_no_normal_forms() {
    for (rules, forks) in
        [("a -> b  a -> c  b -> b  c -> c", true), ("a -> b  a -> c  b -> c  c -> b", false)]
    {
        let system = system("", rules);
        assert_eq!(is_found(|random| find_fork(&system, random)), forks, "{system}");
        let sides = [0, 1].map(|index| system.rules[index].outcomes[0].1.clone());
        assert_eq!(find_join(&system, sides).is_none(), forks, "{system}");
    }
}

#[test]
fn growth_depends_on_the_degree_and_the_start_terms() {
    let outgrows = |system: &System, start, degree| {
        dwindle_terms::with_deep_stack(|| is_found(|random| find_growth(system, start, degree, random)))
    };
    let sorting = system("", "a(b(x)) -> b(a(x))");
    assert!(outgrows(&sorting, StartTerms::All, 1) && !outgrows(&sorting, StartTerms::All, 2));
    assert!(outgrows(&sorting, StartTerms::Basic, 0) && !outgrows(&sorting, StartTerms::Basic, 1));
    assert!(outgrows(&trap("fibonacci"), StartTerms::Basic, 2));

    let hidden = system("", "f(g(x)) -> f(g(x))  g(a) -> a");
    assert!(is_found(|random| find_endless_run(&hidden, StartTerms::All, random)));
    assert!(!is_found(|random| find_endless_run(&hidden, StartTerms::Basic, random)));
}

#[test]
fn branching_depends_on_the_mean() {
    for (weights, is_slow, is_endless) in
        [([1, 2], false, false), ([1, 1], true, false), ([2, 1], true, true)]
    {
        let [twice, never] = weights;
        let system = read_text(&format!(
            "(format PTRS) (fun a 0) (fun b 0) (fun f 2) (prule a (((f a a) :prob {twice}) (b :prob {never})))"
        ));
        assert_eq!(is_found(|random| find_slow_branching(&system, random)), is_slow, "{system}");
        assert_eq!(is_found(|random| find_endless_branching(&system, random)), is_endless, "{system}");
    }
}

#[test]
fn a_program_runs_for_ever_if_a_state_repeats_or_drifts() {
    let program = |update: &str, guard: &str| {
        let rules = format!("(rule (start x) (f 3)) (rule (f x) (f {update}) :guard {guard})");
        Program::from_text(&format!(
            "(fun start (-> Int Int)) (fun f (-> Int Int)) (entrypoint start) {rules}"
        ))
    };
    for (update, guard, is_infinite) in [
        ("(- x)", "(distinct x 0)", true),
        ("(+ x 1)", "(> x 0)", true),
        ("(+ x 1)", "(< x 5000)", false),
        ("(- x 2)", "(distinct x 0)", true),
        ("(+ x 1)", "(distinct x 50)", false),
        ("(+ x 1)", "(> (abs (- x 50)) 0)", false),
        ("y", "(and (> x 0) (= y (+ x 7)))", true),
        ("y", "(and (> x 0) (< y x))", false),
        ("(div x 2)", "(> x 0)", false),
    ] {
        let program = program(update, guard);
        assert_eq!(is_found(|random| find_infinite_run(&program, random)), is_infinite, "{program}");
    }
    assert!(find_end_of_program(&program("(- x 1)", "(> x 0)"), vec![0]).is_some());
    assert!(find_end_of_program(&program("(- x)", "(distinct x 0)"), vec![0]).is_none());
    assert!(find_end_of_program(&program("y", "(> x 0)"), vec![0]).is_none());
}
