//! Typed reductions and conversions, their descendants, and standard reductions.

use dwindle::{Claim, Evaluation, Judgement, Problem, ProofFormat, Validity};
use dwindle::{check, check_requiring, check_within, normalize_text};
use dwindle_kernel::{Arrow, Chain, Conversion, Link};
use dwindle_lectures::reductions::{Lesson, Standardised};
use dwindle_terms::{Position, Rule, RuleSet, Symbol, Term};
use dwindle_testing::{rules, term};
use fastrand::Rng;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::applicative::GLUED;
use crate::command::output;
use crate::common::{VALID, assert_has, assert_has_all, classic, parse, patient, reason, with_rules};
use crate::json::schema::object;

const ADDITION: &str = "0 + y -> y \n s(x) + y -> s(x + y)";
const LOGIC: &str = "ap(ap(ap(S, x), y), z) -> ap(ap(x, z), ap(y, z))  ap(ap(K, x), y) -> x  ap(I, x) -> x";

fn judged(problem: &Problem, witness: &str) -> Judgement {
    check_within(problem, "witness", witness, &patient()).unwrap_or_else(|error| panic!("{error}"))
}

fn data(problem: &Problem, witness: &str) -> Value {
    object(judged(problem, witness).data())["reduction"].clone()
}

fn text(problem: &Problem, witness: &str) -> String {
    let judgement = judged(problem, witness);
    judgement.reduction(ProofFormat::Text).unwrap_or_else(|| panic!("{:?}", judgement.validity()))
}

#[test]
fn the_arrows_say_what_is_shown() {
    for (witness, claim) in [
        ("s(0) + 0 -> s(0 + 0) -> s(0)", "that s(0) + 0 rewrites to s(0)"),
        ("# by hand\ns(0) + 0\n  → s(0 + 0) →\n s(0)", "that s(0) + 0 rewrites to s(0)"),
        ("Reduction: 0+0->0", "that 0 + 0 rewrites to 0"),
        ("s(0) <- s(0 + 0) *<- s(0) + (0 + 0)", "that s(0) + (0 + 0) rewrites to s(0)"),
        ("reduction:\ns(s(0)) + x ->* s(s(x))", "that s(s(0)) + x rewrites to s(s(x))"),
        ("0 + s(0) -> s(0) <- s(0 + 0)", "that the equations give 0 + s(0) == s(0 + 0)"),
        ("conversion: 0 + s(0) = s(0) ≈ s(0 + 0)", "that the equations give 0 + s(0) == s(0 + 0)"),
    ] {
        let Validity::Shows(shown) = check(&parse(ADDITION), "witness", witness).unwrap() else {
            panic!("{witness}")
        };
        assert_eq!(shown.to_string(), claim);
    }
    assert_has(&text(&parse("ab -> ba"), "abab -> baab -> baba"), "->  b a b a");
    let product = "*(s(0), 0) ->+(0, *(0, 0)) ->*(0, 0) -> 0";
    assert_eq!(data(&classic("multiplication"), product)["steps"].as_array().unwrap().len(), 3);
}

#[test]
fn the_first_step_that_is_none_is_named() {
    for (witness, step, why) in [
        ("s(0) + 0 -> s(0 + 0) -> 0 -> 0", 2, "rewrites in one step to:\n    s(0)"),
        ("0 + 0 -> 0 -> 0 + 0", 2, "a step the other way"),
        ("reduction: s(0) + 0 -> s(0)", 1, "It takes 2 steps"),
        ("0 + 0 -> 0 -> 0", 2, "The terms are the same"),
        ("0 + x -> x -> 0", 2, "x is a normal form"),
        ("(0 + 0) + (0 + 0) -> 0 + 0 -> 0", 1, "It takes 2 steps"),
        ("conversion: 0 + x = y", 1, "or back"),
        ("reduction: s(0) + 0 ->* 0", 1, "0 is not among the 3 reducts"),
    ] {
        let why_not = reason(check(&parse(ADDITION), "witness", witness).unwrap());
        assert_has_all(&why_not, &[&format!("Step {step} is none"), why]);
        assert_eq!(data(&parse(ADDITION), witness)["failed_step"], step);
    }
}

#[test]
fn what_the_search_for_steps_cannot_settle_is_not_called_invalid() {
    for (rules, witness) in [("a -> f(a, a)", "reduction: a ->* b"), ("a -> x", "reduction: a ->* b")] {
        assert!(
            matches!(check(&with_rules(rules), "witness", witness), Ok(Validity::Unsupported(_))),
            "{rules}"
        );
    }
    assert_eq!(data(&with_rules("a -> x"), "reduction: a -> b")["failed_step"], Value::Null);
    for problem in [
        "(VAR x) (STRATEGY INNERMOST) (RULES f(x) -> x)",
        "(VAR x) (RULES f(x) -> x | x -> b)",
        "(VAR x) (STRATEGY CONTEXTSENSITIVE (f)) (RULES f(x) -> x)",
        "start: f \n f(x) -> f(x - 1) if x > 0",
    ] {
        let validity = check(&parse(problem), "witness", "reduction: f(f(a)) -> f(a)").unwrap();
        assert_has(&validity.in_words().1, "does not know typed reductions for");
    }
}

#[test]
fn a_reduction_is_no_proof_of_termination() {
    let (problem, witness) = (parse("f(x) -> f(f(x))"), "f(a) -> f(f(a)) -> f(f(f(a)))");
    let judgement = judged(&problem, witness);
    assert!(
        matches!(judgement.validity(), Validity::Shows(Claim::Reduces(..))) && judgement.outcome().is_none()
    );
    assert_has(&output("check - /dev/null --json", "(RULES)"), r#""reduction":null"#);
    let required =
        check_requiring(&problem, "witness", witness, &"one-stage".parse().unwrap(), &patient()).unwrap();
    assert_has(&reason(required.validity().clone()), "another question than termination");
    for answer in ["YES", "NO", "WORST_CASE(?,O(n^1))"] {
        assert_has(
            &reason(check(&problem, "witness", format!("{answer}\n{witness}")).unwrap()),
            "only a reduction",
        );
    }
    let valued = Evaluation::default().witness("witness", witness);
    assert!(normalize_text(&problem, "term", "a", &valued, &patient()).is_err());
}

#[test]
fn neither_rules_nor_orders_are_a_reduction() {
    let error =
        |problem: &str, witness: &str| check(&parse(problem), "witness", witness).unwrap_err().to_string();
    assert_has(&error("f(x) -> x", "f(x) -> x"), "this may be a rule");
    assert_has(&error(ADDITION, ADDITION), "expected an arrow before this");
    assert_eq!(check(&with_rules("f(a) -> b"), "witness", "a = b = 1; f(x) = x + 1").unwrap(), VALID);
    let arrows = parse("(format TRS) (fun -> 2) (fun <- 2) (rule (-> x y) (<- x y))");
    assert_eq!(check(&arrows, "witness", "->(x, y) = x + y + 1; <-(x, y) = x + y").unwrap(), VALID);
}

#[test]
fn a_mistake_has_its_place() {
    for (witness, place) in [
        ("0 + 0 -> 0 ->", (1, 12)),
        ("0 + 0 -> 0\n-> -> 0", (2, 4)),
        ("0 + 0 → 0\n → s(0, 0)", (2, 4)),
        ("reduction:\n0", (2, 1)),
        ("reduction:", (1, 1)),
    ] {
        assert_eq!(
            check(&parse(ADDITION), "witness", witness).unwrap_err().place(),
            Some(place),
            "{witness}"
        );
    }
    let doubtful = check(&parse("f(n) -> g(n)"), "witness", "reduction: f(a) -> g(a)");
    assert!(doubtful.unwrap_err().doubt().is_some());
}

#[test]
fn the_command_shows_the_steps_and_reads_those_of_a_trace() {
    let trace = output("normalize problems/addition.trs 's(s(0)) + 0' --trace", "");
    let text = output("check problems/addition.trs -", trace.split_once('\n').unwrap().1);
    assert_has_all(&text, &["VALID\n", "by 0 + y -> y at position 1.1", "The reduction is standard."]);
}

#[test]
fn descendants_are_copied_erased_and_contracted() {
    let problem = with_rules("d(x, y) -> p(x, x)  a -> b");
    let text = text(&problem, "d(a, a) -> p(a, a) -> p(b, a)");
    assert_has_all(&text, &["{1: d({2: a}, {3: a})}", "p({2: a}, {2: a})", "p(b, {2: a})"]);
    assert_has_all(
        &text,
        &["2: contracted in step 2, and not secured", "3: never contracted, and secured after step 1"],
    );
    assert_eq!(data(&with_rules("a -> b  a -> c"), "f(a, a) -> f(a, b) -> f(c, b)")["standard"], Value::Null);
}

/// Exercises 2.2.19 and 2.2.20 of Klop's chapter.
#[test]
fn pairing_is_standardised_and_hindleys_reduction_cannot_be() {
    let pairing = parse(format!("applicative\nconstants L R\n{GLUED}\nL(Dxy) -> x\nR(Dxy) -> y"));
    let inside_out = data(&pairing, "L(D(KII)I) -> L(DII) -> I");
    let outside_in = data(&pairing, "L(D(KII)I) -> KII -> I");
    assert_eq!([&inside_out["standard"], &outside_in["standard"]], [&json!(false), &json!(true)]);
    assert_eq!(inside_out["standardised"], outside_in["steps"]);

    let text = text(&parse("applicative\nPxQ -> xx\nR -> S\nIx -> x"), "PR(IQ) -> PRQ -> RR -> SR");
    assert_has(&text, "P{1: R}({2: IQ})");
    assert_has_all(
        &text,
        &["Step 3 contracts R", "that of step 1", "No standard reduction has the same ends."],
    );
}

#[test]
fn one_standard_choice_of_steps_is_enough() {
    assert_eq!(data(&with_rules("I(x) -> x"), "I(I(I(a))) -> I(I(a)) -> I(a) -> a")["standard"], true);
}

/// The definition itself: a marked redex has a primed root, which no rule rewrites.
fn is_standard(reduction: &Conversion, rules: &RuleSet) -> bool {
    let mut term = reduction.start.clone();
    for step in &reduction.steps {
        let passed =
            term.positions().filter(|(position, part)| *position < step.position && rules.is_redex(part));
        for position in passed.map(|(position, _)| position).collect_vec() {
            let redex = term.at(&position).unwrap();
            term = term
                .replace(&position, Term::app(Symbol::primed(redex.root().unwrap()), redex.args().to_vec()));
        }
        let Some(next) = step.rule.rewrite_at(&term, &step.position) else { return false };
        term = next;
    }
    true
}

fn random_term(random: &mut Rng, symbols: &[&Symbol], depth: usize) -> Term {
    let fitting = symbols.iter().filter(|symbol| (depth == 0) == (symbol.arity() == 0)).collect_vec();
    let root = **random.choice(&fitting).unwrap();
    let mut arg = |_| {
        let below = random.usize(depth / 2..depth);
        random_term(random, symbols, below)
    };
    Term::app(root.clone(), (0..root.arity()).map(&mut arg).collect_vec())
}

fn random_chain(random: &mut Rng, rules: &RuleSet) -> Chain {
    let symbols = rules.iter().flat_map(Rule::symbols).unique().collect_vec();
    let mut chain = Chain { start: random_term(random, &symbols, 4), links: Vec::new() };
    for _ in 0..6 {
        let steps: Vec<(Position, &Rule, Term)> = rules.steps(chain.end()).collect();
        let Some((.., target)) = random.choice(steps) else { break };
        chain.links.push(Link { source: chain.end().clone(), arrow: Arrow::Step, target });
    }
    chain
}

#[test]
fn each_reduction_of_left_normal_rules_has_a_standard_one() {
    let not_left_normal = "p(x, q) -> g(x, x)  r -> q  i(x) -> x  g(x, r2) -> x";
    let functional = "d(x) -> f(x, x)  f(a, x) -> x  f(b, x) -> d(c)  c -> a  i(x) -> x";
    for (text, is_left_normal) in [(LOGIC, true), (functional, true), (not_left_normal, false)] {
        let rules = RuleSet::from(rules(text));
        let mut standardised = 0;
        for seed in 0..150 {
            let chain = random_chain(&mut Rng::with_seed(seed), &rules);
            let Ok(Lesson { walk, study: Some(study) }) = Lesson::of(&chain, &rules) else {
                panic!("{chain:?}")
            };
            assert_eq!(study.flaw.is_none(), is_standard(&walk.conversion, &rules), "{chain:?}");
            match study.flaw {
                Some((_, Standardised::Found(standard))) => {
                    let whole = Link {
                        source: chain.start.clone(),
                        arrow: Arrow::AnySteps,
                        target: chain.end().clone(),
                    };
                    assert!(
                        whole.is_shown_by(&standard, &rules) && is_standard(&standard, &rules),
                        "{chain:?}"
                    );
                    standardised += 1;
                }
                Some(_) => assert!(!is_left_normal, "{chain:?}"),
                None => {}
            }
        }
        assert!(standardised >= 5, "the test says little with {standardised} for {text}");
    }
}

#[test]
fn the_kernel_takes_steps_only_as_the_arrow_says() {
    let rules = rules("a -> b  b -> c");
    let reduction = |count: usize| {
        Conversion::at(&term("a")).rewritten(rules[..count].iter().map(|rule| (Vec::new(), rule)))
    };
    for (source, arrow, target, count, is_shown) in [
        ("a", Arrow::Step, "b", 1, true),
        ("b", Arrow::Step, "a", 1, false),
        ("b", Arrow::StepEitherWay, "a", 1, true),
        ("a", Arrow::BackStep, "b", 1, false),
        ("a", Arrow::Step, "c", 2, false),
        ("a", Arrow::AnySteps, "c", 2, true),
        ("a", Arrow::AnySteps, "c", 1, false),
    ] {
        let link = Link { source: term(source), arrow, target: term(target) };
        assert_eq!(link.is_shown_by(&reduction(count), &rules), is_shown, "{link:?}");
        assert!(!link.is_shown_by(&reduction(count), &rules[1..]));
    }
}
