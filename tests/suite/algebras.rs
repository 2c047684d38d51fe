//! Elementary and ordinal interpretations, and algebras on pairs: typed, found, printed and stored.

use dwindle::{Answer, Method, Outcome, Problem, ProofFormat, Validity, check, check_within, prove};
use fastrand::Rng;

use crate::common::{
    VALID, assert_has, assert_has_all, assert_proved_beyond_cpf, classic, in_project, parse, patient, read,
    reason, required, within,
};
use crate::naive::{System, TERM_SYMBOLS, random_rules};

/// A head that is cut off grows back twice, one level down.
const HYDRA: &str = "(VAR x y) (RULES c(s(x), y) -> c(x, c(x, y))  c(0, y) -> y)";
/// No ordinal that the search has tells these sides apart.
const DOUBLING: &str = "(VAR x) (RULES a(b(x)) -> b(a(a(x))))";

fn input(name: &str) -> Problem {
    read(&in_project(&format!("tests/inputs/{name}.trs")))
}

fn found(problem: &Problem, method: Method) -> Outcome {
    let outcome = prove(problem, &patient().methods([method]).uncertified(true).threads(1));
    assert_eq!(outcome.answer(), Answer::Yes);
    outcome
}

#[test]
fn the_factorial_is_valid_with_a_double_exponential() {
    let witness = |fact: &str| {
        format!("carrier: n >= 1; 0 = 2; s(x) = x + 2; x + y = 2x + y + 1; x × y = 2^x y; fact(x) = {fact}")
    };
    for tower in ["2^2^x", "2^(2^x)", "2^{2^{x}}"] {
        assert_eq!(check(&input("factorial"), "witness", witness(tower)).unwrap(), VALID, "{tower}");
    }
    let reason = reason(check(&input("factorial"), "witness", witness("2^x")).unwrap());
    assert_has(&reason, "It fails for");
}

#[test]
fn ordinals_are_typed_in_signs_or_in_ascii() {
    for cut in ["ω^x ⊕ y", "omega^x (+) y", "\\omega^{x} \\oplus y", "y + ω^x + 0"] {
        let witness = format!("0 = 0; s(x) = x + 1; c(x, y) = {cut}");
        assert_eq!(check(&parse(HYDRA), "witness", witness).unwrap(), VALID, "{cut}");
    }
}

#[test]
fn a_wrong_ordinal_interpretation_comes_with_ordinals_that_show_it() {
    let validity = check(&parse(HYDRA), "witness", "0 = 0; s(x) = x + 1; c(x, y) = ω^x + y").unwrap();
    assert_has(&reason(validity), "y = ω^ω");
}

#[test]
fn a_mistake_in_a_function_is_shown_where_it_is() {
    for (witness, message) in [
        ("a(x) = 2^x +\nb(x) = x", "witness:1:"),
        ("a(x) = 2^z\nb(x) = x", "witness:1:10"),
        ("a(x) = (ω^x_1, x_2)\nb(x) = x", "as many components"),
        ("a(x) = (ω^x_2, x_2)\nb(x) = (x_1, x_2)", "expected a number or a parameter"),
        ("carrier: ordinals >= 2\na(x) = x\nb(x) = x", "unknown carrier"),
    ] {
        assert_has(&check(&parse(DOUBLING), "witness", witness).unwrap_err().to_string(), message);
    }
}

#[test]
fn what_is_beyond_the_algebras_is_unsupported() {
    let long = format!("{}x", "2^".repeat(5000));
    for function in ["2^x - 1", "9^9^9^9^x", "x^ω", &long] {
        let validity = check(&parse(DOUBLING), "witness", format!("a(x) = {function}; b(x) = x + 1"));
        assert!(matches!(validity, Ok(Validity::Unsupported(_))), "{function}: {validity:?}");
    }
}

#[test]
fn found_proofs_are_valid_as_text_and_as_json() {
    for (problem, method) in [
        (input("factorial"), Method::Elementary),
        (parse(HYDRA), Method::Ordinal),
        (parse(DOUBLING), Method::Ordinal),
    ] {
        let outcome = found(&problem, method);
        for format in [ProofFormat::Text, ProofFormat::Json] {
            let proof = outcome.proof(format);
            assert_eq!(check(&problem, "proof", &proof).unwrap(), VALID, "{proof}");
        }
    }
}

#[test]
fn powers_of_omega_are_typeset() {
    let outcome = found(&parse(HYDRA), Method::Ordinal);
    assert_has(&outcome.proof(ProofFormat::Text), "ω^x");
    assert_has(&outcome.proof(ProofFormat::Html), "<msup><mi>ω</mi>");
    assert_has(&outcome.proof(ProofFormat::Latex), r"{\omega}^{x}");
}

#[test]
fn neither_is_used_for_a_certificate() {
    for method in [Method::Elementary, Method::Ordinal] {
        let outcome = prove(&parse(HYDRA), &patient().methods([method]).uncertified(false));
        assert_eq!(outcome.answer(), Answer::Maybe, "{method}");
    }
}

#[test]
fn no_system_that_they_prove_loops_under_naive_rewriting() {
    for method in [Method::Elementary, Method::Ordinal] {
        let mut proved = 0;
        for seed in 0..100 {
            let mut random = Rng::with_seed(seed);
            let system = System::full(random_rules(&mut random, TERM_SYMBOLS, seed % 2 == 0, false));
            let options = within(30_000).methods([method]).uncertified(true);
            if prove(&parse(system.to_string()), &options).answer() == Answer::Yes {
                system.assert_no_random_loop(&mut random, TERM_SYMBOLS);
                proved += 1;
            }
        }
        assert!(proved >= 3, "the test says little with {proved} proofs by {method}");
    }
}

pub const ON_PAIRS: &str = "carrier A = {0, 1} × ℕ
    a_A = (0, 0)    f_A((0, x)) = (1, x + 1)    g_A((0, x)) = (1, x)
    b_A = (1, 0)    f_A((1, x)) = (1, x)        g_A((1, x)) = (1, x + 1)";

#[test]
fn the_algebra_on_pairs_of_the_lecture_is_valid_in_every_form() {
    let problem = classic("opposed-constants");
    let judgement = check_within(&problem, "witness", ON_PAIRS, &patient()).unwrap();
    let outcome = judgement.outcome().unwrap();
    let text = outcome.proof(ProofFormat::Text);
    assert_has_all(&text, &["f((0, x)) = (1, x + 1)", "(1, 1) > (1, 0)", "algebras on pairs"]);
    assert_eq!(check(&problem, "proof", text).unwrap(), VALID);
    assert_proved_beyond_cpf(&problem, outcome);
    assert_has(&outcome.proof(ProofFormat::PartialCpf2), "unknownProof");
}

#[test]
fn a_case_may_be_for_any_tag_and_for_an_operator() {
    let problem = parse("s(x) + y -> s(x + y)");
    let witness =
        |sum: &str| format!("carrier: {{0, 1}} x N; s((t, x)) = (t, x + 1); (a, x) + (b, y) = {sum}");
    let judgement = check_within(&problem, "witness", witness("(1 - b, 2x + y + a)"), &patient()).unwrap();
    assert_has(&judgement.inequalities().unwrap(), "(0, 2x + y + 3) > (0, 2x + y + 2) for (1, x), (1, y)");
    let wrong = check(&problem, "witness", witness("(b, x + ax + (1 - b)x + y)")).unwrap();
    assert_has(&reason(wrong), "It fails for x = (0, 0), y = (1, 0).");
}

#[test]
fn a_function_on_pairs_has_one_case_for_each_tag() {
    for (cases, message) in [
        ("f((0, x)) = (0, x)", "`f` has no case for the tag 1"),
        ("f((0, x)) = (0, x); f((t, x)) = (0, x)", "`f` is defined twice for the tag 0"),
        ("f((2, x)) = (0, x)", "expected a tag of the carrier"),
        ("f((t, 0)) = (0, 1)", "expected a name"),
        ("f((x, x)) = (0, x)", "stands for two things"),
        ("f((t, x)) = (x, x)", "the first component must be a tag"),
        ("f((t, x)) = x + 1", "expected a pair"),
        ("f(x) = (0, x)", "expected a pair"),
    ] {
        let error =
            check(&parse("f(x) -> x"), "witness", format!("carrier: {{0, 1}} × ℕ; {cases}")).unwrap_err();
        assert_has(&error.to_string(), message);
    }
    let error = check(&parse("f(x) -> x"), "witness", "f((t, x)) = (t, x + 1)").unwrap_err();
    assert_has(&error.to_string(), "carrier: {0, 1} × ℕ");
}

#[test_with::env(TPDB)]
#[test]
fn goodstein_sequences_end() {
    let problem = read(&required("TPDB").join("TRS_Standard/Hydras/goodstein.ari"));
    let proof = found(&problem, Method::Ordinal).proof(ProofFormat::Text);
    assert_eq!(check(&problem, "proof", &proof).unwrap(), VALID, "{proof}");
}
