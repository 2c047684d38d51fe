use dwindle_kernel::confluence::{Apartness, Confluence, Criterion, Fork};
use dwindle_kernel::equality::{ConfluentRules, Convertible, Distinction, Equality, WordProblem};
use dwindle_kernel::first_order::Property;
use dwindle_kernel::properties::*;
use dwindle_kernel::{Condition, Condition::*, Conversion, Proof, Question};
use dwindle_terms::Set;
use dwindle_terms::automata::Automaton;
use dwindle_testing::{rule, rules, symbol, term};

use crate::common::{AsVerdict, Verdict, conversion, noted, one_step, termination};

const NAMES: [&str; 7] = ["CR", "WCR", "SN", "WN", "UNR", "UNC", "NFP"];

fn assertion(name: &str, text: &str) -> Assertion {
    let (property, scope) = Assertion::named(name).unwrap();
    Assertion::new(rules(text).into(), &Set::default(), property, scope)
}

fn leaves(name: &str, text: &str, step: Step) -> Result<Vec<Assertion>, Condition> {
    Properties::infer(&step, &assertion(name, text)).map_err(noted)
}

fn holds(name: &str, text: &str, step: Step) -> Verdict {
    leaves(name, text, step).map(drop)
}

fn fails(name: &str, text: &str, counterexample: Counterexample) -> Verdict {
    Properties::check_refutation(&counterexample, &assertion(name, text)).verdict()
}

/// The properties that it is accepted for. It must be refused for the others as not being about them.
fn settled(verdict: impl Fn(&str) -> Verdict) -> String {
    let is_settled =
        |name: &&str| verdict(name).inspect_err(|failure| assert_eq!(*failure, NotImplied, "{name}")).is_ok();
    Vec::from_iter(NAMES.into_iter().filter(is_settled)).join(" ")
}

fn orthogonal() -> Proof<Confluence> {
    Proof::new(Criterion::WeaklyOrthogonal, Vec::new())
}

#[test]
fn each_step_settles_its_own_properties_and_only_of_well_formed_rules() {
    let termination = termination("a -> b", "a = 1; b = 0");
    let steps = [
        (Step::Terminating(Terminating { termination: termination.clone() }), "SN"),
        (Step::Confluent(Confluent { confluence: orthogonal() }), "CR"),
        (Step::JoinedPairs(JoinedPairs { steps: 0 }), "WCR"),
        (Step::Normalising(Normalising { rules: rules("a -> b"), termination }), "WN"),
        (
            Step::Covering(Covering {
                rules: rules("a -> b"),
                conversions: vec![],
                confluence: orthogonal(),
            }),
            "UNC",
        ),
        (Step::Linearised(Linearised { steps: 0 }), "UNC"),
        (Step::LastingRedexes(LastingRedexes { patterns: vec![] }), "UNR NFP"),
    ];
    for (step, names) in steps {
        assert_eq!(settled(|name| holds(name, "a -> b", step.clone())), names);
        assert_eq!(holds("CR", "a -> x", step), Err(IllFormed));
    }
}

#[test]
fn implications_go_one_way() {
    use Property::*;
    let step = |premises: &[Property]| Step::Implication(Implication { premises: premises.to_vec() });
    let cases: [(&[Property], &str); 9] = [
        (&[], ""),
        (&[Confluence], "CR WCR UNR UNC NFP"),
        (&[NormalFormsAreReached], "UNR UNC NFP"),
        (&[UniqueNormalForms], "UNR UNC"),
        (&[UniqueNormalisation, LocalConfluence], "WCR UNR"),
        (&[Termination], "SN WN"),
        (&[Normalisation, LocalConfluence], "WCR WN"),
        (&[Normalisation, UniqueNormalisation], "CR WCR WN UNR UNC NFP"),
        (&[Termination, LocalConfluence], "CR WCR SN WN UNR UNC NFP"),
    ];
    for (premises, names) in cases {
        assert_eq!(settled(|name| holds(name, "a -> b", step(premises))), names);
    }
    assert_eq!(leaves("GUNC", "a -> b", step(&[Confluence])), Ok(vec![assertion("GCR", "a -> b")]));
}

#[test]
fn the_first_order_theory_has_the_scope_of_the_goal() {
    let text = "a -> b  f(a, x) -> b  f(b, b) -> b";
    assert_eq!(holds("GCR", text, Step::FirstOrder), Ok(()));
    assert_eq!(holds("CR", text, Step::FirstOrder), Err(DecidedOtherwise));
    assert_eq!(fails("CR", text, Counterexample::FirstOrder), Ok(()));
    assert_eq!(fails("GCR", text, Counterexample::FirstOrder), Err(DecidedOtherwise));
}

#[test]
fn critical_pairs_must_join() {
    let step = Step::JoinedPairs(JoinedPairs { steps: 2 });
    assert_eq!(holds("WCR", "b -> a  b -> c  c -> b  c -> d", step.clone()), Ok(()));
    assert_eq!(holds("WCR", "b -> a  b -> c", step), Err(NotJoinable));
}

#[test]
fn a_part_that_normalises_leaves_no_redex() {
    let verdict = |name, text| {
        let termination = termination("f(a) -> a", "f(x) = x + 1; a = 0");
        holds(name, text, Step::Normalising(Normalising { rules: rules("f(a) -> a"), termination }))
    };
    assert_eq!(verdict("WN", "f(a) -> a  f(f(a)) -> f(f(a))"), Ok(()));
    assert_eq!(verdict("WN", "f(a) -> a  f(x) -> f(x)"), Err(MayBeNormal));
    assert_eq!(verdict("GWN", "f(a) -> a  f(x) -> f(x)"), Ok(()));
    assert_eq!(verdict("GWN", "f(a) -> a  f(x) -> f(b)"), Err(MayBeNormal));
    assert_eq!(verdict("WN", "f(a) -> f(a)"), Err(Foreign));
}

#[test]
fn a_covering_system_derives_each_rule_and_rewrites_no_normal_form() {
    let verdict = |name, text, own, conversions| {
        holds(
            name,
            text,
            Step::Covering(Covering { rules: rules(own), conversions, confluence: orthogonal() }),
        )
    };
    let detour = || vec![conversion("a", &[("a -> b", "b"), ("b -> c", "c")])];
    assert_eq!(verdict("UNC", "a -> b  a -> c  c -> c", "a -> b  c -> b  c -> c", detour()), Err(NotClosed));
    assert_eq!(verdict("UNC", "a -> b  a -> c  c -> d  d -> c", "a -> b  c -> b", detour()), Err(Missing));
    assert_eq!(verdict("UNC", "a -> b  a -> c", "a -> b  c -> b", detour()), Err(MayBeNormal));
    assert_eq!(verdict("UNC", "a -> b  a -> c  c -> b", "a -> b  c -> b", detour()), Ok(()));
    assert_eq!(verdict("UNC", "a -> b  a -> c  c -> b", "a -> b", detour()), Err(Foreign));
    let instance = || vec![conversion("f(a)", &[("f(x) -> a", "a")])];
    assert_eq!(verdict("GUNC", "f(a) -> a", "f(x) -> a", instance()), Ok(()));
    assert_eq!(verdict("UNC", "f(a) -> a", "f(x) -> a", instance()), Err(MayBeNormal));
}

#[test]
fn linearised_left_sides_must_close_their_pairs() {
    let verdict = |text| holds("UNC", text, Step::Linearised(Linearised { steps: 2 }));
    assert_eq!(verdict("f(x, x) -> a  g(x) -> f(x, g(x))  c -> g(c)"), Ok(()));
    assert_eq!(verdict("f(x, x) -> a  f(x, g(x)) -> b  c -> g(c)"), Err(NotClosed));
    assert_eq!(verdict("f(x, x) -> a  f(x, g(x)) -> b  a -> b"), Ok(()));
    // The step that closes the pair would need its two arguments to be equal.
    assert_eq!(verdict("f(x, x) -> a  f(x, y) -> h(x, y)  h(x, x) -> a"), Err(NotClosed));
}

#[test]
fn lasting_redexes_survive_every_step() {
    let left = |name, text, pattern| {
        leaves(name, text, Step::LastingRedexes(LastingRedexes { patterns: vec![term(pattern)] }))
    };
    let text = "a -> c  a -> f(c)  f(x) -> f(g(x))";
    for (name, kept) in [("UNR", "a -> c"), ("NFP", "a -> c  a -> f(c)")] {
        let rest = left(name, text, "f(x)").unwrap();
        assert_eq!((&rest[0].rules()[..], rest[0].signature().len()), (&rules(kept)[..], 4));
    }
    assert_eq!(left("NFP", "f(x) -> g(f(x))", "f(x)"), Ok(vec![]));
    assert_eq!(left("NFP", "a -> b", "c"), Err(MayBeNormal));
    assert_eq!(left("NFP", "a -> a  f(x) -> b", "a"), Err(LosesRedex));
    assert_eq!(left("NFP", "a -> a  f(a) -> b", "a"), Err(LosesRedex));
    assert_eq!(left("NFP", "f(a) -> f(a)  a -> b", "f(a)"), Err(LosesRedex));
    assert_eq!(left("NFP", "f(x, x) -> f(x, x)  a -> b", "f(x, x)"), Err(LosesRedex));
}

#[test]
fn a_loop_of_ground_terms_needs_a_constant() {
    let disproof = one_step("f(x)", "f(x) -> f(x)", "f(x)", &[], &[]);
    let verdict = |name: &str, text| {
        fails(name, text, Counterexample::Nonterminating(Nonterminating { disproof: disproof.clone() }))
    };
    assert_eq!(settled(|name| verdict(name, "f(x) -> f(x)")), "SN");
    assert_eq!(verdict("GSN", "f(x) -> f(x)"), Err(NoConstant));
    assert_eq!(verdict("GSN", "f(x) -> f(x)  a -> b"), Ok(()));
}

#[test]
fn a_term_without_a_normal_form_has_only_reducts_with_a_redex() {
    let verdict = |name: &str, text, start| {
        let mut automaton = Automaton { finals: vec![1], ..Automaton::default() };
        automaton.add(symbol("c", 0), vec![], 0);
        automaton.add(symbol("f", 1), vec![0], 1);
        fails(name, text, Counterexample::Endless(Endless { term: term(start), automaton }))
    };
    assert_eq!(settled(|name| verdict(name, "f(x) -> f(x)", "f(c)")), "WN");
    assert_eq!(verdict("GWN", "f(x) -> f(x)  a -> b", "f(c)"), Err(Foreign));
    assert_eq!(verdict("WN", "f(x) -> f(x)", "f(x)"), Err(NotAccepted));
    assert_eq!(verdict("WN", "f(x) -> f(x)  f(c) -> a", "f(c)"), Err(LeavesLanguage));
    assert_eq!(verdict("WN", "f(a) -> f(a)", "f(c)"), Err(MayBeNormal));
}

#[test]
fn the_shape_of_a_fork_says_what_it_refutes() {
    let diverging = |left: &[(&str, &str)], right: &[(&str, &str)], termination| {
        let fork = Fork { sides: [conversion("a", left), conversion("a", right)], reason: Apartness::Caps };
        Counterexample::Diverging(Diverging { fork, termination })
    };
    let refuted = |text, found: Counterexample| settled(|name| fails(name, text, found.clone()));
    let (to_b, to_d) = ([("a -> b", "b")], [("a -> c", "c"), ("c -> d", "d")]);
    assert_eq!(refuted("a -> b  a -> c  c -> d", diverging(&to_b, &to_d, None)), "CR UNR UNC NFP");
    let (to_f, to_g) = ([("a -> f(c)", "f(c)")], [("a -> g(c)", "g(c)")]);
    assert_eq!(refuted("a -> b  a -> f(c)  c -> c", diverging(&to_b, &to_f, None)), "CR WCR NFP");
    assert_eq!(refuted("a -> g(c)  a -> f(c)  c -> c", diverging(&to_g, &to_f, None)), "CR WCR");
    let text = "a -> g(c)  a -> f(c)  c -> d";
    let proof = || Some(termination(text, "a = 2; c = 1; d = 0; f(x) = x; g(x) = x"));
    assert_eq!(refuted(text, diverging(&to_g, &to_f, proof())), "CR WCR UNR UNC NFP");
    assert!(fails("UNR", &format!("{text}  d -> d"), diverging(&to_g, &to_f, proof())).is_err());
}

#[test]
fn a_fork_is_among_the_terms_in_question() {
    let verdict = |name, start| {
        let sides = [conversion(start, &[("f(x) -> a", "a")]), conversion(start, &[("f(x) -> b", "b")])];
        let diverging = Diverging { fork: Fork { sides, reason: Apartness::NormalForms }, termination: None };
        fails(name, "f(x) -> a  f(x) -> b", Counterexample::Diverging(diverging))
    };
    assert_eq!([verdict("UNR", "f(x)"), verdict("GUNR", "f(a)")], [Ok(()); 2]);
    assert_eq!(verdict("GUNR", "f(x)"), Err(NotGround));
    assert_eq!(verdict("UNR", "f(c)"), Err(Foreign));
}

#[test]
fn convertible_normal_forms_differ() {
    let verdict = |name: &str, text, steps: &[(&str, &str)]| {
        let convertible = Convertible { lemmas: vec![], conversion: conversion("b", steps) };
        fails(name, text, Counterexample::TwoNormalForms(TwoNormalForms { convertible }))
    };
    let steps = [("b -> a", "a"), ("a -> c", "c")];
    assert_eq!(settled(|name| verdict(name, "a -> b  a -> c", &steps)), "CR UNC NFP");
    assert_eq!(verdict("UNC", "a -> b  a -> c  c -> c", &steps), Err(NotNormal));
    assert_eq!(verdict("UNC", "a -> b  a -> c", &[("b -> a", "a"), ("a -> b", "b")]), Err(MayJoin));
    assert_eq!(verdict("UNC", "a -> b  d -> c", &steps), Err(Foreign));
}

#[test]
fn under_confluent_rules_terms_differ_that_do_not_join() {
    let verdict = |text, goal| {
        let sides = [conversion("a", &[("a -> b", "b")]), Conversion::at(&term("c"))];
        let step = ConfluentRules { confluence: orthogonal(), sides, reason: Apartness::NormalForms };
        let problem = WordProblem::new(rules(text).into(), rule(goal));
        Equality::check_refutation(&Distinction::ConfluentRules(step), &problem).verdict()
    };
    assert_eq!(verdict("a -> b  d -> f(d)", "a -> c"), Ok(()));
    assert_eq!(verdict("a -> b", "a -> b"), Err(Unsolved));
    assert_eq!(verdict("a -> b  c -> b", "a -> c"), Err(MayJoin));
    assert_eq!(verdict("a -> b  a -> c", "a -> c"), Err(NotClosed));
    assert_eq!(verdict("a -> b  d -> x", "a -> c"), Err(IllFormed));
}
