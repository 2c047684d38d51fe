//! The steps of congruence closure.

use dwindle::{Answer, Outcome, ProofFormat, equal};
use fastrand::Rng;
use itertools::Itertools;

use crate::command::{output, refusal};
use crate::common::{assert_has, assert_has_all, parse, patient};
use crate::naive::{TERM_SYMBOLS, Term};

#[test]
fn the_example_of_the_lecture_has_five_merges() {
    let text = output("equal problems/ground-equations.ari f(a) g(a) --trace --timeout=600", "");
    let (_, congruent) = text.split_once("terms that have one root").unwrap();
    assert_eq!([&text[..], congruent].map(|part| part.matches("    merges ").count()), [5, 1], "{text}");
    assert_has_all(congruent, &["g(f(g(f(b)))) == g(f(a))", "{f(f(f(a))), g(f(g(f(b)))), g(g(b)), g(f(a))}"]);
    assert_has_all(&text, &["13. {", "f(a) lies in set 2 and g(a) in set 3, so they are not equal."]);
    assert_has(&refusal("equal problems/ground-equations.ari a b --trace --proof=json", ""), "--trace needs");
}

fn traced(equations: &str, left: &str, right: &str) -> (Answer, String) {
    let problem = parse(format!("(VAR x) (EQUATIONS {equations})")).as_written();
    let [left, right] = [left, right].map(|side| problem.parse_term(side).unwrap());
    let outcome =
        Outcome::from(equal(&problem, &left, &right, None, &patient().threads(1).uncertified(true)).unwrap());
    (outcome.answer(), outcome.traced().proof(ProofFormat::Text))
}

#[test]
fn it_ends_with_the_checked_answer() {
    let mut equal_count = 0;
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let mut term = || Term::random(&mut random, TERM_SYMBOLS, &['a', 'b'], 2).to_string();
        let equations = (0..4).map(|_| format!("{} == {}", term(), term())).join("  ");
        let (answer, text) = traced(&equations, &term(), &term());
        assert_has(
            &text,
            if answer == Answer::Yes { "so they are equal." } else { "so they are not equal." },
        );
        equal_count += usize::from(answer == Answer::Yes);
    }
    assert!((5..55).contains(&equal_count), "{equal_count}");
    assert_has(&traced("f(x) == x", "f(f(a))", "f(a)").1, "only for ground equations");
}
