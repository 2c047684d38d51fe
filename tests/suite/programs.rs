//! Integer programs through the command, `batch` and the library.

use dwindle::display::Reading;
use dwindle::{Answer, Format, Inquiry, Problem, ProofFormat, Question, Term};

use crate::command::{Folder, output, refusal, run};
use crate::common::{
    assert_checks, assert_has, assert_has_all, assert_starts, in_project, parse, patient, read,
};

const COUNTDOWN: &str = "start: loop\nloop(x) -> loop(x - 1) if x > 0";

#[test]
fn the_examples_get_their_answers_in_both_formats() {
    for (name, answer) in
        [("euclid.its", Answer::Yes), ("nested-loops.ari", Answer::Yes), ("overshoot.its", Answer::No)]
    {
        let original = read(&in_project(&format!("problems/{name}")));
        for format in [Format::Ari, Format::Plain] {
            let problem = parse(original.to_format(format).unwrap());
            let outcome = dwindle::prove(&problem, &patient().uncertified(true));
            assert_eq!(outcome.answer(), answer, "{name}");
            assert_checks(&problem, &outcome);
        }
    }
}

#[test]
fn no_other_question_takes_a_program_for_terms() {
    let problem = parse(COUNTDOWN);
    let inquiry = Inquiry::default().terms("a", "a").formula("SN");
    let options = patient().uncertified(true);
    let is_about_terms = |question: &&Question| !["termination", "polynomials"].contains(&question.name());
    for question in Question::all().iter().filter(is_about_terms) {
        let reason = match question.ask(&problem, &inquiry, &options) {
            Ok(outcome) if outcome.answer() == Answer::Maybe => outcome.proof(ProofFormat::Text),
            Ok(outcome) => panic!("{}: {outcome}", question.name()),
            Err(error) => error.to_string(),
        };
        assert_has(&reason, "integer program");
    }
    let [a, b] = ["a", "b"].map(|name| Term::apply(name, []));
    assert_eq!(dwindle::equal(&problem, &a, &b, None, &options).unwrap().answer(), Answer::Maybe);
    assert_has(&refusal("normalize - 'loop(3)'", COUNTDOWN), "integer program");
}

#[test]
fn a_proof_about_no_rules_is_none_about_a_program() {
    let empty = parse("(format TRS)");
    let inquiry = Inquiry::default().terms("a", "a").formula("SN");
    for question in Question::all().iter().filter(|question| question.has_stored_proofs()) {
        let proof =
            question.ask(&empty, &inquiry, &patient().uncertified(true)).unwrap().proof(ProofFormat::Json);
        let verdict = dwindle::check(&parse(COUNTDOWN), "proof", proof);
        assert!(verdict.is_err() || verdict.unwrap().in_words().0 != "VALID", "{}", question.name());
    }
}

#[test]
fn a_category_must_fit_the_kind_of_file() {
    assert_eq!(output("--category=Integer_Transition_Systems --proof=none -", COUNTDOWN), "YES\n");
    assert_has(&refusal("--category=TRS_Standard -", COUNTDOWN), "the file is an integer program");
    assert_has(
        &refusal("--category=Integer_Transition_Systems -", "f(x) -> x"),
        "the file is no integer program",
    );
    let bounds = output("--category=Complexity_ITS -", COUNTDOWN);
    assert_has(&bounds, "no method to count steps for integer programs");
}

#[test]
fn an_entry_that_may_be_a_title_is_answered_only_if_both_readings_agree() {
    assert_starts(&output("-", "start: f\nf(x) -> g(x + 1)"), "YES");
    let unreachable = "start: f\nf(x) -> g(x)\nh(x) -> h(x + 1)";
    assert_has_all(&refusal("-", unreachable), &["may be the entry", "write `start: f(x)`"]);
    assert_eq!(run("--as-written --proof=none -", unreachable).out, "NO\n");
}

#[test]
fn a_batch_takes_programs_and_reports_on_them() {
    let folder = Folder::with(&[("known.tsv", "problem\tanswer\neuclid.its\tYES\nnested-loops.ari\tYES\n")]);
    let copy =
        r#"mkdir Integer_Transition_Systems; cp "$PROJECT"/problems/{euclid.its,nested-loops.ari} Integer*"#;
    let batch =
        folder.run(&format!("{copy}; dwindle batch . --out=r.jsonl --timeout=600 --expect=known.tsv"), 0);
    assert_has(&batch.out, "2 problems: 2 YES");
    assert_has(&folder.read("r.jsonl"), r#""category":"Integer_Transition_Systems""#);
    assert_has(&folder.run("dwindle report r.jsonl", 0).out, "Integer_Transition_Systems");
}

#[test]
fn an_editor_sees_how_a_program_was_read() {
    let reading = Reading::of("rules", "entry loop\nloop(i, n) → loop(i + 1, n) [i ≤ n]").unwrap();
    let description = reading.description(ProofFormat::Text);
    assert_has_all(
        &description,
        &["an integer program", "start: loop(i, n)", "loop(i, n) -> loop(i + 1, n) if i <= n"],
    );
    assert!(reading.problem().is_program() && !Problem::default().is_program());
}
