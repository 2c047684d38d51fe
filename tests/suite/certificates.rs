//! Every method's proofs are written in every form, read back, and accepted by CeTA if `CETA` names it.

mod fitting;
mod foreign;
mod partial;
mod version_3;
mod writers;

use std::path::Path;
use std::process::Command;

use dwindle::{Answer, Method, Outcome, Problem, ProofFormat, Validity, check, prove};

use crate::common::{
    assert_proved_beyond_cpf, examples, external, files, in_project, patient, read, required, with_rules,
};

const DIVISION: &str =
    "m(x,0) -> x  m(s(x),s(y)) -> m(x,y)  q(0,s(y)) -> 0  q(s(x),s(y)) -> s(q(m(x,y),s(y)))";
const PREDECESSOR: &str = "f(s(x)) -> f(p(s(x)))  p(s(x)) -> x";
const ACKERMANN: &str = "a(0,y) -> s(y)  a(s(x),0) -> a(x,s(0))  a(s(x),s(y)) -> a(x,a(s(x),y))";
const HIDDEN_CONSTANT: &str = "f(a, x) -> f(g(x), d(x, x))  g(x) -> h(b)  h(x) -> x";
const COUNTING_UP: &str = "f(t, x, y) -> f(g(x, y), x, s(y))  g(s(x), 0) -> t  g(s(x), s(y)) -> g(x, y)";
/// Applying g twice doubles.
const ROOT_OF_TWO: &str = "g(x) -> x  g(g(x)) ->= p(x, x)  p(x, x) ->= g(g(x))  p(x, p(y, z)) ->= p(p(x, y), z)  p(p(x, y), z) ->= p(x, p(y, z))";
const SQUARE: &str = "a(a(x)) -> a(b(a(x)))";

/// The methods, rules that they decide, and a piece of the certificate that shows them at work.
const SHOWCASES: &[(&str, &str, &str)] = &[
    ("poly", "f(x) -> x  g(x) ->= f(x)", "<relativeRules>"),
    ("weights", "f(x, a) -> g(x)  g(b) -> f(a, a)", "<ruleRemoval>"),
    ("poly,dp,graph", DIVISION, "<redPairUrProc>"),
    ("poly-negative,graph", PREDECESSOR, "<integer>-"),
    ("poly-max,graph", "f(s(x)) -> f(m(x, x))  m(x, y) -> x  m(x, y) -> y", "<maxPoly>"),
    ("matrix", SQUARE, "<matrixInterpretation>"),
    ("arctic", SQUARE, "<arctic>"),
    ("arctic,dp,graph", PREDECESSOR, "<arctic>"),
    ("lpo", ACKERMANN, "<lex/>"),
    ("lpo,dp,graph", DIVISION, "<argumentFilter>"),
    ("rpo", "f(s(x), y) -> f(y, x)", "<mul/>"),
    ("kbo", "f(g(x)) -> g(f(f(x)))", "<knuthBendixOrder>"),
    ("kbo,dp,graph", DIVISION, "<knuthBendixOrder>"),
    ("wpo", "f(g(x)) -> g(f(f(x)))  f(h(x)) -> h(h(f(x)))", "<weightedPathOrder>"),
    ("subterm", ACKERMANN, "<subtermProc>"),
    ("size-change", "f(s(x), y) -> f(y, x)", "<sizeChangeProc>"),
    ("monotone", "f(s(x), y) -> f(y, x)", "<monoRedPairUrProc>"),
    ("uncurry,lpo", "ap(ap(c, x), y) -> ap(ap(k, y), ap(ap(k, x), y))  ap(k, a) -> c", "<uncurry>"),
    ("innermost,graph", "f(a, b, x) -> f(x, x, x)  g(x) -> x", "<switchInnermost>"),
    (
        "innermost,graph,usable-rules,q-reduction,poly-max",
        "f(s(x)) -> f(m(x, x))  m(x, y) -> x",
        "<innermostLhssRemovalProc>",
    ),
    ("narrowing,graph,subterm", PREDECESSOR, "<narrowingProc>"),
    ("innermost,usable-rules,q-reduction,rewriting,graph,subterm", PREDECESSOR, "<rewritingProc>"),
    ("instantiation,graph", "f(x, y) -> g(y, x)  g(a, z) -> f(a, b)", "<instantiationProc>"),
    ("forward-instantiation,graph", "f(x, y) -> g(y, x)  g(a, z) -> f(a, b)", "<forwardInstantiationProc>"),
    ("reverse,subterm,graph", "a(b(x)) -> a(a(c(x)))  c(a(x)) -> b(c(x))", "<stringReversal>"),
    ("labelling", SQUARE, "<semlab>"),
    ("labelling,lpo", "a(a(x)) -> a(b(a(x)))  c(x) -> d(x)  e(d(x)) -> d(d(e(x)))", "<flatContextClosure>"),
    ("labelling", "a(a(x)) -> b(x)  x ->= c(x)", "<flatContextClosure>"),
    ("labelling,graph", HIDDEN_CONSTANT, "<semlabProc>"),
    ("innermost,labelling,graph,usable-rules", HIDDEN_CONSTANT, "<innermostLhss>"),
    ("tiles", "a(a(x)) -> a(b(a(x)))  b(b(b(x))) -> a(x)", "<arctic>"),
    (
        "innermost,match-bounds,graph,usable-rules",
        "f(a, y) -> f(g(b), y)  g(x) -> x  h(x, x) -> x",
        "<switchToTRS>",
    ),
    ("innermost,graph,subterm,bounded-increase", COUNTING_UP, "<simplifyCondition>"),
    ("match-bounds", SQUARE, "<match/>"),
    ("match-bounds", "f(a, x) -> g(x, x)  g(b, x) -> x", "<roof/>"),
    ("equality,poly", "a -> b  c ->= c", "<equalityRemoval>"),
    ("loop", "a(b(x)) -> b(b(a(a(x))))", "<loop>"),
    ("loop", "a -> b  b ->= a", "<relative/>"),
    ("patterns", "b(c(x)) -> d(c(x))  b(d(x)) -> d(b(x))  a(d(x)) -> a(b(b(x)))", "<selfEmbeddingDP>"),
    (
        "patterns,graph",
        "f(t, x) -> f(n(x), d(s(x)))  n(s(x)) -> n(x)  n(0) -> t  d(s(x)) -> s(s(d(x)))  d(0) -> 0",
        "<nonLoop>",
    ),
    (
        "patterns,graph",
        "f(t, x) -> f(n(x), u(s(x)))  n(s(x)) -> n(x)  n(0) -> t  u(x) -> x  idle ->= rest",
        "<ignoreRelativePart>",
    ),
    ("patterns,graph", "f(x, s(y), z) -> f(x, y, a)  f(x, 0, z) -> f(s(x), s(x), z)", "<nonLoop>"),
    ("patterns,graph", "f(x, p(y, y)) -> f(x, y)  f(x, e) -> f(p(x, x), p(x, x))", "<nonLoop>"),
    ("automata", "f(x, s(y)) -> f(s(s(x)), y)  f(x, 0) -> f(s(0), x)", "<notWNTreeAutomaton>"),
    ("automata", "a(b(x)) -> b(a(a(b(x))))  c(x, x) -> x  d(x) ->= x", "<ruleRemoval>"),
    ("poly", ROOT_OF_TWO, "<algebraic>"),
    ("loop", "a -> x", "<variableConditionViolated/>"),
    ("poly", "p(x, a) -> x  m(x, p(y, z)) -> p(m(x, y), m(x, z))) (THEORY (AC p m)", "<acRuleRemoval>"),
    (
        "poly,dp,graph",
        "p(x, s(y)) -> s(p(x, y))  f(s(x)) -> p(f(x), f(x))) (THEORY (AC p)",
        "<acDepGraphProc>",
    ),
    ("lpo,poly-max,subterm,graph", "f(s(x)) -> p(f(x), f(x))) (THEORY (C p)", "<acSubtermProc>"),
    ("monotone,graph", "p(a, a) -> a) (THEORY (A p)", "<acMonoRedPairProc>"),
    ("unravel,poly", "f(s(x)) -> y | f(x) -> s(y), x -> z  f(a) -> a", "<unraveling>"),
    ("loop", "a -> f(a)  f(x) -> x) (STRATEGY CONTEXTSENSITIVE (f)", "<contextSensitive>"),
    ("loop", "f(a) -> g(x)  g(b) -> b) (STRATEGY OUTERMOST", "<outermost/>"),
];

fn showcases() -> impl Iterator<Item = (String, Problem, Outcome)> {
    SHOWCASES.iter().map(|(methods, rules, piece)| {
        let problem = with_rules(rules);
        let options = patient().threads(1).methods(methods.split(',').map(|name| name.parse().unwrap()));
        let outcome = prove(&problem, &options);
        let certificate = outcome.proof(ProofFormat::Cpf);
        assert!(certificate.contains(piece), "{methods}: {}", outcome.proof(ProofFormat::Text));
        (format!("{methods} on {rules}"), problem, outcome)
    })
}

fn all_proofs() -> impl Iterator<Item = (String, Problem, Outcome)> {
    let uncertified = ["theory", "map", "outermost", "condition", "barendregt-klop-left"];
    showcases().chain(examples().into_iter().map(move |example| {
        let may_lack_certificate = uncertified.iter().any(|kind| example.name.starts_with(kind));
        let outcome = prove(&example.problem, &patient().uncertified(may_lack_certificate));
        (example.name, example.problem, outcome)
    }))
}

pub fn ceta_accepts(ceta: &Path, certificate: &str) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, certificate).unwrap();
    Command::new(ceta).arg(file.path()).output().unwrap().status.success()
}

/// Does nothing unless `CETA` is set.
#[track_caller]
pub fn ask_ceta(certificate: &str) {
    let is_accepted = external("CETA").is_none_or(|ceta| ceta_accepts(&ceta, certificate));
    assert!(is_accepted, "CeTA rejects {certificate}");
}

#[test]
fn our_own_proofs_are_valid_in_every_form() {
    for (name, problem, outcome) in all_proofs() {
        let has_certificate = !outcome.proof(ProofFormat::Cpf).starts_with("CPF cannot express");
        let formats = [ProofFormat::Json, ProofFormat::Cpf, ProofFormat::Cpf2];
        for format in formats.into_iter().take(if has_certificate { 3 } else { 1 }) {
            let validity = check(&problem, "proof", outcome.proof(format)).unwrap();
            assert_eq!(validity, Validity::Valid(outcome.answer()), "{name} as {format:?}");
        }
        let explained = outcome.explained_proof(ProofFormat::Text);
        assert!(explained.lines().any(|line| line.starts_with("These rules")), "{name}");
        assert!(outcome.proof(ProofFormat::Html).contains("<p>These rules"), "{name}");
    }
}

#[test_with::env(CETA)]
#[test]
fn ceta_accepts_our_own_certificates() {
    for (name, _, outcome) in all_proofs() {
        let certificate = outcome.proof(ProofFormat::Cpf2);
        let is_inexpressible = certificate.starts_with("CPF cannot express");
        assert!(is_inexpressible || ceta_accepts(&required("CETA"), &certificate), "CeTA rejects {name}");
    }
}

#[track_caller]
pub fn proved_only_uncertified(rules: &str, methods: &[Method]) -> Outcome {
    let problem = with_rules(rules);
    let options = patient().methods(methods.to_vec());
    assert_eq!(prove(&problem, &options).answer(), Answer::Maybe);
    let outcome = prove(&problem, &options.uncertified(true));
    assert_proved_beyond_cpf(&problem, &outcome);
    outcome
}

#[test]
fn a_proof_beyond_cpf_is_checked_but_not_certified() {
    proved_only_uncertified(SQUARE, &[Method::Rfc]);
    proved_only_uncertified("f(a, x) -> f(b, x)  c ->= s(c)", &[Method::RelativeDp, Method::Graph]);
}

/// The certificate with one number changed, or one rule left out, within its proof.
fn damaged(certificate: &str, random: &mut fastrand::Rng) -> Option<String> {
    let tag = ["integer", "position", "variable", "precedence", "weight", "collapsing", "state", "rule"]
        [random.usize(..8)];
    let opening = format!("<{tag}>");
    let proof = certificate.find("<proof>")?;
    let starts: Vec<usize> =
        certificate.match_indices(&opening).map(|(at, _)| at).filter(|at| *at > proof).collect();
    let start = random.choice(starts)?;
    let end = start + certificate[start..].find(&format!("</{tag}>"))? + opening.len() + 1;
    let replacement =
        if tag == "rule" { String::new() } else { format!("<{tag}>{}</{tag}>", random.u8(..3)) };
    Some([&certificate[..start], &replacement, &certificate[end..]].concat())
}

#[test_with::env(CETA)]
#[test]
fn damaged_certificates_that_ceta_rejects_are_never_valid() {
    for (name, damaged) in judge_damaged().valid {
        assert!(ceta_accepts(&required("CETA"), &damaged), "{name}\n{damaged}");
    }
}

#[test]
fn most_damaged_certificates_are_refused() {
    let refused = judge_damaged().refused;
    assert!(refused > 200, "only {refused} damaged certificates are refused");
}

struct Judged {
    /// Each with the name of its showcase. Some damage does no harm.
    valid: Vec<(String, String)>,
    refused: usize,
}

fn judge_damaged() -> Judged {
    let mut random = fastrand::Rng::with_seed(1);
    let mut valid = Vec::new();
    let mut refused = 0;
    for (name, problem, outcome) in showcases() {
        let certificate = outcome.proof(ProofFormat::Cpf2);
        for damaged in (0..60).filter_map(|_| damaged(&certificate, &mut random)) {
            match check(&problem, "proof", &damaged) {
                Ok(Validity::Valid(_)) => valid.push((name.to_string(), damaged)),
                _ => refused += 1,
            }
        }
    }
    Judged { valid, refused }
}

#[test]
fn stored_proofs_still_open() {
    let stored = files(&in_project("tests/stored"), ".json");
    assert!(!stored.is_empty());
    for path in stored {
        let validity =
            check(&read(&path.with_extension("trs")), "proof", std::fs::read(&path).unwrap()).unwrap();
        let is_valid = matches!(validity, Validity::Valid(_) | Validity::Shows(_));
        assert!(is_valid, "{}: {validity:?}", path.display());
    }
}
