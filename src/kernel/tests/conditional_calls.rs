//! The steps that rest on infeasible conditions.

use dwindle_kernel::conditional_equality::{Apart, Comparison, ConditionalEquality, Convertible};
use dwindle_kernel::infeasibility::{self, Exhaustion, Infeasibility};
use dwindle_kernel::termination::{CallGraph, ConditionalCalls, DeadRule, DeadRules, ImpossiblePath};
use dwindle_terms::ConditionType::{Join, Oriented, SemiEquational};
use dwindle_terms::{ConditionalSystem, Feasibility};
use dwindle_testing::{conditional_system, rule, term};

use super::Condition::*;
use super::*;

fn listing(contracta: &[(&str, &[&str])]) -> infeasibility::Step {
    let entry =
        |(redex, results): &(&str, &[&str])| (term(redex), results.iter().map(|text| term(text)).collect());
    infeasibility::Step::Exhaustion(Exhaustion { contracta: contracta.iter().map(entry).collect() })
}

fn by_listing(contracta: &[(&str, &[&str])]) -> Proof<Infeasibility> {
    Proof::new(listing(contracta), Vec::new())
}

#[test]
fn a_list_of_reducts_has_each_redex_and_each_step() {
    let verdict = |text, conditions, contracta| {
        let goal = Feasibility::new(conditional_system(Oriented, text), rules(conditions));
        Infeasibility::infer(&listing(contracta), &goal).verdict()
    };
    let (text, conditions) = ("f(x) -> x | x == c  a -> b  a -> c", "f(a) -> x  x -> b  x -> d");
    let all: &[(&str, &[&str])] = &[("f(a)", &["a"]), ("a", &["b", "c"]), ("f(b)", &[]), ("f(c)", &["c"])];
    assert_eq!(verdict(text, conditions, all), Ok(()));
    assert_eq!(verdict(text, conditions, &all[..3]), Err(Missing));
    assert_eq!(
        verdict(text, conditions, &[("f(a)", &[]), ("a", &["b", "c"]), ("f(b)", &[]), ("f(c)", &["c"])]),
        Err(Missing)
    );
    assert_eq!(verdict(text, "f(a) -> x  x -> b  x -> c", all), Err(Feasible));
    assert_eq!(verdict(text, "x -> d", &[]), Err(Feasible));
    assert_eq!(verdict("a -> b | a == b", "a -> b", &[("a", &[])]), Ok(()));
    assert_eq!(verdict("a -> b | x == c", "a -> b", &[("a", &[])]), Err(Missing));
    assert_eq!(verdict("a -> x", "a -> b", &[("a", &[])]), Err(NotGround));
    assert_eq!(verdict("a -> s(a)", "a -> b", &[("a", &["s(a)"])]), Err(TooLarge));
}

const DEAD: &str = "f(x) -> f(x) | a == b, f(x) == b  g(x) -> x";

#[test]
fn a_dead_rule_goes_but_for_the_entries_that_count() {
    let system = conditional_system(Oriented, DEAD);
    let dead = |number, count| {
        Step::DeadRules(DeadRules { rules: vec![DeadRule { number, count, proof: by_listing(&[]) }] })
    };
    let left = |goal| subgoals(goal, dead(0, 1)).remove(0);
    let as_rules = |text| conditional_system(Oriented, text);
    assert_eq!(left(system.termination()), Goal::System(as_rules("g(x) -> x").termination()));
    let tried = as_rules("f(x) -> never | a == b  g(x) -> x").operational_termination();
    assert_eq!(left(system.operational_termination()), Goal::System(tried));
    let entered = as_rules("f(x) -> never | a == b, f(x) == b  g(x) -> x").decreasingness();
    assert_eq!(left(system.decreasingness()), Goal::System(entered));

    let goal = Goal::System(system.termination());
    assert_eq!(judge(&goal, dead(0, 0)), Err(Feasible));
    assert_eq!(judge(&goal, dead(1, 0)), Err(Feasible));
    assert_eq!(judge(&goal, dead(0, 3)), Err(Foreign));
    assert_eq!(judge(&goal, dead(2, 0)), Err(Foreign));
}

fn cutting(paths: &[&[usize]], contracta: &[(&str, &[&str])]) -> Step {
    let impossible =
        paths.iter().map(|calls| ImpossiblePath { calls: calls.to_vec(), proof: by_listing(contracta) });
    Step::ConditionalCalls(ConditionalCalls { impossible: impossible.collect() })
}

#[test]
fn calls_recur_unless_a_path_of_each_cycle_is_impossible() {
    let goal = conditional_system(Oriented, "g(x) -> g(a) | x == b").operational_termination();
    assert!(subgoals(goal.clone(), cutting(&[&[0, 0]], &[])).is_empty());
    let [Goal::Pairs(left)] = &subgoals(goal.clone(), cutting(&[], &[]))[..] else { panic!() };
    assert_eq!((left.pairs().to_vec(), left.is_minimal()), (rules("g#(x) -> g#(a)"), false));
    let verdict = |path: &[usize]| judge(&Goal::System(goal.clone()), cutting(&[path], &[]));
    assert_eq!(verdict(&[0]), Err(Feasible));
    assert_eq!(verdict(&[]), Err(Malformed));
    assert_eq!(verdict(&[0, 1]), Err(Malformed));
}

#[test]
fn an_excluded_path_leaves_the_cycles_that_avoid_it() {
    let goal = conditional_system(Oriented, "f(x) -> f(a) | x == x  f(x) -> f(b)").termination();
    let graph = CallGraph::of(&goal).unwrap();
    assert_eq!(graph.recurring(&[&[0, 0], &[1, 1]]), [0, 1]);
    assert_eq!(graph.recurring(&[&[0, 0], &[0, 1]]), [1]);
    assert_eq!(graph.recurring(&[&[0, 0], &[1, 1], &[0, 1, 0]]), [0usize; 0]);
    assert_eq!(graph.recurring(&[&[0], &[1, 1, 1]]), [0usize; 0]);
}

#[test]
fn calls_within_conditions_count_unless_only_steps_do_and_no_variable_is_new() {
    let calls = |goal: System| CallGraph::of(&goal).map(|graph| graph.calls.len()).map_err(noted);
    let of = |kind| conditional_system(kind, "f(x) -> x | f(x) == a");
    assert_eq!(calls(of(Oriented).termination()), Ok(0));
    assert_eq!(calls(of(SemiEquational).termination()), Ok(0));
    assert_eq!(calls(of(Join).operational_termination()), Ok(1));
    assert_eq!(calls(conditional_system(Oriented, "f(x) -> y | f(x) == c(y)").termination()), Ok(1));
    assert_eq!(calls(of(SemiEquational).operational_termination()), Err(OtherRegime));
    assert_eq!(calls(of(Oriented).decreasingness()), Err(OtherRegime));
    assert_eq!(calls(conditional_system(Join, "f(x) -> y | x == c(y)").termination()), Err(IllFormed));
    let many = vec![conditional_system(Oriented, "a -> a | b == b").rules()[0].clone(); 2001];
    assert_eq!(calls(ConditionalSystem::new(Oriented, many).termination()), Err(TooLarge));
}

#[test]
fn terms_are_equal_by_conditional_steps_and_apart_only_for_all_types() {
    let comparing = |text, goal| Comparison { system: conditional_system(Oriented, text), goal: rule(goal) };
    let peak = "a -> b  a -> c  f(x) -> x | x == d";
    let equal = |goal, conversion| {
        ConditionalEquality::infer(&Convertible { instances: Vec::new(), conversion }, &comparing(peak, goal))
            .verdict()
    };
    let b_to_c = || conversion("b", &[("b -> a", "a"), ("a -> c", "c")]);
    assert_eq!(equal("b -> c", b_to_c()), Ok(()));
    assert_eq!(equal("b -> a", b_to_c()), Err(Unsolved));
    assert_eq!(equal("f(b) -> b", conversion("f(b)", &[("f(x) -> x", "b")])), Err(Foreign));

    let list = listing(&[("a", &["b", "c"]), ("b", &["a"]), ("c", &["a"])]);
    let apart = |goal| {
        let proof = Proof::new(infeasibility::Step::Orientation, vec![Proof::new(list.clone(), Vec::new())]);
        Verified::<ConditionalEquality>::refuted(&comparing("a -> b  a -> c", goal), Apart { proof })
            .verdict()
    };
    assert_eq!(apart("b -> d"), Ok(()));
    assert_eq!(apart("b -> c"), Err(Feasible));
}
