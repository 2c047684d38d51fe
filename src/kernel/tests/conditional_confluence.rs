use dwindle_kernel::conditional::{Fulfilment, Instance};
use dwindle_kernel::conditional_confluence::{
    AsSemiEquational, Change, ConditionalConfluence, Decreasing, Disjointness, Evaluation, Evidence, Fork,
    FulfilledCondition, InfeasibleRule, Joining, Orthogonal, Reason, RedundantRule, Refutation, Step,
    Terminating, Unconditional, Unravelling, all_reducts, among_normal_forms, critical_pairs,
    unravelled_rules,
};
use dwindle_kernel::confluence::{self, Apartness, Criterion};
use dwindle_kernel::infeasibility::{self, Infeasibility};
use dwindle_kernel::termination::{self as terminating, Termination};
use dwindle_kernel::{Checked, Conversion, Proof, Question};
use dwindle_terms::ConditionType::{self, Join, Oriented, SemiEquational};
use dwindle_terms::ConditionalSystem;
use dwindle_testing::{conditional_system, rules, term};

use super::Condition::*;
use super::common::*;

fn oriented(text: &str) -> ConditionalSystem {
    conditional_system(Oriented, text)
}

fn left_by(kind: ConditionType, text: &str, step: Step) -> Checked<Vec<ConditionalSystem>> {
    ConditionalConfluence::infer(&step, &conditional_system(kind, text))
}

fn orthogonal(kind: ConditionType, text: &str, reasons: Vec<Reason>) -> Verdict {
    left_by(kind, text, Step::Orthogonal(Orthogonal { reasons })).verdict()
}

/// The proof of termination is checked last, and these have none.
const UP_TO_TERMINATION: Verdict = Err(Remains);

fn decreasing(kind: ConditionType, text: &str, reasons: Vec<Reason>) -> Verdict {
    left_by(kind, text, Step::Decreasing(Decreasing { termination: empty_proof(), reasons })).verdict()
}

fn terminating(kind: ConditionType, text: &str, reasons: Vec<Reason>) -> Verdict {
    left_by(kind, text, Step::Terminating(Terminating { termination: empty_proof(), reasons })).verdict()
}

fn changed(kind: ConditionType, text: &str, change: Change) -> Result<ConditionalSystem, super::Condition> {
    change.applied_to(&conditional_system(kind, text)).map_err(noted)
}

/// For one condition whose sides have roots that never lead from one to the other.
fn by_roots() -> Proof<Infeasibility> {
    let first = infeasibility::Step::Reachability(infeasibility::Reachability::Together);
    Proof::new(first, vec![Proof::new(infeasibility::Step::Roots, Vec::new())])
}

fn joins(sides: [Conversion; 2]) -> Reason {
    Reason::Joins(Joining { instances: Vec::new(), sides }.into())
}

fn evaluates(condition: usize, reduction: Conversion, then: Option<Reason>) -> Reason {
    Reason::Evaluates(Evaluation { condition, instances: Vec::new(), reduction, then }.into())
}

#[test]
fn critical_pairs_have_the_conditions_of_both_rules() {
    let pairs = critical_pairs(&oriented("f(g(x)) -> x | x == a  g(h(y)) -> z | y == z"));
    let expected = oriented("h(y) -> f(z) | h(y) == a, y == z  z -> u | y == z, y == u");
    assert_eq!(Vec::from_iter(pairs.iter().map(|pair| pair.equation.clone())), expected.rules());
    assert_eq!(Vec::from_iter(pairs.iter().map(|pair| pair.is_improper())), [false, true]);
}

#[test]
fn orthogonality_is_for_the_types_whose_conditions_survive() {
    let self_test = "c(x) -> e | x == c(x)  b -> c(b)";
    assert_eq!(orthogonal(SemiEquational, self_test, Vec::new()), Ok(()));
    assert_eq!(orthogonal(Join, self_test, Vec::new()), Err(OtherConditionType));
    assert_eq!(orthogonal(Oriented, self_test, Vec::new()), Err(NotRightStable));
    assert_eq!(orthogonal(Oriented, "x -> a | x == b", Vec::new()), Err(IllFormed));
    assert_eq!(orthogonal(SemiEquational, "f(x, x) -> a | x == b", Vec::new()), Err(NotLinear));
}

#[test]
fn oriented_conditions_end_in_new_patterns_and_bind_the_right_side_in_order() {
    let alone = |text| orthogonal(Oriented, text, Vec::new());
    assert_eq!(alone("f(x) -> z | x == p(y), g(y) == p(z), u == a"), Ok(()));
    assert_eq!(alone("f(x) -> a | x == f(b)"), Err(NotRightStable));
    assert_eq!(alone("f(x) -> a | x == g(b)  g(a) -> a"), Ok(()));
    assert_eq!(alone("f(x) -> a | x == g(y)  g(a) -> a"), Err(NotRightStable));
    assert_eq!(alone("f(x) -> a | x == p(y, y)"), Err(NotRightStable));
    assert_eq!(alone("f(x) -> a | y == a, x == p(y)"), Err(NotRightStable));
    assert_eq!(alone("f(x) -> y | y == a"), Err(UnboundVariable));
    assert_eq!(alone("f(x) -> z | y == p(z)"), Err(UnboundVariable));
}

#[test]
fn a_rule_overlaps_itself_if_a_conversion_chooses_its_right_side() {
    let choosing = "f(x) -> y | g(y) == x";
    assert_eq!(orthogonal(SemiEquational, choosing, Vec::new()), Err(WrongSubproofs));
    assert_eq!(orthogonal(SemiEquational, choosing, vec![Reason::Trivial]), Err(Unsettled));
}

#[test]
fn the_pairs_of_orthogonal_rules_are_trivial_or_never_arise() {
    let negation = "n(x) -> a | x == b  n(x) -> b | x == a";
    let rivals = || vec![Reason::Rivals([0, 0])];
    assert_eq!(orthogonal(Oriented, negation, rivals()), Ok(()));
    assert_eq!(orthogonal(SemiEquational, negation, rivals()), Err(Unsettled));
    assert_eq!(orthogonal(Oriented, negation, vec![Reason::Rivals([0, 1])]), Err(Unsettled));
    assert_eq!(
        orthogonal(Oriented, "n(x, y) -> a | x == b  n(x, y) -> b | y == a", rivals()),
        Err(Unsettled)
    );
    assert_eq!(orthogonal(Oriented, "n(x) -> a | x == b  n(x) -> b | x == y", rivals()), Err(Unsettled));
    assert_eq!(decreasing(Oriented, negation, rivals()), Err(Unsettled));

    let infeasible = || vec![Reason::Infeasible(by_roots())];
    assert_eq!(orthogonal(Oriented, "f(x) -> a | x == b  f(c) -> c", infeasible()), Ok(()));
    assert!(orthogonal(Oriented, "f(x) -> a | x == b  f(b) -> c", infeasible()).is_err());
    let joined = joins([conversion("a", &[("a -> c", "c")]), conversion("c", &[])]);
    assert_eq!(orthogonal(Oriented, "f(x) -> a | x == b  f(b) -> c  a -> c", vec![joined]), Err(Unsettled));
}

#[test]
fn a_trivial_pair_below_the_root_needs_right_sides_without_extra_variables() {
    let inverse = "s(p(x)) -> x | x == a  p(s(x)) -> x";
    let trivial = || vec![Reason::Trivial; 2];
    assert_eq!(orthogonal(Oriented, inverse, trivial()), Ok(()));
    assert_eq!(orthogonal(Oriented, &format!("{inverse}  f(x) -> y | x == y"), trivial()), Err(InnerOverlap));
}

#[test]
fn decreasing_rules_are_deterministic_and_their_conditions_end_in_normal_forms() {
    let frames = vec![vec![term("U(x)")]];
    let unravelling = terminating::Unravelling { frames, frozen: false, infeasible: Vec::new() };
    let rest = termination("f(x) -> U(x)  U(b) -> a", "f(x) = x + 2; U(x) = x + 1; a = 0; b = 0");
    let termination = Proof::<Termination>::new(terminating::Step::Unravelling(unravelling), vec![rest]);
    let decreases = Step::Decreasing(Decreasing { termination: termination.clone(), reasons: Vec::new() });
    assert_eq!(left_by(Oriented, "f(x) -> a | x == b", decreases).verdict(), Ok(()));
    let terminates = Step::Terminating(Terminating { termination, reasons: Vec::new() });
    assert_eq!(left_by(Oriented, "f(x) -> a | x == b", terminates).verdict(), Ok(()));

    assert_eq!(decreasing(Oriented, "f(x) -> a | x == b", Vec::new()), UP_TO_TERMINATION);
    assert_eq!(decreasing(Join, "f(x) -> a | x == b", Vec::new()), Err(OtherConditionType));
    assert_eq!(decreasing(Oriented, "x -> a | x == b", Vec::new()), Err(IllFormed));
    assert_eq!(decreasing(Oriented, "f(x) -> y | y == b", Vec::new()), Err(UnboundVariable));
    assert_eq!(decreasing(Oriented, "f(x) -> x | x == a  a -> b", Vec::new()), Err(MayBeRewritten));
    assert_eq!(decreasing(Oriented, "f(x) -> y | x == g(y)  g(a) -> b", Vec::new()), Err(MayBeRewritten));
}

#[test]
fn terminating_rules_are_semi_equational_or_overlap_only_at_the_root() {
    let inner = "f(g(x)) -> f(x) | x == a  g(x) -> x";
    assert_eq!(terminating(SemiEquational, inner, vec![Reason::Trivial]), UP_TO_TERMINATION);
    assert_eq!(terminating(Oriented, inner, vec![Reason::Trivial]), Err(InnerOverlap));
    assert_eq!(terminating(Join, inner, vec![Reason::Trivial]), Err(OtherConditionType));
    assert_eq!(terminating(SemiEquational, "x -> a | x == b", Vec::new()), Err(IllFormed));
    assert_eq!(terminating(Oriented, "f(x) -> x | x == a  a -> b", Vec::new()), Err(MayBeRewritten));
    // Nothing says that the left side of a condition has just one normal form.
    assert_eq!(terminating(Oriented, "f(x) -> y | g(x) == p(y)", Vec::new()), Err(WrongSubproofs));
}

#[test]
fn a_pair_may_join_by_its_oriented_conditions() {
    let text = "f(x) -> g(x) | g(x) == a  f(x) -> a";
    let supposed = || conversion("g(c1)", &[("g(c1) -> a", "a")]);
    let by = |left| vec![joins([left, conversion("a", &[])])];
    assert_eq!(decreasing(Oriented, text, by(supposed())), UP_TO_TERMINATION);
    assert_eq!(terminating(Oriented, text, by(supposed())), UP_TO_TERMINATION);
    assert_eq!(terminating(SemiEquational, text, by(supposed())), Err(Foreign));
    assert_eq!(decreasing(Oriented, text, by(conversion("g(c1)", &[]))), Err(Unsettled));
    assert_eq!(decreasing(Oriented, text, by(conversion("a", &[]))), Err(OtherTerm));
    // The constant for x is new.
    assert_eq!(decreasing(Oriented, &format!("{text}  k(c1) -> a"), by(supposed())), Err(OtherTerm));
}

#[test]
fn below_a_decreasing_peak_a_term_has_one_normal_form() {
    let negation = "n(x) -> a | x == b  n(x) -> b | x == a";
    let to_a = || conversion("c1", &[("c1 -> a", "a")]);
    assert_eq!(decreasing(Oriented, negation, vec![evaluates(0, to_a(), None)]), UP_TO_TERMINATION);
    assert_eq!(terminating(Oriented, negation, vec![evaluates(0, to_a(), None)]), Err(Unsettled));
    assert_eq!(decreasing(Oriented, negation, vec![evaluates(1, to_a(), None)]), Err(Unsettled));
    assert_eq!(decreasing(Oriented, negation, vec![evaluates(2, to_a(), None)]), Err(Foreign));

    let copying = "f(x) -> y | x == y  f(x) -> x";
    let itself = |then| vec![evaluates(0, conversion("c2", &[]), then)];
    assert_eq!(decreasing(Oriented, copying, itself(Some(Reason::Trivial))), UP_TO_TERMINATION);
    assert_eq!(decreasing(Oriented, copying, itself(None)), Err(Unsettled));

    let calling = "f(x) -> a | g(x) == b  f(x) -> b  g(a) -> b";
    assert_eq!(
        decreasing(Oriented, calling, vec![evaluates(0, conversion("g(c1)", &[]), None)]),
        Err(MayBeRewritten)
    );
}

#[test]
fn normal_forms_call_only_the_rules_of_the_conditions() {
    let system = oriented("f(x) -> a | g(x) == b  g(x) -> h(x) | k(x) == f(a)  h(x) -> x  k(a) -> a");
    assert_eq!(among_normal_forms(&system, &system.rules()[0]).system().rules(), &system.rules()[1..]);
    let text = "f(x) -> a | g(x) == b  f(x) -> c";
    assert_eq!(decreasing(Oriented, text, vec![Reason::NoNormalSolution(by_roots())]), UP_TO_TERMINATION);
    assert_eq!(terminating(Oriented, text, vec![Reason::NoNormalSolution(by_roots())]), Err(Unsettled));
}

#[test]
fn ordinary_rules_stand_for_those_without_conditions_and_for_a_linear_unravelling() {
    let confluence = || Proof::new(Criterion::WeaklyOrthogonal, Vec::new());
    let plain =
        |text| left_by(Join, text, Step::Unconditional(Unconditional { confluence: confluence() })).verdict();
    assert_eq!(plain("a -> b"), Ok(()));
    assert_eq!(plain("a -> b | a == b"), Err(HasConditions));

    let unravel = |kind, text| {
        left_by(kind, text, Step::Unravelling(Unravelling { confluence: confluence() })).verdict()
    };
    let negation = "n(x) -> a | x == b  n(x) -> y | x == p(y)";
    assert_eq!(unravel(Oriented, negation), Ok(()));
    let shared = rules("n(x) -> U1(x, x)  U1(b, x) -> a  U1(p(y), x) -> y");
    assert_eq!(unravelled_rules(&oriented(negation)).unwrap()[..], shared);
    assert_eq!(unravel(Join, negation), Err(OtherConditionType));
    assert_eq!(unravel(Oriented, "x -> a | x == b"), Err(IllFormed));
    assert_eq!(unravel(Oriented, "f(x) -> a | y == b"), Err(UnboundVariable));
    assert_eq!(unravel(Oriented, "f(x) -> a | b == x"), Err(NotLinear));
}

#[test]
fn systems_without_a_common_symbol_are_taken_apart() {
    let parts = |kind, text| left_by(kind, text, Step::Modules).map_err(noted);
    let expected = ["f(x) -> a | x == b  b -> c", "g(x) -> x"].map(|text| conditional_system(Join, text));
    assert_eq!(parts(Join, "f(x) -> a | x == b  g(x) -> x  b -> c"), Ok(expected.to_vec()));
    assert_eq!(parts(Oriented, "f(x) -> a | x == b  g(x) -> x").unwrap().len(), 2);
    assert_eq!(parts(Oriented, "f(x) -> a | x == b  b -> c"), Err(OtherConditionType));
    assert_eq!(parts(Join, "x -> a | x == b"), Err(IllFormed));
    assert_eq!(parts(Join, "f(x) -> y | x == y"), Err(UnboundVariable));
}

#[test]
fn each_change_of_type_starts_from_its_own() {
    let text = "f(x) -> a | x == g(x), b == x";
    assert_eq!(left_by(SemiEquational, text, Step::AsJoin).unwrap(), [conditional_system(Join, text)]);
    assert_eq!(left_by(Oriented, text, Step::AsJoin).verdict(), Err(OtherConditionType));
    assert_eq!(
        changed(Join, text, Change::Orientation),
        Ok(oriented("f(x) -> a | x == y, g(x) == y, x == b"))
    );
    assert_eq!(changed(SemiEquational, text, Change::Orientation), Err(OtherConditionType));

    let step = || Step::AsSemiEquational(AsSemiEquational { decreasingness: empty_proof() });
    assert_eq!(left_by(Join, "", step()).unwrap(), [conditional_system(SemiEquational, "")]);
    assert_eq!(left_by(Join, text, step()).verdict(), UP_TO_TERMINATION);
    assert_eq!(left_by(Oriented, "", step()).verdict(), Err(OtherConditionType));
}

#[test]
fn only_a_variable_that_nothing_else_matches_is_inlined() {
    let inlined = |text| changed(Oriented, text, Change::Inlining);
    assert_eq!(inlined("f(x) -> z | g(x) == y, h(y, y) == z"), Ok(oriented("f(x) -> h(g(x), g(x))")));
    for kept in ["f(x) -> a | b == x", "f(x) -> y | g(y) == y", "f(x) -> y | x == y, b == g(y)"] {
        assert_eq!(inlined(kept), Ok(oriented(kept)));
    }
    assert_eq!(changed(Join, "f(x) -> y | x == y", Change::Inlining), Err(OtherConditionType));
}

#[test]
fn a_rule_goes_if_it_never_applies_or_the_others_do_its_work() {
    let infeasible = |text, rule| {
        changed(Oriented, text, Change::InfeasibleRule(InfeasibleRule { rule, infeasibility: by_roots() }))
    };
    assert_eq!(infeasible("a -> b | a == b  c -> d", 0), Ok(oriented("c -> d")));
    assert!(infeasible("c -> d | a == b  a -> b", 0).is_err());
    assert_eq!(infeasible("c -> d", 1), Err(Foreign));

    let redundant = |kind, reduction| {
        let change = RedundantRule { rule: 0, instances: Vec::new(), reduction };
        changed(kind, "f(x) -> a | g(x) == a  f(x) -> g(x)", Change::RedundantRule(change))
    };
    let steps = [("f(x) -> g(x)", "g(c1)"), ("g(c1) -> a", "a")];
    assert_eq!(redundant(Oriented, conversion("f(c1)", &steps)), Ok(oriented("f(x) -> g(x)")));
    assert_eq!(redundant(Join, conversion("f(c1)", &steps)), Err(Foreign));
    assert_eq!(redundant(Oriented, conversion("f(c1)", &steps[..1])), Err(OtherTerm));
}

#[test]
fn conditions_become_simpler() {
    let fulfilled = |condition, start| {
        let fulfilment = Fulfilment::Reduction(conversion(start, &[("g(x) -> a", "a")]));
        let change = FulfilledCondition { rule: 0, condition, instances: Vec::new(), fulfilment };
        changed(Oriented, "f(x) -> x | g(x) == a  g(x) -> a", Change::FulfilledCondition(change))
    };
    assert_eq!(fulfilled(0, "g(x)"), Ok(oriented("f(x) -> x  g(x) -> a")));
    assert_eq!(fulfilled(0, "g(a)"), Err(Unfulfilled));
    assert_eq!(fulfilled(1, "g(x)"), Err(Foreign));

    let text = "f(x, y) -> x | p(g(y), b) == p(a, x), g(y) == g(a)  g(c) -> a";
    let smaller = oriented("f(b, y) -> b | g(y) == a, g(y) == g(a)  g(c) -> a");
    assert_eq!(changed(Oriented, text, Change::Decomposition), Ok(smaller));
    assert_eq!(changed(SemiEquational, text, Change::Decomposition), Err(OtherConditionType));
}

fn refuted(system: &ConditionalSystem, changes: Vec<Change>, evidence: Evidence) -> Verdict {
    ConditionalConfluence::check_refutation(&Refutation { changes, evidence }, system).verdict()
}

#[test]
fn the_ends_of_a_fork_are_apart_without_conditions_or_by_all_their_reducts() {
    let fork = |kind, more: &str, right: Conversion, reason| {
        let system = conditional_system(kind, &format!("f(x) -> a | x == b  f(b) -> f(c)  {more}"));
        let fulfilments = vec![Fulfilment::trivial(kind, &term("b"))];
        let instance =
            Instance { rule: system.rules()[0].clone(), substitution: substitution(&["b"]), fulfilments };
        let sides = [conversion("f(b)", &[("f(b) -> a", "a")]), right];
        refuted(&system, Vec::new(), Evidence::Fork(Fork { instances: vec![instance], sides, reason }))
    };
    let stuck = || conversion("f(b)", &[("f(b) -> f(c)", "f(c)")]);
    assert_eq!(fork(Oriented, "", stuck(), Disjointness::Reducts), Ok(()));
    assert_eq!(fork(Oriented, "", stuck(), Disjointness::Underlying(Apartness::NormalForms)), Err(MayJoin));
    assert_eq!(fork(Oriented, "c -> b", stuck(), Disjointness::Reducts), Err(MayJoin));
    assert_eq!(fork(Oriented, "c -> y", stuck(), Disjointness::Reducts), Err(TooLarge));
    assert_eq!(fork(Join, "", stuck(), Disjointness::Reducts), Err(OtherConditionType));
    assert_eq!(fork(Oriented, "", conversion("c", &[]), Disjointness::Reducts), Err(NoFork));
    let unfounded = conversion("f(b)", &[("f(b) -> c", "c")]);
    assert_eq!(fork(Oriented, "", unfounded, Disjointness::Underlying(Apartness::NormalForms)), Err(Foreign));
}

#[test]
fn a_refutation_may_start_with_changes() {
    let sides = [conversion("a", &[("a -> b", "b")]), conversion("a", &[("a -> c", "c")])];
    let fork = confluence::Refutation::Fork(confluence::Fork { sides, reason: Apartness::NormalForms });
    let system = oriented("a -> x | b == x  a -> c");
    assert_eq!(refuted(&system, vec![Change::Inlining], Evidence::Unconditional(fork.clone())), Ok(()));
    assert_eq!(refuted(&system, Vec::new(), Evidence::Unconditional(fork)), Err(HasConditions));
}

#[test]
fn all_reducts_are_the_least_fixed_point() {
    let count = |text, start| all_reducts(&oriented(text), &term(start), &mut 10_000).map(|all| all.len());
    assert_eq!(count("a -> b | a == b", "a"), Some(1));
    assert_eq!(count("a -> b | a == c  a -> c | d == e  d -> e", "a"), Some(3));
    assert_eq!(count("f(x) -> y | x == g(y)  a -> g(b)  a -> g(c)", "f(a)"), Some(5));
    assert_eq!(count("a -> f(a)", "a"), None);
    assert_eq!(count("f(x) -> a | f(g(x)) == a", "f(a)"), None);
    assert_eq!(count("a -> b | x == b", "a"), None);
}
