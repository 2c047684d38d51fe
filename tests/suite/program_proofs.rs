//! Proofs about integer programs: their wording, their JSON and their certificates.

use dwindle::{Answer, Options, Outcome, Problem, ProofFormat, Validity, check, check_within, prove};

use crate::common::{
    VALID, assert_checks, assert_has, assert_has_all, in_project, parse, patient, read, reason,
    text_in_project, within,
};

const COUNTING: &str = "start: loop(x, n)\nloop(x, n) -> loop(x + 1, n) if x < n";
const WIDE: &str = "start: f(a, b, c, d, e, x)\n\
                    f(a, b, c, d, e, x) -> f(a, b, k, m, e + b, x - 1) if x > 0 and a = b + 1 and c <= 3";

fn proved(problem: &Problem) -> Outcome {
    let outcome = prove(problem, &patient());
    assert_eq!(outcome.answer(), Answer::Yes);
    outcome
}

/// The proof of this name in `tests/stored`, which no search has to find again.
fn stored(name: &str) -> Outcome {
    let problem = read(&in_project(&format!("tests/stored/v1-program-{name}.trs")));
    let proof = text_in_project(&format!("tests/stored/v1-program-{name}.json"));
    let judgement = check_within(&problem, "proof", proof, &Options::default()).unwrap();
    judgement.outcome().expect("it is valid").clone()
}

#[test]
fn a_proof_speaks_of_the_rules_as_they_are_written() {
    let text = proved(&parse(COUNTING)).proof(ProofFormat::Text);
    assert_has_all(
        &text,
        &["runs start at loop", "1: loop(x, n) -> loop(x + 1, n)  if n > x", "loop(x, n): n - x"],
    );
}

#[test]
fn a_wide_program_shows_only_what_changes() {
    let text = proved(&parse(WIDE)).proof(ProofFormat::Text);
    assert_has_all(
        &text,
        &["1: f -> f  if x > 0, a = b + 1, c <= 3  with e := b + e; x := x - 1; c, d := ?", "f: x"],
    );
}

#[test]
fn each_step_is_worded() {
    for (name, pieces) in [
        ("invariants", &["Every rule keeps these invariants", "loop(x, d): d > 0"][..]),
        ("phases", &["lexicographic ranking function"]),
        ("cases", &[" or ", "a copy of a transition for each case"]),
        ("chaining", &["Join each step into", "2+1: body(x) -> body(10 - 2x)"]),
        ("unrolling", &["two at a time", "1+1: "]),
        ("quotient", &["loop[1](x, y) is loop(x, y) with", "No integers meet", "g / h"]),
        ("linear-part", &["Drop the constraints that are not linear"]),
    ] {
        let outcome = stored(name);
        assert_has_all(&outcome.proof(ProofFormat::Text), pieces);
        assert_has(&outcome.proof(ProofFormat::Html), "aria-label=\"graph of the program\"");
        assert!(outcome.explained_proof(ProofFormat::Latex).is_ascii(), "{name}");
    }
}

#[test]
fn names_stay_text_in_every_form() {
    let problem = parse(
        "(format LCTRS) (theory Ints) (fun |<q>&| (-> Int Int)) (entrypoint |<q>&|)
         (rule (|<q>&| |<i>|) (|<q>&| (- |<i>| 1)) :guard (> |<i>| 0))",
    );
    let outcome = proved(&problem);
    for format in [ProofFormat::Html, ProofFormat::Cpf2] {
        let text = outcome.explained_proof(format);
        assert_has(&text, "&lt;q&gt;&amp;");
        assert!(!text.contains("<q>") && !text.contains("<i>"), "{text}");
    }
}

#[test]
fn a_maybe_says_which_loops_remain() {
    let collatz = parse(
        "start: down(x)\nvars k\ndown(x) -> down(x - 1) if x > 9\ndown(x) -> c(x)\n\
         c(x) -> c(k) if x = 2*k and x > 1\nc(x) -> c(3*x + 1) if x = 2*k + 1 and x > 1",
    );
    let outcome = prove(&collatz, &within(3_000));
    assert_eq!(outcome.answer(), Answer::Maybe);
    let text = outcome.proof(ProofFormat::Text);
    assert_has_all(&text, &["These loops remain:", "c(3x + 1)"]);
    assert!(!text.contains("down"), "{text}");
}

#[test]
fn the_way_to_a_linear_ranking_function_is_explained() {
    let text = proved(&parse(COUNTING)).explained_proof(ProofFormat::Text);
    assert_has_all(
        &text,
        &[
            "loop(x, n): a1*x + a2*n + a3",
            "decrease: -a1 >= 1",
            "value: a1*x + a2*n + a3 - m2*(n - x - 1)",
            "value: a1 + m2 = 0, a2 - m2 = 0, a3 + m2 >= 0, m2 >= 0",
            "a1 = -1, a2 = 1, a3 = 0, m1 = 0, m2 = 1",
        ],
    );
}

#[test]
fn a_stored_proof_is_only_for_its_own_program() {
    let problem = parse(COUNTING);
    let outcome = proved(&problem);
    assert_checks(&problem, &outcome);
    let proof = outcome.proof(ProofFormat::Json);
    let renamed = parse("start: loop(i, m)\nloop(i, m) -> loop(i + 1, m) if i < m");
    assert_eq!(check(&renamed, "proof", &proof).unwrap(), VALID);
    let other = parse(COUNTING.replace("x + 1", "x - 1"));
    assert_has(&reason(check(&other, "proof", &proof).unwrap()), "another program");
}

#[test]
fn a_rejected_step_names_its_rule() {
    let problem = read(&in_project("tests/stored/v1-program-phases.trs"));
    let proof = text_in_project("tests/stored/v1-program-phases.json");
    let damaged = proof.replace(r#"{"sum":[["#, r#"{"sum":[[0,"5"],["#);
    let Validity::Unsupported(why) = check(&problem, "proof", damaged).unwrap() else { panic!("{proof}") };
    assert_has_all(&why, &["Rule 1 ", "loop(x, y) -> loop(z, w)"]);
}

#[test]
fn a_certificate_has_only_what_its_proof_needs() {
    let certificate = proved(&parse(WIDE)).proof(ProofFormat::Cpf2);
    assert_has(&certificate, "<post><variableId>x6</variableId></post>");
    assert!(!certificate.contains("x1") && !certificate.contains("x5"), "{certificate}");
}

#[test]
fn a_proof_beyond_cpf_is_not_passed_off_as_a_certificate() {
    for name in ["cases", "chaining", "unrolling", "quotient"] {
        let (answer, why) = stored(name).backed_in(ProofFormat::Cpf2);
        assert_eq!(answer, Answer::Maybe);
        assert_has(&why, "CPF cannot express");
    }
}

fn refutation_of(rules: &str) -> String {
    let problem = parse(rules);
    let outcome = prove(&problem, &patient().uncertified(true));
    assert_eq!(outcome.answer(), Answer::No);
    assert_checks(&problem, &outcome);
    outcome.proof(ProofFormat::Text)
}

#[test]
fn an_infinite_run_shows_its_values_and_states_a_loop_once() {
    let text = refutation_of(&text_in_project("tests/stored/v1-program-infinite.trs"));
    assert_has_all(
        &text,
        &[
            "-> up(0)  by rule 1",
            "->* up(1000)  by ",
            "rounds of loop 1",
            "After k rounds",
            "loop(x) with x > 0",
        ],
    );
}

#[test]
fn an_infinite_run_may_choose_its_rules_by_a_remainder() {
    let text = refutation_of(
        "start: f(x)\nvars k\nf(x) -> f(3*k) if x = 2*k and x > 1\nf(x) -> f(3*k + 2) if x = 2*k + 1 and x > 1",
    );
    assert_has_all(&text, &["S2 has the states f(x)", "for some k", "divided by 2, rounded down", "    if "]);
}
