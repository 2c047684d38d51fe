//! Rules of which only the first that matches applies.

use dwindle_kernel::termination::{Disproof, Shadowing};
use dwindle_terms::Regime;
use dwindle_testing::{rule, term};
use itertools::Itertools;

use super::Condition::*;
use super::*;

fn ordered(text: &str) -> System {
    System::under(Regime::FirstMatch, rules(text).into())
}

fn innermost(text: &str) -> System {
    ordered(text).with_strategy(rules(text).into())
}

fn splitting(text: &str) -> Step {
    Step::Shadowing(Shadowing { split: rules(text), tested: Vec::new() })
}

fn left_by(system: System, step: Step) -> Vec<dwindle_terms::Rule> {
    subgoals(system, step)[0].leading_rules().to_vec()
}

#[test]
fn a_loop_meets_no_earlier_rule_in_any_round() {
    let growing = "f(x, y) -> f(s(x), x)";
    let found = || one_step("f(x, y)", growing, "f(s(x), x)", &[], &["s(x)", "x"]);
    for harmless in ["f(a, x)", "f(x, x)", "f(x, s(x))", "g(x)"] {
        assert_eq!(refute(&ordered(&format!("{harmless} -> a  {growing}")), found()), Ok(()), "{harmless}");
    }
    for rival in ["f(x, y)", "f(s(s(s(x))), y)", "f(s(x), x)", "f(x, s(s(y)))", "x"] {
        assert_eq!(refute(&ordered(&format!("{rival} -> a  {growing}")), found()), Err(Shadowed), "{rival}");
        assert_eq!(refute(&ordered(&format!("{growing}  {rival} -> a")), found()), Ok(()), "{rival}");
    }
    assert_eq!(refute(&innermost(&format!("{growing}  s(s(x)) -> a")), found()), Err(BreaksStrategy));
}

#[test]
fn any_disproof_may_use_the_rules_that_no_earlier_one_overlaps() {
    let verdict = |text: &str| {
        let disproof = Box::new(Disproof::IllFormedRule(rule("f(a) -> g(x)")));
        refute(&ordered(text), Disproof::Unshadowed { disproof })
    };
    assert_eq!(verdict("f(b) -> a  f(a) -> g(x)  f(x) -> a"), Ok(()));
    assert_eq!(verdict("f(x) -> a  f(a) -> g(x)"), Err(Foreign));
    assert_eq!(verdict("x -> a  f(a) -> g(x)"), Err(Foreign));

    let verdict = |text: &str| {
        let disproof = Box::new(one_step("f(x)", "f(x) -> f(b)", "f(b)", &[], &["b"]));
        refute(&ordered(text), Disproof::Unshadowed { disproof })
    };
    assert_eq!(verdict("f(b) -> f(b)  f(x) -> f(b)"), Ok(()));
    assert_eq!(verdict("f(b) -> a  f(x) -> f(b)"), Err(Foreign));
}

#[test]
fn a_rule_is_dropped_only_if_an_earlier_one_has_all_its_redexes() {
    let text = "f(a, x) -> a  f(a, b) -> b  f(x, x) -> a  f(s(x), s(x)) -> b  f(x, y) -> b";
    assert_eq!(left_by(ordered(text), splitting("")), rules("f(a, x) -> a  f(x, x) -> a  f(x, y) -> b"));
}

#[test]
fn the_cases_of_a_rule_cover_the_symbols_that_no_rule_has() {
    let text = "f(a) -> a  f(s(x)) -> a  f(x) -> s(x)";
    let cases = "f(a) -> a  f(s(x)) -> a  f(f(x)) -> s(f(x))  f(other(x, y)) -> s(other(x, y))";
    assert_eq!(left_by(ordered(text), splitting("f(x) -> s(x)")), rules(cases));
    let normal_cases = "f(a) -> a  f(s(x)) -> a  f(other(x, y)) -> s(other(x, y))";
    assert_eq!(left_by(innermost(text), splitting("f(x) -> s(x)")), rules(normal_cases));
    assert_eq!(judge(&Goal::System(ordered(text)), splitting("f(b) -> a")), Err(Foreign));
}

#[test]
fn a_tested_rule_has_a_pattern_for_each_earlier_left_side() {
    let testing = |text| Step::Shadowing(Shadowing { split: Vec::new(), tested: rules(text) });
    let system = ordered("f(x, x) -> a  f(x, y) -> try2(y)  f(a, x) -> a");
    let goal = subgoals(system.clone(), testing("f(x, y) -> try2(y)")).remove(0);
    let steps = "f(x, x) -> a  f(x, y) -> try2'(args2(x, y))  try2'(args2(x, y)) -> try2(y)";
    assert_eq!(goal.leading_rules()[..], rules(steps));
    let patterns = goal.strategy_rules().iter().map(|pattern| pattern.lhs.clone()).collect_vec();
    assert_eq!(patterns, [term("args2(x, x)"), term("try2'(args2(x, y))")]);
    assert_eq!(judge(&Goal::System(system), testing("f(x, y) -> a")), Err(Foreign));
}

#[test]
fn a_rule_has_a_limited_number_of_cases() {
    let others = (0..50).map(|number| format!("c{number} -> a")).join("  ");
    let text = format!("f(a, b, a) -> a  f(x, a, b) -> a  f(x, y, a) -> a  f(x, y, z) -> b  {others}");
    assert_eq!(judge(&Goal::System(ordered(&text)), splitting("f(x, y, z) -> b")), Err(TooLarge));
}

#[test]
fn the_strategy_stays_when_the_order_is_forgotten() {
    let system = innermost("f(a) -> a  f(x) -> b");
    for step in [Step::Unrestricted, splitting("")] {
        assert_eq!(subgoals(system.clone(), step), [Goal::System(system.without_order())]);
    }
}
