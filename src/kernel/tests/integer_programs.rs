//! Proofs that integer programs terminate. The entry is location 0, and all locations have the arguments x and y.

use std::sync::Arc;

use dwindle_kernel::Question;
use dwindle_kernel::integers::{
    Cell, Chaining, Contradiction, Departure, Goal, Infeasible, IntegerTermination, Invariants, Lemma,
    Obligation, Outgrowing, Partition, Ranking, Split, Step, Tactic,
};
use dwindle_terms::integers::{Constraint, Header, Location, Origin, Polynomial, Program, Transition};
use dwindle_terms::{Map, Set};
use itertools::Itertools;

use crate::Condition::*;
use crate::common::{AsVerdict, Verdict};
use crate::infinite_runs::{holds, linear};

/// Each as a constant, and the factors of x, y and a local variable.
const X: &[i64] = &[0, 1];
const Y: &[i64] = &[0, 0, 1];
const LOCAL: &[i64] = &[0, 0, 0, 1];
const X_LESS_ONE: &[i64] = &[-1, 1];
const X_LESS_Y: &[i64] = &[0, 1, -1];
const Y_LESS_ONE: &[i64] = &[-1, 0, 1];

fn at(index: usize) -> Location {
    Location::whole(index)
}

fn transition(source: usize, target: usize, guard: &[&[i64]], update: [&[i64]; 2]) -> Transition {
    let guard = guard.iter().map(|numbers| holds(numbers)).collect();
    Transition::new((at(source), 2), guard, at(target), update.map(linear).into())
}

fn goal(transitions: impl IntoIterator<Item = Transition>) -> Goal {
    let header =
        |name: &str| Header { name: name.to_owned(), parameters: vec!["x".to_owned(), "y".to_owned()] };
    let transitions = transitions.into_iter().map(|transition| (transition, Origin::default())).collect();
    Goal::of(&Arc::new(Program::new(["f", "g", "h"].map(header).into(), at(0), transitions).unwrap()))
}

fn one_loop(guard: &[&[i64]], update: [&[i64]; 2]) -> Goal {
    goal([transition(0, 0, guard, update)])
}

fn high_power() -> Polynomial {
    (1..64).fold(linear(X), |power, _| power.times(&linear(X)).unwrap())
}

/// A sum with small multipliers, if one will do.
fn evidence(obligation: &Obligation) -> Contradiction {
    let facts = obligation.facts();
    let sums = facts.iter().map(|_| 0..=3).multi_cartesian_product().map(|multipliers| {
        let summands = multipliers.into_iter().map(Into::into).enumerate().collect();
        Contradiction { lemmas: vec![Lemma::Sum(summands)], split: None }
    });
    sums.into_iter().find(|sum| sum.refutes(facts.clone())).unwrap_or_default()
}

fn subgoals(goal: &Goal, tactic: Tactic) -> Result<Vec<Goal>, crate::Condition> {
    let obligations = tactic.outcome(goal).map(|(obligations, _)| obligations).unwrap_or_default();
    let step = Step { tactic, evidence: obligations.iter().map(evidence).collect() };
    IntegerTermination::infer(&step, goal).map_err(crate::common::noted)
}

fn judge(goal: &Goal, tactic: Tactic) -> Verdict {
    subgoals(goal, tactic).map(drop)
}

fn left(goal: &Goal, tactic: Tactic) -> Vec<Transition> {
    subgoals(goal, tactic).unwrap().into_iter().exactly_one().unwrap().open().to_vec()
}

fn paths(transitions: &[Transition]) -> Vec<&[usize]> {
    transitions.iter().map(Transition::path).collect()
}

fn at_entry(function: &[i64]) -> Map<Location, Polynomial> {
    Map::from_iter([(at(0), linear(function))])
}

fn ranking(components: &[&[i64]], removed: &[usize]) -> Tactic {
    let components = components.iter().map(|function| at_entry(function)).collect();
    Tactic::Ranking(Ranking { components, removed: removed.iter().copied().collect() })
}

fn invariants(location: usize, cells: &[&[&[i64]]]) -> Invariants {
    let cells = cells.iter().map(|cell| cell.iter().map(|numbers| holds(numbers)).collect::<Cell>());
    Invariants { cells: Map::from_iter([(location, cells.collect())]), arrivals: Map::default() }
}

#[test]
fn evidence_only_adds_multiplies_rounds_and_splits() {
    let by = |lemmas: Vec<Lemma>| Contradiction { lemmas, split: None };
    let sum =
        |summands: &[(usize, i32)]| Lemma::Sum(summands.iter().map(|(at, by)| (*at, (*by).into())).collect());
    let apart = vec![holds(X_LESS_ONE), holds(&[0, -1])];
    assert!(by(vec![sum(&[(0, 1), (1, 1)])]).refutes(apart.clone()));
    assert!(!by(vec![sum(&[(0, 1), (1, 2)])]).refutes(apart.clone()));
    assert!(!by(vec![sum(&[(0, 1), (2, 1)])]).refutes(apart.clone()));
    assert!(!by(Vec::new()).refutes(apart));
    assert!(!by(vec![sum(&[(0, 1), (1, -1)])]).refutes(vec![holds(X_LESS_ONE), holds(X)]));

    // x + y = 1 and x = y
    let halves = [&[-1, 1, 1][..], &[1, -1, -1], X_LESS_Y, &[0, -1, 1]].map(holds).to_vec();
    assert!(
        by(vec![sum(&[(0, 1), (2, 1)]), sum(&[(1, 1), (3, 1)]), sum(&[(4, 1), (5, 1)])])
            .refutes(halves.clone())
    );
    let (if_true, if_false) =
        (by(vec![sum(&[(1, 1), (3, 1), (4, 2)])]), by(vec![sum(&[(0, 1), (2, 1), (4, 2)])]));
    let split = |if_true: &Contradiction, if_false: &Contradiction| {
        let split =
            Split { constraint: holds(X_LESS_ONE), if_true: if_true.clone(), if_false: if_false.clone() };
        Contradiction { lemmas: Vec::new(), split: Some(Box::new(split)) }.refutes(halves.clone())
    };
    assert!(split(&if_true, &if_false));
    assert!(!split(&if_true, &if_true) && !split(&if_false, &if_false));

    let negative = |a, b| Constraint::non_negative(linear(a).times(&linear(b)).unwrap()).negated();
    assert!(by(vec![Lemma::Square(linear(X)), sum(&[(0, 1), (1, 1)])]).refutes(vec![negative(X, X)]));
    let product = by(vec![Lemma::Product(0, 1), sum(&[(2, 1), (3, 1)])]);
    assert!(product.refutes(vec![holds(X), holds(Y), negative(X, Y)]));
    assert!(!product.refutes(vec![holds(X), holds(X), negative(X, Y)]));
}

#[test]
fn each_obligation_needs_its_evidence() {
    let goal = one_loop(&[X_LESS_Y, Y], [X_LESS_ONE, Y]);
    assert_eq!(judge(&goal, ranking(&[X], &[0])), Ok(()));
    let without = Step { tactic: ranking(&[X], &[0]), evidence: Vec::new() };
    assert_eq!(IntegerTermination::infer(&without, &goal).verdict(), Err(WrongEvidence));
}

#[test]
fn components_keep_every_transition_on_a_cycle() {
    let ends = [(0, 1), (1, 2), (0, 0), (2, 1), (2, 2)];
    let parts = subgoals(&goal(ends.map(|(from, to)| transition(from, to, &[], [X, Y]))), Tactic::Components)
        .unwrap();
    assert_eq!(parts.iter().map(|part| paths(part.open()).concat()).collect_vec(), [vec![1, 3, 4], vec![2]]);
    assert_eq!(subgoals(&goal([transition(0, 1, &[], [X, Y])]), Tactic::Components), Ok(Vec::new()));
}

#[test]
fn only_a_transition_without_steps_is_infeasible() {
    let without = |place| Tactic::Infeasible(Infeasible { removed: Set::from_iter([place]) });
    let goal =
        goal([transition(0, 0, &[X_LESS_Y, Y_LESS_ONE, &[0, -1]], [X, Y]), transition(0, 0, &[X], [X, Y])]);
    assert_eq!(paths(&left(&goal, without(0))), [[1]]);
    assert_eq!(judge(&goal, without(1)), Err(MayApply));
    assert_eq!(judge(&goal, without(2)), Err(NoSuchTransition));
}

#[test]
fn a_ranking_function_falls_is_bounded_and_never_grows() {
    let down = transition(0, 0, &[X], [X_LESS_ONE, Y]);
    let beside = |update| goal([down.clone(), transition(0, 0, &[], update)]);
    assert_eq!(paths(&left(&beside([X, LOCAL]), ranking(&[X], &[0]))), [[1]]);
    assert_eq!(judge(&beside([LOCAL, Y]), ranking(&[X], &[0])), Err(NotWeak));
    assert_eq!(judge(&beside([X, Y]), ranking(&[X], &[0, 1])), Err(NotStrict));
    assert_eq!(judge(&beside([X_LESS_ONE, Y]), ranking(&[X], &[0, 1])), Err(Unbounded));
    assert_eq!(judge(&beside([X, Y]), ranking(&[], &[0])), Err(NotStrict));
    assert_eq!(judge(&beside([X, Y]), ranking(&[X], &[2])), Err(NoSuchTransition));
    assert_eq!(judge(&one_loop(&[LOCAL], [X, LOCAL]), ranking(&[LOCAL], &[])), Err(OutOfScope));
    assert_eq!(judge(&beside([X, Y]), ranking(&[X; 11], &[0])), Err(TooLarge));

    let squaring = Transition::new((at(0), 2), Vec::new(), at(0), vec![high_power(), linear(Y)]);
    let components = vec![Map::from_iter([(at(0), high_power())])];
    assert_eq!(
        judge(&goal([squaring]), Tactic::Ranking(Ranking { components, removed: Set::default() })),
        Err(TooLarge)
    );
}

#[test]
fn a_later_component_takes_over_where_an_earlier_one_stays_or_is_negative() {
    let phases = one_loop(&[X], [&[0, 1, 1], Y_LESS_ONE]);
    assert_eq!(judge(&phases, ranking(&[Y, X], &[0])), Ok(()));
    assert_eq!(judge(&phases, ranking(&[&[-1, 0, 1], X], &[0])), Err(NotStrict));
    assert_eq!(judge(&phases, ranking(&[X, Y], &[0])), Err(NotWeak));
    assert_eq!(judge(&one_loop(&[X], [&[0, 1, 1], Y]), ranking(&[Y, X], &[0])), Err(NotStrict));

    // The second transition raises x for ever, however low y is.
    let refilled =
        |guard| goal([transition(0, 0, &[X], [X_LESS_ONE, Y]), transition(0, 0, guard, [LOCAL, Y_LESS_ONE])]);
    assert_eq!(judge(&refilled(&[Y]), ranking(&[Y, X], &[0])), Ok(()));
    assert_eq!(judge(&refilled(&[]), ranking(&[Y, X], &[0])), Err(NotWeak));
}

#[test]
fn an_invariant_is_established_and_kept() {
    let entered = |start, update| goal([transition(0, 1, &[], [X, start]), transition(1, 1, &[X], update)]);
    let positive = || Tactic::Invariants(invariants(1, &[&[Y_LESS_ONE]]));
    assert_eq!(left(&entered(&[1], [X_LESS_Y, Y]), positive())[1].guard(), [holds(X), holds(Y_LESS_ONE)]);
    assert_eq!(judge(&entered(&[0], [X_LESS_Y, Y]), positive()), Err(BreaksInvariant));
    assert_eq!(judge(&entered(&[1], [X, Y_LESS_ONE]), positive()), Err(BreaksInvariant));

    let judged = |invariants| judge(&entered(&[1], [X, Y]), Tactic::Invariants(invariants));
    assert_eq!(judged(invariants(0, &[&[Y_LESS_ONE]])), Err(RestrictsEntry));
    assert_eq!(judged(invariants(1, &[&[LOCAL]])), Err(OutOfScope));
    assert_eq!(judged(invariants(3, &[&[Y]])), Err(OutOfScope));
    assert_eq!(judged(invariants(1, &[])), Err(NoSuchCell));
    assert_eq!(judged(invariants(1, &[&[][..]; 60_000])), Err(TooLarge));
}

#[test]
fn each_cell_leads_into_the_one_that_is_stated() {
    let goal = goal([transition(0, 1, &[], [X, &[1]]), transition(1, 1, &[], [X, &[0, 0, -1]])]);
    let mut signs = invariants(1, &[&[Y_LESS_ONE], &[&[-1, 0, -1]]]);
    assert_eq!(judge(&goal, Tactic::Invariants(signs.clone())), Err(BreaksInvariant));
    signs.arrivals.insert(Departure { transition: 1, cell: 0 }, 1);
    assert_eq!(paths(&left(&goal, Tactic::Invariants(signs.clone()))), [[0], [1], [1]]);
    signs.arrivals.insert(Departure { transition: 1, cell: 1 }, 1);
    assert_eq!(judge(&goal, Tactic::Invariants(signs)), Err(BreaksInvariant));
}

#[test]
fn chaining_joins_all_ways_through_a_location_without_a_loop() {
    let over = |index| Tactic::Chaining(Chaining { locations: vec![at(index)] });
    let there = transition(0, 1, &[], [LOCAL, Y]);
    let back = transition(1, 0, &[X], [X, LOCAL]);
    let joined = left(&goal([there.clone(), back.clone(), back.clone()]), over(1));
    assert_eq!(paths(&joined), [[0, 1], [0, 2]]);
    assert_ne!(joined[0].update()[0], joined[0].update()[1]);
    assert_eq!(joined[0].guard(), [Constraint::non_negative(joined[0].update()[0].clone())]);

    assert_eq!(judge(&goal([there.clone(), transition(1, 1, &[], [X, Y])]), over(1)), Err(LoopsInPlace));
    let both = Tactic::Chaining(Chaining { locations: vec![at(1), at(0)] });
    assert_eq!(judge(&goal([there.clone(), back.clone()]), both), Err(LoopsInPlace));
    assert_eq!(judge(&goal([vec![there; 300], vec![back; 300]].concat()), over(1)), Err(TooLarge));
}

#[test]
fn unrolling_has_every_pair_of_steps() {
    let (down, stay) = (transition(0, 0, &[X], [&[-1], Y]), transition(0, 0, &[], [X, Y]));
    assert_eq!(paths(&left(&goal([down, stay.clone()]), Tactic::Unrolling)), [[0, 1], [1, 0], [1, 1]]);
    assert_eq!(judge(&goal(vec![stay; 300]), Tactic::Unrolling), Err(TooLarge));
}

#[test]
fn a_partition_keeps_the_steps_between_all_halves() {
    let by =
        |numbers| Tactic::Partition(Partition { constraints: Map::from_iter([(at(0), holds(numbers))]) });
    let ends =
        |goal: &Goal| left(goal, by(X)).iter().map(|t| (t.source().case, t.target().case)).collect_vec();
    assert_eq!(ends(&one_loop(&[], [Y, X])), [(1, 1), (1, 2), (2, 1), (2, 2)]);
    assert_eq!(ends(&one_loop(&[], [X_LESS_ONE, Y])), [(1, 1), (1, 2), (2, 2)]);
    assert_eq!(judge(&one_loop(&[], [X, Y]), by(LOCAL)), Err(OutOfScope));
    assert_eq!(judge(&goal(vec![transition(0, 0, &[], [X, Y]); 13_000]), by(X)), Err(TooLarge));
}

#[test]
fn a_quotient_ranks_only_while_its_denominator_grows_as_fast() {
    let quotient = |rate: i32, removed: &[usize]| {
        let removed = removed.iter().copied().collect();
        Tactic::Outgrowing(Outgrowing {
            numerator: at_entry(X_LESS_Y),
            denominator: at_entry(Y),
            rate: rate.into(),
            removed,
        })
    };
    let scaling = |guard, x, y| one_loop(guard, [&[0, x], &[0, 0, y]]);
    let guard: &[&[i64]] = &[X_LESS_Y, Y_LESS_ONE];
    assert_eq!(judge(&scaling(guard, 2, 3), quotient(2, &[0])), Ok(()));
    assert_eq!(judge(&scaling(guard, 2, 2), quotient(2, &[])), Ok(()));
    assert_eq!(judge(&scaling(guard, 2, 2), quotient(2, &[0])), Err(NotStrict));
    assert_eq!(judge(&scaling(guard, 3, 2), quotient(2, &[])), Err(NotWeak));
    assert_eq!(judge(&scaling(guard, 1, 1), quotient(2, &[0])), Err(NotWeak));
    assert_eq!(judge(&scaling(&[Y_LESS_ONE], 2, 3), quotient(2, &[0])), Err(Unbounded));
    assert_eq!(judge(&scaling(&[X_LESS_Y, Y], 2, 3), quotient(2, &[0])), Err(Unbounded));
    assert_eq!(judge(&scaling(guard, 2, 3), quotient(0, &[0])), Err(BadRate));
    assert_eq!(judge(&scaling(guard, 2, 3), quotient(2, &[1])), Err(NoSuchTransition));
}

#[test]
fn linearisation_gives_each_other_update_a_value_of_its_own() {
    let square = linear(X).times(&linear(X)).unwrap();
    let guard = vec![holds(X), Constraint::non_negative(square.plus_constant(-4))];
    let goal = goal([Transition::new((at(0), 2), guard, at(0), vec![square.clone(), square])]);
    let linear_goal = subgoals(&goal, Tactic::Linearisation).unwrap().remove(0);
    assert_eq!(linear_goal.open(), linear_goal.program().transitions());
    assert_eq!(linear_goal.open()[0].guard(), [holds(X)]);
    assert_eq!(linear_goal.open()[0].update(), [linear(LOCAL), linear(&[0, 0, 0, 0, 1])]);
}
