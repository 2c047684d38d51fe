//! `diagnose`: the loops, the rules to blame, the open groups and the rest.

use dwindle::{
    Answer, Cancellation, Diagnosis, GiveUp, Method, Outcome, Problem, ProofFormat, Strategy, diagnose, prove,
};
use fastrand::Rng;
use itertools::Itertools;

use crate::command::Folder;
use crate::common::{assert_has_all, parse, patient, within};
use crate::json::schema::printed;

const ARITHMETIC: &str = "plus(0, y) -> y\nplus(s(x), y) -> s(plus(x, y))\n";
/// They terminate if each orbit of Collatz's map reaches 1.
const COLLATZ: &str = "collatz(x) -> collatz(x div 2) if x > 1 && x mod 2 = 0\n\
                       collatz(x) -> collatz(3*x + 1) if x > 1 && x mod 2 = 1\n";

fn diagnosed(problem: &Problem) -> (Outcome, Diagnosis) {
    let outcome = diagnose(problem, &within(60_000)).unwrap();
    let diagnosis = outcome.diagnosis().unwrap().clone();
    let open = diagnosis.open_groups().iter().flat_map(|group| group.rules().to_vec());
    let all = diagnosis.blamed().into_iter().chain(open).chain(diagnosis.proved().to_vec()).sorted();
    assert_eq!(all.collect_vec(), Vec::from_iter(0..problem.identities().len()));
    let rest = outcome.system().unwrap();
    assert_eq!(rest.identities().len(), diagnosis.proved().len());
    assert_eq!(prove(&rest, &patient().uncertified(true)).answer(), Answer::Yes);
    (outcome, diagnosis)
}

fn loops_of(diagnosis: &Diagnosis) -> Vec<&[usize]> {
    diagnosis.loops().iter().map(|own| own.rules()).collect()
}

#[test]
fn rules_that_terminate_have_nothing_to_mend() {
    let (outcome, diagnosis) = diagnosed(&parse(ARITHMETIC));
    assert_eq!((outcome.answer(), diagnosis.proved()), (Answer::Yes, &[0, 1][..]));
}

#[test]
fn each_independent_loop_is_listed_and_the_shortest_is_first() {
    let rules =
        format!("f(x) -> g(x)\ng(x) -> h(x)\nback: h(x) -> f(x)\n{ARITHMETIC}swap: p(x, y) -> p(y, x)");
    let (outcome, diagnosis) = diagnosed(&Problem::parse("rules.trs", rules).unwrap());
    assert_eq!((outcome.answer(), loops_of(&diagnosis)), (Answer::No, vec![&[5][..], &[0, 1, 2]]));
    assert_eq!(diagnosis.proved().len(), 4);
    let report = outcome.proof(ProofFormat::Text);
    assert_has_all(
        &report,
        &["Loop 1, of 1 step", "Loop 2, of 3 steps", "rules.trs:6 (swap)", "rules.trs:3 (back)"],
    );
}

#[test]
fn a_rule_that_many_loops_share_takes_the_blame_for_all() {
    let rules = "f(g(x)) -> h(x)\nh(a(x)) -> f(g(a(x)))\nh(b(x)) -> f(g(b(x)))\nh(c(x)) -> f(g(c(x)))";
    assert_eq!(diagnosed(&parse(rules)).1.blamed(), [0]);
}

#[test]
fn an_open_group_has_only_the_rules_that_keep_it_open() {
    let rules = format!("main(x) -> collatz(count(x))\n{COLLATZ}count(x) -> count(x - 1) if x > 0");
    let (outcome, diagnosis) = diagnosed(&parse(rules));
    let [group] = diagnosis.open_groups() else { panic!("{diagnosis:?}") };
    assert_eq!((outcome.answer(), group.rules(), group.is_open_alone()), (Answer::Maybe, &[1, 2][..], true));
}

#[test]
fn a_loop_that_an_earlier_rule_prevents_is_none() {
    let problem = parse("f(0) -> 0\nf(s(x)) -> f(x)\nf(s(0)) -> f(s(0))");
    assert_eq!(diagnosed(&problem).1.blamed(), [2]);
    assert_eq!(diagnosed(&problem.first_match(true)).0.answer(), Answer::Yes);
}

#[test]
fn a_loop_that_a_blamed_rule_hides_is_latent() {
    let shadowed = parse("f(x) -> g(f(x))\nf(s(x)) -> f(s(s(x)))").first_match(true);
    let inner = parse("g(x) -> h(g(x))\nf(g(x)) -> f(g(x))").under_strategy(Strategy::Innermost).unwrap();
    for problem in [shadowed, inner] {
        let (_, diagnosis) = diagnosed(&problem);
        let loops = diagnosis.loops().iter().map(|own| (own.blamed(), own.is_latent()));
        assert_eq!(loops.collect_vec(), [(0, false), (1, true)]);
    }
}

/// All symbols call each other, so no group is small.
#[test]
fn most_rules_of_a_tangled_simplifier_are_proved() {
    fn term(random: &mut Rng, size: usize) -> String {
        match size {
            0 => "x".to_owned(),
            _ => format!("f{}({})", random.usize(..6), term(random, size - 1)),
        }
    }
    let random = &mut Rng::with_seed(1);
    let shrinking = (0..150).map(|_| format!("{} -> {}", term(random, 4), term(random, 2)));
    let mut rules = shrinking.unique().collect_vec();
    let sound = rules.len();
    rules.extend((0..6).map(|_| format!("{} -> {}", term(random, 3), term(random, 7))));
    let (_, diagnosis) = diagnosed(&parse(rules.join("\n")));
    assert!(diagnosis.proved().len() + 3 >= sound, "{diagnosis:?}");
}

#[test]
fn a_run_on_values_and_a_loop_modulo_a_theory_are_blamed_too() {
    let (_, counting) = diagnosed(&parse("f(x) -> f(x + 1) if x > 0\ng(x) -> g(x - 1) if x < 0\nh(x) -> x"));
    assert!(
        counting.blamed() == [0, 1] && counting.loops().iter().all(|own| !own.is_latent()),
        "{counting:?}"
    );
    let (_, commuting) = diagnosed(&parse("constants a b\na + b -> b + a\nx + y = y + x\nf(x) -> x"));
    assert_eq!(commuting.blamed(), [0]);
}

#[test]
fn the_json_output_has_the_diagnosis() {
    let object = printed("diagnose -", &format!("{ARITHMETIC}swap: p(x, y) -> p(y, x)"), 0);
    assert_eq!(object["diagnosis"]["blamed"][0]["label"], "swap");
    assert_eq!(object["diagnosis"]["proved"][1]["line"], 2);
}

#[test]
fn a_cancelled_diagnosis_leaves_all_rules_open() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let outcome = diagnose(&parse(ARITHMETIC), &patient().cancellation(&cancellation)).unwrap();
    let diagnosis = outcome.diagnosis().unwrap();
    assert_eq!((outcome.answer(), diagnosis.open_groups()[0].rules()), (Answer::Maybe, &[0, 1][..]));
}

#[test]
fn a_diagnosis_says_when_more_time_would_not_help() {
    let options = patient().methods([Method::Lpo]);
    let outcome = diagnose(&parse("f(f(x)) -> f(g(f(x)))"), &options).unwrap();
    assert_eq!(outcome.gave_up(), Some(GiveUp::Exhausted));
}

#[test]
fn a_run_that_is_no_loop_outlasts_the_end_of_the_time() {
    let counting_up = "f(x, s(y)) -> f(s(x), y)\nf(x, 0) -> f(0, s(x))";
    let cancellation = Cancellation::new();
    let options = patient().cancellation(&cancellation).interim(move |_| cancellation.cancel());
    assert_eq!(diagnose(&parse(counting_up), &options).unwrap().answer(), Answer::No);
}

#[test]
fn the_command_writes_the_rest_and_refuses_what_it_cannot_diagnose() {
    let folder = Folder::with(&[
        ("sum.trs", ARITHMETIC),
        ("swap.trs", "plus(x, y) -> plus(y, x)"),
        ("doubt.trs", "f(n) -> f(s(n))"),
        ("count.its", "start: f(x)\nf(x) -> f(x - 1) if x > 0"),
    ]);
    folder.prints("dwindle diagnose sum.trs swap.trs -o rest.ari", "[swap.trs:1]");
    assert_has_all(&folder.read("rest.ari"), &["(format TRS)", "(rule (plus |0| y) y)"]);
    folder.prints("dwindle rest.ari", "YES");
    folder.run("dwindle diagnose sum.trs swap.trs --strategy=innermost --first-match -o rest.trs", 0);
    assert_has_all(
        &folder.read("rest.trs"),
        &["# Run with --strategy=innermost --first-match\n", "plus(0, y) -> y"],
    );
    folder.prints("dwindle diagnose swap.trs -o nothing.trs", "No other rule is shown to terminate.");
    assert_eq!(folder.read("nothing.trs"), "");
    folder.refuses("dwindle diagnose sum.trs -o sum.trs", "sum.trs");
    folder.refuses("dwindle diagnose doubt.trs", "vars n");
    folder.refuses("dwindle diagnose count.its", "integer program");
}
