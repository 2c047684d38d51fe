//! What the server makes of each task.

use dwindle::{Problem, ProofFormat, Validity, check, prove};
use itertools::Itertools;
use serde_json::{Value, json};

use super::server::Server;
use crate::common::{assert_has, assert_has_all, patient};

const ADDITION: &str = "0 + y -> y\ns(x) + y -> s(x + y)";

/// What a reader sees of a piece of HTML.
pub fn text(html: &Value) -> String {
    let pieces = html.as_str().unwrap_or_default().split('<');
    let bare: String = pieces.map(|piece| piece.split_once('>').map_or(piece, |(_, after)| after)).collect();
    bare.replace("&gt;", ">")
}

pub fn each<'a>(list: &'a Value, key: &'a str) -> impl Iterator<Item = &'a Value> {
    list.as_array().unwrap().iter().map(move |entry| &entry[key])
}

#[test]
fn reading_shows_the_variables_the_symbols_and_the_grouping() {
    let server = Server::start("");
    for (rules, pieces) in [
        (
            "x * y + z -> a",
            &["as plain notation.", "are x, y and z.", "x * y; x + y; a", "+(*(x, y), z) -> a"][..],
        ),
        ("ab ->= ba", &["with weak rules", "These are strings", "a b ->= b a"]),
        ("(CONDITIONTYPE JOIN) (VAR x) (RULES f(x) -> x | x == a)", &["as WST", "x joins a"]),
        (
            "(PROBLEM INFEASIBILITY) (VAR x) (RULES a -> b) (CONDITION f(x) == a)",
            &["these conditions:", "f(x) ->* a"],
        ),
        ("(format ETRS) (fun p 2 :theory AC) (rule (p x y) x)", &["as ARI", "p(x, y) (AC)"]),
    ] {
        let description =
            text(&server.work(json!({"task": "read", "rules": rules}))["reading"]["description"]);
        assert_has_all(&description, pieces);
    }
}

#[test]
fn mistakes_and_warnings_have_their_place_in_characters() {
    let server = Server::start("");
    let place =
        |remark: &Value| ["file", "line", "column", "length"].map(|key| &remark[key]).iter().join(" ");
    let mistake = server.work(json!({"task": "read", "rules": "foo(x) → x\n𝑎 → foo(x, x)"}));
    assert_eq!(place(&mistake["mistake"]), r#""rules" 2 5 3"#);
    let warned = server.work(json!({"task": "read", "rules": "(VAR x)\n(RULES f(x, xs) -> x)"}));
    assert_eq!(place(&warned["reading"]["warnings"][0]), r#""rules" 2 13 2"#);
}

#[test]
fn a_doubt_comes_with_its_mends_in_the_place_of_an_answer() {
    let server = Server::start("");
    let rules = "f(n) -> f(s(n))";
    let questions = ["termination", "polynomials", "runtime", "completion"];
    let requests = questions.map(|question| json!({"task": "answer", "rules": rules, "question": question}));
    let reduce = json!({"task": "reduce", "rules": rules, "term": "f(0)", "redexes": "leftmost-innermost", "interpretation": ""});
    for request in requests.into_iter().chain([reduce]) {
        let event = server.work(request);
        assert_eq!(event["mistake"]["choices"][0]["mended"], format!("vars n\n{rules}"), "{event}");
    }
}

#[test]
fn each_rule_is_graded_with_its_counter_assignment() {
    let server = Server::start("");
    let grade = |rules: &str, interpretation: &str| {
        let event = server.work(json!({"task": "grade", "rules": rules, "interpretation": interpretation}));
        let stages = event["grading"]["stages"].as_array().unwrap_or_else(|| panic!("{event}"));
        let truths = stages.iter().map(|stage| each(stage, "holds").join(" ")).join(" then ");
        let remarks = stages.iter().flat_map(|stage| each(stage, "remark")).map(text).join(" ");
        (format!("{}: {truths}", event["grading"]["verdict"].as_str().unwrap()), remarks)
    };
    for (rules, interpretation, truths, remark) in [
        (ADDITION, "0 = 1; s(x) = x + 1; x + y = 2x + y", "VALID: true true", ""),
        (ADDITION, "0 = 0; s(x) = x + 1; x + y = 2x + y", "INVALID: false true", "for every assignment"),
        (
            "f(x, y) -> g(x, y)",
            "carrier: n >= 1; f(x, y) = x^2 + y + 3; g(x, y) = 4x + y - 1",
            "INVALID: false",
            "It fails for x = 2, y = 1: the left side is 8, and the right side is 8.",
        ),
        (
            ADDITION,
            "0 = 1; s(x) = x; x + y = x + y; then; s(x) = x + 1; x + y = 2x + y",
            "VALID: true true then true",
            "only weakly",
        ),
        ("a -> b\nf(x) -> x", "a = 1; b = 0", "INVALID: true null", "symbol f"),
        // Each rule decreases, but not within a context.
        ("f(a) -> b", "a = 0; b = 0; f(x) = 1", "INVALID: true", ""),
        // Absolute positiveness does not see it.
        ("f(x) -> g(x)", "f(x) = 2x^2 + 3; g(x) = 4x", "VALID: true", ""),
        ("f(x) -> x", "delta: 1; f(x) = 6x^2 - 5x + 3; carrier: rationals", "VALID: true", ""),
        ("f(x) -> g(x)\ng(x) -> f(x)", "lpo: f > g", "INVALID: true false", "g(x) -> f(x)"),
        ("aa -> aba", "a(x) = [1 1; 0 0] x + [0; 1]\nb(x) = [1 0; 0 0] x", "VALID: true", ""),
        (
            "f(x) -> x",
            "f(x) = [1 0; 0 0] x + [1; 0]",
            "INVALID: false",
            "It fails for x = 01: the left side is 10",
        ),
        ("f(x) -> x", "f(x) = x + 1/2; delta: 1; carrier: rationals", "INVALID: false", "at least δ = 1."),
        ("a -> b", "a = 1/2; b = 0; delta: 2/3; carrier: rationals", "INVALID: false", "at least δ = 2/3."),
    ] {
        let (graded, remarks) = grade(rules, interpretation);
        assert_eq!(graded, truths, "{interpretation}");
        assert_has(&remarks, remark);
    }
}

#[test]
fn a_reduction_has_values_only_under_a_valid_interpretation() {
    let server = Server::start("");
    let reduce = |rules: &str, term: &str, interpretation: &str| {
        let redexes = "leftmost-innermost";
        let request = json!({"task": "reduce", "rules": rules, "term": term, "redexes": redexes, "interpretation": interpretation});
        server.work(request)["reduction"].take()
    };
    let valued = reduce(ADDITION, "s(0) + 0", "0 = 1; s(x) = x + 1; x + y = 2x + y");
    assert_eq!(each(&valued["frames"], "term").map(text).join(", "), "s(0) + 0, s(0 + 0), s(0)");
    assert_eq!(each(&valued["frames"], "value").map(text).join(" "), "5 4 2");
    assert_eq!(valued["ending"], "This is a normal form.");
    let bare = reduce(ADDITION, "s(0) + 0", "0 = 0; s(x) = x; x + y = x + y");
    assert!(each(&bare["frames"], "value").all(Value::is_null) && bare["note"].is_string(), "{bare}");
    assert_eq!(reduce("a -> f(a)", "a", "")["ending"], "No normal form within 200 steps.");
}

#[test]
fn a_loop_goes_on_for_several_rounds() {
    let event = Server::start("").work(json!({"task": "answer", "rules": "f(x) -> g(f(s(x)))"}));
    let frames = &event["answer"]["frames"];
    let terms = each(frames, "term").map(text).dedup().take(4).join(", ");
    assert_eq!(terms, "f(x), g(f(s(x))), g(g(f(s(s(x))))), g(g(g(f(s(s(s(x)))))))");
    assert_eq!(frames[2]["term"], "g(<mark>f(s(x))</mark>)");
    assert_has(&text(&frames[1]["remark"]), "x := s(x)");
}

#[test]
fn a_diagnosis_offers_the_rules_that_terminate() {
    let rules = format!("{ADDITION}\nx + y -> y + x");
    let event = Server::start("").work(json!({"task": "answer", "question": "diagnosis", "rules": rules}));
    assert_has_all(&text(&event["answer"]["proof"]), &["The rules to blame", "[rules:3]"]);
    let rest = each(&event["answer"]["downloads"], "content").last().unwrap();
    assert_eq!(Problem::parse("rest", rest.as_str().unwrap()).unwrap().rules().len(), 2);
}

#[test]
fn the_certificates_to_download_are_valid() {
    let server = Server::start("--timeout=600");
    let problem = Problem::parse("addition", ADDITION).unwrap();
    for question in ["termination", "polynomials", "confluence", "completion"] {
        let event = server
            .work(json!({"task": "answer", "rules": ADDITION, "question": question, "certifiable": true}));
        let downloads = &event["answer"]["downloads"];
        let contents = each(downloads, "content").map(|content| content.as_str().unwrap()).collect_vec();
        let [latex, certificates @ ..] = &contents[..] else { panic!("{event}") };
        assert_has(latex, "\\dwindleanswer");
        assert_eq!(certificates.len(), 2, "{question}: {}", event["answer"]["note"]);
        // The checker does not read certificates for the other two.
        for certificate in certificates.iter().filter(|_| !["confluence", "completion"].contains(&question)) {
            let validity = check(&problem, "certificate", certificate).unwrap();
            assert!(matches!(validity, Validity::Valid(_) | Validity::Shows(_)), "{question}: {validity:?}");
        }
    }
}

#[test]
fn the_strategy_counts_and_a_missing_certificate_is_explained() {
    let server = Server::start("--timeout=600");
    let answer = |strategy: &str| {
        let rules = "f(a) -> f(a)\na -> b";
        server.work(json!({"task": "answer", "rules": rules, "strategy": strategy}))["answer"].take()
    };
    let lines = [answer("stated"), answer("innermost")].map(|mut answer| answer["line"].take());
    assert_eq!(lines, ["NO", "YES"]);
    let frozen = "(VAR x) (STRATEGY CONTEXTSENSITIVE (c )) (RULES f(x) -> c(f(x)))";
    let event = server.work(json!({"task": "answer", "rules": frozen}));
    assert_has(event["answer"]["note"].as_str().unwrap(), "CPF cannot express");
    assert_eq!(each(&event["answer"]["downloads"], "label").join(""), r#""LaTeX""#);
}

#[test]
fn the_advice_to_look_for_a_certificate_is_given_only_where_that_finds_one() {
    let server = Server::start("--timeout=600 --threads=1");
    for (question, rules, tone, has_advice) in [
        ("runtime", "f(x) -> f(s(x))", "no", false),
        ("termination", "f(x) -> c(f(x - 1)) if x > 0", "yes", false),
        ("reachability", "a -> b", "yes", false),
        ("equality", "f(a) = b\nb = c", "no", true),
    ] {
        let request =
            json!({"task": "answer", "question": question, "rules": rules, "left": "a", "right": "b"});
        let answer = server.work(request)["answer"].take();
        assert_eq!(answer["tone"], tone, "{rules}");
        let note = text(&answer["note"]);
        assert!(
            note.starts_with("CPF cannot") && note.contains("finds another") == has_advice,
            "{rules}: {note}"
        );
    }
}

#[test]
fn without_terms_the_goal_of_a_tptp_file_is_asked() {
    let server = Server::start("--timeout=600");
    let ask = |rules: &str, left: &str, right: &str| {
        server.work(
            json!({"task": "answer", "question": "equality", "rules": rules, "left": left, "right": right}),
        )
    };
    let clauses = "cnf(one, axiom, f(X) = X). cnf(goal, negated_conjecture, f(f(a)) != a).";
    assert_eq!(ask(clauses, "", " ")["answer"]["line"], "YES");
    assert_eq!(ask(clauses, "a", "")["mistake"]["file"], "T");
    assert_has(&text(&ask(ADDITION, "", "")["failure"]), "give the terms S and T");
}

#[test]
fn advice_names_no_command_and_no_flag() {
    let server = Server::start("--timeout=600");
    let read = |rules: &str| json!({"task": "read", "rules": rules});
    let grade =
        |rules: &str, witness: &str| json!({"task": "grade", "rules": rules, "interpretation": witness});
    let innermost = Problem::parse("loop", "(STRATEGY INNERMOST) (RULES f(a) -> f(a)  a -> b)").unwrap();
    let for_innermost = prove(&innermost, &patient()).proof(ProofFormat::Json);
    for (request, advice) in [
        (read("include('axioms.p')."), "paste their clauses"),
        (
            json!({"task": "answer", "question": "analysis", "rules": "a -> b | c ->* a"}),
            "Are they confluent?",
        ),
        (json!({"task": "answer", "question": "confluence", "rules": "a ->= b"}), "For this question"),
        (read("<certificationProblem/>"), "under Interpret"),
        (grade(ADDITION, "{\"version\": "), "paste the whole"),
        (grade("f(a) -> f(a)\na -> b", &for_innermost), "whatever is picked under Ask"),
        (json!({"task": "answer", "question": "analysis", "rules": "f(x) -> a"}), "Does a formula hold?"),
    ] {
        let event = server.work(request);
        let shown = [&event["mistake"], &event["grading"], &event["answer"]["proof"]].iter().join(" ");
        assert_has(&shown, advice);
        assert!(!shown.contains("--") && !shown.contains("`dwindle"), "{shown}");
    }
}

#[test]
fn a_question_gets_the_fields_that_it_takes_and_no_others() {
    let server = Server::start("--timeout=600");
    let ask = |question: &str, order: &str| {
        server.work(json!({
            "task": "answer", "question": question, "rules": ADDITION,
            "left": "s(x) + y", "right": "s(x + y)", "start": "s(s(0)) + 0", "size": 2, "order": order,
        }))
    };
    assert_eq!(ask("comparison", "lpo: + > s")["answer"]["line"], "YES");
    assert_eq!(ask("comparison", " ")["answer"]["line"], "NO");
    assert_eq!(ask("completion", "lpo: + >")["mistake"]["file"], "ORDER");
    assert_eq!(ask("reachability", "lpo: + >")["answer"]["line"], "YES");
    let without_rules =
        json!({"task": "answer", "question": "comparison", "rules": "", "left": "f(x)", "right": "x"});
    assert_eq!(server.work(without_rules)["answer"]["line"], "YES");
    let graph = ask("graph", "")["answer"].take();
    assert!(text(&graph["line"]).starts_with("cut off"), "{graph}");
    assert_has(each(&graph["downloads"], "content").last().unwrap().as_str().unwrap(), "s(s(0)) + 0");
}

#[test]
fn a_typed_reduction_is_graded_with_its_steps() {
    let request =
        json!({"task": "grade", "rules": ADDITION, "interpretation": "s(0) + 0 -> s(0 + 0) -> s(0)"});
    let grading = Server::start("").work(request)["grading"].take();
    assert_eq!(grading["verdict"], "VALID");
    assert_has(&text(&grading["reduction"]), "0 + y -> y at position 1");
}
