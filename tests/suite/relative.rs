//! Relative termination by dependency pairs, which no certifier checks.

use dwindle::{Answer, Method, Options, Outcome, ProofFormat, Validity, check, prove};
use fastrand::Rng;
use itertools::Itertools;

use crate::common::{assert_proved_beyond_cpf, patient, with_rules, within};
use crate::naive::{System, TERM_SYMBOLS, random_rules};

/// Without `poly`, no rule is removed first, and all orders for the pairs are lexicographic ones.
fn by_pairs() -> Options {
    patient().threads(1).methods([Method::RelativeDp, Method::Graph, Method::Lexicographic]).uncertified(true)
}

fn has_step(outcome: &Outcome, name: &str) -> bool {
    outcome.steps().iter().any(|step| step.name() == name)
}

fn assert_proved(rules: &str, wording: &str) {
    let outcome = prove(&with_rules(rules), &by_pairs());
    let text = outcome.proof(ProofFormat::Text);
    assert!(text.contains(wording), "{text}");
    assert_proved_beyond_cpf(&with_rules(rules), &outcome);
}

#[test]
fn weak_rules_may_permute_what_strict_rules_work_on() {
    assert_proved("f(s(x), y) -> f(p(x, x), y)  p(x, y) -> x  f(x, y) ->= f(y, x)", "No strict pair remains");
}

#[test]
fn a_weak_rule_that_copies_may_count_as_strict() {
    let rules = "f(s(x)) -> f(x)  g(s(x), y) ->= c(f(y), g(x, y))  e ->= h(e)";
    assert_proved(rules, "Count these weak rules as strict ones");
}

#[test]
fn a_weak_rule_may_choose_any_number() {
    let rules = "f(s(x), y) -> c(y, f(x, y))  any(x) ->= x  any(x) ->= any(s(x))";
    assert_proved(rules, "No pair or rule raises");
}

#[test]
fn weak_rules_that_feed_strict_ones_for_ever_get_no_proof() {
    for rules in [
        "a -> b  c ->= p(a, c)",
        "a -> b  f(x) ->= p(x, f(x))",
        "g(x) -> x  f(x) ->= f(g(x))",
        "g(x) -> x  c ->= g(c)",
        "f(s(x)) -> f(x)  c ->= s(c)",
        "f(s(x), y) -> f(x, s(y))  f(x, y) ->= f(y, x)",
        "f(s(x), y) -> f(y, y)  any(x) ->= x  any(x) ->= any(s(x))",
    ] {
        let answer = prove(&with_rules(rules), &by_pairs()).answer();
        assert_eq!(answer, Answer::Maybe, "{rules}");
    }
}

#[test]
fn patterns_do_without_a_rule_that_is_both_strict_and_weak() {
    let options =
        within(100_000).methods([Method::Patterns, Method::Graph, Method::RelativeDp]).uncertified(true);
    let counting = "f(x, s(y)) -> f(x, y)  f(x, 0) -> f(s(x), s(x))";
    let problem = with_rules(&format!("{counting}  a -> b  a ->= b"));
    let outcome = prove(&problem, &options);
    assert_eq!(outcome.answer(), Answer::No);
    for format in [ProofFormat::Json, ProofFormat::Cpf, ProofFormat::Cpf2] {
        assert_eq!(check(&problem, "proof", outcome.proof(format)).unwrap(), Validity::Valid(Answer::No));
    }
    // Here they would need that rule, and propose no step that the checker rejects.
    let needed = with_rules(&format!("{counting}  f(x, s(y)) ->= f(x, y)"));
    assert_ne!(prove(&needed, &options).answer(), Answer::Yes);
}

#[test]
fn proofs_by_relative_pairs_agree_with_bounded_rewriting() {
    let mut with_weak_pairs = 0;
    let mut with_two_orders = 0;
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let system = System::full(random_rules(&mut random, TERM_SYMBOLS, true, false));
        let text = system.rules.iter().join("  ");
        let outcome = prove(&with_rules(&text), &by_pairs());
        if !has_step(&outcome, "relative_pairs") {
            continue;
        }
        system.assert_no_random_loop(&mut random, TERM_SYMBOLS);
        let pairs = outcome.steps()[0].subgoals()[0].pairs().unwrap();
        with_weak_pairs += usize::from(pairs.iter().any(|pair| pair.is_weak()));
        with_two_orders += usize::from(has_step(&outcome, "lexicographic_pair"));
    }
    assert!(with_weak_pairs.min(with_two_orders) >= 5, "only {with_weak_pairs} and {with_two_orders} cases");
}
