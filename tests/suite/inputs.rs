//! What people and tools really write: each row of `tests/inputs/expected.tsv` is a call with its right outcome.

use crate::command::{Run, shell};
use crate::common::in_project;

/// `outcome` is a first line, `error` or `warning`.
fn has_outcome(run: &Run, outcome: &str) -> bool {
    match outcome {
        "error" => run.status == 2,
        "warning" => run.status == 0 && run.err.contains("warning"),
        answer => run.status < 2 && run.out.lines().next() == Some(answer),
    }
}

/// `right` lists outcomes with `or`, and joins those that must come together with `+`.
fn is_right(run: &Run, right: &str) -> bool {
    let is_met = |choice: &str| choice.split('+').all(|outcome| has_outcome(run, outcome));
    right.split(" or ").any(is_met) && !run.err.contains("rejected")
}

fn check_rows(wanted_kind: &str) {
    let folder = in_project("tests/inputs");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut checked = 0;
    for row in table.lines() {
        let [kind, arguments, right, why] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        if kind == wanted_kind {
            let escaped = arguments.replace('(', "\\(").replace(')', "\\)");
            let quoted = if arguments.contains(" '") { arguments } else { &escaped };
            let run = shell(&folder, &format!("dwindle {quoted}"));
            assert!(is_right(&run, right), "{arguments} must give {right}. {why}\n{}{}", run.out, run.err);
            checked += 1;
        }
    }
    assert!(checked > 0, "no row has the kind {wanted_kind}");
}

#[test]
fn files_are_read_as_they_were_meant() {
    check_rows("reading");
}

#[test]
fn no_answer_rests_on_a_doubtful_reading() {
    check_rows("meaning");
}

#[test]
fn the_command_can_be_called_as_other_tools_are() {
    check_rows("calling");
}

#[test]
fn answers_are_to_the_question_that_was_asked() {
    check_rows("answers");
}

#[test]
fn interpretations_are_found_and_judged() {
    check_rows("polynomials");
}

#[test]
fn termination_is_settled() {
    check_rows("termination");
}

#[test]
fn conditions_mean_what_their_type_says() {
    check_rows("conditions");
}

#[test]
fn two_systems_commute_or_do_not() {
    check_rows("commutation");
}

#[test]
fn confluence_settles_further_questions() {
    check_rows("properties");
}

#[test]
fn equations_are_completed() {
    check_rows("equations");
}

#[test]
fn the_questions_of_the_lectures_are_answered() {
    check_rows("terms");
}

#[test]
fn no_wrong_answer_or_witness_gets_through() {
    check_rows("soundness");
}

#[test]
fn integer_programs_mean_what_their_format_says() {
    check_rows("integers");
}

#[test]
fn rules_with_guards_have_the_division_of_their_format() {
    check_rows("guards");
}
