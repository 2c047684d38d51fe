use dwindle_kernel::termination::{ForwardInstantiation, Instantiation, Narrowing, Rewriting, narrowings};
use dwindle_testing::{innermost_pairs, pairs, rule};

use super::Condition::*;
use super::*;

#[test]
fn narrowing() {
    let step = |pair, position: &[usize], new| {
        Step::Narrowing(Narrowing { pair: rule(pair), position: position.to_vec(), replacements: rules(new) })
    };
    let pair = "f#(s(x)) -> f#(p(x))";
    let all = "p(s(x)) -> x  p(a) -> a";
    let both = "f#(s(s(x))) -> f#(x)  f#(s(a)) -> f#(a)";
    let goal = pairs(pair, all);
    assert_eq!(judge(&goal, step(pair, &[], both)), Ok(()));
    assert_eq!(judge(&goal, step(pair, &[], "f#(s(a)) -> f#(a)")), Err(Missing));
    assert_eq!(judge(&goal, step(pair, &[], "f#(x) -> f#(y)")), Err(IllFormed));
    assert_eq!(judge(&goal, step(pair, &[0, 0], both)), Err(BadPosition));
    assert_eq!(judge(&goal, step(pair, &[1], both)), Err(BadPosition));
    assert_eq!(judge(&goal, step("f#(x) -> f#(c)", &[], "")), Err(Foreign));
    let with_follower = pairs(&format!("{pair} f#(x) -> g#(x)"), all);
    assert_eq!(judge(&with_follower, step(pair, &[], both)), Err(ReachedWithoutStep));

    let toyama = "f#(a, b, x) -> f#(x, x, x)";
    let choice = "g(x, y) -> x  g(x, y) -> y";
    assert_eq!(judge(&innermost_pairs(toyama, choice), step(toyama, &[], "")), Ok(()));
    assert_eq!(judge(&pairs(toyama, choice), step(toyama, &[], "")), Err(NotLinear));
    let partly_restricted =
        Goal::Pairs(goal.as_pairs().unwrap().with_strategy_rules(rules("p(a) -> a").into()));
    assert_eq!(judge(&partly_restricted, step(pair, &[], both)), Err(HasStrategy));
}

#[test]
fn innermost_narrowing_leaves_out_what_the_strategy_forbids() {
    let narrowed = |pair, text| narrowings(innermost_pairs(pair, text).as_pairs().unwrap(), &rule(pair), &[]);
    let pair = "f#(g(x)) -> h#(p(x))";
    assert_eq!(narrowed(pair, "p(a) -> b"), rules("f#(g(a)) -> h#(b)"));
    assert_eq!(narrowed(pair, "p(a) -> b  g(a) -> b"), []);
    assert_eq!(narrowed("f#(x) -> h#(p(q(x)))", "p(q(a)) -> b  q(a) -> c"), rules("f#(a) -> h#(p(c))"));
}

#[test]
fn rewriting() {
    let pair = "f#(x) -> f#(g(x))";
    let used = "g(x) -> s(x)";
    let new = "f#(x) -> f#(s(x))";
    let step = |usable, new| {
        Step::Rewriting(Rewriting {
            pair: rule(pair),
            position: vec![0],
            rule: rule(used),
            usable: rules(usable),
            replacement: rule(new),
        })
    };
    assert_eq!(judge(&innermost_pairs(pair, used), step(used, new)), Ok(()));
    assert_eq!(judge(&innermost_pairs(pair, used), step(used, "f#(x) -> f#(x)")), Err(BadRewriteStep));
    assert_eq!(judge(&innermost_pairs(pair, used), step("", new)), Err(Usable));
    assert_eq!(judge(&innermost_pairs(pair, "g(x) -> x"), step(used, new)), Err(Foreign));
    assert_eq!(judge(&pairs(pair, used), step(used, new)), Err(NotInnermost));
    for ambiguous in ["g(x) -> s(x)  g(a) -> b", "g(x) -> s(x)  s(x) -> a  s(x) -> b"] {
        assert_eq!(judge(&innermost_pairs(pair, ambiguous), step(ambiguous, new)), Err(Overlap));
    }
}

#[test]
fn instantiation() {
    let pair = "g#(x) -> f#(x)";
    let goal = pairs(&format!("{pair}  f#(x) -> g#(a)"), "");
    let step = |new| Step::Instantiation(Instantiation { pair: rule(pair), replacements: rules(new) });
    assert_eq!(judge(&goal, step("g#(a) -> f#(a)")), Ok(()));
    assert_eq!(judge(&goal, step("g#(b) -> f#(b)")), Err(Missing));
    assert_eq!(judge(&goal, step("g#(a) -> f#(b)")), Err(NotAnInstance));
    let with_rule = pairs(&format!("{pair}  f#(x) -> g#(a)"), "a -> b");
    assert_eq!(judge(&with_rule, step("g#(a) -> f#(a)")), Err(Missing));
}

#[test]
fn forward_instantiation() {
    let pair = "g#(x) -> f#(x, h(x))";
    let both = "g#(x) -> f#(x, h(x))  f#(a, y) -> g#(y)";
    let new = "g#(a) -> f#(a, h(a))";
    let step = |usable: Option<&str>, new| {
        Step::ForwardInstantiation(ForwardInstantiation {
            pair: rule(pair),
            usable: usable.map(rules),
            replacements: rules(new),
        })
    };
    assert_eq!(judge(&pairs(both, ""), step(None, new)), Ok(()));
    assert_eq!(judge(&pairs(both, ""), step(None, "g#(a) -> f#(a, a)")), Err(NotAnInstance));
    assert_eq!(judge(&pairs(both, "b -> a"), step(None, new)), Err(Missing));
    assert_eq!(judge(&innermost_pairs(both, "b -> a"), step(Some(""), new)), Ok(()));
    assert_eq!(judge(&innermost_pairs(both, "h(x) -> c"), step(Some(""), new)), Err(Usable));
    assert_eq!(judge(&pairs(both, "b -> a"), step(Some(""), new)), Err(NotInnermost));
}
