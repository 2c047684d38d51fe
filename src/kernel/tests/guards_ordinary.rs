//! The steps that hand rules with guards to ordinary methods, or drop some of them.

use dwindle_kernel::guards::{
    Abstraction, Calls, GuardedTermination, Layers, NeverApply, OnTerms, Ordinary, Recursions, Shadow,
    Shadowing, Span, Step,
};
use dwindle_kernel::integers::{self, Infeasible, IntegerTermination, Tactic};
use dwindle_kernel::termination::{self, Termination};
use dwindle_kernel::{Checked, Condition, Proof, Question};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::integers::BigInt;
use dwindle_terms::{Rule, Term};
use dwindle_testing::symbol;
use itertools::Itertools;

use crate::common::{AsVerdict, Verdict};
use crate::guards::guarded;

fn nothing_left() -> Proof<Termination> {
    Proof::new(termination::Step::Empty, Vec::new())
}

fn no_cycle() -> Proof<IntegerTermination> {
    Proof::new(integers::Step { tactic: Tactic::Components, evidence: Vec::new() }, Vec::new())
}

/// All variables are called x.
fn shown(term: &Term) -> String {
    match (term.root(), term.args()) {
        (None, _) => "x".to_owned(),
        (Some(root), []) => root.to_string(),
        (Some(root), arguments) => format!("{root}({})", arguments.iter().map(shown).join(",")),
    }
}

fn listed<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> String {
    rules.into_iter().map(|rule| format!("{} -> {}", shown(&rule.lhs), shown(&rule.rhs))).join("; ")
}

fn numbers(cuts: &[i32]) -> Vec<BigInt> {
    cuts.iter().map(|cut| BigInt::from(*cut)).collect()
}

fn copies(rule: &str, cuts: &[i32]) -> String {
    let system = guarded(&format!("vars k\n{rule}"));
    listed(&Abstraction::new(&system, &numbers(cuts)).rule(&system.rules()[0]).unwrap())
}

#[test]
fn a_rule_has_a_copy_for_each_class_that_its_guard_may_allow() {
    assert_eq!(copies("f(x, y) -> f(x - 1, y) if x > 0", &[]), "f(int,x) -> f(int,x)");
    assert_eq!(copies("f(x) -> f(x - 1) if x > 0", &[0, 1]), "f(1..) -> f(0); f(1..) -> f(1..)");
    assert_eq!(copies("f(x) -> f(-x) if x < 0", &[1, 0, 1]), "f(..-1) -> f(1..)");
    assert_eq!(copies("f(0, 7) -> f(1, 3) if true", &[0, 1, 5]), "f(0,5..) -> f(1..4,1..4)");
    assert_eq!(copies("f(x) -> f(x) if x > 1 && x < 0", &[1]), "");
    assert_eq!(copies("f(x) -> g(x > 0) if x = x", &[]), "f(int) -> g(false); f(int) -> g(true)");
    assert_eq!(copies("f(x) -> g(x div 0) if x > 0", &[1]), "f(1..) -> g(..0); f(1..) -> g(1..)");
    assert_eq!(copies("f(int(x)) -> 1 if true", &[]), "f(int(x)) -> int'");
}

#[test]
fn a_chosen_variable_takes_each_class_of_its_sort() {
    assert_eq!(copies("f(x) -> k if true", &[]), "f(x) -> int; f(x) -> false; f(x) -> true");
    assert_eq!(copies("f(x) -> c(k, k) if k != 0", &[0, 1]), "f(x) -> c(..-1,..-1); f(x) -> c(1..,1..)");
    assert_eq!(copies("f(x) -> x if x = 2 * k", &[]), "f(int) -> int");
}

#[test]
fn an_operation_on_any_term_stays_and_gets_rules() {
    let system = guarded("f(x) -> x + 1 if true");
    let all = |system: &ConstrainedSystem| {
        listed(Abstraction::new(system, &[]).system(&[0]).unwrap().strict().iter())
    };
    assert_eq!(all(&system.innermost()), "f(x) -> +(x,int); +(int,int) -> int");
    assert_eq!(
        all(&system),
        "f(x) -> +(x,int); +(int,int) -> int; operation(x,x) -> int; operation(x,x) -> false; operation(x,x) -> true"
    );
}

#[test]
fn the_strategy_keeps_only_the_copies_that_are_sure_to_apply() {
    let exact = |rule: &str, cuts: &[i32]| {
        let system = guarded(&format!("{rule}\ng(x) -> x if false")).innermost();
        listed(Abstraction::new(&system, &numbers(cuts)).system(&[0]).unwrap().strategy_rules().iter())
    };
    assert_eq!(exact("f(x) -> x", &[]), "f(x) -> x");
    assert_eq!(exact("f(x) -> x if x = x", &[]), "f(int) -> int");
    assert_eq!(exact("f(x) -> x if x > 0", &[]), "");
    assert_eq!(exact("f(x) -> x if x > 0", &[1]), "f(1..) -> 1..");
    assert_eq!(exact("f(0) -> 0", &[0]), "");
    assert_eq!(exact("f(0) -> 0", &[0, 1]), "f(0) -> 0");
    assert_eq!(exact("f(x, x) -> x", &[]), "");
    assert_eq!(exact("f(x, x) -> x if x >= 0", &[0, 1]), "f(0,0) -> 0");
}

#[test]
fn a_span_holds_every_result() {
    let ranges = [(-3, -2), (-1, 0), (0, 0), (-1, 2), (1, 1), (2, 4)];
    type Operation = fn(i32, i32) -> Option<i32>;
    let operations: [(&str, Operation); 9] = [
        ("x + y", i32::checked_add),
        ("x - y", i32::checked_sub),
        ("x * y", i32::checked_mul),
        ("x div y", i32::checked_div_euclid),
        ("x mod y", i32::checked_rem_euclid),
        ("abs(x) * -y", |x, y| Some(x.abs() * -y)),
        ("ite(x < y || x = 0, x, y)", |x, y| Some(if x < y || x == 0 { x } else { y })),
        ("ite(x >= y ==> x != 1 && y <= 0, 1, 0)", |x, y| Some((x < y || (x != 1 && y <= 0)).into())),
        ("ite((x > 0 xor y > 0) <=> not x > y, 1, 0)", |x, y| Some((((x > 0) ^ (y > 0)) == (x <= y)).into())),
    ];
    let span = |(low, high): (i32, i32)| {
        let [low, high] = [low, high].map(|end| dwindle_kernel::guards::End::At(end.into()));
        Span { sort: dwindle_terms::integers::Sort::Int, low, high }
    };
    for ((text, operation), left, right) in itertools::iproduct!(operations, ranges, ranges) {
        let system = guarded(&format!("f(x, y) -> {text} if true"));
        let Rule { lhs, rhs } = &system.rules()[0].rule;
        let spans = lhs.args().iter().filter_map(Term::as_var).zip([left, right].map(span)).collect();
        let bounds = Span::of(&system, rhs, &spans).unwrap();
        for result in
            (left.0..=left.1).cartesian_product(right.0..=right.1).filter_map(|(x, y)| operation(x, y))
        {
            assert!(bounds.meets(&span((result, result))), "{text} on {left:?} and {right:?}");
        }
    }
}

#[test]
fn removed_rules_need_an_ordinary_proof() {
    let system = guarded("f(x) -> f(x) if 1 < 0\nf(x) -> f(x) if x > 0").innermost();
    let infer = |removed: Vec<usize>| {
        let step = Step::Ordinary(Ordinary { cuts: Vec::new(), removed, termination: nothing_left() });
        GuardedTermination::infer(&step, &system)
    };
    let rest = infer(vec![0]).unwrap();
    assert_eq!((rest[0].rules(), rest[0].origin(0)), (&system.rules()[1..], 1));
    assert_eq!(infer(vec![1]).verdict(), Err(Condition::Remains));
    assert_eq!(infer(vec![2]).verdict(), Err(Condition::NoSuchRule));
}

#[test]
fn the_copies_of_a_rule_are_limited() {
    let system = guarded("f(x, y, z) -> g(x, y, z) if x = x && y = y && z = z");
    let verdict =
        |cuts| Abstraction::new(&system, &(0..cuts).map(BigInt::from).collect_vec()).system(&[0]).verdict();
    assert_eq!(verdict(15), Ok(()));
    assert_eq!(verdict(16), Err(Condition::TooLarge));
}

#[test]
fn only_rules_whose_guards_cannot_hold_never_apply() {
    let system = guarded("f(x) -> f(x) if x - x > 0\nf(x) -> f(x) if x > 0\nf(x) -> f(x)");
    let verdict = |place| {
        let tactic = Tactic::Infeasible(Infeasible { removed: [0].into_iter().collect() });
        let plainly_false = integers::Step { tactic, evidence: Vec::new() };
        let termination = Proof::new(plainly_false, vec![no_cycle()]);
        let step = Step::NeverApply(NeverApply { removed: vec![place], termination });
        GuardedTermination::infer(&step, &system).verdict()
    };
    assert_eq!(verdict(0), Ok(()));
    assert_eq!([1, 2].map(verdict), [Err(Condition::WrongEvidence); 2]);
    assert_eq!(verdict(3), Err(Condition::NoSuchRule));
}

/// The guard that the shadowed rule is left with.
fn shadowed(system: &ConstrainedSystem, [rule, by]: [usize; 2], position: &[usize]) -> Checked<String> {
    let shadows = vec![Shadow { rule, by, position: position.to_vec() }];
    let rest = GuardedTermination::infer(&Step::Shadowing(Shadowing { shadows }), system)?.remove(0);
    assert!(!rest.is_first_match());
    let kept = (0..rest.rules().len()).find(|place| rest.origin(*place) == rule);
    Ok(kept.map_or("dropped".to_owned(), |place| rest.rules()[place].guard.iter().map(shown).collect()))
}

fn second_after_first(rules: &str) -> Checked<String> {
    shadowed(&guarded(&format!("vars k\n{rules}")).first_match(), [1, 0], &[])
}

#[test]
fn a_shadow_adds_the_negated_guard_of_an_earlier_rule() {
    for (rules, guard) in [
        ("f(x) -> 0\nf(c(y)) -> 1 if y > 0", "dropped"),
        ("f(x) -> 0 if x > 0\nf(3) -> 1", "dropped"),
        ("f(x) -> 0 if x > 5\nf(y) -> 1 if y > 0", "&&(>(x,0),!(>(x,5)))"),
        ("f(0) -> 0\nf(y) -> 1 if y >= 0", "&&(>=(x,0),!(=(x,0)))"),
        ("f(x, x) -> 0\nf(x, y) -> 1 if x or y", "&&(||(x,x),!(<=>(x,x)))"),
    ] {
        assert_eq!(second_after_first(rules).unwrap(), guard, "{rules}");
    }
}

#[test]
fn a_shadow_must_be_told_from_values() {
    for rules in [
        "f(c(x)) -> 0\nf(y) -> 1 if true",
        "f(x, x) -> 0\nf(x, y) -> 1 if true",
        "f(x) -> 0 if x = 2 * k\nf(x) -> 1 if x > k",
        "f(x) -> 0 if x > 0\nf(x) -> 1",
        "f(x) -> 0 if x > 0\nf(x) -> 1 if not x",
        "f(x) -> 0 if x\nf(x) -> 1 if x > 0",
        "f(0) -> 0\nf(x) -> 1 if true",
    ] {
        assert_eq!(second_after_first(rules).verdict(), Err(Condition::NotCovered), "{rules}");
    }
}

#[test]
fn only_a_rule_that_goes_first_casts_a_shadow() {
    let system = guarded("f(x) -> 0 if true\nf(f(x)) -> 1");
    let verdict =
        |system: &ConstrainedSystem, rules, position: &[usize]| shadowed(system, rules, position).verdict();
    assert_eq!(verdict(&system.first_match(), [1, 0], &[]), Ok(()));
    assert_eq!(verdict(&system.innermost(), [1, 0], &[]), Err(Condition::NotPreceded));
    assert_eq!(verdict(&system.first_match(), [1, 1], &[]), Err(Condition::NotPreceded));
    assert_eq!(verdict(&system.first_match(), [2, 0], &[]), Err(Condition::NoSuchRule));

    assert_eq!(verdict(&system.innermost(), [1, 0], &[0]), Ok(()));
    assert_eq!(verdict(&system.first_match(), [1, 0], &[0]), Err(Condition::NotInnermost));
    assert_eq!(verdict(&system.innermost(), [1, 0], &[1]), Err(Condition::BadPosition));
}

fn layers(system: &ConstrainedSystem, names: &[&str]) -> Verdict {
    let on_terms =
        |name: &&str| OnTerms { symbol: symbol(name, 1), cuts: Vec::new(), finiteness: nothing_left() };
    let calls = Calls { summaries: Default::default(), termination: no_cycle() };
    let step = Step::Layers(Layers { on_terms: names.iter().map(on_terms).collect(), calls });
    GuardedTermination::infer(&step, system).verdict()
}

#[test]
fn the_program_leaves_out_only_the_recursions_that_are_proved() {
    let rules = "f(f(x)) -> c(f(x), g(x)) if true\ng(x) -> x";
    assert_eq!(layers(&guarded(rules).innermost(), &["f"]), Ok(()));
    assert_eq!(layers(&guarded(rules).innermost(), &[]), Err(Condition::WrongSubproofs));
    assert_eq!(layers(&guarded(rules).innermost(), &["g"]), Err(Condition::NotRecursive));
    assert_eq!(layers(&guarded(rules), &["f"]), Err(Condition::CallInPattern));

    let with_second = guarded(&format!("{rules}\nh(x) -> h(f(x))")).innermost();
    assert_eq!(layers(&with_second, &["f"]), Err(Condition::WrongSubproofs));
    assert_eq!(layers(&with_second, &["f", "h"]), Err(Condition::Remains));
}

#[test]
fn the_pairs_of_a_recursion_come_with_the_rules_that_their_arguments_call() {
    let system =
        guarded("f(c(x), y) -> k(f(g(x), y + 1)) if true\ng(x) -> h(x)\nh(x) -> x if x > 0\nk(x) -> x");
    let goal = Recursions::of(&system).pairs(&symbol("f", 2), &[]).unwrap();
    let problem = goal.as_pairs().unwrap();
    assert_eq!(listed(problem.pairs().iter()), "f#(c(x),x) -> f#(g(x),+(x,int))");
    assert_eq!(listed(problem.rules().iter()), "g(x) -> h(x); h(int) -> int; +(int,int) -> int");
    assert!(!problem.is_minimal() && !problem.is_innermost());
}
