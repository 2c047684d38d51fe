//! `decide` for the properties that have a name, beyond the class that the first-order theory decides. The numbers are
//! those of Klop's chapter.

use dwindle::{Answer, Problem, ProofFormat, Ruling, Validity, check, confluence, decide, equal};

use crate::command::{output, run};
use crate::common::{assert_has, assert_starts, parse, with_rules, within};

const NAMES: [&str; 7] = ["CR", "WCR", "SN", "WN", "UNR", "UNC", "NFP"];
const LOGIC: &str = "ap(ap(ap(S, x), y), z) -> ap(ap(x, z), ap(y, z))  ap(ap(K, x), y) -> x  ap(I, x) -> x";
const ARITHMETIC: &str = "A(x, 0) -> x  A(x, S(y)) -> S(A(x, y))  M(x, 0) -> 0  M(x, S(y)) -> A(M(x, y), x)";
const WORK: u64 = 3_000_000;

/// Its proof is checked once more.
fn ruling(problem: &Problem, name: &str) -> Ruling {
    let ruling = decide(problem, name, &within(WORK)).unwrap();
    assert_ne!(ruling.answer(), Answer::Maybe, "{name} of {problem:?}");
    let validity = check(problem, "proof", ruling.proof(ProofFormat::Json)).unwrap();
    assert!(matches!(validity, Validity::Shows(_)), "{name}: {validity:?}");
    assert_has(&ruling.proof(ProofFormat::Text), "It stands for this");
    assert_starts(&ruling.proof(ProofFormat::PartialCpf2), "<?xml");
    ruling
}

/// A `~` before a name says that the property fails.
fn assert_settled(rules: &str, claims: &str) {
    let problem = with_rules(rules);
    for claim in claims.split(' ') {
        let expected = if claim.starts_with('~') { Answer::No } else { Answer::Yes };
        assert_eq!(ruling(&problem, claim.trim_start_matches('~')).answer(), expected, "{claim} of {rules}");
    }
}

#[test]
fn complete_rules_have_all_properties() {
    for name in NAMES {
        assert_settled(ARITHMETIC, &format!("{name} G{name}"));
    }
}

#[test]
fn the_properties_are_told_apart() {
    // Figure 1.3, and 1.0.4, each with a variable on both sides
    assert_settled("b(x) -> a(x)  b(x) -> c(x)  c(x) -> b(x)  c(x) -> d(x)", "~CR WCR ~SN WN ~UNR ~UNC ~NFP");
    assert_settled(
        "a(x) -> b(x)  a(x) -> c(x)  c(x) -> c(x)  d(x) -> c(x)  d(x) -> e(x)",
        "UNR ~UNC ~NFP ~WN",
    );
    assert_settled("a -> c  a -> f(c)  f(x) -> f(g(x))", "~CR ~WCR UNR UNC ~NFP GUNC ~GNFP");
    assert_settled("a -> f(c)  a -> h(c)  f(x) -> f(g(x))  h(x) -> h(g(x))", "~CR ~WCR UNR UNC NFP");
    assert_settled("f(f(x)) -> g(x)  a -> f(b)", "SN ~CR ~WCR ~UNR ~GCR ~GWCR");
}

#[test]
fn repeated_variables_may_spoil_confluence_and_keep_normal_forms_unique() {
    // 2.1.2, and Huet's system
    assert_settled("D(x, x) -> E  C(x) -> D(x, C(x))  A -> C(A)", "WCR ~CR ~NFP UNC UNR");
    assert_settled("f(x, x) -> a  f(x, g(x)) -> b  c -> g(c)", "WCR ~CR ~UNR ~UNC ~WN");
}

#[test]
fn combinatory_logic_has_unique_normal_forms_also_with_a_test_for_equality() {
    assert_settled(LOGIC, "CR UNC ~SN");
    // 1.2.13
    assert_settled(&format!("{LOGIC}  D(x, x) -> E"), "CR");
    assert_settled(&format!("{LOGIC}  ap(ap(D, x), x) -> E"), "WCR UNC UNR");
}

#[test]
fn ground_terms_may_have_what_others_lack() {
    // 1.1.3
    assert_settled(&format!("{ARITHMETIC}  A(x, y) -> A(y, x)"), "~WN GWN ~GSN");
    assert_settled(
        "p(0, y) -> y  p(s(x), y) -> s(p(x, y))  p(x, y) -> q(x, y)  q(0, y) -> y  q(s(x), y) -> q(x, s(y))",
        "~CR ~UNC GCR GUNC GWCR",
    );
}

#[test]
fn a_declared_symbol_counts() {
    let rules = "(fun f 1) (fun g 1) (fun a 0) (rule (f x) (g x)) (rule (f x) a) (rule (g a) a)";
    assert_eq!(ruling(&parse(format!("(format TRS) {rules}")), "GCR").answer(), Answer::Yes);
    let larger = parse(format!("(format TRS) (fun b 0) {rules}"));
    assert_eq!(ruling(&larger, "GCR").answer(), Answer::No);
    let stale = ruling(&parse(format!("(format TRS) {rules}")), "GCR").proof(ProofFormat::Json);
    assert_ne!(check(&larger, "proof", stale).unwrap().in_words().0, "VALID");
}

#[test]
fn a_counterexample_gives_values_to_the_variables_of_the_formula() {
    let found = ruling(&with_rules("f(x) -> a  f(x) -> g(x)  g(x) -> h(g(x))"), "NFP");
    assert_eq!((found.values()[1].0.as_str(), found.values()[1].1.to_string()), ("t", "a".to_owned()));
}

#[test]
fn only_a_property_has_stored_proofs_and_only_two_have_certificates() {
    let rules = "f(s(x)) -> f(x)";
    assert_has(&output("decide - SN --proof=cpf2", rules), "<trsTerminationProof>");
    assert_has(&output("decide - CR --cert", "a -> b"), "<crProof>");
    assert_starts(&output("decide - UNC --cert", rules), "MAYBE\nCPF cannot express properties other");
    assert_eq!(run("decide - '~CR' --proof=json", "a -> b").status, 2);
}

#[test]
fn terms_differ_under_confluent_rules_that_do_not_terminate() {
    let problem = with_rules(LOGIC);
    for (left, right) in
        [("K", "S"), ("ap(ap(K, I), ap(ap(ap(S, I), I), ap(ap(S, I), I)))", "ap(ap(S, K), K)")]
    {
        let [left, right] = [left, right].map(|text| problem.parse_term(text).unwrap());
        let outcome = equal(&problem, &left, &right, None, &within(WORK).uncertified(true)).unwrap();
        assert_eq!(outcome.answer(), Answer::No);
        assert_has(&outcome.proof(ProofFormat::Text), "weak orthogonality");
        assert!(matches!(
            check(&problem, "proof", outcome.proof(ProofFormat::Json)).unwrap(),
            Validity::Shows(_)
        ));
    }
}

#[test]
fn confluence_has_criteria_for_parts_for_repeated_variables_and_for_words() {
    let words = |rules: &str| {
        let side = |word: &str| format!("{}({}(x))", &word[..1], &word[1..]);
        let rule = |text: &str| format!("{} -> {}", side(&text[..2]), side(&text[3..]));
        Vec::from_iter(rules.split(' ').map(rule)).join("  ")
    };
    for rules in [
        // 1.2.16
        format!(
            "{LOGIC}  p(0, y) -> y  p(s(x), y) -> s(p(x, y))  p(x, s(y)) -> s(p(x, y))  p(x, 0) -> x  ap(P, x) -> p(x, x)"
        ),
        "f(x, x) -> f(g(x), x)  f(x, h(y)) -> f(h(x), x)  g(x) -> h(x)".to_owned(),
        words("ab>bb bb>ba ba>aa aa>bb ca>ab cb>ca"),
    ] {
        let outcome = confluence(&with_rules(&rules), &within(WORK).uncertified(true));
        assert_eq!(outcome.answer(), Answer::Yes, "{rules}");
    }
}
