//! The frames of a reduction, and steps by hand.

use itertools::Itertools;
use serde_json::{Value, json};

use super::server::Server;
use super::tasks::{each, text};
use crate::common::assert_has;

/// The fields of the `request` replace the defaults.
fn frames(server: &Server, rules: &str, term: &str, mut request: Value) -> Value {
    let defaults = json!({"task": "reduce", "rules": rules, "term": term, "redexes": "leftmost-innermost", "interpretation": ""});
    for (key, value) in defaults.as_object().unwrap() {
        request.as_object_mut().unwrap().entry(key).or_insert(value.clone());
    }
    server.work(request)["reduction"]["frames"].take()
}

#[test]
fn each_step_from_a_term_is_offered_and_the_strategy_goes_on_after_the_chosen_one() {
    let server = Server::start("");
    let (rules, term) = ("or(x, y) -> x\nor(x, y) -> y\na -> b", "f(or(a, c), a)");
    let unguided = frames(&server, rules, term, json!({}));
    let nested = r#"f(<span data-place="0">or(<mark data-place="1">a</mark>, c)</span>, <span data-place="2">a</span>)"#;
    assert_eq!(unguided[0]["term"], nested);
    assert_eq!(each(&unguided[0]["choices"], "place").join(" "), "0 0 1 2");
    assert_eq!(text(&unguided[0]["choices"][1]["step"]), "or(x, y) -> y at position 1");

    let terms = |chosen: Value| {
        each(&frames(&server, rules, term, json!({"chosen": chosen})), "term").map(text).join(" ")
    };
    assert_eq!(terms(json!([{"frame": 0, "choice": 1}])), "f(or(a, c), a) f(c, a) f(c, b)");
    let twice = json!([{"frame": 0, "choice": 3}, {"frame": 2, "choice": 1}]);
    assert_eq!(terms(twice), "f(or(a, c), a) f(or(a, c), b) f(or(b, c), b) f(c, b)");
    assert_eq!(terms(json!([{"frame": 0, "choice": 4}])), terms(json!([])));
}

#[test]
fn no_step_is_offered_at_a_frozen_place() {
    let rules = "(STRATEGY CONTEXTSENSITIVE (c 2)) (RULES a -> b  c(b, b) -> b)";
    let frames = frames(&Server::start(""), rules, "c(a, a)", json!({}));
    assert_eq!(each(&frames[0]["choices"], "step").map(text).join(", "), "a -> b at position 2");
}

#[test]
fn a_parallel_step_marks_each_of_its_redexes() {
    let frames = frames(&Server::start(""), "a -> b", "f(a, g(a))", json!({"redexes": "parallel-outermost"}));
    assert_eq!(frames[0]["term"], r#"f(<mark data-place="0">a</mark>, g(<mark data-place="1">a</mark>))"#);
}

#[test]
fn a_bar_is_taken_within_the_carrier() {
    let interpretation = json!({"interpretation": "carrier: n >= 2; f(x) = x^2"});
    let frames = frames(&Server::start(""), "f(x) -> x", "f(f(x))", interpretation);
    assert_eq!(each(&frames, "height").join(" "), "16.0 4.0 2.0");
    assert_eq!(frames[0]["least"], "2");
}

#[test]
fn a_weak_rule_keeps_its_arrow_in_each_tool() {
    let server = Server::start("--timeout=600");
    let rules = "a -> b\nb ->= a";
    let frames = frames(&server, rules, "b", json!({}));
    let grading =
        server.work(json!({"task": "grade", "rules": rules, "interpretation": "a = 1; b = 0"}))["grading"]
            .take();
    let answer = server.work(json!({"task": "answer", "rules": rules}))["answer"].take();
    for shown in [
        text(&frames[0]["step"]),
        text(&frames[0]["choices"][0]["step"]),
        text(&grading["stages"][0][1]["rule"]),
        grading["reason"].to_string(),
        each(&answer["frames"], "step").map(text).join(", "),
    ] {
        assert_has(&shown, "b ->= a");
    }
    assert_has(&text(&frames[1]["step"]), "a -> b");
}

#[test]
fn a_conditional_rule_is_offered_only_where_its_conditions_hold() {
    let server = Server::start("");
    let rules = "f(x) -> b | x ->* a\nf(x) -> c | x ->* c\nf(x) -> x\nd -> a";
    let unguided = frames(&server, rules, "f(d)", json!({}));
    let steps = each(&unguided[0]["choices"], "step").map(text).collect_vec();
    let by_condition = steps.iter().position(|step| step == "f(x) -> b at the root").unwrap();
    assert_eq!(steps.len(), 3, "{steps:?}");
    let guided = frames(&server, rules, "f(d)", json!({"chosen": [{"frame": 0, "choice": by_condition}]}));
    assert_eq!(each(&guided, "term").map(text).join(" "), "f(d) b");
    assert_has(&text(&guided[0]["remark"]), "d -> a");
}

#[test]
fn a_step_by_hand_leaves_a_cycle() {
    let server = Server::start("");
    for rules in ["a -> a\na -> b", "a -> a\na -> b | a ->* a"] {
        let cycle = frames(&server, rules, "a", json!({}));
        assert_eq!(each(&cycle, "term").map(text).join(" "), "a a");
        let exit =
            each(&cycle[1]["choices"], "step").position(|step| text(step).starts_with("a -> b")).unwrap();
        let left = frames(&server, rules, "a", json!({"chosen": [{"frame": 1, "choice": exit}]}));
        assert_eq!(each(&left, "term").map(text).join(" "), "a a b");
    }
}
