use dwindle_kernel::order::{Comparer, Property, Scanner, Tiles};
use dwindle_kernel::termination::MonotonePair;
use dwindle_terms::{Rule, Term};
use dwindle_testing::{pairs, symbol};

use super::Condition::*;
use super::*;

fn tiles(width: usize, weights: &[i64]) -> Tiles {
    let alphabet = [symbol("a", 1), symbol("b", 1)].into_iter().collect();
    Tiles { alphabet, width, weights: weights.iter().map(|weight| (*weight).into()).collect() }
}

#[test]
fn a_rule_must_lose_weight_in_every_context() {
    let square = "a(a(x)) -> a(b(a(x)))";
    let cases = [
        (square, tiles(1, &[1, 0, 0, 0]), Ok(())),
        (square, tiles(1, &[1, 1, 0, 0]), Err(NotStrict)),
        ("a(a(x)) -> a(b(x))", tiles(1, &[2, 0, 0, 1]), Ok(())),
        ("a(a(x)) -> a(b(x))", tiles(1, &[2, 0, 0, 2]), Err(NotStrict)),
        ("a(a(x)) -> b(a(x))", tiles(1, &[2, 0, 0, 2]), Err(NotStrict)),
        ("a(x) -> x  b(x) ->= a(x)", tiles(1, &[1, 1, 1, 0]), Err(NotWeak)),
        ("a(a(x)) -> a(y)", tiles(1, &[1, 0, 0, 0]), Err(NotStrict)),
        ("a(x) -> x  x ->= a(x)", tiles(1, &[1, 1, 1, 1]), Err(NotWeak)),
        ("a(a(x)) -> c(x)", tiles(1, &[1, 0, 0, 0]), Err(Uninterpreted)),
        (square, tiles(1, &[0, -1, 0, 0]), Err(LeavesCarrier)),
        (square, tiles(1, &[1, 0, 0]), Err(Malformed)),
        (square, tiles(0, &[1, 0]), Err(Malformed)),
        (
            square,
            Tiles { alphabet: [symbol("a", 2)].into_iter().collect(), ..tiles(1, &[1]) },
            Err(Malformed),
        ),
        (square, tiles(13, &[]), Err(TooLarge)),
        (square, tiles(12, &[0; 1 << 13]), Err(TooLarge)),
        (square, Tiles { alphabet: Default::default(), ..tiles(1, &[]) }, Err(Malformed)),
    ];
    for (rules, tiles, expected) in cases {
        assert_eq!(orient_all(&goal_of(rules), Order::Tiles(tiles)), expected, "{rules}");
    }
}

#[test]
fn tiles_cannot_drop_unusable_rules() {
    let order = || Order::Tiles(tiles(1, &[1; 4]));
    let step = |usable| Step::MonotonePair(MonotonePair { order: order(), usable, removed: Vec::new() });
    assert_eq!(judge(&pairs("a(x) -> a(x)", ""), step(None)), Ok(()));
    assert_eq!(judge(&pairs("a(x) -> a(x)", ""), step(Some(Vec::new()))), Err(NotMonotone));
}

#[test]
fn the_arctic_form_is_the_same_order() {
    let mut random = fastrand::Rng::with_seed(1);
    for width in (1..=3).cycle().take(30) {
        let tiles = tiles(width, &Vec::from_iter((0..2 << width).map(|_| random.i64(0..3))));
        let orders = [Order::Arctic(Scanner::new(&tiles).arctic()), Order::Tiles(tiles.clone())];
        let mut comparers = orders
            .each_ref()
            .map(|order| Comparer::offering(order, [Property::Monotone(&Default::default())]).unwrap());
        for _ in 0..30 {
            let [lhs, rhs] = [1..7, 0..5].map(|lengths| {
                let letters =
                    Vec::from_iter((0..random.usize(lengths)).map(|_| &tiles.alphabet[random.usize(..2)]));
                Term::word(letters.into_iter(), Term::var(0))
            });
            let rule = Rule::new(lhs, rhs);
            let [arctic, direct] = comparers.each_mut().map(|comparer| comparer.compare(&rule).unwrap());
            assert_eq!(arctic, direct, "{rule:?} under {tiles:?}");
        }
    }
}

#[test]
fn tiles_are_not_taken_to_be_simple() {
    assert_eq!(as_simple(&Order::Tiles(tiles(1, &[1; 4]))), Err(BelowArgument));
}
