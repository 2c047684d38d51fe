//! Conditional rules of all four types: reading and writing, rewriting, analysis, termination and decreasingness. The
//! numbers are those of the examples in Klop's chapter on term rewriting.

use dwindle::{
    Answer, Evaluation, Format, Inquiry, Method, Outcome, Problem, ProofFormat, Question, Redexes, Reduction,
    Validity, analyse, check, normalize_text, prove,
};

use crate::command::{Folder, output};
use crate::common::{
    VALID, assert_has, assert_has_all, assert_proved_beyond_cpf, has_step, parse, patient, reason, within,
};

/// 3.0.1, where 0 and S(0) are false and true.
const GCD: &str = "0 < 0 -> 0 \n 0 < S(x) -> S(0) \n S(x) < 0 -> 0 \n S(x) < S(y) -> x < y
                   S(x) - S(y) -> x - y \n 0 - x -> 0 \n x - 0 -> x
                   gcd(x, y) -> gcd(x - y, y) <= y < x = S(0)
                   gcd(x, y) -> gcd(x, y - x) <= x < y = S(0)
                   gcd(x, x) -> x";
/// 3.0.3
const FIBONACCI: &str = "Fib(0) -> pair(0, S(0)) \n Fib(S(x)) -> pair(z, y + z) ⇐ Fib(x) ↓ pair(y, z)
                         0 + y -> y \n S(x) + y -> S(x + y)";
/// 3.0.11, without its type.
const SELF_TEST: &str = "C(x) -> E ⇐ x = C(x) \n B -> C(B)";
/// Before 3.0.1.
const TRANSITIVE: &str =
    "E(a, b) -> true \n E(b, c) -> true \n E(x, z) -> true ⇐ E(x, y) = true, E(y, z) = true";
const EVEN: &str =
    "even(0) -> true \n even(s(x)) -> true | even(x) ->! false \n even(s(x)) -> false | even(x) ->! true";
const TYPES: [&str; 4] = ["semi-equational", "join", "normal", "oriented"];

pub fn typed(kind: &str, rules: &str) -> Problem {
    parse(format!("conditions {kind}\n{rules}"))
}

fn numeral(value: usize) -> String {
    format!("{}0{}", "S(".repeat(value), ")".repeat(value))
}

fn rewritten(problem: &Problem, term: &str, evaluation: &Evaluation) -> Reduction {
    normalize_text(problem, "TERM", term, evaluation, &patient()).unwrap()
}

fn ending(problem: &Problem, term: &str) -> Result<String, String> {
    rewritten(problem, term, &Evaluation::default()).ending()
}

/// Its stored proof is checked too.
fn asked(question: &str, problem: &Problem) -> Outcome {
    let options = within(400_000).uncertified(true);
    let outcome = Question::named(question).unwrap().ask(problem, &Inquiry::default(), &options).unwrap();
    if outcome.answer() != Answer::Maybe {
        let validity = check(problem, "proof", outcome.proof(ProofFormat::Json)).unwrap();
        assert!(matches!(validity, Validity::Valid(_) | Validity::Shows(_)), "{validity:?}");
    }
    outcome
}

fn in_category(problem: Problem, name: &str) -> Problem {
    problem.in_category(name.parse().unwrap()).unwrap()
}

#[test]
fn each_sign_of_a_condition_states_its_type() {
    let signs = [
        ("oriented", &["->", "→", "->*", "→*", "->>", "↠"][..]),
        ("normal", &["->!", "→!"]),
        ("join", &["↓", "-><-"]),
        ("semi-equational", &["<->*", "↔*"]),
    ];
    for (kind, signs) in signs {
        let expected = typed(kind, "f(x) -> x | g(x, x) = a, x = b").to_format(Format::Ari).unwrap();
        assert_has(&expected, &format!("(format CTRS {kind})"));
        for (sign, marker) in
            signs.iter().flat_map(|sign| ["|", "⇐", "<=", "if"].map(|marker| (sign, marker)))
        {
            let text = format!("f(x) -> x {marker} g(x, x) {sign} a, x {sign} b");
            assert_eq!(parse(&text).to_format(Format::Ari).unwrap(), expected, "{text}");
        }
    }
}

#[test]
fn all_four_types_are_written_and_read_in_each_format() {
    for kind in TYPES {
        let original = typed(kind, GCD);
        for format in [Format::Ari, Format::Xtc, Format::Wst, Format::Plain] {
            let copy = parse(original.to_format(format).unwrap());
            assert!(copy.doubts().is_empty());
            assert_has(&copy.to_format(Format::Plain).unwrap(), &format!("conditions {kind}\n"));
        }
    }
    let for_other_tools = in_category(typed("normal", GCD), "TRS_Conditional");
    assert_has(&for_other_tools.to_format(Format::Ari).unwrap(), "(format CTRS oriented)");
}

#[test]
fn a_problem_is_built_with_the_type_of_its_conditions() {
    let stated = typed("join", GCD);
    let built = Problem::builder()
        .rules(stated.rules())
        .condition_type(dwindle::ConditionType::Join)
        .build()
        .unwrap();
    assert_eq!(built.to_format(Format::Ari).unwrap(), stated.to_format(Format::Ari).unwrap());
}

#[test]
fn conditions_stand_beside_operators_labels_and_other_rules() {
    let cases = [
        ("f(x) -> x <= a | x ↓ a", "f(x) -> <=(x, a) | x -><- a"),
        ("f(x) -> x <= a, g(x) -> x", "f(x) -> <=(x, a)  g(x) -> x"),
        ("(1) f(x) -> a | x ↓ b, x ↓ c; g(x) -> x [id]", "f(x) -> a | x -><- b, x -><- c  g(x) -> x"),
        ("f(x) -> if(x, a, b) | x ->* a", "f(x) -> if(x, a, b) | x -> a"),
        ("a -> b | c -> d", "a -> b | c -> d"),
        ("$f(x) \\to a \\Leftarrow x \\downarrow b$", "f(x) -> a | x -><- b"),
    ];
    for (plain, rules) in cases {
        let [own, expected] =
            [plain.to_owned(), format!("(VAR x) (RULES {rules})")].map(|text| parse(text).as_written());
        assert_eq!(own.to_format(Format::Wst).unwrap(), expected.to_format(Format::Wst).unwrap(), "{plain}");
    }
    for guarded in ["f(x) -> f(x - 1) if x = 1", "f(x, y) -> f(x - 1, y) | x > 0 && y = 1"] {
        assert!(parse(guarded).has_guards(), "{guarded}");
    }
}

#[test]
fn a_mistake_about_conditions_is_named_with_its_line() {
    let cases = [
        ("a -> b\nf(x) -> x | x ->! a", 2, "ends in `a`, which contains the left side of a rule"),
        ("conditions normal\nf(x) -> y | x = c(y)", 2, "which has a variable"),
        ("(format CTRS normal) (fun f 1)\n(rule (f x) x (= x x))", 2, "not normal"),
        ("conditions joined\nf(x) -> x | x = a", 1, "unknown condition type"),
        ("conditions join\nconditions normal\nf(x) -> x", 2, "have a type already"),
        ("conditions join\nf(x) -> x | x ->* a", 2, "mix two types"),
        ("f(x) -> x | x ↓ a,\ng(x) -> x", 1, "a condition or a rule"),
        ("f(x) -> x | x ->* a, g(x) -> x", 1, "or the next rule"),
        ("f(x) -> x <= a <= x = b", 1, "which `<=`"),
        ("f(x) -> x | x ↓ a ∧ x ↓ b", 1, "second sign"),
        ("f(x) -> x | x ↓ a, b", 1, "no condition"),
        ("f(x) -> x | ↓ a", 1, "expected a term"),
        ("f(x) -> x | g(x) ->!true", 1, "touches this sign"),
        ("f(x) -> x | x !-> b", 1, "touches this sign"),
        ("f(x) -> a | x -> b\n, g(x) -> c", 2, "a condition or a rule"),
        ("applicative\nf x -> g x <= p x", 2, "lacks its sign"),
        ("f(x) -> x | x ↓ a\ng(x) -> x <= p(x)", 2, "lacks its sign"),
    ];
    for (text, line, cause) in cases {
        let error = Problem::parse("test", text).err().unwrap_or_else(|| panic!("{text}")).to_string();
        assert_has_all(&error, &[cause, &format!("test:{line}:")]);
    }
}

#[test]
fn a_type_that_is_not_stated_is_in_doubt_only_where_it_matters() {
    assert_eq!(ending(&parse(GCD), &format!("gcd({}, {})", numeral(6), numeral(4))), Ok(numeral(2)));
    assert_eq!(asked("termination", &parse(GCD)).answer(), Answer::No);
    for text in ["f(x) -> f(x) | a = b \n b -> a", "(VAR x) (RULES f(x) -> f(x) | a == b  b -> a)"] {
        let error =
            normalize_text(&parse(text), "TERM", "f(a)", &Evaluation::default(), &patient()).unwrap_err();
        let doubt = error.doubt().unwrap();
        assert_has(doubt.message(), "type of this condition");
        assert_eq!(doubt.choices().len(), 3);
    }
}

#[test]
fn a_name_that_a_condition_may_bind_is_in_doubt() {
    let rules = [
        "f(x) -> f(q) | g(x) ->* pair(q, r)",
        "f(x) -> f(a) | g(x) ->* pair(a, b)",
        "f(x) -> f(res) | g(x) ->* res",
        "f(x) -> f(x) | g(x) ->* s(k)",
        "f(a) -> f(0) | g(a) ->* 0",
        "f(x) -> f(x) | g(x) ->* pair(_, _)",
    ];
    for rule in rules {
        let problem = parse(format!("g(x) -> pair(0, 1) \n {rule}"));
        assert_has(problem.doubts().first().unwrap_or_else(|| panic!("{rule}")).message(), "variable");
    }
    let wildcards = parse(format!("g(0) -> pair(0, 1) \n {}", rules[5]));
    assert!(wildcards.doubts()[0].choices().iter().any(|choice| choice.mended().is_none()));
}

#[test]
fn conditions_are_evaluated_under_each_type_and_strategy() {
    let term = format!("gcd({}, {})", numeral(12), numeral(8));
    for kind in TYPES {
        assert_eq!(ending(&typed(kind, GCD), &term), Ok(numeral(4)), "{kind}");
    }
    assert_has(&ending(&typed("join", GCD), "gcd(S(0), 0)").unwrap_err(), "runs in a cycle");
    use Redexes::*;
    for redexes in [ParallelInnermost, LeftmostOutermost, ParallelOutermost] {
        let reduction = rewritten(
            &parse(EVEN),
            "both(even(s(0)), even(s(s(0))))",
            &Evaluation::default().redexes(redexes),
        );
        assert_eq!(reduction.ending().unwrap(), "both(false, true)");
        assert_eq!(reduction.steps(), if redexes == LeftmostOutermost { 2 } else { 1 });
    }
    assert!(
        normalize_text(&parse(EVEN), "TERM", "0", &Evaluation::default().redexes(Needed), &patient())
            .is_err()
    );
}

#[test]
fn conditions_give_values_to_extra_variables() {
    let expected = format!("pair({}, {})", numeral(55), numeral(89));
    assert_eq!(ending(&parse(FIBONACCI), &format!("Fib({})", numeral(10))), Ok(expected));
    assert_eq!(ending(&typed("oriented", TRANSITIVE), "E(a, c)"), Ok("true".to_owned()));
}

#[test]
fn combinators_take_a_test_for_convertibility() {
    // 3.0.9
    let rules = "applicative \n Sxyz → xz(yz) \n Kxy → x \n Ix → x \n Dxy → E ⇐ x = y";
    let problem = typed("semi-equational", rules);
    assert_eq!(ending(&problem, "D(SKKx)(Ix)"), Ok("E".to_owned()));
    assert_eq!(ending(&problem, "D(IK)S"), Ok("DKS".to_owned()));
    assert_has(&analyse(&problem, &patient()).unwrap().report(ProofFormat::Text), "rules are confluent");
}

#[test]
fn a_trace_shows_why_conditions_hold() {
    let reduction = rewritten(&parse(EVEN), "even(s(s(0)))", &Evaluation::default().trace(true));
    let pieces = [
        "by even(s(x)) -> true at the root",
        "It needs even(x) ->* false, and even(s(0)) -> false.",
        "since even(0) -> true",
    ];
    assert_has_all(&reduction.trace(ProofFormat::Text).unwrap(), &pieces);
}

#[test]
fn a_term_is_normal_only_if_its_conditions_surely_fail() {
    assert_eq!(ending(&typed("join", SELF_TEST), "C(E)"), Ok("C(E)".to_owned()));
    assert_eq!(ending(&typed("join", SELF_TEST), "C(x)"), Ok("C(x)".to_owned()));
    // As after 3.0.11, whether a term is normal depends on whether a computation ends.
    let searching = parse("F(x) -> 1 | E(x) ->! 0 \n E(x) -> E(s(x)) \n E(stop) -> 0");
    assert_eq!(ending(&searching, "F(stop)"), Ok("1".to_owned()));
    assert_has(&ending(&searching, "F(1)").unwrap_err(), "stays open whether the conditions for F(1) hold");
    // Terms may be convertible though they do not join.
    let peak = "f(x) -> x | x = c \n a -> b \n a -> c";
    assert_eq!(ending(&typed("join", peak), "f(b)"), Ok("f(b)".to_owned()));
    assert_eq!(ending(&typed("semi-equational", peak), "f(b)"), Ok("b".to_owned()));
}

#[test]
fn the_analysis_claims_confluence_only_for_the_types_that_have_it() {
    let report = |problem: &Problem| analyse(problem, &patient()).unwrap().report(ProofFormat::Text);
    assert_has(&report(&typed("semi-equational", SELF_TEST)), "weakly orthogonal rules are confluent");
    assert_has(&report(&typed("join", SELF_TEST)), "need not be confluent");
    assert_has(&report(&typed("oriented", SELF_TEST)), "need not be confluent");
    assert_has_all(
        &report(&parse("f(x) -> x | x ->* a")),
        &["normal conditions", "class 1", "are confluent"],
    );
    assert_has_all(&report(&parse(FIBONACCI)), &["join conditions", "class 3", "do not settle"]);
    assert_has_all(&report(&typed("oriented", TRANSITIVE)), &["class 2", "not deterministic"]);
    assert!(
        analyse(&parse(EVEN), &patient()).unwrap().to_string().starts_with("normal conditions; left-linear")
    );
}

#[test]
fn only_oriented_rules_count_the_work_on_conditions_unless_a_category_says() {
    let calling_itself = "a -> b | f(a) = b";
    for kind in TYPES {
        let answer = |problem| asked("termination", &problem).answer();
        let problem = || typed(kind, calling_itself);
        assert_eq!(answer(problem()), if kind == "oriented" { Answer::No } else { Answer::Yes }, "{kind}");
        assert_eq!(answer(in_category(problem(), "TRS_Conditional_Termination")), Answer::Yes, "{kind}");
        let operational = if kind == "semi-equational" { Answer::Maybe } else { Answer::No };
        assert_eq!(answer(in_category(problem(), "TRS_Conditional")), operational, "{kind}");
    }
}

#[test]
fn a_loop_needs_its_conditions_as_its_type_reads_them() {
    let answer = |kind, rules| asked("termination", &typed(kind, rules)).answer();
    let valley = "f(x) -> f(x) | a = b \n a -> c \n b -> c";
    assert_eq!([answer("oriented", valley), answer("join", valley)], [Answer::Yes, Answer::No]);
    let peak = "f(x) -> f(x) | b = c \n a -> b \n a -> c";
    assert_eq!([answer("join", peak), answer("semi-equational", peak)], [Answer::Yes, Answer::No]);
}

#[test]
fn conditions_that_cannot_hold_keep_rules_and_calls_from_a_loop() {
    let cases = [
        // Only steps within the conditions' own values could make this loop.
        ("conditional_calls", "g(x) -> g(a) | f(x) ->* x \n a -> b \n f(a) -> b"),
        // Its unravelling has a loop (Marchiori 1996).
        (
            "conditional_calls",
            "f(x) -> x | x ->* e \n a -> c \n b -> c \n a -> d \n b -> d \n c -> e \n c -> l \n k -> l \n k -> d
             A -> h(f(a), f(b)) \n h(x, x) -> g(x, x, f(k)) \n g(d, x, x) -> A",
        ),
        ("dead_rules", "f(x) -> s(f(f(x))) | g(x) ↓ s(g(x)) \n g(s(x)) -> 0 \n h(s(x)) -> s(h(x))"),
    ];
    for (step, rules) in cases {
        let options = within(400_000).uncertified(true).methods([Method::Infeasibility, Method::Lpo]);
        let problem = parse(rules).as_written();
        let outcome = prove(&problem, &options);
        assert_eq!(outcome.answer(), Answer::Yes, "{rules}");
        assert!(has_step(&outcome, step), "{rules}");
        assert_proved_beyond_cpf(&problem, &outcome);
        assert_has(
            &outcome.proof(ProofFormat::Text),
            if step == "dead_rules" { "never applies" } else { "No chain has" },
        );
    }
}

/// Its stored proof is checked too.
fn compared(problem: &Problem, left: &str, right: &str) -> Answer {
    let inquiry = Inquiry::default().terms(left, right);
    let outcome = Question::named("equality").unwrap().ask(problem, &inquiry, &within(300_000)).unwrap();
    if outcome.answer() != Answer::Maybe {
        let validity = check(problem, "proof", outcome.proof(ProofFormat::Json)).unwrap();
        assert!(matches!(validity, Validity::Shows(_)), "{validity:?}");
        assert_has(&outcome.proof(ProofFormat::Text), "<->*");
    }
    outcome.answer()
}

#[test]
fn conditional_equations_make_terms_equal() {
    let equations = parse(GCD.replace("->", "="));
    assert_eq!(
        compared(&equations, &format!("gcd({}, {})", numeral(4), numeral(6)), &numeral(2)),
        Answer::Yes
    );
    assert_eq!(compared(&equations, "gcd(x, x) - 0", "x"), Answer::Yes);
    assert!(
        normalize_text(&equations, "TERM", "0", &Evaluation::default(), &patient())
            .unwrap_err()
            .doubt()
            .is_some()
    );
    assert_has(
        &parse("f(x) = a <= x = b").as_written().to_format(Format::Ari).unwrap_err().to_string(),
        "cannot express",
    );

    let transitive = parse(TRANSITIVE.replace("->", "="));
    assert_eq!(compared(&transitive, "E(a, c)", "true"), Answer::Yes);
    assert_eq!(compared(&transitive, "E(c, a)", "true"), Answer::No);
    assert_eq!(compared(&transitive, "E(x, c)", "true"), Answer::No);
}

#[test]
fn terms_are_equal_only_by_the_steps_that_their_type_allows() {
    let peak = "f(x) -> d | x = c \n a -> b \n a -> c";
    assert_eq!(compared(&typed("oriented", peak), "b", "c"), Answer::Yes);
    assert_eq!(compared(&typed("oriented", peak), "b", "d"), Answer::No);
    let backwards = "e -> d | b = c \n a -> b \n a -> c";
    assert_eq!(compared(&typed("semi-equational", backwards), "e", "d"), Answer::Yes);
    assert_ne!(compared(&typed("join", backwards), "e", "d"), Answer::Yes);
}

#[test]
fn decreasing_rules_put_their_left_sides_above_all_conditions() {
    let answer = |problem| asked("decreasing", &problem).answer();
    assert_eq!(answer(parse(EVEN)), Answer::Yes);
    assert_eq!(answer(typed("semi-equational", "f(s(x)) -> x | f(x) = g(x) \n g(x) -> x")), Answer::Yes);
    // Only the condition keeps this rule from a loop.
    assert_eq!(answer(typed("join", "f(x) -> f(x) | g(x) = a \n g(x) -> b")), Answer::Yes);
    // The second condition is never tried, and the extra variable may be any term.
    assert_eq!(answer(parse("f(x) -> x | a ->* b, f(x) ->* b")), Answer::No);
    assert_eq!(answer(parse(FIBONACCI)), Answer::No);
    let outcome = prove(&parse(EVEN).decreasing(true), &patient().uncertified(true));
    assert_has(&outcome.proof(ProofFormat::Text), "These rules are decreasing");
    let stated = check(&parse(EVEN), "proof", outcome.proof(ProofFormat::Json)).unwrap();
    assert_eq!(stated.in_words().1, "The witness shows that the rules are decreasing.");
    assert_eq!(answer(parse("f(x) -> f(x - 1) if x > 0")), Answer::Maybe);
}

#[test]
fn a_typed_order_is_checked_against_the_conditions_that_count() {
    let rules = "f(s(x)) -> x | g(x) = e \n g(x) -> x";
    let [good, bad] = ["lpo: f > g > e > s", "lpo: g > f > e > s"];
    assert_eq!(check(&typed("join", rules), "order", bad).unwrap(), VALID);
    assert_has(
        &reason(check(&typed("oriented", rules), "order", bad).unwrap()),
        "above what its conditions rewrite",
    );
    assert_eq!(check(&typed("oriented", rules), "order", good).unwrap(), VALID);
    let folder =
        Folder::with(&[("rules.trs", &format!("conditions join\n{rules}")), ("good", good), ("bad", bad)]);
    folder.prints("dwindle check --decreasing rules.trs good", "shows that the rules are decreasing");
    assert_has(&folder.run("dwindle check --decreasing rules.trs bad", 1).out, "INVALID");
}

#[test]
fn a_proof_of_ordinary_termination_is_none_of_operational_termination() {
    let rules = || typed("oriented", "a -> b | f(a) = b");
    let stored =
        asked("termination", &in_category(rules(), "TRS_Conditional_Termination")).proof(ProofFormat::Json);
    assert!(matches!(check(&rules(), "proof", &stored).unwrap(), Validity::Invalid(_)));
    assert!(matches!(check(&rules().decreasing(true), "proof", &stored).unwrap(), Validity::Invalid(_)));
}

#[test]
fn a_partial_certificate_has_what_follows_the_conditions() {
    let partial = output("- --partial --threads=1", "f(s(x)) -> f(x) | f(x) ↓ g(x) \n g(x) -> x");
    assert_has_all(&partial, &["YES", "<trsTerminationProof>"]);
}
