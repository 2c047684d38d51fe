//! Seeded random systems: the answers agree with each other, and with bounded rewriting.

use dwindle::{Answer, Method, Problem, ProofFormat, prove};
use fastrand::Rng;
use itertools::Itertools;
use serde_json::Value;

use crate::common::{assert_checks, within};
use crate::naive::{LETTERS, Rule, Semantics, System, TERM_SYMBOLS, Term, random_rules};

/// A system, and the sections that state its semantics. Weak rules after the third stand for a theory.
type Sample = (System, &'static str);

pub fn loop_start(proof: &str) -> Option<Term> {
    fn term(stored: &Value) -> Term {
        match stored["var"].as_u64() {
            Some(number) => Term(char::from_u32(0x4e00 + number as u32).unwrap(), Vec::new()),
            None => {
                let (name, args) = (stored["app"][0].as_str().unwrap(), stored["app"][1].as_array().unwrap());
                Term(name.chars().next().unwrap(), args.iter().map(term).collect())
            }
        }
    }
    serde_json::from_str::<Value>(proof).ok()?.pointer("/proof/nontermination/loop/start").map(term)
}

fn compare_with_bounded_rewriting(seeds: u64, sample: impl Fn(u64, &mut Rng) -> Sample) {
    let all = <Method as clap::ValueEnum>::value_variants().iter().copied();
    let provers: Vec<Method> =
        all.filter(|method| ![Method::Loop, Method::Patterns, Method::Automata].contains(method)).collect();
    let (mut proved, mut refuted) = (0, 0);
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        let (system, sections) = sample(seed, &mut random);
        let written = system.rules.iter().take(3).join("  ");
        let text = format!("(VAR x y) {sections} (RULES {written})");
        let problem = Problem::parse("random", &text).unwrap();

        // A random part of the methods, so that the cheapest do not hide the others.
        let some =
            provers.iter().copied().filter(|_| random.bool()).chain([Method::Unravel]).collect::<Vec<_>>();
        let outcomes = [some, vec![Method::Loop, Method::Patterns, Method::Automata, Method::Graph]]
            .map(|methods| prove(&problem, &within(20_000).methods(methods).uncertified(true)));
        for outcome in outcomes.iter().filter(|outcome| outcome.answer() != Answer::Maybe) {
            assert_checks(&problem, outcome);
            if let Some(start) = loop_start(&outcome.proof(ProofFormat::Json)) {
                assert!(!system.evidently_terminates(&start), "NO, but {start} terminates: {text}");
            }
        }
        let said = |answer| outcomes.iter().any(|outcome| outcome.answer() == answer);
        if said(Answer::Yes) {
            assert!(!said(Answer::No), "both YES and NO: {text}");
            let symbols = if text.contains("f(") || text.contains('a') { TERM_SYMBOLS } else { LETTERS };
            system.assert_no_random_loop(&mut random, symbols);
        }
        proved += u64::from(said(Answer::Yes));
        refuted += u64::from(said(Answer::No));
    }
    assert!(proved.min(refuted) > seeds / 30, "the test says little with {proved} YES and {refuted} NO");
}

#[test]
fn full_innermost_and_relative_answers_agree_with_bounded_rewriting() {
    compare_with_bounded_rewriting(360, |seed, random| {
        let rules =
            random_rules(random, if seed % 4 == 3 { LETTERS } else { TERM_SYMBOLS }, seed % 3 == 2, false);
        let semantics = if seed % 3 == 1 { Semantics::Innermost } else { Semantics::Full };
        (System { rules, semantics }, semantics.sections())
    });
}

fn on_terms(random: &mut Rng, semantics: Semantics, conditional: bool) -> System {
    System { rules: random_rules(random, TERM_SYMBOLS, false, conditional), semantics }
}

#[test]
fn outermost_answers_agree_with_bounded_rewriting() {
    compare_with_bounded_rewriting(200, |_, random| {
        (on_terms(random, Semantics::Outermost, false), Semantics::Outermost.sections())
    });
}

#[test]
fn context_sensitive_answers_agree_with_bounded_rewriting() {
    let sections = Semantics::Replacing.sections();
    compare_with_bounded_rewriting(200, |_, random| {
        (on_terms(random, Semantics::Replacing, false), sections)
    });
}

#[test]
fn conditional_answers_agree_with_bounded_rewriting() {
    compare_with_bounded_rewriting(200, |_, random| (on_terms(random, Semantics::Full, true), ""));
}

#[test]
fn answers_modulo_theories_agree_with_bounded_rewriting() {
    compare_with_bounded_rewriting(200, |seed, random| {
        let [x, y, z] = ['x', 'y', 'z'].map(Term::leaf);
        let f = |left: &Term, right: &Term| Term('f', vec![left.clone(), right.clone()]);
        let weak = |lhs, rhs| Rule { lhs, rhs, is_strict: false, condition: None };
        let mut system = on_terms(random, Semantics::Full, false);
        system.rules.push(weak(f(&x, &y), f(&y, &x)));
        if seed % 2 == 0 {
            return (system, "(THEORY (C f))");
        }
        system.rules.push(weak(f(&f(&x, &y), &z), f(&x, &f(&y, &z))));
        (system, "(THEORY (AC f))")
    });
}
