//! `check --require`: what a student may hand in, and what must not pass.

use dwindle::{
    Answer, Category, Domain, Error, Judgement, Method, Polynomials, Problem, ProofFormat, Requirement,
    Shape, Validity, check, check_requiring, check_within, complexity, confluence, prove,
};

use crate::command::{refusal, run};
use crate::common::{VALID, assert_has, assert_has_all, assert_starts, classic, parse, patient, reason};

const HALVING: &str = "f(f(x)) -> g(x)";
const PAIR: &str = "p(x, y) -> y";
const CHAIN: &str = "a -> b \n b -> c";
const SWAP: &str = "f(x, s(y)) -> f(s(x), y)";

fn judged(problem: &Problem, witness: &str, words: &str) -> Result<Judgement, Error> {
    check_requiring(problem, "witness", witness, &words.parse().unwrap(), &patient())
}

/// Why a witness that is valid by itself is refused.
#[track_caller]
fn misfit(problem: &Problem, witness: &str, words: &str) -> String {
    let plain = check(problem, "witness", witness).unwrap();
    assert!(matches!(plain, Validity::Valid(_) | Validity::Shows(_)), "{witness}: {plain:?}");
    let judgement = judged(problem, witness, words).unwrap();
    assert_eq!(judgement.meets_requirement(), Some(false), "{words}: {witness}");
    assert!(judgement.outcome().is_none() && judgement.proof(ProofFormat::Text).is_none());
    reason(judgement.validity().clone())
}

#[track_caller]
fn assert_meets(problem: &Problem, witness: &str, words: &str) {
    assert_eq!(judged(problem, witness, words).unwrap().validity(), &VALID, "{words}: {witness}");
}

/// The typed witness, and the same as JSON and as the certificates that it has.
fn in_all_forms(problem: &Problem, typed: &str) -> Vec<String> {
    let judgement = check_within(problem, "witness", typed, &patient()).unwrap();
    assert_eq!(judgement.validity(), &VALID, "{typed}");
    let stored =
        [ProofFormat::Json, ProofFormat::Cpf, ProofFormat::Cpf2].map(|form| judgement.proof(form).unwrap());
    stored.into_iter().filter(|text| text.starts_with(['{', '<'])).chain([typed.to_owned()]).collect()
}

/// The rules, a valid witness, a requirement that it meets, one that it does not, and a piece of the reason.
const CASES: &[(&str, &str, &str, &str, &str)] = &[
    (HALVING, "f(x) = x + 1; g(x) = x", "poly", "lpo,kbo", "a polynomial interpretation"),
    (HALVING, "lpo: f > g", "lpo,textbook", "poly", "an LPO"),
    (HALVING, "kbo: f > g", "kbo,textbook", "lpo", "a KBO"),
    (
        HALVING,
        "f(x) = [1 0; 0 1]x + [1; 0]; g(x) = [1 0; 0 1]x",
        "dimension=2",
        "linear",
        "a matrix interpretation",
    ),
    (HALVING, "f(x) = [1 0; 0 1]x + [1; 0]; g(x) = [1 0; 0 1]x", "matrix", "dimension=1", "the dimension 2"),
    (HALVING, "carrier: n >= 1; f(x) = 2^x; g(x) = x", "elementary", "poly", "exponentials"),
    (
        HALVING,
        "f(x) = 2x + 1; g(x) = x",
        "linear",
        "strongly-linear",
        "f has the monomial x with the coefficient 2",
    ),
    (PAIR, "p(x, y) = xy + x + y + 1", "simple", "linear", "p has the monomial xy"),
    (HALVING, "f(x) = x^2 + x + 1; g(x) = x", "simple-mixed", "simple", "x^2"),
    (PAIR, "p(x, y) = x^2 + x + y + 1", "quadratic", "simple-mixed", "x^2"),
    (HALVING, "f(x) = x^3 + x + 1; g(x) = x", "degree=3", "quadratic", "x^3"),
    (HALVING, "f(x) = 2x^2 - x + 1; g(x) = x", "int", "nat", "the coefficient -1"),
    (HALVING, "f(x) = x(x + 1)/2 + x + 1; g(x) = x", "poly", "int", "the coefficient"),
    (HALVING, "carrier: rationals; f(x) = x + 1; g(x) = x", "rat", "nat", "The carrier is the rationals"),
    (HALVING, "carrier: n >= 2; f(x) = x + 1; g(x) = x", "nat", "real", "The carrier is the naturals"),
    (HALVING, "carrier: reals; f(x) = x + sqrt(2); g(x) = x", "real", "rat", "the coefficient"),
    (
        CHAIN,
        "a = 1; b = 0; c = 0 \n then \n b = 1; c = 0",
        "poly,several-stages",
        "one-stage",
        "It has 2 stages",
    ),
    (CHAIN, "a = 2; b = 1; c = 0", "poly,direct", "several-stages", "no two stages"),
    (CHAIN, "a = 0; b = 0; c = 0 \n then \n a = 2; b = 1; c = 0", "poly", "several-stages", "no two stages"),
    (CHAIN, "a = 1; b = 0; c = 0 \n then \n lpo: b > c", "poly,lpo", "poly", "Stage 2: The order is an LPO"),
    ("f(s(x), y) -> f(y, x)", "rpo: f > s", "rpo,textbook", "lpo", "multisets"),
    ("f(s(x), y) -> f(y, x)", "lpo: f > s; f(x, y) compares {x, y}", "rpo", "lpo", "multisets"),
    ("f(s(x), y) -> f(x, s(y))", "lpo: f > s", "rpo", "rpo,textbook", "as a multiset"),
    (SWAP, "lpo: f > s; f(x, y) compares [y, x]", "lpo", "lpo,textbook", "from left to right"),
    ("f(s(x)) -> g(x) \n g(s(x)) -> f(x)", "lpo: f ~ g", "lpo", "lpo,textbook", "equivalent|one level"),
    ("f(s(x)) -> f(0)", "lpo: f > s; 0 is below all variables; f > 0", "lpo", "kbo", "an LPO"),
    ("f(x, s(y)) -> f(0, y)", "lpo: f > s > 0; 0 is below all variables", "lpo", "lpo,textbook", "below all"),
    ("f(g(a)) -> g(b)", "lpo: a > b; f(x) is replaced by x", "one-stage", "lpo", "argument filter"),
];

#[test]
fn a_witness_is_judged_by_what_it_is_in_every_form() {
    for (rules, typed, met, unmet, pieces) in CASES {
        let problem = parse(rules);
        for witness in in_all_forms(&problem, typed) {
            assert_meets(&problem, &witness, met);
            let reason = misfit(&problem, &witness, unmet);
            assert!(pieces.split('|').any(|piece| reason.contains(piece)), "{typed}: {reason}");
        }
    }
}

#[test]
fn the_provers_own_proofs_meet_the_words_of_its_flags() {
    let problem = classic("addition");
    let direct = Polynomials::default().direct(true);
    let cases = [
        (direct.clone().shape(Shape::Linear).domain(Domain::Naturals), "linear,nat,one-stage"),
        (direct.clone().domain(Domain::Integers), "int,one-stage"),
        (direct.clone().domain(Domain::Rationals), "rat,one-stage"),
        (direct.domain(Domain::Reals), "real,one-stage"),
    ];
    let polynomials = cases
        .map(|(choices, words)| (patient().methods([Method::Poly]).polynomials(choices).unwrap(), words));
    let others =
        [(Method::Lpo, "lpo"), (Method::Rpo, "rpo"), (Method::Wpo, "wpo"), (Method::Matrix, "matrix")];
    for (options, words) in
        polynomials.into_iter().chain(others.map(|(own, words)| (patient().methods([own]), words)))
    {
        let outcome = prove(&problem, &options.threads(1));
        for format in [ProofFormat::Json, ProofFormat::Cpf, ProofFormat::Cpf2] {
            assert_meets(&problem, &outcome.proof(format), words);
        }
    }
}

#[test]
fn a_proof_by_other_steps_or_of_something_else_does_not_pass() {
    let problem = classic("addition");
    let by_pairs = prove(&problem, &patient().methods([Method::Dp, Method::Graph, Method::Subterm]));
    let bounds = complexity(&problem, &patient());
    let looping = parse("a -> f(a)");
    let refutation = prove(&looping, &patient());
    assert_eq!(refutation.answer(), Answer::No);
    for format in [ProofFormat::Json, ProofFormat::Cpf] {
        assert_has(&misfit(&problem, &by_pairs.proof(format), "poly"), "the step `dependency_pairs`");
        assert_has(&misfit(&problem, &bounds.proof(format), "poly"), "another question");
        assert_has(&misfit(&looping, &refutation.proof(format), "one-stage"), "non-termination");
    }
    let confluent = confluence(&problem, &patient()).proof(ProofFormat::Json);
    assert_has_all(&misfit(&problem, &confluent, "poly"), &["another question", "confluence"]);
}

#[test]
fn under_first_match_a_proof_may_forget_the_order() {
    let problem = parse(HALVING).first_match(true);
    let options = patient().uncertified(true).methods([Method::Unrestricted, Method::Poly]);
    assert_meets(&problem, &prove(&problem, &options).proof(ProofFormat::Json), "poly");
    assert_meets(&problem, "f(x) = x + 1; g(x) = x", "poly");
    misfit(&problem, "lpo: f > g", "poly");
}

#[test]
fn a_wrong_witness_stays_wrong_and_one_of_another_kind_is_told_both() {
    let problem = parse(HALVING);
    let wrong = "f(x) = x; g(x) = x";
    let of_right_kind = judged(&problem, wrong, "linear").unwrap();
    assert_eq!(of_right_kind.validity(), &check(&problem, "witness", wrong).unwrap());
    assert_eq!(of_right_kind.meets_requirement(), Some(true));
    let of_other_kind = reason(judged(&problem, wrong, "lpo").unwrap().validity().clone());
    assert_has_all(&of_other_kind, &["not of the required kind: lpo", "does not decrease strictly"]);
    let beyond_the_checker = judged(&problem, "f(x) = max(x + 3, 2x + 1); g(x) = x", "poly").unwrap();
    assert_has(&reason(beyond_the_checker.validity().clone()), "with max");
    let for_other_rules = prove(&parse(CHAIN), &patient()).proof(ProofFormat::Json);
    let judgement = judged(&problem, &for_other_rules, "poly").unwrap();
    assert!(matches!(judgement.validity(), Validity::Invalid(_)) && judgement.meets_requirement().is_none());
}

#[test]
fn a_witness_cannot_pick_the_easier_reading_of_a_file() {
    let problem = parse("f(s(n)) -> g(n)");
    let witness = "f(x) = x + 1; s(x) = x; g(x) = x; n = 0";
    assert!(judged(&problem, witness, "poly").unwrap_err().doubt().is_some());
    assert_meets(&problem.as_written(), witness, "poly");
}

#[test]
fn a_requirement_is_only_for_the_termination_of_plain_terms() {
    let bounded =
        parse(HALVING).in_category("Runtime_Complexity_Full_Rewriting".parse::<Category>().unwrap());
    for problem in [bounded.unwrap(), classic("nested-loops"), parse("f(n) -> f(n - 1) if n > 0")] {
        assert_has(&judged(&problem, "f(x) = x", "poly").unwrap_err().to_string(), "only for termination");
    }
}

#[test]
fn words_without_meaning_or_effect_are_refused() {
    let cases = [
        ("", "is no requirement"),
        ("dp", "`dp` is no requirement"),
        ("linear,quadratic", "only one shape"),
        ("nat,rat", "only one domain"),
        ("one-stage,several-stages", "only one number of stages"),
        ("degree=0", "from 1 to 255"),
        ("lpo,linear", "a shape goes with poly"),
        ("matrix,nat", "a domain goes with poly"),
        ("poly,dimension=2", "a dimension goes with matrix"),
        ("textbook", "goes with lpo"),
    ];
    for (words, complaint) in cases {
        assert_has(&words.parse::<Requirement>().unwrap_err().to_string(), complaint);
    }
    let spelled = "Direct, NAT, degree=3".parse::<Requirement>().unwrap();
    assert_eq!(spelled.to_string(), "poly,degree=3,nat,one-stage");
    assert_eq!(spelled.to_string().parse::<Requirement>().unwrap(), spelled);
}

#[test]
fn the_command_says_why() {
    let check = "check problems/addition.ari - --require=poly --require=one-stage";
    let refused = run(check, "lpo: + > s");
    let expected = "INVALID\nThe witness is not of the required kind: poly,one-stage.\nThe order is an LPO.\n\
                    Apart from that: The witness shows termination.\n";
    assert_eq!((refused.status, refused.out.as_str()), (1, expected));
    assert_starts(&run(check, "0 = 1; s(x) = x + 1; +(x, y) = 2x + y").out, "VALID\n");
    assert_has(&refusal("check problems/addition.ari - --require=", ""), "is no requirement");
}
