use dwindle_kernel::termination::{Disproof, Equivalence, Part, PatternStep, PatternTerm, SelfEmbedding};
use dwindle_terms::{Rule, Substitution, Var};
use dwindle_testing::{innermost_system, rule, term};

use super::Condition::*;
use super::*;

/// f(0, s^n(0)) needs n steps to count down, and comes back with one more.
const RULES: &str = "f(s(x), y) -> f(x, y)  f(0, y) -> f(s(y), s(y))";

/// Reads `x -> s(x)  y -> 0`.
fn by(text: &str) -> Substitution {
    rules(text).into_iter().map(|binding| (binding.lhs.as_var().unwrap(), binding.rhs)).collect()
}

fn pattern(base: &str, pumping: &str, closing: &str) -> PatternTerm {
    PatternTerm { base: term(base), pumping: by(pumping), closing: by(closing) }
}

fn instantiate(premise: usize, part: Part<()>, text: &str) -> PatternStep {
    PatternStep::Instantiate { premise, part, by: by(text) }
}

fn irrelevant(pumping: &str, closing: &str) -> Equivalence {
    Equivalence::Irrelevant { pumping: by(pumping), closing: by(closing) }
}

fn simplification(early: &str, rest: &str) -> Equivalence {
    Equivalence::Simplification { early: by(early), rest: by(rest) }
}

fn equivalent(premise: usize, is_left: bool, equivalence: Equivalence) -> PatternStep {
    PatternStep::Equivalent { premise, is_left, equivalence }
}

fn proof() -> SelfEmbedding {
    let pumping = "x -> s(x)  y -> s(y)";
    let closing = "x -> 0  y -> 0";

    let steps = vec![
        PatternStep::Rule(rule("f(s(x), y) -> f(x, y)")),
        PatternStep::Pump { premise: 0, left: by("x -> s(x)"), right: by("") },
        instantiate(1, Part::Base, "y -> s(y)"),
        instantiate(2, Part::Pumping(()), "y -> s(y)"),
        instantiate(3, Part::Closing(()), closing),
        equivalent(4, false, simplification("x -> 0", "y -> 0")),
        PatternStep::Rewrite {
            premise: 5,
            part: Part::Base,
            steps: vec![rewrite_step(&[], "f(0, y) -> f(s(y), s(y))", "f(s(s(y)), s(s(y)))")],
        },
        equivalent(6, true, simplification("x -> y", "y -> 0")),
        equivalent(7, true, irrelevant(pumping, closing)),
        equivalent(8, false, irrelevant(pumping, closing)),
    ];
    SelfEmbedding { steps, pumping: by(""), closing: by(""), factor: 1, offset: 1, position: Vec::new() }
}

fn refute(system: &System, found: SelfEmbedding) -> Verdict {
    super::refute(system, Disproof::TermPatterns(Box::new(found)))
}

#[test]
fn a_pattern_must_come_back_by_strict_rules_without_a_strategy() {
    assert_eq!(refute(&system(RULES), proof()), Ok(()));
    assert_eq!(refute(&system(&RULES.replacen("->", "->=", 1)), proof()), Err(Foreign));
    assert_eq!(refute(&system("f(s(x), y) -> f(x, y)"), proof()), Err(Foreign));
    assert_eq!(refute(&innermost_system(RULES), proof()), Err(HasStrategy));
    let cases = [
        (SelfEmbedding { offset: 0, ..proof() }, DoesNotLoop),
        (SelfEmbedding { factor: 2, ..proof() }, DoesNotLoop),
        (SelfEmbedding { position: vec![0], ..proof() }, DoesNotLoop),
        (SelfEmbedding { closing: by("z -> 0"), ..proof() }, DoesNotLoop),
        (SelfEmbedding { closing: by("z -> a#"), ..proof() }, NestedMark),
        (SelfEmbedding { steps: proof().steps[1..].to_vec(), ..proof() }, BadDeduction),
        (SelfEmbedding { steps: Vec::new(), ..proof() }, BadDeduction),
    ];
    for (number, (found, condition)) in cases.into_iter().enumerate() {
        assert_eq!(refute(&system(RULES), found), Err(condition), "case {number}");
    }
}

#[test]
fn the_last_pumping_must_commute() {
    let instance = |closing, pumping| {
        pattern("f(x)", "x -> s(x)", closing).instance(1, 0, &by(pumping), &by("")).verdict()
    };
    assert_eq!(instance("", "x -> s(x)"), Ok(()));
    assert_eq!(instance("", "x -> g(x)"), Err(DoesNotCommute));
    assert_eq!(instance("x -> 0", "x -> s(x)"), Err(DoesNotCommute));
}

#[test]
fn each_step_must_fit_its_premises() {
    let earlier = [
        [pattern("f(s(x), y)", "", ""), pattern("f(x, g(y))", "", "")],
        [pattern("d(s(x))", "", ""), pattern("c(d(x))", "", "")],
        [pattern("f(x)", "x -> s(x)", "x -> s(z)"), pattern("g(h(x))", "x -> s(x)", "x -> s(z)")],
        [pattern("h(x)", "x -> s(x)", "x -> s(z)"), pattern("x", "x -> s(x)", "x -> s(z)")],
        [pattern("h(x)", "x -> s(x)", "x -> z"), pattern("x", "x -> s(x)", "x -> z")],
        [pattern("f(s(x), y)", "z -> s(z)", ""), pattern("f(x, g(y))", "", "")],
        [pattern("f(s(x))", "", ""), pattern("f(x)", "", "")],
        [pattern("h(x)", "x -> g(x)", "x -> s(z)"), pattern("x", "x -> g(x)", "x -> s(z)")],
    ];
    let pump = |premise, left, right| PatternStep::Pump { premise, left: by(left), right: by(right) };
    let in_context = |premise, pumping, position: &[usize], hole| PatternStep::PumpContext {
        premise,
        pumping: by(pumping),
        position: position.to_vec(),
        hole: Var(hole),
    };
    let narrow =
        |second, position: &[usize]| PatternStep::Narrow { first: 2, second, position: position.to_vec() };
    let rename = |text| equivalent(2, true, Equivalence::Renaming(by(text)));
    let rewrite = |part, result| {
        let steps = vec![rewrite_step(&[], "s(x) -> x", result)];
        PatternStep::Rewrite { premise: 2, part, steps }
    };
    let on_left = |equivalence| equivalent(2, true, equivalence);
    let right = [
        pump(0, "x -> s(x)", "y -> g(y)"),
        in_context(1, "x -> s(x)", &[0], 1),
        narrow(3, &[0]),
        instantiate(2, Part::Base, "z -> 0"),
        instantiate(2, Part::Pumping(()), "x -> s(x)  z -> s(z)"),
        rename("x -> y"),
        on_left(irrelevant("x -> s(x)  z -> a", "x -> s(z)")),
        on_left(simplification("x -> s(x)", "x -> z")),
        rewrite(Part::Closing(Var(0)), "z"),
    ];
    let wrong = [
        pump(0, "x -> s(x)", ""),
        pump(5, "x -> s(x)", "y -> g(y)"),
        pump(6, "x -> s(g(x))", "x -> g(x)"),
        in_context(1, "x -> s(x)", &[0], 0),
        in_context(1, "", &[0], 1),
        in_context(1, "x -> s(x)", &[1], 1),
        narrow(3, &[]),
        narrow(4, &[0]),
        narrow(7, &[0]),
        narrow(9, &[0]),
        instantiate(2, Part::Base, "x -> 0"),
        instantiate(2, Part::Base, "z -> x"),
        instantiate(2, Part::Pumping(()), "x -> s(x)"),
        instantiate(2, Part::Pumping(()), "x -> g(x)"),
        rename("x -> z"),
        rename("z -> y"),
        rename("x -> s(y)"),
        on_left(irrelevant("", "x -> s(z)")),
        on_left(irrelevant("x -> s(x)", "x -> z")),
        on_left(simplification("x -> s(x)", "")),
        on_left(simplification("x -> s(z)", "")),
        rewrite(Part::Pumping(Var(0)), "z"),
        rewrite(Part::Base, "z"),
    ];
    right.iter().for_each(|step| assert!(step.conclusion(&earlier).is_ok(), "{step:?}"));
    wrong.iter().for_each(|step| assert!(step.conclusion(&earlier).verdict().is_err(), "{step:?}"));
    let doubling = [[pattern("x", "x -> f(x, x)", ""), pattern("x", "", "")]];
    let shift = |by| PatternStep::Shift { premise: 0, by }.conclusion(&doubling).verdict();
    assert_eq!(shift(2), Ok(()));
    assert_eq!(shift(200), Err(TooLarge));
    assert_eq!(
        PatternStep::Rule(Rule::new(tree(12, "a"), term("a"))).conclusion(&[]).verdict(),
        Err(TooLarge)
    );
}

#[test]
fn the_substitutions_count_towards_the_size() {
    let plain = [[pattern("x", "", ""), pattern("x", "", "")]];
    for part in [Part::Pumping(()), Part::Closing(())] {
        let by = Substitution::from_iter([(Var(0), tree(12, "a"))]);
        assert_eq!(
            PatternStep::Instantiate { premise: 0, part, by }.conclusion(&plain).verdict(),
            Err(TooLarge)
        );
    }
}
