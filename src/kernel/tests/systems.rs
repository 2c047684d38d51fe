use std::num::NonZero;

use dwindle_kernel::termination::{
    Arithmetic, Automaton, Bounds, Component, Decomposition, FiniteModel, FlatContexts, MatchBounds, Split,
    SwitchToInnermost, Transition, Uncurrying,
};
use dwindle_testing::{innermost_system, symbol};

use super::Condition::*;
use super::*;

#[test]
fn dependency_pairs() {
    let cases = [
        ("f(s(x)) -> g(f(x))", "f#(s(x)) -> f#(x)", Ok(())),
        ("f(s(x)) -> g(f(x))", "", Err(Missing)),
        ("f(f(x)) -> g(f(x))", "", Ok(())),
        ("a -> b  b ->= a", "a# -> b#", Err(Missing)),
        ("f(x) -> g(y)", "", Err(IllFormed)),
        ("x -> a", "", Err(IllFormed)),
        ("a -> b", "f#(x) -> x", Err(IllFormed)),
        ("a -> b", "b# -> a", Err(DefinedRoot)),
    ];
    for (text, pairs, expected) in cases {
        let step = Step::DependencyPairs(DependencyPairs { pairs: rules(pairs) });
        assert_eq!(on_system(text, step), expected, "{text}");
    }
}

#[test]
fn no_pattern_of_the_strategy_blocks_a_dependency_pair() {
    for patterns in ["a -> a  a# -> a", "a -> a  x -> x"] {
        let stale = system("a -> a").with_strategy(rules(patterns).into());
        let pairs = DependencyPairs::of(&stale).pairs;
        let no_cycle = Decomposition { components: vec![Component { pairs: pairs.clone(), cyclic: false }] };
        let steps = vec![Step::DependencyPairs(DependencyPairs { pairs }), Step::Graph(no_cycle)];
        let verdict = Inferences::<Termination>::new(&Goal::System(stale), steps).map(drop);
        assert_eq!(verdict.map_err(noted), Err(BackEdge), "{patterns}");
    }
}

#[test]
fn switch_to_innermost() {
    let cases = [
        ("a -> b  a -> c  b -> d  d -> c", 2, Ok(())),
        ("a -> b  a -> c  b -> d  d -> c", 1, Err(NotJoinable)),
        ("g(x, y) -> x  g(x, y) -> y", 9, Err(NotJoinable)),
        ("f(a) -> f(a)  a -> b", 9, Err(Overlap)),
        ("a -> b  b ->= a", 9, Err(Relative)),
        ("a -> x", 9, Err(IllFormed)),
    ];
    for (text, join_steps, expected) in cases {
        let step = Step::SwitchToInnermost(SwitchToInnermost { join_steps });
        assert_eq!(on_system(text, step), expected, "{text}");
    }
    let already = Goal::System(innermost_system("a -> b"));
    let step = Step::SwitchToInnermost(SwitchToInnermost { join_steps: 1 });
    assert_eq!(judge(&already, step), Err(HasStrategy));
}

#[test]
fn uncurrying() {
    let step = |arities: &[usize], eta_rules| {
        let forms = arities.iter().map(|arity| symbol(&format!("f{arity}"), *arity)).collect();
        Step::Uncurrying(Uncurrying {
            application: symbol("ap", 2),
            forms: vec![(symbol("f", 0), forms)],
            eta_rules: rules(eta_rules),
        })
    };
    let identity = "ap(f, x) -> x";
    assert_eq!(subgoals(system(identity), step(&[0, 1], "")), [goal_of("f1(x) -> x  ap(f0, x) -> f1(x)")]);
    assert_eq!(on_system(identity, step(&[0, 1, 2], "ap(ap(f, x), y) -> ap(x, y)")), Ok(()));
    assert_eq!(on_system(identity, step(&[0, 1, 2], "")), Err(Missing));
    assert_eq!(on_system(identity, step(&[0, 2], "")), Err(Malformed));
    assert_eq!(on_system(identity, step(&[0, 1], "f -> x")), Err(IllFormed));
    assert_eq!(on_system("ap(x, f) -> x", step(&[0, 1], "")), Err(AppliedVariable));
    assert_eq!(on_system("ap(f, x) ->= x", step(&[0, 1], "")), Err(Relative));
    let verdict = |application, forms| {
        on_system(identity, Step::Uncurrying(Uncurrying { application, forms, eta_rules: Vec::new() }))
    };
    assert_eq!(verdict(symbol("ap", 1), Vec::new()), Err(Malformed));
    assert_eq!(verdict(symbol("ap", 2), vec![(symbol("ap", 2), vec![symbol("g", 2)])]), Err(Malformed));
}

#[test]
fn reversal() {
    let reversed = system("b(a(x)) -> c(x)  x ->= b(c(x))");
    assert_eq!(subgoals(system("a(b(x)) -> c(x)  x ->= c(b(x))"), Step::Reversal), [Goal::System(reversed)]);
    assert_eq!(on_system("f(a) -> g(a)", Step::Reversal), Err(NotString));
    assert_eq!(on_system("f(x) -> g(y)", Step::Reversal), Err(NotString));
}

#[test]
fn equality_removal_and_split_keep_what_they_must() {
    let with_equalities = system("a -> a  b ->= b  b ->= c");
    assert_eq!(subgoals(with_equalities, Step::EqualityRemoval), [goal_of("a -> a  b ->= c")]);
    let parts = ["a -> b  b ->= c  c ->= a", "b -> c  c ->= a"].map(goal_of);
    let split = Step::Split(Split { removed: rules("a -> b") });
    assert_eq!(subgoals(system("a -> b  b -> c  c ->= a"), split), parts);
}

#[test]
fn flat_context_closure() {
    let step = |closed| Step::FlatContexts(FlatContexts { closed: rules(closed) });
    let closed = system("f(f(x, a), y) -> f(x, y)  f(y, f(x, a)) -> f(y, x)");
    assert_eq!(subgoals(system("f(x, a) -> x"), step("f(x, a) -> x")), [Goal::System(closed)]);
    assert_eq!(on_system("a -> a", step("a -> a")), Err(NoContext));
}

#[test]
fn labelling() {
    let parity = |size| {
        let successor = Arithmetic::Sum(vec![Arithmetic::Argument(0), Arithmetic::Natural(1)]);
        let functions = [(symbol("s", 1), successor)].into_iter().collect();
        Step::Labelling(FiniteModel { size: NonZero::new(size).unwrap(), functions })
    };
    assert_eq!(subgoals(system("s(s(x)) -> x"), parity(2))[0].leading_rules().len(), 2);
    assert_eq!(on_system("s(x) -> x", parity(2)), Err(NotAModel));
    assert_eq!(on_system("s(s(x)) -> x  s(x) ->= x", parity(2)), Err(NotAModel));
    assert_eq!(on_system("f(x, y) -> f(y, x)", parity(1 << 20)), Err(TooLarge));

    let goal = dwindle_testing::innermost_pairs("f#(s(x)) -> f#(x)", "s(s(x)) -> x");
    assert_eq!(judge(&goal, parity(2)), Ok(()));
    assert!(parity(2).subgoals(&goal).unwrap()[0].as_pairs().unwrap().is_innermost());
    assert_eq!(judge(&goal, parity(3)), Err(NotAModel));
    assert_eq!(judge(&dwindle_testing::pairs("f#(x, y) -> f#(y, x)", ""), parity(1 << 20)), Err(TooLarge));
}

#[test]
fn pairs_and_rules_make_a_system() {
    let goal = dwindle_testing::innermost_pairs("f#(a) -> f#(b)", "b -> c");
    assert_eq!(Step::AsSystem.subgoals(&goal), Some(vec![goal_of("f#(a) -> f#(b)  b -> c")]));
    assert_eq!(judge(&goal, Step::AsSystem), Ok(()));
    assert_eq!(on_system("a -> b", Step::AsSystem), Err(WrongKindOfGoal));
}

fn bounded(bounds: Bounds, transitions: &[(&str, u32, &[u32], u32)]) -> Step {
    let transition = |&(name, height, args, target): &(&str, u32, &[u32], u32)| {
        let symbol = symbol(name, args.len());
        Transition { symbol, height, args: args.to_vec(), target }
    };
    let automaton = Automaton {
        start: 0,
        transitions: transitions.iter().map(transition).collect(),
        epsilons: Vec::new(),
    };
    Step::MatchBounds(MatchBounds { bounds, automaton })
}

#[test]
fn match_bounds() {
    let (a, b): (_, (_, _, &[u32], _)) = (("a", 0, &[0][..], 0), ("b", 0, &[0], 0));
    let step = |extra| bounded(Bounds::Match, &[a, b, extra]);
    assert_eq!(on_system("a(x) -> b(x)", step(("b", 1, &[0], 0))), Ok(()));
    assert_eq!(on_system("a(x) -> b(x)", step(("b", 2, &[0], 0))), Err(NotAccepted));
    assert_eq!(on_system("a(x) -> b(x)", step(("b", 1, &[0], 1))), Err(NotAccepted));
    assert_eq!(on_system("a(x) -> a(x)", step(("a", 1, &[0], 0))), Err(NotAccepted));
    assert_eq!(on_system("a(x) -> a(x)", step(("a", u32::MAX, &[0], 0))), Err(Malformed));
    assert_eq!(on_system("a(x) -> a(x)", bounded(Bounds::Match, &[])), Err(NotAccepted));
    assert_eq!(on_system("a(x) -> b(y)", step(b)), Err(IllFormed));
    assert_eq!(on_system("f(x, x) -> a(x)", step(b)), Err(NotLinear));
    let copying = |bounds| bounded(bounds, &[a, ("f", 0, &[0, 0], 0), ("f", 1, &[0, 0], 0)]);
    assert_eq!(on_system("a(x) -> f(x, x)", copying(Bounds::Roof)), Ok(()));
    assert_eq!(on_system("a(x) -> f(x, x)", copying(Bounds::Match)), Err(Duplicating));
    let mut linked = step(("b", 1, &[0], 1));
    if let Step::MatchBounds(bounds) = &mut linked {
        bounds.automaton.epsilons.push((1, 0));
    }
    assert_eq!(on_system("a(x) -> b(x)", linked), Ok(()));
    let mut crooked = step(("b", 1, &[0], 0));
    if let Step::MatchBounds(bounds) = &mut crooked {
        bounds.automaton.transitions[2].args.clear();
    }
    assert_eq!(on_system("a(x) -> b(x)", crooked), Err(Malformed));
}

#[test]
fn match_bounds_on_forward_closures() {
    let step = || bounded(Bounds::ForwardClosures, &[("#", 0, &[0], 0), ("b", 0, &[0], 1)]);
    assert_eq!(on_system("a(x) -> b(x)", step()), Ok(()));
    assert_eq!(on_system("b(a(x)) -> b(x)", step()), Err(NotAccepted));
    assert_eq!(on_system("a(x) -> c(x)", step()), Err(NotAccepted));
    assert_eq!(on_system("a(x) -> b(c)", step()), Err(NotString));
}

#[test]
fn a_model_may_multiply() {
    let verdict = |text| {
        let product = Arithmetic::Product(vec![Arithmetic::Argument(0), Arithmetic::Argument(1)]);
        let functions = [(symbol("m", 2), product), (symbol("one", 0), Arithmetic::Natural(1))];
        let model =
            FiniteModel { size: NonZero::new(3).unwrap(), functions: functions.into_iter().collect() };
        on_system(text, Step::Labelling(model))
    };
    assert_eq!(verdict("m(x, one) -> x  m(x, zero) -> zero"), Ok(()));
    assert_eq!(verdict("m(x, x) -> x"), Err(NotAModel));
}
