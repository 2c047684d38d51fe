//! What proofs and JSON say of the rules' identities, and how a long proof opens.

use dwindle::{Method, Problem, ProofFormat, check, prove};
use serde_json::{Value, json};

use crate::common::{VALID, assert_has, assert_has_all, parse, patient, within};

const LOOPING: &str = "k(s(x)) -> k(x)\nforth: f(x) -> g(x)\nback: g(x) -> f(x)";

fn value(text: String) -> Value {
    serde_json::from_str(&text).unwrap()
}

#[test]
fn a_pair_cites_each_rule_that_gives_it() {
    let problem = parse("one: f(s(x)) -> g(f(x))\ntwo: f(s(y)) -> h(f(y))");
    let proof = prove(&problem, &patient().methods([Method::Subterm])).proof(ProofFormat::Text);
    assert_has(&proof, "f#(s(x)) -> f#(x)    [test:1 (one), test:2 (two)]\n");
}

#[test]
fn a_no_cites_the_rules_of_its_run() {
    let outcome = prove(&parse(LOOPING), &patient());
    let listed =
        "It uses these rules:\n    f(x) -> g(x)    [test:2 (forth)]\n    g(x) -> f(x)    [test:3 (back)]\n";
    assert_has(&outcome.proof(ProofFormat::Text), listed);

    let stored = value(outcome.proof(ProofFormat::Json));
    assert_eq!(stored["identities"][0], json!({"file": "test", "line": 1}));
    assert_eq!(stored["used"][1], json!({"label": "back", "file": "test", "line": 3}));

    let guarded = parse("f(x) -> f(x - 1) if x > 0\nup: g(x) -> g(x + 1) if x > 0");
    let proof = prove(&guarded, &patient().uncertified(true)).proof(ProofFormat::Text);
    assert_has(&proof, "It uses these rules:\n    R2: g(x) -> g(x + 1)  if x > 0    [test:2 (up)]\n");
}

#[test]
fn a_maybe_cites_what_is_left() {
    let with_pairs = prove(&parse(LOOPING), &within(100_000).methods([Method::Graph, Method::Subterm]));
    assert_has(&with_pairs.proof(ProofFormat::Text), "g#(x) -> f#(x)    [test:3 (back)]\n");
    assert_eq!(value(with_pairs.proof(ProofFormat::Json))["open"][0][1]["label"], "back");

    let with_rules = prove(&parse(LOOPING), &within(100_000).methods([Method::Equality]));
    assert_has(&with_rules.proof(ProofFormat::Text), "g(x) -> f(x)    [test:3 (back)]\n");
}

#[test]
fn the_name_of_a_file_stays_text_in_a_citation() {
    let problem = Problem::parse("<b>\\x\n\u{202e}", "f(x) -> f(x)").unwrap();
    let outcome = prove(&problem, &patient());
    assert_has(&outcome.proof(ProofFormat::Text), r"[<b>\x\n\u{202e}:1]");
    assert_has(&outcome.proof(ProofFormat::Html), r"[&lt;b&gt;\x\n\u{202e}:1]");
    assert!(!outcome.proof(ProofFormat::Latex).contains(r"\x"));
}

#[test]
fn a_long_proof_opens_with_a_summary_and_ends_with_the_rules() {
    let problem = parse(String::from_iter((0..300).map(|n| format!("f{n}(s(x)) -> f{n}(x)\n"))));
    let outcome = prove(&problem, &patient().threads(1).methods([Method::Graph, Method::Subterm]));
    let text = outcome.proof(ProofFormat::Text);
    let opening = Vec::from_iter(text.lines().take(12)).join("\n");
    let summary = ["the 300 rules of test, listed at the end", "in 300 cases:", "Subterm criterion: 300"];
    assert_has_all(&opening, &summary);
    assert!(text.ends_with("    f299(s(x)) -> f299(x)\n"));
    for format in [ProofFormat::Html, ProofFormat::Latex] {
        let document = outcome.proof(format);
        let places = ["In summary", "An infinite rewrite", "The whole problem"]
            .map(|words| document.find(words).unwrap());
        assert!(places.is_sorted(), "{format:?}");
    }
}

#[test]
fn a_long_proof_by_orders_can_still_be_pasted() {
    let problem = parse(String::from_iter((0..400).map(|n| format!("f(c{n}) -> c{n}\n"))));
    let order = String::from_iter((0..400).map(|n| format!("c{n} = 0\n"))) + "f(x) = x + 1";
    let judgement = dwindle::check_within(&problem, "order", order, &patient()).unwrap();
    let text = judgement.proof(ProofFormat::Text).unwrap();
    assert_has(&text, "In summary");
    assert_eq!(check(&problem, "proof", text).unwrap(), VALID);
}
