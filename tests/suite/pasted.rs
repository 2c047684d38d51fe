//! What people paste from sheets, slides and papers is read, where it is not in doubt.

use crate::command::{output, run};
use crate::common::{VALID, assert_has, assert_starts, parse};
use crate::notation::{assert_read_as, assert_refused};

const TWO_RULES: &str = "(VAR x) (RULES f(x) -> g(x)  g(s(x)) -> x)";

fn assert_all_read_as(texts: &[&str], meaning: &str) {
    texts.iter().for_each(|text| assert_read_as(&[(text, meaning)]));
}

#[test]
fn titles_braces_and_bullets_are_passed_over() {
    let texts = [
        "Exercise 2 (10 points)\n\nf(x) -> g(x)\ng(s(x)) -> x",
        "addition\n========\nConsider the following TRS:\nf(x) -> g(x)\ng(s(x)) -> x\nShow that it is terminating.",
        "First part:\nf(x) -> g(x)\nSecond part:\ng(s(x)) -> x",
        "```\nf(x) -> g(x)\ng(s(x)) -> x\n```",
        "{f(x) -> g(x), g(s(x)) -> x}",
        "Let R = { f(x) -> g(x),\n  g(s(x)) -> x }.",
        "R := {\nf(x) -> g(x)\ng(s(x)) -> x\n}",
        "• f(x) -> g(x)\n• g(s(x)) -> x",
        "* f(x) -> g(x)\n* g(s(x)) -> x",
        "- `f(x) -> g(x)`,\n- `g(s(x)) -> x`.",
        "f(x) |-> g(x)\ng(s(x)) |-> x",
        "variables = x\nf(x) -> g(x)\ng(s(x)) -> x",
        "Variables = {x, y}\nf(x) -> g(x)\ng(s(x)) -> x",
        "; two rules\n# in WST\nA title\n(VAR x)\n(RULES f(x) -> g(x)  g(s(x)) -> x)\n% the end",
    ];
    assert_all_read_as(&texts, TWO_RULES);
}

#[test]
fn no_line_that_may_bear_on_the_rules_is_passed_over() {
    assert_refused(&[
        ("Strategy: innermost\nf(a) -> f(a)", (1, 1), "with `innermost`"),
        ("f(k) -> k\nHere k is a variable.", (2, 1), "with `variable`"),
        ("f(x, y) -> x\nLet f be as above; it is commutative.", (2, 1), "with `commutative`"),
        ("f(x) -> x\nWeak rules:\nx -> f(x)", (2, 1), "with `weak`"),
        ("Exercise 1\na -> b\nExercise 2\nb -> a", (3, 1), "another system"),
        ("R = {a -> b}\nS = {b -> a}", (2, 5), "second set"),
        ("V = {k, l}\nR = {f(k) -> k}", (1, 5), "holds no rules"),
        ("abb bba\nab -> ba", (1, 8), "no arrow"),
        ("TRS for x + y\nf(x) -> x", (1, 5), "no arrow"),
        ("ab -> ba\nabba", (2, 5), "expected `->`"),
        ("f(x) > g(x)\na -> b", (1, 12), "expected `->`"),
    ]);
}

#[test]
fn labels_are_taken_off_and_kept() {
    let cases = [
        ("(1) f(x) -> g(x)\n(2) g(s(x)) -> x", ["1", "2"]),
        ("1. f(x) -> g(x)\n2) g(s(x)) -> x", ["1", "2"]),
        ("1 f(x) -> g(x)\n2 g(s(x)) -> x", ["1", "2"]),
        ("(VAR x) (RULES\n1. f(x) -> g(x)\nlast: g(s(x)) -> x)", ["1", "last"]),
        ("f(x) -> g(x) (first step)\ng(s(x)) -> x (A)", ["first step", "A"]),
        ("f(x) -> g(x) (change of name)\ng(s(x)) -> x (B)", ["change of name", "B"]),
        ("[R1] f(x) -> g(x), (iv) g(s(x)) -> x", ["R1", "iv"]),
        ("Rule 1: f(x) -> g(x)\nleft-unit: g(s(x)) -> x", ["Rule 1", "left-unit"]),
        ("(Rule 1) f(x) -> g(x)\n② g(s(x)) -> x", ["Rule 1", "2"]),
        ("f(x) -> g(x)   (3.1)\ng(s(x)) -> x  [unit]", ["3.1", "unit"]),
    ];
    for (text, labels) in cases {
        assert_read_as(&[(text, TWO_RULES)]);
        assert_eq!(parse(text).labels(), labels.map(Some), "{text}");
    }
    assert_eq!(parse("(E) f(x) = x\na -> b").labels(), [None, Some("E")]);
    assert_read_as(&[
        ("f(x) -> a (1)\ng(x) -> 0 (2)", "(VAR x) (RULES f(x) -> a  g(x) -> 0)"),
        ("ab -> ba (1)", "(RULES a b -> b a)"),
        ("(1) -x + x -> 0", "(VAR x) (RULES +(-(x), x) -> 0)"),
        // These are no labels.
        (
            "f (s (x)) -> s (0)\nf (0) -> g (0)\ng (x) -> h (x)",
            "(VAR x) (RULES f(s(x)) -> s(0) f(0) -> g(0) g(x) -> h(x))",
        ),
        ("(x) - y -> x * (1)", "(VAR x y) (RULES -(x, y) -> *(x, 1))"),
    ]);
}

#[test]
fn typeset_letters_and_signs_are_the_typed_ones() {
    assert_read_as(&[
        ("𝑓(𝑥) −→ 𝑔(x)\ng(𝑠(x)) –> 𝑥", TWO_RULES),
        ("f(x) 7→ g(x)\n𝑔\u{2061}(s(x))\u{a0}⟶ x", TWO_RULES),
        ("(VAR x) (RULES 𝑓(𝑥) −→ g(x)  g(s(x)) ⟶ x)", TWO_RULES),
        ("ﬂip(x) -> flip(flip(x))", "(VAR x) (RULES flip(x) -> flip(flip(x)))"),
        ("e\u{301}(x) -> é(é(x))", "(VAR x) (RULES é(x) -> é(é(x)))"),
        ("x - y -> y − x\nx ∗ y -> x * x", "(VAR x y) (RULES -(x, y) -> -(y, x)  ∗(x, y) -> ∗(x, x))"),
        ("x - y -> x + -y", "(VAR x y) (RULES -(x, y) -> +(x, −(y)))"),
        ("(VAR x y) (RULES -(x, y) -> +(x, -(y)))", "(VAR x y) (RULES -(x, y) -> +(x, −(y)))"),
    ]);
    assert_refused(&[("𝑓(𝑥) −→ 𝑓(𝑥, 𝑥)", (1, 9), "takes 1 argument")]);
    assert!(output("normalize - '𝑎 − −𝑏'", "x - y -> x + -y\n-(-x) -> x").starts_with("a + b\n"));
}

#[test]
fn a_witness_may_use_one_sign_for_both_kinds_of_minus() {
    let verdict =
        dwindle::check(&parse("x - -y -> x + y"), "witness", "x - y = x + y\n-x = x + 1\nx + y = x + y");
    assert_eq!(verdict.unwrap(), VALID);
}

#[test]
fn a_stray_byte_is_harmless_in_a_comment_before_wst() {
    assert!(dwindle::Problem::parse("test", b"; caf\xe9\n(RULES a -> b)").is_ok());
}

#[test]
fn simple_latex_is_read() {
    let texts = [
        "$f(x) \\to g(x)$\n$g(s(x)) \\rightarrow x$",
        "\\begin{align*}\n\\mathsf{f}(x) &\\to \\mathsf{g}(x) \\\\ g(s(x)) &\\to x \\tag{2} % last\n\\end{align*}",
        "\\[ R = \\{ f(x) \\to g(x),\\; g\\left(s(x)\\right) \\to x \\} \\]",
        "$f(x) \\to g(x)$, $g(s(x)) \\to x$.",
        "- $f(x) \\to g(x)$,\n- \\(g(s(x)) \\to x\\).",
        "R = \\left\\{\n\\begin{aligned}\nf(x) &\\to g(x) \\\\\ng(s(x)) &\\to x\n\\end{aligned}\n\\right.",
        "f(x) &-> g(x) \\\\\ng(s(x)) &-> x",
    ];
    assert_all_read_as(&texts, TWO_RULES);
    assert_read_as(&[
        ("$x_{1}^{-1} \\cdot x_1 = e$", "(VAR x_1) (EQUATIONS ·(⁻¹(x_1), x_1) == e)"),
        ("$a -> a$\n$ -> b", "(RULES $ a -> a $, $ -> b)"),
        ("x \\ y -> x & y # \\to", "(VAR x y) (RULES \\(x, y) -> &(x, y))"),
    ]);
    assert_refused(&[("a \\to b \\\\ f(x) \\to x \\boxplus x", (1, 23), "`\\boxplus` is not read")]);
}

#[test]
fn lists_are_made_of_the_symbols_that_the_file_has() {
    assert_read_as(&[
        ("f([x, y]) -> [x | []]", "(VAR x y) (RULES f(:(x, :(y, []))) -> :(x, []))"),
        ("f(x :: y) -> [[x]]", "(VAR x y) (RULES f(::(x, y)) -> ::(::(x, []), []))"),
        ("f([x]) -> cons(x, nil)", "(VAR x) (RULES f(cons(x, nil)) -> cons(x, nil))"),
    ]);
    let text = output("normalize - 'last([a, b])'", "last([x]) -> x\nlast([x, y | z]) -> last([y | z])");
    assert_starts(&text, "b\n");
}

#[test]
fn words_have_powers_products_and_presentations() {
    let dihedral = "(EQUATIONS a a a == , b b == , a b a b == )";
    let texts = [
        "a^3 = 1\nb^2 = 1\n(ab)^2 = 1",
        "a³ = ε, b² = ε, (ab)² = ε",
        "words\na*a*a = 1\nb^2 = 1\n(a*b)^2 = 1",
        "⟨a, b | a^3 = b^2 = (ab)^2 = e⟩",
        "⟨a, b : a^3 = b^2 = (ab)^2 = 1⟩",
        "$\\mathrm{GL}(2, \\mathbb{F}_2) \\cong \\langle a, b; a^3 = b^2 = (ab)^2 = 1 \\rangle$.",
        "Dihedral group\nG = <a,b | a^3 = 1,\n b^2 = 1, a b a b = 1>",
        "$\\langle a, b \\mid a^{3} = 1, b^2 = 1, (ab)^2 = 1 \\rangle$",
    ];
    assert_all_read_as(&texts, dihedral);
    assert_read_as(&[
        ("(ab)^-1 -> a^2 b", "(RULES b⁻¹ a⁻¹ -> a a b)"),
        ("⟨s1, s2 | s1s2 = s2s1⟩", "(EQUATIONS s1 s2 == s2 s1)"),
        ("(COMMENT\nM = ⟨a | a^2 = a⟩\n)\n(RULES a a -> a)", "(RULES a a -> a)"),
        ("⟨a | a^2⟩", "(EQUATIONS a a == , a a⁻¹ == , a⁻¹ a == )"),
        ("letters s1 s2\ns1s2 -> s2", "(RULES s1 s2 -> s2)"),
        ("cd |-> dc", "(RULES c d -> d c)"),
        ("words\n1*1 -> *", "(RULES 1 * 1 -> *)"),
    ]);
    assert_refused(&[
        ("⟨a, b | ab = c⟩", (1, 14), "`c` is no generator"),
        ("⟨a, b | [a, b]^2⟩", (1, 9), "commutator"),
        ("⟨a, b | ab = ba", (1, 16), "ends the presentation"),
        ("(a^999)^999 = 1", (1, 8), "too deep"),
        ("words\nf(x) -> x", (2, 2), "base of a power"),
    ]);
    let square = "⟨g, h | g^4 = 1, h^2 = 1, (gh)^2 = 1⟩";
    for (terms, answer) in [("h*g*h g^3", "YES"), ("'(hg)^2' 1", "YES"), ("gh hg", "NO")] {
        assert!(output(&format!("equal - {terms}"), square).starts_with(answer), "{terms}");
    }
}

#[test]
fn laws_beside_rules_are_a_theory() {
    let ac = "(VAR x) (THEORY (AC +)) (RULES +(x, 0) -> x)";
    assert_read_as(&[
        ("x + 0 -> x\nx + y = y + x\nx + (y + z) = (x + y) + z", ac),
        ("x + 0 -> x\nx + y = y + x", &ac.replace("AC", "C")),
        ("(VAR x y) (RULES +(x, 0) -> x) (EQUATIONS +(x, y) == +(y, x))", &ac.replace("AC", "C")),
    ]);
    assert_has(&output("convert - --to=plain", &ac.replace("AC", "C")), "x + 0 -> x\nx + v1 = v1 + x");
    assert!(run("-", "x + 0 -> x\nx + y = y + x").out.starts_with("YES"));
    assert!(run("-", "0 + s(x) -> s(x) + 0\nx + y = y + x").out.starts_with("NO"));
}

#[test]
fn refusals_name_the_true_cause() {
    assert_refused(&[
        ("x # y -> y # x", (1, 3), "begins a comment"),
        ("f(x) -> g(x // 2)", (1, 13), "begins a comment"),
        ("f(x) -> a | b", (1, 11), "alternatives"),
        ("(VAR x) (RULES f(x) -> a | b)", (1, 29), "alternatives"),
        ("(x * y)' = y * x", (1, 8), "prime"),
        ("plus (s x) y -> s (plus x y)", (1, 9), "side by side"),
        ("f(x) -> x; why not", (1, 12), "another rule"),
        ("ab -> #ab", (1, 7), "begins a comment"),
        ("f(x) ->> x", (1, 6), "`->>` is not an arrow"),
        ("Doubling:\nd(x) ==> x + x", (2, 6), "`==>` is not an arrow"),
        ("cd →_R dc", (1, 5), "the mark `_R`"),
        ("f(x) ->* x", (1, 8), "the mark `*`"),
        ("'cd' -> 'dc'", (1, 1), "between quotes"),
        ("\"cc\" -> \"\"", (1, 9), "the empty word"),
        ("G -> +G-G+", (1, 6), "the line `words`"),
        ("- f(x) -> x\n- f(x, y) -> x", (2, 3), "takes 1 argument"),
        ("- c d -> d c", (1, 1), "bullet"),
        ("f([x, y) -> x", (1, 8), "of a list"),
    ]);
}
