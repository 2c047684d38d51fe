//! Rules with guards are written so that they read back the same.

use dwindle::Format;
use fastrand::Rng;

use super::naive::System;
use crate::command::{output, refusal};
use crate::common::{assert_has, parse};

const LISTS: &str =
    "(format LCTRS) (theory Ints) (sort List) (fun nil List) (fun size (-> List Int)) (rule (size nil) 0)";

#[test]
fn the_plain_notation_keeps_names_and_brackets() {
    let rules = "vars n k b \"if\"\nconstants red\n\
        f(n, -1, \"if\") -> g(n - (k - 1) * -2, red, not (b <=> n > 0)) if n = 2 * k and (b or k < 0 ==> not b)\n\
        g(n, k, true) -> ite(n < k, abs(n), -(n div 2))\n";
    let written = output("convert --to=plain -", rules);
    assert_eq!(written, rules.replace("n k b \"if\"", "n \"if\" k b"));
    assert_eq!(output("convert --to=plain -", &written), written);
}

#[test]
fn ari_gets_the_sorts_that_the_rules_suggest() {
    let ari = output("convert --to=ari -", "f(true, x) -> f(x > 0, x - 1) if x != -1");
    assert_has(
        &ari,
        "(fun f (-> Bool Int Int))\n(rule (f true x) (f (> x 0) (- x 1)) :guard (distinct x (- 1)))",
    );
    assert_eq!(output("convert --to=plain -", &ari), "vars x\nf(true, x) -> f(x > 0, x - 1) if x != -1\n");
    assert_has(&output("convert --to=ari -", LISTS), "(sort List)\n(fun nil List)\n(fun size (-> List Int))");
    let itrs = "(VAR x) (RULES f(TRUE, x) -> x + 1 :|: TRUE)";
    assert_has(&parse(itrs).to_format(Format::Ari).unwrap(), "; @strategy innermost");
}

#[test]
fn rules_without_a_guard_get_one_that_builds_the_integers_in() {
    let ari = "(format LCTRS) (theory Ints) (fun f (-> Int Int)) (rule (f x) (+ x 1))";
    assert_eq!(output("convert --to=plain -", ari), "vars x\nf(x) -> x + 1 if true\n");
}

#[test]
fn what_a_format_cannot_say_is_refused() {
    for (format, rules, cause) in [
        ("wst", "f(x) -> x if x > 0", "only ARI and the plain notation"),
        ("ari", "f(x) -> x if x > 0\nf(true) -> 0", "integers and Booleans in the same place"),
        ("ari", "(VAR x) (RULES f(x) -> x / 2 :|: TRUE)", "rounds towards 0"),
        ("plain", "(VAR x) (RULES f(x) -> x :|: x > 0)", "a strategy"),
        ("plain", LISTS, "these sorts"),
    ] {
        assert_has(&refusal(&format!("convert --to={format} -"), rules), cause);
    }
}

/// The writer itself fails unless its text is read as the same rules.
#[test]
fn random_rules_read_back_the_same() {
    let mut in_ari = 0;
    for seed in 0..300 {
        let system = System::random(&mut Rng::with_seed(seed));
        let problem = parse(system.to_string());
        problem.to_format(Format::Plain).unwrap_or_else(|error| panic!("{error}\n{system}"));
        match problem.to_format(Format::Ari) {
            Ok(_) => in_ari += 1,
            Err(error) => assert_has(&error.to_string(), "ARI needs sorts"),
        }
    }
    assert!(in_ari > 50, "{in_ari}");
}
