use dwindle_kernel::completion::{CompleteSystem, Completion};
use dwindle_kernel::confluence::{
    Apartness, Confluence, Criterion, Fork, Newman, ParallelClosed, Refutation, StronglyClosed,
};
use dwindle_kernel::equality::{Classes, Convertible, Distinction, Equality, NormalForms, WordProblem};
use dwindle_kernel::solvability::{DeadEnds, Solutions, Solvability};
use dwindle_terms::{Rule, Term};
use dwindle_testing::{rule, symbol, term};

use super::Condition::*;
use super::*;

fn proves<Q: Question>(subject: &Q::Subject, step: Q::Step) -> Verdict {
    let witness = Witness::Proof(Proof::new(step, Vec::new()));
    Verified::<Q>::new(subject, witness).verdict()
}

fn refutes<Q: Question>(subject: &Q::Subject, refutation: Q::Refutation) -> Verdict {
    Verified::<Q>::refuted(subject, refutation).verdict()
}

fn confluent(text: &str, criterion: Criterion) -> Verdict {
    proves::<Confluence>(&rules(text).into(), criterion)
}

fn word_problem(equations: &str, goal: &str) -> WordProblem {
    WordProblem::new(rules(equations).into(), rule(goal))
}

#[test]
fn weak_orthogonality() {
    let verdict = |text| confluent(text, Criterion::WeaklyOrthogonal);
    assert_eq!(verdict("f(a, x) -> a  f(x, a) -> a"), Ok(()));
    assert_eq!(verdict("f(x, x) -> a"), Err(NotLinear));
    assert_eq!(verdict("x -> a"), Err(IllFormed));
    assert_eq!(verdict("a -> b  a -> c  b -> c"), Err(NotClosed));
}

#[test]
fn strongly_closed_pairs() {
    let verdict = |text, steps| confluent(text, Criterion::StronglyClosed(StronglyClosed { steps }));
    assert_eq!(verdict("a -> b  a -> c  b -> c", 1), Ok(()));
    assert_eq!(verdict("f(x) -> g(x, x)", 1), Err(NotLinear));
    assert_eq!(verdict("f(x, x) -> a", 1), Err(NotLinear));
    assert_eq!(verdict("a -> x", 1), Err(IllFormed));
    assert_eq!(verdict("b -> a  b -> c  c -> b  c -> d", 9), Err(NotClosed));
}

#[test]
fn parallel_closed_pairs() {
    let verdict = |text| confluent(text, Criterion::ParallelClosed(ParallelClosed { steps: 1 }));
    assert_eq!(verdict("f(a, c, c) -> f(b, d, d)  a -> b  c -> d  f(x, y, z) -> f(b, d, d)"), Ok(()));
    assert_eq!(verdict("f(x, x) -> a"), Err(NotLinear));
    assert_eq!(verdict("a -> x"), Err(IllFormed));
    // Below the root, only the inner reduct may move.
    assert_eq!(verdict("f(a) -> c  a -> b  f(b) -> c"), Ok(()));
    assert_eq!(verdict("f(a) -> c  a -> b  c -> f(b)"), Err(NotClosed));
}

#[test]
fn a_pair_with_too_many_reducts_is_not_known_to_be_open() {
    let is_certain = |text| {
        let criterion = Criterion::StronglyClosed(StronglyClosed { steps: usize::MAX });
        Confluence::infer(&criterion, &rules(text).into()).unwrap_err().is_certain
    };
    assert!(is_certain("a -> b  a -> c"));
    assert!(!is_certain("a -> b  a -> c  b -> f(b, b)  c -> g(c, c)"));
}

#[test]
fn newmans_lemma() {
    let verdict =
        |text, values| confluent(text, Criterion::Newman(Newman { termination: termination(text, values) }));
    assert_eq!(verdict("a -> b  a -> c  b -> c", "a = 2; b = 1; c = 0"), Ok(()));
    assert_eq!(verdict("a -> b  a -> c", "a = 2; b = 1; c = 0"), Err(NotJoinable));
    assert_eq!(verdict("a -> b  b -> a", "a = 2; b = 1"), Err(NotStrict));
}

#[test]
fn forks() {
    let verdict = |others: &str, start, reason| {
        let sides = [conversion("a", &[("a -> f(b)", "f(b)")]), conversion(start, &[("a -> c", "c")])];
        let fork = Fork { sides, reason };
        refutes::<Confluence>(&rules(&format!("a -> f(b)  {others}")).into(), Refutation::Fork(fork))
    };
    assert_eq!(verdict("a -> c", "a", Apartness::NormalForms), Ok(()));
    assert_eq!(verdict("a -> c", "b", Apartness::NormalForms), Err(NoFork));
    assert_eq!(verdict("", "a", Apartness::NormalForms), Err(Foreign));
    assert_eq!(verdict("a -> c  b -> b", "a", Apartness::NormalForms), Err(MayJoin));
    assert_eq!(verdict("a -> c  c -> c", "a", Apartness::NormalForms), Err(MayJoin));
    assert_eq!(verdict("a -> c  b -> b", "a", Apartness::Caps), Ok(()));
    assert_eq!(verdict("a -> c  b -> d  f(d) -> c", "a", Apartness::Caps), Err(MayJoin));
}

#[test]
fn a_fork_takes_real_steps_to_different_terms() {
    let verdict = |result| {
        let sides = [conversion("a", &[("a -> b", "b")]), conversion("a", &[("a -> b", result)])];
        let fork = Fork { sides, reason: Apartness::NormalForms };
        refutes::<Confluence>(&rules("a -> b").into(), Refutation::Fork(fork))
    };
    assert_eq!(verdict("b"), Err(MayJoin));
    assert_eq!(verdict("c"), Err(BadRewriteStep));
}

#[test]
fn conversions() {
    let verdict = |lemmas, steps| {
        let step = Convertible { lemmas, conversion: conversion("c", steps) };
        proves::<Equality>(&word_problem("a -> b  c -> b", "c -> a"), step)
    };
    let lemma = conversion("a", &[("a -> b", "b"), ("b -> c", "c")]);
    let circular = conversion("a", &[("a -> c", "c")]);
    assert_eq!(verdict(vec![lemma], &[("c -> a", "a")]), Ok(()));
    assert_eq!(verdict(vec![circular], &[("c -> a", "a")]), Err(Foreign));
    assert_eq!(verdict(Vec::new(), &[("c -> a", "a")]), Err(Foreign));
    assert_eq!(verdict(Vec::new(), &[("c -> b", "a")]), Err(BadRewriteStep));
    assert_eq!(verdict(Vec::new(), &[("c -> b", "b")]), Err(Unsolved));
}

fn complete_system(text: &str, values: &str) -> CompleteSystem {
    CompleteSystem {
        rules: rules(text).into(),
        theories: Theories::default(),
        termination: termination(text, values),
        lemmas: Vec::new(),
    }
}

#[test]
fn a_complete_system_is_equivalent_to_its_equations() {
    let verdict = |equations, text, values| {
        proves::<Completion>(&rules(equations).into(), complete_system(text, values))
    };
    let values = "a = 1; b = 1; c = 0";
    assert_eq!(verdict("c -> a  b -> c", "a -> c  b -> c", values), Ok(()));
    assert_eq!(verdict("c -> a", "a -> c  b -> c", values), Err(Foreign));
    assert_eq!(verdict("c -> a  b -> c  d -> a", "a -> c  b -> c", values), Err(Missing));
    assert_eq!(verdict("c -> a  b -> c", "c -> a  b -> c", values), Err(NotStrict));
    assert_eq!(verdict("a -> b  a -> c", "a -> b  a -> c", "a = 1; b = 0; c = 0"), Err(NotJoinable));
}

#[test]
fn different_normal_forms() {
    let verdict = |equations, goal| {
        let system = complete_system("a -> c  b -> c", "a = 1; b = 1; c = 0");
        refutes::<Equality>(&word_problem(equations, goal), Distinction::NormalForms(NormalForms { system }))
    };
    assert_eq!(verdict("c -> a  b -> c", "a -> d"), Ok(()));
    assert_eq!(verdict("c -> a  b -> c", "a -> b"), Err(MayJoin));
    assert_eq!(verdict("c -> a  b -> c  c -> d", "a -> d"), Err(Missing));
}

#[test]
fn congruence_classes() {
    let verdict = |equations, classes: &[&[&str]]| {
        let classes = classes.iter().map(|class| class.iter().map(|member| term(member)).collect()).collect();
        let distinction = Distinction::Classes(Classes { classes });
        refutes::<Equality>(&word_problem(equations, "f(a) -> f(b)"), distinction)
    };
    assert_eq!(verdict("a -> c", &[&["a", "c"], &["b"], &["f(a)"], &["f(b)"]]), Ok(()));
    assert_eq!(verdict("a -> b", &[&["a", "b"], &["f(a)"], &["f(b)"]]), Err(NotCongruent));
    assert_eq!(verdict("a -> b", &[&["a"], &["b"], &["f(a)"], &["f(b)"]]), Err(NotAModel));
    assert_eq!(verdict("a -> b", &[&["a", "b"], &["f(a)", "f(b)"]]), Err(MayJoin));
    assert_eq!(verdict("", &[&["f(a)"], &["f(b)"]]), Err(Missing));
    assert_eq!(verdict("a -> x", &[&["a", "x"], &["b"], &["f(a)"], &["f(b)"]]), Err(NotGround));
}

fn small_system() -> CompleteSystem {
    complete_system("f(a) -> b", "a = 1; b = 0; f(x) = x")
}

#[test]
fn solutions() {
    let verdict = |equations, images: &[&str]| {
        let substitutions = images.iter().map(|image| substitution(&[image])).collect();
        let step = Solutions { system: small_system(), substitutions };
        proves::<Solvability>(&word_problem(equations, "f(x) -> b"), step)
    };
    assert_eq!(verdict("f(a) -> b", &["a"]), Ok(()));
    assert_eq!(verdict("f(a) -> b", &["a", "b"]), Err(Unsolved));
    assert_eq!(verdict("f(a) -> b", &[]), Err(Unsolved));
    assert_eq!(verdict("", &["a"]), Err(Foreign));
}

#[test]
fn dead_ends_of_narrowing() {
    let verdict = |equations, goal, reached| {
        let dead_ends = DeadEnds { system: small_system(), reached: rules(reached) };
        refutes::<Solvability>(&word_problem(equations, goal), dead_ends)
    };
    assert_eq!(verdict("f(a) -> b", "f(x) -> c", "f(x) -> c"), Ok(()));
    assert_eq!(verdict("f(a) -> b  b -> c", "f(x) -> c", "f(x) -> c"), Err(Missing));
    assert_eq!(verdict("f(a) -> b", "f(x) -> c", ""), Err(Missing));
    assert_eq!(verdict("f(a) -> b", "f(x) -> b", "f(x) -> b"), Err(Missing));
    assert_eq!(verdict("f(a) -> b", "f(x) -> b", "f(x) -> b  b -> b"), Err(MayJoin));
}

#[test]
fn a_term_may_be_too_deep_for_its_normal_form() {
    let verdict = || {
        let deep = Term::word(std::iter::repeat_n(&symbol("f", 1), 100_001), term("a"));
        let problem = WordProblem::new(rules("f(a) -> b").into(), Rule::new(deep, term("c")));
        refutes::<Equality>(&problem, Distinction::NormalForms(NormalForms { system: small_system() }))
    };
    let with_large_stack = std::thread::Builder::new().stack_size(1 << 30).spawn(verdict);
    assert_eq!(with_large_stack.unwrap().join().unwrap(), Err(TooLarge));
}
