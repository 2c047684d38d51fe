//! Built-in integers are never taken for plain symbols, under any name.

use dwindle::{Format, Problem};

use crate::common::{assert_has, files, is_small_or_sampled, read, required};

const REFUSAL: &str = "may be meant as built in";

fn with_variables(rules: &str) -> String {
    format!("(VAR x y l)\n(RULES\n{rules}\n)")
}

#[test]
fn an_itrs_file_is_known_by_its_name_or_its_signs() {
    for name in ["count.itrs", "folder/COUNT.ITRS"] {
        assert!(Problem::parse(name, with_variables("f(x, x) -> f(x, y)")).unwrap().has_guards());
    }
    for rules in ["f(x) -> f(x -@z 1@z)", "f(x) -> f(x) :|: x > 0"] {
        assert!(Problem::parse("-", with_variables(rules)).unwrap().has_guards());
    }
}

#[test]
fn arithmetic_that_may_be_built_in_is_refused_at_its_sign() {
    for (rules, column) in [
        ("go(TRUE, x) -> go(x > 0, x + 1)", 21),
        ("go(TRUE, x) -> go(x>0, x+1)", 20),
        ("go(TRUE, s(x)) -> go(x = x, s(x))", 24),
        ("go(FALSE) -> go(!TRUE)", 17),
        ("f(0) -> f(1-1)", 12),
        ("f(-1) -> f(0 - 1)", 14),
        ("f(0, x) -> f(x - x, x)", 16),
        ("f(0, x) -> f(-x, x)", 14),
        ("f(x, x) -> f(x * 1, x)", 16),
        ("g(x) -> x % 2  f(0) -> f(g(2))", 11),
    ] {
        for heading in ["", "# A comment (with x + y -> x\n"] {
            let error = Problem::parse("-", heading.to_owned() + &with_variables(rules)).unwrap_err();
            assert_has(&error.to_string(), REFUSAL);
            assert_eq!(error.place(), Some((3 + heading.lines().count(), column)), "{rules}");
        }
    }
}

#[test]
fn the_same_signs_are_read_as_plain_symbols() {
    for text in [
        with_variables("0 + y -> y  s(x) + y -> s(x + y)  f(0) -> 1 + 1"),
        with_variables("x < 0 -> FALSE  if(TRUE, x, y) -> x  min(x, y) -> if(x < y, x, y)"),
        with_variables("fib(0) -> 0  fib(s(s(x))) -> fib(s(x)) + fib(x)"),
        with_variables("size(nil) -> 0  size(cons(x, l)) -> 1 + size(l)"),
        with_variables("f(TRUE, 0) -> f(<(0, 1), +(0, 1))"),
        with_variables("is-zero(0) -> TRUE  f(TRUE) -> is-zero(a-1)"),
        with_variables("f(0, x) -> x | x == 0"),
        with_variables("f(0) -> f(1 - 1)") + "(SIG (- 2))",
        with_variables("f(0) -> 0") + "(COMMENT f(x) -> f(x - 1) :|: x > 0)",
        "(RULES 1 -> 0 + 0, 0 0 -> 0)".to_owned(),
    ] {
        assert_eq!(Problem::parse("test.trs", &text).err().map(|error| error.to_string()), None, "{text}");
    }
}

#[test_with::env(TPDB)]
#[test]
fn no_benchmark_with_guards_is_taken_for_plain_rules() {
    let paths = files(&required("TPDB").join("../integers"), ".itrs");
    assert!(!paths.is_empty());
    for path in paths {
        assert!(read(&path).has_guards(), "{}", path.display());
        match Problem::parse("-", std::fs::read(&path).unwrap()) {
            Ok(problem) => assert!(problem.has_guards(), "{}", path.display()),
            Err(error) => assert_has(&error.to_string(), REFUSAL),
        }
    }
}

/// A conversion reads its result back, and fails unless that has the same transitions.
#[test_with::env(TPDB)]
#[test]
fn real_programs_are_read_and_can_be_converted() {
    let paths = files(&required("TPDB").join("../integers"), ".ari");
    assert!(!paths.is_empty());
    for (_, path) in paths.iter().enumerate().filter(|(number, path)| is_small_or_sampled(*number, path)) {
        let problem = read(path);
        assert!(problem.is_program(), "{}", path.display());
        for format in [Format::Ari, Format::Plain] {
            problem.to_format(format).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        }
    }
}
