//! The order and share of all attempts.

use super::tactic::Tactic;
use super::{Method, Only, Options};
use crate::constraint::Work;
use crate::method::order::{
    Coefficients, MatrixKind, MatrixSpec, OrderSpec, PathFamily, PathSpec, PolynomialSpec, Purpose, Shape,
};
use crate::method::{Reach, Unfolding};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum On {
    System,
    Pairs,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    /// Taken one after another, on goals up to this size, before the race begins.
    First { max_size: usize },
    /// Starts when the others have had `delay` work for each symbol of the goal, and then gets
    /// one part in `restraint` of what they get.
    Race { delay: Work, restraint: Work },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub on: On,
    pub turn: Turn,
    pub tactic: Tactic,
    /// Whether the order is tried again with wider bounds once it is exhausted.
    pub widens: bool,
}

#[rustfmt::skip]
fn table() -> Vec<Row> {
    use {Coefficients::*, MatrixKind::*, PathFamily::*, Reach::*, Shape::*};
    const ALWAYS: Turn = Turn::First { max_size: usize::MAX };
    const FORWARDS: bool = false;
    const BACKWARDS: bool = true;
    let first = |max_size| Turn::First { max_size };
    let race = |delay, restraint| Turn::Race { delay, restraint };
    let system = |turn, tactic| Row { on: On::System, turn, tactic, widens: false };
    let pairs = |turn, tactic| Row { on: On::Pairs, turn, tactic, widens: false };
    let widening = |row| Row { widens: true, ..row };

    let poly = PolynomialSpec::new;
    let removal = |spec| Tactic::Order(spec, Purpose::Removal);
    let reduction = |spec| Tactic::Order(spec, Purpose::ReductionPair);
    let p = OrderSpec::Polynomial;
    let matrix = |kind, dimension, bound, cap| OrderSpec::Matrix(MatrixSpec { kind, dimension, bound, cap });
    let path = |family, bound, cap| OrderSpec::Path(PathSpec { family, bound, cap });
    let unfold = |backwards, reach| Tactic::Unfold(Unfolding { backwards, reach });
    let halves = Rationals { denominator: 2 };
    let quarters = Rationals { denominator: 4 };

    vec![
        system(ALWAYS, Tactic::IllFormedRule),
        system(ALWAYS, Tactic::Empty),
        system(first(2000), removal(p(poly(Linear, (2, 3), 15)))),
        system(first(60), removal(p(poly(Linear, (4, 5), 40)))),
        system(first(60), removal(p(poly(SimpleMixed, (2, 3), 31)))),
        system(ALWAYS, Tactic::SwitchToInnermost),
        system(race(0, 1), Tactic::DependencyPairs),
        system(race(5, 1), Tactic::Uncurry),
        system(race(40, 2), removal(p(poly(Linear, (2, 3), 15)))),
        system(race(100, 4), removal(path(Recursive, 0, 20))),
        system(race(100, 4), removal(path(Lexicographic, 0, 20))),
        widening(system(race(200, 4), removal(path(KnuthBendix, 3, 31)))),
        widening(system(race(200, 4), removal(p(poly(Linear, (5, 15), 255))))),
        system(race(300, 4), removal(p(poly(StronglyLinear, (1, 1 << 20), 0).uncapped()))),
        system(race(300, 4), removal(p(poly(SimpleMixed, (2, 3), 31)))),
        system(race(500, 4), removal(p(poly(Simple, (3, 3), 255).up_to_degree(4)))),
        widening(system(race(600, 4), removal(p(poly(SimpleMixed, (7, 7), 1023).up_to_degree(3))))),
        widening(system(race(1500, 8), removal(p(poly(Degree(2), (3, 3), 255).up_to_degree(4))))),
        widening(system(race(2000, 8), removal(p(poly(SimpleMixed, (3, 3), 255).over(Integers))))),
        widening(system(race(4000, 8), removal(p(poly(Linear, (3, 7), 4095).over(halves))))),
        widening(system(race(500, 4), removal(matrix(Natural, 2, 2, 7)))),
        widening(system(race(2000, 4), removal(matrix(Natural, 3, 1, 4)))),
        widening(system(race(1000, 4), removal(matrix(Arctic, 2, 1, 6)))),
        widening(system(race(3000, 4), removal(matrix(Arctic, 3, 1, 6)))),
        widening(system(race(1000, 8), removal(path(Weighted(Linear), 2, 20)))),
        system(race(2000, 8), removal(path(Weighted(MaxWhereDuplicating), 2, 20))),
        system(race(20, 8), unfold(FORWARDS, Symbols)),
        system(race(200, 12), unfold(BACKWARDS, Symbols)),
        system(race(200, 12), unfold(FORWARDS, Everywhere)),

        pairs(ALWAYS, Tactic::Empty),
        pairs(ALWAYS, Tactic::Graph),
        pairs(ALWAYS, Tactic::Subterm),
        pairs(ALWAYS, Tactic::SizeChange),
        pairs(ALWAYS, Tactic::SwitchToInnermost),
        pairs(ALWAYS, Tactic::UsableRules),
        pairs(ALWAYS, Tactic::QReduction),
        pairs(race(10, 1), reduction(p(poly(StronglyLinear, (1, 3), 11)))),
        pairs(race(15, 3), unfold(FORWARDS, Symbols)),
        pairs(race(30, 1), removal(p(poly(Linear, (2, 2), 11)))),
        pairs(race(30, 1), reduction(matrix(Arctic, 1, 3, 12))),
        widening(pairs(race(40, 1), reduction(p(poly(Linear, (2, 3), 15))))),
        widening(pairs(race(60, 1), reduction(p(poly(Linear, (1, 2), 8).over(NegativeConstants))))),
        pairs(race(60, 1), reduction(path(Lexicographic, 0, 20))),
        pairs(race(80, 1), Tactic::Transform),
        pairs(race(100, 1), reduction(p(poly(MaxWhereDuplicating, (1, 3), 12)))),
        widening(pairs(race(150, 1), reduction(matrix(Natural, 2, 1, 4)))),
        pairs(race(150, 6), unfold(BACKWARDS, Symbols)),
        pairs(race(150, 6), unfold(FORWARDS, Everywhere)),
        pairs(race(200, 1), reduction(matrix(ArcticBelowZero, 1, 2, 20))),
        widening(pairs(race(200, 1), reduction(matrix(Arctic, 2, 1, 5)))),
        widening(pairs(race(300, 1), reduction(path(Weighted(MaxWhereDuplicating), 2, 20)))),
        pairs(race(300, 2), reduction(path(Weighted(Linear), 2, 20))),
        pairs(race(300, 2), reduction(path(Recursive, 0, 20))),
        pairs(race(400, 2), reduction(p(poly(Linear, (2, 3), 1023).over(halves)))),
        pairs(race(500, 2), reduction(path(Weighted(Max), 2, 20))),
        widening(pairs(race(500, 2), reduction(p(poly(SimpleMixed, (1, 2), 15))))),
        pairs(race(300, 8), unfold(BACKWARDS, Disagreement)),
        pairs(race(300, 8), unfold(FORWARDS, Disagreement)),
        pairs(race(800, 4), reduction(path(KnuthBendix, 3, 31))),
        widening(pairs(race(800, 1), reduction(matrix(Natural, 3, 1, 3)))),
        widening(pairs(race(800, 1), reduction(matrix(Arctic, 3, 1, 5)))),
        widening(pairs(race(1000, 2), reduction(matrix(ArcticBelowZero, 2, 1, 12)))),
        widening(pairs(race(1500, 3), reduction(p(poly(Linear, (4, 4), 16383).over(quarters))))),
        widening(pairs(race(2000, 4), reduction(p(poly(Max, (2, 3), 20))))),
        widening(pairs(race(3000, 2), reduction(matrix(Natural, 4, 1, 3)))),
        widening(pairs(race(3000, 2), reduction(matrix(Arctic, 4, 1, 5)))),
        pairs(race(6000, 4), reduction(matrix(Triangular, 5, 1, 3))),
    ]
}

/// The rows that `options` allow, as they choose them.
pub fn rows(options: &Options) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for row in table().into_iter().filter(|row| is_allowed(row, options)) {
        let tactics = match row.tactic {
            Tactic::Order(OrderSpec::Polynomial(spec), purpose)
                if row.tactic.methods(row.on) == [Method::Poly] =>
            {
                let purpose = if options.polynomials.direct && row.on == On::System {
                    Purpose::Direct
                } else {
                    purpose
                };
                let specs = options.polynomials.apply(spec).into_iter();
                specs.map(|spec| Tactic::Order(OrderSpec::Polynomial(spec), purpose)).collect()
            }
            other => vec![other],
        };
        rows.extend(tactics.into_iter().map(|tactic| Row { tactic, ..row }));
    }
    rows
}

fn is_allowed(row: &Row, options: &Options) -> bool {
    let refutes = matches!(row.tactic, Tactic::IllFormedRule | Tactic::Unfold(_));
    let methods = row.tactic.methods(row.on);
    options.only != Some(if refutes { Only::Yes } else { Only::No })
        && (methods.is_empty() || methods.iter().any(|method| options.allows(*method)))
}
