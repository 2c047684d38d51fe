//! Equations without an orientation.

use dwindle::{
    Answer, Problem, ProofFormat, ReductionOrder, Validity, check, complete, complete_ordered, equal,
};
use fastrand::Rng;

use super::{answered, certified};
use crate::command::run;
use crate::common::{assert_has, assert_has_all, classic, patient, within};
use crate::naive::{Rule, System, TERM_SYMBOLS, Term, random_rules};

const SUMS: &str = "x + y = y + x \n (x + y) + z = x + (y + z)";

#[test]
fn commutativity_does_not_stop_a_word_problem() {
    certified("equal - '(a + b) + (c + d)' '(d + b) + (c + a)'", SUMS, "YES");
    certified("equal - 'a + b' 'a + a'", SUMS, "NO");
    let groups = "e * x = x \n i(x) * x = e \n (x * y) * z = x * (y * z)";
    certified("equal - 'x * y' 'y * x'", &format!("{groups} \n x * x = e"), "YES");
    answered("equal - 'x * x' x", &format!("{groups} \n x * y = y * x"), "NO");
}

#[test]
fn ordered_completion_keeps_what_it_cannot_orient() {
    let text = certified("complete - --ordered", SUMS, "YES");
    assert!(text.contains("x + y + z -> x + (y + z)") && text.contains("x + y == y + x"), "{text}");
    let naturals = "x + 0 = x \n x + s(y) = s(x + y) \n x + y = y + x";
    assert!(certified("complete - --ordered", naturals, "YES").contains("0 + x -> x"));
    let text = answered("complete - --ordered --order 'lpo: + > s > 0' --to=plain", naturals, "YES");
    assert_has(&text, "0 + x -> x");
    answered("complete - --ordered", "f(x, y) = g(x) \n f(x, y) = h(y)", "YES");
    assert_eq!(run("complete - --ordered --order 'rpo: + > s > 0'", naturals).status, 2);

    let problem = Problem::parse("sums", SUMS).unwrap();
    let proof = complete_ordered(&problem, None, &patient()).unwrap().proof(ProofFormat::Json);
    assert!(matches!(check(&problem, "proof", proof).unwrap(), Validity::Shows(_)));
}

#[test]
fn a_complete_system_is_written_in_any_format_and_its_trace_names_the_overlaps() {
    for format in ["ari", "xtc", "wst", "plain"] {
        let system = answered(&format!("complete problems/group-axioms.ari --to={format}"), "", "YES");
        assert_eq!(Problem::parse("system", system).unwrap().rules().len(), 10, "{format}");
    }
    let trace = answered("complete - --trace --order 'shortlex: b > a'", "a b a = b", "YES");
    assert!(trace.contains("from  a b a -> b  at position 1.1 of  a b a -> b"), "{trace}");
}

#[test]
fn a_run_that_diverges_shows_its_pattern() {
    let problem = classic("completion-divergence");
    let order = ReductionOrder::parse(&problem, "order", "lpo: a > f > g > h > b").unwrap();
    let outcome = complete(&problem, Some(&order), &within(100_000));
    let text = outcome.proof(ProofFormat::Text);
    assert_eq!(outcome.answer(), Answer::Maybe);
    assert_has_all(&text, &["seems to diverge", "g(h(h(a))) -> f(f(b))"]);
}

/// In a debug build, a proof that the checker rejects fails the test too.
#[test]
fn terms_that_a_few_steps_link_are_never_called_unequal() {
    let mut refuted = 0;
    for seed in 0..80 {
        let random = &mut Rng::with_seed(seed);
        let mut rules = random_rules(random, TERM_SYMBOLS, false, false);
        let [x, y] = ['x', 'y'].map(Term::leaf);
        rules[0] = Rule::strict(Term('f', vec![x.clone(), y.clone()]), Term('f', vec![y, x]));
        let system = System::full(rules);
        let text = system.to_string();
        let problem = Problem::parse("sample", &text).unwrap();
        let start = Term::random(random, TERM_SYMBOLS, &['a', 'b'], 4);
        let mut walk = || {
            (0..4).fold(start.clone(), |term, _| {
                random.choice(system.reducts(&term, 0)).map_or(term, |step| step.0)
            })
        };
        let [left, right, other] =
            [walk(), walk(), Term::leaf('b')].map(|term| problem.parse_term(&term.to_string()).unwrap());
        let answer = |to, uncertified| {
            equal(&problem, &left, to, None, &within(30_000).uncertified(uncertified)).unwrap().answer()
        };
        assert_ne!(answer(&right, true), Answer::No, "{left} and {right} under {text}");
        let both = [true, false].map(|uncertified| answer(&other, uncertified));
        assert!(!both.contains(&Answer::Yes) || !both.contains(&Answer::No), "{left} and b under {text}");
        refuted += usize::from(both[1] == Answer::No);
    }
    assert!(refuted > 0);
}

#[test]
fn completion_shows_how_it_has_extended_a_precedence() {
    let addition = "0 + y = y\ns(x) + y = s(x + y)";
    for form in ["text", "html"] {
        let shown = answered(&format!("complete - --order 'lpo: + > s' --proof={form}"), addition, "YES");
        let sentence = "extended to this one: precedence: + > s > 0; 0 is below all variables";
        assert!(shown.replace("&gt;", ">").contains(sentence), "{shown}");
    }
}
