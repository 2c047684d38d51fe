//! Both answers for random rules, against the naive rewriter.

use dwindle::Answer;
use dwindle_terms::{Set, with_deep_stack};
use fastrand::Rng;

use super::naive::{System, Term};
use crate::common::{assert_checks, within};

const SYSTEMS: u64 = 150;

fn naive_term(term: &dwindle::Term, variables: &mut Set<String>) -> Term {
    let name = term.name().to_owned();
    if term.is_variable() {
        return Term::Variable(variables.insert_full(name).0 as u32);
    }
    let arguments = term.arguments().iter().map(|argument| naive_term(argument, variables)).collect();
    match (name.parse(), name.parse()) {
        (Ok(number), _) => Term::Number(number),
        (_, Ok(truth)) => Term::Truth(truth),
        _ if name.starts_with(char::is_alphabetic) && name != "div" && name != "mod" => {
            Term::Applied(name, arguments)
        }
        _ => Term::Operation(name, arguments),
    }
}

#[test]
fn each_answer_agrees_with_naive_rewriting() {
    let (mut proofs, mut refutations) = (0, 0);
    for seed in 0..SYSTEMS {
        let mut random = Rng::with_seed(seed);
        let system = System::random(&mut random);
        let problem = system.problem();
        let outcome = dwindle::prove(&problem, &within(10_000).uncertified(true));
        match outcome.answer() {
            Answer::Yes => {
                if let Some(run) = with_deep_stack(|| system.endless_run(&mut random)) {
                    panic!("seed {seed}: {run}\n{system}");
                }
                proofs += 1;
            }
            // The rewriter tries only small choices.
            Answer::No if !system.chooses() => {
                assert_checks(&problem, &outcome);
                let starts = match outcome.counterexample() {
                    Some(found) => vec![naive_term(&found.terms()[0], &mut Set::default())],
                    None => system.start_terms(&mut random),
                };
                let is_confirmed =
                    with_deep_stack(|| starts.into_iter().any(|start| system.seems_endless_from(start)));
                assert!(is_confirmed, "seed {seed}\n{system}");
                refutations += 1;
            }
            _ => {}
        }
    }
    assert!(proofs > 40 && refutations > 10, "{proofs} YES, {refutations} NO");
}
