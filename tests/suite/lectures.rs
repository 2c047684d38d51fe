//! `decide`, `analyse`, `unify` and `match`, with the worked examples of the lectures and of Klop's chapter.

use std::sync::mpsc;

use dwindle::{Answer, GiveUp, Method, Options, Problem, ProofFormat, Term, Trait};
use dwindle::{analyse, decide, match_terms, prove, unify};

use crate::command::{Folder, output, run};
use crate::common::{assert_has, assert_starts, classic, patient, with_rules};

const LOGIC: &str =
    "(VAR x y z) (RULES ap(ap(ap(S,x),y),z) -> ap(ap(x,z),ap(y,z))  ap(ap(K,x),y) -> x  ap(I,x) -> x";
const BERRY: &str = "F(A,B,x) -> C  F(B,x,A) -> C  F(x,A,B) -> C";

fn listed(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn holds(rules: &str, formula: &str) -> bool {
    let answer = decide(&with_rules(rules), formula, &patient()).unwrap().answer();
    assert_ne!(answer, Answer::Maybe, "{formula} of {rules}");
    answer == Answer::Yes
}

#[test]
fn the_formulas_of_the_lecture_are_read_in_both_notations() {
    let cases = [
        (
            "∀t ∀u ∀v (t →* u ∧ t →* v ⟹ ∃w (u →* w ∧ v →* w))",
            "forall t u v. t ->* u & t ->* v => u join v",
            false,
        ),
        ("∀t ∀u ∀v (t →^! u ∧ t →^! v ⟹ u = v)", "forall t, u, v (u <-! t & t ->! v => ~(u != v))", true),
        ("∃s ∃t (s ⇉ t ∧ ¬(s → t) ∧ ¬(s = t))", "exists s t (s -||-> t and not s -> t and s != t)", true),
        ("¬∃t (INF_{→*}(t) ∨ t →+ t)", "!exists t (INF[->*](t) | t ->+ t)", false),
        ("∃t INF_≠(t)", "exists t INF_{~= & !<->}(t)", true),
        ("∀s ∀t (s → t ⟺ s →_ε t ∨ s →_{>ε} t)", "forall s t (s -> t <=> s ->_e t | s ->>e t)", true),
        ("∀s ∀t (s ↓ t ⇒ s ↔* t)", "exists s s -> s", true),
    ];
    for (printed, typed, expected) in cases {
        let rules = "a -> b  a -> c  c -> c  f(b, x) -> b";
        assert_eq!([printed, typed].map(|formula| holds(rules, formula)), [expected; 2], "{printed}");
    }
}

#[test]
fn the_properties_are_told_apart() {
    let names = ["CR", "WCR", "SN", "WN", "UNR", "UNC", "NFP"];
    for (rules, expected) in [
        ("a -> b", "CR WCR SN WN UNR UNC NFP"),
        ("b -> a  b -> c  c -> b  c -> d", "WCR WN"),
        ("a -> b  a -> c  b -> b  c -> c", "UNR UNC NFP"),
        ("a -> b  a -> c  c -> c", "UNR UNC"),
        ("a -> b  a -> c  c -> c  d -> c  d -> e", "UNR"),
        ("a -> f(a)", "CR WCR UNR UNC NFP"),
    ] {
        let holding: Vec<_> = names.into_iter().filter(|name| holds(rules, name)).collect();
        assert_eq!(holding.join(" "), expected, "{rules}");
        for name in names {
            let text = output(&format!("decide - G{name}"), &format!("(RULES {rules})"));
            let definition =
                text.lines().skip_while(|line| !line.starts_with("It stands for")).nth(1).unwrap();
            assert_eq!(holds(rules, definition), text.starts_with("YES"), "{definition} of {rules}");
        }
    }
}

#[test]
fn a_property_of_ground_terms_need_not_hold_of_all() {
    assert!(holds("a -> b  f(a, x) -> b  f(b, b) -> b", "GCR & ~CR"));
    let ruling = decide(&with_rules("a -> x"), "CR", &patient()).unwrap();
    assert!(ruling.values().iter().all(|(_, term)| term.is_variable()) && ruling.values().len() == 2);
}

#[test]
fn outside_the_class_the_rule_is_named() {
    let text = output("decide - 'CR & SN'", "a -> b \n f(x) -> g(x)");
    assert_starts(&text, "MAYBE");
    assert_has(&text, "f(x) -> g(x) has a variable on both sides");
    assert!(output("decide - GCR", "vars x y\nf(x) -> g(y)").contains("no constant"));
}

#[test]
fn a_bad_formula_is_refused_at_its_place() {
    let deep = "~".repeat(100_000);
    for (formula, column) in [
        ("forall s s -> t", 15),
        ("exists s (s -> s", 17),
        ("exists s f(s)", 1),
        ("CR ? SN", 4),
        ("", 1),
        (&deep, 202),
    ] {
        let error = decide(&with_rules("a -> b"), formula, &patient()).unwrap_err();
        assert!(error.place().is_some_and(|place| column == 1 || place == (1, column)), "{error}");
    }
}

#[test]
fn right_ground_rules_are_decided_for_termination() {
    for (rules, answer) in [
        ("f(a, x) -> f(b, b)  b -> c", Answer::Yes),
        ("f(x, x) -> f(a, b)", Answer::Yes),
        ("f(a, x) -> g(f(b, b))  b -> a", Answer::No),
    ] {
        let options = patient().uncertified(true).methods([Method::RightGround]);
        assert_eq!(prove(&with_rules(rules), &options).answer(), answer, "{rules}");
    }
}

#[test]
fn unification_and_matching_take_the_steps_of_the_lectures() {
    let text = output("unify 'x + (0 + s(y))' 's(z) + (0 + x)' --trace", "");
    let steps: Vec<char> =
        text.lines().filter_map(|line| line.strip_prefix("        ")?.chars().next()).collect();
    assert!(text.starts_with("YES") && text.contains("x := s(z)\n    y := z\n"), "{text}");
    assert_eq!(String::from_iter(steps), "dvdddv");
    assert!(output("unify 'F(G(x), H(x,u))' 'F(z, H(F(y,y), z))'", "").contains("u := G(F(y, y))"));
    assert!(output("unify 'F(x,y)' 'F(y,G(x))'", "").contains("occurs"));
    let text = output("match 'x + s(y + z)' 's(y) + s((x + s(0)) + z)'", "");
    assert!(text.contains("x := s(y)\n    y := x + s(0)\n"), "{text}");
    assert!(output("match 'i(x) * (x * y)' 'i(e * x) * ((e * e) * x)'", "").starts_with("NO"));
    assert!(output("match 's(x)' x", "").starts_with("NO"));
    assert_eq!(run("unify 'f(x)' 'f(x, y)'", "").status, 2);
}

#[test]
fn the_counterexamples_to_modularity_are_not_called_modular() {
    for file in ["toyama-union", "barendregt-klop-union", "drosten-union"] {
        let text = output(&format!("analyse problems/{file}.ari"), "");
        assert!(text.contains("Part 2 of 2") && text.contains("termination: not always"), "{text}");
        assert_eq!(text.contains("completeness: yes"), file == "toyama-union", "{text}");
    }
    let sum = output("analyse -", &format!("{LOGIC}  D(x,x) -> E)"));
    assert!(sum.contains("confluence: yes") && sum.contains("only one part"), "{sum}");
    assert!(output("analyse -", &format!("{LOGIC}  ap(ap(D,x),x) -> E)")).contains("do not fall into parts"));
    let is_duplicating = |rules| analyse(&with_rules(rules), &patient()).unwrap().has(Trait::Duplicating);
    assert!(!is_duplicating("F(x,x) -> G(x,x)") && is_duplicating("F(x,x) -> H(x,x,x)"));
}

#[test]
fn combinatory_logic_is_orthogonal_and_left_normal() {
    let analysis = analyse(&classic("combinatory-logic"), &Options::default()).unwrap();
    let traits = "left-linear, orthogonal, weakly-orthogonal, collapsing, duplicating, left-normal, strongly sequential";
    assert_eq!(analysis.to_string(), traits);
    let parallel_or = analyse(&with_rules("or(true,x) -> true  or(x,true) -> true"), &patient()).unwrap();
    assert!(parallel_or.has(Trait::WeaklyOrthogonal) && parallel_or.is_strongly_sequential().is_none());
}

#[test]
fn a_term_without_an_index_may_need_several_left_sides() {
    let free = |rules| {
        analyse(&with_rules(rules), &patient()).unwrap().term_without_index().map(ToString::to_string)
    };
    assert_eq!(free(BERRY).unwrap(), "F(Ω, Ω, Ω)");
    let nested = free("F(G(A,x),F(B,y)) -> C  F(G(x,A),F(C,y)) -> C  G(D,D) -> C").unwrap();
    assert_eq!(nested, "F(G(Ω, Ω), F(G(Ω, Ω), Ω))");
    assert_eq!(free("F(x,B) -> D  A -> B  C -> C"), None);
}

#[test]
fn needed_redexes_find_the_normal_form_that_the_leftmost_miss() {
    let rules = "(VAR x) (RULES F(x,B) -> D  A -> B  C -> C)";
    let normalize = |strategy| run(&format!("normalize - 'F(C, A)' --steps=2 --strategy={strategy}"), rules);
    assert_eq!(normalize("leftmost-outermost").status, 1);
    for strategy in ["needed", "full-substitution", "parallel-outermost"] {
        assert_eq!(normalize(strategy).out, "D\n", "{strategy}");
    }
    let call = "normalize - 'ap(I, ap(I, ap(I, K)))' --steps=1 --strategy=full-substitution";
    assert_eq!(output(call, &format!("{LOGIC})")), "K\n");
    let refusal = |rules, strategy| {
        run(&format!("normalize - A --strategy={strategy}"), &format!("(VAR x) (RULES {rules})")).err
    };
    assert!(refusal(BERRY, "needed").contains("has no index"));
    assert!(refusal("A -> B  A -> C", "full-substitution").contains("orthogonal"));
}

#[test]
fn forty_quantifiers_get_an_answer_in_a_gibibyte() {
    let folder = Folder::with(&[("rules", "a -> b \n f(a, x) -> g(b)")]);
    let variables = listed(40, ", ", |i| format!("x{i}"));
    let decide = |formula: String| {
        folder.run(&format!("ulimit -v 1048576; dwindle decide --timeout=600 rules '{formula}'"), 0).out
    };
    let witness = decide(format!("exists {variables} (x0 ->_e x39)"));
    assert!(witness.starts_with("YES") && witness.matches(":=").count() == 40, "{witness}");
    assert!(decide(format!("forall {variables} (NF(x7))")).starts_with("NO"));
    let all_used = decide(format!("exists {variables} ({})", listed(40, " & ", |i| format!("x{i} = x{i}"))));
    assert!(all_used.starts_with("MAYBE") && all_used.contains("grow too large"), "{all_used}");
}

#[test]
fn a_context_of_the_widest_symbol_is_not_built() {
    let rules = Problem::parse("wide", "(SIG (f 10000)) (RULES a -> b)").unwrap();
    let ruling = decide(&rules, "exists s t (s -> t)", &patient().memory(1024)).unwrap();
    assert_eq!(ruling.gave_up(), Some(GiveUp::Exhausted));
}

#[test]
fn thousands_of_rules_with_one_root_are_analysed() {
    let rules = listed(3_000, " ", |i| format!("f(x, c{i}(y)) -> g(x)"));
    let analysis = |more: &str| analyse(&with_rules(&format!("{rules} {more}")), &patient()).unwrap();
    assert_eq!(analysis("").is_strongly_sequential(), Some(true));
    assert_eq!(analysis(BERRY).term_without_index().unwrap().to_string(), "F(Ω, Ω, Ω)");
    let overlapping = analysis("f(a, c2999(b)) -> a");
    assert!(overlapping.report(ProofFormat::Text).contains("Critical pairs: 1,"));
}

#[test]
fn arguments_that_no_left_side_looks_at_cost_nothing() {
    let variables = listed(100, ", ", |i| format!("x{i}"));
    let wide = Problem::parse("wide", format!("f({variables}, 0) -> 0")).unwrap();
    assert_eq!(analyse(&wide, &patient()).unwrap().is_strongly_sequential(), Some(true));
}

/// Overlaps can take long, so they come last.
#[test]
fn an_analysis_passes_on_the_traits_that_it_has() {
    let (sender, stages) = mpsc::channel();
    let options = patient().interim(move |stage| sender.send(stage).unwrap());
    analyse(&Problem::parse("rules", "f(x) -> x").unwrap(), &options).unwrap();
    let traits = "left-linear, right-linear, linear, constructor, non-erasing, collapsing, left-normal";
    let open = "orthogonal, weakly-orthogonal, strongly sequential";
    let stage = stages.try_iter().find(|stage| stage.to_string() == format!("{traits}; not settled: {open}"));
    let text = stage.unwrap().proof(ProofFormat::Text);
    assert!(text.contains("The time ran out.") && text.contains("not ground"), "{text}");
}

#[test]
fn the_widest_terms_are_unified_and_matched() {
    let variable = |i: usize| Term::variable(format!("x{i}"));
    let zero = Term::apply("0", []);
    let left = Term::apply("f", (0..10_000).map(variable));
    let right = Term::apply("f", (1..10_000).map(variable).chain([zero.clone()]));
    let unifier = unify(&Problem::default(), &left, &right, &patient()).unwrap();
    assert!(unifier.values().len() == 10_000 && unifier.values().iter().all(|(_, value)| *value == zero));
    let matcher = match_terms(&Problem::default(), &left, &right, &patient()).unwrap();
    assert_eq!(matcher.values()[9_998], ("x9998".to_owned(), variable(9_999)));
}

#[test]
fn a_unifier_of_exponential_size_is_given_up() {
    let variables = listed(60, ", ", |i| format!("x{i}"));
    for step in [1, -1] {
        let doubled = listed(60, ", ", |i| format!("g(x{0}, x{0})", (i as isize + step).rem_euclid(100)));
        let text = output(&format!("unify 'f({variables})' 'f({doubled})' --timeout=600"), "");
        assert!(text.starts_with("MAYBE") && text.contains("grow too large"), "{text}");
    }
}
