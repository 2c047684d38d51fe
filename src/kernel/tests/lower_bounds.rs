use dwindle_kernel::complexity::lower::{
    Claim, Exponent, Families, Instance, Lemma, Lemmas, ManyRedexes, Move, Reason,
};
use dwindle_kernel::complexity::{Counting, Goal, Step};
use dwindle_kernel::termination::Disproof;
use dwindle_terms::LowerBound::{self, *};
use dwindle_terms::StartTerms::{All, Basic};
use dwindle_terms::{Substitution, Term, Var};
use dwindle_testing::{counting, innermost_counting, rule, term};

use super::Condition::{self, *};
use super::{AsVerdict, noted};

fn judge(goal: &Counting, step: Step) -> Result<(), Condition> {
    step.infer(&Goal::Lower(goal.clone())).verdict()
}

#[test]
fn a_repeated_context_has_a_strict_redex_and_one_hole() {
    let repeat = |goal: &Counting, context| {
        judge(goal, Step::ManyRedexes(ManyRedexes { context: term(context), hole: Var(0) }))
    };
    let goal = innermost_counting("f(a, y) -> g(y)", All);
    assert_eq!(repeat(&goal, "f(a, x)"), Ok(()));
    assert_eq!(repeat(&goal, "f(x, a)"), Err(NoStrictStep));
    assert_eq!(repeat(&goal, "f(a, f(x, x))"), Err(NoContext));
    assert_eq!(repeat(&goal, "h(f(a, x))"), Err(NotStart));
    assert_eq!(repeat(&counting("f(a, y) -> g(y)", Basic), "f(a, x)"), Err(OtherStart));
    assert_eq!(repeat(&innermost_counting("f(a, y) -> y  a ->= a", All), "f(a, x)"), Err(Relative));
}

#[test]
fn an_endless_run_counts_only_from_a_start_term() {
    let endless = || Step::Nontermination(Disproof::IllFormedRule(rule("a -> f(x)")).into());
    assert_eq!(judge(&counting("a -> f(x)", All), endless()), Ok(()));
    assert_eq!(judge(&counting("a -> f(x)", Basic), endless()), Err(OtherStart));
    assert_eq!(judge(&counting("a -> b", All), endless()), Err(Foreign));
}

fn families() -> Families {
    Families { contexts: vec![term("s(x)"), term("d(x)")] }
}

/// `n(t)` and `m(t)` stand for powers of s with the indices 0 and 1, and `e(t)` for that of d with the index 0.
fn family(text: &str) -> Term {
    fn with_powers(term: &Term) -> Term {
        let mut args: Vec<Term> = term.args().iter().map(with_powers).collect();
        let (context, index) = match term.root().map(ToString::to_string).as_deref() {
            Some("n") => (0, 0),
            Some("m") => (0, 1),
            Some("e") => (1, 0),
            _ => return term.with_args(args),
        };
        families().raised(context, &Exponent::of(index), args.remove(0))
    }
    with_powers(&term(text))
}

fn at(source: &str, position: &[usize], reason: Reason) -> Move {
    Move { source: family(source), position: position.to_vec(), reason }
}

fn by(text: &str) -> Reason {
    Reason::Rule(rule(text))
}

fn hypothesis() -> Reason {
    Reason::Hypothesis(Instance::default())
}

fn hypothesis_with(y: &str) -> Reason {
    Reason::Hypothesis(Instance {
        terms: Substitution::from_iter([(Var(1), family(y))]),
        ..Instance::default()
    })
}

fn lemma(lhs: &str, rhs: Option<&str>, base: Vec<Move>, step: Vec<Move>) -> Lemma {
    Lemma { claim: Claim { lhs: family(lhs), rhs: rhs.map(family) }, index: 0, base, step }
}

/// With the left side of the last lemma as the start.
fn proof(lemmas: Vec<Lemma>) -> Lemmas {
    let start = lemmas.last().unwrap().claim.lhs.clone();
    let reason = Reason::Lemma(lemmas.len() - 1, Instance::default());
    let moves = vec![Move { source: start.clone(), position: Vec::new(), reason }];
    Lemmas { families: families(), lemmas, start, moves, bound: Unknown }
}

fn shown(goal: &Counting, lemmas: Vec<Lemma>) -> Result<LowerBound, Condition> {
    proof(lemmas).shown(goal).map_err(noted)
}

const COUNTDOWN: &str = "f(s(x)) -> f(x)";

fn countdown() -> Lemma {
    let step = vec![at("f(s(n(x)))", &[], by(COUNTDOWN)), at("f(n(x))", &[], hypothesis())];
    lemma("f(n(x))", None, Vec::new(), step)
}

#[test]
fn a_decreasing_loop_is_linear_if_it_has_a_counted_step() {
    let goal = counting(COUNTDOWN, Basic);
    assert_eq!(shown(&goal, vec![countdown()]), Ok(Polynomial(1)));
    assert_eq!(shown(&counting("f(s(x)) ->= f(x)", Basic), vec![countdown()]), Ok(Unknown));
    assert_eq!(shown(&counting("f(s(s(x))) -> f(x)", Basic), vec![countdown()]), Err(Foreign));
    let claiming = |bound| judge(&goal, Step::Lemmas(Lemmas { bound, ..proof(vec![countdown()]) }.into()));
    assert_eq!(claiming(Polynomial(1)), Ok(()));
    assert_eq!(claiming(Polynomial(2)), Err(WeakerBound));
    assert_eq!(claiming(NotAst), Err(WeakerBound));
}

#[test]
fn the_family_has_start_terms_of_linear_size() {
    let defined = format!("{COUNTDOWN}  s(a) -> a");
    assert_eq!(shown(&counting(&defined, Basic), vec![countdown()]), Err(NotStart));
    assert_eq!(shown(&counting(&defined, All), vec![countdown()]), Ok(Polynomial(1)));
    let doubling =
        Lemmas { families: Families { contexts: vec![term("c(x, x)")] }, ..proof(vec![countdown()]) };
    assert_eq!(doubling.shown(&counting(COUNTDOWN, Basic)).verdict(), Err(NoContext));
}

#[test]
fn each_move_goes_on_from_the_last() {
    let goal = counting(COUNTDOWN, Basic);
    let with_step = |step| shown(&goal, vec![Lemma { step, ..countdown() }]);
    assert_eq!(with_step(vec![at("f(n(s(x)))", &[], Reason::Normalising)]), Ok(Unknown));
    assert_eq!(with_step(vec![at("f(s(s(n(x))))", &[], by(COUNTDOWN))]), Err(BadRewriteStep));
    assert_eq!(with_step(vec![at("f(s(n(x)))", &[0], by(COUNTDOWN))]), Err(BadRewriteStep));
    assert_eq!(with_step(vec![at("f(s(n(x)))", &[1], by(COUNTDOWN))]), Err(BadPosition));
    assert_eq!(with_step(vec![at("f(s(n(x)))", &[], hypothesis())]), Err(NotAnInstance));
    assert_eq!(with_step(vec![at("f(s(n(x)))", &[], Reason::Lemma(0, Instance::default()))]), Err(Foreign));
    let circular = Reason::Hypothesis(Instance::with(0, Exponent::of(0).plus(1)));
    assert_eq!(with_step(vec![at("f(s(n(x)))", &[], circular)]), Err(NoInduction));
    let huge = Reason::Hypothesis(Instance::with(1, Exponent::default().plus(1 << 40)));
    assert_eq!(with_step(vec![at("f(s(n(x)))", &[], huge)]), Err(TooLarge));
}

#[test]
fn a_pending_call_is_copied_only_without_the_strategy() {
    let text = "f(s(x)) -> g(f(x))  g(x) -> c(x, x)";
    let step = vec![
        at("f(s(n(x)))", &[], by("f(s(x)) -> g(f(x))")),
        at("g(f(n(x)))", &[], by("g(x) -> c(x, x)")),
        at("c(f(n(x)), f(n(x)))", &[0], hypothesis()),
        at("c(y, f(n(x)))", &[1], hypothesis()),
    ];
    let copying = || vec![Lemma { step: step.clone(), ..countdown() }];
    assert_eq!(shown(&counting(text, Basic), copying()), Ok(NonPolynomial));
    assert_eq!(shown(&innermost_counting(text, Basic), copying()), Err(BreaksStrategy));
}

#[test]
fn an_argument_gets_a_normal_form_only_if_no_weak_rule_can_hold_it_up() {
    let recursion = "f(s(x), y) -> f(x, g(y))";
    let first = at("f(s(n(x)), y)", &[], by(recursion));
    let normalising = vec![
        first.clone(),
        at("f(n(x), g(y))", &[1], Reason::Normalising),
        at("f(n(x), z)", &[], hypothesis_with("z")),
    ];
    let at_once = vec![first, at("f(n(x), g(y))", &[], hypothesis_with("g(y)"))];
    let with = |other: &str, step: &Vec<Move>| {
        let goal = innermost_counting(&format!("{recursion}  {other}"), Basic);
        shown(&goal, vec![lemma("f(n(x), y)", None, Vec::new(), step.clone())])
    };
    assert_eq!(with("g(a) -> a", &normalising), Ok(Polynomial(1)));
    assert_eq!(with("g(a) -> a", &at_once), Err(BreaksStrategy));
    assert_eq!(with("g(y) ->= g(y)", &normalising), Err(BreaksStrategy));
}

#[test]
fn no_variable_is_normal_if_a_left_side_is_a_variable() {
    let shown_by_one_step = |text: &str| {
        let moves = vec![at("f(x)", &[], by("f(x) -> f(x)"))];
        let lemmas =
            Lemmas { families: families(), lemmas: Vec::new(), start: term("f(x)"), moves, bound: Unknown };
        judge(&innermost_counting(text, Basic), Step::Lemmas(lemmas.into()))
    };
    assert_eq!(shown_by_one_step("f(x) -> f(x)"), Ok(()));
    assert_eq!(shown_by_one_step("f(x) -> f(x)  x ->= a"), Err(BreaksStrategy));
}

#[test]
fn a_loop_is_endless_if_its_counted_step_comes_before_the_recursion() {
    let round = |text: &str, source, position: &[usize]| {
        vec![at("f(x)", &[], by(text)), at(source, position, hypothesis())]
    };
    let looping = lemma("f(x)", None, Vec::new(), round("f(x) -> c(f(x))", "c(f(x))", &[0]));
    assert_eq!(shown(&counting("f(x) -> c(f(x))", Basic), vec![looping]), Ok(Infinite));

    let mut step = round("f(x) -> g(f(x))", "g(f(x))", &[0]);
    step.push(at("g(y)", &[], by("g(x) -> x")));
    let goal = counting("f(x) ->= g(f(x))  g(x) -> x", Basic);
    assert_eq!(shown(&goal, vec![lemma("f(x)", None, Vec::new(), step)]), Ok(Polynomial(1)));
}

/// d(sⁿ(o)) →* `result`, where a step of d leaves the symbols of `left`.
fn passing(left: &str, result: &str) -> Lemma {
    let rhs = format!("{left}(d(x))").replace("ss(d(x))", "s(s(d(x)))");
    let reduct = rhs.replace("d(x)", "d(n(o))");
    let step = vec![
        at("d(s(n(o)))", &[], by(&format!("d(s(x)) -> {rhs}"))),
        at(&reduct, &vec![0; left.len()], hypothesis()),
    ];
    lemma("d(n(o))", Some(result), vec![at("d(o)", &[], by("d(o) -> o"))], step)
}

#[test]
fn a_lemma_with_a_result_reaches_it_in_both_cases() {
    let goal = counting("d(o) -> o  d(s(x)) -> s(s(d(x)))", Basic);
    assert_eq!(shown(&goal, vec![passing("ss", "n(n(o))")]), Ok(Polynomial(1)));
    assert_eq!(shown(&goal, vec![passing("ss", "n(o)")]), Err(BadRewriteStep));
    let without_base = Lemma { base: Vec::new(), ..passing("ss", "n(n(o))") };
    assert_eq!(shown(&goal, vec![without_base]), Err(BadRewriteStep));
    assert_eq!(shown(&goal, vec![passing("ss", "y")]), Err(IllFormed));
}

#[test]
fn costs_add_up_to_a_square_or_double_with_the_argument() {
    let iterated = |text: &str, first: Lemma, result: &str, exponent: Vec<u32>| {
        let recursion = Instance::with(1, Exponent { indices: exponent, constant: 0 });
        let step = vec![
            at("e(d(m(o)))", &[0], Reason::Lemma(0, Instance::with(0, Exponent::of(1)))),
            at(result, &[], Reason::Hypothesis(recursion)),
        ];
        shown(&counting(text, All), vec![first, lemma("e(m(o))", None, Vec::new(), step)])
    };
    let (same, twice) = ("d(o) -> o  d(s(x)) -> s(d(x))", "d(o) -> o  d(s(x)) -> s(s(d(x)))");
    assert_eq!(iterated(same, passing("s", "n(o)"), "e(m(o))", vec![1]), Ok(Polynomial(2)));
    assert_eq!(iterated(twice, passing("ss", "n(n(o))"), "e(m(m(o)))", vec![1, 1]), Ok(NonPolynomial));
}

#[test]
fn a_cost_does_not_recur_once_its_index_is_used_up() {
    let erasing = "d(s(x)) -> d(x)";
    let inner = vec![at("d(s(n(o)))", &[], by(erasing)), at("d(n(o))", &[], hypothesis())];
    let first = lemma("d(n(o))", Some("o"), vec![at("d(o)", &[], by("d(o) -> o"))], inner);
    let step = vec![
        at("e(d(m(o)))", &[0], Reason::Lemma(0, Instance::with(0, Exponent::of(1)))),
        at("e(o)", &[], Reason::Hypothesis(Instance::with(1, Exponent::default()))),
    ];
    let second = lemma("e(m(o))", None, Vec::new(), step);
    assert_eq!(shown(&counting(&format!("d(o) -> o  {erasing}"), All), vec![first, second]), Ok(Unknown));
}

#[test]
fn an_extra_variable_gets_a_value_only_without_the_strategy() {
    let round = vec![at("a", &[], by("a -> c(a)")), at("c(a)", &[0], hypothesis())];
    let looping = || vec![lemma("a", None, Vec::new(), round.clone())];
    assert_eq!(shown(&counting("a -> c(x)", Basic), looping()), Ok(Infinite));
    assert_eq!(shown(&innermost_counting("a -> c(x)", Basic), looping()), Err(Foreign));
    let unbound = lemma("a", None, Vec::new(), vec![at("a", &[], by("a -> c(x)"))]);
    assert_eq!(shown(&counting("a -> c(x)", Basic), vec![unbound]), Err(IllFormed));
}

#[test]
fn a_context_is_a_plain_term_around_its_hole() {
    for context in [family("s(n(x))"), term("x")] {
        let lemmas = Lemmas { families: Families { contexts: vec![context] }, ..proof(vec![countdown()]) };
        assert_eq!(lemmas.shown(&counting(COUNTDOWN, Basic)).verdict(), Err(NoContext));
    }
}

#[test]
fn a_basic_term_has_no_power_at_its_root() {
    let lemmas = Lemmas { start: family("e(x)"), moves: Vec::new(), ..proof(vec![countdown()]) };
    assert_eq!(lemmas.shown(&counting(&format!("{COUNTDOWN}  d(x) -> x"), Basic)).verdict(), Err(NotStart));
}

#[test]
fn the_base_case_has_no_hypothesis() {
    let circular = Lemma { base: vec![at("f(x)", &[], hypothesis())], ..countdown() };
    assert_eq!(shown(&counting(COUNTDOWN, Basic), vec![circular]), Err(Foreign));
}
