//! Orders typed by hand, or pasted from a text proof.

use dwindle::{Answer, Method, ProofFormat, Validity, check, check_within, prove};

use crate::command::output;
use crate::common::{VALID, assert_has, assert_has_all, classic, parse, patient, reason, text_in_project};

fn judge(problem: &str, witness: &str) -> Result<Validity, dwindle::Error> {
    check(&classic(problem), "witness", witness.replace(';', "\n"))
}

fn why_invalid(problem: &str, witness: &str) -> String {
    reason(judge(problem, witness).unwrap())
}

#[test]
fn the_classic_interpretations_are_valid() {
    let cases = [
        ("addition", "0 = 0; s(x) = x + 1; +(x, y) = 2x + y + 1"),
        ("addition", "0 = 0; s(n) = n + 2; +(m, n) = 2*m + n + 1"),
        ("addition", "carrier: rationals; δ = 0.5; 0 = 0; s(x) = x + 1/2; +(x, y) = 2x + y + 1/2"),
        ("addition-step", "s(x) = x + 1; +(x, y) = 2x + y"),
        ("multiplication", "0 = 1; s(x) = x + 1; +(x, y) = 2x + y; *(x, y) = 2xy + x + y + 1"),
        ("multiplication", "carrier: n ≥ 2; 0 = 2; s(x) = x + 3; +(x, y) = 2x + y; *(x, y) = x·y"),
    ];
    for (problem, witness) in cases {
        assert_eq!(judge(problem, witness).unwrap(), VALID, "{witness}");
    }
}

#[test]
fn differentiation_needs_its_square() {
    let text = text_in_project("problems/differentiation.ari");
    let witness = |derivative: &str| {
        let declarations =
            text.lines().filter_map(|line| line.strip_prefix("(fun ")?.strip_suffix(')')?.split_once(' '));
        let definition = |(name, arity)| match arity {
            "0" => format!("{name} = 1"),
            "1" => format!("{name}(x) = {derivative}"),
            _ => format!("{name}(x, y) = x + y + 3"),
        };
        declarations.map(definition).collect::<Vec<_>>().join(";")
    };
    assert_eq!(judge("differentiation", &witness("x² + 6x + 6")).unwrap(), VALID);
    assert!(why_invalid("differentiation", &witness("6x + 6")).contains("does not decrease"));
}

#[test]
fn invalid_names_the_rule_the_coefficient_and_a_counter_assignment() {
    let reason = why_invalid("addition", "0 = 0; s(x) = 2x + 1; +(x, y) = 2x + y + 1");
    assert_has_all(&reason, &["+(s(x), y) -> s(+(x, y))", "coefficient of y is -1", "It fails for y = 0"]);
}

#[test]
fn invalid_names_a_symbol_that_is_missing_or_not_monotone() {
    assert!(why_invalid("addition", "0 = 0; +(x, y) = 2x + y + 1").contains("The symbol s is not covered"));
    let reason = why_invalid("addition", "0 = 0; s(x) = x + 1; +(x, y) = 2x + 1");
    assert_has(&reason, "The symbol + is not strictly monotone");
}

#[test]
fn a_typing_mistake_is_an_error_with_its_place() {
    let cases = [
        ("0 = 0; s(x) = y + 1", (2, 9)),
        ("t(x) = x", (1, 1)),
        ("s(x, y) = x", (1, 1)),
        ("0 = 1/0", (1, 5)),
        ("0", (1, 1)),
    ];
    for (witness, place) in cases {
        assert_eq!(judge("addition", witness).unwrap_err().place(), Some(place), "{witness}");
    }
}

const MULTIPLICATION: &str = "0 + y → y\ns(x) + y → s(x + y)\n0 × y → 0\ns(x) × y → (x × y) + y";
const FIRST_STAGE: &str = "carrier: n >= 2\n0 = 2\ns(x) = x + 2\nx + y = x + y\nx × y = xy";
const SECOND_STAGE: &str = "s(x) = x + 1\nx + y = 2x + y";
const SQUARES: &str = "a(a(x)) -> a(b(a(x)))";

fn on_rules(rules: &str, witness: &str) -> Result<Validity, dwindle::Error> {
    check(&parse(rules), "witness", witness)
}

fn assert_valid(rules: &str, witness: &str) {
    let validity = on_rules(rules, witness).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(validity, VALID, "{witness}");
}

#[track_caller]
fn assert_invalid(rules: &str, witness: &str, piece: &str) {
    let validity = on_rules(rules, witness).unwrap_or_else(|error| panic!("{error}"));
    assert_has(&reason(validity), piece);
}

#[test]
fn interpretations_may_be_written_as_on_slides() {
    let cases = [
        "0_A = 1\ns_A(x) = x + 1\n+_A(x, y) = 2x + y\n×_A(x, y) = 2xy + x + y + 1",
        "0_A = 1   s_A(x) = x + 1\tx +_A y = 2x + y,  x ×_A y = 2xy + x + y + 1.",
        "0A = 1 sA(x) = x + 1 +A(x, y) = 2x + y ×A(x, y) = 2xy + x + y + 1",
        "[0] := 1; [s](x) := x + 1; ⟦+⟧(x, y) := 2x + y; [*](x, y) := (4xy + 2x)/2 + y + 1",
        "▶ interpretations in ℕ \\ {0, 1}\n0_{\\mathcal{A}} = 2\ns_ℕ(x) = x + 3\nx + y = 2x + y\nx · y = x^{1}y¹",
        "Carrier: \\mathbb{N}\n0_{\\mathcal A} = 1\ns(x) = x**1 + 1\nx + y = 2 \\cdot x + y\n\\times(x, y) = 2xy + x + y + 1",
        "# homework\ncarrier: ℕ₊\n0 = 1 % least\ns(x) = x + 1\n; sums\nx + y = 2x + y\nx * y = 2xy + x + y + 1",
    ];
    for witness in cases {
        assert_eq!(check(&classic("multiplication"), "witness", witness).unwrap(), VALID, "{witness}");
    }
}

#[test]
fn several_symbols_may_share_a_right_side() {
    let rules = "∂(α) -> 1\n∂(β) -> 0\n∂(x + y) -> ∂(x) + ∂(y)\n∂(x - y) -> ∂(x) - ∂(y)";
    let witness = "α_A = β_A = 0_A = 1_A = 1    ∂_A(x) = x² + 6x + 6\n+_A(x, y) = −_A(x, y) = x + y + 3";
    assert_valid(rules, witness);
    assert_invalid(rules, &witness.replace("x² + 6x + 6", "x"), "does not decrease");
}

#[test]
fn an_exact_name_is_never_taken_for_punctuation_or_a_subscript() {
    assert_valid("(VAR x) (RULES f_A(x) -> f(x))", "f_A(x) = x + 1\nf(x) = x");
    assert_invalid("(VAR x) (RULES f_A(x) -> f(x))", "f_A(x) = x\nf(x) = x + 1", "does not decrease");
    let signs = "(format TRS) (fun |==| 2) (fun |;| 2) (fun # 0) (fun then 0) (fun delta 0) \
                 (rule (|==| # then) (|;| delta #))";
    assert_valid(signs, "==(x, y) = x + y + 1\n;(x, y) = x + y\n# = 0\nthen = 0\ndelta = 0");
}

#[test]
fn a_proof_may_have_several_stages() {
    for separator in ["then", "Stage 2:", "step 2", "---", "poly:"] {
        assert_valid(MULTIPLICATION, &format!("{FIRST_STAGE}\n{separator}\n{SECOND_STAGE}"));
    }
    assert_valid(MULTIPLICATION, &format!("stage 1\n{FIRST_STAGE}\nthen lpo: + > s"));
    assert_invalid(MULTIPLICATION, FIRST_STAGE, "s(x) + y -> s(x + y) does not decrease strictly");
    assert_invalid(MULTIPLICATION, &format!("{FIRST_STAGE}\nlpo: s > +"), "does not decrease strictly");
    assert_invalid(MULTIPLICATION, &format!("{SECOND_STAGE}\nthen\n{FIRST_STAGE}"), "not covered");
}

#[test]
fn no_rule_may_grow_before_it_is_removed() {
    assert_invalid("a -> b\nb -> a", "a = 1; b = 0; then; a = 0; b = 1", "b -> a does not decrease weakly");
    assert_invalid("a -> b\nb ->= a", "a = 0; b = 0; then; a = 1; b = 0", "b ->= a does not decrease weakly");
    assert_valid("a -> b\nc ->= a", "a = b = 0; c = 1; then; a = 1; b = 0");
}

#[test]
fn a_stage_may_be_beyond_absolute_positiveness() {
    let rules = "f(x) -> g(x)\na -> b";
    let shown = inequalities(rules, "f(x) = x^2 + 2; g(x) = 2x; a = b = 0; then; a = 1; b = 0").unwrap();
    assert!(shown.contains("x^2 + 2 > 2x") && shown.contains("1 > 0"), "{shown}");
    let wrong = "f(x) = x^2 + 2; g(x) = 2x; a = b = 0; then; a = b = 0";
    assert_invalid(rules, wrong, "Stage 2: The rule a -> b");
    let touching = "f(x) = x^2 + 1; g(x) = 2x; a = 1; b = 0; then; f(x) = g(x) = x";
    assert_invalid(rules, touching, "Stage 2: The rule f(x) -> g(x)");
}

#[test]
fn a_rule_is_removed_where_a_certificate_shows_that_it_decreases_strictly() {
    // The sides are equal at x = 30, y = 900, and one apart in the second stage.
    let first = "delta: 1; g(x, y) = 2x^2y + 61x + y; f(x, y) = x^4 + y^2 + x^2 + x + y + 900";
    let second = "delta: 1; g(x, y) = 2x^2y + x + y; f(x, y) = x^4 + y^2 + x + y + 1";
    assert_valid("f(x, y) -> g(x, y)", &format!("{first}; then; {second}"));
    let wrong = format!("{first}; then; f(x, y) = g(x, y) = x + y");
    assert_invalid("f(x, y) -> g(x, y)", &wrong.replace("delta: 1; ", ""), "Stage 2");
    assert_valid("f(x, y) -> g(x, y)\na -> b", &format!("{second}; a = b = 0; then; a = 1; b = 0"));
}

#[test]
fn a_stage_that_removes_all_rules_need_not_be_weakly_monotone() {
    let dip = "delta: 1; a = 0; b = 1/2; f(x) = 6x^2 - 5x + 2; g(x) = 2x";
    assert_valid("f(a) -> f(b)\ng(b) ->= g(a)", dip);
    assert_valid("f(a) -> f(b)\ng(b) -> g(a)", &format!("{dip}; then; lpo: a > b"));
    assert_invalid("f(a) -> f(b)\nb ->= a\ng(a) ->= g(a)", dip, "f is not weakly monotone");
}

#[test]
fn matrices_may_be_typed() {
    let cases = [
        "a(x) = [1 1; 0 0]x + [0; 1]\nb(x) = [1 0; 0 0]x",
        "carrier: ℕ²\na(x) = [[1, 1], [0, 0]] * x + (0, 1); b(x) = (1, 0; 0, 0)x + 0",
        "a(x) = [0 0; 1 1]x; b(x) = [0 -inf; -∞ -inf]x",
    ];
    for witness in cases {
        assert_valid(SQUARES, witness);
    }
    assert_invalid(SQUARES, "arctic: a(x) = [1]x + [0]; b(x) = x", "not strictly monotone");
    assert_invalid(SQUARES, "a(x) = [1 1; 0 0]x + [0; 1]\nb(x) = x", "does not decrease");
    assert_invalid(SQUARES, "a(x) = [1 1; 0 0]x + [0; 1]\nb(x) = [0 0; 0 0]x", "not strictly monotone");
}

#[test]
fn path_orders_may_be_typed() {
    assert_valid(MULTIPLICATION, "lpo: × > + > s");
    assert_valid(MULTIPLICATION, "LPO:\n  *>+, + ≻ s");
    assert_invalid(MULTIPLICATION, "lpo: + > × > s", "s(x) × y -> x × y + y does not decrease");
    assert_valid(MULTIPLICATION, "lpo: s < + ≺ ×.");
    assert_invalid(MULTIPLICATION, "lpo: × < + < s", "does not decrease");
    assert_valid("f(s(x)) -> g(x)\ng(s(x)) -> f(x)", "lpo: f ~ g");

    let swapping = "f(x, s(y)) -> f(s(x), y)";
    assert_invalid(swapping, "lpo: f > s", "does not decrease");
    assert_valid(swapping, "lpo: f > s\nf(x, y) compares [y, x]");

    let inverse = "i(x * y) -> i(y) * i(x)";
    assert_valid(inverse, "kbo: i > *; i = 0");
    assert_valid(inverse, "kbo: i > *; w0 = 2, w(i) = w(*) = 0");
    assert_invalid(inverse, "kbo: i > *", "does not decrease");
    assert_invalid(inverse, "kbo: * > i; i = 0", "does not admit");
}

#[test]
fn a_precedence_is_graded_as_it_was_typed() {
    let addition = "0 + y -> y\ns(x) + y -> s(x + y)";
    assert_valid(addition, "lpo: + > s");
    for order in ["lpo:", "lpo: + > 0", "rpo:", "kbo:", "precedence: + > 0", "shortlex: s > 0"] {
        assert_invalid(addition, order, "The precedence lacks: + > s");
    }
    assert_invalid("f(x) -> g(h(x))", "lpo:", "The precedence lacks: f > g; f > h");
    assert_valid("f(x) -> h(x)\ng(x) -> x", "lpo: f > g, g > h");
    assert_valid("f(x) -> h(x)\ng(x) -> x", "lpo: f ~ g, g > h");
    assert_invalid("f(x) -> h(x)\ng(x) -> x", "lpo: f > g, h > g", "lacks: f > h");

    let inverse = "i(x * y) -> i(y) * i(x)\ni(e) -> e";
    assert_invalid(inverse, "kbo: i > *; i = 0", "The precedence lacks: i > e");
    assert_valid(inverse, "kbo: i > *, e; i = 0");
}

#[test]
fn a_chain_may_compare_several_symbols_at_once() {
    let rules = "f(x) -> s(p(x))\ng(x) -> p(s(x))";
    for order in ["lpo: f > s, p and g > s, p", "lpo: f > s, p; g > s, p", "lpo: f, g > s, p"] {
        assert_valid(rules, order);
    }
    assert_invalid(rules, "lpo: f > s, p", "lacks: g > p; g > s");
    let ambiguous = on_rules(rules, "lpo: f > s, p, g > s, p").unwrap_err().to_string();
    assert!(ambiguous.contains("`p` may end the last chain or start this one"), "{ambiguous}");
}

#[test]
fn a_refinement_is_asked_for_by_name() {
    let rules = "g(s(x)) -> s(0)";
    assert_invalid(rules, "lpo: s > g > 0", "refinement: 0 is below all variables");
    assert_valid(rules, "lpo: s > g > 0; 0 is below all variables");
    assert_valid("f(x, a) -> f(b, b)", "kbo: a > b; b is below all variables");
    assert_invalid("f(x, a) -> f(b, b)", "kbo: a > b", "refinement: b is below all variables");
    let not_least = on_rules(rules, "lpo: 0 > g; 0 is below all variables").unwrap_err().to_string();
    assert!(not_least.contains("not the least constant"), "{not_least}");

    let refinement = "refinement: f(x, y) compares [y, x] from left to right; f > s";
    assert_invalid("f(x, s(y)) -> f(s(x), y)", "lpo:", refinement);
    assert_invalid("f(s(x), y) -> f(y, x)", "lpo:", "refinement: f(x, y) compares {x, y} as a multiset");
}

#[test]
fn a_text_proof_names_its_least_constant_only_if_it_needs_it() {
    let proof = |rules| text_proof(rules, Method::Lpo);
    assert!(!proof(MULTIPLICATION).contains("below all variables"));

    let rules = "f(x, s(y)) -> s(f(0, y))\nf(s(x), y) -> f(x, f(x, y))";
    let named = proof(rules);
    assert!(named.contains("0 is below all variables"), "{named}");
    assert_valid(rules, &named);
    // As 0.2.0 wrote it.
    assert_valid(rules, &named.replace("    0 is below all variables\n", ""));
}

#[test]
fn a_mistake_in_any_kind_of_order_has_its_place() {
    let cases = [
        ("a(x) = x\nb(x) = x\na(x) = 2x", (3, 1), "`then`"),
        ("a(x) = x\nthen\nc_A(x) = x", (3, 1), "no symbol `c_A`"),
        ("a(x) = c(x) = x", (1, 8), "no symbol `c`"),
        ("carrier: N \\ {1}", (1, 10), "unknown carrier"),
        ("carrier: N\ncarrier: Q", (2, 1), "twice"),
        ("carrier: N\ndelta: 1/2", (2, 8), "gap"),
        ("a(x) = x + 3/2^2", (1, 12), "brackets"),
        (" \n", (1, 1), "empty"),
        ("a(x) = x/0", (1, 10), "divide"),
        ("a(x) = [1 0; 0 1]x + [1; 0; 0]", (1, 22), "vector of 2"),
        ("a(x) = [1 0; 0]x", (1, 8), "2 × 2"),
        ("a(x) = [1 0; 0 q]x", (1, 16), "not a number"),
        ("a(x) = [1 0; 0 1]y", (1, 8), "in brackets"),
        ("lpo: a > c", (1, 10), "no symbol `c`"),
        ("lpo: a >", (1, 9), "expected a symbol"),
        ("lpo: a > b ~ a", (1, 1), "cycle"),
        ("kbo: a > b; a = heavy", (1, 17), "not a number"),
        ("lpo: a > b; a(x) compares [y]", (1, 28), "parameter"),
    ];
    for (witness, place, piece) in cases {
        let error = on_rules(SQUARES, witness).unwrap_err();
        assert_eq!(error.place(), Some(place), "{error}");
        assert!(error.to_string().contains(piece), "{error}");
    }
}

#[test]
fn no_damage_to_a_witness_makes_the_reader_panic() {
    #[rustfmt::skip]
    let pieces = [
        "a", "b", "(x)", "_A", "=", " = ", " ", "  ", "\n", ";", ",", ":", "[", "]", "(", ")",
        "1", "0", "x", "+", "-", "/", "^", "²", "√", ">", " > ", " ~ ", "lpo:", "kbo:", "then",
        "carrier:", "precedence:", " compares ", "-inf", "max(", "a(x) = ", "b(x) = ",
        "[1 0; 0 1]", "Use this ", "#", "",
    ];
    let problem = parse(SQUARES);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3_000 {
        let witness: String = (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        match check(&problem, "witness", &witness) {
            Ok(validity) => assert!(!matches!(validity, Validity::Valid(_)), "{witness}"),
            Err(error) => assert!(error.place().is_some(), "{witness}"),
        }
    }
}

fn text_proof(rules: &str, method: Method) -> String {
    let outcome = prove(&parse(rules), &patient().threads(1).methods([method]));
    assert_eq!(outcome.answer(), Answer::Yes, "{method}");
    outcome.proof(ProofFormat::Text)
}

#[test]
fn text_proofs_by_rule_removal_paste_back() {
    let cases = [
        (Method::Poly, MULTIPLICATION),
        (Method::Matrix, "a a -> a b a"),
        (Method::Arctic, "a a -> a b a"),
        (Method::Lpo, "f(x, s(y)) -> f(s(x), y)"),
        (Method::Rpo, "f(s(x), y) -> f(y, x)"),
        (Method::Kbo, "i(x * y) -> i(y) * i(x)"),
        (Method::Wpo, MULTIPLICATION),
    ];
    for (method, rules) in cases {
        let proof = text_proof(rules, method);
        assert_valid(rules, &format!("YES\n{proof}"));

        // The orders alone, without the sentences around them.
        let orders =
            proof.split("\n\n").filter_map(|paragraph| paragraph.strip_prefix("Use this ")?.split_once('\n'));
        let orders = Vec::from_iter(orders.map(|(_, lines)| lines));
        assert_valid(rules, &orders.join("\nthen\n"));
    }
}

#[test]
fn a_text_proof_with_other_steps_is_unsupported() {
    let rules = "f(s(x)) -> f(x)";
    let proof = text_proof(rules, Method::Subterm);
    assert!(
        matches!(on_rules(rules, &proof).unwrap(), Validity::Unsupported(what) if what.contains("other steps"))
    );
}

#[test]
fn lpo_by_name_is_the_textbook_order_where_that_is_enough() {
    for rules in [MULTIPLICATION, "a b -> b b a", "f(x) -> g(x)\nh(x, y) -> k(y, x)"] {
        let proof = text_proof(rules, Method::Lpo);
        assert_eq!(proof.matches("precedence:").count(), 1, "{proof}");
        let refinements = ["~", "compares", "replaced"];
        assert!(!refinements.iter().any(|refinement| proof.contains(refinement)), "{proof}");
    }
}

fn inequalities(rules: &str, witness: &str) -> Option<String> {
    check_within(&parse(rules), "witness", witness, &patient()).unwrap().inequalities()
}

#[test]
fn valid_shows_each_rule_with_its_inequality_stage_by_stage() {
    let shown = inequalities(MULTIPLICATION, &format!("{FIRST_STAGE}\nthen\n{SECOND_STAGE}")).unwrap();
    let values = Vec::from_iter(shown.lines().filter_map(|line| line.strip_prefix("        ")));
    let lecture =
        ["y + 2 > y", "x + y + 2 >= x + y + 2", "2y > 2", "xy + 2y > xy + y", "2x + y + 2 > 2x + y + 1"];
    assert_eq!(values, lecture, "{shown}");

    let shown = inequalities(SQUARES, "a(x) = [1 1; 0 0]x + [0; 1]\nb(x) = [1 0; 0 0]x").unwrap();
    assert!(shown.contains("[1 1; 0 0]x + [1; 1] > [1 1; 0 0]x + [0; 1]"), "{shown}");
    let shown = inequalities(SQUARES, "a(x) = [0 0; 1 1]x; b(x) = [0 -inf; -inf -inf]x").unwrap();
    assert!(shown.contains("[1 1; 2 2]x > [0 0; 1 1]x"), "{shown}");
    assert_eq!(inequalities(MULTIPLICATION, FIRST_STAGE), None);
}

#[test]
fn what_the_command_shows_for_valid_is_a_witness_too() {
    let shown = output("check problems/multiplication-swapped.ari -", "lpo: × > + > s");
    assert!(shown.starts_with("VALID\n") && shown.contains("*(s(x), y) > +(*(x, y), y)"), "{shown}");
    assert_eq!(output("check problems/multiplication-swapped.ari -", &shown), shown);
}

#[test]
fn invalid_names_the_stage() {
    assert_invalid(MULTIPLICATION, &format!("{FIRST_STAGE}\nlpo: s > +"), "Stage 2: The rule s(x) + y");
    assert_invalid(MULTIPLICATION, &format!("{SECOND_STAGE}\nlpo: + > s"), "Stage 1: The symbol 0");
}

#[test]
fn invalid_shows_what_matrices_make_of_the_rule() {
    let values = "The left side is [1 1; 0 0]x + [1; 1], and the right side is [1 1; 0 0]x + [1; 1].";
    let wrong = "a(x) = [1 1; 0 0]x + [0; 1]\nb(x) = x";
    assert_invalid(SQUARES, wrong, values);
    assert_invalid("a a -> a b a", wrong, values);
    assert_invalid(SQUARES, &format!("a(x) = b(x) = x\nthen\n{wrong}"), values);
}

#[test]
fn invalid_gives_vectors_for_which_the_rule_fails() {
    for (rules, witness, failure) in [
        (
            "f(x) -> x",
            "f(x) = [1 0; 0 1]x + [0; 1]",
            "x = [0; 0]: the left side is [0; 1], and the right side is [0; 0]. The first",
        ),
        (
            "f(x) -> x",
            "f(x) = [1 0; 0 0]x + [1; 3]",
            "x = [0; 4]: the left side is [1; 3], and the right side is [0; 4]. No entry",
        ),
        (
            "a -> b",
            "a = [1; 0]\nb = [0; 1]",
            "every assignment: the left side is [1; 0], and the right side is [0; 1].",
        ),
        (
            "f(x) -> x",
            "f(x) = [1 -inf; -inf 0]x",
            "x = [0; 1]: the left side is [1; 1], and the right side is [0; 1]. Each finite",
        ),
    ] {
        assert_invalid(rules, witness, &format!("It fails for {failure}"));
    }
    assert_invalid("f(x) -> x", "f(x) = x + 1/2; delta: 1; carrier: rationals", "at least δ = 1.");
}

#[test]
fn a_negative_coefficient_is_called_a_fault_only_where_it_is_one() {
    assert_invalid("f(x) -> g(x)", "f(x) = x + 9; g(x) = 2x", "is -1, but must be at least 0");
    assert_invalid("f(x) -> g(x)", "f(x) = x^2 + 4; g(x) = 4x", "is -4, where absolute positiveness needs");
}
