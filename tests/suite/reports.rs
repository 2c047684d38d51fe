//! Proofs as people read them.

mod html;
mod latex;

use dwindle::{Method, Options, Outcome, Problem, ProofFormat, prove};

use crate::command::{output, run};
use crate::common::{assert_has, patient};

fn outcome(problem: &str, options: Options) -> Outcome {
    prove(&Problem::parse("input", problem).unwrap(), &options.threads(1))
}

fn text(problem: &str) -> String {
    outcome(problem, patient()).proof(ProofFormat::Text)
}

#[test]
fn a_proof_opens_with_the_names_that_are_variables() {
    for (problem, opening) in [
        ("(VAR xs n unused) (RULES f(s(n), xs) -> f(n, xs))", "The variables are n and xs."),
        ("(VAR n) (RULES f(n, a) -> n)", "The only variable is n."),
        ("(RULES f(a) -> a)", "No name is a variable."),
        ("(RULES a b -> b a)", "These are strings: each name is a letter, and none is a variable."),
    ] {
        let text = text(problem);
        assert!(text.starts_with(&format!("{opening}\n\nThese rules terminate:\n")), "{text}");
    }
}

#[test]
fn terms_are_shown_as_terms_and_strings_as_strings() {
    assert_has(&text("(VAR x) (RULES a(b(x)) -> b(a(x)))"), "    a(b(x)) -> b(a(x))\n");
    assert_has(&text("(RULES a b -> b a, c -> )"), "    a b -> b a\n    c -> ε\n");
}

#[test]
fn infix_stays_infix_also_in_an_interpretation() {
    let addition = "0 + y -> y\ns(x) + y -> s(x + y)\n";
    let outcome = outcome(addition, patient().methods([Method::Poly]));
    for text in [outcome.proof(ProofFormat::Text), outcome.explained_proof(ProofFormat::Text)] {
        assert_has(&text, "    s(x) + y -> s(x + y)\n");
        assert_has(&text, "    x + y = ");
        assert!(!text.contains("+("), "{text}");
    }
}

#[test]
fn a_loop_has_the_variables_of_its_rules() {
    let text = text("(VAR p q xs n) (RULES k(p, q) -> p  f(xs, n) -> g(n, xs)  g(n, xs) -> f(c(xs), n))");
    let (_, found) = text.split_once("They have this loop:").unwrap();
    assert_has(found, "with xs := c(xs),");
    assert!(!found.contains("p,") && !found.contains("v0"), "{text}");
}

#[test]
fn invented_variables_get_plain_names_that_no_symbol_has() {
    let text = text("(VAR x) (SIG (y 0)) (RULES p(x, y) -> y) (THEORY (AC p))");
    assert_has(&text, "The variables are x, x' and z.");
    assert_has(&text, "p(p(x, z), x') ->= p(x, p(z, x'))");
}

#[test]
fn critical_pairs_prime_the_second_copy_of_a_variable() {
    let text = output("confluence -", "(VAR a b c) (RULES m(m(a, b), c) -> m(a, m(b, c)))");
    assert_has(&text, "<- m(m(m(a, b'), b), c) ->");
}

#[test]
fn warnings_follow_the_answer_in_every_form() {
    let ignored = "(VAR x) (RULES f(x) -> x) (STARTTERM CONSTRUCTOR-BASED)";
    let text = run("-", ignored).out;
    assert!(text.starts_with("YES\nWarning: <stdin>:1:"), "{text}");
    assert_has(&run("- --proof=html", ignored).out, "<p class=\"warning\">Warning: &lt;stdin&gt;:1:");
    assert_has(&run("- --proof=latex", ignored).out, "\\dwindlesay{Warning: ");
    assert_has(&run("- --methods=loop --timeout=0.2", ignored).out, "\nWarning: <stdin>:1:");
    assert_has(&run("confluence -", ignored).out, "\nWarning: <stdin>:1:");
    assert_eq!(run("- --proof=none", ignored).out, "YES\n");
}

#[test]
fn a_proof_says_what_it_makes_of_sorts() {
    let sorted = |rule: &str| {
        text(&format!("(format MSTRS) (sort N) (fun z N) (fun s (-> N N)) (fun f (-> N N)) (rule {rule})"))
    };
    assert_has(&sorted("(f (s x)) (f x)"), "The proof ignores the sorts");
    let refutation = sorted("(f x) (f (s x))");
    assert_has(&refutation, "Only well-sorted terms count.");
    assert_has(&refutation, "    z : N\n    s : N -> N\n");
}

#[test]
fn a_proof_says_which_termination_of_conditional_rules_it_is_about() {
    let proof = |category: &str, rules: &str| {
        let problem = format!("(CONDITIONTYPE ORIENTED) (VAR x) (RULES {rules})");
        output(&format!("- --category={category}"), &problem)
    };
    let shrinking = "f(s(x)) -> x | x == a";
    let operational = proof("TRS_Conditional_Operational_Termination", shrinking);
    assert_has(&operational, "These rules terminate operationally");
    let ordinary = proof("TRS_Conditional_Termination", shrinking);
    assert_has(&ordinary, "These rules terminate in the ordinary sense");
    assert_has(&ordinary, "It is enough that they terminate operationally");
    let refutation = proof("TRS_Conditional_Termination", "f(a) -> f(a) | b == c  b -> c");
    assert_has(&refutation, "These rules do not terminate in the ordinary sense");
    assert!(!refutation.contains("=>"), "{refutation}");
}

#[test]
fn a_huge_term_is_abbreviated_in_every_form() {
    let chain = (0..14).map(|level| format!("a{level} -> f(a{0}, a{0})  ", level + 1));
    let rules = format!("(RULES {} a14 -> b)", chain.collect::<String>());
    for (form, ellipsis) in [("text", "…"), ("html", "…"), ("latex", "\\ldots")] {
        let arguments = format!("normalize - a0 --strategy=parallel-innermost --trace --proof={form}");
        let text = output(&arguments, &rules);
        // Only text has the normal form in full before the trace.
        let (first_line, trace) = text.split_once('\n').unwrap();
        assert_eq!(first_line.matches('b').count() == 1 << 14, form == "text", "{form}");
        assert_has(trace, ellipsis);
        assert!(trace.len() < 400_000, "{form}: {}", trace.len());
    }
}

#[test]
fn every_question_has_every_form() {
    for (call, heading, piece) in [
        ("problems/addition.ari", "YES", "terminate"),
        ("--methods=lpo problems/self-embedding.ari", "MAYBE", "remain"),
        ("confluence problems/integers.ari", "NO", "Critical"),
        ("confluence tests/traps/rel_duplicating_weak.ari", "MAYBE", "no method"),
        ("complete problems/completion-divergence.ari --trace", "YES", "orient"),
        ("complete problems/completion-failure.ari", "MAYBE", "failed"),
        ("equal problems/ground-equations.ari f(a) g(a)", "NO", "congruence"),
        ("equal problems/addition.ari --solve +(x,y) s(0)", "YES", "substitutions"),
        ("normalize problems/addition.ari +(s(0),0) --trace", "Normal form", "root"),
    ] {
        assert_has(&output(call, ""), piece);
        let page = output(&format!("{call} --proof=html"), "");
        assert_has(&page, &format!(">{heading}</h1>"));
        assert_has(&page, piece);
        let fragment = output(&format!("{call} --proof=latex"), "").replace("%\n", "");
        assert_has(&fragment, &format!("\\dwindleanswer{{{heading}}}"));
        assert_has(&fragment, piece);
        assert!(fragment.ends_with("\\endgroup\n"), "{fragment}");
    }
}
