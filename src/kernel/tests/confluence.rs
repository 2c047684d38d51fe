use dwindle_kernel::Conversion;
use dwindle_kernel::confluence::{
    Apartness, Closing, ClosingSystem, Commuting, CompleteBelow, Criterion, DevelopmentClosed, HindleyRosen,
    Isolated, JoiningSystem, Leeway, LongWords, Modulo, ParallelPairsClosed, Partition, PeakSystem,
    Redundant, RuleLabelling, Separation, Separator,
};
use dwindle_kernel::order::{PathKind, PathOrder};
use dwindle_kernel::termination::{Entry, QuasiModel};
use dwindle_terms::automata::Automaton;
use dwindle_terms::{Map, RuleSet, Set, Theories, Theory, critical_pairs};
use dwindle_testing::{symbol, term};

use super::Condition::*;
use super::*;

fn leaves(text: &str, criterion: Criterion) -> Result<Vec<RuleSet>, Condition> {
    criterion.infer(&rules(text).into()).map_err(noted)
}

fn confluent(text: &str, criterion: Criterion) -> Verdict {
    leaves(text, criterion).map(drop)
}

#[test]
fn development_closed_pairs() {
    let verdict = |text, steps| confluent(text, Criterion::DevelopmentClosed(DevelopmentClosed { steps }));
    assert_eq!(verdict("f(a) -> h(c)  a -> g(b)  f(g(x)) -> h(x)  b -> c", 0), Ok(()));
    assert_eq!(verdict("f(a) -> h(d)  a -> g(b)  f(g(x)) -> h(x)  b -> c  c -> d", 9), Err(NotClosed));
    assert_eq!(verdict("a -> b  a -> c  b -> c", 0), Err(NotClosed));
    assert_eq!(verdict("a -> b  a -> c  b -> c", 1), Ok(()));
    assert_eq!(verdict("f(x, x) -> a", 0), Err(NotLinear));
}

#[test]
fn a_closing_system_terminates_and_closes_inner_pairs_in_one_parallel_step() {
    let verdict = |text, closing, values| {
        let step =
            ClosingSystem { rules: rules(closing), steps: 3, termination: termination(closing, values) };
        confluent(text, Criterion::ClosingSystem(step))
    };
    let (chain, values) = ("b -> c  c -> d", "b = 2; c = 1; d = 0");
    assert_eq!(verdict("a -> b  a -> d  b -> c  c -> d", chain, values), Ok(()));
    assert_eq!(verdict("a -> b  a -> e  b -> c  c -> d", chain, values), Err(NotClosed));
    assert_eq!(verdict("a -> b  a -> d  b -> c", chain, values), Err(Foreign));
    assert_eq!(verdict("f(a) -> f(d)  a -> b  b -> c  c -> d", chain, values), Err(NotClosed));
    assert_eq!(verdict("f(x, x) -> a  b -> c  c -> d", chain, values), Err(NotLinear));
    let cycle = "b -> a  b -> c  c -> b  c -> d";
    assert_eq!(verdict(cycle, cycle, "a = 0; b = 2; c = 1; d = 0"), Err(NotStrict));
}

#[test]
fn parallel_pairs_close_with_the_variables_of_their_inner_redexes() {
    let verdict = |text| confluent(text, Criterion::ParallelPairsClosed(ParallelPairsClosed { steps: 3 }));
    assert_eq!(verdict("f(a, x) -> g(x)  a -> b  f(b, x) -> g(x)"), Ok(()));
    // The step from g(x) would have to give a term with x, which the redex a has not.
    assert_eq!(verdict("f(a, x) -> g(x)  a -> b  g(x) -> f(b, x)"), Err(NotClosed));
    assert_eq!(verdict("f(a) -> g(c)  a -> b  g(c) -> f(b)"), Ok(()));
    assert_eq!(verdict("f(a) -> c  a -> b  f(b) -> d  d -> c"), Err(NotClosed));
    assert_eq!(verdict("f(x, x) -> a"), Err(NotLinear));
}

#[test]
fn a_joining_system_joins_the_parallel_pairs_too() {
    let verdict =
        |text, kept| leaves(text, Criterion::JoiningSystem(JoiningSystem { rules: rules(kept), steps: 3 }));
    let singles = "f(b, a) -> c  f(a, b) -> c";
    let text = format!("f(a, a) -> c  a -> b  {singles}");
    assert_eq!(verdict(&text, singles), Err(NotClosed));
    let (all, kept) = (format!("{text}  f(b, b) -> c"), format!("{singles}  f(b, b) -> c"));
    assert_eq!(verdict(&all, &kept), Ok(vec![rules(&kept).into()]));
    assert_eq!(verdict(&text, &kept), Err(Foreign));
    let with_many_overlaps = format!("f({}) -> c  a -> b", ["a"; 11].join(", "));
    assert_eq!(verdict(&with_many_overlaps, ""), Err(TooLarge));
    assert_eq!(verdict("f(x, x) -> a", "f(x, x) -> a"), Err(NotLinear));
}

#[test]
fn labels_decrease_along_each_join() {
    let text = "a -> b  a -> d  b -> c  c -> d";
    let join = [conversion("b", &[("b -> c", "c"), ("c -> d", "d")]), conversion("d", &[])];
    let verdict = |text: &str, labels: [u32; 4], join: &[Conversion; 2]| {
        let joins = vec![join.clone(), [join[1].clone(), join[0].clone()]];
        let labels = rules(text).into_iter().zip(labels).collect();
        confluent(text, Criterion::RuleLabelling(RuleLabelling { labels, joins, termination: None }))
    };
    assert_eq!(verdict(text, [1, 1, 0, 1], &join), Ok(()));
    assert_eq!(verdict(text, [1, 1, 1, 0], &join), Ok(()));
    assert_eq!(verdict(text, [1, 1, 1, 1], &join), Err(NotDecreasing));
    assert_eq!(verdict(text, [1, 0, 1, 0], &join), Err(NotDecreasing));
    assert_eq!(verdict(text, [0, 1, 0, 1], &join), Err(NotDecreasing));
    assert_eq!(verdict(text, [1, 1, 0, 0], &[conversion("b", &[]), conversion("d", &[])]), Err(NotJoinable));
    assert_eq!(verdict("a -> b  a -> d  b -> c", [1, 1, 0, 0], &join), Err(Foreign));
    assert_eq!(verdict(&format!("{text}  f(x) -> g(x, x)"), [1, 1, 0, 0], &join), Err(NotLinear));
    assert_eq!(verdict(&format!("{text}  g(x, x) -> e"), [1, 1, 0, 0], &join), Err(NotLinear));
}

#[test]
fn rules_that_copy_terminate_relative_to_the_others() {
    let verdict = |text, values| {
        let termination = Some(relative_termination(text, "f(x) -> g(x, x)", values));
        let labelling = RuleLabelling { labels: Default::default(), joins: Vec::new(), termination };
        confluent(text, Criterion::RuleLabelling(labelling))
    };
    let values = "f(x) = 2x + 1; g(x, y) = x + y; a = 0";
    assert_eq!(verdict("f(x) -> g(x, x)  a -> a", values), Ok(()));
    assert_eq!(verdict("f(x) -> g(x, x)  a -> f(a)", values), Err(NotWeak));
}

#[test]
fn the_steps_of_peaks_terminate_and_their_pairs_join() {
    let verdict = |text: &str, values| {
        let termination = relative_termination(text, "a -> b  a -> c", values);
        confluent(text, Criterion::PeakSystem(PeakSystem { steps: 3, termination }))
    };
    let values = "a = 1; b = 0; c = 0";
    assert_eq!(verdict("a -> b  a -> c  b -> c  c -> b", values), Ok(()));
    assert_eq!(verdict("a -> b  a -> c", values), Err(NotClosed));
    assert_eq!(verdict("a -> b  a -> c  b -> a", values), Err(NotWeak));
    let with_f = format!("{values}; f(x, y) = x + y");
    assert_eq!(verdict("a -> b  a -> c  b -> c  f(x, x) -> b", &with_f), Err(NotLinear));
}

fn by_counting_f(strict: &str) -> Proof<Termination> {
    relative_termination("f(a, b) -> g(c)", strict, "f(x, y) = x + y + 1; g(x) = x; a = 0; b = 0; c = 0")
}

#[test]
fn isolated_rules_have_only_their_ordinary_critical_pairs() {
    let verdict = |isolated: &str, others: &str| {
        let text = format!("{isolated}  {others}");
        let termination = by_counting_f(isolated);
        leaves(&text, Criterion::Isolated(Isolated { rules: rules(isolated), steps: 3, termination }))
    };
    assert_eq!(verdict("f(x, x) -> a", "c -> g(c)"), Ok(vec![rules("c -> g(c)").into()]));
    assert!(verdict("f(x, x) -> a  f(a, b) -> b", "c -> g(c)").is_ok());
    assert_eq!(verdict("f(x, x) -> a  f(x, g(x)) -> b", "c -> g(c)"), Err(Overlap));
    assert_eq!(verdict("f(x, x) -> a  f(a, b) -> b", "a -> b"), Err(Overlap));
    assert_eq!(verdict("f(x, x) -> a", "f(a, b) -> b"), Err(Overlap));
    assert_eq!(verdict("f(x, x) -> a  f(b, b) -> b", "c -> g(c)"), Err(NotClosed));
    assert_eq!(verdict("f(x, x) -> a", "g(x) -> f(x, g(x))"), Err(NotWeak));
    assert_eq!(verdict("f(x, x) -> a", "c -> x"), Err(IllFormed));
}

#[test]
fn rules_are_complete_modulo_those_that_can_be_undone() {
    let verdict = |others: &str, reversible: &str| {
        let termination = by_counting_f(others);
        let modulo = Modulo { reversible: rules(reversible), termination };
        confluent(&format!("{others}  {reversible}"), Criterion::Modulo(modulo))
    };
    assert_eq!(verdict("f(a, x) -> x  f(x, a) -> x", "f(x, y) -> f(y, x)"), Ok(()));
    assert_eq!(verdict("f(a, x) -> x", "f(x, y) -> f(y, x)"), Err(NotClosed));
    assert_eq!(verdict("f(a, x) -> b  f(x, a) -> c", "b -> c  c -> b"), Ok(()));
    assert_eq!(verdict("f(a, x) -> b  f(x, a) -> c", "b -> c"), Err(NotReversible));
    assert_eq!(verdict("f(x, x) -> a", "b -> c  c -> b"), Err(NotLinear));
    assert_eq!(verdict("f(a, x) -> x", "b -> f(c, c)  f(c, c) -> b"), Err(NotWeak));
}

#[test]
fn termination_modulo_a_theory_must_respect_its_equations() {
    let others = "f(a, b) -> f(b, a)";
    let termination = relative_termination(others, others, "f(x, y) = 2x + y; a = 1; b = 0");
    let reversible = "f(x, y) -> f(y, x)";
    let modulo = Criterion::Modulo(Modulo { reversible: rules(reversible), termination });
    assert_eq!(confluent(&format!("{others}  {reversible}"), modulo), Err(NotWeak));
}

#[test]
fn added_rules_rewrite_and_removed_ones_convert() {
    let change = |text, added, removed| leaves(text, Criterion::Redundant(Redundant { added, removed }));
    let two_steps = || vec![conversion("a", &[("a -> b", "b"), ("b -> c", "c")])];
    let added = change("a -> b  b -> c", two_steps(), Vec::new());
    assert_eq!(added, Ok(vec![rules("a -> b  b -> c  a -> c").into()]));
    assert_eq!(change("a -> b  c -> b", two_steps(), Vec::new()), Err(Foreign));
    let removed = change("a -> b  c -> b  a -> c", Vec::new(), two_steps());
    assert_eq!(removed, Ok(vec![rules("a -> b  c -> b").into()]));
    assert_eq!(change("a -> b", Vec::new(), vec![conversion("a", &[("a -> b", "b")])]), Err(Foreign));
    assert_eq!(change("a -> b", vec![conversion("a", &[("a -> b", "c")])], Vec::new()), Err(BadRewriteStep));
}

#[test]
fn each_largest_sort_keeps_the_rules_for_its_subterms() {
    let parts = |text| leaves(text, Criterion::Persistence);
    let expected = ["f(a) -> b  a -> c", "g(a) -> d  a -> c"].map(|text| Set::from_iter(rules(text)));
    let found = parts("f(a) -> b  g(a) -> d  a -> c").unwrap();
    assert!(found.iter().map(|part| Set::from_iter(part.iter().cloned())).eq(expected));
    assert_eq!(parts("f(x) -> x  f(a) -> b  a -> c").unwrap().len(), 1);
    assert_eq!(parts("a -> b  x -> c"), Err(IllFormed));
}

fn separated(text: &str, ends: [&str; 2], separator: Separator) -> Verdict {
    let grounding = substitution(&["a"]);
    let reason = Apartness::Separation(Separation { grounding, separator }.into());
    reason.check(&rules(text).into(), &term(ends[0]), &term(ends[1])).map_err(noted)
}

fn automaton(transitions: &[(&str, &[u32], u32)]) -> Automaton {
    let mut automaton = Automaton { finals: vec![0], ..Automaton::default() };
    for (name, args, target) in transitions {
        automaton.add(symbol(name, args.len()), args.to_vec(), *target);
    }
    automaton
}

#[test]
fn automata_accept_their_terms_are_closed_and_share_none() {
    let over = |constant| automaton(&[(constant, &[], 0), ("g", &[0], 0)]);
    let verdict = |text: &str, ends, second| separated(text, ends, Separator::Automata([over("a"), second]));
    let growing = "a -> g(a)  b -> g(b)";
    assert_eq!(verdict(growing, ["a", "b"], over("b")), Ok(()));
    assert_eq!(verdict(&format!("{growing}  h(x) -> c"), ["x", "b"], over("b")), Ok(()));
    assert_eq!(verdict(growing, ["c", "b"], over("b")), Err(NotAccepted));
    assert_eq!(verdict(growing, ["a", "b"], automaton(&[("b", &[], 0)])), Err(LeavesLanguage));
    assert_eq!(verdict(growing, ["a", "g(a)"], over("a")), Err(MayJoin));
    assert_eq!(verdict(growing, ["a", "f(x, y)"], over("b")), Err(NotGround));
    assert_eq!(verdict("a -> x", ["a", "b"], over("b")), Err(IllFormed));
    let mut crooked = over("b");
    crooked.transitions[1].args.clear();
    assert_eq!(verdict(growing, ["a", "b"], crooked), Err(Malformed));
}

#[test]
fn a_repeated_variable_matches_only_states_with_a_common_term() {
    let pair = |second| automaton(&[("b", &[], 1), ("d", &[], 2), (second, &[], 2), ("f", &[1, 2], 0)]);
    let verdict = |text, second| {
        separated(text, ["a", "f(b, d)"], Separator::Automata([automaton(&[("a", &[], 0)]), pair(second)]))
    };
    assert_eq!(verdict("f(x, x) -> a  d -> c", "c"), Ok(()));
    assert_eq!(verdict("f(x, x) -> a  d -> b", "b"), Err(LeavesLanguage));
}

#[test]
fn a_quasi_model_has_no_value_within_both() {
    let verdict = |text, values: &[u64], [a, b, c]: [u64; 3]| {
        let entries = [("a", a), ("b", b), ("c", c)]
            .map(|(name, gives)| (symbol(name, 0), vec![Entry { args: Vec::new(), gives }]));
        let model = QuasiModel { values: values.to_vec(), entries: entries.into_iter().collect() };
        separated(text, ["a", "b"], Separator::QuasiModel(model))
    };
    assert_eq!(verdict("a -> c", &[1, 2], [1, 2, 1]), Ok(()));
    assert_eq!(verdict("a -> c  b -> c", &[1, 2], [1, 2, 1]), Err(NotAModel));
    assert_eq!(verdict("a -> c  b -> c", &[0, 1, 2], [1, 2, 0]), Err(MayJoin));
    assert_eq!(verdict("a -> c  b -> c", &[1, 2], [1, 2, 0]), Err(LeavesCarrier));
}

#[test]
fn an_order_keeps_the_first_term_above_the_second() {
    let verdict = |text, values| {
        let order = by_polynomials(&goal_of("a -> b  c -> c"), values);
        separated(text, ["a", "b"], Separator::Order(order))
    };
    assert_eq!(verdict("a -> c", "a = 1; b = 0; c = 2"), Ok(()));
    assert_eq!(verdict("a -> c", "a = 1; b = 0; c = 0"), Err(NotWeak));
    assert_eq!(verdict("a -> c  b -> c", "a = 1; b = 0; c = 2"), Err(NotWeak));
    assert_eq!(verdict("a -> c", "a = 1; b = 1; c = 2"), Err(NotStrict));
}

#[test]
fn only_given_rules_are_set_apart() {
    let isolated = Isolated { rules: rules("a -> c"), steps: 3, termination: empty_proof() };
    assert_eq!(confluent("a -> b", Criterion::Isolated(isolated)), Err(Foreign));
    let modulo = Modulo { reversible: rules("b -> c  c -> b"), termination: empty_proof() };
    assert_eq!(confluent("b -> c", Criterion::Modulo(modulo)), Err(Foreign));
}

#[test]
fn the_way_to_a_normal_form_modulo_rules_has_a_limit() {
    let partition = Partition::new(&rules("a -> a").into(), &[]).unwrap();
    assert_eq!(partition.normal_form(&term("a")).verdict(), Err(TooLarge));
}

#[test]
fn a_separator_is_a_small_model_or_a_polynomial_order() {
    let model = QuasiModel { values: (0..30).collect(), entries: Default::default() };
    let ends = ["k(a, a, a, a, a, a)", "b"];
    assert_eq!(separated("k(x, y, z, u, v, w) -> a", ends, Separator::QuasiModel(model)), Err(TooLarge));
    let paths = Order::Path(PathOrder::new(PathKind::Recursive, Default::default()));
    assert_eq!(separated("", ["a", "b"], Separator::Order(paths)), Err(Malformed));
}

#[test]
fn the_search_learns_which_pairs_close() {
    let closes = |text| {
        let rules = rules(text).into();
        let (_, pair) = critical_pairs(&rules).next().unwrap();
        DevelopmentClosed { steps: 0 }.closes(&rules, &pair)
    };
    assert!(closes("f(a) -> c  a -> b  f(b) -> c"));
    assert!(!closes("f(a) -> c  a -> b"));
}

#[test]
fn reversible_rules_that_are_laws_become_a_theory() {
    let laws = "f(x, y) -> f(y, x)  f(f(x, y), z) -> f(x, f(y, z))";
    let partition = Partition::new(&rules(&format!("a -> b  {laws}")).into(), &rules(laws)).unwrap();
    let theories = Theories(Map::from_iter([(symbol("f", 2), Theory::AC)]));
    assert_eq!(partition.system(), System::modulo(&rules("a -> b").into(), theories));
}

#[test]
fn long_words_leave_each_rule_in_all_contexts() {
    let verdict = |text, length| leaves(text, Criterion::LongWords(LongWords { length }));
    let long = "a(a(x)) -> b(a(x))  a(a(x)) -> a(b(x))  a(b(x)) -> b(b(x))  b(a(x)) -> b(b(x))";
    assert_eq!(verdict("a(x) -> b(x)", 2), Ok(vec![rules(long).into()]));
    assert_eq!(verdict("a(b(x)) -> b(a(x))", 1), Ok(vec![rules("a(b(x)) -> b(a(x))").into()]));
    assert_eq!(verdict("a(x) -> b(x)  a(x) -> c(x)", 2), Err(ShortFork));
    assert_eq!(verdict("a(x) -> b(b(x))", 2), Err(ChangesLength));
    assert_eq!(verdict("a(x) -> b(c)", 2), Err(NotString));
    assert_eq!(verdict("a(x) -> b(x)", 11), Err(TooLarge));
    assert_eq!(verdict("a(x) -> a(x)", 13), Err(TooLarge));
}

#[test]
fn repeated_variables_need_complete_rules_below_them() {
    let verdict = |upper, lower, values| {
        let step = CompleteBelow { steps: 2, termination: termination(lower, values) };
        confluent(&format!("{upper}  {lower}"), Criterion::CompleteBelow(step))
    };
    let (lower, values) = ("g(x) -> h(x)", "g(x) = x + 1; h(x) = x");
    assert_eq!(verdict("f(x, x) -> f(g(x), g(x))", lower, values), Ok(()));
    assert_eq!(verdict("f(x, x) -> f(g(x), x)  f(x, h(y)) -> f(h(x), x)", lower, values), Ok(()));
    assert_eq!(
        verdict("f(x, x) -> f(g(x), x)  f(x, h(y)) -> a  f(x, y) -> b", lower, values),
        Err(NotClosed)
    );
    assert_eq!(verdict("f(x, g(x)) -> f(x, x)", lower, values), Err(NotClosed));
    assert_eq!(verdict("f(x, g(x)) -> f(x, x)  f(x, h(x)) -> f(x, x)", lower, values), Ok(()));
    assert_eq!(verdict("f(x, x) -> f(g(x), x)  k(f(x, y)) -> a", lower, values), Err(Overlap));
    // Huet's system has a lower rule that does not terminate.
    assert_eq!(verdict("f(x, x) -> a  f(x, g(x)) -> b", "c -> g(c)", "c = 1; g(x) = x"), Err(NotStrict));
    // The repeated variable may hold the redex itself.
    assert!(verdict("f(x, x) -> g(f(g(x), x))", lower, values).is_err());
}

#[test]
fn parts_that_commute_are_left_to_be_confluent() {
    let verdict = |text, part| {
        let commuting = Commuting::ParallelClosed(Leeway { steps: 0, is_swapped: false });
        leaves(text, Criterion::HindleyRosen(HindleyRosen { rules: rules(part), commuting }))
    };
    let parts = ["f(x) -> g(x, x)", "a -> b"].map(|part| RuleSet::from(rules(part)));
    assert_eq!(verdict("a -> b  f(x) -> g(x, x)", "f(x) -> g(x, x)"), Ok(parts.into()));
    assert_eq!(verdict("a -> b  a -> c", "a -> b"), Err(NotClosed));
    assert_eq!(verdict("a -> b  f(x, x) -> c", "a -> b"), Err(NotLinear));
    assert_eq!(verdict("a -> b", "a -> c"), Err(Foreign));
}
