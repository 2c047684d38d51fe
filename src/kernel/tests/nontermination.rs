use dwindle_kernel::termination::{Disproof, Loop};
use dwindle_testing::{innermost_system, rule, term};

use super::Condition::*;
use super::*;

#[test]
fn loops() {
    let growing = "f(x) -> g(f(s(x)))";
    let with = |result, position, image| one_step("f(x)", growing, result, position, &[image]);
    let right = || with("g(f(s(x)))", &[0], "s(x)");
    assert_eq!(refute(&system(growing), right()), Ok(()));
    assert_eq!(refute(&system(growing), with("g(f(x))", &[0], "x")), Err(BadRewriteStep));
    assert_eq!(refute(&system(growing), with("g(f(s(x)))", &[0], "x")), Err(DoesNotLoop));
    assert_eq!(refute(&system(growing), with("g(f(s(x)))", &[], "s(x)")), Err(DoesNotLoop));
    assert_eq!(refute(&system("f(x) -> x"), right()), Err(Foreign));
    assert_eq!(refute(&system("a -> b  f(x) ->= g(f(s(x)))"), right()), Err(NoStrictStep));
}

#[test]
fn a_step_changes_nothing_outside_its_redex() {
    let step = rewrite_step(&[0], "a -> b", "f(b, f(a, c))");
    let found = Loop { steps: vec![step], position: vec![1], ..Loop::starting_at(term("f(a, c)")) };
    assert_eq!(refute(&system("a -> b"), Disproof::Loop(found)), Err(BadRewriteStep));
}

#[test]
fn an_innermost_loop_stays_innermost_in_every_round() {
    let counting = "f(x) -> f(s(x))";
    let turning = "f(g(x, y), z) -> f(g(y, z), z)";
    let count = || one_step("f(x)", counting, "f(s(x))", &[], &["s(x)"]);
    let turn = || one_step("f(g(x, y), z)", turning, "f(g(y, z), z)", &[], &["y", "z"]);
    assert_eq!(refute(&innermost_system(&format!("{counting}  s(a) -> a")), count()), Ok(()));
    let bounded = innermost_system(&format!("{counting}  s(s(s(s(x)))) -> a"));
    assert_eq!(refute(&bounded, count()), Err(BreaksStrategy));
    assert_eq!(refute(&innermost_system(&format!("{turning}  g(x, a) -> a")), turn()), Ok(()));
    assert_eq!(refute(&innermost_system(&format!("{turning}  g(x, x) -> a")), turn()), Err(BreaksStrategy));
}

#[test]
fn ill_formed_rules() {
    let cases = [
        (system("a -> x"), "a -> x", Ok(())),
        (system("x -> a"), "x -> a", Ok(())),
        (system("a -> b"), "a -> b", Err(Harmless)),
        (system("a -> b"), "a -> x", Err(Foreign)),
        (system("a -> b  c ->= p(x, c)"), "c -> p(x, c)", Ok(())),
        (system("f(x) -> x  c ->= y"), "c -> y", Ok(())),
        (system("a -> b  c ->= x"), "c -> x", Err(Harmless)),
        (system("c ->= p(x, c)"), "c -> p(x, c)", Err(Harmless)),
        (system("a -> b  x ->= p(x, c)"), "x -> p(x, c)", Err(Harmless)),
        (innermost_system("f(a) -> x  a -> b"), "f(a) -> x", Err(BreaksStrategy)),
    ];
    for (system, culprit, expected) in cases {
        assert_eq!(refute(&system, Disproof::IllFormedRule(rule(culprit))), expected, "{culprit}");
    }
}

#[test]
fn loops_of_subsystems_and_of_pairs() {
    let text = "f(x) -> g(f(x))  a -> b";
    let pair = "f#(x) -> f#(x)";
    let without = |removed| {
        let disproof = Box::new(one_step("f(x)", "f(x) -> g(f(x))", "g(f(x))", &[0], &[]));
        Disproof::Subsystem { removed: rules(removed), disproof }
    };
    assert_eq!(refute(&system(text), without("a -> b")), Ok(()));
    assert_eq!(refute(&system(text), without("f(x) -> g(f(x))")), Err(Foreign));
    let by_pair = |start| Disproof::DependencyPairs {
        pairs: rules(pair),
        disproof: Box::new(one_step(start, pair, start, &[], &[])),
    };
    assert_eq!(refute(&system(text), by_pair("f#(x)")), Ok(()));
    assert_eq!(refute(&system(text), by_pair("f#(f#(x))")), Err(NestedMark));
    assert_eq!(refute(&system("f(x) -> f(x)  a -> f#(a)"), by_pair("f#(x)")), Err(NestedMark));
    assert_eq!(refute(&system("f(x) -> g(x)"), by_pair("f#(x)")), Err(Foreign));
    assert_eq!(refute(&system("a -> b  f(x) ->= f(x)"), by_pair("f#(x)")), Err(Relative));
    assert_eq!(refute(&system("x -> f(x)"), by_pair("f#(x)")), Err(IllFormed));
}

#[test]
fn the_strategy_of_a_confluent_overlay_system_may_be_dropped() {
    let looping = "f(a) -> f(a)";
    let switch = |system: &System| {
        let disproof = Box::new(one_step("f(a)", looping, "f(a)", &[], &[]));
        refute(system, Disproof::FullRewriting { join_steps: 1, disproof })
    };
    assert_eq!(switch(&innermost_system(looping)), Ok(()));
    assert_eq!(switch(&innermost_system("f(a) -> f(a)  a -> b")), Err(Overlap));
    assert_eq!(switch(&innermost_system("f(a) -> f(a)  c -> b  c -> d")), Err(NotJoinable));
    assert_eq!(switch(&system("f(a) -> f(a)  c ->= b")), Err(Relative));
    assert_eq!(switch(&system(looping).with_strategy(rules("a -> b").into())), Err(Foreign));
}
