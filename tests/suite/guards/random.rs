//! Both answers for random rules, against the naive rewriter.

use dwindle::{Answer, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use super::naive::{Manner, Rule, Term, has_endless_run, has_endless_run_from};
use crate::common::{assert_checks, parse, within};

const SYSTEMS: u64 = 200;

/// A variable becomes a constant that no rule has.
fn naive_term(term: &dwindle::Term, variables: &mut Vec<String>) -> Term {
    let name = term.name();
    if term.is_variable() {
        variables.push(name.to_owned());
        let number = variables.iter().position(|known| known == name).unwrap();
        return Term::Applied(char::from(b'A' + number as u8), Vec::new());
    }
    let sign = if name == "div" { '/' } else { name.chars().next().unwrap() };
    let parts = term.arguments().iter().map(|part| naive_term(part, variables)).collect();
    name.parse().map_or(Term::Applied(sign, parts), Term::Number)
}

#[test]
fn each_answer_agrees_with_naive_rewriting() {
    let (mut proofs, mut runs, mut loops) = (0, 0, 0);
    for seed in 0..SYSTEMS {
        let mut rng = Rng::with_seed(seed);
        let rules = (0..rng.usize(1..=3)).map(|_| Rule::random(&mut rng)).collect_vec();
        let (text, manner) =
            (rules.iter().join("\n"), Manner { is_innermost: rng.bool(), is_first_match: rng.bool() });
        let strategy = if manner.is_innermost { Strategy::Innermost } else { Strategy::Full };
        let problem = parse(&text).under_strategy(strategy).unwrap().first_match(manner.is_first_match);
        let outcome = dwindle::prove(&problem, &within(5_000).uncertified(true));
        let case = format!("seed {seed}, {manner:?}\n{text}");
        match (outcome.answer(), outcome.counterexample()) {
            (Answer::Yes, _) => {
                assert!(!has_endless_run(&rules, manner), "{case}");
                proofs += 1;
            }
            (Answer::No, Some(found)) => {
                assert_checks(&problem, &outcome);
                let start = naive_term(&found.terms()[0], &mut Vec::new());
                assert!(has_endless_run_from(start, &rules, manner), "{case}");
                loops += 1;
            }
            // A run on values is innermost.
            (Answer::No, None) => {
                assert!(has_endless_run(&rules, Manner { is_innermost: true, ..manner }), "{case}");
                runs += 1;
            }
            _ => {}
        }
    }
    assert!(proofs > 50 && loops > 30, "{proofs} YES, {runs} runs on values, {loops} loops");
}
