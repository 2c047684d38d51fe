//! The runs from one term.

use dwindle_kernel::infeasibility::Infeasibility;
use dwindle_kernel::one_term::*;
use dwindle_kernel::termination::{Automaton, Disproof, Production, RegularLanguage, Transition};
use dwindle_kernel::{Proof, Question, RewriteStep, Verified};
use dwindle_terms::{Map, Regime, Replacing, RuleSet, Substitution, System};
use dwindle_testing::{innermost_system, rules, symbol, system, term};

use super::Condition::*;
use super::common::*;

fn from(system: System, start: &str) -> Origin {
    Origin::new(system, term(start))
}

fn under(regime: Regime, text: &str) -> System {
    System::under(regime, RuleSet::from(rules(text)))
}

fn frozen_h(text: &str) -> System {
    under(Regime::Replacing(Replacing(Map::from_iter([(symbol("h", 1), Vec::new())])).into()), text)
}

fn ends(origin: &Origin, step: Ending) -> Verdict {
    TermTermination::infer(&step, origin).verdict()
}

fn by_graph(system: System, start: &str, terms: usize) -> Verdict {
    ends(&from(system, start), Ending::FiniteGraph(FiniteGraph { terms }))
}

fn reaches(system: System, start: &str, steps: Vec<RewriteStep>, target: &str) -> Verdict {
    let route = Route { origin: from(system, start), target: term(target) };
    Reachability::infer(&Reduction { steps }, &route).verdict()
}

fn misses(system: System, start: &str, target: &str, refutation: Unreachable) -> Verdict {
    Verified::<Reachability>::refuted(
        &Route { origin: from(system, start), target: term(target) },
        refutation,
    )
    .verdict()
}

fn runs(system: System, start: &str, position: &[usize], disproof: &Disproof) -> Verdict {
    let run = InfiniteRun { steps: Vec::new(), position: position.to_vec(), disproof: disproof.clone() };
    Verified::<TermTermination>::refuted(&from(system, start), run).verdict()
}

#[test]
fn a_finite_graph_has_no_strict_step_on_a_cycle() {
    assert_eq!(by_graph(system("a -> b  c -> c"), "f(a, a)", 4), Ok(()));
    assert_eq!(by_graph(system("a -> b  c -> c"), "f(a, a)", 3), Err(MoreReducts));
    assert_eq!(by_graph(system("a -> b  b ->= b"), "a", 2), Ok(()));
    assert_eq!(by_graph(system("a -> b  b ->= a"), "a", 2), Err(Recurs));
    assert_eq!(by_graph(system("f(x) -> f(g(x, x))"), "f(a)", usize::MAX), Err(TooLarge));
    assert_eq!(by_graph(system("a -> f(x)"), "a", 2), Err(IllFormed));
}

#[test]
fn a_graph_keeps_to_the_strategy() {
    assert_eq!(by_graph(innermost_system("f(a) -> f(a)  a -> b"), "f(a)", 2), Ok(()));
    assert_eq!(by_graph(under(Regime::Outermost, "f(x) -> b  a -> a"), "f(a)", 2), Ok(()));
    assert_eq!(by_graph(under(Regime::FirstMatch, "a -> b  a -> a"), "a", 2), Ok(()));
    assert_eq!(by_graph(frozen_h("a -> a"), "h(a)", 1), Ok(()));
    assert_eq!(by_graph(frozen_h("a -> a"), "g(a)", 1), Err(Recurs));
}

#[test]
fn the_usable_rules_must_terminate() {
    let by_no_rules = |start| {
        ends(
            &from(system("f(a) -> f(a)  c -> a"), start),
            Ending::UsableRules(UsableRules { termination: empty_proof() }),
        )
    };
    assert_eq!(by_no_rules("f(b)"), Ok(()));
    assert_eq!(by_no_rules("g(f(a))"), Err(Remains));
    let usable = UsableRules::system(&from(system("f(a) -> f(a)  c -> a  d -> d"), "f(c)"));
    assert_eq!(usable, system("f(a) -> f(a)  c -> a"));
}

#[test]
fn heights_are_bounded_from_the_term() {
    let constant = |name, height| Transition { symbol: symbol(name, 0), height, args: Vec::new(), target: 1 };
    let with = |text, transitions| {
        let automaton = Automaton { transitions, ..Automaton::default() };
        ends(&from(system(text), "a"), Ending::BoundedHeights(BoundedHeights { automaton }))
    };
    assert_eq!(with("a -> b  c -> c", vec![constant("a", 0), constant("b", 1)]), Ok(()));
    assert_eq!(with("a -> b", vec![constant("a", 0)]), Err(NotAccepted));
    assert_eq!(with("a -> b", Vec::new()), Err(NotAccepted));
    assert_eq!(with("a -> f(a, b)  f(x, x) -> b", Vec::new()), Err(NotLinear));
}

#[test]
fn a_reduction_ends_in_the_target_and_keeps_to_the_strategy() {
    const RULES: &str = "h(x) -> c  a -> b  a -> d";
    let outer = || vec![rewrite_step(&[], "h(x) -> c", "c")];
    let inner = || vec![rewrite_step(&[0], "a -> d", "h(d)")];
    assert_eq!(reaches(system(RULES), "h(a)", outer(), "c"), Ok(()));
    assert_eq!(reaches(system(RULES), "h(a)", inner(), "h(d)"), Ok(()));
    assert_eq!(reaches(system(RULES), "h(a)", outer(), "b"), Err(NotTarget));
    assert_eq!(reaches(system(RULES), "g(a)", outer(), "c"), Err(BadRewriteStep));
    assert_eq!(reaches(innermost_system(RULES), "h(a)", outer(), "c"), Err(Forbidden));
    for restricted in [under(Regime::Outermost, RULES), under(Regime::FirstMatch, RULES), frozen_h(RULES)] {
        assert_eq!(reaches(restricted, "h(a)", inner(), "h(d)"), Err(Forbidden));
    }
}

#[test]
fn an_unreachable_target_is_none_of_the_reducts() {
    let all = || Unreachable::AllReducts(AllReducts { terms: 2 });
    assert_eq!(misses(system("a -> b  b -> a"), "a", "c", all()), Ok(()));
    assert_eq!(misses(system("a -> b  b -> a"), "a", "b", all()), Err(Reached));
    assert_eq!(misses(system("a -> x"), "a", "c", all()), Err(IllFormed));

    let infeasible = || {
        let proof = Proof::<Infeasibility>::new(dwindle_kernel::infeasibility::Step::Roots, Vec::new());
        Unreachable::Infeasible(Infeasible { grounding: Substitution::default(), proof })
    };
    assert_eq!(misses(system("a -> f(a)"), "g(a)", "f(a)", infeasible()), Ok(()));
    assert!(misses(system("a -> f(a)"), "a", "f(a)", infeasible()).is_err());
}

const COUNTING: &str = "f(x) -> f(s(x))";

fn counting() -> Disproof {
    one_step("f(x)", COUNTING, "f(s(x))", &[], &["s(x)"])
}

#[test]
fn a_reduct_contains_a_start_of_the_infinite_run() {
    assert_eq!(runs(system(COUNTING), "g(f(a))", &[0], &counting()), Ok(()));
    assert_eq!(runs(system(COUNTING), "g(f(a))", &[], &counting()), Err(NotInRun));
    assert_eq!(runs(system(COUNTING), "g(f(a))", &[1], &counting()), Err(NotInRun));
    assert_eq!(runs(system("a -> b"), "f(a)", &[], &counting()), Err(Foreign));
    assert_eq!(runs(frozen_h(COUNTING), "h(f(a))", &[0], &counting()), Err(BreaksStrategy));

    let disproof = Box::new(one_step("f#(x)", "f#(x) -> f#(x)", "f#(x)", &[], &[]));
    let with_pairs = Disproof::DependencyPairs { pairs: rules("f#(x) -> f#(x)"), disproof };
    assert_eq!(runs(system("f(x) -> g(f(x))"), "f(a)", &[], &with_pairs), Ok(()));
    assert_eq!(runs(system("f(x) -> g(f(x))"), "f#(a)", &[], &with_pairs), Err(NotInRun));

    let productions = vec![Production { symbol: symbol("a", 0), args: Vec::new(), target: 0 }];
    let language = Disproof::RegularLanguage(RegularLanguage { finals: vec![0], productions });
    assert_eq!(runs(system("a -> a"), "g(a)", &[0], &language), Ok(()));
    assert_eq!(runs(system("a -> a"), "g(b)", &[0], &language), Err(NotInRun));
}

#[test]
fn an_instance_of_a_loop_keeps_to_the_strategy() {
    let beside = |rule: &str| format!("{rule}  {COUNTING}");
    assert_eq!(runs(innermost_system(&beside("b -> a")), "f(a)", &[], &counting()), Ok(()));
    assert_eq!(runs(innermost_system(&beside("b -> a")), "f(b)", &[], &counting()), Err(BreaksStrategy));
    assert_eq!(
        runs(innermost_system(&beside("s(s(a)) -> a")), "f(a)", &[], &counting()),
        Err(BreaksStrategy)
    );
    assert_eq!(runs(innermost_system(&beside("s(s(a)) -> a")), "f(x)", &[], &counting()), Ok(()));

    assert_eq!(runs(under(Regime::FirstMatch, &beside("f(b) -> a")), "f(x)", &[], &counting()), Ok(()));
    assert_eq!(
        runs(under(Regime::FirstMatch, &beside("f(s(a)) -> a")), "f(a)", &[], &counting()),
        Err(Shadowed)
    );

    let outermost = || under(Regime::Outermost, &beside("g(f(s(a))) -> a"));
    assert_eq!(runs(outermost(), "h(f(a))", &[0], &counting()), Ok(()));
    assert_eq!(runs(outermost(), "g(f(a))", &[0], &counting()), Err(BreaksStrategy));
    let nesting = one_step("f(x)", "f(x) -> g(x, f(x))", "g(x, f(x))", &[1], &[]);
    let outermost = || under(Regime::Outermost, "f(x) -> g(x, f(x))  g(a, y) -> a");
    assert_eq!(runs(outermost(), "f(x)", &[], &nesting), Ok(()));
    assert_eq!(runs(outermost(), "f(a)", &[], &nesting), Err(BreaksStrategy));

    let wrapped = Disproof::Subsystem { removed: Vec::new(), disproof: Box::new(counting()) };
    assert_eq!(runs(innermost_system(COUNTING), "f(a)", &[], &wrapped), Err(HasStrategy));
}
