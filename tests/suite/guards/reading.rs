//! What the three notations mean, and what they refuse.

use dwindle::display::Reading;
use dwindle::{Problem, ProofFormat, Strategy};

use crate::common::{assert_has, parse};

const HEAD: &str = "(format LCTRS) (theory Ints) (sort List) (fun nil List) (fun cons (-> Int List List))
                    (fun f (-> Int Int)) (fun p (-> Bool Bool Bool)) (fun len (-> List Int))\n";

#[track_caller]
fn assert_read(text: &str, meaning: &str) {
    assert_has(&Reading::of("rules", text).unwrap().description(ProofFormat::Text), meaning);
}

/// The error is at the start of `marked`, in the last line.
#[track_caller]
fn assert_refused(text: &str, marked: &str, cause: &str) {
    let error = Problem::parse("rules", text).expect_err(text);
    assert_has(&error.to_string(), cause);
    let column = text.lines().last().unwrap().find(marked).unwrap() + 1;
    assert_eq!(error.place(), Some((text.lines().count(), column)), "{error}");
}

fn itrs(rules: &str) -> String {
    format!("# A comment (with x + y -> x\n(VAR x y)\n(RULES g -> g :|: FALSE # another\n{rules})")
}

#[test]
fn an_itrs_file_has_two_keywords() {
    for (rules, meaning) in [
        ("f(x) -> f(x -@z 1@z) :|: x %@z 2 = 007", "f(x) -> f(x - 1)  if (x % 2) = 7"),
        ("if (TRUE, x, y) -> div(x, not(true))  f(-1) -> -f(y)", "if(TRUE, x, y) -> div(x, not(true))\n"),
        ("f(-1) -> -f(y)", "f(-1) -> -f(y)"),
        ("f(x) -> x :|: !(x = 0) || x > 1 && x <= 2", "if !(x = 0) || x > 1 && x <= 2"),
        ("f(x) -> min(x, n)", "The only variable is x"),
    ] {
        assert_read(&itrs(rules), meaning);
    }
    assert_eq!(parse(itrs("")).strategy(), Strategy::Innermost);
    for (rules, marked, cause) in [
        ("f(x) -> x ^ 2", "^", "expected"),
        ("f(x) -> x | x > 0", "|", "expected"),
        ("f(x) -> x :|: f(x) > 0", "f(x) >", "a guard has only variables"),
        ("f(x + 1) -> x", "f", "a left side cannot have"),
        ("x -> f(x)", "x", "cannot be a variable"),
        ("f(x) -> f(x, x)", "f(x, x)", "has arity 1"),
        ("f(x) -> x(1)", "x(1)", "both a variable and a symbol"),
        ("f(x) -> TRUE + 1", "TRUE", "expected an integer"),
        (") (STRATEGY OUTERMOST", "STRATEGY", "cannot have this section"),
    ] {
        assert_refused(&itrs(rules), marked, cause);
    }
}

#[test]
fn an_lctrs_has_its_binders_and_chains_written_out() {
    for (rule, meaning) in [
        ("(len (cons x l)) (+ 1 (len l) (- 2))", "len(cons(x, l)) -> 1 + len(l) + -2"),
        ("(p a b) (= a b) :guard (distinct a b)", "p(a, b) -> a <=> b  if !(a <=> b)"),
        ("(p a b) (ite a b false)", "-> (a => b) && (a || false)"),
        ("(f x) (let ((x (* x x))) (f (- x x)))", "f(x) -> f(x * x - x * x)"),
        ("(f x) x :guard (and (< 0 x 9) ((_ divisible 2) x))", "if 0 < x && x < 9 && ((x mod 2) = 0)"),
        ("(f x) x :guard (or (exists ((x Int)) (> x 0)) (< x 0))", "if x_2 > 0 || x < 0"),
        ("(f x) x :guard (= a b) :var ((a Bool))", "if a <=> b"),
    ] {
        assert_read(&format!("{HEAD}(rule {rule})"), meaning);
    }
    assert_eq!(parse(HEAD).strategy(), Strategy::Full);
}

#[test]
fn an_lctrs_is_checked_for_sorts_and_refuses_what_it_cannot_have_exactly() {
    let doubling = "(let ((x (+ x x))) ".repeat(40) + "x" + &")".repeat(40);
    for (forms, marked, cause) in [
        ("(rule (f x) nil)", "nil", "another sort"),
        ("(rule (len l) (f l))", "l))", "another sort"),
        ("(rule (f x) (len l))", "l))", "must be an integer or a Boolean"),
        ("(rule (len l) 0 :guard (= l l))", "(=", "only integers and Booleans"),
        ("(rule (f x) 0 :guard (> (f x) 0))", "f x) 0))", "a guard has only variables"),
        ("(rule (f x) (ite (> x 0) (f 1) 0))", "f 1", "twice, or not at all"),
        ("(rule (f x) (let ((y (f 1))) 0))", "f 1", "twice, or not at all"),
        ("(rule (f x) 0 :guard (not (exists ((y Int)) (> y x))))", "(rule", "quantifier"),
        ("(rule (p a b) (exists ((y Int)) (> y 0)))", "(rule", "quantifier"),
        ("(fun |7| List) (rule (len |7|) 0)", "|7|) 0", "also built in"),
        ("(rule (f x) c) (fun c Int)", "(fun", "an earlier rule"),
        ("(fun t Tree)", "Tree", "unknown sort"),
        (&format!("(rule (f x) {doubling})"), "(rule", "too large"),
    ] {
        assert_refused(&format!("{HEAD}{forms}"), marked, cause);
    }
}

#[test]
fn in_the_plain_notation_a_guard_builds_the_integers_in() {
    assert!(
        !parse("f(x) -> f(x - 1)").has_guards() && !parse("start: f\nf(x) -> f(x - 1) if x > 0").has_guards()
    );
    for guard in
        ["if x > 0", ":|: x > 0", "[x > 0]", "| x > 0", ":|: (x > 0)", "if true", "if divisible(2, x)"]
    {
        assert!(parse(format!("f(x) -> f(x - 1) {guard}")).has_guards(), "{guard}");
    }
    for (rules, meaning) in [
        ("f(x) -> max(x, 0) if true", "f(x) -> ite(x >= 0, x, 0)"),
        ("f(x) -> max(f(x), 0) if true\nmax(x, y) -> x", "f(x) -> max(f(x), 0)"),
        ("f(x) -> if(x > 0, x) if true; if(true, x) -> x", "f(x) -> if(x > 0, x)  if true"),
        ("f(x) -> x / 2 if x > 0", "f(x) -> x / 2"),
        ("f(n, nil) -> done if n > 0\ng(n, xs) -> n", "The variables are n and xs."),
        ("vars l\nconstants x\nf(l, x) -> l if true", "The only variable is l."),
    ] {
        assert_read(rules, meaning);
    }
    for (rules, marked, cause) in [
        ("f(x, acc) -> f(x, 0) if x > 0", "acc", "`vars acc` or `constants acc`"),
        ("f(x) -> f(x) if x = red", "red", "may be a variable or a constant"),
        ("f(x) -> f(x) if x = nil", "nil", "a guard has only variables"),
        ("f(x) -> g(x / 2) if x < 9", "f", "languages differ"),
        ("f(x) -> if x > 0 then f(x - 1) else 0 if x < 9", "f(x - 1)", "a rule for each case"),
        ("f(x) -> x div 2 if x > 0\ndiv(x, y) -> x", "div", "also built in"),
        ("g(x) -> x if x > 0; f(x) ->= x", "->=", "weak rules"),
    ] {
        assert_refused(rules, marked, cause);
    }
}

#[test]
fn a_name_that_may_be_any_value_is_not_taken_for_a_constant() {
    let error = |text: &str| Problem::parse("test", text).unwrap_err().to_string();
    assert_has(&error("f(x) -> f(next) if x > 0"), "`next` may be a variable or a constant");
    let both = "(format LCTRS) (theory Ints) (fun c Int) (fun f (-> Int Int))
                (rule (f x) (f c) :guard (> x 0) :var ((c Int)))";
    assert_has(&error(both), "`c`");
}

#[test]
fn a_declared_variable_is_never_read_as_a_defined_constant() {
    let error = Problem::parse("rules", "vars x\nf(x) -> f(0) if 1 > 0\nx -> 1").err().unwrap();
    assert_has(&error.to_string(), "`x` is both a variable and a symbol");
}
