use dwindle_kernel::termination::{
    Component, Decomposition, Entry, Goal, QuasiModel, Separation, Separator, States, Step,
};
use dwindle_testing::{pairs, rule, symbol};

use super::Condition::*;
use super::{Verdict, judge, polynomials};

const PAIR: &str = "f#(a, b, x) -> f#(x, x, x)";
const A: States = 1;
const B: States = 2;

/// The step that cuts the loop of the only pair.
fn cutting(goal: &Goal, separator: Separator) -> Separation {
    let pair = &goal.leading_rules()[0];
    let components = vec![Component { pairs: vec![pair.clone()], cyclic: false }];
    Separation { separator, cuts: vec![(pair.clone(), pair.clone())], rest: Decomposition { components } }
}

fn on(goal: &Goal, step: Separation) -> Verdict {
    judge(goal, Step::Separation(step))
}

fn model(values: &[States], of_c: States) -> Separator {
    let constant = |(name, gives)| (symbol(name, 0), vec![Entry { args: Vec::new(), gives }]);
    let entries = [("a", A), ("b", B), ("c", of_c)].into_iter().map(constant).collect();
    Separator::QuasiModel(QuasiModel { values: values.to_vec(), entries })
}

#[test]
fn a_quasi_model_is_closed_respects_the_rules_and_keeps_the_pairs_apart() {
    let cases = [
        ("c -> a", model(&[A, B], A), Ok(())),
        ("c -> a", model(&[], A), Err(BadCarrier)),
        ("c -> a  c -> b", model(&[A, B], A), Err(NotAModel)),
        ("c -> a  c -> b", model(&[A, B], A | B), Err(LeavesCarrier)),
        ("c -> a  c -> b", model(&[A, B, A | B], A | B), Err(MayFollow)),
        ("g(x, y) -> x", model(&[0, A, B], A), Err(NotAModel)),
        ("k(x, y, z, u, v, w) -> a", model(&Vec::from_iter(0..30), A), Err(TooLarge)),
    ];
    for (rules, separator, expected) in cases {
        let goal = pairs(PAIR, rules);
        assert_eq!(on(&goal, cutting(&goal, separator)), expected, "{rules}");
    }
}

#[test]
fn only_the_edges_that_are_cut_are_gone() {
    let goal = pairs(PAIR, "c -> a");
    let step = cutting(&goal, model(&[A, B], A));
    assert_eq!(on(&goal, Separation { cuts: Vec::new(), ..step.clone() }), Err(BackEdge));
    let foreign = vec![(rule("f#(x, x, x) -> f#(a, a, a)"), rule(PAIR))];
    assert_eq!(on(&goal, Separation { cuts: foreign, ..step }), Err(Foreign));
}

#[test]
fn polynomials_leave_a_gap_against_the_direction_of_the_rules() {
    let verdict = |separator: fn(_) -> Separator, pair, rules| {
        let goal = pairs(pair, rules);
        let order = polynomials(&goal, "f#(x) = x; o = 0; s(x) = x + 1; g(x) = x + 1");
        on(&goal, cutting(&goal, separator(order)))
    };
    let [upwards, downwards] = ["f#(s(s(x))) -> f#(g(o))", "f#(o) -> f#(g(s(o)))"];
    assert_eq!(verdict(Separator::Falling, upwards, "g(x) -> x"), Ok(()));
    assert_eq!(verdict(Separator::Falling, upwards, "g(x) -> s(s(x))"), Err(NotWeak));
    assert_eq!(verdict(Separator::Falling, "f#(s(s(x))) -> f#(g(x))", "g(x) -> o"), Err(NotStrict));
    assert_eq!(verdict(Separator::Rising, downwards, "g(x) -> s(s(x))"), Ok(()));
    assert_eq!(verdict(Separator::Rising, downwards, "g(x) -> x"), Err(NotWeak));
    assert_eq!(verdict(Separator::Rising, upwards, "g(x) -> s(s(x))"), Err(NotStrict));
}
