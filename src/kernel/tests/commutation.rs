use dwindle_kernel::commutation::{Commutation, SameRules, Step};
use dwindle_kernel::confluence::{Apartness, Commuting, Criterion, Fork, Leeway, RuleLabelling, TwoSystems};
use dwindle_kernel::{Condition::*, Conversion, Proof, Question};
use dwindle_testing::{rule, rules, term};

use crate::common::{AsVerdict, Verdict, conversion, rewrite_step};

fn systems(first: &str, second: &str) -> TwoSystems {
    TwoSystems([first, second].map(|text| rules(text).into()))
}

fn commute(first: &str, second: &str, criterion: Commuting) -> Verdict {
    Commutation::infer(&Step::Diagrams(criterion), &systems(first, second)).verdict()
}

const FIRST: Leeway = Leeway { steps: 3, is_swapped: false };
const SECOND: Leeway = Leeway { steps: 3, is_swapped: true };

#[test]
fn only_one_system_may_take_several_steps() {
    for criterion in [Commuting::StronglyClosed, Commuting::ParallelClosed, Commuting::DevelopmentClosed] {
        let (long, short) = ("a -> b  c -> d  d -> b", "a -> c");
        assert_eq!(commute(long, short, criterion(FIRST)), Ok(()));
        assert_eq!(commute(long, short, criterion(SECOND)), Err(NotClosed));
        assert_eq!(commute(short, long, criterion(SECOND)), Ok(()));
        // The pair joins, but by the wrong systems.
        assert_eq!(commute("a -> b  b -> d", "a -> c  c -> d", criterion(FIRST)), Err(NotClosed));
        assert_eq!(commute("f(a) -> b", "a -> c", criterion(FIRST)), Err(NotClosed));
        assert_eq!(commute("f(a) -> b", "a -> c", criterion(SECOND)), Err(NotClosed));
        assert_eq!(commute("f(x, x) -> c", "a -> b", criterion(FIRST)), Err(NotLinear));
        assert_eq!(commute("a -> b", "f(x, x) -> c", criterion(FIRST)), Err(NotLinear));
        assert_eq!(commute("a -> x", "", criterion(FIRST)), Err(IllFormed));
    }
}

#[test]
fn the_criteria_differ_in_their_single_step() {
    assert_eq!(commute("f(x) -> g(x, x)", "a -> b", Commuting::ParallelClosed(FIRST)), Ok(()));
    assert_eq!(commute("f(x) -> g(x, x)", "a -> b", Commuting::StronglyClosed(FIRST)), Err(NotLinear));
    let (nested, inner) = ("f(a) -> h(c)  f(g(x)) -> h(x)  b -> c", "a -> g(b)");
    assert_eq!(commute(nested, inner, Commuting::ParallelClosed(FIRST)), Err(NotClosed));
    assert_eq!(commute(nested, inner, Commuting::DevelopmentClosed(FIRST)), Ok(()));
}

#[test]
fn a_decreasing_diagram_takes_each_side_on_by_the_other_system() {
    let verdict = |first, second| {
        let [left, right] = [conversion("b", &[("b -> d", "d")]), conversion("c", &[("c -> d", "d")])];
        let labelling = RuleLabelling {
            labels: [(rule("a -> b"), 1), (rule("a -> c"), 1)].into_iter().collect(),
            joins: vec![[left.clone(), right.clone()], [right, left]],
            termination: None,
        };
        commute(first, second, Commuting::RuleLabelling(labelling))
    };
    assert_eq!(verdict("a -> b  c -> d", "a -> c  b -> d"), Ok(()));
    assert_eq!(verdict("a -> b  b -> d", "a -> c  c -> d"), Err(NotDecreasing));
}

#[test]
fn confluence_counts_only_for_the_same_rules() {
    let step = Step::SameRules(SameRules { confluence: Proof::new(Criterion::WeaklyOrthogonal, Vec::new()) });
    let verdict = |first, second| Commutation::infer(&step, &systems(first, second)).verdict();
    assert_eq!(verdict("a -> b  c -> d", "c -> d  a -> b"), Ok(()));
    assert_eq!(verdict("a -> b", "a -> b  a -> c"), Err(Missing));
    assert_eq!(verdict("a -> b  c -> d", "a -> b"), Err(Missing));
    assert_eq!(verdict("a -> b  a -> c", "a -> b  a -> c"), Err(NotClosed));
}

#[test]
fn a_fork_has_one_side_by_each_system() {
    for reason in [Apartness::NormalForms, Apartness::Caps] {
        let sides = [conversion("a", &[("a -> c", "c")]), conversion("a", &[("a -> b", "b")])];
        let fork = Fork { sides, reason };
        let verdict = |first, second| Commutation::check_refutation(&fork, &systems(first, second)).verdict();
        assert_eq!(verdict("a -> b  b -> d", "a -> c  c -> d"), Ok(()));
        assert_eq!(verdict("a -> b  c -> b", "a -> c"), Err(MayJoin));
        assert_eq!(verdict("a -> b", "a -> c  b -> c"), Err(MayJoin));
        assert_eq!(verdict("a -> c", "a -> b"), Err(Foreign));
    }
}

#[test]
fn a_fork_has_no_further_symbol() {
    let side = |used, end| Conversion { start: term("k(a)"), steps: vec![rewrite_step(&[0], used, end)] };
    let fork =
        Fork { sides: [side("a -> c", "k(c)"), side("a -> b", "k(b)")], reason: Apartness::NormalForms };
    assert_eq!(Commutation::check_refutation(&fork, &systems("a -> b", "a -> c")).verdict(), Err(Foreign));
}
