//! Completion modulo C and AC, and the answers that rest on it.

use dwindle::{
    Answer, Claim, CompletionOutcome, Format, Options, Problem, ProofFormat, ReductionOrder, Validity,
};

use super::{answered, certified, rules_in, rules_of};
use crate::common::{assert_has, parse, reason, within};

const ABELIAN: &str = "(VAR x) (THEORY (AC +)) (RULES +(x, 0) -> x  +(x, -(x)) -> 0)";
const RINGS: &str = "(VAR x y z) (THEORY (AC + *))
    (RULES +(x, 0) -> x  +(x, -(x)) -> 0  *(x, 1) -> x  *(x, +(y, z)) -> +(*(x, y), *(x, z)))";

fn options() -> Options {
    within(5_000_000).uncertified(true)
}

fn completed(problem: &Problem, order: Option<&str>) -> CompletionOutcome {
    let order = order.map(|text| ReductionOrder::parse(problem, "order", text).unwrap());
    dwindle::complete(problem, order.as_ref(), &options())
}

fn rule_count(text: &str, order: Option<&str>) -> usize {
    let outcome = completed(&parse(text), order);
    assert!(outcome.is_modulo());
    outcome.rules().unwrap().len()
}

fn equal(text: &str, left: &str, right: &str) -> Answer {
    let problem = parse(text);
    let [left, right] = [left, right].map(|side| problem.parse_term(side).unwrap());
    dwindle::equal(&problem, &left, &right, None, &options()).unwrap().answer()
}

#[test]
fn abelian_groups_have_five_rules() {
    let five = "(VAR x y) (THEORY (AC +))
        (RULES +(x, 0) -> x  +(x, -(x)) -> 0  -(0) -> 0  -(-(x)) -> x  -(+(x, y)) -> +(-(x), -(y)))";
    let text = answered("complete - --order 'rpo: - > + > 0' --trace", ABELIAN, "YES");
    assert_eq!(rules_of(&text), rules_in("-", five));
    assert_has(&text, "(fun + 2 :theory AC)");
    assert_has(&text, "; deduce");
    assert_eq!(rule_count(ABELIAN, None), 5);
    assert_eq!(rule_count(ABELIAN, Some("poly: 0 = 1; -(x) = 2x + 1; +(x, y) = x + y + 2")), 5);
}

#[test]
fn the_laws_may_be_equations_or_follow_from_them() {
    let group = "0 + x == x \n i(x) + x == 0 \n x + y == y + x";
    assert_eq!(rule_count(&format!("{group} \n (x + y) + z == x + (y + z)"), None), 5);
    assert_eq!(rule_count(&format!("{group} \n x + (y + z) == y + (x + z)"), None), 5);
    assert_eq!(rule_count("x + y == y + x", None), 0);
    assert_eq!(rule_count("x + 0 == x \n x + S(y) == S(x + y) \n x + y == y + x", None), 2);
}

#[test]
fn an_order_that_cannot_respect_the_laws_fails_on_them() {
    let outcome = completed(&parse("x + 0 == x \n x + y == y + x"), Some("lpo: + > 0"));
    assert_eq!(outcome.answer(), Answer::Maybe);
    assert_has(&outcome.proof(ProofFormat::Text), "x + y == y + x");
}

#[test]
fn commutative_rings_have_nine_rules() {
    assert_eq!(rule_count(RINGS, Some("rpo: * > - > + > 1 > 0")), 9);
    assert_eq!(rule_count(RINGS, None), 9);
}

#[test]
fn the_system_is_a_file_that_is_confluent() {
    let system = completed(&parse(ABELIAN), None).system().unwrap();
    for format in [Format::Ari, Format::Wst, Format::Plain] {
        let file = parse(system.to_format(format).unwrap());
        assert_eq!(dwindle::confluence(&file, &options()).answer(), Answer::Yes);
    }
    assert_eq!(dwindle::confluence(&parse(ABELIAN), &options()).answer(), Answer::No);
}

#[test]
fn a_stored_proof_needs_its_theories() {
    let problem = parse(ABELIAN);
    let proof = completed(&problem, None).proof(ProofFormat::Json);
    let validity = |text: &str| dwindle::check(&problem, "proof", text).unwrap();
    assert!(matches!(validity(&proof), Validity::Shows(Claim::CompleteModulo(rules)) if rules.len() == 5));
    assert_has(&reason(validity(&proof.replace(r#""AC""#, r#""A""#))), "C or AC");
}

#[test]
fn the_chameleons_cannot_all_get_one_colour() {
    let meetings = "(THEORY (AC +)) (RULES +(r, g) -> +(b, b)  +(b, r) -> +(g, g)  +(g, b) -> +(r, r))";
    let colony = |counts: [usize; 3]| {
        let each = ["r", "b", "g"].into_iter().zip(counts).flat_map(|(colour, count)| vec![colour; count]);
        each.map(str::to_owned).reduce(|others, colour| format!("+({colour}, {others})")).unwrap()
    };
    for uniform in [[54, 0, 0], [0, 54, 0], [0, 0, 54]] {
        assert_eq!(equal(meetings, &colony([20, 18, 16]), &colony(uniform)), Answer::No);
    }
    assert_eq!(equal(meetings, &colony([20, 17, 17]), &colony([54, 0, 0])), Answer::Yes);
}

#[test]
fn word_problems_are_decided() {
    certified("equal - '+(a, -(+(b, a)))' '+(0, -(b))'", ABELIAN, "YES");
    // No group with up to 6 elements tells these apart.
    let sixty = (1..60).fold("x".to_owned(), |sum, _| format!("+(x, {sum})"));
    assert_eq!(equal(ABELIAN, &sixty, "0"), Answer::No);
}

#[test]
fn rules_that_are_not_left_linear_are_confluent_modulo_ac() {
    let problem = parse("x + x -> x \n x + y -> y + x \n x + (y + z) -> (x + y) + z");
    let outcome = dwindle::confluence(&problem, &options());
    assert_has(&outcome.proof(ProofFormat::Text), "the steps of a complete system");
    let proof = outcome.proof(ProofFormat::Json);
    assert_eq!(dwindle::check(&problem, "proof", proof).unwrap(), Validity::Shows(Claim::Confluent));
}
