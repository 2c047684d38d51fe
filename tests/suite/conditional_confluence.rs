//! The confluence of conditional rules: the examples of the lectures, each criterion, and random systems.

use std::num::NonZero;
use std::time::Instant;

use dwindle::{Answer, Claim, Inquiry, Options, Outcome, Problem, ProofFormat, Question, Validity, check};
use dwindle_engine::Portfolio;
use dwindle_equations::conditional_confluence::{schedule, search};
use dwindle_kernel::conditional_confluence::{Evidence, Refutation};
use dwindle_kernel::{Conversion, Witness};
use dwindle_terms::ConditionType::{self, Join, SemiEquational};
use dwindle_terms::ConditionalSystem;
use dwindle_testing::conditional_system;
use fastrand::Rng;

use crate::command::Folder;
use crate::common::{assert_has, assert_has_all, has_step, parse, reason, required, within};
use crate::conditional_rewriter::random_system;
use crate::naive_forks::{find_fork, find_join};

const WORK: u64 = 3_000_000;

/// Each with its answer, and a step or reason of its certifiable proof.
const CERTIFIABLE: [(&str, Answer, &str); 11] = [
    ("f(s(x)) -> p(y, z) | f(x) == p(z, y)  f(0) -> p(0, s(0))", Answer::Yes, "orthogonal"),
    ("e(s(x)) -> t | e(x) == f  e(s(x)) -> f | e(x) == t  e(0) -> t", Answer::Yes, "rivals"),
    ("f(x) -> a | g(x) == b, x == a  f(c) -> c | a == y  g(a) -> b  h -> h", Answer::Yes, "infeasible"),
    ("f(x, x) -> g(x) | g(x) == a  f(x, y) -> h(y) | h(x) == a  g(b) -> a  h(b) -> a", Answer::Yes, "joins"),
    ("f(x, x) -> a | x == b  f(x, y) -> b | y == a", Answer::Yes, "evaluates"),
    ("f(x, x) -> z | g(x) == y, g(y) == z  g(a) -> b", Answer::Yes, "inlining"),
    ("f(x) -> a | g(x) == b  f(x) -> c  g(a) -> c  k(x, x) -> x", Answer::Yes, "infeasible_rule"),
    (
        "f(x) -> a | x == b  g(x) -> h(x)  g(x) -> k(x)  h(x) -> k(x)  k(x) -> g(x)",
        Answer::Yes,
        "unravelling",
    ),
    ("f(x) -> y | g(x) == p(y)  g(a) -> p(a) | a == a  g(b) -> p(c)  b -> g(a)", Answer::No, "underlying"),
    ("f(g(x)) -> x | x == s(0)  g(s(x)) -> g(x)", Answer::No, "separation"),
    ("f(x, y) -> f(y, x) | k(x) == a  f(a, x) -> x  f(x, b) -> g(x)", Answer::No, "fork"),
];

fn problem(kind: &str, rules: &str) -> Problem {
    parse(format!("(CONDITIONTYPE {kind}) (VAR x y z) (RULES {rules})")).as_written()
}

fn decided(problem: &Problem, options: &Options) -> Outcome {
    dwindle::confluence(problem, options).into()
}

/// Its stored proof is valid, and it has a text.
fn answered(kind: &str, rules: &str, answer: Answer) -> Outcome {
    let problem = problem(kind, rules);
    let outcome = decided(&problem, &within(WORK).uncertified(true));
    assert_eq!(outcome.answer(), answer, "{rules}");
    let claim = if answer == Answer::Yes { Claim::Confluent } else { Claim::NotConfluent };
    assert_eq!(check(&problem, "proof", outcome.proof(ProofFormat::Json)).unwrap(), Validity::Shows(claim));
    assert_has(&outcome.proof(ProofFormat::Text), "confluent:");
    outcome
}

fn assert_by(kind: &str, rules: &str, answer: Answer, step: &str) -> Outcome {
    let outcome = answered(kind, rules, answer);
    assert!(has_step(&outcome, step), "no {step} in {}", outcome.proof(ProofFormat::Text));
    outcome
}

#[test]
fn weakly_orthogonal_rules_are_confluent_if_they_are_semi_equational_or_normal() {
    let combinators = "@(@(@(S, x), y), z) -> @(@(x, z), @(y, z))  @(@(K, x), y) -> x  @(I, x) -> x";
    let with_test = format!("{combinators}  @(@(D, x), y) -> E | x == y");
    assert_by("SEMI-EQUATIONAL", &with_test, Answer::Yes, "orthogonal");
    let normal = format!("{combinators}  @(F, x) -> 1 | @(E, x) == 0  s(p(x)) -> x | x == 0  p(s(x)) -> x");
    for kind in ["ORIENTED", "JOIN", "SEMI-EQUATIONAL"] {
        assert_by(kind, &normal, Answer::Yes, "orthogonal");
    }
}

#[test]
fn an_orthogonal_join_system_need_not_be_confluent() {
    let self_test = "C(x) -> E | x == C(x)  B -> C(B)";
    let text = answered("JOIN", self_test, Answer::No).proof(ProofFormat::Text);
    assert_has_all(&text, &["No other term is a reduct of C(E).", "No other term is a reduct of E."]);
    assert_by("SEMI-EQUATIONAL", self_test, Answer::Yes, "orthogonal");
}

fn inner_options(work: u64) -> dwindle_engine::Options {
    dwindle_engine::Options {
        work: Some(work),
        threads: NonZero::new(1),
        uncertified: true,
        ..Default::default()
    }
}

/// Whether just the techniques with these names prove confluence.
fn is_proved_by(names: &[&str], kind: ConditionType, rules: &str) -> bool {
    let system = conditional_system(kind, rules);
    let mut rows = schedule(&system);
    rows.retain(|row| row.descriptor.names().any(|name| names.contains(&name)));
    let options = inner_options(WORK);
    let decision = Portfolio::new(&system, rows, &options).decide(Instant::now() + 10 * options.timeout);
    decision.is_ok_and(|verified| verified.proof().is_some())
}

#[test]
fn each_criterion_for_pairs_that_join_has_its_own_systems() {
    // A condition calls its own rule on a larger term, so the first and the last are not decreasing.
    let overlapping = "f(g(x), x) -> h(x) | f(g(g(x)), x) == x  g(x) -> k(x)  f(k(x), y) -> h(y)";
    assert!(is_proved_by(&["terminating rules"], SemiEquational, overlapping));
    assert!(!is_proved_by(&["oriented conditions", "terminating rules"], Join, overlapping));
    let decreasing = "f(g(x), y) -> h(x) | x == y  g(a) -> b  f(b, y) -> h(a) | a == y";
    assert!(is_proved_by(&["oriented conditions", "decreasing rules"], Join, decreasing));
    let overlay = "f(x, x) -> g(x) | f(x, g(x)) == x  f(x, y) -> h(y) | x == y  g(x) -> h(x)";
    assert!(is_proved_by(&["oriented conditions", "terminating rules"], Join, overlay));
}

#[test]
fn terminating_join_systems_whose_pairs_join_need_not_be_confluent() {
    // After Dershowitz, Okada and Sivakumar: f(a) rewrites to f(b) and to g(b).
    let rules =
        "f(x) -> g(x) | h(f(x)) == k(g(b))  a -> b  c -> k(f(a))  c -> k(g(b))  h(x) -> k(x)  h(f(a)) -> c";
    answered("JOIN", rules, Answer::No);
}

#[test]
fn confluence_carries_over_between_joins_and_conversions() {
    let negation = "n(x) -> a | x == b  n(x) -> b | x == a";
    assert!(is_proved_by(
        &["join conditions", "oriented conditions", "decreasing rules"],
        SemiEquational,
        negation
    ));
    assert!(is_proved_by(&["semi-equational conditions", "orthogonality"], Join, "f(g(x), y) -> x | x == y"));
}

#[test]
fn disjoint_systems_are_confluent_together() {
    let rules = "f(x, x) -> a | x == b  g(x, y) -> g(y, x)";
    ["ORIENTED", "JOIN", "SEMI-EQUATIONAL"]
        .into_iter()
        .for_each(|kind| _ = assert_by(kind, rules, Answer::Yes, "modules"));
}

#[test]
fn extra_variables_make_a_rule_overlap_itself() {
    answered("ORIENTED", "f(x) -> y | y == x  a -> c  b -> c  g(x) -> y | h(y) == h(y)", Answer::No);
    answered("SEMI-EQUATIONAL", "f(x) -> y | g(y) == x  g(a) -> c  g(b) -> c", Answer::No);
}

#[test]
fn what_cpf_lacks_is_named_and_is_not_sought_for_a_certificate() {
    let beyond = [
        ("f(x) -> x | a == a  a -> b", "fulfilled_condition"),
        (
            "f(x) -> g(x) | p(g(x)) == p(a)  f(x) -> h(x) | p(h(x)) == p(a)  g(s(x)) -> x  h(s(x)) -> x",
            "decomposition",
        ),
        ("f(x, x) -> a | x == b  f(x, y) -> f(x, y)", "redundant_rule"),
        ("f(x, x) -> y | x == p(y)  f(x, y) -> z | y == p(z)", "evaluates"),
    ];
    for (rules, step) in beyond {
        let outcome = assert_by("ORIENTED", rules, Answer::Yes, step);
        assert_has(&outcome.proof(ProofFormat::Cpf2), "CPF cannot express");
        assert!(outcome.partial_certificates().unwrap().assumed_steps() > 0);
        let certified = decided(&problem("ORIENTED", rules), &within(30_000).for_format(ProofFormat::Cpf2));
        assert_eq!(certified.answer(), Answer::Maybe, "{rules}");
        assert_has(&certified.proof(ProofFormat::Text), "Critical pairs: ");
    }
}

fn certifiable() -> impl Iterator<Item = (Problem, Outcome)> {
    CERTIFIABLE.into_iter().map(|(rules, answer, step)| {
        let problem = problem("ORIENTED", rules);
        let outcome = decided(&problem, &within(WORK).for_format(ProofFormat::Cpf2));
        assert!(
            outcome.answer() == answer && has_step(&outcome, step),
            "{step}: {}",
            outcome.proof(ProofFormat::Text)
        );
        (problem, outcome)
    })
}

#[test]
fn certifiable_proofs_have_both_dialects_and_are_stored() {
    for (problem, outcome) in certifiable() {
        for format in [ProofFormat::Cpf2, ProofFormat::Cpf] {
            assert_has(&outcome.proof(format), "<proof>\n<conditionalCr");
        }
        assert_has(&outcome.proof(ProofFormat::Html), "confluent:");
        assert!(matches!(check(&problem, "proof", outcome.proof(ProofFormat::Json)), Ok(Validity::Shows(_))));
    }
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_the_certificates() {
    let folder = Folder::with(&[]);
    for (_, outcome) in certifiable() {
        folder.write("proof.xml", &outcome.proof(ProofFormat::Cpf2));
        assert_has(&folder.run(&format!("'{}' proof.xml", required("CETA").display()), 0).out, "CERTIFIED");
    }
}

#[test]
fn a_stored_proof_is_for_its_rules_in_any_order_and_for_their_type() {
    let proof =
        answered("ORIENTED", "n(x) -> a | x == b  n(x) -> b | x == a", Answer::Yes).proof(ProofFormat::Json);
    let verdict = |kind, rules| check(&problem(kind, rules), "proof", &proof).unwrap();
    assert_eq!(
        verdict("ORIENTED", "n(y) -> b | y == a  n(x) -> a | x == b"),
        Validity::Shows(Claim::Confluent)
    );
    assert_has(&reason(verdict("JOIN", "n(x) -> a | x == b  n(x) -> b | x == a")), "another type");
    assert_has(&reason(verdict("ORIENTED", "n(x) -> a | x == b  n(x) -> b | x == b")), "other rules");
}

#[test]
fn a_file_that_does_not_say_its_type_is_answered_only_if_all_agree() {
    let ask = |rules| {
        Question::named("confluence").unwrap().ask(
            &parse(rules),
            &Inquiry::default(),
            &within(WORK).uncertified(true),
        )
    };
    assert_eq!(ask("f(x) -> a | x = b").unwrap().answer(), Answer::Yes);
    assert!(ask("C(x) -> E | x = C(x)\nB -> C(B)").unwrap_err().doubt().is_some());
}

#[test]
fn naive_rewriting_contradicts_no_answer_about_random_systems() {
    let random = &mut Rng::with_seed(31);
    let options = inner_options(8_000);
    let [mut confluent, mut forked] = [0, 0];
    for _ in 0..60 {
        let system = random_system(random);
        let system = ConditionalSystem::new(system.kind(), system.rules()[..3].to_vec());
        let Ok(verified) = search(&system, &options, Instant::now() + options.timeout) else {
            continue;
        };
        let objection = match verified.witness() {
            Witness::Proof(_) => {
                confluent += 1;
                find_fork(&system)
            }
            Witness::Refutation(Refutation { evidence: Evidence::Fork(fork), .. }) => {
                forked += 1;
                find_join(&system, fork.sides.each_ref().map(Conversion::end))
            }
            Witness::Refutation(_) => None,
        };
        assert_eq!(objection, None, "{system:?}");
    }
    assert!(confluent >= 5 && forked >= 5, "{confluent}, {forked}");
}
