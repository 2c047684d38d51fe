use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{Evaluation, Fact, Goal, Induction, Manner, Step, subsumes, with_bottom};
use dwindle_testing::{innermost_pairs, pairs, rules, term};

use super::Condition::*;
use super::{Verdict, by_polynomials, judge};

/// Drops the head of a list, once it has been compared with itself.
const PAIR: &str = "f#(c(x, y)) -> f#(if(eq(x, x), x, y))";
const RULES: &str = "eq(o, o) -> t  eq(s(x), s(y)) -> eq(x, y)  eq(s(x), o) -> n  \
    if(t, x, y) -> y  if(n, x, y) -> c(x, y)";
const LENGTH: &str = "f#(x) = x; c(x, y) = y + 1; if(z, x, y) = y + 1; \
    eq(x, y) = 0; o = 0; s(x) = 0; t = 0; n = 0; bot = 0";

fn fact(call: &str, value: &str, manner: Manner) -> Fact {
    Fact { call: term(call), value: term(value), manner }
}

fn goal() -> Goal {
    innermost_pairs(PAIR, RULES)
}

fn order(definitions: &str) -> Order {
    let total = with_bottom(goal().as_pairs().unwrap(), &term("bot"));
    by_polynomials(&Goal::Pairs(total), definitions)
}

fn step() -> Induction {
    Induction {
        bottom: term("bot"),
        order: order(LENGTH),
        spent: rules("if(t, x, y) -> y"),
        before: 0,
        lemmas: vec![
            vec![fact("if(z, x, y)", "c(u, v)", Manner::Evenly), fact("eq(x, x)", "z", Manner::Anyhow)],
            vec![fact("eq(x, x)", "n", Manner::Anyhow)],
        ],
        removed: rules(PAIR),
    }
}

fn on(goal: &Goal, step: Induction) -> Verdict {
    judge(goal, Step::Induction(step))
}

#[test]
fn lemmas_cover_each_path_and_each_of_their_cases() {
    let with_lemmas = |lemmas: &[Vec<Fact>]| on(&goal(), Induction { lemmas: lemmas.to_vec(), ..step() });
    let lemmas = step().lemmas;
    assert_eq!(with_lemmas(&lemmas), Ok(()));
    assert_eq!(with_lemmas(&lemmas[..1]), Err(NoInduction));
    assert_eq!(with_lemmas(&lemmas[1..]), Err(MayStayEven));
    assert_eq!(with_lemmas(&[Vec::new()]), Err(NoInduction));
    assert_eq!(with_lemmas(&[vec![fact("eq(x, y)", "n", Manner::Stuck)]]), Err(NoInduction));
    assert_eq!(on(&goal(), Induction { before: 9, ..step() }), Err(TooLarge));
}

#[test]
fn a_call_may_get_stuck_unless_a_linear_rule_applies() {
    let never_stuck = |call| {
        let lemmas = [step().lemmas, vec![vec![fact(call, "bot", Manner::Anyhow)]]].concat();
        on(&innermost_pairs(PAIR, &format!("{RULES}  g(x, x) -> o")), Induction { lemmas, ..step() })
    };
    assert_eq!(never_stuck("eq(o, o)"), Ok(()));
    assert_eq!(never_stuck("eq(o, x)"), Err(NoInduction));
    assert_eq!(never_stuck("g(x, x)"), Err(NoInduction));
}

#[test]
fn only_spent_rules_are_left_out_and_they_decrease_strictly() {
    assert_eq!(on(&goal(), Induction { spent: Vec::new(), ..step() }), Err(NoInduction));
    assert_eq!(on(&goal(), Induction { spent: rules("if(n, x, y) -> c(x, y)"), ..step() }), Err(NotStrict));
}

#[test]
fn a_step_counts_only_where_the_order_looks() {
    let order = order(&LENGTH.replace("f#(x) = x", "f#(x) = 0"));
    assert_eq!(on(&goal(), Induction { order, ..step() }), Err(MayStayEven));
}

#[test]
fn nothing_raises_the_count_not_even_getting_stuck() {
    for (old, new) in [("bot = 0", "bot = 2"), ("if(z, x, y) = y + 1", "if(z, x, y) = y + 2")] {
        let order = order(&LENGTH.replace(old, new));
        assert_eq!(on(&goal(), Induction { order, ..step() }), Err(NotWeak));
    }
}

#[test]
fn the_count_grows_with_each_argument_that_it_regards() {
    let order = order(&LENGTH.replace("eq(x, y) = 0", "eq(x, y) = x * y"));
    assert_eq!(on(&goal(), Induction { order, ..step() }), Err(NotMonotone));
}

#[test]
fn the_problem_must_evaluate_calls_to_values() {
    assert_eq!(on(&pairs(PAIR, RULES), step()), Err(NotInnermost));
    assert_eq!(on(&innermost_pairs(PAIR, &format!("{RULES}  g(eq(x, y)) -> o")), step()), Err(CallInPattern));
    for bottom in ["n", "x", "bot(o)"] {
        assert_eq!(on(&goal(), Induction { bottom: term(bottom), ..step() }), Err(NotFresh));
    }
}

#[test]
fn one_fact_cannot_stand_for_two() {
    let facts = [fact("eq(x, y)", "t", Manner::Anyhow), fact("eq(z, u)", "t", Manner::Anyhow)];
    assert!(subsumes(&facts[..1], &facts));
    assert!(!subsumes(&facts, &facts[..1]));
}

#[test]
fn the_calls_of_a_rule_get_new_variables_for_their_values() {
    let rules = rules("g(x) -> c(x, h(x))  h(x) -> x").into();
    let evaluation = Evaluation { rules: &rules, bottom: &term("bot"), order: &order(LENGTH), spent: &[] };
    let cases = evaluation.cases(&[fact("g(x)", "y", Manner::Anyhow)], 0);
    let most_general = [fact("h(x)", "y", Manner::Anyhow)];
    assert!(subsumes(&cases[0].facts, &most_general) && subsumes(&most_general, &cases[0].facts));
}
