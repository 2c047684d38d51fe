//! Whether conditions can be met: the readers, each method, and the answers against rewriting by levels.

use dwindle::{
    Answer, Format, GiveUp, Inquiry, Outcome, Problem, ProofFormat, Question, Validity, check, infeasible,
};
use dwindle_engine::Options;
use dwindle_infeasibility::{at_once, portfolio, solutions};
use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::{Verified, Witness};
use dwindle_terms::{ConditionType, Feasibility, Rule, Term};
use dwindle_testing::{conditional_system, rules};
use fastrand::Rng;

use crate::certificates::ask_ceta;
use crate::common::{assert_has, parse, within};
use crate::conditional_rewriter::{random_system, random_term};
use crate::levels::Levels;

const WORK: u64 = 2_000_000;
const ORDER: &str = "le(0, y) -> t  le(s(x), 0) -> f  le(s(x), s(y)) -> le(x, y)";
const EVEN: &str = "e(0) -> t  e(s(x)) -> t | e(x) == f  e(s(x)) -> f | e(x) == t";

fn of_type(kind: &str, rules: &str, conditions: &str) -> Problem {
    let text = format!(
        "(PROBLEM INFEASIBILITY) (CONDITIONTYPE {kind}) (VAR x y z u v) (RULES {rules}) (CONDITION {conditions})"
    );
    parse(text).as_written()
}

pub fn asking(rules: &str, conditions: &str) -> Problem {
    of_type("ORIENTED", rules, conditions)
}

/// With a stored proof that is valid, and can be shown.
#[track_caller]
fn answered(problem: &Problem, is_uncertified: bool) -> Outcome {
    let outcome = Outcome::from(infeasible(problem, &within(WORK).uncertified(is_uncertified)));
    let validity = check(problem, "proof", outcome.proof(ProofFormat::Json)).unwrap();
    assert!(matches!(validity, Validity::Shows(_)), "{validity:?}");
    for format in [ProofFormat::Text, ProofFormat::Html, ProofFormat::Latex] {
        assert_has(&outcome.proof(format), "substitution meets");
    }
    outcome
}

#[test]
fn each_step_that_cpf_has_is_found_when_a_certificate_is_wanted() {
    let sorting = format!(
        "{ORDER}  split(x, nil) -> p(nil, nil)  app(nil, x) -> x  app(c(x, y), z) -> c(x, app(y, z))  sort(nil) -> nil
        split(x, c(y, z)) -> p(u, c(y, v)) | split(x, z) == p(u, v), le(x, y) == t
        split(x, c(y, z)) -> p(c(y, u), v) | split(x, z) == p(u, v), le(x, y) == f
        sort(c(x, y)) -> app(sort(u), c(x, sort(v))) | split(x, y) == p(u, v)"
    );
    for (rules, conditions, element) in [
        ("f(x) -> b", "g(f(x)) == g(c)", "nonreachableTcap"),
        ("c -> a", "x == a, x == b", "infeasibleCompoundConditions"),
        ("a -> b  b -> a", "g(a, c) == g(x, x)", "nonreachableReverse"),
        ("f(x) -> a  g(x) -> b", "f(y) == x, x == b", "infeasibleTrans"),
        ("f(x) -> a  g(x) -> x", "b == x, f(y) == x", "infeasibleRhssEqual"),
        ("f(x) -> b | f(x) == b", "f(a) == b", "ifritRules"),
        ("f(x) -> b | x == c", "f(a) == b", "leftInlineConditions"),
        ("f(x) -> y | g(x) == y", "f(a) == b", "rightInlineConditions"),
        (ORDER, "le(s(x), 0) == t, x == y", "nonreachableEtac"),
        (ORDER, "le(x, y) == t, le(x, y) == f", "nonreachableFGCR"),
        (&sorting, "le(x, y) == t, le(x, y) == f", "nonreachableFGCR"),
        (
            &format!("{ORDER}  q(0) -> p(0, 0)  q(s(x)) -> p(0, s(x))  q(s(x)) -> p(s(y), z)"),
            "le(x, y) == t, le(x, y) == f",
            "nonreachableFGCR",
        ),
        ("m(0, x) -> 0  m(x, 0) -> x  m(s(x), s(y)) -> m(x, y)", "m(x, x) == s(x)", "nonreachableFGCR"),
    ] {
        let outcome = answered(&asking(rules, conditions), false);
        assert_eq!(outcome.answer(), Answer::Yes, "{conditions}");
        let certificate = outcome.proof(ProofFormat::Cpf2);
        assert_has(&certificate, element);
        ask_ceta(&certificate);
    }
}

#[test]
fn the_other_methods_give_partial_certificates() {
    for (rules, conditions, wording) in [
        (EVEN, "e(x) == t, e(x) == f", "on the numbers below 2"),
        ("m(c(x)) -> x  l(x, s(y)) -> t", "m(n) == y, l(x, y) == t", "That leaves"),
        ("f(f(x)) -> f(g(f(x)))  f(x) -> x", "x == g(x)", "No step makes a term"),
    ] {
        let outcome = answered(&asking(rules, conditions), true);
        assert_has(&outcome.proof(ProofFormat::Text), wording);
        assert_eq!(outcome.backed_in(ProofFormat::Cpf2).0, Answer::Maybe);
        assert_eq!(outcome.backed_in(ProofFormat::PartialCpf2).0, Answer::Yes);
    }
}

fn search_options(work: u64) -> Options {
    Options { work: Some(work), threads: std::num::NonZero::new(1), uncertified: true, ..Options::default() }
}

fn far_off() -> std::time::Instant {
    std::time::Instant::now() + std::time::Duration::from_secs(600)
}

#[test]
fn the_rows_of_later_crates_prove_by_themselves() {
    let by_completion =
        (dwindle_equations::infeasibility::rows(), "f(x) -> a | g(x) == b  g(x) -> x", "f(c) -> a");
    let by_integers = (dwindle_integers::infeasibility::rows(), ORDER, "le(x, y) -> f  le(y, x) -> f");
    for (rows, text, conditions) in [by_completion, by_integers] {
        let goal = Feasibility::new(conditional_system(ConditionType::Oriented, text), rules(conditions));
        let decision = dwindle_engine::Portfolio::new(&goal, rows, &search_options(WORK)).decide(far_off());
        assert!(decision.is_ok_and(|verified| verified.proof().is_some()), "{conditions}");
    }
}

#[test]
fn a_solution_has_its_values_and_no_certificate() {
    let outcome = answered(&asking(EVEN, "e(s(x)) == t"), false);
    assert_eq!((outcome.answer(), outcome.values()[0].1.to_string()), (Answer::No, "s(0)".to_owned()));
    assert_eq!(outcome.backed_in(ProofFormat::Cpf2).0, Answer::Maybe);
    // A value need not be a normal form.
    assert_eq!(answered(&asking("c -> a  c -> b", "x == a, x == b"), true).values()[0].1.to_string(), "c");
}

#[test]
fn the_type_decides_what_a_condition_means() {
    let answers = |conditions| {
        ["ORIENTED", "JOIN", "SEMI-EQUATIONAL"]
            .map(|kind| answered(&of_type(kind, "a -> b  c -> b  c -> d", conditions), true).answer())
    };
    assert_eq!(answers("a == c"), [Answer::Yes, Answer::No, Answer::No]);
    assert_eq!(answers("a == d"), [Answer::Yes, Answer::Yes, Answer::No]);
    assert_eq!(answers("a == e"), [Answer::Yes; 3]);
}

#[test]
fn narrowing_goes_on_after_a_solution() {
    let goal = Feasibility::new(conditional_system(ConditionType::Oriented, EVEN), rules("e(x) -> t"));
    let found = solutions(&goal, 3, WORK);
    let sizes = Vec::from_iter(found.iter().map(|own| own.substitution.apply(&Term::var(0)).size()));
    assert_eq!(sizes, [1, 3, 5]);
}

pub fn random_conditions(random: &mut Rng) -> Feasibility {
    let system = random_system(random);
    let count = random.usize(1..=2);
    let mut side = |depth| random_term(random, depth, 2);
    Feasibility::new(system, (0..count).map(|_| Rule::new(side(2), side(1))).collect())
}

#[test]
fn no_proof_is_found_for_conditions_that_rewriting_by_levels_meets() {
    let random = &mut Rng::with_seed(7);
    let [mut proofs, mut solved] = [0, 0];
    for _ in 0..120 {
        let goal = random_conditions(random);
        let is_met =
            Levels::new(goal.system().kind(), goal.system().rules()).solve(goal.conditions()).is_some();
        let quick =
            at_once(&goal).map(|proof| Verified::<Infeasibility>::new(&goal, Witness::Proof(proof)).unwrap());
        let verified = quick.or_else(|| portfolio(&goal, &search_options(20_000)).decide(far_off()).ok());
        let is_proved = verified.as_ref().is_some_and(|verified| verified.proof().is_some());
        assert!(!(is_met && is_proved), "{goal:?}");
        proofs += usize::from(is_proved);
        solved += usize::from(verified.is_some() && !is_proved);
    }
    assert!(proofs > 30 && solved > 15, "{proofs}, {solved}");
}

#[test]
fn each_format_that_has_the_question_keeps_it() {
    for problem in [asking(EVEN, "e(x) == t, e(y) == x"), of_type("JOIN", "a -> b", "b == a")] {
        let answer = answered(&problem, true).answer();
        for format in [Format::Ari, Format::Wst, Format::Plain] {
            let copy = parse(problem.to_format(format).unwrap());
            assert!(copy.asks_infeasibility());
            assert_eq!(answered(&copy, true).answer(), answer);
        }
        assert!(problem.to_format(Format::Xtc).is_err());
    }
}

#[test]
fn the_plain_notation_asks_by_a_line_whose_signs_give_the_type() {
    let ask = |question| {
        infeasible(&parse(format!("a -> b\nc -> b\nInfeasible? {question}")), &within(WORK).uncertified(true))
    };
    assert_eq!(ask("a ->* c").answer(), Answer::Yes);
    assert_eq!(ask("a ↓ c, x ↓ b").answer(), Answer::No);
    assert_eq!(ask("a = b").answer(), Answer::No);
    assert_eq!(ask("a = c").gave_up(), Some(GiveUp::InDoubt));
    // As a variable, n could be b.
    assert_eq!(ask("a ->* n").gave_up(), Some(GiveUp::InDoubt));
    assert_eq!(ask("a ->* result").gave_up(), Some(GiveUp::InDoubt));
}

#[test]
fn a_question_that_is_not_clear_is_an_error() {
    for (text, cause) in [
        ("a -> b\ninfeasible? b ->* c; b -> c", "follows this `;`"),
        ("a -> b, infeasible?b -> a", "does not begin its line"),
        ("a -> b\ninfeasible ?", "lacks a condition"),
        ("a -> b\ninfeasible? a ->* b,\nb -> a", "lacks a condition"),
        ("a -> b\ninfeasible? a ->* b\ninfeasible? b ->* a", "second list"),
        ("a -> b\ninfeasible? b ->! a", "not normal"),
        ("a -> b | a ↓ b\ninfeasible? b ->* a", "mix two types"),
        ("words\nab -> b\ninfeasible? b ->* a", "no conditions"),
        ("(format TRS) (fun a 0) (infeasible? (= a a))", "does not ask about infeasibility"),
        ("(format TRS :problem infeasibility) (fun a 0) (infeasible?)", "no conditions"),
        ("(format TRS :problem infeasibility) (fun a 0) (infeasible? a)", "expected a condition"),
        ("(format TRS :problem infeasibility) (infeasible? (= x y)) (infeasible? (= x y))", "second list"),
        ("(format ETRS :problem infeasibility) (infeasible? (= x y))", "asks about infeasibility"),
        ("(PROBLEM INFEASIBILITY) (RULES a -> b) (CONDITION a == b b == a)", "end of the conditions"),
        ("(PROBLEM INFEASIBILITY) (VAR x) (RULES f(x) -> y) (VAR y) (CONDITION y == a)", "other VAR section"),
        ("(PROBLEM INFEASIBILITY) (VAR x) (RULES f(x) -> a) (VAR) (CONDITION x == a)", "other VAR section"),
    ] {
        assert_has(&Problem::parse("file", text).unwrap_err().to_string(), cause);
    }
    assert_has(&infeasible(&parse("f(x) -> x"), &within(WORK)).proof(ProofFormat::Text), "infeasible? f(x)");
}

#[test]
fn no_other_question_answers_for_such_a_file() {
    let problem = asking("f(0) -> 0", "f(x) == 0");
    let inquiry = Inquiry::default().terms("f(0)", "0").formula("SN");
    // These are about the terms that come with them.
    let names_its_subject =
        ["unification", "matching", "comparison", "term-termination", "reachability", "infeasible"];
    for question in Question::all().iter().filter(|question| !names_its_subject.contains(&question.name())) {
        let Ok(outcome) = question.ask(&problem, &inquiry, &within(WORK).uncertified(true)) else { continue };
        let is_plain_answer = ["YES", "NO"].contains(&outcome.to_string().as_str());
        assert!(
            !is_plain_answer && outcome.bounds().is_none_or(|_| outcome.answer() == Answer::Maybe),
            "{}",
            question.name()
        );
    }
}

#[test]
fn a_strategy_or_a_weak_rule_is_declined() {
    for rest in ["(RULES a -> b) (STRATEGY INNERMOST)", "(RULES a ->= b)"] {
        let problem = parse(format!("(PROBLEM INFEASIBILITY) {rest} (CONDITION a == b)"));
        assert_eq!(infeasible(&problem, &within(WORK)).gave_up(), Some(GiveUp::Declined));
    }
}

#[test]
fn a_proof_is_for_its_own_rules_type_and_conditions() {
    let stored = answered(&asking("a -> b", "b == a"), true).proof(ProofFormat::Json);
    for other in [asking("b -> a", "b == a"), asking("a -> b", "a == b"), of_type("JOIN", "a -> b", "b == a")]
    {
        assert!(matches!(check(&other, "proof", &stored).unwrap(), Validity::Invalid(_)));
    }
}
