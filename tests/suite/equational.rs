//! The worked examples of confluence, completion and word problems.

mod library;
mod many;
mod modulo;
mod ordered;
mod tptp;
mod witnesses;

use std::collections::BTreeSet;

use dwindle::{Answer, Problem, confluence};

use crate::certificates::ask_ceta;
use crate::command::{output, refusal};
use crate::common::{assert_has, in_project, read, within};

const ASSOCIATIVE: &str = "*(*(x, y), z) == *(x, *(y, z))";
const GROUPS: &str = "problems/group-axioms.ari";

fn equations(list: &str) -> String {
    format!("(VAR x y z) (EQUATIONS {list})")
}

/// The text after the expected answer. CeTA, if it is there, accepts the certificate for the same question.
fn certified(arguments: &str, input: &str, answer: &str) -> String {
    ask_ceta(&answered(&format!("{arguments} --proof=cpf2"), input, answer));
    answered(arguments, input, answer)
}

fn answered(arguments: &str, input: &str, answer: &str) -> String {
    let text = output(&format!("{arguments} --timeout=600"), input);
    text.strip_prefix(&format!("{answer}\n")).unwrap_or_else(|| panic!("{arguments}: {text}")).to_owned()
}

/// With each variable called by the order of its appearance.
fn rules_of(ari: &str) -> BTreeSet<String> {
    let is_symbol = |word: &str| word == "rule" || ari.contains(&format!("(fun {word} "));
    let canonical = |line: &str| {
        let mut variables = Vec::new();
        let spaced = line.replace('(', " ( ").replace(')', " ) ");
        let word = |word: &str| {
            if "()".contains(word) || is_symbol(word) {
                return word.to_owned();
            }
            variables.push(word.to_owned());
            format!("?{}", variables.iter().position(|known| known == word).unwrap())
        };
        spaced.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
    };
    ari.lines().filter(|line| line.starts_with("(rule")).map(canonical).collect()
}

fn completion(arguments: &str, input: &str) -> BTreeSet<String> {
    rules_of(&certified(&format!("complete {arguments}"), input, "YES"))
}

fn rules_in(file: &str, input: &str) -> BTreeSet<String> {
    rules_of(&output(&format!("convert {file} --to=ari"), input))
}

#[test]
fn groups_complete_to_the_ten_rules() {
    let ten = rules_in("problems/group-complete.ari", "");
    for order in ["", "--order 'lpo: i > * > e'", "--order 'kbo: i > * > e; i = 0'"] {
        assert_eq!(completion(&format!("{GROUPS} {order}"), ""), ten, "{order}");
    }
}

#[test]
fn the_left_right_and_right_left_theories_complete() {
    for (axioms, file, unprovable) in [
        ("*(e, x) == x  *(x, i(x)) == e", "problems/left-right-group.ari", "'*(x, e)' x"),
        ("*(x, e) == x  *(i(x), x) == e", "problems/right-left-group.ari", "'*(e, x)' x"),
    ] {
        let theory = equations(&format!("{axioms} {ASSOCIATIVE}"));
        assert_eq!(completion("- --order 'kbo: i > * > e; i = 0'", &theory), rules_in(file, ""));
        assert!((10..=12).contains(&completion("-", &theory).len()));
        certified(&format!("equal - {unprovable}"), &theory, "NO");
    }
}

#[test]
fn the_integers_complete_to_eight_rules() {
    let text = certified("confluence problems/integers.ari", "", "NO");
    assert!(text.contains("Critical pairs: 4, of which 4 prime and 2 trivial."), "{text}");
    let ordered = completion("problems/integers.ari --order 'lpo: + > s, + > p, - > s, - > p'", "");
    assert!(ordered.len() == 8 && ordered.is_subset(&rules_in("problems/integers-completed.ari", "")));
    assert!(completion("problems/integers.ari", "").len() <= 8);
}

#[test]
fn milk_is_cola_and_not_the_virus() {
    let six = "(VAR x) (RULES G(A(x)) -> A(x)  A(G(T(x))) -> A(T(x))  A(T(A(x))) -> A(x)
               C(T(x)) -> T(x)  T(A(T(x))) -> T(x)  T(C(A(x))) -> T(A(x)))";
    let order = "--order 'poly: A(x) = x + 1; C(x) = x + 1; G(x) = x + 1; T(x) = x + 1'";
    assert_eq!(completion(&format!("problems/cola-gene.ari {order}"), ""), rules_in("-", six));
    assert!(!completion("problems/cola-gene.ari", "").is_empty());
    certified("equal problems/cola-gene.ari TAGCTAGCTAGCT CTGACTGACT", "", "YES");
    let text = certified("equal problems/cola-gene.ari TAGCTAGCTAGCT CTGCTACTGACT", "", "NO");
    assert!(text.contains("->* T\n") && text.contains("->* T G T\n"), "{text}");
}

#[test]
fn the_diverging_example_completes_the_other_way_round() {
    assert_eq!(completion("problems/completion-divergence.ari", "").len(), 2);
    let reoriented = completion("problems/completion-divergence.ari --order 'lpo: g > f > b'", "");
    assert_eq!(reoriented, rules_in("problems/completion-reoriented.ari", ""));
    let order = "--order 'lpo: a > f > g > h > b'";
    let text = output(&format!("complete problems/completion-divergence.ari --timeout=0.3 {order}"), "");
    assert!(text.starts_with("MAYBE\nThe time ran out.\n"), "{text}");
}

#[test]
fn failure_names_the_equation() {
    let text = answered("complete problems/completion-failure.ari --trace", "", "MAYBE");
    assert!(text.starts_with("Completion failed") && text.contains("; orient"), "{text}");
    assert!(text.contains("g(x) == h(y)") || text.contains("h(x) == g(y)"), "{text}");
    let abelian = equations(&format!("*(e, x) == x  *(i(x), x) == e  {ASSOCIATIVE}  *(x, y) == *(y, x)"));
    assert!(
        answered("complete - --order 'lpo: i > * > e'", &abelian, "MAYBE").contains("*(x, y) == *(y, x)")
    );
    certified("equal - '*(a, *(b, c))' '*(c, *(b, a))'", &abelian, "YES");
}

#[test]
fn commuting_endomorphisms_complete() {
    assert!(completion("problems/commuting-endomorphisms.trs", "").len() >= 20);
}

#[test]
fn congruence_closure_decides_ground_equations() {
    let text = certified("equal problems/ground-equations.ari f(a) g(a)", "", "NO");
    assert_eq!(text.matches('{').count(), 8, "{text}");
    certified("equal problems/ground-equations.ari f(f(f(a))) g(g(b))", "", "YES");
    // Spelled out, this conversion would have 2^200 steps.
    let chain = (0..200).map(|i| format!("a{} == f(a{i}, a{i})  b{0} == f(b{i}, b{i})  ", i + 1));
    let text = certified("equal - a200 b200", &equations(&(chain.collect::<String>() + "a0 == b0")), "YES");
    assert_has(&text, "Lemma");
}

#[test]
fn a_conversion_uses_the_equations_alone_where_that_is_short() {
    let text = certified(&format!("equal {GROUPS} '*(x, e)' x"), "", "YES");
    assert!(text.contains("\nThe equations give: *(x, e) == x") && !text.contains("Lemma"), "{text}");
    certified(&format!("equal {GROUPS} '*(x, y)' '*(y, x)'"), "", "NO");
}

#[test]
fn narrowing_solves_equations() {
    let text = answered("equal problems/addition.ari --solve '+(x, y)' s(s(0))", "", "YES");
    assert!(text.matches(":=").count() == 6 && text.contains("{x := s(0), y := s(0)}"), "{text}");
    answered("equal problems/addition.ari --solve '+(x, x)' s(0)", "", "NO");
    let text = answered("equal problems/addition.ari --solve '+(x, y)' 0 --cert", "", "MAYBE");
    assert_has(&text, "CPF cannot");
}

#[test]
fn with_no_equations_solving_is_unification() {
    let solve = |terms: &str, answer| {
        answered(&format!("equal - --solve {terms}"), "(VAR x y z u) (RULES k(x, y, z, u) -> x)", answer)
    };
    assert!(solve("'+(x, +(0, s(y)))' '+(s(z), +(0, x))'", "YES").contains("{x := s(y), z := y}"));
    let text = solve("'F(G(x), H(x, u))' 'F(z, H(F(y, y), z))'", "YES");
    assert!(text.contains("{x := F(y, y), u := G(F(y, y)), z := G(F(y, y))}"), "{text}");
    let text = output("equal - --solve 'F(x, y)' 'F(y, G(x))'", "(VAR x y) (RULES k(x, y) -> k(x, y))");
    assert!(!text.starts_with("YES"), "{text}");
}

#[test]
fn each_criterion_decides_confluence() {
    let cases = [
        ("f(x) -> f(f(x))  or(t, x) -> t  or(x, t) -> t", "YES", "weak orthogonality"),
        ("f(f(x)) -> x  f(a) -> a", "YES", "Newman"),
        ("a -> b  a -> c  b -> c  c -> b", "YES", "strongly closed"),
        (
            "f(a) -> g(a, a)  a -> b  f(x) -> g(x, x)  f(b) -> g(a, a)  g(x, y) -> g(x, y)",
            "YES",
            "parallel closed",
        ),
        ("a -> b  a -> c", "NO", "two normal forms"),
        ("a -> f(b)  a -> g(b)  b -> b", "NO", "caps"),
        ("a -> x", "NO", "two normal forms"),
    ];
    for (rules, answer, reason) in cases {
        let text = certified("confluence -", &format!("(VAR x y) (RULES {rules})"), answer);
        assert!(text.contains(reason), "{text}");
    }
    assert!(certified(&format!("confluence {GROUPS}"), "", "NO").contains("Critical pairs: 3,"));
    assert!(certified("confluence problems/group-complete.ari", "", "YES").contains("not prime"));
}

#[test]
fn locally_confluent_systems_that_are_not_confluent_never_get_yes() {
    let named =
        ["huet", "levy", "klop"].map(|name| read(&in_project(&format!("problems/{name}-nonconfluent.ari"))));
    let cycle = Problem::parse("cycle", "(RULES b -> a  b -> c  c -> b  c -> d)").unwrap();
    for problem in named.iter().chain([&cycle]) {
        assert_ne!(confluence(problem, &within(1_000_000).uncertified(true)).answer(), Answer::Yes);
    }
}

#[test]
fn a_bad_order_or_term_is_refused_at_its_place() {
    for (arguments, message) in [
        (format!("complete {GROUPS} --order 'lpo: i > q'"), "--order:1:10"),
        (format!("complete {GROUPS} --order 'lpo: i > e > i'"), "cycle"),
        (format!("complete {GROUPS} --order 'kbo: * > i; i = 0'"), "no reduction order"),
        (format!("complete {GROUPS} --order 'poly: e = 1'"), "not covered"),
        (format!("equal {GROUPS} 'i(e, e)' e"), "S:1:1"),
    ] {
        assert_has(&refusal(&arguments, ""), message);
    }
}

#[test]
fn newmans_lemma_is_preferred_to_closed_pairs_on_any_number_of_threads() {
    for threads in [1, 4] {
        let text =
            answered(&format!("confluence - --threads={threads}"), "(RULES a -> b  a -> c  b -> c)", "YES");
        assert!(text.contains("Newman"), "{text}");
    }
}

#[test]
fn a_normal_form_that_is_too_large_is_no_fault() {
    let input = equations("d(x) == p(x, x)");
    let huge = format!("{}a{}", "d(".repeat(30), ")".repeat(30));
    let order = "--order 'lpo: d > p'";
    assert!(answered(&format!("equal - --solve {huge} x {order}"), &input, "MAYBE").contains("too large"));
}
