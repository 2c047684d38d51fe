//! A stored proof as a hint for the search.

use dwindle::{Answer, Method, Options, Problem, ProofFormat, prove};

use super::{DIVISION, innermost, options, stored};
use crate::command::Folder;
use crate::common::{
    assert_checks, assert_has, classic, examples, has_step, parse, patient, text_in_project, within,
};

/// Leaves no room for a search.
fn only_by(hint: &str) -> Options {
    within(1).uncertified(true).hint(hint)
}

fn answer(problem: &Problem, options: &Options) -> Answer {
    let outcome = prove(problem, options);
    if outcome.answer() != Answer::Maybe {
        assert_checks(problem, &outcome);
    }
    outcome.answer()
}

#[test]
fn its_own_proof_answers_each_example_without_a_search() {
    for example in examples().into_iter().step_by(4) {
        let hint = stored(&example.problem, example.answer);
        assert_eq!(answer(&example.problem, &only_by(&hint)), example.answer, "{}", example.name);
    }
}

#[test]
fn only_what_is_new_is_searched() {
    // The search would never take these orders first.
    let earlier = prove(&parse(DIVISION.join("\n")), &options().methods([Method::Graph, Method::Matrix]));
    let hint = earlier.proof(ProofFormat::Json);
    let orders = |problem: &Problem, options: &Options| {
        let outcome = prove(problem, options);
        assert_checks(problem, &outcome);
        outcome.steps().iter().filter(|step| step.method() == Some(Method::Matrix)).count()
    };
    let extended = parse(format!(
        "half(s(s(y))) -> s(half(y))\n{}\nlog(s(s(x))) -> s(log(s(half(x))))",
        DIVISION.join("\n")
    ));
    assert_eq!(orders(&extended, &options()), 0);
    assert!(orders(&extended, &options().hint(&hint)) > 0);
    assert!(orders(&parse(DIVISION[1..].join("\n")), &only_by(&hint)) > 0);
}

#[test]
fn a_stale_hint_changes_no_answer() {
    let division = DIVISION.join("\n");
    let looping = format!("{division}\nquot(x, 0) -> quot(x, minus(0, 0))");
    let [yes, no] = [(&division, Answer::Yes), (&looping, Answer::No)]
        .map(|(rules, answer)| stored(&parse(rules), answer));
    let brief = within(30_000).uncertified(true);
    assert_eq!(answer(&parse(&looping), &brief.clone().hint(&yes)), Answer::No);
    assert_eq!(answer(&parse(&division), &options().hint(&no)), Answer::Yes);
    assert_eq!(answer(&parse(&looping), &only_by(&no).only(Answer::Yes)), Answer::Maybe);

    let blocked = "g(x) -> x\nf(g(x)) -> f(g(x))";
    assert_eq!(answer(&parse(blocked), &brief.hint(stored(&innermost(blocked), Answer::Yes))), Answer::No);
}

#[test]
fn a_foreign_hint_changes_no_proof() {
    let problem = parse(DIVISION.join("\n"));
    let plain = prove(&problem, &options()).proof(ProofFormat::Text);
    let own = stored(&problem, Answer::Yes);
    let guarded = stored(&parse("f(x) -> f(x - 1) if x > 0"), Answer::Yes);
    let others = [stored(&classic("addition"), Answer::Yes), guarded, text_in_project("README.md")];
    for hint in others.iter().map(String::as_str).chain(["", &own[..own.len() / 2]]) {
        assert_eq!(prove(&problem, &options().hint(hint)).proof(ProofFormat::Text), plain);
    }
}

#[test]
fn a_hint_takes_no_step_that_the_certificate_lacks() {
    let problem = parse("f(x) -> g(x)\nh(s(x)) ->= h(x)");
    let earlier = prove(&problem, &options().methods([Method::RelativeDp, Method::Graph]));
    assert!(has_step(&earlier, "relative_pairs"));
    let outcome = prove(&problem, &patient().hint(earlier.proof(ProofFormat::Json)));
    assert_eq!(outcome.backed_in(ProofFormat::Cpf2).0, Answer::Yes);
}

#[test]
fn rules_with_guards_take_hints() {
    let [down, up] = ["f(x) -> f(x - 1) if x > 0", "g(x) -> g(x + 1) if x > 0"];
    let yes = stored(&parse(down), Answer::Yes);
    assert_eq!(answer(&parse(down), &only_by(&yes)), Answer::Yes);
    let both = parse([down, up].join("\n"));
    assert_eq!(answer(&both, &options().hint(&yes)), Answer::No);
    assert_eq!(answer(&both, &only_by(&stored(&parse(up), Answer::No))), Answer::No);
}

#[test]
fn the_command_renews_the_proof_that_is_its_hint() {
    let folder = Folder::with(&[("a.trs", &DIVISION.join("\n")), ("b.trs", "half(s(s(x))) -> s(half(x))")]);
    let flags = "--timeout=600 --expect=YES --hint=proof.json --proof=json -o proof.json";
    assert_has(&folder.run(&format!("dwindle a.trs {flags}"), 0).err, "the hint is ignored");
    assert_has(&folder.run("dwindle check a.trs b.trs proof.json", 1).out, "[b.trs:1]");
    assert_eq!(folder.run(&format!("dwindle a.trs b.trs {flags}"), 0).err, "");
    folder.prints("dwindle check b.trs --timeout=600 a.trs proof.json", "VALID");
    folder.prints("dwindle check b.trs proof.json", "VALID");
    folder.refuses("dwindle - --hint=- < a.trs", "cannot both come from standard input");
}
