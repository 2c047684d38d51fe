//! Sparse tiling and untiling, and a naive twin of the automaton.

use std::collections::BTreeSet;

use dwindle_kernel::Condition::*;
use dwindle_kernel::termination::Closures::{self, Backward, Forward, Overlap};
use dwindle_kernel::termination::{Goal, SparseTiling, Step, Untiling};
use dwindle_terms::{Regime, Rule, System, Term};
use dwindle_testing::{innermost_system, pairs, rules, symbol, system, term};
use fastrand::Rng;
use itertools::Itertools;

use super::{AsVerdict, Verdict, goal_of, judge, on_system};

fn tiling(closures: Closures, width: usize) -> Step {
    Step::SparseTiling(SparseTiling { closures, width })
}

fn untiling(closures: Closures, width: usize, removed: &str) -> Step {
    Step::Untiling(Untiling { tiling: SparseTiling { closures, width }, removed: rules(removed) })
}

/// The strict rules that the step leaves, and the weak ones after a slash.
fn left_by(step: Step, goal: &Goal) -> String {
    assert_eq!(judge(goal, step.clone()), Ok(()));
    let rest = step.subgoals(goal).unwrap().remove(0);
    let word = |side: &Term| side.symbols().join(" ");
    let written = [rest.leading_rules(), rest.other_rules()]
        .map(|rules| rules.iter().map(|rule| rule.sides().map(word).join(" -> ")).sorted().join(", "));
    written.join(" / ")
}

#[test]
fn untiling_removes_only_what_the_tiles_leave_out() {
    const RULE: &str = "a(b(a(x))) -> a(b(b(a(x))))";
    for closures in [Forward, Backward, Overlap] {
        assert_eq!(on_system(RULE, untiling(closures, 1, RULE)), Err(Tiled));
        assert_eq!(on_system(RULE, untiling(closures, 2, RULE)), Ok(()));
    }
    let goal = goal_of("a(x) -> b(x)  b(x) ->= b(b(x))");
    assert_eq!(left_by(untiling(Overlap, 1, "a(x) -> b(x)"), &goal), " / b -> b b");
    assert_eq!(judge(&goal, untiling(Overlap, 1, "b(x) -> b(b(x))")), Err(Tiled));
}

#[test]
fn only_overlap_closures_count_strict_steps() {
    // From a c, the weak rule feeds the strict one for ever, but no forward closure contains its left side.
    const RULE: &str = "a(b(x)) -> a(x)";
    let text = format!("{RULE}  c(x) ->= b(c(x))");
    for closures in [Forward, Backward] {
        assert_eq!(on_system(&text, untiling(closures, 1, RULE)), Err(Relative));
        assert_eq!(on_system(&text, tiling(closures, 1)), Err(Relative));
        assert_eq!(judge(&pairs("a#(b(x)) -> a#(x)", "c(x) -> b(c(x))"), tiling(closures, 1)), Err(Relative));
    }
    assert_eq!(on_system(&text, untiling(Overlap, 1, RULE)), Err(Tiled));
}

#[test]
fn a_redex_may_join_two_closures() {
    // In c e, both letters feed the strict rule for ever.
    const RULE: &str = "a(b(x)) -> d(x)";
    let text = format!("{RULE}  c(x) ->= c(a(x))  e(x) ->= b(e(x))  d(x) ->= x");
    assert_eq!(on_system(&text, untiling(Overlap, 3, RULE)), Err(Tiled));
}

#[test]
fn both_steps_need_strings_with_left_sides_and_narrow_tiles() {
    let verdicts = |system: System, width| -> [Verdict; 2] {
        let goal = Goal::System(system);
        [tiling(Overlap, width), untiling(Overlap, width, "")].map(|step| judge(&goal, step))
    };
    let plain = || system("a(x) -> b(x)");
    assert_eq!(verdicts(plain(), 1), [Ok(()); 2]);
    assert_eq!(verdicts(system("f(x, y) -> x"), 1), [Err(NotString); 2]);
    assert_eq!(verdicts(system("a(x) -> b(y)"), 1), [Err(IllFormed); 2]);
    assert_eq!(verdicts(system("a(x) -> x  x ->= a(x)"), 1), [Err(IllFormed); 2]);
    assert_eq!(verdicts(plain(), SparseTiling::MAX_WIDTH + 1), [Err(TooLarge); 2]);
    assert_eq!(verdicts(System::under(Regime::Outermost, plain().union()), 1), [Err(OtherRegime); 2]);
    assert_eq!(judge(&pairs("a#(x) -> b#(x)", ""), untiling(Overlap, 1, "")), Err(WrongKindOfGoal));
}

#[test]
fn a_tiled_system_that_is_too_large_is_refused() {
    let tiling = SparseTiling { closures: Forward, width: 1 };
    let looping = system("a(x) -> a(x)");
    assert!(tiling.tiled(&looping, 2).is_ok());
    assert_eq!(tiling.tiled(&looping, 1).verdict(), Err(TooLarge));
}

#[test]
fn the_work_on_the_automaton_has_a_limit() {
    // Where a closure ends within a left side, the work is reckoned with the square of its length.
    let [a, b] = ["a", "b"].map(|name| symbol(name, 1));
    let rule = |length| {
        let letters = std::iter::once(&a).chain(std::iter::repeat_n(&b, length));
        Rule::new(Term::word(letters, term("x")), term("a(x)"))
    };
    let goal = Goal::System(System::plain(&(900..1030).map(rule).collect()));
    assert_eq!(judge(&goal, untiling(Overlap, 1, "")), Err(TooLarge));
}

#[test]
fn neither_step_keeps_a_strategy() {
    let goal = Goal::System(innermost_system("a(x) -> a(x)"));
    for step in [tiling(Forward, 1), untiling(Forward, 1, "")] {
        assert!(step.subgoals(&goal).unwrap()[0].strategy_rules().is_empty());
    }
}

#[test]
fn a_copy_goes_on_until_the_labels_agree_or_the_string_ends() {
    // The right sides of closures are b, b a and b b.
    let goal = goal_of("a(x) -> b(x)  c(x) -> b(a(x))");
    assert_eq!(left_by(tiling(Overlap, 0), &goal), "a{} -> b{} / ");
    assert_eq!(left_by(tiling(Overlap, 1), &goal), "a{1} end{0} -> b{1} end{1} / ");
    let same_end = goal_of("a(x) -> b(a(x))");
    assert_eq!(left_by(tiling(Forward, 1), &same_end), "a{1} -> b{1} a{1} / ");
}

#[test]
fn pairs_become_strict_rules_and_rules_weak_ones() {
    let goal = pairs("f#(a(x)) -> f#(a(x))", "a(x) -> a(x)");
    assert_eq!(left_by(tiling(Overlap, 1), &goal), "f#{} a{0} -> f#{} a{0} / a{0} -> a{0}, a{} -> a{}");
}

/// The short right sides of closures, straight from their definition.
fn naive_closures(rules: &[[String; 2]], closures: Closures) -> BTreeSet<String> {
    let mut words: BTreeSet<String> = rules.iter().map(|[_, rhs]| rhs.clone()).collect();
    for _ in 0..3 {
        let known = words.clone();
        for [lhs, rhs] in rules {
            for word in &known {
                let starts = (0..word.len()).filter(|start| word[*start..].starts_with(lhs));
                words.extend(starts.map(|at| format!("{}{rhs}{}", &word[..at], &word[at + lhs.len()..])));
            }
            // What is left of a string after the redex has taken so many of its letters.
            let mut heads = vec![(0, "")];
            let mut tails = vec![(0, "")];
            for (length, word) in (1..lhs.len()).cartesian_product(&known) {
                let head = word.strip_suffix(&lhs[..length]).filter(|_| closures != Backward);
                let tail = word.strip_prefix(&lhs[lhs.len() - length..]).filter(|_| closures != Forward);
                heads.extend(head.map(|head| (length, head)));
                tails.extend(tail.map(|tail| (length, tail)));
            }
            for ((taken, head), (also_taken, tail)) in heads.into_iter().cartesian_product(tails) {
                words.extend((taken + also_taken <= lhs.len()).then(|| format!("{head}{rhs}{tail}")));
            }
        }
        words.retain(|word| word.len() <= 6);
    }
    words
}

#[test]
fn no_rule_that_rewrites_a_closure_can_be_untiled() {
    let mut removable = 0;
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let mut word = |least: usize| -> String {
            let length = random.usize(least..5);
            (0..length).map(|_| random.char('a'..='c')).collect()
        };
        let words: Vec<[String; 2]> = (0..3).map(|_| [word(1), word(0)]).collect();
        let term =
            |word: &String| word.chars().rfold("x".to_owned(), |rest, letter| format!("{letter}({rest})"));
        let written = words.iter().map(|sides| sides.iter().map(term).join(" -> ")).collect_vec();
        let closures = [Forward, Backward, Overlap][seed as usize % 3];
        let reached = naive_closures(&words, closures);
        let width = random.usize(1..4);
        for ([lhs, _], rule) in words.iter().zip(&written) {
            if on_system(&written.join("  "), untiling(closures, width, rule)).is_ok() {
                assert!(!reached.iter().any(|word| word.contains(lhs)), "{rule} in {written:?}");
                removable += 1;
            }
        }
        // Labelling fails if the automaton misses a step.
        assert_eq!(on_system(&written.join("  "), tiling(closures, 1)), Ok(()));
    }
    assert!(removable > 100, "the test says little with {removable} rules");
}
