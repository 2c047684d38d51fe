//! For each rule of the checker: a step that it accepts, and one that it rejects for each side condition.

mod algebra_laws;
mod algebras;
mod aliens;
mod bounded_increase;
mod closure_bounds;
mod common;
mod commutation;
mod conditional;
mod conditional_calls;
mod conditional_confluence;
#[cfg(debug_assertions)]
mod conditions;
mod confluence;
mod disjoint_sums;
mod encodings;
mod equational;
mod exact_criteria;
mod first_match;
mod first_order;
mod guard_loops;
mod guards;
mod guards_ordinary;
mod induction;
mod infeasibility;
mod infinite_runs;
mod integer_programs;
mod interpretations;
mod languages;
mod leaky_maps;
mod lower_bounds;
mod mint;
mod modulo;
mod nontermination;
mod one_term;
mod ordered;
mod pairs;
mod parts;
mod path_orders;
mod pattern_rules;
mod patterns;
mod positivity;
mod premises;
mod probabilistic;
mod properties;
mod recurrent_pairs;
mod regimes;
mod relative;
mod right_ground;
mod separation;
mod shapes;
mod sorts;
mod sparse_tiling;
mod systems;
mod tagged;
mod tape;
mod tiles;
mod transformations;
mod upper_bounds;
mod verdicts;

use dwindle_kernel::order::{Order, Polynomials};
use dwindle_kernel::termination::{
    DependencyPairs, Goal, PairProblem, ReductionPair, RuleRemoval, SizeChange, Step, Termination,
};
use dwindle_kernel::{Condition, Inferences, Proof, Question, Verified, Witness};
use dwindle_terms::{Map, System, Theories, Theory};
use dwindle_testing::{pairs, rules, system};

use common::*;

#[test]
fn only_an_empty_goal_needs_no_proof() {
    assert_eq!(on_system("a ->= a", Step::Empty), Ok(()));
    assert_eq!(on_system("a -> b", Step::Empty), Err(Condition::Remains));
    assert_eq!(judge(&pairs("", "a -> a"), Step::Empty), Ok(()));
    assert_eq!(judge(&pairs("a# -> a#", ""), Step::Empty), Err(Condition::Remains));
}

#[test]
fn a_step_fits_one_kind_of_goal() {
    let for_pairs = Step::SizeChange(SizeChange { graphs: Vec::new() });
    assert_eq!(on_system("a -> a", for_pairs), Err(Condition::WrongKindOfGoal));
    assert_eq!(judge(&pairs("a# -> a#", ""), Step::Reversal), Err(Condition::WrongKindOfGoal));
}

#[test]
fn every_subgoal_needs_its_own_proof() {
    let verdict = |subproofs| {
        let proof = Proof::new(Step::DependencyPairs(DependencyPairs { pairs: rules("") }), subproofs);
        Verified::<Termination>::new(&system("a -> b"), Witness::Proof(proof)).verdict()
    };

    assert_eq!(verdict(vec![empty_proof()]), Ok(()));
    assert_eq!(verdict(Vec::new()), Err(Condition::WrongSubproofs));
    assert_eq!(verdict(vec![empty_proof(), empty_proof()]), Err(Condition::WrongSubproofs));
}

#[test]
fn a_goal_has_its_invariants_however_it_was_made() {
    let theories = Theories(Map::from_iter([(dwindle_testing::symbol("p", 2), Theory::C)]));
    let modulo = System::modulo(&rules("a -> b").into(), theories.clone());
    assert_eq!(*modulo.without(&modulo.union()).weak(), theories.equations());

    let new = |pairs, patterns| {
        PairProblem::new(rules(pairs).into(), rules("a -> b").into(), rules(patterns).into())
    };
    assert_eq!(new("f#(x) -> a", "").verdict(), Err(Condition::DefinedRoot));
    let problem = new("f#(x) -> g#(x)", "x -> x  f#(a) -> a  g#(a) -> a  c -> c").unwrap();
    assert_eq!(problem.strategy_rules()[..], rules("c -> c"));
    assert!(problem.with_pairs(rules("a -> a").into()).pairs().is_empty());
    let blocked = problem.replacing(&problem.pairs()[0], &rules("c -> g#(a)"));
    assert_eq!(blocked.verdict(), Err(Condition::DefinedRoot));
}

#[test]
fn a_theorem_proves_only_its_own_goal() {
    let chain = Inferences::<Termination>::new(&goal_of(""), vec![Step::Empty]).unwrap();
    let theorem = chain.conclude(Vec::new()).unwrap();
    assert!(Verified::<Termination>::proved(&system(""), theorem.clone()).is_ok());
    let elsewhere = Verified::<Termination>::proved(&system("a -> a"), theorem.clone());
    assert_eq!(elsewhere.verdict(), Err(Condition::WrongSubproofs));
    let other = Inferences::<Termination>::new(&goal_of("a -> a"), vec![Step::EqualityRemoval]).unwrap();
    assert_eq!(other.conclude(vec![theorem]).verdict(), Err(Condition::WrongSubproofs));
}

#[test]
fn a_chain_of_steps_has_a_goal_for_each_and_ends_in_a_theorem() {
    let chain = |steps| Inferences::<Termination>::new(&goal_of(""), steps);
    assert_eq!(chain(vec![Step::Empty, Step::Empty]).verdict(), Err(Condition::WrongSubproofs));
    assert_eq!(chain(Vec::new()).unwrap().conclude(Vec::new()).verdict(), Err(Condition::WrongSubproofs));
}

#[test]
fn weak_pairs_need_a_theorem_of_their_own() {
    let problem = pairs("a# -> a#", "").as_pairs().unwrap().clone();
    let weak = Goal::Pairs(problem.clone().with_weak_pairs(problem.pairs()));
    assert_eq!(
        judge(&weak, Step::SizeChange(SizeChange { graphs: Vec::new() })),
        Err(Condition::OtherRegime)
    );
}
