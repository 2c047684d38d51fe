//! In CI: the expected answer, and stored proofs for rules that have changed.

mod hints;

use dwindle::{Answer, Method, Options, Problem, ProofFormat, Strategy, Validity, check, prove};
use fastrand::Rng;
use itertools::Itertools;

use crate::command::{refusal, run};
use crate::common::{VALID, assert_has, assert_has_all, assert_starts, parse, patient, reason, within};

const DIVISION: [&str; 4] = [
    "minus(x, 0) -> x",
    "step: minus(s(x), s(y)) -> minus(x, y)",
    "quot(0, s(y)) -> 0",
    "quot(s(x), s(y)) -> s(quot(minus(x, y), s(y)))",
];
const REFUTED: Validity = Validity::Valid(Answer::No);

type Reader = fn(&str) -> Problem;

fn options() -> Options {
    patient().threads(1).uncertified(true)
}

fn stored(problem: &Problem, answer: Answer) -> String {
    let outcome = prove(problem, &options());
    assert_eq!(outcome.answer(), answer);
    outcome.proof(ProofFormat::Json)
}

fn verdict(problem: &Problem, proof: &str) -> Validity {
    check(problem, "proof", proof).unwrap()
}

fn innermost(text: &str) -> Problem {
    parse(text).under_strategy(Strategy::Innermost).unwrap()
}

#[test]
fn the_status_says_whether_the_answer_is_the_expected_one() {
    let cases = [
        ("- --expect=YES", "f(f(x)) -> x", 0),
        ("- --expect=yes", "f(x) -> f(x)", 1),
        ("prove - --expect=NO", "f(x) -> f(x)", 0),
        ("- --expect=YES --methods=equality", "f(f(x)) -> x", 1),
        ("- --expect=YES --cert", "f(x) -> f(x - 1) if x > 0", 1),
        ("confluence - --expect=YES", "f(x) -> x\nf(x) -> g(x)", 1),
        ("complexity - --expect=O(n^2)", "f(s(x)) -> f(x)", 0),
        ("complexity - --expect=O(1)", "f(s(x)) -> f(x)", 1),
        ("complexity - --expect=YES", "f(s(x)) -> f(x)", 1),
        ("unify x f(x) --expect=YES", "", 1),
        ("decide - SN --expect=YES", "f(0) -> 0", 0),
    ];
    for (arguments, input, status) in cases {
        let ran = run(&format!("{arguments} --timeout=600"), input);
        assert_eq!(
            (ran.status, ran.err.contains("was expected")),
            (status, status == 1),
            "{arguments}: {}",
            ran.err
        );
        assert!(!ran.out.is_empty(), "{arguments}");
    }
    assert_has(&refusal("- --expect=sure", ""), "expected YES, NO, MAYBE, or bounds");
}

#[test]
fn a_proof_holds_for_any_of_its_rules_in_any_order() {
    let proof = stored(&parse(DIVISION.join("\n")), Answer::Yes);
    for rules in DIVISION.into_iter().rev().powerset().skip(1) {
        assert_eq!(verdict(&parse(rules.join("\n\n").replace('x', "z")), &proof), VALID, "{rules:?}");
    }
}

#[test]
fn so_it_does_under_each_regime_that_gains_no_steps() {
    let cases = [
        ("f(x) -> x\ng(x) ->= g(x)\nh(h(x)) -> x", "h(h(x)) ->= x\nf(x) -> x"),
        ("x + 0 -> x\nx + s(y) -> s(x + y)\nx + y = y + x", "x + s(y) -> s(x + y)\nx + y = y + x"),
        (
            "(VAR x) (RULES f(x) -> c(f(x))  g(x) -> c(g(x))) (STRATEGY CONTEXTSENSITIVE (c))",
            "(VAR x) (RULES g(x) -> c(g(x))) (STRATEGY CONTEXTSENSITIVE (c))",
        ),
        (
            "(VAR x) (RULES f(s(x)) -> x | g(x) -> a  g(x) -> x  h(x) -> x)",
            "(VAR x) (RULES g(x) -> x  f(s(x)) -> x | g(x) -> a)",
        ),
        ("(VAR x) (RULES f(s(x)) -> x | g(x) -> a  g(x) -> x)", "g(x) -> x"),
        (
            "f(x) -> f(x - 1) if x > 0\ng(x) -> g(x div 2) if x > 1\nh(x) -> f(x)",
            "h(y) -> f(y)\nf(y) -> f(y - 1) if y > 0",
        ),
    ];
    for (before, after) in cases {
        assert_eq!(verdict(&parse(after), &stored(&parse(before), Answer::Yes)), VALID, "{after}");
    }
}

#[test]
fn a_deletion_that_allows_a_loop_is_named() {
    let outermost = |text: &str| parse(text).under_strategy(Strategy::Outermost).unwrap();
    let ordered = |text: &str| parse(text).first_match(true);
    let cases: [(Reader, _, _); 3] = [
        (innermost, "g(x) -> x", "f(g(x)) -> f(g(x))"),
        (outermost, "f(x) -> 0", "g(x) -> f(g(s(x)))"),
        (ordered, "f(0) -> 0", "f(x) -> f(0)"),
    ];
    for (read, deleted, rest) in cases {
        let proof = stored(&read(&format!("gone: {deleted}\n{rest}")), Answer::Yes);
        let named = ["The file lacks these:", "[test:1 (gone)]", "may allow steps"];
        assert_has_all(&reason(verdict(&read(rest), &proof)), &named);
    }
}

#[test]
fn under_a_strategy_the_steps_are_checked_for_the_rules_that_are_left() {
    let proof = stored(&innermost(&DIVISION.join("\n")), Answer::Yes);
    assert_eq!(verdict(&innermost(&DIVISION[1..].join("\n")), &proof), VALID);

    let [blocking, looping, other] = ["g(x) -> x", "f(g(x)) -> f(g(x))", "h(s(x)) -> h(x)"];
    let proof = stored(&innermost(&[blocking, looping, other].join("\n")), Answer::Yes);
    assert_eq!(verdict(&innermost(&[looping, blocking].join("\n")), &proof), VALID);

    let [down, halve] = ["f(x) -> f(x - 1) if x > 0", "g(x) -> g(x div 2) if x > 1"];
    let proof = stored(&innermost(&[down, halve].join("\n")).first_match(true), Answer::Yes);
    assert_eq!(verdict(&innermost(halve).first_match(true), &proof), VALID);
}

#[test]
fn under_first_match_the_order_matters_where_rules_overlap() {
    let ordered = |rules: [&str; 3]| parse(rules.join("\n")).first_match(true);
    let [base, rest, other] = ["f(0) -> 0", "f(x) -> f(0)", "g(s(x)) -> g(x)"];
    let proof = stored(&ordered([base, rest, other]), Answer::Yes);
    assert_eq!(verdict(&ordered([other, base, rest]), &proof), VALID);
    let named = ["another order", "moved up is:\n    f(x) -> f(0)    [test:1]"];
    assert_has_all(&reason(verdict(&ordered([rest, base, other]), &proof)), &named);
}

#[test]
fn new_and_changed_rules_are_named() {
    let problem = parse(DIVISION.join("\n"));
    let changed = parse(DIVISION.join("\n").replace("step: minus(s(x), s(y))", "leap: minus(s(x), y)"));
    let lacking = "It lacks these:\n    minus(s(x), y) -> minus(x, y)    [test:2 (leap)]\nThe file lacks these:\n    minus(s(";
    assert_has_all(&reason(verdict(&changed, &stored(&problem, Answer::Yes))), &[lacking, "[test:2 (step)]"]);
    assert_has(&reason(verdict(&changed, &prove(&problem, &patient()).proof(ProofFormat::Cpf))), lacking);

    let proof = stored(&parse("f(x) -> x\ng(x) ->= g(x)"), Answer::Yes);
    assert_has(&reason(verdict(&parse("f(x) -> x\ng(x) -> g(x)"), &proof)), "g(x) -> g(x)    [test:2]");
}

#[test]
fn a_proof_that_is_wrong_for_its_own_rules_carries_nothing_over() {
    let outcome = prove(&parse("f(x) -> x\ng(x) -> x"), &options().methods([Method::Poly]));
    let mut proof: serde_json::Value = serde_json::from_str(&outcome.proof(ProofFormat::Json)).unwrap();
    let rule = &mut proof["problem"]["strict"][0];
    rule["rhs"] = rule["lhs"].clone();
    assert_has(&reason(verdict(&parse("f(x) -> f(x)"), &proof.to_string())), "its own rules either");
}

#[test]
fn a_no_holds_while_its_run_survives() {
    let cases = [
        ["k(s(x)) -> k(x)", "f(x) -> h(g(x))", "g(x) -> f(k(x))"],
        ["k(x) -> k(x - 1) if x > 0", "f(x) -> g(x + 1) if x > 0", "g(x) -> f(x) if x > 0"],
        ["k(x) -> k(x - 1) if x > 0", "f(c(x)) -> g(x) if true", "g(x) -> f(c(x)) if true"],
    ];
    for [other, forth, back] in cases {
        let proof = stored(&parse([other, forth, back].join("\n")), Answer::No);
        assert_eq!(verdict(&parse([back, forth].join("\n")), &proof), REFUTED, "{forth}");
        assert_eq!(
            verdict(&parse(["m(x) -> f(x)", back, other, forth].join("\n")), &proof),
            REFUTED,
            "{forth}"
        );
        assert_has_all(
            &reason(verdict(&parse([other, forth].join("\n")), &proof)),
            &["[test:3]", "infinite run"],
        );
    }

    let proof = stored(&innermost("f(g(x)) -> f(g(x))"), Answer::No);
    assert_starts(
        &reason(verdict(&innermost("f(g(x)) -> f(g(x))\ng(x) -> x"), &proof)),
        "The witness is about other",
    );
}

/// Each rule is one that another may block, or one that blocks.
#[test]
fn no_proof_carries_over_to_rules_with_the_opposite_answer() {
    const RULES: [&str; 8] = [
        "f(0) -> 0",
        "f(x) -> f(0)",
        "g(x) -> x",
        "h(g(x)) -> h(g(x))",
        "h(x) -> 0",
        "k(x) -> h(k(x))",
        "g(0) -> f(0)",
        "k(0) -> 0",
    ];
    let mut random = Rng::with_seed(1);
    let mut carried = 0;
    for _ in 0..40 {
        let mut rules = Vec::from_iter(RULES.into_iter().filter(|_| random.u8(..4) > 0));
        let choices = [
            (Strategy::Innermost, false),
            (Strategy::Outermost, false),
            (Strategy::Full, true),
            (Strategy::Innermost, true),
        ];
        let (strategy, is_ordered) = random.choice(choices).unwrap();
        let ask = |rules: &[&str]| {
            let problem = parse(rules.join("\n")).under_strategy(strategy).unwrap().first_match(is_ordered);
            let outcome = prove(&problem, &within(20_000).uncertified(true));
            (problem, outcome)
        };
        let (_, earlier) = ask(&rules);
        random.shuffle(&mut rules);
        let (problem, current) = ask(&rules[1..]);
        if let Validity::Valid(answer) = verdict(&problem, &earlier.proof(ProofFormat::Json)) {
            assert!(
                [answer, Answer::Maybe].contains(&current.answer()),
                "{rules:?} {strategy:?} {is_ordered}"
            );
            carried += 1;
        }
    }
    assert!(carried >= 10, "{carried}");
}
