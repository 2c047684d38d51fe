//! A conversion keeps the problem, or fails.

use dwindle::{Format, Problem};

use super::canonical;
use crate::command::{output, refusal, run};
use crate::common::{assert_has, parse};

#[test]
fn each_part_of_a_problem_is_kept_by_the_formats_that_have_it_and_refused_by_the_others() {
    let cases = [
        ("(VAR x) (SIG (c 0)) (RULES f(x) -> x  a ->= b)", "ari xtc wst plain"),
        ("(VAR x) (RULES f(x) -> x) (STRATEGY OUTERMOST)", "ari xtc wst"),
        ("(VAR x) (SIG (g 2)) (RULES f(x) -> x) (STRATEGY INNERMOST CONTEXTSENSITIVE (g 2))", "ari xtc wst"),
        ("(VAR x) (RULES f(x) -> x) (THEORY (A g) (C h))", "ari xtc wst"),
        ("(VAR x) (RULES f(x) -> x  g(x) == x)", "wst plain"),
        ("(VAR x) (RULES f(x) -> x | x -><- a)", "ari xtc wst plain"),
        ("(VAR x) (RULES f(x) -> x | x == a) (CONDITIONTYPE SEMI-EQUATIONAL)", "ari xtc wst plain"),
        ("(VAR x) (RULES f(x) -> x) (STARTTERM FULL)", "xtc wst"),
        ("(VAR x) (RULES f(x) -> x) (STARTTERM CONSTRUCTOR-BASED)", "wst"),
        ("(VAR x) (RULES f(x) -> x) (STARTTERM AUTOMATON)", ""),
        ("(VAR x) (RULES f(x) -> x) (GOAL COMPLEXITY)", ""),
        ("(VAR x) (RULES f(x) -> x) (GOAL CONFLUENCE)", ""),
        ("(format MSTRS) (sort N) (sort B) (fun t B) (fun s (-> N N)) (rule (s x) x :cost 0)", "ari xtc"),
        ("(format PTRS) (fun a 0) (fun b 0) (prule a ((a :prob 1) (b :prob 2)))", ""),
        ("(format TRS) (fun a 0)", "ari xtc wst"),
        ("cnf(a, axiom, f(X) = X). cnf(g, negated_conjecture, a != b).", ""),
        ("cnf(a, axiom, f(X) = X). cnf(g, axiom, a != b). cnf(h, axiom, a != c).", ""),
        ("cnf(a, axiom, f(1) = 2).", ""),
        ("cnf(a, axiom, f(X) = X).", "wst plain"),
    ];
    for (text, able) in cases {
        let problem = parse(text);
        for format in [Format::Ari, Format::Xtc, Format::Wst, Format::Plain] {
            let written = problem.to_format(format);
            let is_able = able.contains(&format.to_string());
            assert_eq!(written.is_ok(), is_able, "{text} as {format}: {written:?}");
            if let Ok(written) = written {
                assert_eq!(canonical(&parse(written)), canonical(&problem), "{text} as {format}");
            }
        }
    }
}

#[test]
fn converted_start_terms_give_the_same_bounds() {
    let rules = "(VAR x) (RULES a(x) -> x) (STARTTERM FULL)";
    for format in ["xtc", "wst"] {
        let converted = run(&format!("convert - --to={format}"), rules).out;
        let bounds = output("complexity - --proof=none", &converted);
        assert!(bounds.ends_with(",O(n^1))\n"), "{bounds}");
    }
    assert!(run("convert - --to=ari", rules).err.contains("ARI cannot express the start terms"));
}

#[test]
fn the_question_of_a_category_is_not_lost() {
    let rules = "(RULES a -> b | a -> c)";
    let refused = refusal("convert - --to=xtc --category=TRS_Conditional_Termination", rules);
    assert_has(&refused, "only rewrite steps count");
    assert!(output("convert - --to=xtc --category=TRS_Conditional", rules).contains("<condition>"));
}

#[test]
fn the_plain_notation_keeps_symbols_that_no_rule_has() {
    let ari = "(format TRS) (fun a 0) (fun b 0) (fun c 0) (fun + 2) (rule a b)";
    let plain = output("convert - --to=plain", ari);
    assert_eq!(plain, "vars\nsymbols c/0, \"+\"/2\na -> b\n");
    for text in [ari, &plain] {
        let answer = output("decide - 'exists s (s ->_>e s | exists t s ->_>e t)' --proof=none", text);
        assert_eq!(answer, "YES\n");
    }
    let words = "words\nsymbols c/1\na b -> b\n";
    assert_eq!(output("convert - --to=plain", words), words);
}

#[test]
fn a_bad_declaration_of_symbols_is_refused_at_its_place() {
    for (line, column, message) in [
        ("symbols c", 9, "with its arity"),
        ("symbols: c/0 d/two", 16, "not a natural number"),
        ("symbols a/1", 9, "takes 0 arguments"),
        ("symbols x/0", 9, "both a variable and a symbol"),
    ] {
        let error = Problem::parse("test", format!("{line}\nf(a) -> a")).unwrap_err();
        assert!(error.to_string().contains(message) && error.place() == Some((1, column)), "{error}");
    }
}
