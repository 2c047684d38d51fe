use dwindle_kernel::termination::{
    BoundedIncrease, Case, Claim, Constraint, Demand, Move, PairProblem, Reason, Reasoning, check_reasoning,
};
use dwindle_terms::{Substitution, Symbol, Term, Var};
use dwindle_testing::{innermost_pairs, pairs, rule, symbol, term};

use super::Condition::*;
use super::*;

const PAIR: &str = "f#(s(x), y) -> f#(p(x), s(y))";
const RULES: &str = "p(x) -> x";

/// Without neighbours, each demand is a plain comparison.
fn step(definitions: &str) -> BoundedIncrease {
    let chain = rules(PAIR);
    let floor = symbol("c", 0);
    let shown = |demand: Demand| Reasoning {
        constraint: demand.constraint(&chain, 0, &floor),
        reason: Reason::Final,
    };
    let chains = [Demand::Strict, Demand::Bounded].map(|demand| (chain.clone(), shown(demand))).to_vec();
    let signature = goal_of(&format!("{} {RULES} c -> c", PAIR.replace('#', "")));
    let mut order = polynomials(&signature, definitions);
    let marked = |f: Symbol| if f.arity() == 2 { f.marked() } else { f };
    order.functions.0 = order.functions.0.into_iter().map(|(f, function)| (marked(f), function)).collect();
    BoundedIncrease {
        order,
        floor,
        strict: chain.clone(),
        bounded: chain,
        merged: true,
        before: 0,
        after: 0,
        chains,
    }
}

fn verdict(goal: &Goal, step: BoundedIncrease) -> Verdict {
    judge(goal, Step::BoundedIncrease(step))
}

const FALLING: &str = "f(x, y) = x - 2; s(x) = x + 1; p(x) = x; c = -1";

#[test]
fn the_value_falls_and_is_bounded() {
    let goal = innermost_pairs(PAIR, RULES);
    let cases = [
        (FALLING, Ok(())),
        ("f(x, y) = x - 2; s(x) = x + 1; p(x) = x; c = 0", Err(NotWeak)),
        ("f(x, y) = x - y; s(x) = x + 1; p(x) = x; c = -9", Err(NotWeak)),
        ("f(x, y) = x + y; s(x) = x + 1; p(x) = x; c = 0", Err(NotStrict)),
        ("f(x, y) = x; s(x) = x + 1; p(x) = 0; c = 0", Err(NotWeak)),
        ("f(x, y) = x; s(x) = x + 1; p(x) = x - 1; c = 0", Err(LeavesCarrier)),
        ("f(x, y) = x^2; s(x) = x + 1; p(x) = x; c = 0", Err(Malformed)),
        ("f(x, y) = 1/2x; s(x) = x + 2; p(x) = x; c = 0", Err(Malformed)),
        ("f(x, y) = x; s(x) = x + 1; p(x) = x", Err(Uninterpreted)),
        ("delta: 1; f(x, y) = x; s(x) = x + 1; p(x) = x; c = 0", Err(BadCarrier)),
    ];
    for (definitions, expected) in cases {
        assert_eq!(verdict(&goal, step(definitions)), expected, "{definitions}");
    }
    assert_eq!(verdict(&pairs(PAIR, RULES), step(FALLING)), Err(NotInnermost));
    assert_eq!(verdict(&goal, BoundedIncrease { floor: symbol("s", 1), ..step(FALLING) }), Err(Malformed));
    let mut cut = step(FALLING);
    cut.order.cut_at_zero = true;
    assert_eq!(verdict(&goal, cut), Err(BadCarrier));
    let mut with_maximum = step(FALLING);
    with_maximum.order.functions.0[0].extend_from_within(..);
    assert_eq!(verdict(&goal, with_maximum), Err(Malformed));
}

#[test]
fn below_a_negative_coefficient_rules_must_increase() {
    let with = |definitions| {
        let weak = BoundedIncrease { strict: Vec::new(), bounded: Vec::new(), ..step(definitions) };
        let constraint = Demand::Weak.constraint(&rules(PAIR), 0, &weak.floor);
        let chains = vec![(rules(PAIR), Reasoning { constraint, reason: Reason::Final })];
        verdict(&innermost_pairs(PAIR, RULES), BoundedIncrease { chains, ..weak })
    };
    assert_eq!(with("f(x, y) = -x; s(x) = x; p(x) = x"), Ok(()));
    assert_eq!(with("f(x, y) = -x; s(x) = x; p(x) = x + 1"), Err(NotWeak));
}

#[test]
fn every_chain_needs_its_constraints() {
    let goal = innermost_pairs(PAIR, RULES);
    for kept in 0..2 {
        let chains = vec![step(FALLING).chains.remove(kept)];
        assert_eq!(verdict(&goal, BoundedIncrease { chains, ..step(FALLING) }), Err(Missing));
    }
    let with_successor = |next: &str| {
        let mut chains = step(FALLING).chains;
        chains.iter_mut().for_each(|(chain, _)| chain.extend(rules(next)));
        verdict(&goal, BoundedIncrease { after: 1, chains, ..step(FALLING) })
    };
    assert_eq!(with_successor("f#(s(u), v) -> f#(p(u), s(v))"), Ok(()));
    assert_eq!(with_successor(PAIR), Err(Missing));
    assert_eq!(verdict(&goal, BoundedIncrease { after: 9, ..step(FALLING) }), Err(TooLarge));
}

#[test]
fn only_pairs_of_both_kinds_go_at_once() {
    let left = |merged| {
        let step = Step::BoundedIncrease(BoundedIncrease { bounded: Vec::new(), merged, ..step(FALLING) });
        let goals = step.subgoals(&innermost_pairs(PAIR, RULES)).unwrap();
        goals.iter().map(|goal| goal.leading_rules().len()).collect::<Vec<_>>()
    };
    assert_eq!((left(true), left(false)), (vec![1], vec![0, 1]));
}

fn sides(text: &str) -> [Term; 2] {
    [rule(text).lhs, rule(text).rhs]
}

/// From `premises`, written as rules, follows x >= y.
fn given(premises: &str) -> Constraint {
    let premises = rules(premises).into_iter().map(|rule| Constraint::rewrites([rule.lhs, rule.rhs]));
    Constraint::atom(Claim::AtLeast, sides("x -> y")).with_premises(premises)
}

fn problem() -> PairProblem {
    innermost_pairs("f#(x) -> f#(t)", "g(0) -> t  g(s(x)) -> g(x)").as_pairs().unwrap().clone()
}

fn reason_in(problem: &PairProblem, constraint: Constraint, reason: Reason<Reasoning>) -> Verdict {
    check_reasoning(problem, &problem.inner_symbols(), &Reasoning { constraint, reason }).map_err(noted)
}

fn outright(constraint: &Constraint) -> Reasoning {
    Reasoning { constraint: constraint.with_premises([]), reason: Reason::Final }
}

#[test]
fn each_move_needs_its_premise() {
    let hypothesis = Constraint { bound: vec![Var(2)], ..given("g(z) -> t") };
    let with_hypothesis =
        |premises| given("").with_premises(given(premises).premises.into_iter().chain([hypothesis.clone()]));
    let apply = |var, image| Move::Apply {
        hypothesis: hypothesis.clone(),
        by: Substitution::from_iter([(Var(var), term(image))]),
    };
    let name = |premise, index, var| Move::Name { premise: sides(premise), index, var: Var(var) };
    let cases = [
        (given("s(x) -> s(y)"), Move::Decompose(sides("s(x) -> s(y)")), true),
        (given(""), Move::Decompose(sides("s(x) -> s(y)")), false),
        (given("g(x) -> g(y)"), Move::Decompose(sides("g(x) -> g(y)")), false),
        (given("s(x) -> 0"), Move::Decompose(sides("s(x) -> 0")), false),
        (given("x -> g(z)"), Move::Substitute(Var(0), term("g(z)")), true),
        (given("s(z) -> x"), Move::Substitute(Var(0), term("s(z)")), true),
        (given("g(z) -> x"), Move::Substitute(Var(0), term("g(z)")), false),
        (given(""), Move::Substitute(Var(0), term("0")), false),
        (given("g(s(x)) -> t"), name("g(s(x)) -> t", 0, 2), true),
        (given("g(s(x)) -> t"), name("g(s(x)) -> t", 0, 1), false),
        (given("g(s(x)) -> t"), name("g(s(x)) -> t", 1, 2), false),
        (given("g(k(x)) -> t"), name("g(k(x)) -> t", 0, 2), false),
        (given(""), name("g(s(x)) -> t", 0, 2), false),
        (with_hypothesis("g(0) -> t"), apply(2, "0"), true),
        (with_hypothesis("g(s(0)) -> t"), apply(2, "0"), false),
        (with_hypothesis("g(g(0)) -> t"), apply(2, "g(0)"), false),
        (with_hypothesis("g(z) -> t"), apply(0, "0"), false),
        (given("g(0) -> t"), apply(2, "0"), false),
    ];
    for (constraint, step, is_allowed) in cases {
        let is_possible = !matches!(step, Move::Name { index: 1, .. });
        let next = outright(&if is_possible { step.result(&constraint) } else { constraint.clone() });
        let verdict = reason_in(&problem(), constraint, Reason::Move(step.clone(), Box::new(next)));
        assert_eq!(verdict, if is_allowed { Ok(()) } else { Err(BadReason) }, "{step:?}");
    }
}

#[test]
fn reasoning_ends_in_a_comparison_or_a_contradiction() {
    let judge = |constraint, reason| reason_in(&problem(), constraint, reason);
    let after = |claim| given("").with_premises([Constraint::atom(claim, sides("u -> v"))]);
    assert_eq!(judge(after(Claim::AtLeast), Reason::Final), Ok(()));
    assert_eq!(judge(after(Claim::Greater), Reason::Final), Err(BadReason));
    assert_eq!(judge(given("g(x) -> t"), Reason::Final), Err(BadReason));
    assert_eq!(judge(Constraint::rewrites(sides("x -> y")), Reason::Final), Err(BadReason));
    assert_eq!(judge(Constraint { bound: vec![Var(0)], ..given("") }, Reason::Final), Err(BadReason));
    let two = ["u -> v", "v -> w"].map(|text| Constraint::atom(Claim::AtLeast, sides(text)));
    assert_eq!(judge(given("").with_premises(two), Reason::Final), Err(BadReason));
    for no_comparison in [given("g(x) -> t"), Constraint { bound: vec![Var(0)], ..given("") }] {
        assert_eq!(judge(given("").with_premises([no_comparison]), Reason::Final), Err(BadReason));
    }
    for (premise, expected) in
        [("s(x) -> 0", Ok(())), ("s(x) -> s(0)", Err(BadReason)), ("g(x) -> t", Err(BadReason))]
    {
        assert_eq!(judge(given(premise), Reason::Absurd(sides(premise))), expected);
    }
    let assuming = Reasoning { constraint: given("0 -> t"), reason: Reason::Absurd(sides("0 -> t")) };
    assert_eq!(judge(given(""), Reason::Move(Move::Forget, Box::new(assuming))), Err(DoesNotImply));
}

#[test]
fn an_induction_goes_through_all_rules_with_new_variables() {
    let case = |text, calls: &[(&str, u32)]| Case {
        rule: rule(text),
        calls: calls.iter().map(|(call, var)| (term(call), vec![Var(*var)])).collect(),
    };
    let induct = |problem: &PairProblem, premise: &str, kept: &str, cases: &[Case]| {
        let call = sides(premise);
        let kept = given(kept).premises;
        let cases =
            cases.iter().map(|case| (case.clone(), outright(&case.result(&call, &given(""))))).collect();
        let constraint = given("g(x) -> t  g(s(x)) -> t  g(x) -> y  x -> t  k(x, x) -> t");
        reason_in(problem, constraint, Reason::Induction { call, kept, cases })
    };
    let with_step = |step| [case("g(0) -> t", &[]), step];
    let right = with_step(case("g(s(u)) -> g(u)", &[("g(u)", 1)]));
    assert_eq!(induct(&problem(), "g(x) -> t", "g(x) -> y", &right), Ok(()));
    assert_eq!(induct(&problem(), "g(x) -> t", "", &right[1..]), Err(Missing));
    let without_base = [right[1].clone(), case("g(s(s(u))) -> t", &[])];
    assert_eq!(induct(&problem(), "g(x) -> t", "", &without_base), Err(Missing));
    for (premise, kept) in
        [("g(y) -> t", ""), ("g(x) -> t", "g(y) -> t"), ("g(s(x)) -> t", ""), ("g(x) -> y", "")]
    {
        assert_eq!(induct(&problem(), premise, kept, &right), Err(BadReason), "{premise} with {kept}");
    }
    for premise in ["x -> t", "k(x, x) -> t"] {
        assert_eq!(induct(&problem(), premise, "", &[]), Err(BadReason), "{premise}");
    }
    let with_other_root = [&right[..], &[case("h(u) -> t", &[])]].concat();
    assert_eq!(induct(&problem(), "g(x) -> t", "", &with_other_root), Err(BadReason));
    for wrong in [
        case("g(s(u)) -> g(u)", &[("u", 1)]),
        case("g(s(y)) -> g(y)", &[]),
        case("g(s(u)) -> g(u)", &[("g(s(u))", 1)]),
        case("g(s(u)) -> g(u)", &[("g(u)", 3)]),
    ] {
        assert_eq!(induct(&problem(), "g(x) -> t", "", &with_step(wrong)), Err(BadReason));
    }
    let with_rules = |text| {
        let given = problem();
        PairProblem::new(given.pairs().clone(), rules(text).into(), given.strategy_rules().clone()).unwrap()
    };
    let nested = with_rules("g(0) -> t  g(s(x)) -> g(g(x))");
    let outer_call = with_step(case("g(s(u)) -> g(g(u))", &[("g(g(u))", 1)]));
    assert_eq!(induct(&nested, "g(x) -> t", "", &outer_call), Err(BadReason));
    let overlapping = with_rules("g(0) -> t  g(s(x)) -> g(x)  h -> 0  h -> t");
    assert_eq!(induct(&overlapping, "g(x) -> t", "", &right), Ok(()));
    assert_eq!(induct(&overlapping.not_minimal(), "g(x) -> t", "", &right), Err(NotMinimal));
}

#[test]
fn substitution_captures_no_variable() {
    let hypothesis = Constraint { bound: vec![Var(1)], ..given("") };
    let instance = hypothesis.substituted(&Substitution::from_iter([(Var(0), term("y"))]));
    assert!(instance.free_vars().contains(&Var(1)));
    assert!(hypothesis.implies(&hypothesis.substituted(&Substitution::default())));
    let captured = Constraint { bound: vec![Var(1)], ..Constraint::atom(Claim::AtLeast, sides("y -> y")) };
    assert!(!instance.implies(&captured));
}

#[test]
fn only_an_atom_that_claims_steps_is_a_link() {
    let link = Constraint::rewrites(sides("x -> y"));
    assert_eq!(link.as_rewrites(), Some(&sides("x -> y")));
    assert_eq!(link.with_premises([given("")]).as_rewrites(), None);
    assert_eq!(given("").as_rewrites(), None);
}
