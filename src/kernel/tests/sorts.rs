use dwindle_kernel::termination::{Deduction, Disproof, PatternStep, Place, SelfEmbedding};
use dwindle_terms::{Profile, Runs, Sorts};
use dwindle_testing::{rule, symbol};

use super::Condition::*;
use super::*;

/// Each declaration is a name, the sorts of its arguments, and that of its result.
fn sorted(declarations: &[&str], text: &str) -> System {
    let profile = |declaration: &&str| {
        let mut words: Vec<String> = declaration.split(' ').map(String::from).collect();
        let name = words.remove(0);
        let result = words.pop().unwrap();
        (symbol(&name, words.len()), Profile { args: words, result })
    };
    let sorts = Some(Sorts(declarations.iter().map(profile).collect()).into());
    system(text).with_runs(Runs { sorts, steps_only: false })
}

const SIGNATURE: [&str; 5] = ["f A A", "a A", "b B", "h A B", "k B B"];

#[test]
fn a_loop_must_be_well_sorted() {
    let looping = "f(x) -> f(x)";
    let from = |start| refute(&sorted(&SIGNATURE, looping), one_step(start, looping, start, &[], &[]));
    assert_eq!(from("f(a)"), Ok(()));
    assert_eq!(from("f(b)"), Err(IllSorted));
    let from_variable = one_step("x", "x -> f(x)", "f(x)", &[0], &[]);
    assert_eq!(refute(&sorted(&SIGNATURE, "x -> f(x)"), from_variable), Err(IllSorted));
}

#[test]
fn a_loop_of_pairs_must_be_well_sorted() {
    let pair = "f#(x) -> f#(x)";
    let from = |start| {
        let disproof = Box::new(one_step(start, pair, start, &[], &[]));
        let disproof = Disproof::DependencyPairs { pairs: rules(pair), disproof };
        refute(&sorted(&SIGNATURE, "f(x) -> f(x)"), disproof)
    };
    assert_eq!(from("f#(a)"), Ok(()));
    assert_eq!(from("f#(b)"), Err(IllSorted));
}

#[test]
fn an_extra_variable_must_have_the_sort_of_its_rule() {
    let verdict = |text| refute(&sorted(&SIGNATURE, text), Disproof::IllFormedRule(rule(text)));
    assert_eq!(verdict("b -> k(x)"), Ok(()));
    assert_eq!(verdict("b -> h(x)"), Err(IllSorted));
}

#[test]
fn no_variable_has_the_sort_of_tuple_symbols() {
    let pair = "f#(x) -> g#(y)";
    for sort in ["", "#", "C"] {
        let system = sorted(&["f A B", &format!("g {sort} B")], "f(x) -> g(y)");
        let disproof = Box::new(Disproof::IllFormedRule(rule(pair)));
        let verdict = refute(&system, Disproof::DependencyPairs { pairs: rules(pair), disproof });
        assert_eq!(verdict, Err(IllSorted), "{sort}");
    }
}

#[test]
fn patterns_must_start_from_well_sorted_terms() {
    let [f, h] = ["f", "h"].map(|name| symbol(name, 1));
    let strings = |left: Vec<_>| {
        let word = vec![f.clone()];
        let place = Place::Suffix(left.len());
        let deductions = vec![
            Deduction::Rule(word.clone(), word),
            Deduction::Join { first: 0, left, right: Vec::new(), second: 0, place },
        ];
        refute(&sorted(&SIGNATURE, "f(x) -> f(x)"), Disproof::StringPatterns(deductions))
    };
    assert_eq!(strings(vec![h.clone()]), Ok(()));
    assert_eq!(strings(vec![h.clone(), h]), Err(IllSorted));

    let terms = |others: &str, text: &str| {
        let found = SelfEmbedding {
            steps: vec![PatternStep::Rule(rule(text))],
            pumping: Default::default(),
            closing: Default::default(),
            factor: 1,
            offset: 0,
            position: Vec::new(),
        };
        refute(&sorted(&SIGNATURE, &format!("{text}  {others}")), Disproof::TermPatterns(Box::new(found)))
    };
    assert_eq!(terms("", "f(a) -> f(a)"), Ok(()));
    assert_eq!(terms("", "f(b) -> f(b)"), Err(IllSorted));
    assert_eq!(terms("b -> h(x)", "f(a) -> f(a)"), Err(IllSorted));
}
