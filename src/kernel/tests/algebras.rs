//! Elementary and ordinal interpretations, and the rule for simple orders.

use dwindle_kernel::order::{
    Comparer, Counter, Elementary, LeastOrdinal, Order, Ordinal, OrdinalArithmetic, OrdinalFunction,
    Ordinals, Relation,
};
use dwindle_kernel::termination::{Goal, ReductionPair, SimpleOrder, Step, Termination};
use dwindle_kernel::{Condition, Question, Rejection};
use dwindle_syntax::Source;
use dwindle_terms::{Expression, Map, Operator, System, Theories, Var};
use dwindle_testing::{pairs, rule, rules, symbol, system};
use dwindle_witness::read_typed_order;

use super::Finding::{Accepted, Undecided, Wrong};
use super::{AsVerdict, Finding, Verdict, goal_of, judge, removal};

/// Definitions are separated by `;`.
fn order(goal: &Goal, definitions: &str) -> Order {
    let source = Source::decode("test", definitions.as_bytes());
    read_typed_order(&source, &goal.signature()).unwrap_or_else(|error| panic!("{error}"))
}

fn outcome(rules: &str, definitions: &str, step: fn(&Goal, Order) -> Step) -> Result<(), Rejection> {
    let goal = goal_of(rules);
    Termination::infer(&step(&goal, order(&goal, definitions)), &goal).map(drop)
}

fn simple(_: &Goal, order: Order) -> Step {
    Step::SimpleOrder(SimpleOrder { order })
}

fn finding(rules: &str, definitions: &str, step: fn(&Goal, Order) -> Step) -> Finding {
    let goal = goal_of(rules);
    super::finding(&goal, step(&goal, order(&goal, definitions)))
}

/// How `left` compares with `right`, which are functions of x, y and z.
fn relation(carrier: &str, left: &str, right: &str) -> Relation {
    let text = "l(x,y,z) -> r(x,y,z)";
    let definitions = format!("carrier: {carrier}; l(x,y,z) = {left}; r(x,y,z) = {right}");
    let order = order(&goal_of(text), &definitions);
    assert!(matches!(order, Order::Elementary(_) | Order::Ordinal(_)), "{definitions}");
    Comparer::new(&order).unwrap().compare(&rule(text)).unwrap()
}

#[test]
fn exponentials_are_compared_by_start_and_growth() {
    use Relation::{Strict, Unrelated, Weak};
    for (carrier, left, right, expected) in [
        ("n >= 1", "3^(x + 1) y", "2 * 3^x y + y", Strict),
        ("n", "3^(x + 1) y", "2 * 3^x y + y", Weak),
        ("n", "4^x", "2^(2x)", Weak),
        ("n", "2^(x + y)", "2^x 2^y", Weak),
        ("n", "3^x", "2^x", Weak),
        ("n", "2^x", "3^x", Unrelated),
        ("n", "2^x", "x", Strict),
        ("n", "2^x", "x + 1", Weak),
        ("n", "2^x", "x + 2", Unrelated),
        ("n", "2^x", "x^2", Unrelated),
        ("n", "4^x", "x^2", Strict),
        ("n", "2^x", "y", Unrelated),
        ("n", "2^x y", "2^x", Unrelated),
        ("n", "2^(x y)", "2^x", Unrelated),
        ("n", "4^x", "2^x 3^x", Unrelated),
        ("n >= 1", "2^2^(x + 2)", "2^(x + 2) 2^2^x", Strict),
        ("n", "(x + 2)^y", "(x + 1)^y", Weak),
        ("n", "(x + 1)^y", "2^y", Unrelated),
        ("n", "(x^50 + 2)^(y^50)", "(x^50 + 1)^(y^50)", Weak),
    ] {
        assert_eq!(relation(carrier, left, right), expected, "{left} and {right}");
    }
}

#[test]
fn ordinals_are_compared_with_what_sums_absorb() {
    use Relation::{Strict, Unrelated, Weak};
    for (left, right, expected) in [
        ("ω^x", "x", Strict),
        ("x", "ω^x", Unrelated),
        ("1 + ω", "ω", Weak),
        ("ω + 1", "ω", Strict),
        ("x + ω", "x + 5", Strict),
        ("ω + x", "x", Weak),
        ("ω + x", "x + 1", Unrelated),
        ("x ⊕ y", "x + y", Weak),
        ("x + y", "x ⊕ y", Unrelated),
        ("x + y", "y + x", Unrelated),
        ("(x + y) + z", "x + (y + z)", Weak),
        ("(x + 1) + y", "x + y", Weak),
        ("x + (y + 1)", "x + y", Strict),
        ("ω^(x + 1)", "ω^x * 3 ⊕ x", Strict),
        ("ω^x", "ω^x * 2", Unrelated),
        ("y + ω^(x + 1)", "ω^x ⊕ y + 1", Strict),
        ("y + ω^x", "ω^x ⊕ y", Unrelated),
        ("y + ω^(x + 1)", "(ω^x ⊕ y + 1) + ω^(x + 1)", Weak),
        ("x + y", "x", Weak),
    ] {
        assert_eq!(relation("ordinals", left, right), expected, "{left} and {right}");
    }
    assert_eq!(relation("ordinals >= 1", "x + y", "x"), Strict);
    assert_eq!(relation("ordinals >= 1", "ω^x", "5"), Strict);
}

#[test]
fn each_condition_of_an_elementary_interpretation() {
    let text = "f(s(x),y) -> f(x,y)";
    for (definitions, expected) in [
        ("carrier: n >= 1; s(x) = x + 1; f(x,y) = 3^x y", Accepted),
        ("s(x) = x + 1; f(x,y) = 3^x y", Wrong(Condition::NotMonotone)),
        ("carrier: n >= 1; s(x) = x + 1; f(x,y) = 3^x", Wrong(Condition::NotMonotone)),
        ("carrier: n >= 1; s(x) = x + 1; f(x,y) = y^x", Wrong(Condition::NotMonotone)),
        ("carrier: n >= 2; s(x) = x + 1; f(x,y) = y^x", Accepted),
        ("s(x) = x + 1; f(x,y) = y^x + x + y", Undecided(Condition::NotWeaklyMonotone)),
        ("carrier: n >= 1; s(x) = x; f(x,y) = 3^x y", Wrong(Condition::NotStrict)),
        ("carrier: n >= 2; s(x) = 1; f(x,y) = 3^x y", Wrong(Condition::LeavesCarrier)),
        ("f(x,y) = 3^x + y", Wrong(Condition::Uninterpreted)),
        ("s(x) = 9^9^9^9^x; f(x,y) = 3^x + y", Undecided(Condition::TooLarge)),
        ("s(x) = 2^2^70 + x; f(x,y) = 3^x + y", Undecided(Condition::TooLarge)),
        // It is monotone, but x + 1 in the place of x gives too many terms.
        ("s(x) = x^63 + 2^x; f(x,y) = 3^x + y", Undecided(Condition::NotMonotone)),
        ("s(x) = x + 1; f(x,y) = (x + y + 1)^9 (x + y + 2)^9 + 3^x", Undecided(Condition::TooLarge)),
    ] {
        assert_eq!(finding(text, definitions, removal), expected, "{definitions}");
    }
}

#[test]
fn a_failed_comparison_is_certain_only_with_values() {
    let wrong = outcome("f(x) -> g(x)", "f(x) = 2^x + 1; g(x) = x^2", removal).unwrap_err();
    assert_eq!(wrong.counterexample, Some(vec![(Var(0), 3.into())]));
    // 2^x + 2 > x^2 is true.
    let unproved = finding("f(x) -> g(x)", "f(x) = 2^x + 2; g(x) = x^2", removal);
    assert_eq!(unproved, Undecided(Condition::NotStrict));

    let wrong = outcome("f(x) -> g(x)", "f(x) = 3 + x; g(x) = x; carrier: ordinals", removal).unwrap_err();
    assert_eq!(wrong.tuples.as_deref(), Some(&[(Var(0), vec![Expression::Omega])][..]));
    // All values that are tried are below this constant.
    assert_eq!(finding("a -> g(x)", "a = ω^ω^ω^ω^ω^ω; g(x) = x", simple), Undecided(Condition::NotStrict));
}

#[test]
fn rule_removal_needs_ordinals_that_are_strictly_monotone() {
    let text = "a -> b  f(b) ->= f(a)";
    assert_eq!(finding(text, "a = 1; b = 0; f(x) = x + ω", removal), Undecided(Condition::NotMonotone));
    assert_eq!(finding(text, "a = 1; b = 0; f(x) = ω", removal), Wrong(Condition::NotMonotone));
    assert_eq!(finding(text, "a = 1; b = 0; f(x) = ω + x", removal), Wrong(Condition::NotWeak));
    assert_eq!(finding("a -> b  f(a) ->= f(b)", "a = 1; b = 0; f(x) = ω + x", removal), Accepted);

    let flat_counter = "a = (0, 1); b = (0, 0); f(x) = (ω^x_1, 0)";
    assert_eq!(finding(text, flat_counter, removal), Undecided(Condition::NotMonotone));
}

#[test]
fn each_condition_of_a_simple_order() {
    let absorbing = "a = 1; b = 0; f(x) = x + ω";
    assert_eq!(finding("f(a) -> b  a -> b", absorbing, simple), Accepted);
    assert_eq!(finding("f(b) -> f(a)  a -> b", absorbing, simple), Wrong(Condition::NotStrict));
    assert_eq!(finding("f(b) ->= f(a)  a -> b", absorbing, simple), Wrong(Condition::NotStrict));
    assert_eq!(finding("a -> f(a)", "a = ω; f(x) = 0", simple), Wrong(Condition::BelowArgument));
    assert_eq!(finding("a -> f(a)", "a = (ω, 1); f(x) = (x_1, 0)", simple), Wrong(Condition::BelowArgument));
    assert_eq!(finding("f(x) -> x", "f(x) = 2^x", simple), Accepted);
    assert_eq!(finding("a -> f(a,b)", "a = 2; b = 0; f(x,y) = 2^y", simple), Wrong(Condition::BelowArgument));
    assert_eq!(finding("a -> f(a)", "a = 1; f(x) = 0", simple), Undecided(Condition::BelowArgument));
}

#[test]
fn a_simple_order_is_not_for_theories() {
    let plain = system("f(x) -> x");
    let order = order(&Goal::System(plain.clone()), "f(x) = ω^x");
    let no_theories = Theories(Default::default());
    let modulo = Goal::System(System::modulo(plain.strict(), no_theories));
    assert_eq!(judge(&modulo, simple(&modulo, order)), Err(Condition::OtherRegime));
}

#[test]
fn each_condition_of_an_ordinal_interpretation() {
    let not_monotone = || Undecided(Condition::NotWeaklyMonotone);
    for (definitions, expected) in [
        ("f(x) = (x_1 + 1, x_2, x_3)", Accepted),
        ("f(x) = (x_1 + ω, 0, 0)", Accepted),
        ("f(x) = (x_1 + ω, x_2, 0)", not_monotone()),
        ("f(x) = (x_1 + 1, 0, x_2)", Accepted),
        ("f(x) = (x_1 + 1, 0, x_3)", not_monotone()),
        ("f(x) = (x_1 + 1, x_2 + x_3, x_3)", not_monotone()),
        ("f(x) = (x_1, x_2, x_3 + 1)", Accepted),
        ("f(x) = (x_1, x_2, x_3)", Wrong(Condition::NotStrict)),
        ("f(x) = (x_1 + 1, x_2 + ω)", Undecided(Condition::UnknownOperation)),
        ("f(x) = 2x + 1", Undecided(Condition::UnknownOperation)),
        ("f(x) = 2^x + 1", Undecided(Condition::UnknownOperation)),
        ("f(x) = x + 1000", Undecided(Condition::TooLarge)),
    ] {
        let definitions = format!("carrier: ordinals; {definitions}");
        assert_eq!(finding("f(x) -> x", &definitions, simple), expected, "{definitions}");
    }
    assert_eq!(finding("a -> b", "carrier: ordinals >= 1; a = 2; b = 1", simple), Accepted);
    let below_one = finding("a -> b", "carrier: ordinals >= 1; a = 2; b = 0", simple);
    assert_eq!(below_one, Wrong(Condition::LeavesCarrier));
}

#[test]
fn a_function_has_only_its_own_arguments_and_components() {
    let goal = goal_of("f(x) -> x");
    let f = symbol("f", 1);
    let verdict = |order: Order| -> Verdict { judge(&goal, simple(&goal, order)) };

    let Order::Elementary(mut elementary) = order(&goal, "f(x) = 2^x") else { unreachable!() };
    elementary.functions[&f] = Expression::Var(Var(1));
    assert_eq!(verdict(Order::Elementary(elementary)), Err(Condition::Malformed));

    let Order::Ordinal(sound) = order(&goal, "f(x) = (ω^x_1, x_2)") else { unreachable!() };
    let counter = |owner, place| vec![Expression::Var(Counter { owner: Var(owner), place }.var())];
    for counters in [Vec::new(), counter(1, 0), counter(0, 1)] {
        let mut damaged = sound.clone();
        damaged.functions[&f].counters = counters;
        assert_eq!(verdict(Order::Ordinal(damaged)), Err(Condition::Malformed));
    }
    let mut damaged = sound;
    damaged.functions[&f].ordinal = Expression::Var(Var(1));
    assert_eq!(verdict(Order::Ordinal(damaged)), Err(Condition::Malformed));
}

#[test]
fn as_reduction_pairs_they_need_the_rules_below_the_arguments_that_they_regard() {
    let goal = pairs("f#(s(x),y) -> f#(x,g(y))", "g(x) -> s(x)");
    let signature = goal_of("f#(s(x),y) -> g(y)");
    for (definitions, expected) in [
        ("s(x) = x + 1; g(x) = 0; f#(x,y) = 2^x", Ok(())),
        ("s(x) = x + 1; g(x) = 0; f#(x,y) = 2^x + y", Err(Condition::Usable)),
        ("s(x) = x + 1; g(x) = 0; f#(x,y) = ω^x", Ok(())),
        ("s(x) = x + 1; g(x) = 0; f#(x,y) = y + ω^x", Err(Condition::Usable)),
    ] {
        let step = ReductionPair {
            order: order(&signature, definitions),
            usable: Some(Vec::new()),
            removed: rules("f#(s(x),y) -> f#(x,g(y))"),
        };
        assert_eq!(judge(&goal, Step::ReductionPair(step)), expected, "{definitions}");
    }
}

#[test]
fn expressions_and_counters_have_limits() {
    let verdict = |order| Comparer::new(&order).verdict();
    let sum_of_zeros =
        |depth| (0..depth).fold(Expression::Number(0), |half, _| Operator::Sum.of(half.clone(), half));
    let elementary = |depth| {
        let functions = Map::from_iter([(symbol("a", 0), sum_of_zeros(depth))]);
        verdict(Order::Elementary(Elementary { least: 0, functions }))
    };
    let ordinals = |depth, counters| {
        let function =
            OrdinalFunction { ordinal: sum_of_zeros(depth), counters: vec![sum_of_zeros(0); counters] };
        let functions = Map::from_iter([(symbol("a", 0), function)]);
        verdict(Order::Ordinal(Ordinals { least: LeastOrdinal::Zero, counters, functions }))
    };
    assert_eq!(elementary(7), Ok(()));
    assert_eq!(elementary(8), Err(Condition::TooLarge));
    assert_eq!(ordinals(7, Counter::MAX_COUNT), Ok(()));
    assert_eq!(ordinals(8, 0), Err(Condition::TooLarge));
    assert_eq!(ordinals(0, Counter::MAX_COUNT + 1), Err(Condition::TooLarge));
}

#[test]
fn ordinal_arithmetic_has_limits() {
    let twice = |number| {
        let sum = Operator::NaturalSum.of(Expression::Number(number), Expression::Number(number));
        OrdinalArithmetic::new(LeastOrdinal::Zero, 1000).of(&sum, &Ordinal::variable).verdict()
    };
    assert_eq!(twice(150), Ok(()));
    assert_eq!(twice(151), Err(Condition::TooLarge));

    let x = Ordinal::variable(Var(0));
    let compare = |fuel| OrdinalArithmetic::new(LeastOrdinal::Zero, fuel).relation(&x, &x).verdict();
    assert_eq!(compare(1), Ok(()));
    assert_eq!(compare(0), Err(Condition::TooLarge));
}

#[test]
fn the_search_for_ordinals_that_fail_has_a_limit() {
    let verdict = |large: &str| {
        let goal = pairs("f#(x,y,z,u,v,w) -> g#(x,y,z,u,v,w)", "");
        let definitions = format!("f#(x,y,z,u,v,w) = ω; g#(x,y,z,u,v,w) = {large}");
        super::finding(&goal, removal(&goal, order(&goal, &definitions)))
    };
    // The last variable changes first.
    assert_eq!(verdict("w"), Wrong(Condition::NotStrict));
    assert_eq!(verdict("x"), Undecided(Condition::NotStrict));
}
