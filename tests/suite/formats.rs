//! Reading and writing problems.

mod bytes;
mod conversions;
mod integers;
mod limits;
mod sorts;

use dwindle::{Format, Problem};

use crate::command::run;
use crate::common::{examples, files, is_small_or_sampled, nested, parse, read, required};

const FORMATS: [Format; 3] = [Format::Ari, Format::Xtc, Format::Wst];

/// The lines of the problem in the first format that can express it. Formats differ in the order of
/// symbols, and of strict and weak rules.
fn canonical(problem: &Problem) -> Vec<String> {
    let text = FORMATS.into_iter().find_map(|format| problem.to_format(format).ok()).unwrap();
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    lines.sort();
    lines
}

/// The number of formats that can express the problem.
fn assert_round_trips(name: &str, problem: &Problem) -> usize {
    let expected = canonical(problem);
    let written = FORMATS.into_iter().filter_map(|format| problem.to_format(format).ok());
    written.inspect(|text| assert_eq!(canonical(&parse(text)), expected, "{name}")).count()
}

#[test]
fn every_feature_survives_every_format() {
    let features = [
        "(VAR x) (STRATEGY INNERMOST) (RULES f(x) -> x  a ->= b)",
        "(VAR x) (STRATEGY CONTEXTSENSITIVE (f 2) (g)) (RULES f(g(x), h(x)) -> x)",
        "(VAR x y) (THEORY (AC +) (C *)) (RULES +(x, 0) -> x)",
        "(VAR x y) (RULES f(x) -> y | x -> a, g(x) -> y)",
        "(VAR x y) (CONDITIONTYPE JOIN) (SIG (unused 3)) (RULES ==(x, y) -> y | ==(x, x)==a)",
        "(RULES x b -> , b ->= x x)",
    ];
    for text in features {
        assert_eq!(assert_round_trips(text, &parse(text)), 3, "{text}");
    }
    for example in examples() {
        assert_eq!(assert_round_trips(&example.name, &example.problem), 3);
    }
}

#[test]
fn a_format_refuses_what_it_cannot_express() {
    let equations = parse("(VAR x y) (THEORY (EQUATIONS f(x, y) == f(y, a))) (RULES a -> b)");
    assert_eq!(assert_round_trips("equations", &equations), 1);
    assert!(parse("(format TRS) (fun |a;b| 0)").to_format(Format::Ari).is_err());
    assert!(parse("(format TRS) (fun |a,b| 0) (rule |a,b| |a,b|)").to_format(Format::Wst).is_err());
}

#[test]
fn ari_quotes_its_keywords() {
    let text = parse("(VAR rule) (RULES prule(rule) -> rule)").to_format(Format::Ari).unwrap();
    assert_eq!(text, "(format TRS)\n(fun |prule| 1)\n(rule (|prule| |rule|) |rule|)\n");
}

#[test]
fn the_meta_info_of_early_ari_files_is_skipped() {
    let plain = "(format TRS) (fun f 1) (rule (f x) x)";
    let early = format!("(meta-info (comment \"a ) and a ; and a |\"))\n{plain}");
    assert_eq!(canonical(&parse(early)), canonical(&parse(plain)));
}

#[test]
fn weak_rules_beside_the_strict_ones_of_xtc_are_not_skipped() {
    let problem = parse("(VAR x) (RULES f(x) -> x  g(x) ->= f(x))");
    let nested = problem.to_format(Format::Xtc).unwrap();
    let beside = nested.replace("</rules>", "").replace("<relrules>", "</rules><relrules>");
    assert_eq!(canonical(&parse(beside)), canonical(&problem));
}

#[test]
fn natts_xml_is_read_in_each_of_its_spellings() {
    let strict = "<rule><app><sym>+</sym><sym>x</sym><sym>a</sym></app><sym>x</sym></rule>";
    let weak = "<relative><app><sym>a</sym></app><sym>b</sym></relative>";
    let constants = "<fun arity='0'>a</fun><fun arity='0'>b</fun>";
    let expected = canonical(&parse("(VAR x) (THEORY (AC +)) (RULES +(x, a) -> x  a ->= b)"));
    for content in [
        format!("<var>x</var><fun theory='AC'>+</fun>{strict}{weak}"),
        format!("<syms><var>x</var><sym theory='AC'>+</sym></syms><rules>{strict}{weak}</rules>"),
        format!("<fun theory='AC'>+</fun>{constants}{strict}{weak}"),
    ] {
        assert_eq!(canonical(&parse(format!("<trs>{content}</trs>"))), expected, "{content}");
    }
    let conditional = "<rule><sym>a</sym><sym>b</sym><cond><sym>c</sym><sym>d</sym></cond></rule>";
    for (attribute, arrow) in [("", "->"), ("condition-type='JOIN'", "-><-")] {
        let expected = canonical(&parse(format!("(RULES a -> b | c {arrow} d)")));
        assert_eq!(canonical(&parse(format!("<trs {attribute}>{conditional}</trs>"))), expected);
    }
}

#[test]
fn natts_xml_warns_of_a_constant_that_is_named_like_a_variable() {
    let with = |constant: &str| parse(format!("<trs><rule>{constant}<sym>a</sym></rule></trs>"));
    assert!(with("<sym>z</sym>").warnings()[0].starts_with("test:1:12: `z` is read as a constant"));
    assert!(with("<app><sym>z</sym></app>").warnings().is_empty());
}

#[test]
fn xtc_that_asks_about_confluence_is_not_answered_as_termination() {
    let text = "<problem type='confluence'><trs><rules/></trs></problem>";
    assert!(!run("-", text).out.starts_with("YES"));
    assert!(run("confluence -", text).out.starts_with("YES"));
}

/// Older formats lie beside TPDB, in `xtc` and `wst`.
#[test_with::env(TPDB)]
#[test]
fn all_of_tpdb_is_read_and_round_trips() {
    let tpdb = required("TPDB");
    let paths =
        [files(&tpdb, ".ari"), files(&tpdb.join("../xtc"), ".xml"), files(&tpdb.join("../wst"), ".trs")]
            .concat();
    assert!(!paths.is_empty(), "no problems in {}", tpdb.display());
    for (number, path) in paths.iter().enumerate() {
        let name = path.display().to_string();
        let problem = read(path);
        if !name.ends_with(".trs") {
            assert!(problem.doubts().is_empty() && problem.warnings().is_empty(), "{name}");
        }
        if is_small_or_sampled(number, path) {
            assert!(assert_round_trips(&name, &problem.as_written()) >= 2, "{name}");
        }
    }
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let clean = "(VAR x)\n(RULES\n  é(x) -> x\n  a ->= b\n)\n";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{clean}");
    let variants = [
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &marked),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace(' ', "\t").into_bytes(),
        clean.replace(' ', "").replace("VARx", "var x").into_bytes(),
        clean.replace("->", "→").trim_end().into(),
        format!("(COMMENT a (nested) \"(\" -> note)\n{clean}").into_bytes(),
    ];
    for (number, variant) in variants.iter().enumerate() {
        assert_eq!(canonical(&parse(variant)), canonical(&parse(clean)), "variant {number}");
    }
}

#[test]
fn mistakes_are_shown_at_their_place_with_a_hint() {
    let cases = [
        ("(format TRS)\n(fun f 1)\n(rule (f x) x", (3, 1), "never closed"),
        ("(format TRS)\n(fun f 1))", (2, 10), "closes nothing"),
        ("(format TRS)\n(fun f 1)\n(rule (f x x) x)", (3, 8), "takes 1 argument"),
        ("(format TRS)\n(rule (g x) x)", (2, 8), "variable `g` is applied"),
        ("(format TRS)\n(fun f 1 :sort a)", (2, 10), "unknown attribute"),
        ("(format XTRS)", (1, 9), "unknown format"),
        ("(format PTRS)\n(prule x ((x :prob 0)))", (2, 20), "weight"),
        ("(format PTRS)\n(prule x ())", (2, 10), "outcome"),
        ("(format PTRS)\n(prule x ((x :odds 1)))", (2, 11), "outcome"),
        ("(format TRS)\n(prule x ((x :prob 1)))", (2, 2), "probabilistic"),
        ("(format TRS :number 3)", (1, 13), "several rewrite systems"),
        ("(format CTRS oriented :problem infeasibility)", (1, 1), "asks about infeasibility"),
        ("(format TRS)\n(format TRS)", (2, 1), "stated twice"),
        ("(format TRS)\n(fun f)", (2, 1), "a name and an arity"),
        ("(format TRS)\n(rule x)", (2, 1), "two sides"),
        ("(format TRS)\n(rule x x :index 1)", (2, 18), "has one system"),
        ("(format TRS)\n(rule x x :colour 1)", (2, 11), "`:colour` is unknown"),
        ("(format TRS)\n(fun f (-> a a))", (2, 8), "no sorts"),
        ("(format TRS)\n(sort a)", (2, 2), "no sorts"),
        ("(format TRS)\n(fun f 2)\n(rule ((f x) x) x)", (3, 8), "where a symbol belongs"),
        ("<certificationProblem/>", (1, 1), "a certificate"),
        ("<problem type='reachability'><trs><rules/></trs></problem>", (1, 1), "asks about reachability"),
        ("<problem><trs><rules/><rules/></trs></problem>", (1, 23), "second <rules>"),
        (
            "<problem><trs><rules/><TypeLevelRules><r/></TypeLevelRules></trs></problem>",
            (1, 23),
            "<TypeLevel",
        ),
        ("<problem><trs><rules/><strategy>INNERMOST</strategy></trs></problem>", (1, 23), "<strategy>"),
        ("<problem><trs><rules><rule><condition/></rule></rules></trs></problem>", (1, 28), "<condition>"),
        ("<trs><infeasibility/></trs>", (1, 6), "asks about infeasibility"),
        ("<trs><rule><sym>a</sym><distrib/></rule></trs>", (1, 24), "probabilistic"),
        ("<trs><rules><rule><lhs/></rule></rules></trs>", (1, 19), "rule of XTC"),
        ("<trs><var>x</var><sym>x</sym></trs>", (1, 18), "both a variable and a symbol"),
        ("<trs><var>x</var><rule><app><sym>x</sym><sym>a</sym></app></rule></trs>", (1, 29), "is applied"),
        ("(format higher-order)", (1, 9), "higher-order"),
        ("(format ITS)", (1, 9), "integer"),
        ("(VAR x)\n(RULES\n  f(x -> x\n)", (3, 4), "never closed"),
        ("(VAR x)\n(RULES f(x) -> f(x, x))", (2, 16), "takes 1 argument"),
        ("(VAR x)\n(RULES f(x) x)", (2, 13), "expected `->`"),
        ("(RULES a b -> b\n b a -> a)", (2, 6), "comma"),
        (
            "<problem><trs><rules><rule><lhs><lambda/></lhs></rule></rules></trs></problem>",
            (1, 33),
            "higher-order",
        ),
        ("<problem>\n<trs>", (2, 1), "never closed"),
        ("", (1, 1), "empty"),
    ];
    for (text, place, message) in cases {
        let error = Problem::parse("test", text).unwrap_err();
        assert!(error.to_string().contains(message) && error.to_string().contains("help"), "{error}");
        assert_eq!(error.place(), Some(place), "{error}");
    }
}

#[test]
fn deep_terms_are_read_up_to_a_limit() {
    assert_eq!(assert_round_trips("deep", &parse(nested(3_000))), 3);
    assert!(Problem::parse("test", nested(100_000)).unwrap_err().to_string().contains("too deep"));
}

#[test]
fn mangled_files_never_cause_a_panic() {
    let mut random = fastrand::Rng::with_seed(2);
    let problem = parse("(VAR x y) (STRATEGY CONTEXTSENSITIVE (f 1)) (RULES f(x, é) -> y | x -> y  a ->= b)");
    let mut refused = 0;
    for text in FORMATS.map(|format| problem.to_format(format).unwrap()) {
        for _ in 0..700 {
            let mut bytes = text.clone().into_bytes();
            let at = random.usize(..bytes.len());
            bytes.splice(at..(at + random.usize(..4)).min(bytes.len()), random.choice(*b"()|<>,;\"\n\xc30 "));
            refused += usize::from(Problem::parse("test", bytes).is_err());
        }
    }
    assert!(refused > 1_000);
}
