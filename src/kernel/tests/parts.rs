//! A proof for some rules that is to hold for a part of them.

use std::sync::Arc;

use dwindle_kernel::guards::{
    self, Calls, Disproof as GuardedDisproof, GuardedTermination, LoopStep, TermLoop,
};
use dwindle_kernel::integers::{self, Tactic};
use dwindle_kernel::termination::{Step, Termination, check_part};
use dwindle_kernel::{Proof, Verified, Witness};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_terms::{
    ConditionType, ConditionalRule, ConditionalSystem, Regime, Replacing, System, Theories, Theory,
};
use dwindle_testing::{innermost_system, rules, symbol, system};

use super::Condition::*;
use crate::common::{AsVerdict, Verdict, empty_proof, one_step, termination};
use crate::guards::guarded;

const WHOLE: &str = "f(x) -> x  f(g(x)) -> x  g(x) -> x";
const WEIGHTS: &str = "f(x) = x + 1; g(x) = x + 1";

fn covers(whole: &System, proof: Proof<Termination>, part: &System) -> Verdict {
    Verified::<Termination>::new(whole, Witness::Proof(proof)).unwrap().covers(part).verdict()
}

fn under(regime: &Regime, text: &str) -> System {
    System::under(regime.clone(), rules(text).into())
}

fn frozen(name: &str) -> Regime {
    Regime::Replacing(Arc::new(Replacing([(symbol(name, 1), Vec::new())].into_iter().collect())))
}

#[test]
fn a_part_has_no_other_rules() {
    let verdict = |part| covers(&system(WHOLE), termination(WHOLE, WEIGHTS), &system(part));
    assert_eq!(verdict("g(y) -> y  f(x) ->= x"), Ok(()));
    assert_eq!(verdict("g(x) -> g(x)"), Err(Foreign));
    assert_eq!(verdict("f(x) -> x  x ->= f(x)"), Err(Foreign));
    assert_eq!(covers(&system("a ->= a"), empty_proof(), &system("a -> a")), Err(Foreign));
}

#[test]
fn a_refutation_covers_nothing() {
    let whole = system("a -> a");
    let refuted = Verified::<Termination>::refuted(&whole, one_step("a", "a -> a", "a", &[], &[])).unwrap();
    assert_eq!(refuted.covers(&whole).verdict(), Err(WrongSubproofs));
}

#[test]
fn innermost_the_normal_forms_stay() {
    let verdict = |part| covers(&innermost_system(WHOLE), termination(WHOLE, WEIGHTS), &part);
    assert_eq!(verdict(innermost_system("f(x) -> x  g(x) -> x")), Ok(()));
    assert_eq!(verdict(innermost_system("f(x) -> x  f(g(x)) -> x")), Err(Missing));
    assert_eq!(verdict(system(WHOLE)), Err(Missing));
}

#[test]
fn a_map_allows_no_more_than_before() {
    let verdict = |part| covers(&under(&frozen("f"), WHOLE), termination(WHOLE, WEIGHTS), &part);
    assert_eq!(verdict(under(&frozen("f"), "f(x) -> x")), Ok(()));
    assert_eq!(verdict(under(&frozen("g"), "g(x) -> x")), Ok(()));
    assert_eq!(verdict(under(&frozen("g"), "f(x) -> x")), Err(OtherRegime));
    assert_eq!(verdict(system("f(x) -> x")), Err(OtherRegime));
}

#[test]
fn outermost_the_redexes_stay() {
    let verdict =
        |part| check_part(&under(&Regime::Outermost, part), &under(&Regime::Outermost, WHOLE)).verdict();
    assert_eq!(verdict("g(x) -> x  f(x) -> x"), Ok(()));
    assert_eq!(verdict("g(x) -> x  f(g(x)) -> x"), Err(Missing));
}

#[test]
fn under_first_match_a_rule_stays_behind_those_that_shadow_it() {
    let verdict =
        |part| check_part(&under(&Regime::FirstMatch, part), &under(&Regime::FirstMatch, WHOLE)).verdict();
    assert_eq!(verdict("g(x) -> x  f(x) -> x"), Ok(()));
    assert_eq!(verdict("f(g(x)) -> x"), Err(Missing));
    assert_eq!(verdict("f(g(x)) -> x  f(x) -> x"), Err(Missing));
    assert_eq!(check_part(&system(WHOLE), &under(&Regime::FirstMatch, WHOLE)).verdict(), Err(OtherRegime));
}

#[test]
fn a_part_has_no_other_conditions_or_equations() {
    let conditional = |texts: &[&str]| {
        let rule = |text: &&str| ConditionalRule {
            rule: rules(text).remove(0),
            conditions: rules(text).split_off(1),
        };
        ConditionalSystem::new(ConditionType::Oriented, texts.iter().map(rule).collect())
            .operational_termination()
    };
    let whole = conditional(&["f(x) -> a  x -> b", "g(x) -> x"]);
    assert_eq!(check_part(&conditional(&["f(y) -> a  y -> b"]), &whole).verdict(), Ok(()));
    assert_eq!(check_part(&system("g(x) -> x"), &whole).verdict(), Ok(()));
    assert_eq!(check_part(&system("f(x) -> a"), &whole).verdict(), Err(Foreign));
    assert_eq!(check_part(&whole, &system("f(x) -> a  g(x) -> x")).verdict(), Err(OtherRegime));

    let modulo = |theory| {
        System::modulo(&rules("a -> b").into(), Theories([(symbol("p", 2), theory)].into_iter().collect()))
    };
    assert_eq!(check_part(&modulo(Theory::C), &modulo(Theory::AC)).verdict(), Ok(()));
    assert_eq!(check_part(&modulo(Theory::AC), &modulo(Theory::C)).verdict(), Err(Foreign));
}

#[test]
fn a_proof_that_forgets_the_regime_covers_every_part() {
    for regime in [Regime::Outermost, Regime::FirstMatch] {
        let proof = Proof::new(Step::Unrestricted, vec![termination(WHOLE, WEIGHTS)]);
        assert_eq!(covers(&under(&regime, WHOLE), proof, &under(&regime, "g(x) -> x  f(g(x)) -> x")), Ok(()));
    }
}

#[test]
fn with_guards_a_part_keeps_the_strategy_and_the_order() {
    const RULES: [&str; 3] = ["f(x) -> 1 if x > 0", "f(x) -> 2 if true", "g(x) -> 3 if true"];
    let of = |places: &[usize]| guarded(&Vec::from_iter(places.iter().map(|place| RULES[*place])).join("\n"));
    let verdict = |whole: ConstrainedSystem, part: ConstrainedSystem| {
        let termination =
            Proof::new(integers::Step { tactic: Tactic::Components, evidence: Vec::new() }, Vec::new());
        let proof =
            Proof::new(guards::Step::Calls(Calls { summaries: Default::default(), termination }), Vec::new());
        Verified::<GuardedTermination>::new(&whole, Witness::Proof(proof)).unwrap().covers(&part).verdict()
    };
    let whole = of(&[0, 1, 2]);
    assert_eq!(verdict(whole.clone(), of(&[2, 1]).innermost().first_match()), Ok(()));
    assert_eq!(verdict(of(&[0]), of(&[1])), Err(Foreign));

    assert_eq!(verdict(whole.innermost(), of(&[2, 1, 0]).innermost()), Ok(()));
    assert_eq!(verdict(whole.innermost(), whole.clone()), Err(NotInnermost));
    assert_eq!(verdict(whole.innermost(), of(&[0, 1]).innermost()), Err(Missing));
    let with_default = |rule| guarded(&format!("{rule}\nf(x) -> x\ng(x) -> x if x > 0")).innermost();
    assert_eq!(verdict(with_default(RULES[0]), with_default("")), Ok(()));

    assert_eq!(verdict(whole.first_match(), of(&[2, 0]).first_match()), Ok(()));
    assert_eq!(verdict(whole.first_match(), whole.clone()), Err(OtherRegime));
    assert_eq!(verdict(whole.first_match(), of(&[1, 2]).first_match()), Err(Missing));
    assert_eq!(verdict(whole.first_match(), of(&[1, 0]).first_match()), Err(Missing));

    let free_div = guarded("(VAR x) (RULES f(x) -> div(x, 2) :|: x > 0)");
    assert_eq!(verdict(guarded("f(x) -> div(x, 2) if x > 0"), free_div), Err(Foreign));
}

#[test]
fn with_guards_a_refutation_covers_nothing() {
    let whole = guarded("f(x) -> f(x)\ng(x) -> x if x > 0");
    let start = whole.rules()[0].rule.lhs.clone();
    let step = LoopStep { position: Vec::new(), rule: Some(0), choices: Vec::new(), result: start.clone() };
    let found = GuardedDisproof::Loop(TermLoop { start, steps: vec![step], position: Vec::new() });
    let refuted = Verified::<GuardedTermination>::refuted(&whole, found).unwrap();
    assert_eq!(refuted.covers(&whole).verdict(), Err(WrongSubproofs));
}
