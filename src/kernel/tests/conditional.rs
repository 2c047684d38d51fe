use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::{Established, Fulfilment, Instance, instance_at, needed};
use dwindle_kernel::termination::{Disproof, Loop, Unravelling, check_part};
use dwindle_terms::ConditionType::{self, Join, Oriented, SemiEquational};
use dwindle_terms::{ConditionalSystem, Rule, Term};
use dwindle_testing::{conditional_system, rule, symbol, term};

use super::Condition::*;
use super::*;

const RULES: &str = "f(x) -> x | x == c  a -> c  a -> b  d -> b";

/// Of the first rule.
fn instance(system: &ConditionalSystem, value: &str, fulfilments: Vec<Fulfilment>) -> Instance {
    Instance { rule: system.rules()[0].clone(), substitution: substitution(&[value]), fulfilments }
}

fn verdict(kind: ConditionType, value: &str, fulfilment: Fulfilment) -> Verdict {
    let system = conditional_system(kind, RULES);
    Established::of(&system, &[instance(&system, value, vec![fulfilment])]).verdict()
}

fn a_to_c() -> Conversion {
    conversion("a", &[("a -> c", "c")])
}

fn b_to_c() -> Conversion {
    conversion("b", &[("b -> a", "a"), ("a -> c", "c")])
}

#[test]
fn an_oriented_condition_needs_steps_from_its_left_side_to_its_right_side() {
    let by = |value, steps| verdict(Oriented, value, Fulfilment::Reduction(steps));
    assert_eq!(by("a", a_to_c()), Ok(()));
    assert_eq!(by("c", conversion("c", &[])), Ok(()));
    assert_eq!(by("b", a_to_c()), Err(Unfulfilled));
    assert_eq!(by("a", conversion("a", &[("a -> b", "b")])), Err(Unfulfilled));
    assert_eq!(by("a", conversion("a", &[("a -> b", "c")])), Err(BadRewriteStep));
    assert_eq!(by("b", b_to_c()), Err(Foreign));
    assert_eq!(by("f(c)", conversion("f(c)", &[("f(x) -> x", "c")])), Err(Foreign));
    assert_eq!(verdict(Oriented, "b", Fulfilment::Conversion(b_to_c())), Err(Malformed));
}

#[test]
fn a_join_needs_one_end_and_a_conversion_may_go_back() {
    let join = |value, left| verdict(Join, value, Fulfilment::Join([left, conversion("c", &[])]));
    assert_eq!(join("a", a_to_c()), Ok(()));
    assert_eq!(join("d", conversion("d", &[("d -> b", "b")])), Err(Unfulfilled));
    assert_eq!(join("b", b_to_c()), Err(Foreign));
    let back = [conversion("a", &[]), a_to_c().reversed()];
    assert_eq!(verdict(Join, "a", Fulfilment::Join(back)), Err(Foreign));
    assert_eq!(verdict(SemiEquational, "b", Fulfilment::Conversion(b_to_c())), Ok(()));
}

#[test]
fn an_instance_is_one_of_a_rule_with_all_its_conditions() {
    let system = conditional_system(Oriented, RULES);
    assert_eq!(Established::of(&system, &[instance(&system, "b", Vec::new())]).verdict(), Err(Malformed));
    let other = conditional_system(Oriented, "f(x) -> x");
    assert_eq!(Established::of(&system, &[instance(&other, "b", Vec::new())]).verdict(), Err(Foreign));
}

#[test]
fn an_instance_rests_only_on_earlier_ones() {
    let system = conditional_system(Oriented, RULES);
    let inner = instance(&system, "c", vec![Fulfilment::trivial(Oriented, &term("c"))]);
    let nested = conversion("f(c)", &[("f(c) -> c", "c")]);
    let outer = instance(&system, "f(c)", vec![Fulfilment::Reduction(nested)]);
    assert_eq!(Established::of(&system, &[inner.clone(), outer.clone()]).verdict(), Ok(()));
    assert_eq!(Established::of(&system, &[outer.clone(), inner.clone()]).verdict(), Err(Foreign));

    let unused = instance(&system, "a", vec![Fulfilment::Reduction(a_to_c())]);
    let step = rewrite_step(&[0], "f(f(c)) -> f(c)", "g(f(c))");
    let kept = needed(&[inner.clone(), unused, inner.clone(), outer.clone()], [&step]);
    assert_eq!(Vec::from_iter(kept.iter().map(Instance::step)), [inner.step(), outer.step()]);
    let found = instance_at(&system, &kept, &term("g(f(f(c)))"), &step).unwrap();
    assert_eq!(found.substitution, substitution(&["f(c)"]));
}

#[test]
fn conditions_may_be_nested_deeper_than_any_stack() {
    const DEPTH: usize = 20_000;
    let system = conditional_system(Oriented, "f(x) -> c | y == c");
    let redex = |level: usize| Term::app(symbol("f", 1), [Term::app(symbol(&level.to_string(), 0), [])]);
    let nested = |level: usize| {
        let mut below = Conversion::at(&level.checked_sub(1).map_or(term("c"), redex));
        if level > 0 {
            below.push(Vec::new(), Rule::new(redex(level - 1), term("c")), term("c"));
        }
        let values = [redex(level).args()[0].clone(), below.start.clone()];
        let substitution = system.rules()[0].vars().into_iter().zip(values).collect();
        Instance {
            rule: system.rules()[0].clone(),
            substitution,
            fulfilments: vec![Fulfilment::Reduction(below)],
        }
    };
    assert_eq!(Established::of(&system, &Vec::from_iter((0..DEPTH).map(nested))).verdict(), Ok(()));
}

#[test]
fn a_loop_of_instances_enters_conditions_only_for_decreasingness() {
    let system =
        conditional_system(SemiEquational, "f(x) -> f(x) | x == c  a -> c  a -> b  g(x) -> a | h(g(x)) == b");
    let looping = |goal: System, instances, start, used, result, position: &[usize]| {
        let steps = vec![rewrite_step(&[], used, result)];
        let found = Loop { steps, position: position.to_vec(), ..Loop::starting_at(term(start)) };
        refute(&goal, Disproof::OfInstances { instances, found })
    };
    let by_step = |instances| looping(system.termination(), instances, "f(b)", "f(b) -> f(b)", "f(b)", &[]);
    assert_eq!(by_step(vec![instance(&system, "b", vec![Fulfilment::Conversion(b_to_c())])]), Ok(()));
    assert_eq!(by_step(vec![instance(&system, "b", Vec::new())]), Err(Malformed));
    assert_eq!(by_step(Vec::new()), Err(NotAStep));
    let by_entry = |goal| looping(goal, Vec::new(), "g(x)", "g(x) -> h(g(x))", "h(g(x))", &[0]);
    assert_eq!(by_entry(system.decreasingness()), Ok(()));
    assert_eq!(by_entry(system.termination()), Err(NotAStep));
    assert_eq!(by_entry(system.operational_termination()), Err(Foreign));
}

#[test]
fn forgotten_conditions_leave_the_entries_that_count() {
    let left = |goal: System| subgoals(goal, Step::Unrestricted)[0].leading_rules().to_vec();
    let of = |kind| conditional_system(kind, "f(x) -> x | g(x) == h(x), x == a");
    assert_eq!(left(of(Join).termination()), rules("f(x) -> x"));
    assert_eq!(left(of(Oriented).operational_termination()), rules("f(x) -> x  f(x) -> g(x)"));
    let both = rules("f(x) -> x  f(x) -> g(x)  f(x) -> h(x)");
    assert_eq!(left(of(Join).operational_termination()), both);
    assert_eq!(left(of(Oriented).decreasingness().with_runs(of(Join).termination().runs().clone())), both);
}

#[test]
fn joins_are_unravelled_as_two_conditions_and_conversions_not_at_all() {
    let of = |kind| conditional_system(kind, "f(x) -> x | g(x) == h(x)");
    let step = |frames: &[&str]| {
        let frames = vec![frames.iter().map(|frame| term(frame)).collect()];
        Step::Unravelling(Unravelling { frames, frozen: false, infeasible: Vec::new() })
    };
    let both = || step(&["p(x, x)", "q(x, x, y)"]);
    let unravelled = rules("f(x) -> p(g(x), x)  p(y, x) -> q(h(x), x, y)  q(y, x, y) -> x");
    assert_eq!(subgoals(of(Join).termination(), both())[0].leading_rules().to_vec(), unravelled);
    assert_eq!(judge(&Goal::System(of(Join).termination()), step(&["p(x, x)"])), Err(Malformed));
    assert_eq!(judge(&Goal::System(of(SemiEquational).termination()), both()), Err(OtherRegime));
    let left = subgoals(of(Oriented).decreasingness(), step(&["p(x, x)"])).remove(0);
    assert!(left.leading_rules().contains(&rule("f(x) -> tried(h(x))")));
}

#[test]
fn a_part_has_the_same_type_and_enters_no_more() {
    let of = |kind| conditional_system(kind, RULES);
    let goals = [of(Join).termination(), of(Join).operational_termination(), of(Join).decreasingness()];
    for (weaker, part) in goals.iter().enumerate() {
        for (stronger, whole) in goals.iter().enumerate() {
            let expected = if weaker <= stronger { Ok(()) } else { Err(OtherRegime) };
            assert_eq!(check_part(part, whole).verdict(), expected);
        }
    }
    assert_eq!(check_part(&of(SemiEquational).termination(), &goals[0]).verdict(), Err(OtherRegime));
}
