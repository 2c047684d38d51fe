use dwindle_kernel::termination::{
    Component, Decomposition, Descent, MonotonePair, QReduction, SizeChangeGraph, Subterm, SwitchToInnermost,
    UsableRules, size_change_terminates,
};
use dwindle_terms::{Regime, Rule};
use dwindle_testing::{innermost_pairs, pairs, symbol, term};

use super::Condition::*;
use super::*;

fn not_minimal(goal: Goal) -> Goal {
    Goal::Pairs(goal.as_pairs().unwrap().clone().not_minimal())
}

fn graph(components: &[(&str, bool)]) -> Step {
    let component = |&(text, cyclic): &(&str, bool)| Component { pairs: rules(text), cyclic };
    Step::Graph(Decomposition { components: components.iter().map(component).collect() })
}

#[test]
fn graph_components() {
    let first = "f#(x) -> g#(x)";
    let second = "g#(s(x)) -> g#(x)";
    let goal = pairs(&format!("{first} {second}"), "");
    assert_eq!(judge(&goal, graph(&[(first, false), (second, true)])), Ok(()));
    assert_eq!(judge(&goal, graph(&[(second, true), (first, false)])), Err(BackEdge));
    assert_eq!(judge(&goal, graph(&[(first, false), (second, false)])), Err(BackEdge));
    assert_eq!(judge(&goal, graph(&[(first, false)])), Err(Missing));
    assert_eq!(judge(&goal, graph(&[(first, false), (second, true), ("h#(x) -> x", true)])), Err(Foreign));
}

#[test]
fn graph_estimate() {
    let cases = [
        (pairs("f#(b) -> f#(a)", ""), false),
        (pairs("f#(b) -> f#(a)", "a -> b"), true),
        (pairs("f#(b) -> f#(a)", "a -> c"), false),
        (pairs("f#(a, b, x) -> f#(x, x, x)", "g(x, y) -> x  g(x, y) -> y"), true),
        (innermost_pairs("f#(a, b, x) -> f#(x, x, x)", "g(x, y) -> x  g(x, y) -> y"), false),
        (innermost_pairs("f#(b, b) -> f#(a, b)", "a -> b"), true),
        (innermost_pairs("f#(a) -> f#(a)", "a -> b"), false),
    ];
    for (goal, has_edge) in cases {
        let acyclic = Step::Graph(Decomposition {
            components: vec![Component { pairs: goal.leading_rules().to_vec(), cyclic: false }],
        });
        assert_eq!(judge(&goal, acyclic), if has_edge { Err(BackEdge) } else { Ok(()) }, "{goal:?}");
    }
}

#[test]
fn subterm_criterion() {
    let step = |index, removed| {
        let projection = [(symbol("f#", 2), index)].into_iter().collect();
        Step::Subterm(Subterm { projection, removed: rules(removed) })
    };
    let shrinking = "f#(s(x), y) -> f#(x, y)";
    let growing = "f#(x, y) -> f#(s(x), y)";
    assert_eq!(judge(&pairs(shrinking, ""), step(0, shrinking)), Ok(()));
    assert_eq!(judge(&pairs(shrinking, ""), step(1, shrinking)), Err(NotStrict));
    assert_eq!(judge(&pairs(shrinking, ""), step(2, shrinking)), Err(Uninterpreted));
    assert_eq!(judge(&pairs(&format!("{shrinking} {growing}"), ""), step(0, shrinking)), Err(NotWeak));
    assert_eq!(judge(&not_minimal(pairs(shrinking, "")), step(0, shrinking)), Err(NotMinimal));
}

#[test]
fn size_change() {
    let swapping = "f#(s(x), y) -> f#(y, x)";
    let step = |descents: &[(usize, usize, bool)]| {
        let descents = descents.iter().map(|&(from, to, strict)| Descent { from, to, strict }).collect();
        Step::SizeChange(SizeChange {
            graphs: vec![SizeChangeGraph { pair: rules(swapping).remove(0), descents }],
        })
    };
    let goal = pairs(swapping, "");
    let right = [(1, 2, true), (2, 1, false)];
    assert_eq!(judge(&goal, step(&right)), Ok(()));
    assert_eq!(judge(&goal, step(&[(1, 2, true)])), Err(NoDescent));
    assert_eq!(judge(&goal, step(&[(1, 2, false), (2, 1, false)])), Err(NoDescent));
    assert_eq!(judge(&goal, step(&[(1, 2, true), (2, 1, true)])), Err(NotStrict));
    assert_eq!(judge(&goal, step(&[(1, 1, false)])), Err(NotWeak));
    assert_eq!(judge(&goal, step(&[(3, 1, false)])), Err(BadPosition));
    assert_eq!(judge(&pairs("g#(x) -> g#(x)", ""), step(&right)), Err(Missing));
    assert_eq!(judge(&not_minimal(pairs(swapping, "a -> a")), step(&right)), Err(NotMinimal));
    assert_eq!(judge(&not_minimal(innermost_pairs(swapping, "a -> a")), step(&right)), Ok(()));
}

#[test]
fn size_change_follows_each_cycle_of_the_graph() {
    let verdict = |text| {
        let graph = |pair: Rule| {
            let strict = pair.lhs.args() != pair.rhs.args();
            SizeChangeGraph { pair, descents: vec![Descent { from: 1, to: 1, strict }] }
        };
        judge(
            &pairs(text, ""),
            Step::SizeChange(SizeChange { graphs: rules(text).into_iter().map(graph).collect() }),
        )
    };
    assert_eq!(verdict("f#(x) -> g#(x)  g#(s(x)) -> f#(x)"), Ok(()));
    assert_eq!(verdict("f#(s(x)) -> f#(x)  f#(x) -> g#(x)  g#(x) -> f#(x)"), Err(NoDescent));
}

#[test]
fn size_change_gives_up_beyond_its_limit() {
    let descending = [Descent { from: 1, to: 1, strict: true }];
    assert!(size_change_terminates(&[&descending], &[vec![0]], 1));
    assert!(!size_change_terminates(&[&descending], &[vec![0]], 0));
}

#[test]
fn reduction_pairs_with_usable_rules() {
    let pair = "f#(s(x), y) -> f#(p(x), g(y))";
    let goal = pairs(pair, "p(x) -> q(x)  q(x) -> x  g(x) -> s(x)");
    let step = |tuple: &str, usable: Option<&str>| {
        let definitions = format!("f#(x, y) = {tuple}; s(x) = x + 1; p(x) = x; q(x) = x; g(x) = x");
        let order = by_polynomials(&goal, &definitions);
        Step::ReductionPair(ReductionPair { order, usable: usable.map(rules), removed: rules(pair) })
    };
    let usable = Some("p(x) -> q(x)  q(x) -> x");
    assert_eq!(judge(&goal, step("x", usable)), Ok(()));
    assert_eq!(judge(&goal, step("0", usable)), Err(NotStrict));
    assert_eq!(judge(&goal, step("x + y", usable)), Err(Usable));
    assert_eq!(judge(&goal, step("x", Some("p(x) -> q(x)"))), Err(Usable));
    assert_eq!(judge(&goal, step("x", None)), Err(NotWeak));
    assert_eq!(judge(&not_minimal(goal.clone()), step("x", usable)), Err(NotMinimal));
}

#[test]
fn monotone_reduction_pairs() {
    let goal = pairs("f#(s(x)) -> f#(p(x))", "p(x) -> x  p(c(x)) -> s(c(x))  q(x) -> s(x)");
    let step = |definitions: &str, usable: Option<&str>, removed| {
        let order = by_polynomials(&goal, &format!("f#(x) = x; c(x) = x; q(x) = x; {definitions}"));
        Step::MonotonePair(MonotonePair { order, usable: usable.map(rules), removed: rules(removed) })
    };
    let (usable, heavy, light) =
        (Some("p(x) -> x  p(c(x)) -> s(c(x))"), "s(x) = x + 1; p(x) = x + 1", "s(x) = x; p(x) = x");
    assert_eq!(judge(&goal, step(heavy, usable, "p(x) -> x")), Ok(()));
    assert_eq!(judge(&goal, step(light, usable, "p(x) -> x")), Err(NotStrict));
    assert_eq!(judge(&goal, step(heavy, None, "p(x) -> x")), Err(NotWeak));
    assert_eq!(judge(&goal, step(heavy, Some("p(x) -> x"), "p(x) -> x")), Err(Usable));
    assert_eq!(judge(&goal, step("s(x) = 1; p(x) = x", usable, "")), Err(NotMonotone));
}

#[test]
fn a_pair_that_needs_a_symbol_that_nothing_produces_need_not_decrease_strictly() {
    let pair = "f#(s(x)) -> f#(x)";
    let goal = pairs(pair, "");
    let order = by_polynomials(&goal, "f#(x) = x; s(x) = x");
    let step =
        |usable| Step::MonotonePair(MonotonePair { order: order.clone(), usable, removed: rules(pair) });
    assert_eq!(judge(&goal, step(Some(Vec::new()))), Ok(()));
    assert_eq!(judge(&goal, step(None)), Err(NotStrict));
}

#[test]
fn usable_rules() {
    let pair = "f#(x) -> f#(g(x))";
    let all = "g(a) -> b  h(x) -> x";
    let step = |usable| Step::UsableRules(UsableRules { usable: rules(usable) });
    assert_eq!(judge(&innermost_pairs(pair, all), step("g(a) -> b")), Ok(()));
    assert_eq!(judge(&innermost_pairs(pair, all), step("")), Err(Usable));
    assert_eq!(judge(&pairs(pair, all), step("g(a) -> b")), Err(NotInnermost));
}

#[test]
fn q_reduction_keeps_minimality_only_if_it_drops_foreign_patterns() {
    let goal = innermost_pairs("f#(x) -> f#(g(x))", "g(a) -> b  h(x) -> x");
    let stays_minimal = |kept| {
        let steps = vec![
            Step::UsableRules(UsableRules { usable: rules("g(a) -> b") }),
            Step::QReduction(QReduction { kept }),
        ];
        let inferences = Inferences::<Termination>::new(&goal, steps).unwrap();
        inferences.open_goals().to_vec()[0].as_pairs().unwrap().is_minimal()
    };
    assert!(stays_minimal(vec![term("g(a)")]));
    assert!(!stays_minimal(vec![term("h(y)")]));
}

#[test]
fn q_reduction_keeps_minimality_only_in_an_innermost_problem() {
    let stays_minimal = |patterns| {
        let problem = pairs("f#(x) -> f#(x)", "g(x) -> g(x)").as_pairs().unwrap().clone();
        let goal = Goal::Pairs(problem.with_strategy_rules(rules(patterns).into()));
        let step = Step::QReduction(QReduction { kept: vec![term("g(x)")] });
        Termination::infer(&step, &goal).unwrap()[0].as_pairs().unwrap().is_minimal()
    };
    assert!(stays_minimal("g(x) -> x  h(x) -> x"));
    assert!(!stays_minimal("h(x) -> x"));
}

#[test]
fn switch_to_innermost() {
    let step = || Step::SwitchToInnermost(SwitchToInnermost { join_steps: 3 });
    assert_eq!(judge(&pairs("f#(b) -> f#(a)", "a -> b"), step()), Ok(()));
    assert_eq!(judge(&pairs("f#(a) -> f#(a)", "a -> b"), step()), Err(Overlap));
    assert_eq!(judge(&pairs("f#(b) -> f#(a)", "a -> b  a -> c"), step()), Err(NotJoinable));
    assert_eq!(judge(&innermost_pairs("f#(b) -> f#(a)", "a -> b"), step()), Err(HasStrategy));
    assert_eq!(judge(&not_minimal(pairs("f#(b) -> f#(a)", "a -> b")), step()), Err(NotMinimal));
}

#[test]
fn problems_that_differ_in_any_part_are_different_goals() {
    let problem = || pairs("f#(x) -> f#(x)", "a -> b").as_pairs().unwrap().clone();
    let others = [
        problem().not_minimal(),
        problem().under(Regime::Replacing(Default::default())),
        problem().with_weak_pairs(problem().pairs()),
        problem().with_pairs(Default::default()),
        problem().with_rules(Default::default()),
        problem().with_strategy_rules(problem().rules().clone()),
    ];
    assert_eq!(problem(), problem());
    others.iter().for_each(|other| assert_ne!(*other, problem()));
}
