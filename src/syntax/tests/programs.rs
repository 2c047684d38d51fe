//! Integer programs in ARI and in the plain notation.

use dwindle_syntax::{Error, Format, Reading, Source, read_problem, write_problem};
use dwindle_terms::integers::MAX_CASES;
use dwindle_terms::{Problem, with_deep_stack};

const HEAD: &str = "(format LCTRS) (theory Ints) (fun f (-> Int Int Int)) (fun done Int) (entrypoint f)\n";

fn read(text: &str) -> Result<Reading, Error> {
    with_deep_stack(|| read_problem(&Source { name: "test".to_owned(), text: text.to_owned() }, None))
}

#[track_caller]
fn problem(text: &str) -> Problem {
    read(text).unwrap_or_else(|error| panic!("{error}")).problem
}

#[track_caller]
fn written(text: &str, format: Format) -> String {
    with_deep_stack(|| write_problem(&problem(text), format)).unwrap()
}

fn in_ari(guard: &str) -> String {
    format!("{HEAD}(rule (f x y) done :guard {guard})")
}

fn in_plain(guard: &str) -> String {
    format!("start: f\nf(x, y) -> done if {guard}")
}

/// The mistake is in the second line, where `marked` first stands.
#[track_caller]
fn assert_refused(text: &str, marked: &str, cause: &str) {
    let error = read(text).err().unwrap_or_else(|| panic!("read: {text}"));
    assert!(error.to_string().contains(cause), "{error}");
    let column = text.lines().nth(1).unwrap().find(marked).unwrap() + 1;
    assert_eq!(error.place(), Some((2, column)), "{error}");
}

#[test]
fn the_transitions_have_the_names_of_the_file() {
    let problem = problem(&format!(
        "{HEAD}(rule (f |a b| 0) (f k^1 (div |a b| 2)) :guard (exists ((k^1 Int)) (distinct k^1 -1)))
         (rule (f x y) done :guard false)"
    ));
    let program = problem.program().unwrap();
    assert_eq!(program.headers()[0].parameters, ["a b", "x2"]);
    assert_eq!(Vec::from_iter(program.origins().iter().map(|origin| origin.rule)), [0, 0, 1]);
    assert_eq!(program.origins()[0].locals, ["k^1", "k^1_2", "q"]);
    assert!(program.transitions()[2].is_plainly_infeasible());
}

#[test]
fn what_ari_cannot_have_exactly_is_refused_with_its_cause() {
    for (guard, marked, cause) in [
        ("(not (exists ((k Int)) (= x (* 2 k))))", "(rule", "on all values"),
        ("(forall ((k Int)) (> k x))", "(rule", "on all values"),
        ("(ite (exists ((k Int)) (> k x)) true false)", "(rule", "on all values"),
        ("(> (div x y) 0)", "(rule", "may divide by 0"),
        ("(and (>= y 0) (= (mod x y) 0))", "(rule", "may divide by 0"),
        ("(> (f y x) 0)", "f y x", "nested calls are not supported"),
        ("(> x done)", "done)", "nested calls are not supported"),
        ("(> x 1.5)", "1.5", "no integer"),
        ("(> x #x1F)", "#x1F", "no integer"),
        ("(+ x 1)", "(+", "expected a condition"),
        ("(> x (> y 0))", "(> y", "expected an integer"),
        ("(and b (> b 0))", "b (>", "expected a condition"),
        ("(> (/ x 2) 0)", "/", "unknown operator"),
        ("(not (> x 0) (> y 0))", "(not", "must be 1"),
        ("((_ divisible 0) x)", "divisible", "positive number"),
        ("(exists ((k Real)) true)", "Real", "sort is not supported"),
        ("(let ((k 1) (k 2)) true)", "k 2", "twice"),
        ("true :guard false", ":guard false", "repeated"),
        ("true :cost 0", ":cost", "unknown"),
        ("true :var ((x Bool))", "Bool", "another sort"),
    ] {
        assert_refused(&in_ari(guard), marked, cause);
    }
    for (forms, marked, cause) in [
        ("(rule (f x y) (+ x y))", "+", "not a declared location"),
        ("(rule (f x y) (f x))", "f x)", "has arity 2"),
        ("(rule (f x y) (f x g)) (fun g Int)", "g Int", "an earlier rule"),
        ("(fun f Int)", "f Int", "twice"),
        ("(entrypoint done)", "(entry", "twice"),
        ("(sort List)", "sort", "not supported"),
    ] {
        assert_refused(&format!("{HEAD}{forms}"), marked, cause);
    }
    assert!(problem("(format LCTRS) (fun f Int) (rule f f) ; no entrypoint").has_guards());
}

#[test]
fn a_division_is_read_where_no_step_depends_on_a_divisor_of_zero() {
    for guard in [
        "(and (> y 0) (> (div x y) 0))",
        "(and (= (mod x y) 1) (distinct y 0))",
        "(or (= y 0) (> (div x y) 0))",
        "(> (ite (= y 0) 0 (div x y)) 0)",
    ] {
        assert!(problem(&in_ari(guard)).is_program());
    }
}

#[test]
fn a_short_file_cannot_ask_for_a_huge_program() {
    let unequal = |count: u32| String::from_iter((0..count).map(|number| format!(" (distinct k{number} x)")));
    let conjunction = |count| format!("{HEAD}(rule (f x y) done :guard (and{}))", unequal(count));
    let most = MAX_CASES.ilog2();
    assert_eq!(problem(&conjunction(most)).program().unwrap().transitions().len(), MAX_CASES);
    assert_refused(&conjunction(most + 1), "(rule", "too many cases");

    let nested = |binding: &str, depth: usize| {
        in_ari(&format!("{}(and b (> x 0)){}", format!("(let ({binding}) ").repeat(depth), ")".repeat(depth)))
    };
    assert!(problem(&nested("(b (and b b)) (x (+ x x))", 200)).is_program());
    assert_refused(&nested("(x (* x x))", 10), "(rule", "too large to multiply out");
    let negated = format!("(b {}b{})", "(not ".repeat(1000), ")".repeat(1000));
    assert_refused(&nested(&negated, 60), "(rule", "too large");
    assert_refused(&in_plain(&format!("x = {}", "9".repeat(20_000))), "9", "too long");
    for deep in ["(".repeat(30_000), "- ".repeat(30_000) + "x", "x + x - ".repeat(15_000) + "x"] {
        assert!(read(&in_plain(&deep)).is_err_and(|error| error.to_string().contains("too deep")));
    }
}

#[test]
fn plain_guards_mean_what_their_ari_does() {
    for (plain, ari) in [
        ("x > 0 && y ≤ −1 ∧ x != y, y == 2", "(and (and (> x 0) (<= y (- 1)) (distinct x y)) (= y 2))"),
        ("x<-1 || !x>=y AND y≠0", "(or (< x (- 1)) (and (not (>= x y)) (distinct y 0)))"),
        ("0 <= x < y", "(and (<= 0 x) (< x y))"),
        ("0 < x + 1 <= y", "(let ((t (+ x 1))) (and (< 0 t) (<= t y)))"),
        ("x - y - 1 + 2 * x * y = -x^2", "(= (+ (- x y 1) (* 2 x y)) (- (* x x)))"),
        ("x² < y mod 2 mod 3", "(< (* x x) (mod (mod y 2) 3))"),
        ("x > 0 and x / 2 = x % 3", "(and (> x 0) (= (div x 2) (mod x 3)))"),
        ("x > 0 => y > 0 => x = y", "(=> (> x 0) (> y 0) (= x y))"),
        ("x > 0 <=> y > 0 xor True", "(= (> x 0) (xor (> y 0) true))"),
        ("∃k. k > 0 and x = 2 * k", "(exists ((k Int)) (and (> k 0) (= x (* 2 k))))"),
        ("let x, y = y, x in x > y", "(let ((x_2 y) (y_3 x)) (> x_2 y_3))"),
        ("max(x, 0) = if y > 0 then abs(y) else 0", "(= (ite (>= x 0) x 0) (ite (> y 0) (abs y) 0))"),
        ("divisible(2, x)", "((_ divisible 2) x)"),
    ] {
        let text = written(&in_plain(plain), Format::Ari);
        assert_eq!(text.lines().last(), in_ari(ari).lines().last(), "{plain}");
    }
}

#[test]
fn a_program_may_be_laid_out_in_many_ways() {
    let expected =
        "start: loop(x, y)\nloop(x, y) -> loop(x + y, y - 1) if x > 0 and y < 9\nloop(x, y) -> done\n";
    for text in [
        expected,
        "entry loop\nloop(x,y)->loop(x+y,y-1) :|: x>0 && y<9; loop(x,y)->done",
        "Entry point: loop\n(1) loop(x, y) → loop(x + y, y − 1)  [x > 0 ∧ y < 9]\n(2) loop(x, y) → done().",
        "- loop(x, y) -> loop(x + y, y - 1) | x > 0, y < 9,\n- loop(x, y) -> done\nstart loop",
        "Exercise 3\nvars x, y\nstart: loop  # here\nloop(x,\n y) ->\n loop(x + y, y - 1)\n  if x > 0 // x falls\n  and y < 9\n\
         loop(x, y) -> done",
        "start: loop\nloop(x, y) [x > 0 /\\ y < 9] -> loop(x + y, y - 1)\nloop(x, y) -> done",
        "start: loop\n$loop(x, y) \\to loop(x + y, y - 1) \\text{ if } x > 0 \\land y < 9$\n$loop(x, y) \\to done$",
    ] {
        assert_eq!(written(text, Format::Plain), expected, "{text}");
    }
}

#[test]
fn plain_mistakes_are_named_at_their_place() {
    for (rule, marked, cause) in [
        ("f(x) -> f(x / 2) if x != 0", "f", "negative number"),
        ("f(x) -> f(y) if y = x // 2", "//", "may begin a comment"),
        ("f(x) -> f(2x) if x > 0", "2x", "2 * x"),
        ("f(x) -> f(x - 0.5) if x > 0", "0.5", "no integer"),
        ("f(x) -> f(--x) if x > 0", "--", "x - 1"),
        ("f(x) -> f(s(x)) if x > 0", "s", "no function `s`"),
        ("f(x) -> f(f(x)) if x > 0", "f(x))", "nested calls"),
        ("f(x) -> f(abs(x)) if x > 0; abs(x) -> f(x)", "abs", "nested calls"),
        ("f(x) -> x if x > 0", "x if", "must be a location"),
        ("f(x) -> 0 if x > 0", "0", "expected a location"),
        ("f(x) -> f(x, x) if x > 0", "f(x, ", "has arity 1"),
        ("f(x) -> f(x - 1) if x => 0", "x =>", "expected a condition"),
        ("f(x, y) -> f(y, x) if x => y", "x =>", "may be an implication"),
        ("f(x, y) -> f(x, y) if x, y < 0", "x, y <", "may be a Boolean"),
        ("f(x) -> f(x) if 0 != x != 1", "0", "cannot be chained"),
        ("f(x) -> f(x^x) if x > 0", "x) if", "exponent"),
        ("f(x) ->= f(x) if x > 0", "->=", "weak rules cannot"),
        ("f(x) -> f(x) if x > 0 otherwise", "otherwise", "end of the rule"),
    ] {
        assert_refused(&format!("start: f\n{rule}"), marked, cause);
    }
    assert_refused("f(x) -> f(x - 1) if x > 0\nstart: g", "g", "no rule has the location");
    assert_refused("f(x) -> f(x - 1) if x > 0\nstart: f(10)", "10", "starts with any values");
    assert_refused("f(x) -> f(x - 1) if x > 0\nstart: f(x, y)", "f", "has arity 1");
}

#[test]
fn a_variable_that_may_be_meant_to_stay_must_be_declared() {
    let program = "start: f\nf(i) -> f(i + 1) if i < n";
    let with_guards = "main(n) -> f(0) if n > 0\nf(i) -> f(i + 1) if i < n";
    for counting in [program, with_guards] {
        let mistake = read(counting).err().unwrap().to_string();
        assert!(mistake.contains("`n` is not on the left side") && mistake.contains("`vars n`"), "{mistake}");
        assert!(read(&format!("vars n\n{counting}")).is_ok());
    }
    assert!(read(&written(&format!("vars n\n{program}"), Format::Plain)).is_ok());
    assert!(read("start: f\nf(x) -> f(x') if exists k: x' = x - k").is_ok());
    assert!(read("f(x) -> g(f(y)) if y < x\ng(x) -> y if y > x").is_ok());
}

#[test]
fn rules_that_are_also_terms_keep_that_meaning_and_are_in_doubt() {
    let both = problem("start: f\nf(x) -> g(x + 1)");
    assert!(!both.is_program());
    let choices = both.file.doubts[0].choices();
    let readings = Vec::from_iter(choices.iter().map(|choice| problem(&choice.mended().unwrap())));
    assert!(readings[0].is_program() && !readings[1].is_program());
    assert!(readings.iter().all(|reading| reading.file.doubts.is_empty()));

    let only_terms = read("start: f\nf(s(x)) -> f(x)").err().unwrap().to_string();
    assert!(only_terms.contains("may be meant as an entry"), "{only_terms}");
    let titled = read("Start here\nf(x) -> g(x + 1)").unwrap();
    assert!(titled.problem.file.doubts.is_empty() && titled.warnings.is_empty());
}

#[test]
fn odd_names_survive_both_formats() {
    let ari = "(format LCTRS)\n(theory Ints)\n(fun |rule| (-> Int Bool Int))\n(fun if Int)\n(entrypoint |rule|)\n\
               (rule (|rule| x^0 in) if :guard (and in (> x^0 |-1| |2|)) :var ((in Bool)))\n";
    assert_eq!(written(ari, Format::Ari), ari);
    assert_eq!(written(&written(ari, Format::Plain), Format::Ari), ari);
    let idle = "(format LCTRS) (fun f Int) (fun g Int) (entrypoint f) (rule g g)";
    assert_eq!(written(idle, Format::Plain), "start: \"f\"()\ng -> g\n");
    assert!(
        write_problem(&problem(ari), Format::Wst).unwrap_err().contains("only ARI and the plain notation")
    );
}

#[test]
fn what_may_be_arithmetic_is_never_skipped() {
    for (rule, marked, cause) in [
        ("f(x) \\to f(y) if x > 1, y = x % 2", "%", "may begin a comment"),
        ("f(x) \\to f(x) if x = 0 && -1 < x", "&&", "may align"),
        ("f(x) -> f(y) if x > 1, y = x // abs(2)", "//", "may begin a comment"),
        ("vars x: nat\nf(x) -> f(x - 1) if x != 0", "vars", "may restrict the values"),
        ("All values are positive.\nf(x) -> f(x - 1) if x != 0", "All", "may restrict the values"),
    ] {
        assert_refused(&format!("start: f(x)\n{rule}"), marked, cause);
    }
    assert_refused("f(x) -> f(y) if x > 1, y = x\n% 2\nstart: f(x)", "%", "may begin a comment");

    let in_ari = |rule: &str| written(&format!("start: f(x)\n{rule}"), Format::Ari);
    for rule in [
        "f(x) &\\to f(x - 1) & \\text{if } x > 0 % it counts down",
        "f(x) -> f(x - 1) if x > 0 // until x is 0\n% f(x) -> f(x)\n// done",
    ] {
        assert_eq!(in_ari(rule), in_ari("f(x) -> f(x - 1) if x > 0"));
    }
    assert_eq!(in_ari("f(x) -> f(var) if x > 0,\nvar = x"), in_ari("f(x) -> f(var) if x > 0, var = x"));
}

#[test]
fn a_slip_in_ari_is_no_new_variable() {
    assert_refused(&in_ari("(= y (+ x −1))"), "−1", "no integer");
    assert_refused(&in_ari("(= y (- x +1))"), "+1", "no integer");
    assert_refused(&in_ari("(= y x-1)"), "x-1", "a new variable");
    assert_refused(&in_ari("(= y -x)"), "-x", "a new variable");
}

#[test]
fn the_sign_of_a_guard_is_no_operator_between_terms() {
    let reading = read("f(x) -> f(x - 1) :|: (x > 0)");
    assert!(!reading.is_ok_and(|reading| reading.problem.system().is_ok()));
}
