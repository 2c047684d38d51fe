//! A rule keeps its label, its file and its line.

mod citations;
mod joining;

use dwindle::{Answer, Method, Problem, Strategy, prove};

use crate::common::{assert_has, parse, patient, within};

fn identities(problem: &Problem) -> Vec<String> {
    problem.identities().iter().map(ToString::to_string).collect()
}

fn rules_of(problem: &Problem) -> Vec<String> {
    (0..).map_while(|index| problem.rule_as_text(index)).collect()
}

#[test]
fn each_format_gives_the_lines_of_its_rules() {
    let xtc_rule =
        "<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule>";
    let natt_rule = "<rule><app><sym>a</sym></app><app><sym>b</sym></app></rule>";
    let files = [
        "(format TRS)\n(fun a 0) (rule a\n a)\n(rule a a :cost 0)".to_owned(),
        "(format LCTRS) (theory Ints) (fun f (-> Int Int))\n(rule (f x)\n x)\n(rule (f x) 1 :guard (> x 0))"
            .to_owned(),
        "(VAR x) (RULES\r\nf(x) ->\r\n x\r\n g(x) -> x | x == a)".to_owned(),
        "(VAR x) (RULES\nx + 0 -> x\n\n0 + x -> x)".to_owned(),
        "(RULES\na b -> b a,\n\nb b -> a)".to_owned(),
        "(VAR x) (RULES\nf(x) -> f(x - 1) :|: x > 0\n# why\ng(x) -> x)".to_owned(),
        "# 𝑥𝑥𝑥𝑥𝑥𝑥𝑥𝑥𝑥𝑥 −→ −→\nf(𝑥) −→ 𝑥\n\ng(𝑥) −→ 𝑥".to_owned(),
        "\n$f(x) \\rightarrow x$\n\n$g(x) \\rightarrow x$".to_owned(),
        "\nf(x) -> f(x - 1)\n  if x > 0\ng(x) -> x".to_owned(),
        format!("<problem><trs><rules>\n{xtc_rule}\n\n{xtc_rule}</rules><signature/></trs></problem>"),
        format!("<trs>\n{natt_rule}\n\n{natt_rule}</trs>"),
    ];
    for file in files {
        assert_eq!(identities(&parse(&file)), ["test:2", "test:4"], "{file}");
    }
}

#[test]
fn equal_rules_keep_their_own_labels() {
    let problem = parse("one: f(x) -> x\nf(y) -> y [two]\nf(z) -> z");
    assert_eq!(identities(&problem), ["test:1 (one)", "test:2 (two)", "test:3"]);
    assert_eq!(problem.labels(), [Some("one"), Some("two"), None]);
}

#[test]
fn rules_with_guards_take_labels_before_and_after() {
    let problem = parse(
        "down: f(x) -> f(x - 1) if x > 0\n(2) g(x) -> f(x)\nh(x) -> x if x > 0 [add-zero]\n\
         h(x) -> x [x < 0] (left unit)\ng(x) -> x [same]\ng(x) -> x (6)",
    );
    let labels = Vec::from_iter(problem.identities().iter().map(|own| own.label().unwrap().to_owned()));
    assert_eq!(labels, ["down", "2", "add-zero", "left unit", "same", "6"]);
    assert_eq!(rules_of(&problem)[3..], ["h(x) -> x  if x < 0", "g(x) -> x", "g(x) -> x"]);
}

#[test]
fn a_guard_or_an_argument_in_brackets_is_no_label() {
    let problem = parse(
        "vars done\nf(done) -> f(done) [done]\nf(done) -> 1 [not done]\nf(x) -> g (1)\nf(x) -> 2 * (1)\nf(x) -> 1 if x > 0",
    );
    assert!(problem.identities().iter().all(|own| own.label().is_none()));
    assert_eq!(
        rules_of(&problem)[..3],
        ["f(done) -> f(done)  if done", "f(done) -> 1  if !done", "f(x) -> g(1)"]
    );
}

#[test]
fn what_would_change_the_meaning_of_a_rule_is_no_label() {
    for rules in [
        "f(x) -> f(x + 2) if x = 1 (mod 2)",
        "f(x, n) -> f(x, n) if n > 5 && x < 4 && x > 2 (n-1)",
        "f(x) -> 0 if x > 0\nf(x) -> f(x + 1) [otherwise]",
        "f(s(x)) -> 0\nf(x) -> f(s(x)) [owise]",
    ] {
        assert!(Problem::parse("rules", rules).is_err(), "{rules}");
    }
}

#[test]
fn the_line_that_settles_a_doubt_does_not_move_the_rules() {
    let problem = parse("g(n) -> h(n)\nf(x) -> f(x)");
    assert!(!problem.doubts().is_empty());
    let outcome = prove(&problem, &patient());
    assert_eq!(outcome.identities(), problem.identities());
    assert_eq!(outcome.used_rules(), [1]);
    assert!(problem.keeping([1]).unwrap_err().doubt().is_some());
}

#[test]
fn a_part_keeps_identities_notation_and_strategy() {
    let problem = parse("one: x + 0 -> x\ntwo: f(x) ->= f(x + 0)\nthree: 0 + y -> y");
    let part = problem.under_strategy(Strategy::Innermost).unwrap().keeping([2, 1, 2]).unwrap();
    assert_eq!(identities(&part), ["test:2 (two)", "test:3 (three)"]);
    assert_eq!(rules_of(&part), ["f(x) ->= f(x + 0)", "0 + y -> y"]);
    assert_eq!(part.strategy(), Strategy::Innermost);
    assert_has(&part.keeping([2]).unwrap_err().to_string(), "no rule has the index 2");

    let conditional = parse("(VAR x) (RULES f(x) -> f(x) | x -> a  g(g(x)) -> x)");
    let part = conditional.keeping([1]).unwrap().under_strategy(Strategy::Innermost).unwrap();
    assert_eq!(prove(&part, &patient()).answer(), Answer::Yes);
}

#[test]
fn a_no_names_the_rules_that_are_enough_for_it() {
    let cases = [
        ("h(h(x)) -> x\nf(x) -> g(x)\nk(x) -> x\ng(y) -> h(f(y))", vec![1, 3], 2),
        ("k(x) -> x\nf(x) ->= g(x)\ng(x) -> f(x)", vec![1, 2], 2),
        ("vars x y\nk(x) -> x\nf(x) -> f(y)", vec![1], 1),
        ("(VAR x) (RULES k(x) -> x  f(x) -> f(x) | x -> a)", vec![1], 1),
        ("f(x) -> f(x - 1) if x > 0\ng(x) -> g(x + 1) if x > 0", vec![1], 1),
    ];
    let options = patient().threads(1).uncertified(true);
    for (file, used, steps) in cases {
        let problem = parse(file);
        let outcome = prove(&problem, &options);
        assert_eq!((outcome.used_rules(), outcome.loop_length()), (used.clone(), Some(steps)), "{file}");
        assert_eq!(prove(&problem.keeping(used).unwrap(), &options).answer(), Answer::No, "{file}");
        assert!(outcome.open_rules().is_empty());
    }
}

#[test]
fn a_maybe_names_the_rules_of_each_goal_that_is_left() {
    let problem = parse("h(s(x)) -> h(x)\nf(x) -> g(x)\ng(x) -> f(x)\nk(x) -> k(k(x))");
    let options = within(100_000).methods([Method::Dp, Method::Graph, Method::Subterm]);
    let mut groups = prove(&problem, &options).open_rules();
    groups.sort();
    assert_eq!(groups, [vec![1, 2], vec![3]]);

    let guarded = parse("f(x) -> f(x - 1) if x > 0\ng(x) -> g(x + 1) if x > 0");
    let outcome = prove(&guarded, &within(100_000).uncertified(true).only(Answer::Yes));
    assert!(outcome.open_rules()[0].contains(&1));
}
