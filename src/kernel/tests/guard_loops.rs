//! Loops of rules with guards, and runs on values under first-match.

use dwindle_kernel::Condition::*;
use dwindle_kernel::Question;
use dwindle_kernel::guards::{Disproof, GuardedTermination, LoopStep, TermLoop, ValueRun};
use dwindle_kernel::integers::nontermination::{Arrival, InfiniteRun};
use dwindle_terms::guards::ConstrainedSystem;
use dwindle_testing::{symbol, term};

use crate::common::{AsVerdict, Verdict};
use crate::guards::guarded;

const SORTED: &str = "(format LCTRS) (theory Ints) (sort S) (fun a S) (fun f (-> Bool S S))";

fn by_rule(rule: usize, choices: &[&str], result: &str) -> LoopStep {
    let choices = choices.iter().map(|choice| term(choice)).collect();
    LoopStep { position: Vec::new(), rule: Some(rule), choices, result: term(result) }
}

fn verdict(system: &ConstrainedSystem, start: &str, steps: &[LoopStep]) -> Verdict {
    let found = TermLoop { start: term(start), steps: steps.to_vec(), position: Vec::new() };
    GuardedTermination::check_refutation(&Disproof::Loop(found), system).verdict()
}

#[test]
fn each_step_is_by_a_rule_whose_guard_holds() {
    let system = guarded("f(c(x)) -> f(c(y)) if y * y = x && 6 div (y + 1) > 0");
    let once = |start, step| verdict(&system, start, &[step]);
    assert_eq!(once("f(c(1))", by_rule(0, &["1"], "f(c(1))")), Ok(()));
    assert_eq!(verdict(&system, "f(c(1))", &[]), Err(NoStrictStep));
    assert_eq!(once("f(c(4))", by_rule(0, &["2"], "f(c(2))")), Err(DoesNotLoop));
    assert_eq!(once("f(c(2))", by_rule(0, &["2"], "f(c(2))")), Err(Blocked));
    assert_eq!(once("f(c(x))", by_rule(0, &["1"], "f(c(1))")), Err(Blocked));
    assert_eq!(once("f(c(1))", by_rule(0, &["-1"], "f(c(-1))")), Err(Blocked));
    assert_eq!(once("f(c(1))", by_rule(0, &[], "f(c(1))")), Err(WrongValueCount));
    assert_eq!(once("f(c(1))", by_rule(0, &["a"], "f(c(a))")), Err(WrongValueCount));
    assert_eq!(once("f(c(1))", by_rule(1, &["1"], "f(c(1))")), Err(BadRewriteStep));
    assert_eq!(once("f(c(1))", by_rule(0, &["1"], "f(x)")), Err(BadRewriteStep));
    assert_eq!(
        once("f(c(1))", LoopStep { position: vec![1], ..by_rule(0, &["1"], "f(c(1))") }),
        Err(BadPosition)
    );
}

#[test]
fn an_operation_is_worked_out_in_a_step_of_its_own() {
    let system = guarded("f(x) -> f(abs(x)) if true");
    let steps = |number: &str, result| {
        let calculation =
            LoopStep { position: vec![0], rule: None, choices: Vec::new(), result: term(result) };
        [by_rule(0, &[], &format!("f(abs({number}))")), calculation]
    };
    assert_eq!(verdict(&system, "f(2)", &steps("2", "f(2)")), Ok(()));
    assert_eq!(verdict(&system, "f(-2)", &steps("-2", "f(-2)")), Err(BadRewriteStep));
    assert_eq!(verdict(&system, "f(true)", &steps("true", "f(true)")), Err(BadRewriteStep));
}

/// Its start has the value 1 as its first argument from the third round on.
fn shifting(system: &ConstrainedSystem, rule: usize) -> Verdict {
    verdict(system, "f(x, y)", &[by_rule(rule, &[], "f(y, 1)")])
}

#[test]
fn no_round_has_an_earlier_rule_that_applies() {
    let after = |guard| {
        shifting(
            &guarded(&format!("vars z \n f(x, y) -> 0 if {guard} \n f(x, y) -> f(y, 1)")).first_match(),
            1,
        )
    };
    for harmless in ["x > 1", "x != y", "x > 1 && z > x", "x && y"] {
        assert_eq!(after(harmless), Ok(()), "{harmless}");
    }
    for rival in ["x > 0", "x = y", "z > x", "1 div (x - 1) > 5"] {
        assert_eq!(after(rival), Err(Shadowed), "{rival}");
    }
    assert_eq!(shifting(&guarded("f(x, y) -> 0 if x > 0 \n f(x, y) -> f(y, 1)"), 1), Ok(()));
}

#[test]
fn no_round_of_an_innermost_loop_has_a_redex_in_an_argument() {
    let beside = |inner: &str, other| {
        let system = guarded(&format!("f(z, x, y) -> f({inner}, y, 1) \n g(x) -> 0 if {other}")).innermost();
        verdict(&system, "f(z, x, y)", &[by_rule(0, &[], &format!("f({inner}, y, 1)"))])
    };
    assert_eq!(beside("g(x)", "x > 1"), Ok(()));
    assert_eq!(beside("g(x)", "x > 0"), Err(BreaksStrategy));
    assert_eq!(beside("abs(z)", "x > 1"), Ok(()));
    assert_eq!(beside("abs(x)", "x > 1"), Err(BreaksStrategy));
}

#[test]
fn a_loop_of_sorted_rules_is_well_sorted() {
    let system = guarded(&format!("{SORTED} (rule (f x y) (f x y))"));
    let at = |start| verdict(&system, start, &[by_rule(0, &[], start)]);
    assert_eq!(at("f(true, y)"), Ok(()));
    for start in ["f(1, a)", "f(x, x)", "f(true, true)", "f(x, b)"] {
        assert_eq!(at(start), Err(IllSorted), "{start}");
    }
}

#[test]
fn under_first_match_a_run_on_values_has_the_declared_sorts() {
    let system =
        guarded(&format!("{SORTED} (rule (f true y) a) (rule (f false y) a) (rule (f x y) (f z y))"));
    let verdict = |booleans: &[usize]| {
        let booleans = booleans.iter().map(|place| (symbol("f", 2), *place)).collect();
        let arrival = Arrival { cell: 0, auxiliaries: vec![] };
        let run = InfiniteRun { start: vec![], moves: vec![], arrival, cells: vec![], evidence: vec![] };
        let run = Disproof::ValueRun(ValueRun { booleans, run });
        GuardedTermination::check_refutation(&run, &system.first_match()).verdict()
    };
    assert_eq!(verdict(&[]), Err(IllSorted));
    assert_ne!(verdict(&[0]), Err(IllSorted));
}
