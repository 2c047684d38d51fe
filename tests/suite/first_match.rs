//! Rules of which only the first that matches applies, through the library and the command.

mod random;

use dwindle::{
    Answer, Evaluation, Format, GiveUp, Inquiry, Outcome, Problem, ProofFormat, Question, Strategy, Validity,
    check,
};

use crate::command::{Folder, output};
use crate::common::{
    VALID, assert_checks, assert_has, assert_starts, has_step, parse, patient, reason, with_rules, within,
};

const WORK: u64 = 200_000;
const CATCH_ALL: &str = "f(a) -> b  f(x) -> f(a)";

fn ordered(rules: &str) -> Problem {
    with_rules(rules).first_match(true)
}

/// With its proof checked, and written in each form.
#[track_caller]
fn proved(problem: &Problem) -> Outcome {
    let outcome = dwindle::prove(problem, &within(WORK).uncertified(true));
    if outcome.answer() != Answer::Maybe {
        assert_checks(problem, &outcome);
    }
    for format in [ProofFormat::Text, ProofFormat::Html, ProofFormat::Latex, ProofFormat::PartialCpf2] {
        assert!(!outcome.proof(format).is_empty());
    }
    outcome
}

#[test]
fn termination_may_rest_on_what_is_shadowed() {
    for rules in [
        "f(0) -> 0  f(s(x)) -> f(x)  f(s(0)) -> f(s(0))",
        CATCH_ALL,
        "f(a, y) -> y  f(x, a) -> x  f(x, y) -> g(f(a, x), f(y, a))",
        "zero(0) -> t  zero(x) -> no  f(x) -> if(zero(x), x)  if(t, x) -> f(s(x))  if(no, x) -> x",
        "a(b(x)) -> c(x)  a(x) -> a(b(c(x)))",
        "f(x) -> a  f(x) -> f(x)",
    ] {
        let innermost = ordered(rules).under_strategy(Strategy::Innermost).unwrap();
        assert_eq!(proved(&innermost).answer(), Answer::Yes, "{rules}");
        if !rules.contains("zero") {
            assert_eq!(proved(&ordered(rules)).answer(), Answer::Yes, "{rules}");
            assert_eq!(proved(&with_rules(rules)).answer(), Answer::No, "{rules}");
        }
    }
}

#[test]
fn a_loop_keeps_to_the_order_in_every_round() {
    for (rules, expected) in [
        ("f(x) -> f(a)  f(a) -> b", Answer::No),
        // A variable is neither 0 nor a successor.
        ("f(0) -> 0  f(s(x)) -> f(x)  f(x) -> f(x)", Answer::No),
        ("f(s(s(s(x)))) -> a  f(x) -> f(s(x))", Answer::Yes),
        ("f(x, x) -> a  f(x, y) -> f(y, x)", Answer::No),
        ("f(x) -> a  f(b) -> f(b)  g(x) -> g(f(x))", Answer::No),
        ("f(a) -> b  f(x) -> y", Answer::No),
    ] {
        assert_eq!(proved(&ordered(rules)).answer(), expected, "{rules}");
    }
    // It takes a step in one copy to make the arguments differ again.
    let copying = ordered("f(x, x) -> a  f(x, y) -> f(y, y)");
    assert_eq!(proved(&copying).answer(), Answer::No);
    assert_eq!(proved(&copying.under_strategy(Strategy::Innermost).unwrap()).answer(), Answer::Yes);
}

#[test]
fn rules_that_do_not_overlap_lose_nothing() {
    let without_loop = "f(x, a) -> f(a, g(x))  f(x, g(y)) -> f(g(x), y)";
    for rules in [without_loop.to_owned(), format!("{without_loop}  f(x, y) -> b")] {
        let outcome = proved(&ordered(&rules));
        assert_eq!(outcome.answer(), Answer::No);
        assert!(has_step(&outcome, "unshadowed"));
    }
    assert_eq!(proved(&ordered("a(a(b(b(x)))) -> b(b(b(a(a(a(x))))))")).answer(), Answer::Yes);
    let only_no = within(WORK).uncertified(true).only(Answer::No);
    assert_eq!(dwindle::prove(&ordered(without_loop), &only_no).answer(), Answer::No);
}

#[test]
fn a_stored_proof_is_judged_by_the_order_that_the_file_has() {
    let stored = |problem: &Problem| proved(problem).proof(ProofFormat::Json);
    let judged = |problem: &Problem, proof: &str| check(problem, "proof", proof).unwrap();
    let swapped = ordered("f(x) -> f(a)  f(a) -> b");

    let shadowing = stored(&ordered(CATCH_ALL));
    assert_has(&reason(judged(&with_rules(CATCH_ALL), &shadowing)), "--first-match");
    for other in [&swapped, &ordered("f(x) -> f(a)")] {
        assert!(!matches!(judged(other, &shadowing), Validity::Valid(_)));
    }
    for (looping, cause) in
        [(stored(&swapped), "another order"), (stored(&with_rules(CATCH_ALL)), "earlier rule")]
    {
        assert_eq!(judged(&swapped, &looping), Validity::Valid(Answer::No));
        assert_has(&reason(judged(&ordered(CATCH_ALL), &looping)), cause);
    }

    let terminating = "f(a) -> b  f(s(x)) -> f(x)  f(x) -> x";
    let unordered = dwindle::prove(&with_rules(terminating), &within(WORK));
    for format in [ProofFormat::Json, ProofFormat::Cpf, ProofFormat::Cpf2] {
        assert_eq!(judged(&ordered(terminating), &unordered.proof(format)), VALID);
    }
}

#[test]
fn typed_orders_orient_each_rule_whole() {
    let judged = |rules| check(&ordered(rules), "witness", "f(x) = x + 1 \n a = 0").unwrap();
    assert_eq!(judged("f(a) -> a  f(x) -> x"), VALID);
    assert_has(&reason(judged("f(a) -> a  f(x) -> f(a)")), "shadows");
}

#[test]
fn no_certificate_states_the_order() {
    for rules in [CATCH_ALL, "f(x) -> f(x)", "f(x) -> x"] {
        let outcome = dwindle::prove(&ordered(rules), &within(WORK));
        assert_eq!(outcome.gave_up(), Some(GiveUp::Declined));
        assert_has(&outcome.proof(ProofFormat::Text), "first-match");
    }
}

#[test]
fn what_knows_no_order_declines_it() {
    let inquiry = Inquiry::default().terms("f(a)", "b").formula("SN");
    let declines = |question: &Question, problem: &Problem| {
        let asked = question.ask(problem, &inquiry, &within(WORK).uncertified(true));
        let text = asked.map_or_else(|error| error.to_string(), |outcome| outcome.proof(ProofFormat::Text));
        assert!(text.contains("first-match"), "{}: {text}", question.name());
    };
    // Comparison, unification and matching take only the names from the rules.
    let knowing = [
        "term-termination",
        "reachability",
        "graph",
        "termination",
        "diagnosis",
        "polynomials",
        "comparison",
        "unification",
        "matching",
    ];
    for question in Question::all().iter().filter(|question| !knowing.contains(&question.name())) {
        declines(question, &ordered(CATCH_ALL));
    }
    for text in [
        "(VAR x) (RULES f(x) -> x  a ->= b)",
        "(VAR x) (STRATEGY OUTERMOST) (RULES f(x) -> x)",
        "(VAR x) (STRATEGY CONTEXTSENSITIVE (f)) (RULES f(x) -> x)",
        "(VAR x y) (THEORY (AC f)) (RULES f(x, y) -> x)",
        "(VAR x) (RULES f(x) -> x | x -> a)",
        "start: f \n f(x) -> f(x - 1) if x > 0",
    ] {
        declines(Question::named("termination").unwrap(), &parse(text).first_match(true));
    }
    assert!(ordered(CATCH_ALL).to_format(Format::Ari).is_err());
}

#[test]
fn rewriting_takes_the_first_rule() {
    let normal_form = |rules| {
        let reduction =
            dwindle::normalize_text(&ordered(rules), "term", "f(c)", &Evaluation::default(), &patient());
        reduction.unwrap().ending()
    };
    assert_eq!(normal_form(CATCH_ALL).unwrap(), "b");
    assert!(normal_form("f(x) -> f(a)  f(a) -> b").is_err());
}

#[test]
fn the_commands_take_the_flag() {
    let text = format!("(VAR x) (RULES {CATCH_ALL})");
    assert_starts(&output("-", &text), "NO");
    assert_has(&output("--first-match -", &text), "terminate if each applies only where no earlier one does");
    let folder = Folder::with(&[("rules.trs", &text)]);
    folder.run("dwindle --first-match --proof=json --output=proof.json rules.trs", 0);
    folder.run("dwindle check --first-match rules.trs proof.json", 0);
    folder.run("dwindle check rules.trs proof.json", 1);
    folder.run("dwindle batch --first-match --timeout=600 --out=results.jsonl rules.trs", 0);
    let results = folder.read("results.jsonl");
    assert!(results.contains("\"YES\"") && results.contains("--first-match"), "{results}");
}
