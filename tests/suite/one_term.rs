//! Reachability, reduction graphs, and the termination of one term.

use std::collections::HashSet;

use dwindle::{
    Answer, Claim, Evaluation, GiveUp, Inquiry, Outcome, Problem, ProofFormat, Question, Strategy, Validity,
};
use fastrand::Rng;

use crate::applicative::{GLUED, SPACED};
use crate::command::Folder;
use crate::common::{assert_has, assert_has_all, assert_starts, parse, patient, within};
use crate::naive::{self, Semantics, TERM_SYMBOLS};

const COIN: &str = "coin -> heads\ncoin -> tails\ntails -> coin\nconstants coin";
/// Example 1.1.2 of Klop's chapter.
const ARITHMETIC: &str = "A(x, 0) -> x\nA(x, S(y)) -> S(A(x, y))\nM(x, 0) -> 0\nM(x, S(y)) -> A(M(x, y), x)";

fn ask(name: &str, problem: &Problem, inquiry: &Inquiry, work: u64) -> Outcome {
    Question::named(name).unwrap().ask(problem, inquiry, &within(work).uncertified(true)).unwrap()
}

/// The stored proof of each answer is checked.
fn checked(name: &str, problem: &Problem, inquiry: &Inquiry) -> Outcome {
    let outcome = ask(name, problem, inquiry, 2_000_000);
    if outcome.answer() != Answer::Maybe {
        let validity = dwindle::check(problem, "proof", outcome.proof(ProofFormat::Json)).unwrap();
        assert!(matches!(validity, Validity::Shows(_)), "{validity:?}");
    }
    outcome
}

fn assert_from(rules: &str, term: &str, answer: Answer, reason: &str) {
    let outcome = checked("term-termination", &parse(rules), &Inquiry::default().term(term));
    assert_eq!(outcome.answer(), answer, "{term}");
    assert_has(&outcome.proof(ProofFormat::Text), reason);
}

fn assert_reach(rules: &str, [start, target]: [&str; 2], answer: Answer, reason: &str) {
    let outcome = checked("reachability", &parse(rules), &Inquiry::default().terms(start, target));
    assert_eq!(outcome.answer(), answer, "{start} to {target}");
    assert_has(&outcome.proof(ProofFormat::Text), reason);
}

fn graph(rules: &str, term: &str) -> Outcome {
    ask("graph", &parse(rules), &Inquiry::default().term(term), 0)
}

fn numeral(number: usize) -> String {
    format!("{}0{}", "S(".repeat(number), ")".repeat(number))
}

#[test]
fn the_reductions_of_the_chapter_are_found() {
    assert_reach(SPACED, ["S I I (S I I)", "I (S I I) (I (S I I))"], Answer::Yes, "in 1 step:");
    assert_reach(GLUED, ["I(SII)(I(SII))", "SII(SII)"], Answer::Yes, "in 2 steps:");
    assert_reach(GLUED, ["SKKx", "x"], Answer::Yes, "in 2 steps:");
    assert_reach(GLUED, ["S(KS)Kxyz", "x(yz)"], Answer::Yes, "in 4 steps:");
    assert_reach(GLUED, ["Sxyzuvw", "xz(yz)uvw"], Answer::Yes, "in 1 step:");
    assert_reach(ARITHMETIC, [&format!("M({0}, {0})", numeral(2)), &numeral(4)], Answer::Yes, "steps:");
    // Exercise 2.1.2
    for target in ["E", "C(E)"] {
        assert_reach("D(x, x) -> E\nC(x) -> D(x, C(x))\nA -> C(A)", ["C(A)", target], Answer::Yes, "steps:");
    }
}

#[test]
fn a_far_target_is_reached_along_one_run() {
    assert_reach(
        ARITHMETIC,
        [&format!("M({0}, M({0}, {0}))", numeral(4)), &numeral(64)],
        Answer::Yes,
        "steps:",
    );
}

#[test]
fn an_unreachable_target_has_a_proof() {
    assert_reach(GLUED, ["SKKx", "y"], Answer::No, "none is the target");
    assert_reach("f(x) -> f(s(x))", ["f(x)", "f(s(y))"], Answer::No, "as a condition");
    assert_reach("f(x) -> f(s(s(x)))", ["f(0)", "f(s(s(s(0))))"], Answer::No, "as a condition");
    assert_reach("ab -> ba", ["abb", "bba"], Answer::Yes, "b b a");
    assert_reach("ab -> ba", ["bab", "abb"], Answer::No, "none is the target");
}

#[test]
fn an_extra_variable_takes_any_value() {
    assert_reach("vars x\na -> f(x)", ["a", "f(b)"], Answer::Yes, "in 1 step:");
    assert_from("vars x\na -> f(x)", "a", Answer::Maybe, "extra variable");
}

#[test]
fn a_term_may_terminate_where_the_rules_do_not() {
    assert_from(GLUED, "SKKx", Answer::Yes, "3 terms, and no cycle");
    let large = format!("M({0}, M({0}, {0}))", numeral(4));
    assert_from(&format!("{ARITHMETIC}\nL(x) -> L(x)"), &large, Answer::Yes, "Only these rules can apply");
    let word = "abbbbbbbbabbbbbbbbabbbbbbbbabbbbbbbbabbbbbbbbabbbbbbbb";
    assert_from("ab -> ba\ncb -> bcb", word, Answer::Yes, "Only these rules can apply");
    let wide = format!("h({})", ["f(c)"; 20].join(", "));
    assert_from("constants a\nc -> b\nf(a) -> f(a)\nf(b) -> b", &wide, Answer::Yes, "match-bounded");
}

#[test]
fn an_infinite_run_is_shown_from_the_term() {
    assert_from(GLUED, "SII(SII)", Answer::No, "They have this loop");
    assert_from(GLUED, "KI(SII(SII))", Answer::No, "They have this loop");
    assert_from("f(x) -> f(s(x))\ng(0) -> h(f(0))", "g(0)", Answer::No, "with x := s(x)");
    assert_from("ab -> bbaa", "aab", Answer::No, "They have this loop");
    assert_from("(VAR x y) (THEORY (C +)) (RULES +(a, b) -> +(b, a))", "+(a, b)", Answer::No, "->=");
    let counter = "f(s(x), y) -> f(x, s(y))\nf(0, y) -> f(s(y), 0)";
    assert_from(counter, "f(s(0), 0)", Answer::No, "run for ever as follows");
}

#[test]
fn a_strategy_is_kept_or_declined() {
    let omega = Inquiry::default().term("KI(SII(SII))");
    let under = |strategy| parse(GLUED).under_strategy(strategy).unwrap();
    assert_eq!(checked("term-termination", &under(Strategy::Outermost), &omega).answer(), Answer::Yes);
    assert_eq!(checked("term-termination", &under(Strategy::Innermost), &omega).answer(), Answer::No);
    let to_identity = Inquiry::default().terms("KI(SII(SII))", "I");
    assert_eq!(checked("reachability", &under(Strategy::Innermost), &to_identity).answer(), Answer::No);

    let proof = checked("reachability", &parse(GLUED), &to_identity).proof(ProofFormat::Json);
    let claim = Claim::InWords("that KI(SII(SII)) rewrites to I".to_owned());
    assert_eq!(dwindle::check(&parse(GLUED), "proof", &proof).unwrap(), Validity::Shows(claim));
    assert_ne!(dwindle::check(&under(Strategy::Innermost), "proof", &proof).unwrap().in_words().0, "VALID");

    let conditional = parse("(VAR x) (RULES f(x) -> x | x -> a)");
    for name in ["term-termination", "reachability", "graph"] {
        let outcome = ask(name, &conditional, &Inquiry::default().terms("f(b)", "b"), 1_000);
        assert_eq!(outcome.gave_up(), Some(GiveUp::Declined));
    }
}

#[test]
fn a_stored_proof_uses_names_as_the_file_does() {
    let problem = parse("constants a\nf(a) -> f(a)");
    let proof =
        checked("term-termination", &problem, &Inquiry::default().term("f(x)")).proof(ProofFormat::Json);
    let renamed = proof.replace(r#""variables":["x"]"#, r#""variables":["a"]"#);
    assert_ne!(renamed, proof);
    assert_eq!(dwindle::check(&problem, "proof", renamed).unwrap().in_words().0, "INVALID");
}

#[test]
fn a_graph_marks_normal_forms_and_cycles() {
    let outcome = graph(COIN, "coin");
    assert_eq!(outcome.to_string(), "3 terms, 3 steps, 1 normal form, a cycle");
    let marks = ["1: coin    [on a cycle]", "2: heads    [normal form]", "-> 1 by tails -> coin at the root"];
    assert_has_all(&outcome.proof(ProofFormat::Text), &marks);
    assert_has_all(outcome.graph().unwrap().dot(), &["2 [label=\"heads\", peripheries=2];", "3 -> 1 ["]);
    assert_has_all(&outcome.proof(ProofFormat::Html), &["<svg", "stroke-width=\"3\""]);

    // Example 1.1.3: with commutativity, a ground term has cycles and a normal form.
    let commutative = graph(&format!("{ARITHMETIC}\nA(x, y) -> A(y, x)"), "A(S(0), 0)");
    assert_eq!(commutative.to_string(), "4 terms, 6 steps, 1 normal form, a cycle");
}

#[test]
fn an_infinite_graph_is_cut_off_and_says_so() {
    // Example 1.1.4
    let outcome = graph(GLUED, "SII(SII)");
    assert_starts(&outcome.to_string(), "cut off after ");
    assert_has_all(
        &outcome.proof(ProofFormat::Text),
        &["1: SII(SII)    [on a cycle]", "[steps left out]", "It is cut off"],
    );
    assert_has(&graph("f(x) -> f(g(x, x))", "f(a)").proof(ProofFormat::Text), "its terms are too large");
}

#[test]
fn names_stay_text_in_a_picture() {
    let outcome = graph("\"<b>\\&\" -> f(a)", "\"<b>\\&\"");
    assert!(!outcome.proof(ProofFormat::Html).contains("<b>\\"));
    assert_has(outcome.graph().unwrap().dot(), r#"label="<b>\\&amp;""#);
}

/// All reducts, unless they are many or large.
fn naive_reducts(system: &naive::System, start: &naive::Term) -> Option<HashSet<naive::Term>> {
    let mut found = HashSet::from([start.clone()]);
    let mut waiting = vec![start.clone()];
    while let Some(term) = waiting.pop() {
        if found.len() > 30 || term.subterms().len() > 30 {
            return None;
        }
        let reducts = system.reducts(&term, 0).into_iter().map(|(reduct, _)| reduct);
        waiting.extend(reducts.filter(|reduct| found.insert(reduct.clone())));
    }
    Some(found)
}

#[test]
fn the_answers_agree_with_naive_rewriting() {
    use Semantics::*;
    let mut random = Rng::with_seed(32);
    let (mut whole_graphs, mut infinite_runs) = (0, 0);
    for semantics in [Full, Innermost, Outermost, Replacing, FirstMatch, InnermostFirstMatch].repeat(25) {
        let system =
            naive::System { rules: naive::random_rules(&mut random, TERM_SYMBOLS, false, false), semantics };
        let problem = parse(system.to_string())
            .as_written()
            .first_match(matches!(semantics, FirstMatch | InnermostFirstMatch));
        let values = [1, 2].map(|depth| naive::Term::random(&mut random, TERM_SYMBOLS, &['a'], depth));
        let start = system.rules[0].lhs.instance(&[Some(&values[0]), Some(&values[1]), None]);
        let inquiry = Inquiry::default().term(start.to_string());

        match ask("term-termination", &problem, &inquiry, 5_000).answer() {
            Answer::Yes => assert!(!system.loops(&start), "{start} loops: {system}"),
            Answer::No => {
                assert!(!system.evidently_terminates(&start), "{start} terminates: {system}");
                infinite_runs += 1;
            }
            _ => {}
        }
        if let Some(reducts) = naive_reducts(&system, &start) {
            let outcome = ask("graph", &problem, &inquiry, 0);
            let terms = outcome.graph().unwrap().terms().iter().map(|term| term.to_string().replace(' ', ""));
            assert_eq!(
                HashSet::<_>::from_iter(terms),
                reducts.iter().map(ToString::to_string).collect(),
                "{system}"
            );
            whole_graphs += 1;
        }
    }
    assert!(whole_graphs > 50 && infinite_runs > 20, "{whole_graphs} and {infinite_runs} say little");
}

#[test]
fn normalize_reports_a_cycle() {
    let run = |rules: &str, term| {
        dwindle::normalize_text(&parse(rules), "term", term, &Evaluation::default(), &patient()).unwrap()
    };
    let omega = run(GLUED, "I(SII)(SII)");
    assert_eq!((omega.cycle_start(), omega.steps()), (Some(1), 4));
    assert_has(&omega.ending().unwrap_err(), "a cycle, since step 4 gives the result of step 1 again");
    assert_eq!(run("f(x) -> f(0 - x) if x != 0", "f(1)").cycle_start(), Some(0));
    assert_eq!(run("f(x) -> f(s(x))", "f(0)").cycle_start(), None);
}

#[test]
fn a_formula_may_hold_ground_terms() {
    let problem = parse("a -> f(a)\nf(f(b)) -> b\nb + b -> a\nconstants a b");
    let decide = |formula| dwindle::decide(&problem, formula, &patient());
    let holding = [
        "a ->* f(f(a))",
        "NF(f(b))",
        "INF_{->*}(a)",
        r#""b + b" ->+ f(a)"#,
        "forall t (a ->* t => ~NF(t))",
        "a != b",
    ];
    for formula in holding {
        assert_eq!(decide(formula).unwrap().answer(), Answer::Yes, "{formula}");
    }
    for formula in ["f(a) ->* a", "NF(a)", "a join b", "INF_{->*}(f(f(b)))", "exists t (b -> t)"] {
        assert_eq!(decide(formula).unwrap().answer(), Answer::No, "{formula}");
    }
    let ruling = decide("exists t (f(f(f(b))) ->! t)").unwrap();
    assert_eq!(
        Vec::from_iter(ruling.values().iter().map(|(name, term)| format!("{name} {term}"))),
        ["t f(b)"]
    );
    for (formula, cause) in [
        ("exists t (f(t) -> t)", "has a variable"),
        ("f(c) -> a", "no symbol `c`"),
        ("exists a (f(a) -> b)", "has a variable"),
        ("f(x) -> a", "has a variable"),
        ("f(a, a) -> a", "takes 1 argument"),
        ("b + b -> a", "no meaning in a formula"),
        ("c -> a", "no quantifier binds `c`"),
        ("a -> f(", "expected a term"),
    ] {
        assert_has(&decide(formula).unwrap_err().to_string(), cause);
    }
}

#[test]
fn the_commands_ask_these_questions() {
    let folder = Folder::with(&[("logic.trs", GLUED), ("coin.trs", COIN)]);
    let answers = |line: &str, start: &str| assert_starts(&folder.run(line, 0).out, start);
    answers("dwindle logic.trs --from=SKKx --proof=json -o proof.json", "YES");
    folder.prints("dwindle check logic.trs proof.json", "that the term SKKx terminates");
    answers("dwindle logic.trs --from=SKKx --cert", "MAYBE");
    answers("dwindle reach logic.trs 'KI(Ix)' 'KIx' --strategy=outermost", "NO");
    answers(
        "dwindle graph coin.trs coin --size=2",
        "cut off after 3 terms, 2 steps, 1 normal form, no cycle",
    );
    answers("dwindle graph coin.trs coin --dot", "// 3 terms");
    folder.prints("dwindle graph coin.trs coin --json", r#""normal_forms":[1]"#);
    assert_has(&folder.run("dwindle normalize logic.trs 'SII(SII)'", 1).err, "gives the first term again");
}
