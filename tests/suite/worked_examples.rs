//! The worked examples of the lectures and of Klop's chapter that no test of a single question has. A number such as
//! 1.3.10 is Klop's.

use dwindle::{
    Answer, Evaluation, Inquiry, Outcome, Problem, ProofFormat, Question, Redexes, Trait, Validity,
};
use dwindle::{analyse, check, normalize_text};
use dwindle_terms::Rule;
use itertools::Itertools;

use crate::by_hand::comparisons::compared;
use crate::common::{VALID, assert_has, assert_has_all, classic, parse, patient, reason, with_rules, within};
use Answer::{No, Yes};

const GROUPS: &str = "e * x -> x \n i(x) * x -> e \n (x * y) * z -> x * (y * z)";
const LOGIC: &str = "ap(ap(ap(S, x), y), z) -> ap(ap(x, z), ap(y, z))  ap(ap(K, x), y) -> x  ap(I, x) -> x";

#[track_caller]
fn assert_is_valid(problem: &Problem, chain: &str) {
    let validity =
        check(problem, "chain", format!("reduction: {chain}")).unwrap_or_else(|error| panic!("{error}"));
    assert!(matches!(validity, Validity::Shows(_)), "{chain}: {validity:?}");
}

fn ask(question: &str, problem: &Problem, inquiry: &Inquiry) -> Outcome {
    let options = within(2_000_000).uncertified(true);
    Question::named(question)
        .unwrap()
        .ask(problem, inquiry, &options)
        .unwrap_or_else(|error| panic!("{error}"))
}

fn about_terms(question: &str, problem: &Problem, left: &str, right: &str) -> Outcome {
    ask(question, problem, &Inquiry::default().terms(left, right))
}

fn is_confluent(problem: &Problem) -> Answer {
    ask("confluence", problem, &Inquiry::default()).answer()
}

fn normal_form(problem: &Problem, term: &str, redexes: Redexes) -> Option<String> {
    let evaluation = Evaluation::default().redexes(redexes).steps(100);
    normalize_text(problem, "term", term, &evaluation, &patient()).unwrap().ending().ok()
}

fn has(problem: &Problem, wanted: Trait) -> bool {
    analyse(problem, &patient()).unwrap().has(wanted)
}

#[test]
fn the_reductions_on_the_slides_are_right() {
    for (problem, chain) in [
        (
            "unary-addition",
            "a(s(s(s(0))), s(s(0))) → s(a(s(s(0)), s(s(0)))) → s(s(a(s(0), s(s(0)))))
             → s(s(s(a(0, s(s(0)))))) → s(s(s(s(s(0)))))",
        ),
        (
            "decimal-addition",
            "(2 : 3) + (7 : 7) → 7 : ((2 : 3) + 7) → 7 : (2 : (3 + 7)) → 7 : (2 : (1 : 0)) → 7 : ((2 + 1) : 0)
             → 7 : (3 : 0) → (7 + 3) : 0 → (1 : 0) : 0",
        ),
        ("combinatory-logic", "ap(ap(ap(S, K), K), x) → ap(ap(K, x), ap(K, x)) → x"),
        ("three-peaks", "f(a, c) ← f(a, g(b)) → f(b, b)"),
    ] {
        assert_is_valid(&classic(problem), chain);
    }
}

#[test]
fn the_chameleons_never_have_one_colour() {
    let meetings = "c(s(x), s(y), z) -> c(x, y, s(s(z)))  c(s(x), y, s(z)) -> c(x, s(s(y)), z)  c(x, s(y), s(z)) -> c(s(s(x)), y, z)";
    let colony = |counts: [usize; 3]| {
        format!(
            "c({})",
            counts.map(|count| format!("{}0{}", "s(".repeat(count), ")".repeat(count))).join(", ")
        )
    };
    for end in [[54, 0, 0], [0, 54, 0], [0, 0, 54]] {
        let chain = format!("reduction: {} ->* {}", colony([20, 18, 16]), colony(end));
        assert_has(&reason(check(&with_rules(meetings), "chain", chain).unwrap()), "is not among");
    }
    assert_is_valid(&with_rules(meetings), &format!("{} ->* {}", colony([21, 18, 15]), colony([54, 0, 0])));
}

#[test]
fn no_move_changes_who_wins_the_coffee_beans() {
    let beans = classic("coffee-beans");
    assert_eq!(is_confluent(&beans), Yes);
    for (row, last) in [("black white black black", "black"), ("white black white black", "white")] {
        assert_eq!(normal_form(&beans, row, Redexes::LeftmostOutermost).unwrap(), last);
    }
}

#[test]
fn instances_and_variants() {
    for (general, special, answer) in [
        ("x * i(x)", "i(e) * i(i(e))", Yes),
        ("i(x) * (x * y)", "i(e) * (i(e) * i(e))", No),
        ("x + y", "s(y) + s(0)", Yes),
        ("s(x) + y", "x + s(0)", No),
        ("s(x) + y", "s(x) + x", Yes),
        ("s(x) + s(y + 0)", "s(y) + s(z + 0)", Yes),
        ("s(y) + s(z + 0)", "s(x) + s(y + 0)", Yes),
        ("s(x) + s(x + 0)", "s(x) + s(y + 0)", No),
    ] {
        assert_eq!(
            about_terms("matching", &Problem::default(), general, special).answer(),
            answer,
            "{general}"
        );
    }
}

#[test]
fn the_critical_pairs_of_the_lectures() {
    let pairs = |problem: &Problem| analyse(problem, &patient()).unwrap().report(ProofFormat::Text);
    assert_has(&pairs(&classic("three-peaks")), "Critical pairs: 1,");
    assert_eq!(
        [is_confluent(&classic("three-peaks")), is_confluent(&classic("integers-completed"))],
        [No, Yes]
    );
    let groups = dwindle_testing::rules(
        "*(e, x) -> x  *(x, e) -> x  *(i(x), x) -> e  *(x, i(x)) -> e  i(i(x)) -> x  i(e) -> e  *(x, *(i(x), y)) -> y",
    );
    let groups = groups.into();
    let peaks = dwindle_terms::critical_pairs(&groups).map(|(_, pair)| {
        let peak = Rule::new(pair.peak.clone(), pair.peak.clone());
        (peak, pair.position.len(), pair.is_prime(&groups))
    });
    let peaks = peaks.collect_vec();
    for (peak, depth, is_prime) in
        [("*(y, *(i(y), i(i(y))))", 1, false), ("*(i(e), e)", 1, true), ("*(i(e), e)", 0, false)]
    {
        assert!(
            peaks.contains(&(dwindle_testing::rule(&format!("{peak} -> {peak}")), depth, is_prime)),
            "{peak}"
        );
    }
}

#[test]
fn the_precedences_of_the_completions_orient_their_rules() {
    assert_eq!(check(&classic("integers"), "order", "lpo: + > s and - > p").unwrap(), VALID);
    assert_has(
        &reason(check(&classic("integers-completed"), "order", "lpo: + > s and - > p").unwrap()),
        "lacks",
    );
    assert_eq!(check(&classic("integers-completed"), "order", "lpo: + > s, p and - > s, p").unwrap(), VALID);
    let order = "lpo: a > f > g > h > b";
    assert_eq!(check(&classic("completion-divergence-extended"), "order", order).unwrap(), VALID);
    let inquiry = Inquiry::default().order("order", order);
    let diverging = Question::named("completion").unwrap().ask(
        &classic("completion-divergence"),
        &inquiry,
        &within(20_000),
    );
    assert_has_all(
        &diverging.unwrap().proof(ProofFormat::Text),
        &["g(h(a)) -> f(b)", "g(h(h(h(a)))) -> f(f(f(b)))"],
    );
}

#[test]
fn the_theorems_of_group_theory() {
    assert_eq!(about_terms("equality", &parse(GROUPS), "i(e)", "e").answer(), Yes);
    assert_eq!(about_terms("equality", &parse(GROUPS), "i(x * y)", "i(y) * i(x)").answer(), Yes);
    // The first two new rules of Section 1.4.
    assert_is_valid(&parse(GROUPS), "i(x) * (x * z) <- (i(x) * x) * z -> e * z -> z");
    assert_is_valid(
        &parse(format!("{GROUPS} \n i(x) * (x * z) -> z")),
        "i(i(y)) * e <- i(i(y)) * (i(y) * y) -> y",
    );
    // 1.4.25
    assert_eq!(about_terms("equality", &classic("right-left-group"), "*(x, i(x))", "e").answer(), No);
}

#[test]
fn the_reductions_of_sections_1_1_and_1_2_are_right() {
    let two = "S(S(0))";
    let multiplication = format!(
        "M({two}, {two}) -> A(M({two}, S(0)), {two}) -> S(A(M({two}, S(0)), S(0))) -> S(S(A(M({two}, S(0)), 0)))
         -> S(S(M({two}, S(0)))) -> S(S(A(M({two}, 0), {two}))) -> S(S(A(0, {two}))) -> S(S(S(A(0, S(0)))))
         -> S(S(S(S(A(0, 0))))) -> S(S({two}))"
    );
    let (or, g, d) = ("or(0, 1)", "G(1, 2, 3)", "D(0, 1, 1)");
    for (problem, chain) in [
        ("arithmetic", multiplication),
        ("braid", "bbabaaa -> bbbabaa".to_owned()),
        (
            "toyama-union",
            format!("f({or}, {or}, {or}) -> f(0, {or}, {or}) -> f(0, 1, {or}) -> f({or}, {or}, {or})"),
        ),
        (
            "barendregt-klop-union",
            format!(
                "F({g}, {g}, {g}, {g}) ->> F(G(4, 4, 3), {g}, {g}, {g}) ->> F(4, G(5, 2, 5), {g}, {g})
                     ->> F(4, 5, G(1, 6, 6), {g}) -> F(4, 5, 6, {g}) -> F({g}, {g}, {g}, {g})"
            ),
        ),
        ("drosten-union", format!("F({d}, {d}, {d}) -> F(0, {d}, {d}) ->> F(0, 1, {d}) -> F({d}, {d}, {d})")),
    ] {
        assert_is_valid(&classic(problem), &chain);
    }
}

#[test]
fn the_halves_of_the_counterexamples_to_modularity_are_complete() {
    let [majority, choice] =
        ["G(x, x, y) -> x  G(x, y, x) -> x  G(y, x, x) -> x", "D(x, y, y) -> x  D(x, x, y) -> y"];
    for half in
        [classic("barendregt-klop-left"), classic("drosten-left"), with_rules(majority), with_rules(choice)]
    {
        assert_eq!(is_confluent(&half), Yes);
    }
    assert_eq!(is_confluent(&classic("toyama-right")), No);
}

/// 1.2.21 and 2.1.9, for a machine that goes to the right for ever.
#[test]
fn a_turing_machine_is_an_orthogonal_system() {
    let machine =
        with_rules("q(x, a(y)) -> q(b(x), y)  q(x, blank(y)) -> q(a(x), y)  q(x, end) -> q(a(x), end)");
    assert!(has(&machine, Trait::Orthogonal));
    assert_eq!(ask("termination", &machine, &Inquiry::default()).answer(), No);
}

/// 1.3.7. As the first pair is printed, 0 and 4 would meet below the image of 7, which the second pair forbids.
#[test]
fn trees_are_embedded_with_their_branches() {
    compared("embedding: trees", "1(3(8(0, 5(1)), 9, 5(9)), 2)", "2(9, 7(0, 4))", Yes);
    compared("embedding: trees", "1(3(8(0(5, 1)), 9, 5(9)), 2)", "2(9, 7(0, 4))", No);
    compared("embedding: trees", "1(0(0, 0))", "1(0, 0)", No);
    // 1.3.1, 1.3.9 and 1.3.15
    assert_has(
        &compared("rpo: trees", "3(5, 7(9), 8(0(1, 5)))", "3(8(0(5, 1)), 5, 7(9))", No),
        "at least the second",
    );
    compared("rpo: trees", "1(3(8(0(5, 1)), 9, 5(9)), 2)", "1(0(0, 0))", Yes);
    compared("rpo: trees", "0(5, 3)", "0(4, 4, 4, 3, 1)", Yes);
}

/// The terms of the reduction with markers.
fn with_markers(text: &str) -> Vec<&str> {
    let lines = text.lines().filter_map(|line| line.strip_prefix("    => "));
    lines.map(|line| line.split_once("    ").unwrap().0).collect()
}

/// 1.3.10
#[test]
fn the_disjunctive_normal_form_is_reached_by_markers() {
    assert_eq!(check(&classic("disjunctive-normal-form"), "order", "rpo: not > and > or").unwrap(), VALID);
    for (left, right) in [
        ("3(3(t))", "t"),
        ("3(2(t, s))", "1(3(t), 3(s))"),
        ("2(t, 1(s, r))", "1(2(t, s), 2(t, r))"),
        ("2(1(s, r), t)", "1(2(s, t), 2(r, t))"),
    ] {
        assert_eq!(with_markers(&compared("rpo: trees", left, right, Yes)).last(), Some(&right));
    }
    let text = compared("rpo: trees", "3(1(t, s))", "2(3(t), 3(s))", Yes);
    assert_eq!(
        with_markers(&text)[..3],
        ["3*(1(t, s))", "2(3*(1(t, s)), 3*(1(t, s)))", "2(3(1*(t, s)), 3*(1(t, s)))"]
    );
}

/// 1.3.11
#[test]
fn where_the_recursive_path_order_fails() {
    compared("embedding", "g(s(x), f(p(s(x))))", "f(s(x))", Yes);
    compared("rpo: f > g > p > s", "f(s(x))", "g(s(x), f(p(s(x))))", No);
    compared("rpo: g > h > f", "h(f(x), y)", "f(g(x, y))", No);
    compared("rpo: h > g > f", "g(x, y)", "h(x, y)", No);
    compared("rpo:", "(x * y) * z", "x * (y * z)", No);
    compared("lpo:", "(x * y) * z", "x * (y * z)", Yes);
    compared("rpo: A > S", "A(S(x), S(y))", "A(x, A(S(x), y))", No);
    let text = compared("lpo: A > S", "A(S(x), S(y))", "A(x, A(S(x), y))", Yes);
    let ackermann = [
        "A*(S(x), S(y))",
        "A(S*(x), A*(S(x), S(y)))",
        "A(x, A*(S(x), S(y)))",
        "A(x, A(S(x), S*(y)))",
        "A(x, A(S(x), y))",
    ];
    assert_eq!(with_markers(&text), ackermann);
}

/// 1.4.3 to 1.4.5
#[test]
fn commutative_addition_is_complete_on_ground_terms() {
    let addition = parse("(VAR x y) (EQUATIONS +(x, 0) == x  +(x, S(y)) == S(+(x, y))  +(x, y) == +(y, x))");
    assert_eq!(ask("ordered-completion", &addition, &Inquiry::default()).answer(), Yes);
}

/// 1.6.6. Dwindle completes first, and so also finds what narrowing with the rules as they are misses.
#[test]
fn narrowing_needs_a_complete_system() {
    let solve = |rules: &str, left: &str, right: &str| {
        about_terms("solvability", &with_rules(&format!("{rules}  unused(x) -> x")), left, right)
    };
    let solutions = solve("f(b) -> g(b)  a -> b", "f(x)", "g(x)").solutions();
    assert!(["a", "b"].contains(&solutions[0][0].1.name()), "{solutions:?}");
    assert_eq!(solve("a -> b  a -> c", "b", "c").answer(), Yes);
    assert_eq!(solve("c -> f(c)", "x", "f(x)").solutions()[0][0].1.name(), "c");
}

/// Table 2.1, Figure 2.3, 2.1.8 and 2.2.8
#[test]
fn orthogonal_and_left_normal_rules() {
    let table = "F(G(x, S(0)), y, H(z)) -> x  G(x, S(S(0))) -> 0  P(G(x, S(0))) -> S(0)";
    for (problem, is_orthogonal, is_left_normal) in [
        (with_rules(table), true, false),
        (with_rules("L(L(x)) -> 0"), false, true),
        (with_rules("F(0, x, y) -> 0  F(x, 1, y) -> 1"), false, false),
        (classic("toyama-right"), false, true),
        (classic("categorical-combinators"), true, true),
        (with_rules("F(x, y) -> G(F(y, x), H(x))  H(x) -> F(x, x)"), true, true),
        (with_rules("F(x, B) -> D"), true, false),
        (with_rules("F(B, x) -> D"), true, true),
        (with_rules("F(0, x) -> G(x)  F(S(y), x) -> H(F(y, x), y, x)"), true, true),
    ] {
        let traits = [Trait::Orthogonal, Trait::LeftNormal].map(|wanted| has(&problem, wanted));
        assert_eq!(traits, [is_orthogonal, is_left_normal], "{:?}", problem.rules());
    }
}

/// 2.1.2
#[test]
fn a_repeated_variable_gives_two_reducts() {
    let rules = with_rules("D(x, x) -> E  C(x) -> D(x, C(x))  A -> C(A)");
    assert_is_valid(&rules, "E *<- C(A) ->* C(E)");
}

/// 2.2.3, 2.2.6 and 2.2.11
#[test]
fn the_strategies_differ() {
    use Redexes::*;
    let booleans =
        with_rules("and(true, x) -> x  and(false, x) -> false  or(true, x) -> true  or(false, x) -> x");
    let term = "and(or(true, and(true, false)), or(and(false, true), and(true, true)))";
    let steps =
        [LeftmostInnermost, ParallelInnermost, LeftmostOutermost, ParallelOutermost, FullSubstitution].map(
            |redexes| {
                normalize_text(&booleans, "term", term, &Evaluation::default().redexes(redexes), &patient())
                    .unwrap()
                    .steps()
            },
        );
    assert_eq!(steps, [6, 3, 5, 3, 2]);

    let stuck = Evaluation::default().redexes(ParallelOutermost).steps(5).trace(true);
    let stuck =
        normalize_text(&with_rules("A -> F(A)  G(x) -> G(x)"), "term", "G(A)", &stuck, &patient()).unwrap();
    assert!(stuck.terms().iter().all_equal() && stuck.normal_form().is_none());

    let omega = "ap(ap(ap(S, I), I), ap(ap(S, I), I))";
    let last = with_rules(&format!("{LOGIC}  ap(ap(ap(R, x), y), 0) -> x"));
    let first = with_rules(&format!("{LOGIC}  ap(ap(ap(R, 0), x), y) -> x"));
    let call = format!("ap(ap(ap(R, K), {omega}), ap(I, 0))");
    assert_eq!(
        [LeftmostOutermost, ParallelOutermost].map(|redexes| normal_form(&last, &call, redexes)),
        [None, Some("K".to_owned())]
    );
    assert_eq!(
        normal_form(&first, &format!("ap(ap(ap(R, ap(I, 0)), K), {omega})"), LeftmostOutermost).unwrap(),
        "K"
    );
}

/// 2.3.29 and 2.3.31
#[test]
fn thattes_rules_are_not_strongly_sequential() {
    let thatte = with_rules("F(A, B, x) -> x  F(x, A, B) -> x  F(B, x, A) -> x  G(A) -> A");
    assert_eq!(analyse(&thatte, &patient()).unwrap().is_strongly_sequential(), Some(false));
    assert_eq!(
        analyse(&classic("categorical-combinators"), &patient()).unwrap().is_strongly_sequential(),
        Some(true)
    );
}

#[test]
fn the_values_of_one_times_two_fall_from_18() {
    let witness = "0 = 1; s(x) = x + 1; +(x, y) = 2x + y; *(x, y) = 2xy + x + y + 1";
    let evaluation = Evaluation::default().witness("witness", witness);
    let reduction =
        normalize_text(&classic("multiplication"), "term", "s(0) * s(s(0))", &evaluation, &patient())
            .unwrap();
    assert_has(&reduction.trace(ProofFormat::Text).unwrap(), "18 > 17 > 7 > 6 > 5 > 3");
}
