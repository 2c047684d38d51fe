//! The kind `verdict`.

use dwindle::{Method, Polynomials, ProofFormat, check_within, prove};
use serde_json::{Value, json};

use super::schema::{assert_includes, object, printed};
use crate::common::{parse, patient};

fn verdict(rules: &str, witness: &str) -> Value {
    object(check_within(&parse(rules), "witness", witness, &patient()).unwrap().data())
}

#[test]
fn each_rule_has_its_own_verdict_and_counter_assignment() {
    let rules = "f(x) -> g(x) \n g(x) -> x \n h(x, y) -> g(y)";
    let found = verdict(rules, "f(x) = x^2 + x + 4; g(x) = 5x + 1; h(x, y) = x + 5y + 1");
    assert_includes(&found, json!({ "verdict": "INVALID", "shows": null }));
    assert_includes(&found["fault"], json!({ "stage": 1, "rule": "f(x) -> g(x)" }));
    let [first, second, third] = &found["stages"][0]["rules"].as_array().unwrap()[..] else {
        panic!("{found}")
    };
    let x: i64 = first["counter_assignment"]["x"].as_str().unwrap().parse().unwrap();
    assert!(first["holds"] == false && x * x + x + 4 <= 5 * x + 1, "{first}");
    assert_includes(second, json!({ "holds": true, "inequality": "5x + 1 > x", "counter_assignment": null }));
    assert_eq!(third["sources"][0]["line"], 3);
    assert_includes(third, json!({ "holds": false, "counter_assignment": { "x": "0", "y": "0" } }));
}

#[test]
fn a_fault_under_matrices_has_vectors_and_a_weak_rule_its_arrow() {
    let found = verdict("a -> b \n f(x) ->= x", "a = [1; 0] \n b = [0; 0] \n f(x) = [1 0; 0 0]x");
    let fault = json!({ "rule": "f(x) ->= x", "counter_assignment": { "x": "[0; 1]" } });
    assert_includes(&found["fault"], fault.clone());
    assert_includes(&found["stages"][0]["rules"][1], fault);
}

#[test]
fn a_valid_witness_says_which_stage_removes_which_rule() {
    let found = verdict("a -> b \n b -> c", "a = 1; b = 0; c = 0 \n then \n lpo: b > c");
    assert_includes(&found, json!({ "verdict": "VALID", "shows": "termination", "fault": null }));
    assert_includes(
        &found["stages"][0]["rules"][1],
        json!({ "rule": "b -> c", "decrease": "weak", "holds": true }),
    );
    assert_includes(&found["stages"][1]["rules"][0], json!({ "rule": "b -> c", "decrease": "strict" }));
    assert_eq!(found["stages"][1]["order"]["method"], "lpo");
}

#[test]
fn a_symbol_may_be_at_fault_though_all_rules_decrease() {
    let found = verdict("f(x) -> f(x) \n g(x) -> x", "g(x) = x + 1");
    assert_includes(&found["fault"], json!({ "symbol": "f", "rule": null }));
    let found = verdict("f(x, y) -> x", "f(x, y) = x + 1");
    assert!(found["verdict"] == "INVALID" && found["stages"][0]["rules"][0]["holds"] == true, "{found}");
    assert_eq!(found["fault"]["symbol"], "f");
}

#[test]
fn a_damaged_certificate_is_graded_too() {
    let rules = "f(x) -> x";
    let options = patient().methods([Method::Poly]).polynomials(Polynomials::default().bound(1)).unwrap();
    let certificate = prove(&parse(rules), &options).proof(ProofFormat::Cpf);
    assert_eq!(verdict(rules, &certificate)["stages"][0]["rules"][0]["holds"], true);
    let found = verdict(rules, &certificate.replace("<integer>1</integer>", "<integer>0</integer>"));
    assert!(found["verdict"] == "INVALID" && found["stages"][0]["rules"][0]["holds"] == false, "{found}");
}

#[test]
fn a_program_has_its_rule_and_values_at_fault() {
    let found = verdict("start: loop \n loop(x, d) -> loop(x - d, d + 1) if x > 0", "loop(x, d) = x");
    assert_eq!(found["fault"]["counter_assignment"], json!({ "x": "1", "d": "-1" }));
}

#[test]
fn the_command_keeps_its_exit_status() {
    let check = |witness, status| printed("check problems/addition.ari - --require=lpo", witness, status);
    assert_includes(&check("lpo: + > s", 0), json!({ "verdict": "VALID", "meets_requirement": true }));
    assert_includes(&check("lpo: s > +", 1), json!({ "verdict": "INVALID", "meets_requirement": true }));
    let polynomials = "0 = 1; s(x) = x + 1; +(x, y) = 2x + y";
    assert_includes(&check(polynomials, 1), json!({ "verdict": "INVALID", "meets_requirement": false }));
    assert_eq!(check("\ns(x) = = 1", 2)["place"]["line"], 2);
}
