//! Algebras on pairs of a tag and a natural.

use dwindle_kernel::order::{Comparer, Order, Property, Relation, Tagged, TaggedValue};
use dwindle_kernel::termination::{ReductionPair, Step};
use dwindle_syntax::Source;
use dwindle_terms::{Monomial, Number, Numbers, Polynomial, Regime, Rule, Symbol, Term, Var};
use dwindle_testing::{pairs, rules, symbol};
use dwindle_witness::read_typed_order;
use fastrand::Rng;
use itertools::Itertools;

use super::Condition::*;
use super::Finding::{Accepted, Undecided, Wrong};
use super::{AsVerdict, Goal, as_simple, finding, goal_of, judge, removal};

fn algebra(goal: &Goal, cases: &str) -> Tagged {
    let source = Source::decode("test", format!("carrier: {{0, 1}} × ℕ; {cases}").as_bytes());
    match read_typed_order(&source, &goal.signature()) {
        Ok(Order::Tagged(order)) => order,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_rule_keeps_its_tag_and_lowers_its_natural_for_all_tags() {
    let opposed = "f(a) -> f(b)  g(b) -> g(a)";
    let lecture =
        "a = (0, 0); b = (1, 0); f((0, x)) = (1, x + 1); f((1, x)) = (1, x); g((t, x)) = (1, x + t)";
    let tower = format!("{}a{} -> a", "f(".repeat(20), ")".repeat(20));
    for (rules, cases, expected) in [
        (opposed, lecture, Accepted),
        ("f(a) -> f(b)  f(b) -> f(a)", "a = (0, 0); b = (1, 0); f((t, x)) = (0, x + t)", Wrong(NotStrict)),
        ("a -> b", "a = (0, 1); b = (1, 0)", Wrong(NotStrict)),
        ("a -> b  c ->= a", "a = (0, 1); b = (0, 0); c = (1, 1)", Wrong(NotWeak)),
        ("f(x) -> x", "f((t, x)) = (t, x + 1)", Accepted),
        ("f(x) -> x", "f((t, x)) = (0, x + 1)", Wrong(NotStrict)),
        ("f(x) -> x", "f((t, x)) = (t, x + t)", Wrong(NotStrict)),
        ("f(x) -> x", "f((t, x)) = (t, x^2 + 1)", Undecided(NotStrict)),
        ("f(x) -> a", "a = (0, 0); f((t, x)) = (0, tx + 1)", Wrong(NotMonotone)),
        ("f(x, y) -> a", "a = (0, 0); f((s, x), (t, y)) = (0, xy + x + 1)", Wrong(NotMonotone)),
        ("f(x, y) -> a", "a = (0, 0); f((s, x), (t, y)) = (0, x^2 + y + 1)", Accepted),
        ("f(x) -> a", "a = (0, 0)", Wrong(Uninterpreted)),
        ("a -> b", "a = (2, 1); b = (2, 0)", Wrong(LeavesCarrier)),
        ("a -> b", "a = (0, 0); b = (0, -1)", Wrong(LeavesCarrier)),
        ("a -> b", "a = (0, 3/2); b = (0, 0)", Wrong(LeavesCarrier)),
        ("f(x) -> x", "f((t, x)) = (t, 2x^2 - x + 1)", Undecided(LeavesCarrier)),
        ("g(x, y) -> y", "g((s, x), (t, y)) = (t, x + y + 1)", Accepted),
        (&tower, "a = (0, 2); f((t, x)) = (t, x^2)", Undecided(TooLarge)),
    ] {
        let goal = goal_of(rules);
        assert_eq!(finding(&goal, removal(&goal, Order::Tagged(algebra(&goal, cases)))), expected, "{cases}");
    }
}

#[test]
fn stored_cases_must_fit_their_symbol() {
    let goal = goal_of("f(x) -> x");
    let sound = algebra(&goal, "f((t, x)) = (t, x + 1)");
    let damaged = |damage: &dyn Fn(&mut Tagged)| {
        let mut order = sound.clone();
        damage(&mut order);
        Comparer::new(&Order::Tagged(order)).verdict()
    };
    let with_terms = |monomials: &[&[u32]]| {
        let term = |vars: &&[u32]| (Monomial::of(vars.iter().copied().map(Var)), Number::from(1));
        damaged(&|order| {
            order.functions[0][0].number = Polynomial::unchecked(monomials.iter().map(term).collect())
        })
    };
    assert_eq!(with_terms(&[&[0], &[]]), Ok(()));
    assert_eq!(with_terms(&[&[], &[0]]), Err(Malformed));
    assert_eq!(with_terms(&[&[1]]), Err(Malformed));
    assert_eq!(with_terms(&[&[0; 65]]), Err(TooLarge));
    assert_eq!(damaged(&|order| order.tags = 3), Err(Malformed));
    assert_eq!(damaged(&|order| order.tags = 0), Err(BadCarrier));
}

#[test]
fn a_rule_with_too_many_choices_of_tags_is_not_compared() {
    let order = Order::Tagged(algebra(&goal_of("g(x, y) -> x"), "g((s, x), (t, y)) = (s, x + y + 1)"));
    let comb = (1..13).fold(Term::var(0), |left, index| Term::app(symbol("g", 2), [left, Term::var(index)]));
    let compared = Comparer::new(&order).unwrap().compare(&Rule::new(comb, Term::var(0)));
    assert_eq!(compared.verdict(), Err(TooLarge));
}

/// Without the choice, the usable rules would prove that Toyama's example terminates.
#[test]
fn there_is_no_choice_between_two_tags() {
    let goal = pairs("f#(a, b, x) -> f#(x, x, x)", "or(x, y) -> x  or(x, y) -> y");
    let cases = "a = (0, 0); b = (1, 0); f#((r, x), (s, y), (t, z)) = (0, (1 - r)s)";
    let order = Order::Tagged(algebra(&goal, cases));
    let removed = rules("f#(a, b, x) -> f#(x, x, x)");
    assert_eq!(Comparer::new(&order).unwrap().compare(&removed[0]).unwrap(), Relation::Strict);
    assert_eq!(as_simple(&order), Err(BelowArgument));
    let step = ReductionPair { order, usable: Some(Vec::new()), removed };
    assert_eq!(judge(&goal, Step::ReductionPair(step)), Err(NoChoice));
}

type Pair = (usize, i64);

/// For each symbol and the tags of its arguments: a tag, a factor for each argument, one for their product, and a constant.
struct Naive(Vec<(Symbol, Vec<usize>, usize, Vec<i64>)>);

impl Naive {
    fn random(random: &mut Rng, signature: &[Symbol]) -> Self {
        let mut table = Vec::new();
        for symbol in signature {
            for tags in (0..symbol.arity()).map(|_| 0..2).multi_cartesian_product() {
                let factors =
                    (0..symbol.arity() + 2).map(|_| [0, 1, 1, 1, 1, 2][random.usize(..6)]).collect();
                table.push((symbol.clone(), tags, usize::from(random.u8(..5) == 0), factors));
            }
        }
        Self(table)
    }

    fn apply(&self, symbol: &Symbol, args: &[Pair]) -> Pair {
        let tags = args.iter().map(|arg| arg.0).collect_vec();
        let (.., tag, factors) = self.0.iter().find(|row| row.0 == *symbol && row.1 == tags).unwrap();
        let summands = args.iter().map(|arg| arg.1).chain([args.iter().map(|arg| arg.1).product(), 1]);
        (*tag, summands.zip(factors).map(|(summand, factor)| summand * factor).sum())
    }

    fn value(&self, term: &Term, point: &[Pair]) -> Pair {
        match term {
            Term::Var(var) => point[var.0 as usize],
            Term::App(app) => {
                self.apply(&app.symbol, &app.args.iter().map(|arg| self.value(arg, point)).collect_vec())
            }
        }
    }

    fn order(&self) -> Order {
        let mut order = Tagged { tags: 2, functions: Default::default() };
        for (symbol, tags, tag, factors) in &self.0 {
            let product = Monomial::of((0..tags.len() as u32).map(Var));
            let monomials = (0..tags.len()).map(Monomial::argument).chain([product, Monomial::default()]);
            let number =
                Polynomial::sum(&mut Numbers, monomials.zip(factors.iter().copied().map(Number::from)));
            order.functions.entry(symbol.clone()).or_default().push(TaggedValue { tag: *tag, number });
        }
        Order::Tagged(order)
    }
}

fn random_term(random: &mut Rng, signature: &[Symbol], depth: usize) -> Term {
    if depth == 0 || random.u8(..5) == 0 {
        return Term::var(random.u32(..2));
    }
    let root = random.choice(signature).unwrap();
    Term::app(
        root.clone(),
        (0..root.arity()).map(|_| random_term(random, signature, depth - 1)).collect_vec(),
    )
}

fn relation(left: Pair, right: Pair) -> Relation {
    Relation::of(left.0 == right.0 && left.1 >= right.1, left.1 > right.1)
}

#[test]
fn comparisons_and_monotonicity_hold_under_naive_evaluation() {
    let signature = [symbol("a", 0), symbol("g", 1), symbol("f", 2)];
    let values = (0..2).cartesian_product(0..4).collect_vec();
    let points = [values.clone(), values].into_iter().multi_cartesian_product().collect_vec();
    let (mut strict, mut monotone) = (0, 0);
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let naive = Naive::random(&mut random, &signature);
        let order = naive.order();
        let rule =
            Rule::new(random_term(&mut random, &signature, 3), random_term(&mut random, &signature, 2));
        let claimed = Comparer::new(&order).unwrap().compare(&rule).unwrap();
        let seen =
            points.iter().map(|point| relation(naive.value(&rule.lhs, point), naive.value(&rule.rhs, point)));
        assert!(seen.min().unwrap() >= claimed, "{seed}");
        strict += usize::from(claimed == Relation::Strict);

        let gains = |symbol: &Symbol, index: usize, point: &[Pair]| {
            let mut raised = point[..symbol.arity()].to_vec();
            raised[index].1 += 1;
            relation(naive.apply(symbol, &raised), naive.apply(symbol, &point[..symbol.arity()]))
                == Relation::Strict
        };
        let grows = |symbol: &Symbol| {
            (0..symbol.arity()).all(|index| points.iter().all(|point| gains(symbol, index, point)))
        };
        let is_offered = Comparer::offering(&order, [Property::Monotone(&Regime::Plain)]).is_ok();
        assert_eq!(is_offered, signature.iter().all(grows), "{seed}");
        monotone += usize::from(is_offered);
    }
    assert!(strict >= 30 && monotone >= 30, "the test says little with {strict} and {monotone}");
}
