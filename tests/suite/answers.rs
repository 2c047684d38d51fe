//! Known systems get their right answers.

use dwindle::{Answer, Method, ProofFormat, prove};

use crate::common::{classic, examples, parse, patient, within};

#[test]
fn examples_and_traps_get_their_answers() {
    for example in examples() {
        let answer = prove(&example.problem, &patient().uncertified(true)).answer();
        assert_eq!(answer, example.answer, "{}", example.name);
    }
}

#[test]
fn no_method_alone_proves_a_nonterminating_system() {
    use Method::*;
    #[rustfmt::skip]
    let orders = [
        Poly, PolyNegative, PolyMax, Matrix, Arctic, Lpo, Rpo, Kbo, Wpo, Labelling, MatchBounds,
        Rfc, Elementary, Ordinal, Induction, Reachability,
    ];
    #[rustfmt::skip]
    let framework = [
        Dp, RelativeDp, Graph, Innermost, UsableRules, Monotone, Narrowing, Instantiation,
        Uncurry, Unrestricted, RedexMarking, Decode, Thunks, Aliens, Tape, Unravel, Modularity,
    ];
    for example in examples().into_iter().filter(|example| example.answer == Answer::No) {
        for order in orders {
            for methods in [vec![order], [&[order][..], &framework].concat()] {
                let answer =
                    prove(&example.problem, &within(12_500).methods(methods).uncertified(true)).answer();
                assert_ne!(answer, Answer::Yes, "{} by {order}", example.name);
            }
        }
    }
}

#[test]
fn polynomials_alone_prove_the_classic_examples() {
    for name in [
        "addition",
        "multiplication",
        "multiplication-swapped",
        "differentiation",
        "coffee-beans",
        "coffee-beans-growing",
    ] {
        let problem = classic(name);
        assert_eq!(prove(&problem, &patient().methods([Method::Poly])).answer(), Answer::Yes, "{name}");
    }
    let beyond = classic("opposed-constants");
    assert_eq!(prove(&beyond, &within(150_000).methods([Method::Poly])).answer(), Answer::Maybe);
}

#[test]
fn small_systems_come_back_with_an_interpretation() {
    for name in ["addition", "multiplication", "coffee-beans-growing"] {
        let proof = prove(&classic(name), &patient()).proof(ProofFormat::Text);
        assert!(proof.contains("polynomial interpretation") && !proof.contains("dependency"), "{proof}");
    }
}

#[test]
fn one_thread_repeats_exactly() {
    for name in ["group-complete", "process-merge", "toyama-union", "ackermann"] {
        let problem = classic(name);
        let proof = || prove(&problem, &patient().threads(1)).proof(ProofFormat::Json);
        assert_eq!(proof(), proof(), "{name}");
    }
}

#[test]
fn unsupported_features_give_maybe_with_the_reason() {
    let cases = [
        ("(VAR x) (STRATEGY OUTERMOST) (RULES a -> b  b ->= c)", "outermost"),
        ("(VAR x) (THEORY (EQUATIONS a == b)) (RULES f(x, a) -> x)", "theory"),
        ("(VAR x) (STRATEGY CONTEXTSENSITIVE (f)) (RULES f(x) -> x | x -> a)", "context-sensitive"),
        ("(VAR x) (STRATEGY INNERMOST) (RULES f(x) -> x | x -><- a)", "conditional"),
    ];
    for (text, feature) in cases {
        let outcome = prove(&parse(text), &patient());
        assert_eq!(outcome.answer(), Answer::Maybe);
        assert!(outcome.proof(ProofFormat::Text).contains(feature), "{text}");
    }
}
