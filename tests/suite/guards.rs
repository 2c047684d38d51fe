//! Rules with guards through the command, `batch` and the library.

mod converting;
mod loops;
pub mod naive;
mod ordinary;
mod random;
mod reading;
mod summaries;

use dwindle::display::Reading;
use dwindle::{Answer, Evaluation, Inquiry, Problem, ProofFormat, Question, Strategy, Term, Validity, check};

use crate::command::{Folder, output, refusal, run};
use crate::common::{
    assert_checks, assert_has, assert_has_all, assert_starts, parse, patient, reason, within,
};

const FACTORIAL: &str = "fact(0) -> 1\nfact(n) -> n * fact(n - 1) if n > 0";
/// Enough for each answer here.
const WORK: u64 = 100_000;

/// With its proof checked, and worded in each form.
#[track_caller]
fn answer(problem: &Problem) -> Answer {
    let outcome = dwindle::prove(problem, &within(WORK).uncertified(true));
    if outcome.answer() != Answer::Maybe {
        assert_checks(problem, &outcome);
    }
    for format in [ProofFormat::Text, ProofFormat::Html, ProofFormat::Latex] {
        assert!(!outcome.proof(format).is_empty());
    }
    outcome.answer()
}

fn innermost(text: &str) -> Problem {
    parse(text).under_strategy(Strategy::Innermost).unwrap()
}

#[test]
fn recursion_on_numbers_and_lists_is_settled() {
    for (rules, expected) in [
        (FACTORIAL, Answer::Yes),
        ("fact(0) -> 1\nfact(n) -> n * fact(n - 1) if n != 0", Answer::No),
        ("drop(n, cons(x, xs)) -> drop(n + 1, xs) if n > 0", Answer::Yes),
        ("f(x) -> f(less(x)) if x > 0\nless(x) -> x - 1", Answer::Yes),
        ("f(x) -> f(more(x)) if x > 0\nmore(x) -> x + 1", Answer::No),
        ("go(true, x) -> go(x > 0, x - 1) if true", Answer::Yes),
        ("go(true, x) -> go(x > 0, x + 1) if true", Answer::No),
        ("f(x) -> f(y) if 0 <= y < x", Answer::Yes),
        ("f(x) -> f(y) if y < x", Answer::No),
    ] {
        assert_eq!(answer(&parse(rules)), expected, "{rules}");
    }
}

#[test]
fn what_terminates_only_innermost_is_not_said_to_terminate() {
    for rules in [
        // After Toyama: the copies of a choice go different ways.
        "f(0, 1, z) -> f(z, z, z) if true\ng(x, y) -> x\ng(x, y) -> y",
        "f(0, 1, z) -> f(z, z, z)\ng(x) -> y if y >= x",
        "f(0, 1, z) -> f(z, z, z)\ng(x) -> 0 if x >= 0\ng(x) -> 1 if x <= 0",
    ] {
        assert_eq!(answer(&innermost(rules)), Answer::Yes, "{rules}");
        let outcome = dwindle::prove(&parse(rules), &within(WORK).uncertified(true));
        assert_eq!(outcome.answer(), Answer::Maybe, "{rules}");
        assert_has(&outcome.proof(ProofFormat::Text), "ask with the innermost strategy");
    }
    let deterministic = "f(0, 1, z) -> f(z, z, z)\ng(x) -> 0 if x > 0\ng(x) -> 1 if x <= 0";
    assert_eq!(answer(&parse(deterministic)), Answer::Yes);
}

#[test]
fn a_division_by_zero_decides_nothing() {
    for rule in
        ["f(x) -> f(x div 0) if x = x", "f(x) -> f(x) if x div 0 = 7", "f(x) -> f(x) if x mod (x - x) != x"]
    {
        assert_eq!(answer(&parse(rule)), Answer::Maybe, "{rule}");
    }
    assert_eq!(answer(&parse("f(x, y) -> f(x - 1, x div y) if x > 0")), Answer::Yes);
}

#[test]
fn a_proof_says_how_the_rules_became_a_program() {
    let rules = "f(nil) -> 0\nf(cons(x, xs)) -> f(tail(xs)) if x > 0\ntail(cons(x, xs)) -> xs";
    assert_has_all(
        &output("--timeout=600 -", rules),
        &[
            "R2: f(cons(x, xs)) -> f(tail(xs))  if x > 0",
            "Integers and Booleans are built in",
            "nil has 0",
            "comes the size |x|",
            "These facts hold for the normal form r",
            "1: R2 calls f(tail(xs))",
            "R3 gives a result that its summary does not allow",
            "This program terminates",
        ],
    );
    assert_has(&output("--timeout=600 --proof=html -", FACTORIAL), "n &gt; 0");
}

#[test]
fn maybe_names_the_calls_that_are_left() {
    let rules = "f(x) -> f(x - 1) if x > 0\ng(cons(x, xs)) -> g(cons(x + 1, xs)) if x > 0";
    // Other attempts go on while Z3 is late, and must leave it the time to answer.
    let options = within(15 * WORK).uncertified(true).only(Answer::Yes);
    let proof = dwindle::prove(&parse(rules), &options).proof(ProofFormat::Text);
    let (_, left) = proof.split_once("These calls are not shown to come to an end:").expect(&proof);
    assert!(left.contains("R2: g(") && !left.contains("R1"), "{proof}");
    assert_starts(&output("--cert -", FACTORIAL), "MAYBE\nCPF cannot express rules with guards");
}

#[test]
fn a_stored_proof_is_for_its_rules_and_strategy() {
    let proof = dwindle::prove(&innermost(FACTORIAL), &patient().uncertified(true)).proof(ProofFormat::Json);
    let verdict = |problem: &Problem, proof: &str| check(problem, "proof", proof).unwrap();
    assert_eq!(verdict(&innermost(&FACTORIAL.replace('n', "k")), &proof), Validity::Valid(Answer::Yes));
    assert_has(&reason(verdict(&parse(FACTORIAL), &proof)), "another strategy");
    let unbounded = innermost(&FACTORIAL.replace("n > 0", "n < 0"));
    assert_has(&reason(verdict(&unbounded, &proof)), "other rules");
    assert_has(
        &verdict(&unbounded, &proof.replace("\">\"", "\"<\"")).in_words().1,
        "fails for the integer program",
    );
}

#[test]
fn no_other_question_takes_them_for_plain_rules() {
    let problem = parse(FACTORIAL);
    let inquiry = Inquiry::default().terms("a", "a").formula("SN");
    let options = patient().uncertified(true);
    let is_other =
        |question: &&Question| !["termination", "diagnosis", "polynomials"].contains(&question.name());
    for question in Question::all().iter().filter(is_other) {
        let reason = match question.ask(&problem, &inquiry, &options) {
            Ok(outcome) if outcome.answer() == Answer::Maybe => outcome.proof(ProofFormat::Text),
            Ok(outcome) => panic!("{}: {outcome}", question.name()),
            Err(error) => error.to_string(),
        };
        assert_has(&reason, "rules with guards");
    }
    let [a, b] = ["a", "b"].map(|name| Term::apply(name, []));
    assert_eq!(dwindle::equal(&problem, &a, &b, None, &options).unwrap().answer(), Answer::Maybe);
    let outermost = problem.under_strategy(Strategy::Outermost).unwrap();
    assert_eq!(dwindle::prove(&outermost, &options).answer(), Answer::Maybe);
}

#[test]
fn a_proof_about_no_rules_is_none_about_them() {
    let empty = parse("(format TRS)");
    let inquiry = Inquiry::default().terms("a", "a").formula("SN");
    for question in Question::all().iter().filter(|question| question.has_stored_proofs()) {
        let proof =
            question.ask(&empty, &inquiry, &patient().uncertified(true)).unwrap().proof(ProofFormat::Json);
        let verdict = check(&parse(FACTORIAL), "proof", proof);
        assert!(verdict.is_err() || verdict.unwrap().in_words().0 != "VALID", "{}", question.name());
    }
}

#[test]
fn their_category_takes_them_and_nothing_else() {
    assert_has(
        &output("--timeout=600 --category=Integer_TRS_Innermost -", FACTORIAL),
        "terminate under innermost",
    );
    assert_has(&output("--timeout=600 --strategy=innermost -", FACTORIAL), "terminate under innermost");
    assert_has(&refusal("--category=TRS_Innermost -", FACTORIAL), "the file has rules with guards");
    assert_has(
        &refusal("--category=Integer_TRS_Innermost -", "f(x) -> x"),
        "the file has no rules with guards",
    );

    let copy = r#"mkdir Integer_TRS_Innermost; cp "$PROJECT"/problems/sieve.itrs Integer*"#;
    let folder = Folder::with(&[]);
    assert_has(&folder.run(&format!("{copy}; dwindle batch . --out=r.jsonl --timeout=600"), 0).out, "1 YES");
    assert_has(&folder.read("r.jsonl"), r#""category":"Integer_TRS_Innermost""#);
}

#[test]
fn an_editor_sees_how_they_were_read() {
    let description = Reading::of("rules", FACTORIAL).unwrap().description(ProofFormat::Text);
    assert_has_all(
        &description,
        &["with rules with guards", "n * fact(n - 1)  if n > 0", "The only variable is n"],
    );
}

#[test]
fn normalize_applies_rules_and_works_out_operations() {
    let normal_form = |rules: &str, term: &str| output(&format!("normalize - {term}"), rules);
    assert_eq!(normal_form(FACTORIAL, "fact(25)"), "15511210043330985984000000\n");
    assert_eq!(
        normal_form(FACTORIAL, "c(fact(-1),fact(n),fact(true),abs(1-3)+nil)"),
        "c(fact(-1), fact(n), fact(true), 2 + nil)\n"
    );
    assert_eq!(
        normal_form("f(x, y) -> c(x div y, x mod y) if true", "c(f(-7,2),f(7,-2))"),
        "c(c(-4, 1), c(-3, 1))\n"
    );
    assert_eq!(
        normal_form("(VAR x) (RULES f(x) -> c(x / 2, x % 2, x < 0) :|: TRUE)", "f(-7)"),
        "c(-3, -1, TRUE)\n"
    );
    assert_eq!(normal_form("f(x, y) -> 1 if y = 0 or x div y > 0", "f(1,0)"), "1\n");
    assert_has_all(&normal_form(FACTORIAL, "fact(1) --trace"), &["-> 1 * fact(1 - 1)", "by 1 - 1 -> 0"]);

    for (rules, cause) in [
        ("f(x) -> y if y > x", "rule 1 would have to choose"),
        ("f(x) -> x div 0 if true", "division by 0"),
        ("f(x) -> f(x * x) if true", "a number is too large"),
        ("f(x) -> f(x + 1) if true", "within 10000 steps"),
    ] {
        assert_has(&run("normalize - f(2)", rules).err, cause);
    }
    assert_has(&refusal("normalize - fact(1,2)", FACTORIAL), "has arity 1");
    assert_has(&refusal("normalize --strategy=outermost - fact(1)", FACTORIAL), "leftmost innermost");
}

/// The page offers one with each term.
#[test]
fn an_optional_witness_does_not_keep_a_term_from_being_rewritten() {
    let rewrite =
        |evaluation| dwindle::normalize_text(&parse(FACTORIAL), "term", "fact(3)", &evaluation, &patient());
    let reduction = rewrite(Evaluation::default().witness_if_valid("")).unwrap();
    assert_eq!(reduction.ending().as_deref(), Ok("6"));
    assert_eq!(reduction.frames().len(), reduction.steps() + 1);
    assert_has(
        &rewrite(Evaluation::default().witness("proof", "")).unwrap_err().to_string(),
        "without a witness",
    );
}
