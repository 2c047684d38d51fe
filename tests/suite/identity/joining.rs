//! Several files as one system.

use dwindle::{Answer, Error, Format, Problem, prove};

use super::{identities, rules_of};
use crate::command::Folder;
use crate::common::{assert_has, assert_starts, patient};

const PROGRAM: &str = "start: f(x)\nf(x) -> f(x - 1) if x > 0";
const GUARDED: &str = "f(x) -> f(x - 1) if x > 0";

fn joined(first: &str, second: &str) -> Result<Problem, Error> {
    Problem::joined(&[Problem::parse("one", first)?, Problem::parse("two", second)?])
}

#[test]
fn the_rules_follow_each_other_whatever_the_formats() {
    let problem =
        joined("unit: 0 + y -> y", "(format TRS) (fun + 2) (fun s 1)\n(rule (+ (s n) y) (s (+ n y)))")
            .unwrap();
    assert_eq!(rules_of(&problem), ["0 + y -> y", "s(n) + y -> s(n + y)"]);
    assert_eq!(identities(&problem), ["one:1 (unit)", "two:2"]);
    assert_eq!(prove(&problem, &patient()).answer(), Answer::Yes);
}

#[test]
fn joined_files_are_what_one_file_would_be() {
    let cases = [
        ("ab -> ba", "bb -> c", "ab -> ba\nbb -> c"),
        (
            "(VAR x) (RULES f(x) -> x)",
            "(VAR y x) (RULES g(x, y) -> x | y -> a)",
            "(VAR x y) (RULES f(x) -> x g(x, y) -> x | y -> a)",
        ),
        ("f(x) -> x", "x + 0 -> x\nx + y = y + x", "f(x) -> x\nx + 0 -> x\nx + y = y + x"),
        (
            "(VAR x) (RULES f(x) -> x) (STRATEGY CONTEXTSENSITIVE (f))",
            "(VAR x) (RULES g(x) -> x)",
            "(VAR x) (RULES f(x) -> x g(x) -> x) (STRATEGY CONTEXTSENSITIVE (f))",
        ),
    ];
    for (first, second, whole) in cases {
        let as_ari = |problem: Result<Problem, Error>| problem.unwrap().to_format(Format::Ari).unwrap();
        assert_eq!(as_ari(joined(first, second)), as_ari(Problem::parse("whole", whole)));
    }
}

#[test]
fn rules_with_guards_call_those_of_another_file() {
    let problem = joined("f(x) -> g(x + 1) if x > 0", "back: g(y) -> f(y * 2) if y > 0").unwrap();
    assert_eq!(rules_of(&problem)[1], "g(y) -> f(y * 2)  if y > 0");
    let outcome = prove(&problem, &patient().uncertified(true));
    assert_eq!((outcome.answer(), outcome.used_rules()), (Answer::No, vec![0, 1]));
}

#[test]
fn files_that_disagree_are_refused_with_the_cause() {
    let cases = [
        ("vars n\nf(n) -> n", "constants n\ng(n) -> n", "`n` is a variable in one, and is a constant in two"),
        ("f(x) -> x", "f(x, y) -> x", "`f` has arity 1 in one, and has arity 2 in two"),
        ("-(-x) -> x", "x - 0 -> x", "write the unary minus as `−`"),
        ("x * 1 -> x", "1 ∗ x -> x", "may mean the same"),
        ("f(x) -> g([x])", "g(cons(x, nil)) -> f(x)", "may mean the same"),
        ("inc dec -> dec inc\ndec -> inc", "inc -> dec", "`inc` is one letter in one, and several in two"),
        (
            "(format LCTRS) (theory Ints) (fun f (-> Int Int)) (rule (f x) (f x))",
            "(format LCTRS) (theory Ints) (fun f (-> Bool Int)) (fun g (-> Int Int)) (rule (g x) x)",
            "`f` has the sorts Int -> Int in one",
        ),
        ("x + 0 -> x\nx + y = y + x", "0 + x -> x", "`+` has the theory C in one, and has no theory in two"),
        (
            "(VAR x) (RULES f(x) -> x) (STRATEGY CONTEXTSENSITIVE (f))",
            "g(x) -> f(x)",
            "replacing arguments {1} in two",
        ),
        (
            "(VAR x) (RULES f(x) -> x) (STRATEGY INNERMOST)",
            "g(x) -> x",
            "one has the innermost strategy, and two the full",
        ),
        (
            "(VAR x) (RULES f(x) -> x | x -> a)",
            "(VAR x) (RULES g(x) -> x | x -><- a)",
            "oriented in one, and join in two",
        ),
        ("(VAR x) (RULES f(x) -> x) (GOAL COMPLEXITY)", "g(x) -> x", "ask different questions"),
        ("ab -> ba", "f(x) -> x", "one has rules between words, and two has none"),
        ("g(x) -> x + 1", GUARDED, "two has rules with guards, and one has none"),
        (
            "max(x, y) -> x if x > y",
            "f(x) -> f(max(x, 1)) if x > 0",
            "`max` is a function symbol in one, and is built in in two",
        ),
        (GUARDED, PROGRAM, "two is an integer program"),
        ("f(x) -> x", "cnf(a, axiom, f(X) = X).", "two is a TPTP problem"),
        ("f(x) -> x", "g(n) -> g(s(n))", "`n` may be a variable or a constant"),
        (
            "(format MSTRS) (sort A) (fun a A) (rule a a)",
            "(format MSTRS) (sort B) (fun a B) (rule a a)",
            "`a` has the sorts A in one, and has the sorts B in two",
        ),
    ];
    for (first, second, cause) in cases {
        assert_has(&joined(first, second).unwrap_err().to_string(), cause);
    }
}

#[test]
fn the_command_takes_several_files() {
    let innermost = "(VAR x) (RULES h(h(x)) -> x) (STRATEGY INNERMOST)";
    let folder = Folder::with(&[("a.trs", "f(x) -> g(x)"), ("b.trs", "g(x) -> f(x)"), ("c.trs", innermost)]);
    assert_starts(&folder.run("dwindle a.trs b.trs 600 --proof=json -o proof.json", 0).out, "NO\n");
    folder.prints("dwindle check a.trs b.trs proof.json", "VALID");
    folder.prints("dwindle convert b.trs - --to=plain < a.trs", "g(x) -> f(x)\nf(x) -> g(x)\n");
    folder.prints("dwindle prove a.trs c.trs --strategy=innermost", "YES\n");

    folder.refuses("dwindle a.trs c.trs", "give --strategy");
    folder.refuses("dwindle a.trs c.trs --category=TRS_Standard", "error: c.trs: ");
    folder.refuses("dwindle a.trs 5 b.trs", "after all files");
    folder.refuses("dwindle a.trs 5s", "a positive number of seconds");
    folder.refuses("dwindle prove a.trs b.trs 5 --timeout=5", "cannot be used with");
    folder.refuses("dwindle - - < a.trs", "only one file");
    folder.refuses("dwindle a.trs b.trs -o b.trs", "b.trs");
    assert_eq!(folder.read("b.trs"), "g(x) -> f(x)");
}
