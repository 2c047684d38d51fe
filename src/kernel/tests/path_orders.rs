use dwindle_kernel::order::Arguments::{self, Collapse, Lexicographic, Multiset};
use dwindle_kernel::order::{PathEntry, PathKind, PathOrder, Precedence};
use dwindle_testing::{pairs, symbol};

use super::Condition::*;
use super::*;

/// `precedence` lists levels from the lowest up. Symbols compare all arguments from left to right, but for
/// `statuses`.
fn path_order(goal: &Goal, kind: PathKind, precedence: &str, statuses: &[(&str, Arguments)]) -> Verdict {
    let entries = goal.signature().into_iter().filter_map(|symbol| {
        let name = symbol.to_string();
        let level =
            precedence.split('<').position(|level| level.split_whitespace().any(|other| other == name))?;
        let stated = statuses.iter().find(|(other, _)| *other == name).map(|(_, status)| status.clone());
        let arguments = stated.unwrap_or(Lexicographic((0..symbol.arity()).collect()));
        Some((symbol, PathEntry { precedence: level as u64, arguments }))
    });
    orient_all(goal, Order::Path(PathOrder::new(kind, entries.collect())))
}

#[test]
fn recursive_path_orders() {
    let swapped = [("f", Lexicographic(vec![1, 0]))];
    let bag = [("f", Multiset(vec![0, 1]))];
    let cases: [(_, _, &[_], _); 18] = [
        ("f(x) -> g(x, x)", "g < f", &[], Ok(())),
        ("f(x) -> g(x, x)", "f < g", &[], Err(NotStrict)),
        ("f(x) -> g(x, x)", "f", &[], Err(Uninterpreted)),
        ("f(x) -> g(f(x))", "g < f", &[], Err(NotStrict)),
        ("f(s(x)) -> g(x)", "s < f g", &[], Ok(())),
        ("f(x) -> g(x)", "f g", &[], Err(NotStrict)),
        ("f(x, y) -> g(x)", "f g", &[], Ok(())),
        ("f(s(x), y) -> f(x, s(y))", "s < f", &[], Ok(())),
        ("f(s(x), y) -> f(x, s(y))", "s < f", &swapped, Err(NotStrict)),
        ("f(s(x), y) -> f(x, s(y))", "s < f", &bag, Err(NotStrict)),
        ("f(s(x), y) -> f(x, f(s(x), y))", "s < f", &[], Err(NotStrict)),
        ("f(s(x), y) -> f(y, x)", "s < f", &bag, Ok(())),
        ("f(x, y) -> f(y, x)", "f", &bag, Err(NotStrict)),
        ("f(x, s(y)) -> f(x, x)", "s < f", &bag, Err(NotStrict)),
        ("f(x, s(y)) -> f(a, y)", "a < s < f", &[], Ok(())),
        ("f(x, s(y)) -> f(a, y)", "s < a < f", &[], Err(NotStrict)),
        ("f(x, y) -> x", "f", &[("f", Lexicographic(vec![0]))], Err(NotMonotone)),
        ("f(x, y) -> x", "f", &[("f", Lexicographic(vec![0, 0]))], Err(Malformed)),
    ];
    for (rules, precedence, statuses, expected) in cases {
        let verdict = path_order(&goal_of(rules), PathKind::Recursive, precedence, statuses);
        assert_eq!(verdict, expected, "{rules}: {precedence}");
    }
}

#[test]
fn argument_filters_hide_and_collapse() {
    let goal = pairs("f#(s(x), y) -> f#(m(x, y), y)", "");
    let with = |status| path_order(&goal, PathKind::Recursive, "s m f#", &[("m", status)]);
    assert_eq!(with(Collapse(0)), Ok(()));
    assert_eq!(with(Collapse(1)), Err(NotStrict));
    assert_eq!(with(Collapse(2)), Err(Malformed));
}

#[test]
fn knuth_bendix_orders() {
    let cases = [
        ("f(g(x)) -> g(f(x))", "g < f", "f(x) = x + 1; g(x) = x + 1", Ok(())),
        ("f(g(x)) -> g(f(x))", "f < g", "f(x) = x + 1; g(x) = x + 1", Err(NotStrict)),
        ("f(g(x)) -> g(f(f(x)))", "g < f", "f(x) = x; g(x) = x + 1", Ok(())),
        ("f(g(x)) -> g(f(f(x)))", "g < f", "f(x) = x + 1; g(x) = x + 1", Err(NotStrict)),
        ("a -> f(a)", "f < a", "f(x) = x; a = 1", Err(Inadmissible)),
        ("a -> f(a, b)", "f b < a", "f(x, y) = x + y; a = 1; b = 0", Err(LeavesCarrier)),
        ("a -> f(a, b)", "f b < a", "f(x, y) = x + y - 1; a = 1; b = 1", Err(Inadmissible)),
        ("f(x) -> g(x, x)", "g < f", "f(x) = x + 9; g(x, y) = x + y", Err(NotStrict)),
        ("f(x) -> g(x, x)", "g < f", "f(x) = x + 9; g(x, y) = x", Err(NotSimple)),
        ("f(x) -> g(x)", "g < f", "f(x) = x^2 + 1; g(x) = x + 1", Err(BadCarrier)),
        ("f(x) -> g(x)", "g < f", "f(x) = x + 1", Err(Uninterpreted)),
        ("f(x, b) -> f(a, a)", "a < b < f", "f(x, y) = x + y; a = 1; b = 1", Ok(())),
        ("f(x, a) -> f(b, b)", "a < b < f", "f(x, y) = x + y; a = 1; b = 1", Err(NotStrict)),
    ];
    for (rules, precedence, weights, expected) in cases {
        let goal = goal_of(rules);
        let kind = PathKind::KnuthBendix(polynomials(&goal, &format!("carrier: n >= 1; {weights}")));
        assert_eq!(path_order(&goal, kind, precedence, &[]), expected, "{rules}: {weights}");
    }
    let goal = goal_of("f(x) -> x");
    let weights = |definitions| PathKind::KnuthBendix(polynomials(&goal, definitions));
    assert_eq!(path_order(&goal, weights("f(x) = x + 1"), "f", &[]), Err(BadCarrier));
    let admissible = weights("carrier: n >= 1; f(x) = x + 1");
    assert_eq!(path_order(&goal, admissible, "f", &[("f", Multiset(vec![0]))]), Err(Malformed));
}

#[test]
fn weighted_path_orders() {
    let goal = goal_of("f(g(x)) -> g(f(f(x)))  f(h(x)) -> h(h(f(x)))");
    let with = |algebra, statuses| {
        path_order(&goal, PathKind::Weighted(polynomials(&goal, algebra)), "g h < f", statuses)
    };
    assert_eq!(with("f(x) = x; g(x) = x + 1; h(x) = x", &[]), Ok(()));
    assert_eq!(with("f(x) = x; g(x) = x; h(x) = x", &[]), Err(NotStrict));
    assert_eq!(with("f(x) = x; g(x) = x + 1; h(x) = x + 1", &[]), Err(NotStrict));
    assert_eq!(with("f(x) = x; g(x) = 1; h(x) = x", &[]), Err(NotSimple));
    assert_eq!(with("f(x) = x; g(x) = x + 1; h(x) = x", &[("h", Collapse(0))]), Err(Malformed));
}

#[test]
fn weights_are_sums_over_just_the_kept_arguments() {
    let goal = pairs("f#(m(x, y)) -> f#(x)", "");
    let mut weights = polynomials(&goal, "carrier: n >= 1; f#(x) = x + 1; m(x, y) = x + y + 1");
    let with = |weights: &Polynomials, kept| {
        path_order(&goal, PathKind::KnuthBendix(weights.clone()), "m < f#", &[("m", Lexicographic(kept))])
    };
    assert_eq!(with(&weights, vec![0, 1]), Ok(()));
    assert_eq!(with(&weights, vec![0]), Err(Inadmissible));
    add_branch(&mut weights, &goal, "m(x, y) = y");
    assert_eq!(with(&weights, vec![0, 1]), Err(BadCarrier));
}

#[test]
fn a_weightless_symbol_is_greatest_in_the_stated_precedence_too() {
    let goal = goal_of("f(g(x)) -> x");
    let [f, g] = ["f", "g"].map(|name| symbol(name, 1));
    let with = |above| {
        let entry = |precedence| PathEntry { precedence, arguments: Lexicographic(vec![0]) };
        let weights = polynomials(&goal, "carrier: n >= 1; f(x) = x; g(x) = x + 1");
        let entries = Map::from_iter([(f.clone(), entry(1)), (g.clone(), entry(0))]);
        let mut order = PathOrder::new(PathKind::KnuthBendix(weights), entries);
        order.restriction.stated = Some(Precedence { above, equivalent: Vec::new() });
        orient_all(&goal, Order::Path(order))
    };
    assert_eq!(with(vec![(f.clone(), g.clone())]), Ok(()));
    assert_eq!(with(Vec::new()), Err(NotGreatest));
}

#[test]
fn a_path_order_is_not_taken_to_be_simple() {
    let order = PathOrder::new(PathKind::Recursive, Map::default());
    assert_eq!(as_simple(&Order::Path(order)), Err(BelowArgument));
}

#[test]
fn levels_extend_a_precedence_without_cycles() {
    let [a, b, c] = ["a", "b", "c"].map(|name| symbol(name, 0));
    let levels = |above| {
        let precedence = Precedence { above, equivalent: vec![(a.clone(), c.clone())] };
        let levels = precedence.levels(&[&a, &b, &c].into_iter().cloned().collect(), |_| ())?;
        Some([&a, &b, &c].map(|symbol| levels[symbol]))
    };
    assert_eq!(levels(vec![(a.clone(), b.clone())]), Some([1, 0, 1]));
    assert_eq!(levels(vec![(a.clone(), b.clone()), (b.clone(), c.clone())]), None);
}
