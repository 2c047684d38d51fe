use dwindle_kernel::order::{Functions, Linear};
use dwindle_kernel::termination::MonotonePair;
use dwindle_terms::{
    Arctic, Arctics, Matrices, Matrix, Monomial, Number, Numbers, Polynomial, Semiring, Var,
};
use dwindle_testing::{pairs, symbol};

use super::Condition::*;
use super::*;

#[test]
fn monotone_polynomials() {
    let cases = [
        ("f(x) -> x", "f(x) = x + 1", Ok(())),
        ("f(x) -> x", "f(x) = x", Err(NotStrict)),
        ("f(x) -> g(x, x)", "f(x) = x + 5; g(x, y) = x + y", Err(NotStrict)),
        ("f(x) -> x  g(x) ->= f(x)", "f(x) = x + 1; g(x) = x + 1", Ok(())),
        ("f(x) -> x  g(x) ->= f(x)", "f(x) = x + 1; g(x) = x", Err(NotWeak)),
        ("f(x) -> g(x)", "f(x) = x + 1", Err(Uninterpreted)),
        ("f(x) -> g(x)", "f(x) = x + 1; g(x) = 0", Err(NotMonotone)),
        ("f(x, y) -> a", "f(x, y) = xy + 1; a = 0", Err(NotMonotone)),
        ("f(x, y) -> a", "carrier: n >= 2; f(x, y) = xy; a = 2", Ok(())),
        ("f(x, y) -> a", "carrier: n >= 2; f(x, y) = xy; a = 1", Err(LeavesCarrier)),
        ("f(x) -> a", "carrier: n >= 1/2; f(x) = x + 1; a = 1", Err(BadCarrier)),
        ("f(x) -> a", "f(x) = x; a = -1", Err(LeavesCarrier)),
        ("f(x) -> a", "f(x) = x + 1; a = 1/2", Err(LeavesCarrier)),
        ("f(b) -> a", "f(x) = 2x^2 - x + 1; a = 0; b = 0", Ok(())),
        ("f(b) -> a", "f(x) = x^2 - x + 1; a = 0; b = 0", Err(NotMonotone)),
        ("f(b) -> a", "f(x) = 1 - x; a = 0; b = 0", Err(NotWeaklyMonotone)),
        ("f(x) -> x", "delta: 1/2; f(x) = 3/2x + 1/2", Ok(())),
        ("f(x) -> x", "delta: 1; f(x) = 3/2x + 1/2", Err(NotStrict)),
        ("f(x) -> x", "delta: 0; f(x) = x", Err(BadCarrier)),
        ("a -> h(a)", "delta: 1/2; a = 1; h(x) = 1/2x", Err(NotMonotone)),
        ("g(g(x)) -> d(x)", "carrier: reals; g(x) = √2x + 1; d(x) = 2x + sqrt(2)", Ok(())),
        ("g(g(x)) -> d(x)", "carrier: reals; g(x) = √2x + 1; d(x) = 2x + 3/2", Err(NotStrict)),
        ("f(x) -> x", "f(x) = √2x + 1", Err(LeavesCarrier)),
        ("f(b) -> b", "delta: 1; f(x) = x^2 + 1; b = 0", Ok(())),
        ("f(b) -> b", "delta: 1/2; f(x) = x^2 + 1; b = 0", Err(NotMonotone)),
        ("f(b) -> b", "delta: 1; f(x) = 2x^2 - x + 1; b = 0", Err(NotWeaklyMonotone)),
    ];
    for (rules, definitions, expected) in cases {
        assert_eq!(with_polynomials(&goal_of(rules), definitions), expected, "{rules}: {definitions}");
    }
}

#[test]
fn a_function_mentions_only_its_arguments() {
    let goal = goal_of("f(x) -> a");
    let mut order = polynomials(&goal, "f(x) = x + 1; a = 0");
    order.functions.0[&symbol("a", 0)] = order.functions.0[&symbol("f", 1)].clone();
    assert_eq!(orient_all(&goal, Order::Polynomial(order.clone())), Err(Malformed));
    order.functions.0[&symbol("a", 0)].clear();
    assert_eq!(orient_all(&goal, Order::Polynomial(order)), Err(Malformed));
}

#[test]
fn negative_constants_are_cut_off() {
    let cut = |goal: &Goal, definitions| {
        let order = Polynomials { cut_at_zero: true, ..polynomials(goal, definitions) };
        orient_all(goal, Order::Polynomial(order))
    };
    let definitions = "f#(x) = x; s(x) = x + 1; p(x) = x - 1";
    assert_eq!(cut(&pairs("f#(s(x)) -> f#(p(s(x)))", "p(s(x)) -> x"), definitions), Ok(()));
    assert_eq!(cut(&pairs("f#(x) -> f#(p(x))", "p(s(x)) -> x"), definitions), Err(NotStrict));
    assert_eq!(cut(&goal_of("a -> p(a)"), "a = 1; p(x) = x - 1"), Err(NotMonotone));
    assert_eq!(cut(&pairs("f#(a) -> f#(b)", ""), "f#(x) = x^2 - 1; a = 2; b = 0"), Err(Malformed));
    let shifted = "carrier: n >= 1; f#(x) = x; a = 2; b = 1";
    assert_eq!(cut(&pairs("f#(a) -> f#(b)", ""), shifted), Err(BadCarrier));
}

#[test]
fn maxima_are_compared_branch_by_branch() {
    let with_max = |goal: &Goal, definitions: &str, second_branch: &str| {
        let mut order = polynomials(goal, definitions);
        add_branch(&mut order, goal, second_branch);
        orient_all(goal, Order::Polynomial(order))
    };
    let (first, second) = ("f#(x) = x; s(x) = x + 1; m(x, y) = x", "m(x, y) = y");
    assert_eq!(with_max(&pairs("f#(s(x)) -> f#(m(x, x))", ""), first, second), Ok(()));
    assert_eq!(with_max(&pairs("f#(m(s(x), y)) -> f#(m(x, y))", ""), first, second), Err(NotStrict));
    assert_eq!(with_max(&goal_of("m(x, y) -> x"), "m(x, y) = x + y + 1", second), Err(NotMonotone));
    let signed = "f#(x) = 2x^2 - x; s(x) = x + 1; m(x, y) = x";
    assert_eq!(with_max(&pairs("f#(s(x)) -> f#(m(x, x))", ""), signed, second), Err(NotWeaklyMonotone));
}

type Unary = (&'static str, [[i64; 2]; 2], [i64; 2]);

fn linear<S: Semiring>(entries: S, functions: &[Unary], entry: fn(i64) -> S::Element) -> Linear<S::Element> {
    let mut ring = Matrices { entries, dimension: 2 };
    let function = |(name, matrix, vector): &Unary| {
        let terms = [
            (Monomial::argument(0), Matrix::from_fn(2, 2, |i, j| entry(matrix[i][j]))),
            (Monomial::default(), Matrix::from_fn(2, 1, |i, _| entry(vector[i]))),
        ];
        (symbol(name, 1), vec![Polynomial::sum(&mut ring, terms)])
    };
    Linear {
        dimension: 2,
        strict_dimension: 1,
        functions: Functions(functions.iter().map(function).collect()),
    }
}

#[test]
fn natural_matrices() {
    let goal = goal_of("a(a(x)) -> a(b(a(x)))");
    let order = |b: Unary| linear(Numbers, &[("a", [[1, 1], [0, 0]], [0, 1]), b], Into::into);
    let b = ("b", [[1, 0], [0, 0]], [0, 0]);
    let mut with_maximum = order(b);
    with_maximum.functions.0[0].extend_from_within(..);
    assert_eq!(as_simple(&Order::Matrix(order(b))), Err(BelowArgument));
    let cases = [
        (order(b), Ok(())),
        (order(("b", [[1, 0], [0, 0]], [0, 1])), Err(NotStrict)),
        (order(("b", [[2, 0], [0, 0]], [0, 0])), Err(NotStrict)),
        (order(("b", [[0, 0], [1, 0]], [0, 0])), Err(NotMonotone)),
        (order(("b", [[1, -1], [0, 0]], [0, 0])), Err(LeavesCarrier)),
        (Linear { strict_dimension: 2, ..order(b) }, Err(NotMonotone)),
        (Linear { strict_dimension: 0, ..order(b) }, Err(BadCarrier)),
        (Linear { dimension: 3, ..order(b) }, Err(Malformed)),
        (Linear { dimension: Linear::<Number>::MAX_DIMENSION + 1, ..order(b) }, Err(TooLarge)),
        (with_maximum, Err(Malformed)),
    ];
    for (number, (order, expected)) in cases.into_iter().enumerate() {
        assert_eq!(orient_all(&goal, Order::Matrix(order)), expected, "case {number}");
    }
}

/// Stands for minus infinity.
const NO: i64 = i64::MIN;

fn arctic(functions: &[Unary]) -> Order {
    Order::Arctic(linear(Arctics, functions, |entry| Arctic((entry != NO).then(|| entry.into()))))
}

#[test]
fn arctic_matrices() {
    let goal = goal_of("a(x) -> b(x)");
    let with_b = |matrix, vector| {
        orient_all(&goal, arctic(&[("a", [[1, 1], [NO, 1]], [NO, NO]), ("b", matrix, vector)]))
    };
    assert_eq!(with_b([[0, -3], [NO, 0]], [NO, NO]), Ok(()));
    assert_eq!(with_b([[0, 0], [NO, 1]], [NO, NO]), Err(NotStrict));
    assert_eq!(with_b([[-1, 0], [NO, 0]], [NO, NO]), Err(LeavesCarrier));
    assert_eq!(with_b([[0, 0], [NO, 0]], [0, NO]), Err(NotMonotone));
}

#[test]
fn arctic_matrices_cannot_drop_unusable_rules() {
    let goal = pairs("f#(a(x)) -> f#(x)", "");
    let order = arctic(&[("f#", [[0, NO], [NO, NO]], [NO, NO]), ("a", [[1, NO], [NO, NO]], [NO, NO])]);
    let step = |usable| {
        let removed = goal.leading_rules().to_vec();
        Step::MonotonePair(MonotonePair { order: order.clone(), usable, removed })
    };
    assert_eq!(judge(&goal, step(None)), Ok(()));
    assert_eq!(judge(&goal, step(Some(Vec::new()))), Err(NotMonotone));
}

#[test]
fn the_degree_has_a_limit() {
    let goal = goal_of("f(x) -> f(x)");
    let with_degree = |degree| {
        let power = Monomial::of(std::iter::repeat_n(Var(0), degree));
        let mut order = polynomials(&goal, "f(x) = x");
        order.functions.0[0] = vec![Polynomial::sum(&mut Numbers, [(power, 1.into())])];
        orient_all(&goal, Order::Polynomial(order))
    };
    assert_eq!(with_degree(64), Err(NotStrict));
    assert_eq!(with_degree(65), Err(TooLarge));
}
