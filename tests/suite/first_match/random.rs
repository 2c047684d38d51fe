//! Both answers for random rules that overlap, against the naive rewriter.

use dwindle::{Answer, Method, ProofFormat, prove};
use fastrand::Rng;
use itertools::iproduct;

use crate::common::{assert_checks, has_step, parse, within};
use crate::naive::{Rule, Semantics, System, Term};
use crate::random_systems::loop_start;

const SYSTEMS: u64 = 250;
const SYMBOLS: &[(char, usize)] = &[('a', 0), ('g', 1), ('f', 2)];

/// The later ones are more general, and mostly call the same symbol again.
fn random_rules(random: &mut Rng) -> Vec<Rule> {
    let mut rule = |is_late: bool| {
        let mut pattern = |variable| match random.u8(..if is_late { 8 } else { 3 }) {
            0 | 1 => Term::random(random, SYMBOLS, &['x', 'y'], 1),
            _ => Term::leaf(variable),
        };
        let lhs = Term('f', vec![pattern('x'), pattern('y')]);
        let mut part = || Term::small(random, SYMBOLS, &lhs.leaves());
        let rhs = if is_late { Term('f', vec![part(), part()]) } else { part() };
        Rule::strict(lhs, rhs)
    };
    [false, false, true].map(&mut rule).into()
}

/// With symbols that no rule has.
fn starts() -> Vec<Term> {
    let [a, c, d] = ['a', 'c', 'd'].map(Term::leaf);
    let unary = iproduct!(['g', 'k'], [&a, &c]).map(|(symbol, below)| Term(symbol, vec![below.clone()]));
    let mut arguments = Vec::from_iter(unary);
    arguments.extend([Term('f', vec![c.clone(), d.clone()]), a, c, d]);
    iproduct!(&arguments, &arguments)
        .map(|(left, right)| Term('f', vec![left.clone(), right.clone()]))
        .collect()
}

#[test]
fn each_answer_agrees_with_naive_rewriting() {
    use Method::*;
    let (mut by_shadows, mut by_loops) = (0, 0);
    for seed in 0..SYSTEMS {
        let mut random = Rng::with_seed(seed);
        let semantics = if random.bool() { Semantics::FirstMatch } else { Semantics::InnermostFirstMatch };
        let system = System { rules: random_rules(&mut random), semantics };
        let problem = parse(system.to_string()).as_written().first_match(true);
        let by =
            |methods: &[Method]| prove(&problem, &within(3_000).methods(methods.to_vec()).uncertified(true));
        let (proof, disproof) = (by(&[Shadowing, Graph, Subterm, Weights, Instantiation]), by(&[Loop]));
        if proof.answer() == Answer::Yes {
            assert_checks(&problem, &proof);
            assert_ne!(disproof.answer(), Answer::No, "{system}");
            for start in starts() {
                assert!(!system.loops(&start), "YES, but {start} loops: {system}");
            }
            by_shadows += u64::from(has_step(&proof, "shadowing"));
        }
        if let Some(start) = loop_start(&disproof.proof(ProofFormat::Json)) {
            assert_checks(&problem, &disproof);
            assert!(!system.evidently_terminates(&start), "NO, but {start} terminates: {system}");
            by_loops += 1;
        }
    }
    assert!(by_shadows.min(by_loops) > SYSTEMS / 10, "{by_shadows} YES by shadows, {by_loops} loops");
}
