use dwindle_kernel::termination::{DisjointSum, Step};
use dwindle_testing::{rules, system};

use super::Condition::*;
use super::{Verdict, goal_of, on_system, subgoals};

/// Toyama's counterexample.
const COPYING: &str = "f(o, i, x) -> f(x, x, x)";
const CHOICE: &str = "or(x, y) -> x  or(x, y) -> y";

fn sum(parts: &[&str], join_steps: Option<usize>) -> Step {
    Step::DisjointSum(DisjointSum { parts: parts.iter().map(|part| rules(part)).collect(), join_steps })
}

fn on_union(parts: &[&str], join_steps: Option<usize>) -> Verdict {
    on_system(&parts.join("  "), sum(parts, join_steps))
}

#[test]
fn each_part_is_a_goal() {
    let step = sum(&["a -> b  b -> c", "d -> e  g -> g"], None);
    let expected = [goal_of("a -> b  b -> c"), goal_of("d -> e")];
    assert_eq!(subgoals(system("a -> b  d -> e  b -> c"), step), expected);
}

#[test]
fn the_parts_have_all_rules() {
    for join_steps in [None, Some(1)] {
        assert_eq!(on_system("a -> b  c -> c", sum(&["a -> b"], join_steps)), Err(Missing));
    }
}

#[test]
fn the_parts_share_no_symbol() {
    for join_steps in [None, Some(1)] {
        assert_eq!(on_union(&["a -> b", "c -> d"], join_steps), Ok(()));
        assert_eq!(on_union(&["a -> b", "b -> a"], join_steps), Err(InTwoParts));
        assert_eq!(on_union(&["a -> b", "e -> g", "c -> b"], join_steps), Err(InTwoParts));
    }
    // Even shared constructors let these two loop.
    assert_eq!(on_union(&[COPYING, "c -> o  c -> i"], None), Err(InTwoParts));
}

#[test]
fn no_part_collapses_while_another_duplicates() {
    let both = "d(x) -> p(x, x)  e(x) -> x";
    let cases: [(&[&str], Verdict); 8] = [
        (&[COPYING, "d(x) -> p(x, x)"], Ok(())),
        (&["e(x) -> x", CHOICE], Ok(())),
        (&[both, "a -> b", "g(x, x) -> h(x, x)"], Ok(())),
        (&[COPYING, CHOICE], Err(Collapses)),
        (&[CHOICE, "a -> b", COPYING], Err(Collapses)),
        (&[both, CHOICE], Err(Collapses)),
        (&[both, COPYING], Err(Collapses)),
        (&[COPYING, both], Err(Collapses)),
    ];
    for (parts, expected) in cases {
        assert_eq!(on_union(parts, None), expected, "{parts:?}");
    }
}

#[test]
fn otherwise_the_parts_are_confluent() {
    let converging = "e(x) -> x  e(x) -> g(x)  g(x) -> x";
    assert_eq!(on_union(&[COPYING, converging], Some(1)), Ok(()));
    assert_eq!(on_union(&[COPYING, converging], Some(0)), Err(NotJoinable));
    assert_eq!(on_union(&[COPYING, CHOICE], Some(4)), Err(NotJoinable));
}

/// Drosten's counterexample. Both parts are confluent and terminate.
#[test]
fn and_left_linear() {
    let copying = "f(o, i, x) -> f(x, x, x)  f(x, y, z) -> c  o -> c  i -> c";
    assert_eq!(on_union(&[copying, "d(x, y, z) -> x"], Some(2)), Ok(()));
    assert_eq!(on_union(&[copying, "d(x, y, y) -> x  d(x, x, y) -> y"], Some(2)), Err(NotLinear));
}
