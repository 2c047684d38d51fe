//! The kind `answer`.

use dwindle::{Inquiry, ProofFormat, Question};
use serde_json::{Value, json};

use super::schema::{assert_includes, object, printed};
use crate::command::{Folder, output};
use crate::common::{assert_has, assert_starts, parse, within};

const ADDITION: &str = "problems/addition.ari";

fn answer(arguments: &str, input: &str) -> Value {
    printed(&format!("{arguments} --threads=1 --timeout=600"), input, 0)
}

#[test]
fn every_question_has_its_object_in_every_form() {
    use ProofFormat::*;
    let problem = parse("f(a) -> b");
    let inquiry = Inquiry::default().terms("f(a)", "b").formula("CR");
    for question in Question::all() {
        let outcome = question.ask(&problem, &inquiry, &within(20_000).uncertified(true)).unwrap();
        assert_includes(&object(outcome.data(None)), json!({ "line": outcome.to_string(), "proof": null }));
        for format in [Text, Json, Cpf, Cpf2, PartialCpf2, Html, Latex] {
            let data = object(outcome.data(Some(format)));
            let (answer, proof) = outcome.backed_in(format);
            let is_object = data["proof_format"] == "json";
            let proof = if is_object { serde_json::from_str(&proof).unwrap() } else { json!(proof) };
            assert_includes(&data, json!({ "answer": answer.to_string(), "proof": proof }));
        }
        for format in [None, Some(Json), Some(Cpf)] {
            assert_eq!(object(question.cut_off("No time.", None).data(format))["reason"], "No time.");
        }
    }
}

#[test]
fn a_yes_has_its_steps_and_the_usual_proof() {
    let found = answer(&format!("{ADDITION} --direct"), "");
    assert_includes(
        &found,
        json!({ "command": "prove", "answer": "YES", "gave_up": null, "proof_format": "text" }),
    );
    let usual = output(&format!("{ADDITION} --direct --threads=1"), "");
    assert_eq!(found["proof"], usual.strip_prefix("YES\n").unwrap());
    let removed = ["+(0, y) -> y", "+(s(x), y) -> s(+(x, y))"];
    assert_includes(
        &found["steps"][0],
        json!({ "name": "rule_removal", "method": "poly", "removed": removed }),
    );
    let witness = found["steps"][0]["order"]["text"].as_str().unwrap();
    assert_starts(&output(&format!("check {ADDITION} -"), witness), "VALID");
}

#[test]
fn a_stored_proof_within_the_object_can_be_checked() {
    let stored = answer(&format!("{ADDITION} --proof=json"), "")["proof"].to_string();
    let certificate = answer(&format!("{ADDITION} --cert"), "")["proof"].as_str().unwrap().to_owned();
    for witness in [stored, certificate] {
        assert_starts(&output(&format!("check {ADDITION} -"), &witness), "VALID");
    }
    assert_starts(&output(&format!("{ADDITION} --proof=json"), ""), "YES\n{\"format\":\"dwindle-proof\"");
}

#[test]
fn a_no_has_its_loop() {
    let terms = ["f(x)", "g(f(x))"];
    assert_includes(
        &answer("-", "f(x) -> g(f(x))")["counterexample"],
        json!({ "terms": terms, "position": [0] }),
    );
}

#[test]
fn the_rules_behind_an_answer_have_their_labels_and_lines_in_several_files() {
    let folder = Folder::with(&[("a.trs", "c -> d\nthere: f(x) -> g(x)"), ("b.trs", "g(x) -> f(x)")]);
    let rules = json!([
        { "index": 1, "label": "there", "file": "a.trs", "line": 2 },
        { "index": 2, "label": null, "file": "b.trs", "line": 1 },
    ]);
    let answer = |options| object(folder.run(&format!("dwindle a.trs b.trs --json {options}"), 0).out);
    assert_includes(&answer(""), json!({ "used_rules": rules, "loop_length": 2, "open_rules": [] }));
    assert_includes(&answer("--methods=dp,graph"), json!({ "used_rules": [], "open_rules": [rules] }));
}

#[test]
fn a_maybe_has_what_remains() {
    let open = answer("- --methods=poly --shape=linear --bound=1", "f(x) -> f(x) \n a -> b");
    let remaining = json!([{ "rules": ["f(x) -> f(x)"], "pairs": null }]);
    assert_includes(&open, json!({ "answer": "MAYBE", "gave_up": "exhausted", "remaining": remaining }));
    assert_eq!(
        answer("- --methods=dp,graph", "f(x) -> f(x)")["remaining"][0]["pairs"],
        json!(["f#(x) -> f#(x)"])
    );
    let program = answer("problems/overshoot.its --cert", "");
    assert_has(program["remaining"][0]["rules"][0].as_str().unwrap(), "count(i, n) -> count(i + 2, n)");
}

#[test]
fn the_other_questions_have_their_results_as_data() {
    let bounds = json!({ "lower": "Omega(n^1)", "upper": "O(n^1)" });
    let cases = [
        (
            format!("complexity {ADDITION}"),
            json!({ "bounds": bounds, "line": "WORST_CASE(Omega(n^1),O(n^1))" }),
        ),
        (format!("confluence {ADDITION}"), json!({ "answer": "YES", "command": "confluence" })),
        (
            format!("equal {ADDITION} '+(x, x)' 's(s(0))' --solve --solutions=1"),
            json!({ "solutions": [{ "x": "s(0)" }] }),
        ),
        ("unify 'f(x, a)' 'f(b, y)'".to_owned(), json!({ "values": { "x": "b", "y": "a" } })),
        ("match 'f(a)' 'f(x)'".to_owned(), json!({ "answer": "NO", "values": {} })),
        (
            "decide problems/growing-constant.ari 'exists t INF_{->*}(t)'".to_owned(),
            json!({ "values": { "t": "c" } }),
        ),
    ];
    for (arguments, expected) in cases {
        assert_includes(&answer(&arguments, ""), expected);
    }
    let traits = &answer(&format!("analyze {ADDITION}"), "")["traits"];
    assert!(traits.as_array().unwrap().contains(&json!("orthogonal")), "{traits}");
    let clauses = "cnf(one, axiom, a = b). cnf(goal, negated_conjecture, f(a) != f(b)).";
    assert_eq!(answer("equal -", clauses)["szs_status"], "Unsatisfiable");
}

#[test]
fn a_completion_has_its_system_and_its_inferences() {
    let found = answer("complete - --trace --order 'lpo: a > b > c'", "a -> b \n a -> c");
    let mut rules = found["system"]["rules"].as_array().unwrap().clone();
    rules.sort_by_key(Value::to_string);
    assert_eq!(rules, ["a -> c", "b -> c"]);
    assert_eq!(found["proof_format"], "problem");
    assert_starts(found["proof"].as_str().unwrap(), "(format TRS)");
    assert_ne!(found["inferences"], json!([]));
}

#[test]
fn a_proof_for_a_file_is_what_it_is_without_the_flag() {
    let folder = Folder::with(&[("p.trs", "f(f(x)) -> f(x)")]);
    for command in ["prove", "prove --proof=html", "complete", "analyse"] {
        folder.run(&format!("dwindle {command} p.trs --threads=1 -o plain"), 0);
        let found =
            object(folder.run(&format!("dwindle {command} p.trs --threads=1 -o proof --json"), 0).out);
        assert_includes(&found, json!({ "answer": "YES", "proof": null, "output": "proof" }));
        assert_eq!(folder.read("proof"), folder.read("plain"));
    }
    let found = object(folder.run("dwindle p.trs -o /dev/stdout --json", 0).out);
    assert!(found["proof"].is_string() && found["output"].is_null(), "{found}");
}

#[test]
fn warnings_and_doubts_have_their_places() {
    let folder = Folder::with(&[("a: b.trs", "(RULES a -> b) (SIGNATURE (c 0))")]);
    let warned = object(folder.run("RUST_LOG=off dwindle 'a: b.trs' --json", 0).out);
    assert_eq!(warned["warnings"][0]["place"], json!({ "file": "a: b.trs", "line": 1, "column": 17 }));
    assert_has(warned["warnings"][0]["message"].as_str().unwrap(), "write SIG");

    let harmless = answer("-", "f(s(n)) -> f(n)");
    assert_eq!(harmless["answer"], "YES");
    assert_eq!(harmless["doubts"][0]["place"], json!({ "file": "<stdin>", "line": 1, "column": 5 }));
    assert_eq!(answer("- --as-written", "f(s(n)) -> f(n)")["doubts"], json!([]));
}

#[test]
fn names_are_kept_but_no_terminal_obeys_them() {
    let text = output(
        "- --json --proof=json",
        "(format TRS) (fun |a\u{202e}\u{9b}| 0) (fun b 0) (rule |a\u{202e}\u{9b}| b)",
    );
    assert!(text.is_ascii(), "{text}");
    assert_has(&object(text)["proof"].to_string(), "a\u{202e}\u{9b}");
}
