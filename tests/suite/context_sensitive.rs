//! Context-sensitive systems and their encodings, against bounded rewriting.
//!
//! Random rules seldom thaw a variable in a way that matters. So the samples are small changes to systems that
//! loop for one subtle reason each.

pub mod encodings;
pub mod samples;

use dwindle::{Answer, Method, Outcome, Problem, ProofFormat, prove};
use fastrand::Rng;

use crate::common::{assert_checks, has_step, parse, patient, within};
use crate::naive::{Semantics, System, Term};
use encodings::{Encoding, complete, with_copies, with_two_markers};
use samples::{parse_rules, sample};

/// These soon run out of things to try.
const BASICS: [Method; 3] = [Method::Decode, Method::Graph, Method::Subterm];

/// Each adds other theorems to the basics.
const EXTRAS: [&[Method]; 3] = {
    use Method::*;
    [&[Poly], &[Instantiation, ForwardInstantiation], &[Thunks, Lpo]]
};

/// Whether a left side loops, with some of these constants for its variables.
fn loops(system: &System, constants: [char; 2]) -> bool {
    let values = constants.map(Term::leaf);
    let choices = values.iter().flat_map(|x| values.iter().map(move |y| [Some(x), Some(y), None]));
    // The rules that only move markers come last, and no sample has more than four others.
    let left_sides = system.rules.iter().take(4).map(|rule| &rule.lhs);
    let mut starts = left_sides.flat_map(|lhs| choices.clone().map(move |choice| lhs.instance(&choice)));
    starts.any(|start| system.loops(&start))
}

/// No sample that loops gets YES, and many others get it by the `step`.
fn compare(seeds: u64, step: &str, prepare: impl Fn(System) -> (System, bool)) {
    let mut looping = 0;
    let mut proved = 0;
    for seed in 0..seeds {
        let (system, is_looping) = prepare(sample(seed, &mut Rng::with_seed(seed)));
        let problem = parse(system.to_string());
        looping += u64::from(is_looping);
        let basic = prove(&problem, &patient().methods(BASICS).uncertified(true));
        proved += u64::from(has_step(&basic, step));
        if is_looping {
            assert_ne!(basic.answer(), Answer::Yes, "{system}");
            for extras in EXTRAS {
                let options = within(30_000).methods([&BASICS[..], extras].concat()).uncertified(true);
                assert_ne!(prove(&problem, &options).answer(), Answer::Yes, "{extras:?}: {system}");
            }
        }
    }
    assert!(looping.min(proved) > seeds / 10, "the test says little with {looping} loops and {proved} YES");
}

/// An encoding follows each step of the system, and may have more loops.
fn compare_encoded(step: &str, encode: Encoding) {
    compare(60, step, |system| {
        let encoded = System::full(encode(&system.rules));
        let is_looping = loops(&system, ['a', 'b']) || loops(&encoded, ['a', 'B']);
        (encoded, is_looping)
    });
}

#[test]
fn pairs_usable_rules_instances_and_thunks_prove_no_looping_system() {
    compare(150, "regime_pairs", |system| {
        let is_looping = loops(&system, ['a', 'b']);
        (system, is_looping)
    });
}

#[test]
fn no_looping_complete_encoding_is_proved() {
    compare_encoded("complete_encoding", complete);
}

#[test]
fn no_looping_encoding_with_copies_is_proved() {
    compare_encoded("marker_erasure", with_copies);
}

#[test]
fn no_looping_encoding_with_two_markers_is_proved() {
    compare_encoded("marker_erasure", with_two_markers);
}

/// Proves with all the time that it takes, and has the stored proof checked.
fn decided(system: &System, methods: &[Method]) -> Outcome {
    let problem = parse(system.to_string());
    let outcome = prove(&problem, &patient().methods(methods.to_vec()).uncertified(true));
    assert_checks(&problem, &outcome);
    outcome
}

#[test]
fn a_system_may_terminate_though_its_encoding_with_copies_does_not() {
    let rules = || parse_rules(samples::LEAKING);
    let methods = [Method::Decode, Method::Graph, Method::Subterm, Method::Loop];
    let answer = |rules, semantics| decided(&System { rules, semantics }, &methods).answer();
    assert_eq!(answer(rules(), Semantics::Replacing), Answer::Yes);
    assert_eq!(answer(complete(&rules()), Semantics::Full), Answer::Yes);
    assert_eq!(answer(with_copies(&rules()), Semantics::Full), Answer::No);
}

#[test]
fn a_growing_loop_refutes_the_complete_encoding_unless_a_certificate_is_needed() {
    for semantics in [Semantics::Full, Semantics::Innermost] {
        let system = System { rules: complete(&parse_rules("a -> g(a)")), semantics };
        let outcome = decided(&system, &[Method::Decode, Method::Loop]);
        assert_eq!(outcome.answer(), Answer::No);
        assert!(outcome.proof(ProofFormat::Text).contains("context-sensitive"));
        assert!(!has_step(&prove(&parse(system.to_string()), &within(25_000)), "encoded_loop"));
    }
}

#[test]
fn thunks_bring_the_steps_for_plain_rules_to_a_lazy_conditional() {
    let text = "(VAR x y) (STRATEGY CONTEXTSENSITIVE (if 1)) (RULES
        if(true, x, y) -> x  if(false, x, y) -> y  zero(0) -> true  zero(s(x)) -> false  p(s(x)) -> x
        count(x) -> if(zero(x), 0, s(count(p(x)))))";
    let problem = Problem::parse("count", text).unwrap();
    let methods = {
        use Method::*;
        [Thunks, Innermost, Graph, Subterm, UsableRules, Narrowing, Rewriting, Instantiation, Lpo]
    };
    let outcome = prove(&problem, &patient().methods(methods).uncertified(true));
    assert_eq!(outcome.answer(), Answer::Yes);
    assert!(has_step(&outcome, "thunks"));
}
