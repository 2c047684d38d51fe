//! The values of the terms of a reduction.

use dwindle::{Evaluation, ProofFormat, Reduction, normalize};

use crate::algebras::ON_PAIRS;
use crate::common::{assert_has, parse, patient};

fn valued(rules: &str, term: &str, witness: &str) -> Result<Reduction, dwindle::Error> {
    let problem = parse(rules);
    let evaluation = Evaluation::default().witness("witness", witness);
    normalize(&problem, &problem.parse_term(term)?, &evaluation, &patient())
}

#[test]
fn values_fall_in_every_algebra() {
    let hydra = "c(s(x), y) -> c(x, c(x, y)); c(0, y) -> y";
    let square = "a(a(x)) -> a(b(a(x)))";
    for (rules, term, witness, values) in [
        ("f(a) -> f(b); g(b) -> g(a)", "f(f(a))", ON_PAIRS, "(1, 1) > (1, 0)"),
        (hydra, "c(s(0), 0)", "0 = 0; s(x) = x + 1; c(x, y) = ω^x ⊕ y", "ω > 2 > 1 > 0"),
        (hydra, "c(s(0), 0)", "0 = 0; s(x) = x + 1; c(x, y) = 3^x + y", "3 > 2 > 1 > 0"),
        (square, "a(a(x))", "a(x) = [1 1; 0 0]x + [0; 1]; b(x) = [1 0; 0 0]x", " > "),
        (square, "a(a(x))", "a(x) = [0 0; 1 1]x; b(x) = [0 -inf; -inf -inf]x", " > "),
    ] {
        let reduction = valued(rules, term, witness).unwrap();
        assert_has(reduction.trace(ProofFormat::Text).unwrap().split_once("The values:").unwrap().1, values);
        assert!(reduction.frames().iter().all(|frame| frame.value.is_some() && frame.height.is_none()));
    }
}

#[test]
fn a_step_by_a_rule_of_a_later_stage_need_not_lower_the_value() {
    let witness = "a(x) = [1 0; 0 1]x + [1; 0]; b(x) = [1 0; 0 1]x; c(x) = [1 0; 0 1]x\nthen lpo: b > c";
    let reduction = valued("a(x) -> b(x); b(x) -> c(x)", "a(x)", witness).unwrap();
    let trace = reduction.trace(ProofFormat::Text).unwrap();
    let values = trace.split_once("The values:").unwrap().1;
    assert_eq!([" > ", " >= "].map(|sign| values.matches(sign).count()), [1, 1], "{values}");
}

#[test]
fn a_path_order_gives_no_values() {
    let error = valued("a -> b", "a", "lpo: a > b").err().unwrap();
    assert_has(&error.to_string(), "does not start with an interpretation");
}
