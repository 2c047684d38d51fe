use dwindle_kernel::termination::{Deduction, Derivation, Disproof, Pattern, Place};
use dwindle_terms::Symbol;
use dwindle_testing::{innermost_system, symbol};

use super::Condition::*;
use super::*;

/// In `a b^n c`, the letter d runs from right to left and adds a b.
const RULES: &str = "b(c(x)) -> d(c(x))  b(d(x)) -> d(b(x))  a(d(x)) -> a(b(b(x)))";

fn word(letters: &str) -> Vec<Symbol> {
    letters.chars().map(|letter| symbol(&letter.to_string(), 1)).collect()
}

fn pattern(prefix: &str, (factor, offset): (u16, u16), suffix: &str) -> Pattern {
    Pattern { prefix: word(prefix), block: word("b"), factor, offset, suffix: word(suffix) }
}

fn join(first: usize, left: &str, right: &str, second: usize, place: Place) -> Deduction {
    Deduction::Join { first, left: word(left), right: word(right), second, place }
}

fn regroup(premise: usize, from: Pattern, to: Pattern) -> Deduction {
    Deduction::Regroup(premise, Derivation { from, to })
}

fn deductions() -> Vec<Deduction> {
    vec![
        Deduction::Rule(word("bc"), word("dc")),
        Deduction::Rule(word("bd"), word("db")),
        Deduction::Rule(word("ad"), word("abb")),
        Deduction::Pump { premise: 1, length: 1, leftwards: true },
        join(3, "a", "", 2, Place::Prefix(0)),
        Deduction::Lift(4),
        regroup(5, pattern("a", (1, 0), "bd"), pattern("abb", (1, 0), "b")),
        join(6, "", "c", 0, Place::Suffix(0)),
        regroup(7, pattern("a", (1, 1), "dc"), pattern("a", (1, 2), "dc")),
    ]
}

fn refute(system: &System, deductions: Vec<Deduction>) -> Verdict {
    super::refute(system, Disproof::StringPatterns(deductions))
}

#[test]
fn patterns_need_strict_rules_and_no_strategy() {
    assert_eq!(refute(&system(RULES), deductions()), Ok(()));
    assert_eq!(refute(&system(&RULES.replacen("->", "->=", 1)), deductions()), Err(Foreign));
    assert_eq!(refute(&innermost_system(RULES), deductions()), Err(HasStrategy));
    assert_eq!(refute(&system(RULES), deductions()[..8].to_vec()), Err(DoesNotLoop));
    assert_eq!(refute(&system(RULES), Vec::new()), Err(DoesNotLoop));
}

#[test]
fn each_deduction_must_fit_its_premises() {
    let cases = [
        (0, Deduction::Rule(vec![symbol("b", 2)], Vec::new()), Malformed),
        (3, Deduction::Pump { premise: 0, length: 1, leftwards: true }, BadDeduction),
        (3, Deduction::Pump { premise: 3, length: 1, leftwards: true }, BadDeduction),
        (3, Deduction::Pump { premise: 1, length: 3, leftwards: true }, BadDeduction),
        (4, Deduction::Pump { premise: 3, length: 1, leftwards: true }, BadDeduction),
        (4, join(3, "", "", 2, Place::Prefix(0)), BadDeduction),
        (4, join(3, "a", "", 2, Place::Block(0)), BadDeduction),
        (4, join(3, "a", "", 3, Place::Across), BadDeduction),
        (8, regroup(7, pattern("a", (1, 1), "dc"), pattern("a", (1, 3), "dc")), BadDeduction),
        (8, regroup(7, pattern("a", (1, 1), "dc"), pattern("a", (2, 1), "dc")), BadDeduction),
    ];
    for (number, wrong, condition) in cases {
        let mut deductions = deductions();
        deductions[number] = wrong;
        assert_eq!(refute(&system(RULES), deductions), Err(condition), "deduction {number}");
    }
}

#[test]
fn the_exponent_must_come_back_no_smaller() {
    let embeds = |from, to| {
        Derivation { from: pattern("a", from, "c"), to: pattern("a", to, "c") }.self_embedding().is_some()
    };
    assert!(embeds((1, 1), (1, 1)) && embeds((1, 5), (2, 0)) && embeds((2, 1), (4, 3)));
    for (from, to) in [((1, 1), (1, 0)), ((2, 0), (1, 0)), ((2, 0), (2, 1)), ((2, 0), (3, 0))] {
        assert!(!embeds(from, to), "{from:?} in {to:?}");
    }
}

fn staying(pattern: Pattern) -> Derivation {
    Derivation { from: pattern.clone(), to: pattern }
}

#[test]
fn a_derivation_across_the_block_has_the_same_power_and_surroundings() {
    let across = |inner| {
        let earlier = [staying(pattern("ac", (1, 0), "d")), staying(inner)];
        join(0, "", "", 1, Place::Across).conclusion(&earlier).verdict()
    };
    assert_eq!(across(pattern("c", (1, 0), "d")), Ok(()));
    assert_eq!(across(pattern("a", (1, 0), "d")), Err(BadDeduction));
    assert_eq!(across(pattern("c", (1, 0), "a")), Err(BadDeduction));
    assert_eq!(across(pattern("c", (1, 1), "d")), Err(BadDeduction));
}

#[test]
fn patterns_have_limits() {
    let lift = |power| Deduction::Lift(0).conclusion(&[staying(pattern("", power, ""))]).verdict();
    assert_eq!(lift((20_000, 10_000)), Ok(()));
    assert_eq!(lift((20_000, 10_001)), Err(TooLarge));
    assert_eq!(lift((1, u16::MAX)), Err(BadDeduction));
    let long = || pattern("", (60_000, 0), "");
    assert_eq!(regroup(0, long(), long()).conclusion(&[]).verdict(), Err(TooLarge));
}

#[test]
fn a_deduction_names_its_premises() {
    let premises: Vec<_> = deductions()[2..7].iter().map(Deduction::premises).collect();
    assert_eq!(premises, [vec![], vec![1], vec![3, 2], vec![4], vec![5]]);
}
