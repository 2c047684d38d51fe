//! A rejection is certain only where the step is wrong.

use dwindle_kernel::check_local_confluence;
use dwindle_kernel::termination::{Component, Decomposition};
use dwindle_terms::Rule;
use dwindle_testing::pairs;

use super::Condition::*;
use super::Finding::*;
use super::*;

fn reduction_pair(goal: &Goal, order: Polynomials, usable: Option<Vec<Rule>>) -> Finding {
    let removed = goal.leading_rules().to_vec();
    finding(goal, Step::ReductionPair(ReductionPair { order: Order::Polynomial(order), usable, removed }))
}

#[test]
fn an_inequality_is_wrong_only_with_a_counterexample() {
    let cases = [
        ("f(x) -> g(x)", "f(x) = x^2 + 2; g(x) = 2x", Undecided(NotStrict)),
        ("f(x) -> g(x)", "f(x) = x^2 + 1; g(x) = 2x", Wrong(NotStrict)),
        ("f(x) -> g(x)  g(x) -> g(x)", "f(x) = x^2 + 2; g(x) = 2x", Wrong(NotStrict)),
        ("f(f(f(x))) -> x", "f(x) = x^64 + x + 1", Undecided(TooLarge)),
        ("f(b) -> b", "delta: 1; f(x) = 2x^2 - x + 1; b = 0", Undecided(NotWeaklyMonotone)),
        ("f(b) -> b", "f(x) = 1 - x; b = 0", Wrong(NotWeaklyMonotone)),
        ("f(b) -> b", "f(x) = 1/2x^2 + 1/2x + 1; b = 0", Undecided(LeavesCarrier)),
        ("f(b) -> b", "f(x) = 1/2x + 1; b = 0", Wrong(LeavesCarrier)),
    ];
    for (rules, definitions, expected) in cases {
        let goal = goal_of(rules);
        let step = removal(&goal, by_polynomials(&goal, definitions));
        assert_eq!(finding(&goal, step), expected, "{rules}: {definitions}");
    }
}

#[test]
fn maxima_are_evaluated_exactly_for_a_counterexample() {
    let with_max = |pair: &str| {
        let goal = pairs(pair, "");
        let mut order = polynomials(&goal, "f#(x) = x; g#(x, y) = x + y; m(x, y) = 2x + 1");
        add_branch(&mut order, &goal, "m(x, y) = 2y + 1");
        reduction_pair(&goal, order, None)
    };
    assert_eq!(with_max("f#(m(x, y)) -> g#(x, y)"), Undecided(NotStrict));
    assert_eq!(with_max("f#(m(x, y)) -> g#(m(x, x), y)"), Wrong(NotStrict));
}

#[test]
fn an_estimated_edge_or_call_may_not_exist() {
    let without_cycle = |pair: &str| {
        let components = vec![Component { pairs: rules(pair), cyclic: false }];
        finding(&pairs(pair, "g(x) -> x"), Step::Graph(Decomposition { components }))
    };
    assert_eq!(without_cycle("f#(a) -> f#(g(b))"), Undecided(BackEdge));
    assert_eq!(without_cycle("f#(g(x)) -> f#(x)"), Wrong(BackEdge));
    assert_eq!(without_cycle("f#(a) -> f#(g(a))"), Wrong(BackEdge));

    let with_usable = |usable: &str| {
        let goal = pairs("f#(s(x)) -> f#(h(g(b)))", "g(x) -> x  h(a) -> a");
        let order = polynomials(&goal, "f#(x) = x; s(x) = 1; g(x) = x; h(x) = x; a = 0; b = 0");
        reduction_pair(&goal, order, Some(rules(usable)))
    };
    assert_eq!(with_usable("g(x) -> x"), Undecided(Usable));
    assert_eq!(with_usable("h(a) -> a"), Wrong(Usable));
}

#[test]
fn what_is_cut_off_is_evaluated_exactly_for_a_counterexample() {
    let cut = |pair: &str| {
        let goal = pairs(pair, "");
        let order = polynomials(&goal, "f#(x) = x; s(x) = x + 1; p(x) = x - 1");
        reduction_pair(&goal, Polynomials { cut_at_zero: true, ..order }, None)
    };
    assert_eq!(cut("f#(s(p(x))) -> f#(p(x))"), Undecided(NotStrict));
    assert_eq!(cut("f#(s(p(x))) -> f#(x)"), Wrong(NotStrict));
}

#[test]
fn another_branch_may_make_up_for_a_negative_one() {
    let goal = pairs("f#(m(x, y)) -> f#(x)", "");
    let mut order = polynomials(&goal, "f#(x) = x; m(x, y) = y - 1");
    assert_eq!(reduction_pair(&goal, order.clone(), None), Wrong(LeavesCarrier));
    add_branch(&mut order, &goal, "m(x, y) = x + 1");
    assert_eq!(reduction_pair(&goal, order, None), Undecided(LeavesCarrier));
}

#[test]
fn a_pair_is_known_not_to_join_only_if_all_its_reducts_were_seen() {
    let is_certain = |max_size| {
        let growing = rules("a -> b  a -> c  b -> f(d, d)").into();
        check_local_confluence(&growing, 3, max_size).unwrap_err().is_certain
    };
    assert!(is_certain(100));
    assert!(!is_certain(1));
}
