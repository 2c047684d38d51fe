//! The JSON proofs of these questions, read back.

use dwindle::{Claim, Problem, Validity, check};

use crate::command::{output, run};
use crate::common::{assert_has, reason};

const FORKED: &str = "(VAR x) (RULES f(x) -> a  f(x) -> b)";

fn json(arguments: &str, input: &str) -> String {
    output(&format!("{arguments} --timeout=600 --proof=json"), input)
}

fn validity(problem: &str, witness: &str) -> Validity {
    check(&Problem::parse("problem", problem).unwrap(), "witness", witness).unwrap()
}

#[track_caller]
fn assert_invalid(problem: &str, witness: &str, piece: &str) {
    assert_has(&reason(validity(problem, witness)), piece);
}

#[test]
fn check_says_what_each_kind_of_witness_shows() {
    for (command, file, terms, claim) in [
        ("confluence", "group-complete", "", "confluence"),
        ("confluence", "group-axioms", "", "non-confluence"),
        ("complete", "group-axioms", "", "that its rules are a complete system for the equations"),
        ("equal", "group-axioms", "'*(x, e)' x", "that the equations give *(x, e) == x"),
        ("equal", "group-axioms", "i(x) x", "that the equations do not give i(x) == x"),
        ("equal", "ground-equations", "f(a) g(a)", "that the equations do not give f(a) == g(a)"),
        ("equal", "addition", "--solve '+(x, y)' s(0)", "that +(x, y) == s(0) has a solution"),
        ("equal", "addition", "--solve '+(x, x)' s(0)", "that +(x, x) == s(0) has no solution"),
    ] {
        let witness = json(&format!("{command} problems/{file}.ari {terms}"), "");
        let verdict = output(&format!("check problems/{file}.ari - --timeout=600"), &witness);
        assert_eq!(verdict, format!("VALID\nThe witness shows {claim}.\n"));
    }
}

#[test]
fn a_witness_must_be_about_the_rules_of_the_file() {
    let witness = json("confluence -", FORKED);
    let renamed = "(VAR y) (RULES f(y) -> b  f(y) -> a)";
    assert_eq!(validity(renamed, &witness), Validity::Shows(Claim::NotConfluent));
    assert_invalid("(VAR x) (RULES f(x) -> a  f(x) -> b  a -> b)", &witness, "other rules");
    assert_invalid("(VAR x) (RULES f(x) -> a)", &witness, "other rules");
    let innermost = validity(&format!("{FORKED} (STRATEGY INNERMOST)"), &witness);
    assert!(matches!(innermost, Validity::Unsupported(_)), "{innermost:?}");
}

#[test]
fn a_witness_must_show_the_answer_that_it_states() {
    let witness = json("confluence -", FORKED);
    assert_invalid(FORKED, &witness.replacen("NO", "YES", 1), "first line");
    assert_invalid(FORKED, &witness.replace("NO", "YES"), "does not show");
}

#[test]
fn the_steps_of_a_witness_are_checked() {
    let joining = "(RULES a -> b  a -> c  b -> c  c -> b)";
    let witness = json("confluence -", joining);
    let forged = witness.replace(r#"{"strongly_closed":{"steps":1}}"#, r#""weakly_orthogonal""#);
    assert_invalid(joining, &forged, "does not close");

    let witness = json("equal - a b", FORKED);
    let forged = witness.replace(r#""goal":{"lhs":{"app":["a""#, r#""goal":{"lhs":{"app":["c""#);
    assert_invalid(FORKED, &forged, "not solved");
    assert_invalid(FORKED, &witness.replace(r#""goal":"#, r#""other":"#), "which terms");
}

#[test]
fn a_variable_of_the_goal_cannot_pass_for_a_constant() {
    let equation = "(VAR x) (RULES a -> b  f(x) -> x)";
    let witness = json("equal - x b", equation);
    assert!(matches!(validity(equation, &witness), Validity::Shows(Claim::Unequal(..))));
    assert_invalid(equation, &witness.replace(r#""variables":["x"]"#, r#""variables":["a"]"#), "name");
}

#[test]
fn maybe_is_a_document_with_the_reason_and_no_proof() {
    let rotating = "(VAR x y z) (RULES f(x, y, z) -> f(y, z, x))";
    let text = json("complete -", rotating);
    let document = text.strip_prefix("MAYBE\n").unwrap();
    assert_has(document, r#""question":"completion","answer":"MAYBE","reason":"Completion failed"#);
    assert_invalid(rotating, document, "no proof");
    assert_eq!(run("complete - --trace --proof=json", rotating).status, 2);
}
