//! `commute`, and files with two systems.

use dwindle::{Answer, Inquiry, Problem, ProofFormat, Question, Validity, check, commute};

use crate::common::{assert_has, parse, patient, within};

/// As COPS writes them. The variables are x and y.
pub fn two_systems(first: &str, second: &str) -> Problem {
    parse(format!("(PROBLEM COMMUTATION) (VAR x y) (RULES {first}) (VAR x y) (RULES {second})"))
}

#[test]
fn each_criterion_gives_a_proof_that_can_be_checked() {
    let cases = [
        ("f(x) -> g(x, x)", "a -> b", Answer::Yes, "no critical pair", "<parallelClosed>"),
        ("a -> c", "a -> b  c -> d  d -> b", Answer::Yes, "second system takes", "<swapTRSs>"),
        ("f(a) -> h(c)  f(g(x)) -> h(x)  b -> c", "a -> g(b)", Answer::Yes, "closed", "Closed>"),
        (
            "f(a) -> c  f(b) -> d  d -> c  e -> k  k -> g(e)",
            "a -> b  g(e) -> g(k)  g(k) -> g(g(e))",
            Answer::Yes,
            "commute",
            "",
        ),
        (
            "a -> b  c -> d  d -> z",
            "a -> c  b -> e  e -> z",
            Answer::Yes,
            "decreasing diagrams",
            "CPF cannot",
        ),
        ("f(x, x) -> a", "f(y, y) -> a", Answer::Yes, "same rules", "<switchToCrProof>"),
        ("f(x, x) -> c", "a -> b", Answer::No, "normal form of the other", "<comDisproof>"),
        ("a -> b  b -> d", "a -> c  c -> d", Answer::No, "do not commute", "<distinctNormalForms"),
        (
            "a -> f(c)  h(x) -> h(h(x))",
            "a -> h(c)  f(x) -> f(f(x))",
            Answer::No,
            "automaton",
            "<emptyTreeAutomata",
        ),
    ];
    for (first, second, answer, words, element) in cases {
        let problem = two_systems(first, second);
        let outcome = commute(&problem, &within(400_000).uncertified(true));
        assert_eq!(outcome.answer(), answer, "{first} with {second}");
        assert_has(&outcome.proof(ProofFormat::Text), words);
        assert_has(&outcome.proof(ProofFormat::Cpf), element);
        let stored = outcome.proof(ProofFormat::Json);
        assert!(matches!(check(&problem, "proof", &stored).unwrap(), Validity::Shows(_)));
        let as_one = two_systems(&format!("{first}  {second}"), "");
        assert_ne!(check(&as_one, "proof", &stored).unwrap().in_words().0, "VALID");
        assert_eq!(commute(&two_systems(second, first), &within(400_000).uncertified(true)).answer(), answer);
    }
}

#[test]
fn a_rule_without_an_index_is_of_the_first_system() {
    let answer = |index: &str| {
        let text =
            format!("(format TRS :number 2) (fun a 0) (fun b 0) (fun c 0) (rule a b) (rule a c {index})");
        commute(&parse(text), &patient()).answer()
    };
    assert_eq!(["", ":index 1", ":index 2"].map(answer), [Answer::Yes, Answer::Yes, Answer::No]);
}

#[test]
fn what_is_not_two_systems_is_refused_with_its_cause() {
    for (text, cause) in [
        ("(format TRS :number 3)", "only as two plain ones"),
        ("(format ETRS :number 2)", "only as two plain ones"),
        ("(format TRS :number two)", "not a natural number"),
        ("(format TRS :number 2) (fun a 0) (rule a a :index 3)", "no system has this index"),
        ("(format TRS :number 1) (fun a 0) (rule a a :index 2)", "no system has this index"),
        ("(format TRS :number 2) (fun a 0) (rule a a :index 1 :index 2)", "two indices"),
        ("(format TRS) (fun a 0) (rule a a :index 2)", "this format has one system"),
        ("(PROBLEM COMMUTATION) (RULES a -> b)", "asked of two systems"),
        ("(PROBLEM COMMUTATION) (RULES a -> b) (RULES a -> c) (RULES a -> d)", "asked of two systems"),
        ("(PROBLEM COMMUTATION) (PROBLEM CR) (RULES a -> b) (RULES a -> c)", "two questions"),
        ("(PROBLEM COMMUTATION) (VAR x) (RULES f(x) -> x) (VAR ) (RULES g(x) -> a)", "of the other system"),
    ] {
        assert_has(&Problem::parse("two", text).unwrap_err().to_string(), cause);
    }
    assert_has(&commute(&parse("a -> b"), &patient()).proof(ProofFormat::Text), "the file has one");
    assert_has(
        &commute(&two_systems("a ->= b", "a -> c"), &patient()).proof(ProofFormat::Text),
        "weak rules",
    );
}

#[test]
fn no_other_question_takes_their_union() {
    let problem = two_systems("a -> b", "b -> c");
    let inquiry = Inquiry::default().terms("a", "c").formula("SN");
    // These take only the names from the rules.
    let others = ["commute", "unification", "matching", "comparison"];
    for question in Question::all().iter().filter(|question| !others.contains(&question.name())) {
        let reason = match question.ask(&problem, &inquiry, &patient().uncertified(true)) {
            Ok(outcome) if outcome.answer() == Answer::Maybe => outcome.proof(ProofFormat::Text),
            Ok(outcome) => panic!("{}: {outcome}", question.name()),
            Err(error) => error.to_string(),
        };
        assert_has(&reason, "two rewrite systems");
    }
    assert!(problem.to_format(dwindle::Format::Ari).is_err());
}
