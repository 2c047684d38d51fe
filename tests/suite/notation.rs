//! The plain notation, and infix in WST.

use dwindle::{Doubt, Format, Problem, check};

use crate::command::{output, run};
use crate::common::{VALID, examples, files, is_small_or_sampled, parse, read, required};

/// The variables and rules in standard WST, on one line.
pub fn standard(problem: &Problem) -> String {
    let text = problem.clone().as_written().to_format(Format::Wst).unwrap();
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.starts_with("(SIG")).collect();
    lines.join(" ")
}

/// Each text means what the standard WST beside it does, with no warning and no doubt.
pub fn assert_read_as(cases: &[(&str, &str)]) {
    for (text, meaning) in cases {
        let problem = parse(text);
        assert_eq!(standard(&problem), standard(&parse(meaning)), "{text}");
        assert!(problem.warnings().is_empty(), "{text}: {:?}", problem.warnings());
        assert_eq!(doubts(&problem), [""; 0], "{text}");
    }
}

/// All but the doubt whether equations are rules, which every file with `=` has.
pub fn doubts(problem: &Problem) -> Vec<&str> {
    let messages = problem.doubts().iter().map(Doubt::message);
    messages.filter(|doubt| !doubt.contains("equation or a rule")).collect()
}

pub fn assert_refused(cases: &[(&str, (usize, usize), &str)]) {
    for (text, place, cause) in cases {
        let error = Problem::parse("test", text).expect_err(text);
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.place(), Some(*place), "{error}");
    }
}

/// Each text draws one warning, which has the place and the phrase beside it.
fn assert_warned(cases: &[(&str, &str, &str)]) {
    for (text, place, phrase) in cases {
        let problem = parse(text);
        let [warning] = problem.warnings() else { panic!("{text}: {:?}", problem.warnings()) };
        assert!(warning.starts_with(&format!("test:{place}: ")), "{text}: {warning}");
        assert!(warning.contains(phrase), "{text}: {warning}");
    }
}

#[test]
fn operators_have_their_usual_precedences() {
    let cases = [
        ("x + y * z", "+(x, *(y, z))"),
        ("(x + y) × z", "×(+(x, y), z)"),
        ("x - y - z", "-(-(x, y), z)"),
        ("x ^ y ^ z", "^(x, ^(y, z))"),
        ("x + y : z ++ []", ":(+(x, y), ++(z, []))"),
        ("¬x ∧ y ∨ z ⇒ ⊥", "⇒(∨(∧(¬(x), y), z), ⊥)"),
        ("x+y<=z", "<=(+(x, y), z)"),
        ("--x*-y", "*(-(-(x)), -(y))"),
        ("(x · y)⁻¹ · z!", "·(⁻¹(·(x, y)), !(z))"),
        ("(x ∘ y) ∘ f(z @ x)", "∘(∘(x, y), f(@(z, x)))"),
        ("+(x, y) + z", "+(+(x, y), z)"),
        ("zero?(\"is-one\"(x))", "zero?(is-one(x))"),
    ];
    for (plain, applied) in cases {
        let meaning = format!("(VAR x y z) (RULES {applied} -> x)");
        assert_read_as(&[(&format!("vars x y z\n{plain} -> x"), &meaning)]);
    }
}

#[test]
fn every_arrow_and_equation_sign_is_read() {
    for arrow in ["->", "→", "↦", "⟶", "-->"] {
        assert_read_as(&[(&format!("f(x){arrow}-x"), "(VAR x) (RULES f(x) -> -(x))")]);
    }
    for sign in ["=", "==", "≈"] {
        assert_read_as(&[(&format!("f(x){sign}-x"), "(VAR x) (EQUATIONS f(x) == -(x))")]);
    }
    assert_read_as(&[("f(x) -> x\na ->= b", "(VAR x) (RULES f(x) -> x  a ->= b)")]);
}

#[test]
fn variables_come_from_a_header_or_the_convention() {
    for header in ["vars n m", "Vars: n, m", "variables n\nvar m", "[n, m]"] {
        assert_read_as(&[(&format!("{header}\nu(n, m) -> n"), "(VAR n m) (RULES u(n, m) -> n)")]);
    }
    assert_read_as(&[
        ("f(x1, y', w₂, a) -> x1", "(VAR x1 y' w₂) (RULES f(x1, y', w₂, a) -> x1)"),
        ("f(x, \"z\") -> x", "(VAR x) (RULES f(x, z) -> x)"),
        ("vars\non -> off", "(VAR) (RULES on -> off)"),
        ("a -> b", "(VAR) (RULES a -> b)"),
    ]);
}

#[test]
fn comments_and_separators_lose_no_rule() {
    let meaning = "(VAR x) (RULES f(x) -> x  g(x) -> a)";
    assert_read_as(&[
        ("# a -> b\n; (format TRS)\n% note\n-- note\n\nf(x) -> x # why\ng(x) -> a // why", meaning),
        ("f(x) -> x; g(x) -> a;", meaning),
        ("f(x) -> x,\ng(x) -> a.", meaning),
        ("%(x, y) -> x", "(VAR x y) (RULES %(x, y) -> x)"),
    ]);
}

#[test]
fn words_are_read_with_or_without_blanks() {
    assert_read_as(&[
        ("pq -> qqp\npp → ε", "(RULES p q -> q q p, p p -> )"),
        ("s1 s2 -> s2, s2 ->= ε", "(RULES s1 s2 -> s2, s2 ->= )"),
        ("xy -> yx", "(RULES x y -> y x)"),
        ("01 -> 10", "(RULES 0 1 -> 1 0)"),
        ("aa⁻¹ = ε\nb'b = ε", "(EQUATIONS a a⁻¹ == , b' b == )"),
        ("●○ -> ○●", "(RULES ● ○ -> ○ ●)"),
        ("words\n0+ -> +\"#\"", "(RULES 0 + -> + #)"),
    ]);
}

#[test]
fn the_plain_notation_refuses_to_guess() {
    assert_refused(&[
        ("x ∘ y ∘ z -> x", (1, 7), "chain of `∘`"),
        ("x + y @ z -> x", (1, 7), "between `+` and `@`"),
        ("x < y < z -> x", (1, 7), "chain of `<`"),
        ("-x ^ y -> x", (1, 4), "applies first"),
        ("f(x) -> x\nf(x -> x", (2, 2), "never closed"),
        ("f(x) -> x)", (1, 10), "closes nothing"),
        ("f(x) -> x +", (1, 12), "expected a term"),
        ("f(x) -> g(x) -> x", (1, 14), "second arrow"),
        ("f(x) -> x where x = a", (1, 11), "not read as a condition"),
        ("f(x) -> x % why", (1, 11), "no operator"),
        ("f(x) => x", (1, 6), "`=>` is not an arrow"),
        ("ab <-> ba", (1, 4), "`<->` is not an arrow"),
        ("x: y -> y", (1, 1), "may be a label"),
        ("u(x) -> x", (1, 1), "variable `u` is applied"),
        ("f(x) -> f", (1, 9), "takes 1 argument"),
        ("f(x) -> x\nf(x)", (2, 5), "expected `->`"),
        ("f(x) -> \u{200b}x", (1, 9), "invisible"),
        ("ab -> ", (1, 6), "ε"),
        ("a# -> a", (1, 2), "`#`"),
        ("vars x", (1, 1), "unknown format"),
        ("# nothing", (1, 1), "only comments"),
        ("f(x) -> x\n(VAR x)\n(RULES f(x) -> x)", (1, 1), "sections"),
    ]);
}

#[test]
fn wst_takes_operators_where_it_would_refuse_the_file() {
    assert_read_as(&[
        (
            "(VAR x y) (RULES\n x + 0 -> x\n -x * y -> -(x * y)\n (x + y) * 0 -> 0)",
            "(VAR x y) (RULES +(x,0) -> x  *(-(x),y) -> -(*(x,y))  *(+(x,y),0) -> 0)",
        ),
        (
            "(VAR x y) (THEORY (AC +)) (RULES x + 0 -> x; f(x) -> y | x + x -> y;)",
            "(VAR x y) (THEORY (AC +)) (RULES +(x,0) -> x  f(x) -> y | +(x,x) -> y)",
        ),
        ("(VAR x y) (THEORY (EQUATIONS x * y == y)) (RULES a -> b)", "(VAR x y) (RULES a -> b  *(x,y) == y)"),
        ("(RULES f(a) ≈ b  g(b)≈a)", "(EQUATIONS f(a) == b  g(b) == a)"),
        ("(RULES a b ≈ ε, b b ≈ a)", "(EQUATIONS a b == , b b == a)"),
        ("(RULES p q ↦ ε)", "(RULES p q -> )"),
    ]);
    assert_refused(&[
        ("(VAR x y) (RULES x + 0 -> x\n x @ y @ x -> x)", (2, 8), "chain of `@`"),
        ("(VAR x) (RULES f(x) -> x # why\n)", (1, 28), "no comments"),
        ("(VAR x) (RULES a b -> b a)", (1, 18), "without a VAR"),
    ]);
}

#[test]
fn what_has_no_effect_draws_a_warning() {
    assert_warned(&[
        ("(RULES a -> b) (SIGNATURE (c 0))", "1:17", "write SIG"),
        ("(RULES a -> b) (STARTTERM CONSTRUCTOR-BASED)", "1:27", "ignored"),
        ("(VAR x) (RULES plus(x, 0) -> x) (THEORY (AC times))", "1:45", "no rule has"),
        ("(VAR x) (RULES f(x) -> x) (STRATEGY CONTEXTSENSITIVE (g))", "1:55", "no rule has"),
    ]);
}

#[test]
fn no_section_that_changes_the_question_is_skipped() {
    assert_refused(&[
        ("(VARS n) (RULES f(n) -> n)", (1, 2), "write VAR"),
        ("(VAR x) (RULE f(x) -> x)", (1, 10), "write RULES"),
        ("(VARIABLES n) (RULES f(n) -> n)", (1, 2), "write VAR"),
        ("(RULE a -> b)", (1, 2), "write RULES"),
        ("(RULES a -> b) (STRATEGIE INNERMOST)", (1, 17), "write STRATEGY"),
        ("(RULES a -> b) (THOERY (AC f))", (1, 17), "write THEORY"),
        ("(RULES a -> b) (INNERMOST)", (1, 17), "(STRATEGY INNERMOST)"),
        ("(RULES a -> b) (STRATEGY INNERMOST OUTERMOST)", (1, 36), "second strategy"),
        ("(PROBLEM INFEASIBILITY) (RULES a -> b)", (1, 2), "needs a CONDITION section"),
        ("(RULES a -> b) (CONDITION a == b)", (1, 17), "infeasibility"),
        ("(RULES a -> a | b -><- c) (CONDITIONTYPE ORIENTED)", (1, 42), "contradicts"),
        ("(CONDITIONTYPE JOIN) (RULES a -> a | b -> c)", (1, 16), "contradicts"),
    ]);
    let confluence = "(PROBLEM CONFLUENCE) (RULES a -> b)";
    assert!(output("-", confluence).starts_with("MAYBE"));
    assert!(output("confluence -", confluence).starts_with("YES"));
}

#[test]
fn typed_terms_follow_the_file() {
    let addition = "0 + y -> y\ns(x) + y -> s(x + y)";
    let normal_form = |term: &str, file: &str| {
        let text = output(&format!("normalize - '{term}'"), file);
        text.lines().next().unwrap().to_owned()
    };
    assert_eq!(normal_form("s(0) + (w + 0)", addition), "s(w + 0)");
    assert_eq!(normal_form("0+y", "(VAR y) (RULES +(0, y) -> y)"), "y");
    assert_eq!(normal_form("f(a+b)", "(VAR x) (SIG (a+b 0)) (RULES f(x) -> x)"), "a+b");
    assert_eq!(normal_form("abcab", "ab -> ε"), "c");
    assert_eq!(normal_form("ε", "ab -> ε"), "ε");
    assert!(run("normalize - 'x @ y @ x'", addition).err.contains("chain of `@`"));
    // No rule uses z.
    let unused = "(VAR x y z) (RULES +(0,y) -> y  +(s(x),y) -> s(+(x,y)))";
    assert!(output("equal - 'z + s(0)' s(s(0)) --solve", unused).starts_with("YES"));
}

#[test]
fn typed_interpretations_and_orders_take_operators() {
    let problem = parse("-x + 0 -> x!");
    let witness = "0 = 1\n-x = x\nx! = x\nx + y = x + y";
    assert_eq!(check(&problem, "witness", witness).unwrap(), VALID);
    for order in ["poly: e = 1; x * y = x + y", "lpo: * ≻ e"] {
        assert!(output(&format!("complete - '--order={order}'"), "e * x = x").starts_with("YES"), "{order}");
    }
}

#[test]
fn proofs_show_terms_as_the_file_does() {
    assert!(output("-", "(x + y) * z -> x * z + y * z").contains("(x + y) * z -> x * z + y * z"));
    assert!(output("-", "ab -> ba").contains("a b -> b a"));
}

/// Whether the plain notation can express the problem.
fn assert_reads_back(name: &str, problem: &Problem) -> bool {
    let Ok(text) = problem.to_format(Format::Plain) else { return false };
    let copy = parse(&text);
    assert_eq!(doubts(&copy), [""; 0], "{name}");
    let rules = |problem: &Problem| match problem.to_format(Format::Ari) {
        Ok(ari) => ari.lines().filter(|line| line.starts_with("(rule")).collect::<Vec<_>>().join("\n"),
        Err(_) => standard(problem),
    };
    assert_eq!(rules(&copy), rules(problem), "{name}");
    true
}

#[test]
fn converted_systems_read_back_the_same() {
    for example in examples() {
        assert_eq!(doubts(&example.problem), [""; 0], "{}", example.name);
        if !assert_reads_back(&example.name, &example.problem) {
            let refusal = example.problem.to_format(Format::Plain).unwrap_err().to_string();
            assert!(refusal.contains("cannot express"), "{}: {refusal}", example.name);
        }
    }
    let awkward = [
        "(format TRS) (fun |a b| 1) (fun = 2) (fun % 2) (fun - 1) (fun y 0) (fun |#| 0) (fun . 2)
         (rule (% (- (= x.1 y)) (|a b| |#|)) (. (. y y) (- (- |#|))))",
        "(RULES ab -> , ab -> ba)",
        "(RULES # a -> a ε, + ->= a)",
        "x * y = y * x",
    ];
    for text in awkward {
        assert!(assert_reads_back(text, &parse(text).as_written()), "{text}");
    }
    let addition = "(VAR x y) (RULES +(s(x), y) -> s(+(x, y)))";
    assert_eq!(output("convert - --to=plain", addition), "vars x y\ns(x) + y -> s(x + y)\n");
}

fn random_term(random: &mut fastrand::Rng, depth: usize) -> String {
    let choices: &[&str] = match random.usize(..if depth == 0 { 1 } else { 4 }) {
        0 => return random.choice(["x", "y", "0", "⊤", "[]"]).unwrap().to_owned(),
        1 => &["-", "¬", "~", "!", "⁻¹", "s"],
        _ => &["+", "−", "*", "^", ":", "++", "<", "∧", "⇒", "@", "f"],
    };
    let root = random.choice(choices).unwrap();
    let arity = if choices.contains(&"s") { 1 } else { 2 };
    let args: Vec<String> = (0..arity).map(|_| random_term(random, depth - 1)).collect();
    format!("{root}({})", args.join(","))
}

#[test]
fn printed_operators_read_back_the_same() {
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..2_000 {
        let lhs = random_term(&mut random, 4);
        let rhs = random_term(&mut random, 4);
        let text = format!("(VAR x y) (RULES {lhs} -> {rhs})");
        assert!(assert_reads_back(&text, &parse(&text).as_written()), "{text}");
    }
}

#[test]
fn the_plain_notation_names_what_it_cannot_express() {
    let cases = [
        ("(RULES f(a, a) -> b) (THEORY (A f))", "theory"),
        ("(RULES f(a) -> b) (STRATEGY CONTEXTSENSITIVE (f))", "replacement map"),
        ("(RULES a -> b) (STRATEGY INNERMOST)", "strategy"),
        ("(format TRS) (fun |a\"| 0) (rule |a\"| |a\"|)", "cannot spell"),
    ];
    for (text, cause) in cases {
        let refusal = parse(text).as_written().to_format(Format::Plain).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn mangled_plain_files_never_cause_a_panic() {
    let mut random = fastrand::Rng::with_seed(12);
    let signs: Vec<char> = "()[]\"#;,.|-=>!⁻¹εé \n".chars().collect();
    let mut refused = 0;
    for text in
        ["[x, y]\n-x * (y + 0)! → f(x, \"é\") # c", "ab' -> ε, b = aa", "(VAR x) (RULES x + 0 -> x | x -> a)"]
    {
        for _ in 0..1_000 {
            let mut characters: Vec<char> = text.chars().collect();
            for _ in 0..3 {
                let at = random.usize(..characters.len());
                characters[at] = signs[random.usize(..signs.len())];
            }
            refused += usize::from(Problem::parse("test", String::from_iter(characters)).is_err());
        }
    }
    assert!(refused > 1_500, "{refused}");
}

/// Older formats lie beside TPDB, in `xtc`.
#[test_with::env(TPDB)]
#[test]
fn no_file_of_tpdb_is_in_doubt_in_any_notation() {
    let tpdb = required("TPDB");
    let paths = [files(&tpdb, ".ari"), files(&tpdb.join("../xtc"), ".xml")].concat();
    assert!(!paths.is_empty(), "no problems in {}", tpdb.display());
    for (_, path) in paths.iter().enumerate().filter(|(number, path)| is_small_or_sampled(*number, path)) {
        let name = path.display().to_string();
        let problem = read(path);
        if let Ok(wst) = problem.to_format(Format::Wst) {
            assert_eq!(doubts(&parse(&wst)), [""; 0], "{name}");
        }
        assert_reads_back(&name, &problem);
    }
}
