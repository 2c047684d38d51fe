use dwindle_kernel::complexity::upper::{
    CallGraph, Chain, Kept, Line, MatchBounds, Narrowing, Pruning, Shifting, Splitting, degree_of,
};
use dwindle_kernel::complexity::{Complexity, Counting, Goal, Step};
use dwindle_kernel::order::Order;
use dwindle_kernel::termination::{Automaton, BoundedIncrease, Demand, Reason, Reasoning, Transition};
use dwindle_kernel::{Conclusion, Question};
use dwindle_terms::StartTerms::{All, Basic};
use dwindle_terms::{Rule, Set, UpperBound, WorstCase};
use dwindle_testing::{counting, innermost_counting, rule, rules, symbol};
use dwindle_witness::read_typed_orders;

use super::Condition::{self, *};
use super::{AsVerdict, empty_proof, noted};

const DOUBLING: &str = "d(o) -> o  d(s(x)) -> s(s(d(x)))";
const COPYING: &str = "f(s(x)) -> d(f(x))  d(x) -> c(x, x)";

fn after(goal: &Counting, step: Step) -> Result<Counting, Condition> {
    step.infer_upper(goal).map(|rest| rest.unwrap_or_else(|| goal.clone())).map_err(noted)
}

fn judge(goal: &Counting, step: Step) -> Result<(), Condition> {
    after(goal, step).map(drop)
}

fn order(goal: &Counting, definitions: &str) -> Order {
    read_typed_orders(&definitions.replace(';', "\n"), &goal.signature()).unwrap().remove(0)
}

/// Counts all strict rules.
fn shifting(goal: &Counting, definitions: &str, degree: usize) -> Shifting {
    let counted = goal.system().strict().to_vec();
    Shifting { order: order(goal, definitions), counted, degree, usable: None, follows_flow: true }
}

fn shift(goal: &Counting, definitions: &str, degree: usize) -> Result<(), Condition> {
    judge(goal, Step::Shifting(shifting(goal, definitions, degree).into()))
}

#[test]
fn the_symbols_of_start_terms_are_additive() {
    let tripling = "o = 1; s(x) = x + 1; d(x) = 3x";
    assert_eq!(shift(&counting(DOUBLING, Basic), tripling, 1), Ok(()));
    assert_eq!(shift(&counting(DOUBLING, All), tripling, 1), Err(GrowsFast));
    let fibonacci = counting("f(s(x)) -> c(f(x), f(x))", Basic);
    assert_eq!(shift(&fibonacci, "s(x) = 2x + 1; f(x) = x; c(x, y) = x + y", 9), Err(GrowsFast));
}

#[test]
fn the_degree_is_that_of_the_defined_symbols() {
    let goal = counting("f(s(x)) -> f(x)", Basic);
    assert_eq!(shift(&goal, "s(x) = x + 1; f(x) = x^2", 2), Ok(()));
    assert_eq!(shift(&goal, "s(x) = x + 1; f(x) = x^2", 1), Err(GrowsFast));
    assert_eq!(shift(&counting("f(x) -> c(x)", Basic), "f(x) = 1; c(x) = 0", 0), Ok(()));
    assert_eq!(shift(&counting("a -> b", All), "a = 1; b = 0", 0), Err(GrowsFast));
    assert_eq!(shift(&goal, "lpo: f > s", 9), Err(GrowsFast));
}

#[test]
fn matrices_grow_with_the_cycles_on_one_path() {
    let goal = counting("s(x) -> x", All);
    let degree = |matrix: &str| {
        let order = order(&goal, &format!("s(x) = {matrix}x + [1, 1, 1]"));
        degree_of(&order, goal.start()).map_err(noted)
    };
    assert_eq!(degree("[[1, 0, 0], [0, 1, 0], [0, 0, 1]]"), Ok(1));
    assert_eq!(degree("[[1, 5, 5], [0, 1, 0], [0, 0, 1]]"), Ok(2));
    assert_eq!(degree("[[1, 1, 0], [0, 1, 1], [0, 0, 1]]"), Ok(3));
    assert_eq!(degree("[[1, 1, 0], [0, 0, 1], [0, 1, 0]]"), Ok(2));
    assert_eq!(degree("[[1, 1, 0], [1, 0, 0], [0, 0, 0]]"), Err(GrowsFast));
    assert_eq!(degree("[[2, 0, 0], [0, 0, 0], [0, 0, 0]]"), Err(GrowsFast));
}

#[test]
fn an_argument_may_be_ignored_only_if_no_redex_gets_there() {
    let forgetful = "f(x) = 2x; d(x) = x + 1; s(x) = x + 1; c(x, y) = 0";
    assert_eq!(shift(&innermost_counting(COPYING, Basic), forgetful, 1), Ok(()));
    assert_eq!(shift(&counting(COPYING, Basic), forgetful, 1), Err(NotMonotone));
    assert_eq!(shift(&innermost_counting(COPYING, All), forgetful, 1), Err(NotMonotone));
    let flat = "f(x) = 2x; d(x) = 1; s(x) = x + 1; c(x, y) = 0";
    assert_eq!(shift(&innermost_counting(COPYING, Basic), flat, 1), Err(NotMonotone));
}

#[test]
fn weak_and_counted_rules_may_not_raise_the_value() {
    let goal = counting("f(s(x)) -> f(x)  g(x) ->= f(s(s(x)))", Basic);
    assert_eq!(shift(&goal, "f(x) = x; s(x) = x + 1; g(x) = x + 2", 1), Ok(()));
    assert_eq!(shift(&goal, "f(x) = x; s(x) = x + 1; g(x) = x", 1), Err(NotWeak));
    assert_eq!(shift(&goal, "f(x) = x; s(x) = x; g(x) = x", 1), Err(NotStrict));
    let rest =
        after(&goal, Step::Shifting(shifting(&goal, "f(x) = x; s(x) = x + 1; g(x) = x + 2", 1).into()));
    assert_eq!(rest.unwrap().system().weak().len(), 2);
}

#[test]
fn usable_rules_are_closed_under_calls_from_innermost_basic_terms() {
    let text = "f(s(x)) -> g(x)  g(x) -> o  h(g(x)) -> h(h(g(x)))";
    let with_usable = |goal: &Counting, usable: &str, counted: &str| {
        let step = shifting(goal, "f(x) = 2; g(x) = 1; h(x) = x; s(x) = x; o = 0", 1);
        let step = Shifting { usable: Some(rules(usable)), counted: rules(counted), ..step };
        judge(goal, Step::Shifting(step.into()))
    };
    let (both, first) = ("f(s(x)) -> g(x)  g(x) -> o", "f(s(x)) -> g(x)");
    let goal = innermost_counting(text, Basic);
    assert_eq!(with_usable(&goal, both, first), Ok(()));
    assert_eq!(with_usable(&goal, first, first), Err(Usable));
    assert_eq!(with_usable(&goal, both, "h(g(x)) -> h(h(g(x)))"), Err(Usable));
    assert_eq!(with_usable(&goal, both, "f(x) -> o"), Err(Foreign));
    assert_eq!(with_usable(&counting(text, Basic), both, first), Err(NotInnermost));

    let from_all = innermost_counting("f(s(x)) -> f(x)", All);
    let step = Shifting {
        usable: Some(rules("f(s(x)) -> f(x)")),
        ..shifting(&from_all, "f(x) = x; s(x) = x + 1", 1)
    };
    assert_eq!(judge(&from_all, Step::Shifting(step.into())), Err(OtherStart));
}

#[test]
fn upper_bounds_need_well_formed_rules_and_an_upper_goal() {
    assert_eq!(judge(&counting("a ->= f(x)", Basic), Step::Empty), Err(IllFormed));
    assert_eq!(judge(&counting("a ->= b", Basic), Step::Empty), Ok(()));
    assert_eq!(judge(&counting("a -> b", Basic), Step::Empty), Err(Remains));
    let lower = Goal::Lower(counting("a ->= b", Basic));
    assert_eq!(Step::Empty.infer(&lower).verdict(), Err(WrongKindOfGoal));
    let both = Goal::Both(counting("a ->= b", Basic));
    assert_eq!(Step::Empty.infer(&both).verdict(), Err(WrongKindOfGoal));
    assert_eq!(judge(&counting("a ->= b", Basic), Step::Sides), Err(WrongKindOfGoal));
}

#[test]
fn a_finite_bound_needs_the_weak_rules_to_terminate_too() {
    let nothing_left = || Step::Termination(empty_proof());
    assert_eq!(judge(&counting("", All), nothing_left()), Ok(()));
    assert_eq!(judge(&counting("a ->= s(a)", All), nothing_left()), Err(Remains));
}

#[test]
fn no_finite_bound_follows_once_a_weak_loop_is_pruned() {
    let tuples = after(&innermost_counting("a ->= a", Basic), Step::DependencyTuples).unwrap();
    let pruned = after(&tuples, Step::Pruning(Pruning { kept: Vec::new() })).unwrap();
    let nothing_left = after(&pruned, Step::Unusable(rules("a -> a"))).unwrap();
    let terminates = Step::Termination(empty_proof());
    assert_eq!(judge(&nothing_left, terminates), Err(OtherStart));
}

/// Over unary symbols, with all transitions in the state 0.
fn heights(counted: &str, transitions: &[(&str, u32)]) -> Step {
    let transition =
        |&(name, height)| Transition { symbol: symbol(name, 1), height, args: vec![0], target: 0 };
    let automaton =
        Automaton { transitions: transitions.iter().map(transition).collect(), ..Automaton::default() };
    Step::MatchBounds(MatchBounds { counted: rules(counted), automaton })
}

#[test]
fn match_bounds_count_linear_rules_beside_weak_ones() {
    let (counted, closed) = ("a(x) -> b(x)", [("a", 0), ("b", 0), ("b", 1)]);
    let beside = |weak: &str| judge(&counting(&format!("{counted}  {weak}"), All), heights(counted, &closed));
    assert_eq!(beside(""), Ok(()));
    assert_eq!(beside("b(x) ->= b(b(x))"), Ok(()));
    assert_eq!(beside("b(x) ->= a(x)"), Err(NotAccepted));
    assert_eq!(beside("b(x) ->= c(x, x)"), Err(Duplicating));
    assert_eq!(beside("c(x, x) ->= b(x)"), Err(NotLinear));
    assert_eq!(judge(&counting(counted, All), heights(counted, &closed[1..])), Err(NotAccepted));
    assert_eq!(judge(&counting(counted, All), heights("b(x) -> a(x)", &closed)), Err(Foreign));
}

#[test]
fn a_weak_rule_may_not_feed_a_collapsing_one() {
    let goal = counting("a(x) -> x  b(x) ->= a(b(x))", All);
    let mut step = heights("a(x) -> x", &[("a", 0), ("b", 0), ("a", 1), ("b", 1)]);
    assert_eq!(judge(&goal, step.clone()), Err(NotAccepted));
    if let Step::MatchBounds(bounds) = &mut step {
        bounds.automaton.transitions.truncate(2);
    }
    assert_eq!(judge(&goal, step), Err(NotAccepted));
}

#[test]
fn only_rules_that_no_run_uses_are_dropped() {
    let nested = "f(g(x)) -> a";
    let with = |others: &str| format!("{nested}  {others}");
    let inapplicable = || Step::Inapplicable(rules(nested));
    assert_eq!(judge(&innermost_counting(&with("g(x) -> b"), All), inapplicable()), Ok(()));
    assert_eq!(judge(&innermost_counting(&with("g(a) -> b"), All), inapplicable()), Err(Reachable));
    assert_eq!(judge(&counting(&with("g(x) -> b"), All), inapplicable()), Err(Reachable));

    let unreachable =
        |others, start| judge(&counting(&with(others), start), Step::Unreachable(rules(nested)));
    assert_eq!(unreachable("g(x) -> f(x)", Basic), Ok(()));
    assert_eq!(unreachable("g(x) -> h(g(x))  h(x) -> f(x)", Basic), Err(Reachable));
    assert_eq!(unreachable("g(x) -> f(x)", All), Err(OtherStart));

    let pairs = after(&counting("f(x) -> g(h(x))  g(x) -> x  h(x) -> x", Basic), Step::WeakPairs).unwrap();
    assert_eq!(judge(&pairs, Step::Unusable(rules("g(x) -> x"))), Ok(()));
    assert_eq!(judge(&pairs, Step::Unusable(rules("h(x) -> x"))), Err(Reachable));
}

#[test]
fn full_runtime_is_innermost_for_overlay_systems_that_copy_no_call() {
    let switch = |text, start| judge(&counting(text, start), Step::ToInnermost);
    assert_eq!(switch("f(s(x), y) -> c(y, f(x, y))", Basic), Ok(()));
    assert_eq!(switch(COPYING, Basic), Err(CopiesCall));
    assert_eq!(switch("f(g(x)) -> f(g(x))  g(x) -> a", Basic), Err(Overlap));
    assert_eq!(switch("f(x) -> a  b ->= b", Basic), Err(Relative));
    assert_eq!(switch(DOUBLING, All), Err(OtherStart));
    assert_eq!(judge(&innermost_counting(DOUBLING, Basic), Step::ToInnermost), Err(HasStrategy));
}

fn tuples(text: &str) -> Counting {
    after(&innermost_counting(text, Basic), Step::DependencyTuples).unwrap()
}

fn strict_tuples(goal: &Counting, numbers: &[usize]) -> Vec<Rule> {
    numbers.iter().map(|number| goal.system().strict()[*number].clone()).collect()
}

#[test]
fn a_tuple_lists_all_calls_and_a_weak_pair_the_outermost_ones() {
    assert_eq!(tuples(COPYING).system().strict()[..], rules("f#(s(x)) -> c1(d#(f(x)), f#(x))  d#(x) -> c2"));
    let pairs = after(&counting(COPYING, Basic), Step::WeakPairs).unwrap();
    let expected = rules(&format!("f#(s(x)) -> c1(d#(f(x)))  d#(x) -> c2(x, x)  {COPYING}"));
    assert_eq!(pairs.system().strict()[..], expected);

    assert_eq!(judge(&counting(COPYING, Basic), Step::DependencyTuples), Err(NotInnermost));
    assert_eq!(judge(&innermost_counting(COPYING, All), Step::DependencyTuples), Err(OtherStart));
    assert_eq!(judge(&pairs, Step::WeakPairs), Err(OtherStart));
    assert_eq!(judge(&counting("f#(x) -> f(x)", Basic), Step::WeakPairs), Err(NotFresh));
}

#[test]
fn knowledge_spreads_only_from_counted_tuples() {
    let goal = tuples("f(x) -> g(x)  g(x) -> h(x)  h(s(x)) -> h(x)");
    let propagate = |numbers: &[usize]| judge(&goal, Step::Propagation(strict_tuples(&goal, numbers)));
    assert_eq!(propagate(&[0, 1]), Ok(()));
    assert_eq!(propagate(&[1, 0]), Err(NotCounted));
    assert_eq!(propagate(&[0, 1, 2]), Err(NotCounted));
    assert_eq!(judge(&goal, Step::Propagation(rules("f(x) -> g(x)"))), Err(Foreign));

    let free = tuples("f(x) ->= c(f(x), g(x))  g(x) -> a");
    assert_eq!(judge(&free, Step::Propagation(free.system().strict().to_vec())), Err(NotCounted));
    assert_eq!(judge(&innermost_counting(DOUBLING, Basic), Step::Propagation(Vec::new())), Err(OtherStart));
}

#[test]
fn pruning_keeps_all_that_leads_to_a_strict_tuple() {
    let goal = tuples("f(s(x)) -> c(f(x), g(x))  g(x) ->= a  h(x) ->= f(x)");
    let all: Vec<_> = goal.tuples().cloned().collect();
    let prune = |kept: &[(usize, &[usize])]| {
        let kept =
            kept.iter().map(|(number, calls)| Kept { tuple: all[*number].clone(), calls: calls.to_vec() });
        judge(&goal, Step::Pruning(Pruning { kept: kept.collect() }))
    };
    assert_eq!(prune(&[(0, &[0]), (2, &[0])]), Ok(()));
    assert_eq!(prune(&[(0, &[1]), (2, &[0])]), Err(NotCounted));
    assert_eq!(prune(&[(0, &[0])]), Err(NotCounted));
    assert_eq!(prune(&[]), Err(Missing));
}

#[test]
fn narrowing_keeps_the_other_calls() {
    let narrow = |text, call, position: &[usize]| {
        let goal = tuples(text);
        let step = Narrowing { tuple: goal.system().strict()[0].clone(), call, position: position.to_vec() };
        step.replacements(&goal).map_err(noted)
    };
    let replacements = narrow("f(s(x)) -> f(p(x))  p(s(x)) -> x", 0, &[0]).unwrap();
    assert_eq!(replacements, [rule("f#(s(x)) -> c1(p#(x))"), rule("f#(s(s(x))) -> c1(f#(x), p#(s(x)))")]);
    assert_eq!(narrow("f(x) -> f(p(x))  p(s(x)) -> x", 0, &[0]), Err(ReachedWithoutStep));
    assert_eq!(narrow("f(x) -> f(p(x))  p(s(x)) -> x", 2, &[0]), Err(BadPosition));
    let foreign = Narrowing { tuple: rule("f#(s(x)) -> c1(p#(x))"), call: 0, position: Vec::new() };
    assert_eq!(foreign.replacements(&tuples("f(x) -> f(p(x))  p(s(x)) -> x")).verdict(), Err(Foreign));
}

#[test]
fn a_tuple_is_covered_only_by_others_that_count() {
    let cover = |text, numbers: &[usize]| {
        let goal = tuples(text);
        after(&goal, Step::Covering(strict_tuples(&goal, numbers)))
    };
    let calls = "f(s(x)) -> c(f(x), g(x))  g(x) -> h(x)  h(x) -> a";
    let rest = cover(calls, &[1, 2]).unwrap();
    assert!(rest.system().strict().len() == 1 && rest.counted().is_empty());
    assert_eq!(cover(calls, &[2, 1]), Err(NotCounted));
    assert_eq!(cover(calls, &[0]), Err(NotCounted));
    assert_eq!(cover("f(x) ->= c(f(x), g(x))  g(x) -> a", &[0]), Err(NotCounted));
    assert_eq!(judge(&tuples(calls), Step::Covering(rules("a -> b"))), Err(Foreign));
}

#[test]
fn splitting_multiplies_by_the_bound_of_the_split_tuples() {
    let open = tuples("f(s(x)) -> c(f(x), g(x))  g(s(x)) -> g(x)");
    let outer = vec![open.system().strict()[0].clone()];
    let split = |degree| Step::Splitting(Splitting { tuples: outer.clone(), degree });
    assert_eq!(judge(&open, split(1)), Err(NotCounted));

    let counted = open.after_counting(&outer).with_bound(1);
    let rest = after(&counted, split(1)).unwrap();
    assert!(rest.tuples().count() == 3 && rest.counted().is_empty());
    assert_eq!(judge(&counted, split(0)), Err(WeakerBound));
    let conclusion = Complexity::conclude(&split(1), &[UpperBound::Polynomial(2).into()]);
    assert_eq!(conclusion.upper, UpperBound::Polynomial(3));

    let rule = Splitting { tuples: rules("g(s(x)) -> g(x)"), degree: 1 };
    assert_eq!(judge(&counted, Step::Splitting(rule.clone())), Err(Foreign));
    assert_eq!(judge(&innermost_counting(DOUBLING, Basic), Step::Splitting(rule)), Err(OtherStart));
}

#[test]
fn the_goal_knows_the_degree_of_what_is_counted() {
    let goal = counting("f(s(x)) -> f(x)", Basic);
    let rest = after(&goal, Step::Shifting(shifting(&goal, "s(x) = x + 1; f(x) = x^2", 2).into()));
    assert_eq!(rest.unwrap().counted_degree(), 2);
}

/// Without neighbours, each demand is a plain comparison.
fn chain(goal: &Counting, successor: &str) -> Chain {
    let counted = goal.system().strict().to_vec();
    let pairs = Line::leading_to(goal, &counted).map_or(Vec::new(), |line| line.problem.pairs().to_vec());
    let floor = symbol("c", 0);
    let shown = |demand: Demand| Reasoning {
        constraint: demand.constraint(&pairs, 0, &floor),
        reason: Reason::Final,
    };
    let chains =
        pairs.iter().flat_map(|_| [Demand::Strict, Demand::Bounded]).map(|d| (pairs.clone(), shown(d)));
    let plain = counting("f(s(x)) -> c", Basic);
    let Order::Polynomial(mut order) = order(&plain, &format!("f(x) = x; s(x) = {successor}; c = 0")) else {
        panic!()
    };
    let function = order.functions.0[&symbol("f", 1)].clone();
    order.functions.0.insert(symbol("f", 1).marked(), function);
    let (chains, strict, bounded) = (chains.collect(), pairs.clone(), pairs.clone());
    let increase =
        BoundedIncrease { order, floor, strict, bounded, merged: true, before: 0, after: 0, chains };
    Chain { counted, increase }
}

#[test]
fn a_chain_does_not_branch_and_starts_at_a_linear_value() {
    let goal = tuples("f(s(x)) -> f(x)");
    let changed = |successor, change: fn(&mut BoundedIncrease)| {
        let mut step = chain(&goal, successor);
        change(&mut step.increase);
        judge(&goal, Step::Chain(step.into()))
    };
    assert_eq!(changed("x + 1", |_| {}), Ok(()));
    assert_eq!(changed("x", |_| {}), Err(NotStrict));
    assert_eq!(changed("2x + 1", |_| {}), Err(GrowsFast));
    assert_eq!(changed("x + 1", |step| step.bounded.clear()), Err(NotStrict));
    assert_eq!(changed("x + 1", |step| step.before = 1), Err(OtherStart));

    let tree = tuples("f(s(x)) -> d(f(x), f(x))");
    assert_eq!(judge(&tree, Step::Chain(chain(&tree, "x + 1").into())), Err(Branches));
    assert_eq!(judge(&tree, Step::Chain(chain(&goal, "x + 1").into())), Err(Foreign));
}

#[test]
fn the_ancestors_of_a_tuple_are_all_that_lead_to_it() {
    let graph = CallGraph::new(&tuples("k(x) -> a  f(x) -> g(x)  g(x) -> h(x)  h(x) -> a")).unwrap();
    assert_eq!(graph.ancestors([3]), Set::from_iter([1, 2, 3]));
}

#[test]
fn only_a_tighter_bound_is_an_improvement_and_worth_words() {
    let at_most = |degree| WorstCase::from(UpperBound::Polynomial(degree));
    assert!(at_most(1).improves_on(&at_most(2)));
    assert!(!at_most(1).improves_on(&at_most(1)));
    assert!(!at_most(2).improves_on(&at_most(1)));
    assert_eq!(at_most(1).in_words(), Some(at_most(1).answer()));
    assert_eq!(WorstCase::default().in_words(), None);
}
