use dwindle_kernel::termination::{Consequence, Disproof, Loop, RedexMarking, Subterm, Unravelling};
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Map, Regime, Replacing, Rule, Runs, Theories, Theory,
};
use dwindle_testing::{rule, symbol, term};

use super::Condition::*;
use super::*;

fn under(regime: Regime, text: &str) -> System {
    System::under(regime, rules(text).into())
}

/// Freezes the argument of these unary symbols.
fn freezing(frozen: &[&str], text: &str) -> System {
    let map = Replacing(frozen.iter().map(|name| (symbol(name, 1), Vec::new())).collect());
    under(Regime::Replacing(map.into()), text)
}

fn modulo(theory: Theory, text: &str) -> System {
    let theories = Theories(Map::from_iter([(symbol("p", 2), theory)]));
    under(Regime::Modulo(theories.into()), text)
}

/// The first rule has the others as its conditions.
fn conditional(text: &str) -> ConditionalRule {
    ConditionalRule { rule: rule(text), conditions: rules(text)[1..].to_vec() }
}

fn with_conditions(texts: &[&str]) -> System {
    let rules: Vec<_> = texts.iter().map(|text| conditional(text)).collect();
    under(ConditionalSystem::new(ConditionType::Oriented, rules).regime(false), "")
}

fn on(system: System, step: Step) -> Verdict {
    judge(&Goal::System(system), step)
}

fn pair_goals(system: System) -> Vec<Goal> {
    subgoals(system, Step::RegimePairs)
}

#[test]
fn a_step_keeps_to_its_regimes() {
    let marking = || Step::RedexMarking(RedexMarking { shows_values: false });
    assert_eq!(on(under(Regime::Outermost, "a -> b"), Step::Unrestricted), Ok(()));
    assert_eq!(on(under(Regime::Outermost, "a -> b"), marking()), Ok(()));
    assert_eq!(on(under(Regime::Outermost, "a -> x"), marking()), Err(IllFormed));
    let wide = under(Regime::Outermost, "f(a, b, c, d, e, g, x, y, z, u, v, w) -> a  h(i, j, k) -> a");
    assert_eq!(on(wide, marking()), Err(TooLarge));
    assert_eq!(on(system("a -> b"), marking()), Err(OtherRegime));
    assert_eq!(on(modulo(Theory::C, "a -> b"), Step::Unrestricted), Err(OtherRegime));
    assert_eq!(on(with_conditions(&["a -> b  a -> c"]), Step::Unrestricted), Ok(()));
    let plain_pairs = Step::DependencyPairs(DependencyPairs { pairs: Vec::new() });
    assert_eq!(on(freezing(&[], "a -> b"), plain_pairs), Err(OtherRegime));
    assert_eq!(on(freezing(&[], "a -> x"), Step::RegimePairs), Err(IllFormed));
    let removal = by_polynomials(&goal_of("a -> b"), "a = 1; b = 0");
    assert_eq!(orient_all(&Goal::System(with_conditions(&["a -> b  a -> c"])), removal), Err(OtherRegime));
    let ill_formed = Disproof::IllFormedRule(rule("a -> f(x)"));
    assert_eq!(refute(&freezing(&["f"], "a -> f(x)"), ill_formed), Err(OtherRegime));
}

#[test]
fn only_frozen_arguments_may_be_ignored() {
    let verdict = |frozen| {
        let goal = Goal::System(freezing(frozen, "a -> f(a)"));
        with_polynomials(&goal, "a = 1; f(x) = 0")
    };
    assert_eq!((verdict(&["f"]), verdict(&[])), (Ok(()), Err(NotMonotone)));
}

#[test]
fn context_sensitive_pairs_follow_thawed_variables() {
    let pairs = pair_goals(freezing(&["f"], "a -> f(g(a))  f(x) -> x")).remove(0).strict();
    let expected = rules("a# -> f#(g(a))  f#(x) -> U#(x)  U#(g(x)) -> U#(x)  U#(a) -> a#");
    assert!(pairs.len() == 4 && pairs.without(&expected).is_empty(), "{pairs:?}");
}

#[test]
fn a_subterm_is_active_unless_no_argument_is() {
    let verdict = |frozen| {
        let projection = Map::from_iter([(symbol("f#", 1), 0)]);
        let goal = pair_goals(freezing(frozen, "f(s(x)) -> h(f(x))")).remove(0);
        let only = goal.as_pairs().unwrap().with_pairs(rules("f#(s(x)) -> f#(x)").into());
        judge(&Goal::Pairs(only), Step::Subterm(Subterm { projection, removed: rules("f#(s(x)) -> f#(x)") }))
    };
    assert_eq!([verdict(&[]), verdict(&["f", "s"]), verdict(&["s"])], [Ok(()), Ok(()), Err(Frozen)]);
}

#[test]
fn frozen_calls_are_usable_once_a_variable_thaws() {
    let verdict = |frozen| {
        let goal = pair_goals(freezing(frozen, "f(s(x)) -> f(x)  b -> c(a)  a -> b")).remove(0);
        let only = Goal::Pairs(goal.as_pairs().unwrap().with_pairs(rules("f#(s(x)) -> f#(x)").into()));
        let mut order = polynomials(&goal_of("f(s(x)) -> x"), "s(x) = x + 1; f(x) = x");
        order.functions.0.insert(symbol("f#", 1), order.functions.0[&symbol("f", 1)].clone());
        let step =
            ReductionPair { order: Order::Polynomial(order), usable: Some(Vec::new()), removed: Vec::new() };
        judge(&only, Step::ReductionPair(step))
    };
    assert_eq!((verdict(&["c"]), verdict(&["c", "s"])), (Ok(()), Err(Usable)));
}

#[test]
fn extended_rules_need_a_proof_and_the_equations_pairs_do_not() {
    let verdicts = |theory| {
        let goals = pair_goals(modulo(theory, "p(a, b) -> c"));
        goals.iter().map(|goal| judge(goal, Step::Empty)).collect::<Vec<_>>()
    };
    assert_eq!(verdicts(Theory::C), [Ok(()), Ok(())]);
    assert_eq!(verdicts(Theory::AC), [Ok(()), Err(Remains)]);
    assert_eq!(pair_goals(modulo(Theory::A, "p(a, b) -> c"))[1].strict().len(), 3);
}

#[test]
fn a_loop_repeats_at_an_active_position() {
    let found = || one_step("a", "a -> f(a)", "f(a)", &[0], &[]);
    assert_eq!(refute(&freezing(&["g"], "a -> f(a)"), found()), Ok(()));
    assert_eq!(refute(&freezing(&["f"], "a -> f(a)"), found()), Err(BreaksStrategy));
    assert_eq!(refute(&with_conditions(&["a -> f(a)  b -> c"]), found()), Err(OtherRegime));
}

#[test]
fn an_outermost_loop_has_no_redex_above_it_in_any_round() {
    let growing = "f(x) -> g(x, f(s(x)))";
    let verdict = |other: &str| {
        let found = one_step("f(x)", growing, "g(x, f(s(x)))", &[1], &["s(x)"]);
        refute(&under(Regime::Outermost, &format!("{growing}  {other} -> a")), found)
    };
    for harmless in ["g(a, x)", "g(x, x)", "g(x, g(x, y))", "s(x)"] {
        assert_eq!(verdict(harmless), Ok(()), "{harmless}");
    }
    for blocking in ["g(x, f(y))", "g(s(s(s(x))), y)", "g(x, g(y, g(z, u)))", "g(x, g(s(x), f(y)))"] {
        assert_eq!(verdict(blocking), Err(BreaksStrategy), "{blocking}");
    }
    let tower = "a -> g(b, a)";
    let verdict = |other: &str| {
        let found = one_step("a", tower, "g(b, a)", &[1], &[]);
        refute(&under(Regime::Outermost, &format!("{tower}  {other} -> a")), found)
    };
    assert_eq!((verdict("g(x, x)"), verdict("g(x, g(x, y))")), (Ok(()), Err(BreaksStrategy)));
}

#[test]
fn unravellings() {
    let verdict = |frames: &[&str], frozen, infeasible: &[(usize, usize)]| {
        let frames = vec![frames.iter().map(|frame| term(frame)).collect(), Vec::new()];
        let step = Unravelling { frames, frozen, infeasible: infeasible.to_vec() };
        on(with_conditions(&["f(x) -> a  g(x) -> b  g(x) -> c", "g(x) -> b"]), Step::Unravelling(step))
    };
    assert_eq!(verdict(&["p(y, x)", "q(y, x)"], true, &[(0, 1)]), Ok(()));
    assert_eq!(verdict(&["p(y, x)", "g(y)"], false, &[]), Ok(()));
    assert_eq!(verdict(&["p(y, x)", "g(y)"], true, &[]), Err(NotFresh));
    assert_eq!(verdict(&["p(y, x)"], false, &[]), Err(Malformed));
    assert_eq!(verdict(&["p(y, x)", "q"], false, &[]), Err(Malformed));
    assert_eq!(verdict(&["p(y, x)", "q(y, x)"], false, &[(0, 0)]), Err(Feasible));
    assert_eq!(verdict(&["p(y, x)", "q(y, x)"], false, &[(0, 2)]), Err(BadPosition));
    assert_eq!(verdict(&["p(y, x)", "q(y, x)"], false, &[(2, 0)]), Err(Foreign));
}

#[test]
fn loops_through_conditions() {
    let calling = "a -> b  c -> d  h(a) -> d";
    let problem = ["a -> b  c -> d  h(a) -> d", "c -> d", "g(h(x)) -> g(x)"];
    let fact = |text, fulfilments| Consequence { instance: conditional(text), fulfilments };
    let verdict = |consequences, start, steps, position: &[usize]| {
        let found = Loop { steps, position: position.to_vec(), ..Loop::starting_at(term(start)) };
        refute(&with_conditions(&problem), Disproof::ThroughConditions { consequences, found })
    };
    let known = |first, steps| {
        vec![fact(first, Vec::new()), fact(problem[2], Vec::new()), fact(calling, vec![steps])]
    };
    let fulfil = || vec![rewrite_step(&[], "c -> d", "d")];
    let enter = || vec![rewrite_step(&[], "a -> h(a)", "h(a)")];
    assert_eq!(verdict(known("c -> d", fulfil()), "a", enter(), &[0]), Ok(()));
    assert_eq!(verdict(known("c -> d", Vec::new()), "a", enter(), &[0]), Err(Unfulfilled));
    assert_eq!(verdict(known("c -> b", fulfil()), "a", enter(), &[0]), Err(Foreign));
    assert_eq!(verdict(known(problem[2], fulfil()), "a", enter(), &[0]), Err(Foreign));
    let leaving = vec![rewrite_step(&[0], "a -> h(a)", "g(h(a))"), rewrite_step(&[], problem[2], "g(a)")];
    assert_eq!(verdict(known("c -> d", fulfil()), "g(a)", leaving, &[]), Err(Escapes));
    let staying = vec![rewrite_step(&[0], "a -> h(a)", "g(h(a))")];
    assert_eq!(verdict(known("c -> d", fulfil()), "g(a)", staying, &[]), Err(Escapes));
    let entry_as_step =
        vec![fact(calling, Vec::new()), fact(calling, vec![vec![rewrite_step(&[], "a -> c", "c")]])];
    assert_eq!(verdict(entry_as_step, "a", enter(), &[0]), Err(Foreign));
}

#[test]
fn only_steps_refute_ordinary_termination() {
    let verdict = |text: &str, fulfilments, used: &str| {
        let system = with_conditions(&[text]).with_runs(Runs { steps_only: true, sorts: None });
        let consequences = vec![Consequence { instance: conditional(text), fulfilments }];
        let found = Loop { steps: vec![rewrite_step(&[], used, "a")], ..Loop::starting_at(term("a")) };
        refute(&system, Disproof::ThroughConditions { consequences, found })
    };
    assert_eq!(verdict("a -> a  c -> c", vec![Vec::new()], "a -> a"), Ok(()));
    assert_eq!(verdict("a -> b  a -> c", Vec::new(), "a -> a"), Err(NotAStep));
}

#[test]
fn only_plain_rewriting_goes_with_a_strategy_or_weak_rules() {
    let verdict = |weak, patterns| {
        let system =
            System::new(rules("").into(), rules(weak).into(), rules(patterns).into(), Regime::Outermost);
        judge(&Goal::System(system), Step::Empty)
    };
    assert_eq!(verdict("", ""), Ok(()));
    assert_eq!(verdict("a -> a", ""), Err(OtherRegime));
    assert_eq!(verdict("", "a -> a"), Err(OtherRegime));
}

#[test]
fn different_variables_make_no_redex_above_a_loop() {
    let from = |start| {
        let steps = vec![rewrite_step(&[0], "f(x) -> f(x)", start)];
        let found = Loop { steps, ..Loop::starting_at(term(start)) };
        refute(&under(Regime::Outermost, "f(x) -> f(x)  g(x, x) -> a"), Disproof::Loop(found))
    };
    assert_eq!(from("g(f(x), f(y))"), Ok(()));
    assert_eq!(from("g(f(x), f(x))"), Err(BreaksStrategy));
}

#[test]
fn a_marked_rule_gets_the_contexts_in_which_it_makes_a_redex() {
    let marking = Step::RedexMarking(RedexMarking { shows_values: false });
    let marked = subgoals(under(Regime::Outermost, "f(a) -> b  b -> a"), marking).remove(0);
    let is_below_f = |rule: &&Rule| rule.lhs.root() == Some(&symbol("f", 1));
    let makes_redex = marked.leading_rules().iter().find(is_below_f).unwrap();
    assert_eq!(makes_redex.rhs, marked.leading_rules()[0].lhs);
}

#[test]
fn a_rule_is_marked_for_each_value_of_its_variables() {
    let marking = Step::RedexMarking(RedexMarking { shows_values: false });
    let marked = subgoals(under(Regime::Outermost, "f(a) -> b  g(x) -> f(x)"), marking).remove(0);
    let [redex, copies @ ..] = &marked.leading_rules()[..] else { panic!() };
    let roots: Vec<_> = copies.iter().map(|copy| copy.rhs.root()).collect();
    assert_eq!(roots, [Some(&symbol("f", 1)), redex.lhs.root()]);
}

#[test]
fn an_unravelling_that_is_not_yet_checked_may_have_a_constant_as_its_frame() {
    let step = Unravelling { frames: vec![vec![term("p")]], frozen: false, infeasible: Vec::new() };
    assert_eq!(step.rules_for(0, &conditional("a -> b  c -> d")), rules("a -> p  p -> b"));
}
