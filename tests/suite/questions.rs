//! The table of questions, as a front end uses it.

use std::sync::{Arc, Mutex};

use dwindle::{Answer, GiveUp, Inquiry, Options, Problem, ProofFormat, Question, Validity, check};
use itertools::Itertools;

use crate::common::patient;
use crate::commutation::two_systems;

fn tiny() -> Problem {
    Problem::parse("tiny", "f(0) -> 0").unwrap()
}

#[test]
fn each_question_is_answered_and_its_stored_proof_is_valid() {
    assert!(Question::all().iter().map(Question::name).all_unique());
    let inquiry = Inquiry::default().terms("f(0)", "f(0)").formula("SN");
    for question in Question::all() {
        let name = question.name();
        // No term is above itself.
        let inquiry = if name == "comparison" { inquiry.clone().terms("f(0)", "0") } else { inquiry.clone() };
        let problem = match name {
            "infeasible" => crate::infeasibility::asking("f(0) -> 0", "0 == f(0)"),
            "commute" => two_systems("f(0) -> 0", "a -> 0"),
            _ => tiny(),
        };
        let outcome = question.ask(&problem, &inquiry, &patient().uncertified(true)).unwrap();
        assert_eq!(outcome.answer(), Answer::Yes, "{name}");
        let stored = outcome.proof(ProofFormat::Json);
        assert_eq!(stored.starts_with('{'), question.has_stored_proofs(), "{name}");
        if question.has_stored_proofs() {
            let validity = check(&problem, "proof", stored).unwrap();
            assert!(matches!(validity, Validity::Valid(_) | Validity::Shows(_)), "{name}: {validity:?}");
        }
    }
}

#[test]
fn a_doubt_is_an_error_for_each_question_about_the_rules() {
    let problem = Problem::parse("counter", "f(n) -> f(s(n))").unwrap();
    for name in ["termination", "runtime", "completion", "ordered-completion", "analysis"] {
        let asked =
            Question::named(name).unwrap().ask(&problem, &Inquiry::default(), &patient().uncertified(true));
        assert!(asked.unwrap_err().doubt().is_some(), "{name}");
    }
}

#[test]
fn work_that_is_cut_off_keeps_what_was_passed_on() {
    let analysis = Question::named("analysis").unwrap();
    let stages = Arc::new(Mutex::new(Vec::new()));
    let kept = stages.clone();
    let options = Options::default().interim(move |so_far| kept.lock().unwrap().push(so_far));
    analysis.ask(&tiny(), &Inquiry::default(), &options).unwrap();
    let so_far = stages.lock().unwrap().pop();
    let unfinished = analysis.cut_off("The lecture is over.", so_far);
    assert!(unfinished.to_string().contains("left-linear"));
    assert!(unfinished.proof(ProofFormat::Text).starts_with("The lecture is over. So far"));

    let nothing = Question::named("confluence").unwrap().cut_off("The lecture is over.", None);
    assert_eq!((nothing.answer(), nothing.gave_up()), (Answer::Maybe, Some(GiveUp::TimedOut)));
    assert!(nothing.proof(ProofFormat::Json).contains(r#""question":"confluence","answer":"MAYBE""#));
}
