//! Typed ranking functions and invariants for integer programs.

use dwindle::{Options, Validity, check, check_within};

use crate::common::{VALID, assert_has, assert_has_all, parse, reason};

const COUNTING: &str = "start: loop(x, n)\nloop(x, n) -> loop(x + 1, n) if x < n";
const BELOW_ZERO: &str = "start: loop(x)\nloop(x) -> loop(x - 1) if x > -70";
const GROWING_STEP: &str = "start: init(n)\ninit(n) -> loop(n, 1)\nloop(x, d) -> loop(x - d, d + 1) if x > 0";
const PHASES: &str = "start: loop(x, y)\nloop(x, y) -> loop(x + y + 5, y - 1) if x > 0";
const RESET: &str = "start: f(x, y)\nf(x, y) -> f(x - 1, z) if x > 0\nf(x, y) -> f(x, y - 1) if y > 0";
/// The guard and the update are in different rules.
const APART: &str = "start: init(n)\ninit(n) -> head(n, 1)\nhead(x, d) -> body(x, d) if x > 0\n\
                     body(x, d) -> head(x - d, d + 1)";
const EITHER_SIGN: &str = "start: init(x)\ninit(x) -> loop(x, 1)\ninit(x) -> loop(x, -1)\n\
                           loop(x, s) -> loop(x - s*s, s) if x > 0";
const TWO_LOOPS: &str = "start: f(x)\nf(x) -> f(x - 1) if x > 0\nf(x) -> g(x)\ng(y) -> g(y + 1) if y < 9";

fn judged(program: &str, witness: &str) -> Validity {
    check(&parse(program), "witness", witness).unwrap_or_else(|error| panic!("{witness}: {error}"))
}

#[test]
fn right_witnesses_are_valid() {
    for (program, witness) in [
        (COUNTING, "n - x"),
        (COUNTING, "rank: n − x  # the distance"),
        (COUNTING, "loop(a, b) = (b - a)/2"),
        (COUNTING, "YES\nloop(x, n): n - x - 100"),
        (COUNTING, "rank(i, j) := j - i"),
        (BELOW_ZERO, "x"),
        (GROWING_STEP, "invariant loop: d >= 1\nloop = x"),
        (GROWING_STEP, "x; 0 < d && true"),
        (PHASES, "(y, x)"),
        (RESET, "f(x, y) = ⟨x, y⟩"),
        (RESET, "x\nthen\ny"),
        (APART, "head: d > 0\nhead: x"),
        (APART, "head: d > 0\nrank: x"),
        (APART, "head, body: d ≥ 1\nhead: 2x + 1\nbody: 2x"),
        (EITHER_SIGN, "loop: s != 0\nloop: x"),
        (EITHER_SIGN, "loop: (s >= 1 and s <= 1) or s = -1\nloop: x"),
        (TWO_LOOPS, "f = x\ng = -y"),
        (TWO_LOOPS, "x\nrank: -y"),
        ("start: f(x)\nf(x) -> f(x - 1) if x > 0\ng(x) -> g(x)", "x"),
        ("start: f(x)\nf(x) -> g(x)", ""),
    ] {
        assert_eq!(judged(program, witness), VALID, "{witness}");
    }
}

#[test]
fn a_valid_witness_is_shown_with_the_constant_that_it_needs() {
    let judgement = check_within(&parse(BELOW_ZERO), "witness", "x", &Options::default()).unwrap();
    assert_has_all(&judgement.inequalities().unwrap(), &["loop(x): x + 69", "x + 69 > x + 68"]);
}

#[test]
fn wrong_witnesses_name_a_rule_and_values() {
    for (program, witness, pieces) in [
        (COUNTING, "x", &["Rule 1 raises the rank:", "It fails for x = ", "There the rank goes from"][..]),
        (COUNTING, "n", &["Rule 1 does not lower the rank:", "loop(x, n) -> loop(x + 1, n)"]),
        (COUNTING, "-x", &["Rule 1 has no lower bound for the rank:", "x = 1001"]),
        (COUNTING, "n - x; x >= 0", &["The entry can have no invariant"]),
        (GROWING_STEP, "x", &["Rule 2 raises the rank:", "d = -1"]),
        (GROWING_STEP, "x; d > 1", &["Rule 1 does not keep the invariant"]),
        (GROWING_STEP, "x; d = 1 or d = 2", &["Rule 2 does not keep the invariant", "d = 2"]),
        (PHASES, "(x, y)", &["Rule 1 raises the rank:", "goes from ("]),
        (RESET, "y\nthen\nx", &["Stage 1: Rule 1 raises the rank"]),
        (RESET, "x", &["Rule 2 does not lower the rank"]),
        (APART, "head: d = 1\nhead: x", &["The chain of rules 2+3 does not keep the invariant"]),
        (APART, "head: x", &["The chain of rules 2+3 raises the rank"]),
        (TWO_LOOPS, "f = x", &["No ranking function is given for a cycle through g."]),
    ] {
        assert_has_all(&reason(judged(program, witness)), pieces);
    }
}

#[test]
fn what_is_neither_confirmed_nor_refuted_is_unsupported() {
    // No two positive cubes add up to a cube, so the loop is never taken.
    let cubes = "start: f(x, y, z)\nf(x, y, z) -> f(x, y, z) if x > 0 and y > 0 and x*x*x + y*y*y = z*z*z";
    let Validity::Unsupported(why) = judged(cubes, "x") else { panic!("a verdict is given") };
    assert_has(&why, "as far as the checker can tell");
}

#[test]
fn mistakes_have_their_places() {
    for (witness, place, cause) in [
        ("", "1:1", "the witness is empty"),
        ("lop(x, n) = n - x", "1:1", "the program has no location `lop`"),
        ("loop(x) = x", "1:1", "`loop` needs 2 distinct parameters"),
        ("loop(x, x) = x", "1:6", "expected distinct names"),
        ("\nloop: n - y", "2:11", "expected a number or a parameter"),
        ("loop: x\nloop: n", "2:7", "has a ranking function already"),
        ("loop: x\nrank: (x, n)", "2:7", "the same number of components"),
        ("loop: n - x % 2", "1:13", "may begin a comment"),
        ("loop: n - x // 2", "1:13", "may begin a comment"),
        ("loop: n - x\n% 2", "2:1", "may begin a comment"),
        ("loop: n\n- x", "2:1", "may go on with the one above"),
        ("rank: x > 0", "1:7", "not a condition"),
        ("invariant: x > 0, n", "1:19", "expected a comparison"),
    ] {
        let error = check(&parse(COUNTING), "witness", witness).unwrap_err().to_string();
        assert_has_all(&error, &[&format!("witness:{place}"), cause]);
    }
}
