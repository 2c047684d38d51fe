//! Applicative notation, as Klop's chapter writes it.

use dwindle::{Answer, Evaluation, Format, Problem, Term};
use fastrand::Rng;

use crate::command::Folder;
use crate::common::{VALID, assert_has, parse, patient};
use crate::notation::{assert_read_as, assert_refused, doubts, standard};

pub const SPACED: &str = "S x y z -> x z (y z)\nK x y -> x\nI x -> x";
pub const GLUED: &str = "Sxyz -> xz(yz)\nKxy -> x\nIx -> x";
/// Table 1.5, with a few instances of its schemes for numbers.
const SKIM: &str = "Sxyz -> xz(yz)\nKxy -> x\nIx -> x\nCxyz -> xzy\nBxyz -> x(yz)\nYx -> x(Y x)\nUz(Pxy) -> zxy\n\
    cond true xy -> x\ncond false xy -> y\nplus 0 1 -> 1\ntimes 1 1 -> 1\neq x x -> true\neq 0 1 -> false";

fn normal_form(rules: &str, term: &str) -> String {
    let reduction = dwindle::normalize_text(&parse(rules), "term", term, &Evaluation::default(), &patient());
    reduction.unwrap().ending().unwrap()
}

#[test]
fn combinatory_logic_needs_no_header() {
    let logic =
        "(VAR x y z) (RULES @(@(@(S, x), y), z) -> @(@(x, z), @(y, z))  @(@(K, x), y) -> x  @(I, x) -> x";
    let with = |rule: &str| format!("{logic} {rule})");
    assert_read_as(&[
        (SPACED, &with("")),
        (GLUED, &with("")),
        ("((S x) y) z -> (x z) (y z), (K x) y -> x, I x -> x", &with("")),
        ("Combinators\n(1) Sxyz → xz (yz)\n[K] Kxy → x\nunit: Ix → x", &with("")),
        (&format!("vars x y z\n{GLUED}"), &with("")),
        (&format!("{GLUED}\nD(x, x) -> E"), &with("D(x, x) -> E")),
        (&format!("{GLUED}\nDxx -> E"), &with("@(@(D, x), x) -> E")),
        (&format!("{GLUED}\nB -> S(KS)K"), &with("B -> @(@(S, @(K, S)), K)")),
        (&format!("{GLUED}\nYx -> x (Yx)"), &with("@(Y, x) -> @(x, @(Y, x))")),
    ]);
}

#[test]
fn a_header_makes_any_rules_applicative() {
    assert_read_as(&[
        ("applicative\nDx -> xx", "(VAR x) (RULES @(D, x) -> @(x, x))"),
        ("applicative\n1 K x y -> x\n2 I x -> x", "(VAR x y) (RULES @(@(K, x), y) -> x  @(I, x) -> x)"),
        ("applicative\nPxQ -> xx", "(VAR x) (RULES @(@(P, x), Q) -> @(x, x))"),
        ("applicative\nFABx -> C", "(VAR x) (RULES @(@(@(F, A), B), x) -> C)"),
        ("applicative\nconstants 0\nRxy0 -> x", "(VAR x y) (RULES @(@(@(R, x), y), 0) -> x)"),
        (
            "applicative\nvars f g x\nBfgx -> f(gx)",
            "(VAR f g x) (RULES @(@(@(B, f), g), x) -> @(f, @(g, x)))",
        ),
        ("applicative\nsymbols s/1\np s(x) -> x", "(VAR x) (RULES @(p, s(x)) -> x)"),
        ("applicative\nK ⊤ x -> x", "(VAR x) (RULES @(@(K, ⊤), x) -> x)"),
        (
            "applicative\npred (succ x) -> succ (succ zero)",
            "(VAR x) (RULES @(pred, @(succ, x)) -> @(succ, @(succ, zero)))",
        ),
        (
            "applicative\nvars f x xs\nmap f (x : xs) -> f x : map f xs",
            "(VAR f x xs) (RULES @(@(map, f), :(x, xs)) -> :(@(f, x), @(@(map, f), xs)))",
        ),
    ]);
}

#[test]
fn what_may_be_something_else_is_not_taken_for_applications() {
    for words in ["Dxx -> E", "xy -> yx", "S a b -> b a S", "words\nSxyz -> xz(yz)^2"] {
        assert!(!standard(&parse(words)).contains('@'), "{words}");
    }
    for text in [
        "plus (s x) y -> s (plus x y)",
        "F(u) -> u(a)",
        "F(x y) -> x y",
        "fac (s x) -> x (fac x)",
        "x (y z) = (x y) z",
    ] {
        assert_has(&Problem::parse("test", text).expect_err(text).to_string(), "`applicative`");
    }
    let words = parse("K x y -> x\nI x -> x");
    let lines: Vec<_> = words.doubts()[0].choices().iter().map(|choice| choice.line()).collect();
    assert_eq!(lines, [Some("words"), Some("applicative"), None]);
}

#[test]
fn what_has_two_meanings_is_refused() {
    assert_refused(&[
        ("applicative\nRxy0 -> x", (2, 1), "may be an index of `y`"),
        ("applicative\n(K) K x y -> x", (2, 1), "a term or the label"),
        ("applicative\nK x y -> x (1)", (2, 12), "a term or the label"),
        ("applicative\nI x -> x (left unit)", (2, 10), "a term or the label"),
        ("applicative\nI x -> x [unit]", (2, 10), "not part of the notation"),
        ("applicative\nI x -> g x [a]", (2, 12), "a list or a label"),
        ("applicative\nf x -> g x!", (2, 11), "the last argument alone"),
        ("applicative\nf x -> x @ x", (2, 10), "a name of application"),
        ("applicative\nM x -> x·x", (2, 9), "a name of application"),
        ("applicative\nwords\nIx -> x", (2, 1), "words are not applicative"),
    ]);
    assert!(Problem::parse("test", "applicative\nf x -> g x if p x").is_err());
    assert!(Problem::parse("test", format!("applicative\nK{} -> x", "x".repeat(30_000))).is_err());
}

#[test]
fn a_term_has_no_other_sign_for_application() {
    for term in ["((S·K)·K)·x", "I * x", "ap(I, x)"] {
        assert_has(&parse(GLUED).parse_term(term).unwrap_err().to_string(), "may stand for application");
    }
}

#[test]
fn doubts_about_names_can_be_settled_either_way() {
    let cases = [
        ("K x y -> x\nI x -> KI", "`KI` may be one name"),
        ("Kab -> a", "`Kab` may be one name"),
        ("F x -> Ax", "`Ax` may be one name"),
        ("Kxy -> x\nR -> PQ", "`PQ` may be one name"),
        ("vars f i x y\nKxy -> x\nfix -> K", "`fix` may be one name"),
        ("pred (s(x)) -> x", "a symbol with one argument"),
        ("S f g x -> f x (g x)", "may be variables or constants"),
    ];
    for (rules, message) in cases {
        let problem = parse(format!("applicative\n{rules}"));
        let doubt = problem.doubts().first().expect(rules);
        assert_has(doubt.message(), message);
        for choice in doubt.choices() {
            let mended = parse(choice.mended().unwrap());
            assert!(!doubts(&mended).contains(&doubt.message()), "{rules}: {}", choice.advice());
            assert_eq!(mended.rules() == problem.rules(), choice.is_as_written(), "{rules}");
        }
    }
}

#[test]
fn the_examples_of_the_chapter_run() {
    assert_eq!(normal_form(SPACED, "S K K I"), "I");
    assert_eq!(normal_form(SPACED, "S(KS)Kxyz"), "x (y z)");
    assert_eq!(normal_form(GLUED, "S (K S) K x y z"), "x(yz)");
    assert_eq!(normal_form(GLUED, "SIx"), "SIx");
    assert_eq!(normal_form(SKIM, "S(BBS)(KK)xyz"), "xzy");
    assert_eq!(normal_form(SKIM, "cond (eq 0 (plus 0 1)) K (U P (P true x))"), "P true x");
    assert_eq!(normal_form(&format!("{GLUED}\nDxx -> E"), "D(SKKx)x"), "E");
    let categorical = "applicative\nsymbols Λ/1\nId x -> x\n(x ∘ y) z -> x (y z)\nFst P(x, y) -> x\nSnd P(x, y) -> y\n\
        Fork(x, y) z -> P(x z, y z)\nApp P(x, y) -> x y\nΛ(x) y z -> x P(y, z)";
    assert_eq!(normal_form(categorical, "(App ∘ Fork(Λ(Snd), Id)) x"), "x");
    assert!(parse(SKIM).doubts().is_empty());
    assert_eq!(dwindle::prove(&parse("applicative\nDx -> xx"), &patient()).answer(), Answer::No);
}

#[test]
fn a_typed_name_that_may_be_a_run_needs_quotes() {
    for (rules, term) in [(GLUED, "Kab"), (GLUED, "SKKA"), (GLUED, "K fx"), (SPACED, "Kab")] {
        assert_has(&parse(rules).parse_term(term).unwrap_err().to_string(), "may be a new name");
    }
    assert_eq!(normal_form(GLUED, "K \"Kab\" a"), "Kab");
}

fn random_term(random: &mut Rng, depth: usize) -> Term {
    match random.usize(..if depth == 0 { 2 } else { 7 }) {
        0 => Term::variable(random.choice(["x", "y", "x1", "z'"]).unwrap()),
        1 => Term::constant(random.choice(["S", "K", "I", "a", "0", "cond"]).unwrap()),
        choice => {
            let name = ["D", "+", "@", "@", "@"][choice - 2];
            Term::apply(name, [random_term(random, depth - 1), random_term(random, depth - 1)])
        }
    }
}

#[test]
fn what_is_printed_is_read_again() {
    let mut random = Rng::with_seed(3);
    for rules in ["Fxy -> S K I a 0 cond", "F x y -> S K I a 0 cond"] {
        let problem = parse(format!("applicative\n{rules}\nG -> D(G, G + G)"));
        for _ in 0..300 {
            let term = random_term(&mut random, 4);
            let reduction = dwindle::normalize(&problem, &term, &Evaluation::default(), &patient()).unwrap();
            let text = reduction.ending().unwrap();
            assert_eq!(problem.parse_term(&text).unwrap(), term, "{text}");
        }
    }
}

#[test]
fn every_format_takes_the_rules() {
    for rules in [SPACED, SKIM, "applicative\nsymbols s/1\nconstants Kx if\np s(x) -> Kx if x"] {
        let problem = parse(rules);
        for format in [Format::Plain, Format::Ari, Format::Wst, Format::Xtc] {
            assert_eq!(parse(problem.to_format(format).unwrap()).rules(), problem.rules());
        }
    }
    assert_has(&parse(GLUED).to_format(Format::Plain).unwrap(), "Sxyz -> xz(yz)");
}

#[test]
fn witnesses_name_application() {
    let problem = parse("applicative\nKxy -> x\nIx -> x");
    for witness in ["x @ y = x + y + 1\nK = 0\nI = 0", "x y = x + y + 1\nK = 0\nI = 0", "lpo: @ > K"] {
        assert_eq!(dwindle::check(&problem, "witness", witness).unwrap(), VALID, "{witness}");
    }
}

#[test]
fn joined_files_agree_on_the_notation() {
    let folder = Folder::with(&[
        ("logic.trs", GLUED),
        ("words.trs", "Dxx -> F"),
        ("test.trs", "applicative\nDxx -> E"),
        ("binary.trs", "D(x, x) -> E"),
        ("append.trs", "nil @ x -> x"),
        ("name.trs", "f(x) -> SKK"),
    ]);
    folder.prints("dwindle convert logic.trs test.trs --to=plain", "Dxx -> E");
    folder.prints("dwindle convert logic.trs binary.trs --to=plain", "D(x, x) -> E");
    folder.refuses("dwindle logic.trs words.trs", "begin each file with the line `applicative`");
    folder.refuses("dwindle logic.trs append.trs", "`@` is application in logic.trs");
    folder.refuses("dwindle logic.trs name.trs", "`SKK` is one name in name.trs");
}
