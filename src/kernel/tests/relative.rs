//! Dependency pairs for relative termination, and problems with weak pairs.

use dwindle_kernel::Condition::*;
use dwindle_kernel::termination::{Goal, Instantiation, LexicographicPair, PairProblem, RelativePairs, Step};
use dwindle_testing::{innermost_system, rule, rules, system};

use super::{by_polynomials, goal_of, judge, on_system};

fn relative_pairs(promoted: &str, pairs: &str) -> Step {
    Step::RelativePairs(RelativePairs { promoted: rules(promoted), pairs: rules(pairs) })
}

fn pair_problem(text: &str) -> PairProblem {
    let step = Step::RelativePairs(RelativePairs::of(&system(text)));
    let subgoals = step.subgoals(&goal_of(text)).unwrap();
    subgoals[0].as_pairs().unwrap().clone()
}

#[test]
fn weak_rules_neither_copy_nor_multiply_what_leads_to_a_strict_step() {
    let cases = [
        ("f(s(x)) -> f(x)  r(x) ->= r(s(x))", "", "f#(s(x)) -> f#(x)", Ok(())),
        ("f(s(x)) -> f(x)  r(x) ->= r(s(x))", "", "", Err(Missing)),
        ("a -> b  b ->= a", "", "a# -> b#  b# -> a#", Ok(())),
        ("a -> b  b ->= a", "", "a# -> b#", Err(Missing)),
        ("a -> b  b ->= a", "", "b# -> a#", Err(Missing)),
        ("a -> b  f(x) ->= p(x, f(x))", "", "", Err(Duplicating)),
        ("a -> b  f(x) ->= p(x, f(x))", "f(x) -> p(x, f(x))", "f#(x) -> f#(x)", Ok(())),
        ("a -> b  f(x) ->= p(x, f(x))", "f(x) -> p(x, f(x))", "", Err(Missing)),
        ("a -> b  c ->= p(a, c)", "", "c# -> a#  c# -> c#", Err(SeveralCalls)),
        ("a -> b  c ->= p(e, c)  e ->= d  d ->= a", "", "", Err(SeveralCalls)),
        ("g(x) -> x  f(x) ->= f(g(x))", "", "f#(x) -> f#(g(x))  f#(x) -> g#(x)", Err(SeveralCalls)),
        ("a -> b  c ->= p(c, c)", "", "", Ok(())),
        ("a -> b  c ->= p(x, c)", "", "", Err(IllFormed)),
        ("a -> b  c ->= d", "", "b# -> c", Err(DefinedRoot)),
    ];
    for (text, promoted, pairs, expected) in cases {
        assert_eq!(on_system(text, relative_pairs(promoted, pairs)), expected, "{text}");
    }
    assert_eq!(judge(&Goal::System(innermost_system("a -> b")), relative_pairs("", "")), Err(HasStrategy));
}

#[test]
fn a_pair_is_weak_only_if_no_strict_or_promoted_rule_has_it() {
    let problem = pair_problem("a -> s(b)  a ->= b  b ->= a  c ->= p(a, c)");
    assert_eq!(problem.pairs().len(), 4);
    assert_eq!(problem.weak_pairs()[..], rules("b# -> a#"));
    assert!(!problem.is_minimal());
}

#[test]
fn one_promotion_can_force_another() {
    let text = "a -> b  f(x) ->= p(x, x)  c ->= p(f(b), c)  d ->= d";
    assert_eq!(RelativePairs::of(&system(text)).promoted, rules("f(x) -> p(x, x)  c -> p(f(b), c)"));
}

#[test]
fn a_strict_pair_cannot_be_turned_into_a_weak_one() {
    let problem = pair_problem("f(x) -> f(a)  f(a) ->= f(a)");
    let step = Step::Instantiation(Instantiation {
        pair: rule("f#(x) -> f#(a)"),
        replacements: rules("f#(a) -> f#(a)"),
    });
    assert_eq!(judge(&Goal::Pairs(problem.clone()), step.clone()), Err(OtherRegime));

    let only_strict = Goal::Pairs(problem.without_pairs(problem.weak_pairs()));
    assert_eq!(judge(&only_strict, step.clone()), Ok(()));
    assert_eq!(judge(&step.subgoals(&only_strict).unwrap()[0], Step::Empty), Err(Remains));
}

#[test]
fn a_counter_relieves_an_order_of_the_rules_that_it_uses_up() {
    let goal = Goal::Pairs(pair_problem("f(s(x), y) -> f(x, y)  r(x) ->= x  r(x) ->= r(s(x))"));
    let verdict = |counter: &str, spent: &str, order: &str| {
        let step = LexicographicPair {
            counter: by_polynomials(&goal, &format!("f(x, y) = 0; {counter}")),
            spent: rules(spent),
            order: by_polynomials(&goal, &format!("f(x, y) = 0; {order}")),
            removed: goal.leading_rules().to_vec(),
        };
        judge(&goal, Step::LexicographicPair(step))
    };
    let counter = "f#(x, y) = x; s(x) = x; r(x) = x + 1";
    let spent = "r(x) -> x";
    let order = "f#(x, y) = x; s(x) = x + 1; r(x) = 0";
    let cases = [
        (counter, spent, order, Ok(())),
        (counter, "", order, Err(NotWeak)),
        ("f#(x, y) = x; s(x) = x; r(x) = x", spent, order, Err(NotStrict)),
        ("f#(x, y) = x; s(x) = x + 1; r(x) = x + 1", spent, order, Err(NotWeak)),
        ("f#(x, y) = y; s(x) = x; r(x) = x + 1", spent, order, Err(NotMonotone)),
        (counter, spent, "f#(x, y) = x + y; s(x) = x + 1; r(x) = 0", Err(NotMonotone)),
        (counter, spent, "f#(x, y) = x; s(x) = x; r(x) = 0", Err(NotStrict)),
    ];
    for (counter, spent, order, expected) in cases {
        assert_eq!(verdict(counter, spent, order), expected, "{counter} before {order}");
    }
}

#[test]
fn a_pair_must_not_refill_the_counter() {
    let goal = Goal::Pairs(pair_problem("f(s(x)) -> f(r(x))  r(x) ->= s(x)"));
    let step = LexicographicPair {
        counter: by_polynomials(&goal, "f(x) = 0; f#(x) = x; s(x) = x; r(x) = x + 1"),
        spent: rules("r(x) -> s(x)"),
        order: by_polynomials(&goal, "f(x) = 0; f#(x) = x; s(x) = x + 1; r(x) = x"),
        removed: goal.leading_rules().to_vec(),
    };
    assert_eq!(judge(&goal, Step::LexicographicPair(step)), Err(NotWeak));
}

#[test]
fn only_a_weak_rule_that_is_unfit_needs_promotion() {
    assert!(RelativePairs::needs_promotion(&system("a -> b  f(x) ->= p(x, x)")));
    assert!(!RelativePairs::needs_promotion(&system("f(x) -> p(x, x)  a ->= b")));
}
