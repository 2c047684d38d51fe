//! The library, used as a program would use it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use dwindle::{
    Answer, Cancellation, Domain, Encoding, Evaluation, Format, GiveUp, Method, Options, Outcome,
    Polynomials, Problem, ProblemBuilder, ProofFormat, Redexes, Rule, Shape, Solver, Strategy, Term, Theory,
    Validity, check_within, normalize, prove,
};

use crate::common::{BINARY_COUNTER, parse};

const ADDITION: &str = "0 + y -> y \n s(x) + y -> s(x + y)";

fn options() -> Options {
    Options::default().threads(1)
}

fn answer(builder: ProblemBuilder) -> Answer {
    prove(&builder.build().unwrap(), &options().uncertified(true)).answer()
}

fn unary(name: &str, argument: Term) -> Term {
    Term::apply(name, [argument])
}

fn tower(height: usize) -> Term {
    (0..height).fold(Term::variable("x"), |term, _| unary("s", term))
}

fn texts(rules: &[Rule]) -> Vec<String> {
    rules.iter().map(Rule::to_string).collect()
}

#[test]
fn a_built_problem_is_the_one_that_its_file_states() {
    let files = [
        "(VAR x y) (RULES f(x, y) -> g(x)  g(x) ->= g(g(x)))",
        "(VAR x) (RULES f(x) -> x | g(x) -> a, x -> b)",
        "(VAR x) (STRATEGY OUTERMOST) (RULES f(x) -> g(f(x)))",
        "a b -> b a",
        ADDITION,
    ];
    for file in files {
        let read = parse(file);
        let built = Problem::builder().rules(read.rules()).strategy(read.strategy()).build().unwrap();
        assert_eq!(built.rules(), read.rules());
        assert_eq!(texts(&built.rules()), texts(&read.rules()));
        assert_eq!(parse(built.to_format(Format::Xtc).unwrap()).rules(), read.rules());
    }
}

#[test]
fn each_part_of_a_built_problem_bears_on_the_answer() {
    let x = Term::variable("x");
    let a = Term::constant("a");
    let b = Term::constant("b");
    let with = |rule: Rule| Problem::builder().rule(rule);

    let growing = Rule::new(a.clone(), unary("f", a.clone()));
    assert_eq!(answer(with(growing.clone())), Answer::No);
    assert_eq!(answer(with(growing.clone()).replacing("f", [])), Answer::Yes);
    assert_eq!(answer(with(growing.clone()).replacing("f", [1])), Answer::No);
    assert_eq!(answer(with(growing.clone().weak()).rule(Rule::new(b.clone(), a.clone()))), Answer::Yes);

    let erasing = with(growing).rule(Rule::new(unary("f", x.clone()), b.clone()));
    assert_eq!(answer(erasing.clone()), Answer::No);
    assert_eq!(answer(erasing.strategy(Strategy::Outermost)), Answer::Yes);

    let sum = |left: &Term, right: &Term| Term::apply("+", [left.clone(), right.clone()]);
    let swapping = with(Rule::new(sum(&a, &b), sum(&b, &a)));
    assert_eq!(answer(swapping.clone()), Answer::Yes);
    assert_eq!(answer(swapping.theory("+", Theory::Commutative)), Answer::No);

    let shrinking = Rule::new(unary("f", x.clone()), x.clone());
    assert_eq!(answer(with(shrinking.clone())), Answer::Yes);
    assert_eq!(answer(with(shrinking.when(unary("f", x), a))), Answer::No);
}

#[test]
fn the_builder_refuses_what_the_readers_refuse() {
    let x = Term::variable("x");
    let with = |left: Term| Problem::builder().rule(Rule::new(left, Term::constant("a")));
    let doubled = (0..100).fold(x.clone(), |half, _| Term::apply("f", [half.clone(), half]));
    let cases = [
        (with(unary("a", x.clone())), "`a` takes 1 argument, but here it has 0"),
        (with(unary("f", Term::variable("a"))), "both a variable and a symbol"),
        (with(Term::constant("")), "cannot be empty"),
        (with(tower(1_000_000)), "too deep"),
        (with(doubled), "more symbols than a file can hold"),
        (with(Term::apply("f", vec![x; 10_001])), "the arity is too large"),
        (with(tower(1)).theory("s", Theory::Associative), "`s` is not binary"),
        (with(tower(1)).replacing("s", [0]), "arguments count from 1"),
        (with(tower(1)).replacing("t", [1]), "no rule has the symbol `t`"),
    ];
    for (builder, reason) in cases {
        let error = builder.build().unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
        assert_eq!(error.place(), None);
    }
}

#[test]
fn terms_of_any_depth_can_be_compared_displayed_and_dropped() {
    assert_eq!(tower(300_000), tower(300_000));
    assert_ne!(tower(300_000), tower(300_001));
    assert!(tower(300_000).to_string().contains('…'));
    assert_eq!(tower(20_000).to_string().len(), 3 * 20_000 + 1);
}

#[test]
fn terms_and_rules_are_read_in_the_notation_of_their_problem() {
    let problem = parse(ADDITION);
    let term = problem.parse_term("s(0) + x").unwrap();
    assert_eq!(term, Term::apply("+", [unary("s", Term::constant("0")), Term::variable("x")]));
    assert_eq!(term.to_string(), "s(0) + x");
    assert!(problem.parse_rule("x + y ->= y + x").unwrap().is_weak());
    assert_eq!(problem.parse_rule("x -> s(x, x)").unwrap_err().place(), Some((1, 6)));
    assert!(problem.parse_rule("s(x)").is_err());
    assert_eq!(parse("a b -> b a").parse_rule("a a -> b").unwrap().to_string(), "a a -> b");
}

fn by_polynomials(file: &str, choices: Polynomials) -> Outcome {
    prove(&parse(file), &options().methods([Method::Poly]).polynomials(choices).unwrap())
}

#[test]
fn the_choices_for_polynomials_reach_the_search() {
    let direct = Polynomials::default().direct(true).bound(3);
    assert_eq!(by_polynomials(ADDITION, direct.clone().shape(Shape::Linear)).steps()[0].removed().len(), 2);
    let too_weak = by_polynomials(ADDITION, direct.clone().shape(Shape::StronglyLinear));
    assert_eq!(too_weak.gave_up(), Some(GiveUp::Exhausted));
    assert_eq!(too_weak.remaining()[0].rules(), parse(ADDITION).rules());

    let definition = |choices| by_polynomials(ADDITION, choices).steps()[0].order().unwrap().to_string();
    assert!(definition(direct.clone().carrier_from(2)).starts_with("carrier: n >= 2\n"));
    assert!(definition(direct.domain(Domain::Rationals)).starts_with("carrier: rationals\n"));
}

#[test]
fn choices_out_of_range_are_errors() {
    let none = Polynomials::default;
    let bad = [
        none().bound(0),
        none().bound(u32::MAX),
        none().shape(Shape::Degree(0)),
        none().shape(Shape::Degree(33)),
        none().carrier_from(1001),
        none().carrier_from(1).domain(Domain::Reals),
    ];
    for choices in bad {
        assert!(options().polynomials(choices.clone()).is_err(), "{choices:?}");
    }
}

#[test]
fn the_search_keeps_to_one_answer_and_to_the_chosen_solver() {
    let growth = parse("a -> f(a)");
    let few = options().methods([Method::Lpo, Method::Loop]);
    assert_eq!(prove(&growth, &few.clone().only(Answer::Yes)).answer(), Answer::Maybe);
    assert_eq!(prove(&growth, &few.clone().only(Answer::No)).answer(), Answer::No);
    assert_eq!(prove(&growth, &few.only(Answer::Yes).only(Answer::Maybe)).answer(), Answer::No);

    for encoding in [Encoding::Bits, Encoding::Arithmetic] {
        let folder = tempfile::tempdir().unwrap();
        let chosen = options().methods([Method::Poly]).encoding(encoding).solver(Solver::Z3);
        let outcome = prove(&parse(ADDITION), &chosen.dump_queries(folder.path()).unwrap());
        assert_eq!(outcome.answer(), Answer::Yes);
        let query = std::fs::read_to_string(folder.path().join("query-0001.smt2")).unwrap();
        assert_eq!(query.contains(" Int"), encoding == Encoding::Arithmetic, "{query}");
    }
}

#[test]
fn the_steps_of_a_proof_form_a_tree_of_goals() {
    let problem = parse(format!("{ADDITION} \n 0 * y -> 0 \n s(x) * y -> x * y + y"));
    let outcome = prove(&problem, &options().methods([Method::Dp, Method::Graph, Method::Subterm]));
    let steps = outcome.steps();
    assert_eq!(steps[0].goal().rules(), problem.rules());
    assert_eq!(steps[0].method(), Some(Method::Dp));
    assert_eq!(steps[1].name(), "graph");

    let mut open = vec![steps[0].goal().clone()];
    for step in &steps {
        assert_eq!(open.pop().unwrap().pairs(), step.goal().pairs());
        open.extend(step.subgoals().iter().rev().cloned());
    }
    assert!(open.is_empty());

    let mut removed = texts(&steps.iter().flat_map(|step| step.removed()).collect::<Vec<_>>());
    removed.sort();
    assert_eq!(removed, ["s(x) *# y -> x *# y", "s(x) +# y -> x +# y"]);
    assert!(outcome.counterexample().is_none() && outcome.gave_up().is_none());
}

#[test]
fn an_order_gives_back_its_definitions() {
    let witness = "0 = 0 \n s(x) = x + 1 \n x + y = 2x + y + 1";
    let judgement = check_within(&parse(ADDITION), "witness", witness, &options()).unwrap();
    let order = judgement.outcome().unwrap().steps()[0].order().unwrap();
    let lines = order.interpretations().into_iter().map(|(symbol, value)| format!("{symbol} = {value}"));
    assert_eq!(Vec::from_iter(lines), ["0 = 0", "s(x) = x + 1", "x + y = 2x + y + 1"]);
    assert_eq!(order.to_string(), "0 = 0\ns(x) = x + 1\nx + y = 2x + y + 1");

    let step = &prove(&parse("f(x) -> g(g(x))"), &options().methods([Method::Lpo])).steps()[0];
    assert_eq!(step.method(), Some(Method::Lpo));
    assert_eq!(step.order().unwrap().precedence(), [["f"], ["g"]]);
}

#[test]
fn a_loop_ends_in_an_instance_of_its_start() {
    let problem = parse("f(x) -> g(a, f(s(x)))");
    let found = prove(&problem, &options().methods([Method::Loop])).counterexample().unwrap();
    assert_eq!(found.rules(), problem.rules());
    let [start, end] = found.terms() else { panic!("{found:?}") };
    let [(variable, image)] = found.substitution() else { panic!("{found:?}") };
    assert_eq!(found.position(), [1]);
    assert_eq!(*start, unary("f", variable.clone()));
    assert_eq!(end.arguments()[1], unary("f", image.clone()));
}

#[test]
fn terms_are_rewritten_by_the_chosen_strategy() {
    let problem = parse(format!("(VAR x) (RULES f(x) -> a  {BINARY_COUNTER})"));
    let start = problem.parse_term("f(count(nil))").unwrap();
    let run = |evaluation: Evaluation| normalize(&problem, &start, &evaluation, &options()).unwrap();

    let endless = run(Evaluation::default().steps(3));
    assert_eq!(endless.normal_form(), None);
    assert_eq!(endless.gave_up(), Some(GiveUp::Exhausted));
    assert_eq!(endless.steps(), 3);
    assert_eq!(endless.trace(ProofFormat::Text), None);

    let lazy = run(Evaluation::default().redexes(Redexes::LeftmostOutermost).trace(true));
    assert_eq!(lazy.terms(), [start.clone(), Term::constant("a")]);
    assert!(lazy.trace(ProofFormat::Text).unwrap().contains("by f(x) -> a"));

    let hurried = options().timeout(Duration::from_millis(10));
    let late = normalize(&problem, &start, &Evaluation::default().steps(usize::MAX), &hurried).unwrap();
    assert_eq!(late.gave_up(), Some(GiveUp::TimedOut));
    assert!(normalize(&problem, &Term::constant("f"), &Evaluation::default(), &options()).is_err());
}

#[test]
fn values_come_from_a_proof_for_the_same_problem() {
    let problem = parse("constants a\nf(a) -> a");
    let judgement = check_within(&problem, "witness", "a = 2 \n f(x) = x + 5", &options()).unwrap();
    let evaluation = Evaluation::default().values(judgement.outcome().unwrap());
    let start = problem.parse_term("f(a)").unwrap();
    let reduction = normalize(&problem, &start, &evaluation, &options()).unwrap();
    assert!(reduction.trace(ProofFormat::Text).unwrap().contains("7 > 2"));
    assert!(normalize(&parse("f(a) -> b"), &start, &evaluation, &options()).is_err());
}

#[test]
fn a_deep_normal_form_is_dropped_on_an_ordinary_stack() {
    let problem = parse("d(s(x)) -> s(s(s(s(d(x)))))");
    let reduction =
        normalize(&problem, &unary("d", tower(19_000)), &Evaluation::default().steps(20_000), &options());
    assert_eq!(reduction.unwrap().normal_form().unwrap().to_string().matches('s').count(), 76_000);
}

/// It does not terminate, so a search for YES alone goes on for long.
fn endless() -> (Problem, Options) {
    let problem = parse("a b a -> b a a b \n b b b -> a b a \n a a -> b a a b b");
    (problem, Options::default().threads(2).only(Answer::Yes).timeout(Duration::from_secs(600)))
}

#[test]
fn a_budget_of_work_ends_a_search_at_the_same_point_each_time() {
    let (problem, options) = endless();
    let [short, again, long] = [3_000, 3_000, 100_000].map(|budget| {
        let outcome = prove(&problem, &options.clone().threads(1).work(budget));
        assert_eq!(outcome.gave_up(), Some(GiveUp::TimedOut));
        outcome.proof(ProofFormat::Text)
    });
    assert_eq!(short, again);
    assert_ne!(short, long, "more work tries more methods");
}

#[test]
fn a_search_is_watched_and_is_cancelled_from_another_thread() {
    let (problem, options) = endless();
    let cancellation = Cancellation::new();
    let (sender, reports) = mpsc::channel();
    let options =
        options.cancellation(&cancellation).watch(move |progress| _ = sender.send(progress.clone()));
    let search = std::thread::spawn(move || prove(&problem, &options));
    assert!(reports.recv().unwrap().open_goals() > 0);
    cancellation.cancel();

    let outcome = search.join().unwrap();
    assert_eq!(outcome.gave_up(), Some(GiveUp::Cancelled));
    assert!(outcome.proof(ProofFormat::Text).starts_with("The search was cancelled."));
}

#[test]
fn a_watcher_that_panics_leaves_no_search_behind() {
    let (problem, options) = endless();
    let token = Arc::new(AtomicUsize::new(0));
    let held = token.clone();
    let options = options.watch(move |_| assert!(held.fetch_add(1, Ordering::Relaxed) < 2, "on purpose"));
    assert!(std::panic::catch_unwind(move || prove(&problem, &options)).is_err());
    // The workers hold the options, and so the token, until they end.
    while Arc::strong_count(&token) > 1 {
        std::thread::sleep(Duration::from_millis(5));
    }
    assert_eq!(token.load(Ordering::Relaxed), 3);
}

#[test]
fn an_interrupted_check_gives_no_verdict() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let cancelled = options().cancellation(&cancellation);
    for witness in ["f(x) = x + 1", "f(x) = x"] {
        let judgement = check_within(&parse("f(x) -> x"), "witness", witness, &cancelled).unwrap();
        assert!(matches!(judgement.validity(), Validity::Unsupported(_)));
        assert_eq!(judgement.gave_up(), Some(GiveUp::Cancelled));
        assert!(judgement.outcome().is_none());
    }
    let late = options().timeout(Duration::ZERO);
    let judgement = check_within(&parse("f(x) -> x"), "witness", "f(x) = x + 1", &late).unwrap();
    assert_eq!(judgement.gave_up(), Some(GiveUp::TimedOut));
}
