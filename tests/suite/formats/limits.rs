//! Input past a limit is refused before it is built, so a small address space is enough.

use dwindle::Problem;

use crate::command::Folder;
use crate::common::assert_has_all;

/// What stands before the further arguments of a term, one of those, and what follows them.
const WIDE_TERMS: [[&str; 3]; 10] = [
    ["f(a", ",a", ") -> a"],
    ["(VAR x) (RULES f(a", ",a", ") -> a)"],
    ["(VAR x) (RULES x + x -> x  f(a", ",a", ") -> a)"],
    ["(format TRS) (fun a 0) (fun f 10000) (rule (f a", " a", ") a)"],
    ["cnf(wide, axiom, f(a", ",a", ") = a)."],
    ["(FUN a : N  f : N", " -> N", " -> N) (RULES a -> a)"],
    ["(SIG (a -> N) (f N", " N", " -> N)) (RULES a -> a)"],
    ["(format MSTRS) (fun f (-> N", " N", " N))"],
    ["<trs><rule><app><sym>f</sym><sym>a</sym>", "<sym>a</sym>", "</app><sym>a</sym></rule></trs>"],
    [
        "<problem><trs><rules><rule><lhs><funapp><name>f</name><arg><var>x</var></arg>",
        "<arg><var>x</var></arg>",
        "</funapp></lhs><rhs><var>x</var></rhs></rule></rules></trs></problem>",
    ],
];

/// For 8 MB, which is four million arguments in the shortest notations.
fn repeated(text: &str) -> String {
    text.repeat(8_000_000 / text.len())
}

fn assert_refused_in_little_memory([start, middle, end]: [&str; 3], message: &str) {
    let folder = Folder::with(&[("large", &[start, &repeated(middle), end].concat())]);
    let run = folder.run("ulimit -v 524288; dwindle --timeout=600 large", 2);
    assert!(run.err.contains(message) && run.err.len() < 2_000, "{start}: {:.2000}", run.err);
}

#[test]
fn every_reader_takes_the_greatest_arity_and_no_more() {
    for [start, argument, end] in WIDE_TERMS {
        let parse = |arity: usize| Problem::parse("wide", [start, &argument.repeat(arity - 1), end].concat());
        let widest = parse(10_000).unwrap_or_else(|error| panic!("{error}"));
        let error = widest.parse_term("f(a)").unwrap_err().to_string();
        assert!(error.contains("takes 10000 arguments"), "{start}: {error}");
        assert!(parse(10_001).is_err_and(|error| error.place().is_some()), "{start}");
    }
}

#[test]
fn millions_of_arguments_are_refused_before_they_are_built() {
    let applied =
        [["(FUN a : N  f : N -> N) (RULES f(a", ",a", ") -> a)"], ["(FUN a : N) (RULES a", " a", " -> a)"]];
    for parts in WIDE_TERMS.into_iter().chain(applied) {
        assert_refused_in_little_memory(parts, "the arity is too large");
    }
}

#[test]
fn a_witness_with_millions_of_arguments_is_refused_too() {
    let folder = Folder::with(&[("rules", "f(x) -> x")]);
    let json = folder.run("dwindle --proof=json rules", 0).out;
    let cpf = folder.run("dwindle --proof=cpf2 rules", 0).out;
    let widened = |text: &str, place: &str, more: &str| text.replacen(place, &(repeated(more) + place), 1);
    for (witness, message) in [
        (widened(&json, r#"{"var":0}"#, r#"{"var":0},"#), "the arity is too large"),
        (widened(&cpf, "<arg>", "<arg/>"), "the arity is too large"),
        (widened("f(x) = x + 1", "x", "x,"), "needs 1 distinct parameters"),
    ] {
        folder.write("witness", &witness);
        let run = folder.run("ulimit -v 524288; dwindle check --timeout=600 rules witness", 2);
        assert!(run.err.contains(message) && run.err.len() < 2_000, "{:.2000}", run.err);
    }
}

#[test]
fn other_long_input_is_refused_in_a_few_lines() {
    for (parts, message) in [
        (["x", "+x", " -> x"], "too deep"),
        (["(RULES ", "a ", "-> a)"], "too deep"),
        (["(RULES ", "(", ")"], "too deep"),
        (["", "a->b\n", ""], "too many rules"),
        (["(RULES f(a) -> a ", "a", ")"], "expected `->`"),
        (["(format ", "a", ")"], "unknown format"),
        (["<trs>", "<rule/>", "</trs>"], "too many rules"),
        (["(format TRS) (rule", " a", ")"], "this list is too long"),
    ] {
        assert_refused_in_little_memory(parts, message);
    }
}

#[test]
fn a_mistake_far_into_a_long_line_is_shown_at_its_place() {
    let error = Problem::parse("long", format!("a -> b\nf({}é) -> ?(", "é, ".repeat(9_000))).unwrap_err();
    let shown = error.to_string();
    assert_has_all(&shown, &["--> long:2:27010", "é) -> ?("]);
    assert!(shown.len() < 2_000, "{shown}");
}
