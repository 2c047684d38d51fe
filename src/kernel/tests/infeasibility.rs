use dwindle_kernel::Conversion;
use dwindle_kernel::completion::{Family, GroundComplete, TotalOrder};
use dwindle_kernel::conditional::Fulfilment;
use dwindle_kernel::infeasibility::{
    Ancestors, Completion, FiniteModel, Infeasibility, Inlining, IntegerModel, Piecewise, Reachability,
    RewritePair, Side, Solution, Step, Subset, Table, Truth,
};
use dwindle_kernel::integers::{Contradiction, Lemma};
use dwindle_kernel::order::{PathKind, PathOrder};
use dwindle_terms::ConditionType::{self, Join, Oriented, SemiEquational};
use dwindle_terms::integers::Polynomial;
use dwindle_terms::{Feasibility, Rule, Substitution, Term, Var};
use dwindle_testing::{conditional_system, rule, symbol, term};

use super::Condition::*;
use super::*;

/// The conditions are written as rules.
fn typed(kind: ConditionType, text: &str, conditions: &str) -> Feasibility {
    Feasibility::new(conditional_system(kind, text), rules(conditions))
}

fn asked(text: &str, conditions: &str) -> Feasibility {
    typed(Oriented, text, conditions)
}

fn proves(step: Step, text: &str, conditions: &str) -> Verdict {
    Infeasibility::infer(&step, &asked(text, conditions)).verdict()
}

fn left_by(step: Step, goal: &Feasibility) -> Feasibility {
    Infeasibility::infer(&step, goal).unwrap().remove(0)
}

#[test]
fn other_types_are_only_made_oriented() {
    let joins = typed(Join, "f(x) -> a | x == b", "f(x) -> c");
    assert_eq!(Infeasibility::infer(&Step::IdleRules, &joins).verdict(), Err(WrongKindOfGoal));
    assert_eq!(left_by(Step::Orientation, &joins), asked("f(x) -> a | x == y, b == y", "f(x) -> y  c -> y"));
    let conversions = typed(SemiEquational, "f(x) -> a | x == b", "a -> c");
    assert_eq!(
        left_by(Step::Orientation, &conversions),
        asked("f(x) -> a | x == b  a -> f(x) | x == b", "a -> c")
    );
}

#[test]
fn reversal_and_the_tests_for_reachability_take_no_conditional_rules() {
    assert_eq!(left_by(Step::Reversal, &asked("f(x) -> x", "a -> b")), asked("x -> f(x)", "b -> a"));
    for step in [Step::Reversal, Step::Roots, Step::Ancestors(Ancestors { rules: Vec::new() })] {
        assert_eq!(proves(step, "c -> d | c == c", "a -> b"), Err(OtherRegime));
    }
    assert_eq!(proves(Step::Roots, "", "a -> b  a -> c"), Err(WrongKindOfGoal));
}

#[test]
fn conditions_are_picked_by_their_numbers() {
    let subset = |kept| Step::Subset(Subset { kept });
    assert_eq!(left_by(subset(vec![1]), &asked("", "a -> b  x -> c")), asked("", "x -> c"));
    assert_eq!(proves(subset(vec![1]), "", "a -> b"), Err(NoSuchCondition));
}

#[test]
fn one_condition_follows_from_several() {
    let together =
        left_by(Step::Reachability(Reachability::Together), &asked("all -> b | b == b", "x -> b  x -> c"));
    assert_eq!(together, asked("all -> b", "all'(x, x) -> all'(b, c)"));
    let wrapped = left_by(Step::Reachability(Reachability::Wrapped), &asked("", "x -> b"));
    assert_eq!(wrapped, asked("", "all(x) -> all(b)"));

    let chain = || Step::Reachability(Reachability::Chain { first: 0, second: 1 });
    assert_eq!(left_by(chain(), &asked("", "a -> f(x)  f(x) -> b")), asked("", "a -> b"));
    assert_eq!(proves(chain(), "", "a -> f(x)  f(y) -> b"), Err(NotShared));

    let normal = || Step::Reachability(Reachability::NormalForm { normal: 0, other: 1 });
    assert_eq!(left_by(normal(), &asked("", "a -> x  b -> x")), asked("", "b -> a"));
    assert_eq!(proves(normal(), "", "a -> x  b -> y"), Err(NotShared));
    assert_eq!(proves(normal(), "", "f(y) -> x  b -> x"), Err(NotGround));
    assert_eq!(proves(normal(), "a -> b | c == c", "a -> x  b -> x"), Err(Reducible));
}

#[test]
fn only_a_variable_that_nothing_else_constrains_is_inlined() {
    let inlined = |side, text| left_by(Step::Inlining(Inlining { side }), &asked(text, ""));
    assert_eq!(
        inlined(Side::Right, "f(x) -> g(y) | h(x) == y, y == a"),
        asked("f(x) -> g(h(x)) | h(x) == a", "")
    );
    for kept in ["f(x) -> a | b == x", "a -> y | b == y, c == y", "a -> y | g(y) == y"] {
        assert_eq!(inlined(Side::Right, kept), asked(kept, ""));
    }
    assert_eq!(inlined(Side::Left, "f(x) -> a | x == b, c == x"), asked("f(b) -> a | c == b", ""));
    for kept in
        ["f(x) -> x | x == b", "f(x) -> a | x == b, x == c", "f(x) -> a | x == g(x)", "h(x, x) -> a | x == b"]
    {
        assert_eq!(inlined(Side::Left, kept), asked(kept, ""));
    }
    assert_eq!(left_by(Step::Elimination, &asked("", "a -> x  f(x) -> b")), asked("", "f(a) -> b"));
    assert_eq!(left_by(Step::Elimination, &asked("", "x -> a  x -> b")), asked("", "x -> a  x -> b"));
}

#[test]
fn a_rule_stays_if_earlier_ones_may_meet_its_conditions() {
    let live = "c -> d | b == c  b -> c | a == b  a -> b";
    let idle = "e -> a | e == a  f(x) -> a | d == x, e == x";
    let left = left_by(Step::IdleRules, &asked(&format!("{live}  {idle}"), ""));
    assert_eq!(left, asked(live, ""));
}

#[test]
fn an_unravelled_rule_keeps_all_its_variables() {
    let left = left_by(Step::Unravelling, &asked("a -> b  f(x) -> y | g(x) == y", ""));
    assert_eq!(left, asked("a -> b  f(x) -> if2(g(x), x, y)  if2(y, x, y) -> y", ""));
}

#[test]
fn caps_and_roots_follow_collapsing_rules_and_variable_left_sides() {
    for (text, condition) in
        [("f(a) -> b", "f(c) -> b"), ("f(x) -> b", "g(f(x)) -> g(c)"), ("c -> a", "p(x, x) -> p(a, b)")]
    {
        assert_eq!(proves(Step::Roots, text, condition), Ok(()), "{condition}");
    }
    for (text, condition) in [
        ("f(x) -> x", "f(y) -> c"),
        ("f(x) -> b  b -> c", "f(y) -> c"),
        ("x -> c", "a -> c"),
        ("c -> a  c -> b", "p(x, x) -> p(a, b)"),
        ("a -> b", "p(x, x) -> p(a, b)"),
        ("x -> b", "p(x, x) -> p(a, b)"),
        ("p(x, y) -> p(y, x)", "p(a, b) -> p(b, a)"),
    ] {
        assert_eq!(proves(Step::Roots, text, condition), Err(MayReach), "{text}");
    }
}

#[test]
fn ancestors_are_those_under_linear_growing_rules_that_cover_all() {
    let ancestors = |text| Step::Ancestors(Ancestors { rules: rules(text) });
    let text = "f(a, x) -> x  f(b, x) -> b";
    assert_eq!(proves(ancestors(text), text, "f(a, a) -> b"), Ok(()));
    assert_eq!(proves(ancestors(text), text, "f(a, f(a, y)) -> b"), Err(MayReach));
    assert_eq!(proves(ancestors("f(a, x) -> x"), text, "f(a, a) -> b"), Err(Missing));
    for (text, condition) in
        [("g(x) -> f(x, x)", NotLinear), ("g(g(x)) -> x", NotGrowing), ("x -> c", NotGrowing)]
    {
        assert_eq!(proves(ancestors(text), text, "a -> b"), Err(condition));
    }
    let tower = |base: &str| format!("{}{base}{}", "s(".repeat(30), ")".repeat(30));
    let wide = format!(
        "s(x) -> x  h(x) -> {}  f(x, y, z, u, v, w) -> g(h(x), h(y), h(z), h(u), h(v), h(w))",
        tower("x")
    );
    let condition = format!("a -> g({})", vec![tower("b"); 6].join(", "));
    assert_eq!(proves(Step::Ancestors(Ancestors { rules: rules(&wide) }), &wide, &condition), Err(TooLarge));
}

#[test]
fn completion_keeps_true_and_false_apart() {
    let completion = |added: &str, system: &str| {
        let symbols = [("no", 0), ("yes", 0), ("a", 0), ("b", 0), ("f", 1), ("equal", 2)];
        let weights = symbols.into_iter().map(|(name, arity)| (symbol(name, arity), 1)).collect();
        let order = TotalOrder { family: Family::Weights, weights };
        let [equal, yes, no] = ["equal", "yes", "no"].map(String::from);
        Step::Completion(Completion {
            truth: Truth { equal, yes, no },
            added: rules(added),
            system: GroundComplete { order, rules: rules(system), equations: Vec::new(), lemmas: Vec::new() },
        })
    };
    let system = "equal(x, x) -> yes  equal(a, b) -> no  f(x) -> x";
    assert_eq!(proves(completion("", system), "f(x) -> x", "a -> b"), Ok(()));
    assert_eq!(proves(completion("f(x) -> x", system), "f(a) -> a", "a -> b"), Ok(()));
    assert_eq!(proves(completion("", system), "f(x) -> x  f(a) -> b", "a -> b"), Err(Missing));
    assert_eq!(
        proves(completion("yes -> no", &format!("{system}  yes -> no")), "f(x) -> x", "a -> b"),
        Err(MayJoin)
    );
}

/// With a = 0 and b = 1.
fn finite(size: u32, above: &[(u32, u32)], f: &[u32]) -> FiniteModel {
    let table = |arguments, values: &[u32]| Table { arguments, values: values.to_vec() };
    let tables = [
        (symbol("a", 0), table(vec![], &[0])),
        (symbol("b", 0), table(vec![], &[1])),
        (symbol("f", 1), table(vec![0], f)),
    ];
    FiniteModel { size, above: above.to_vec(), tables: tables.into_iter().collect() }
}

#[test]
fn a_finite_model_has_monotone_functions_and_respects_the_rules() {
    let judged = |model, text, conditions| proves(Step::FiniteModel(model), text, conditions);
    let text = "b -> a  f(x) -> b | x == b";
    assert_eq!(judged(finite(2, &[(1, 0)], &[0, 1]), text, "f(a) -> b"), Ok(()));
    assert_eq!(judged(finite(2, &[(1, 0)], &[0, 1]), text, "f(x) -> b"), Err(MetInModel));
    assert_eq!(judged(finite(2, &[], &[0, 1]), text, "f(a) -> b"), Err(NotAModel));
    assert_eq!(judged(finite(2, &[(1, 0)], &[0, 0]), text, "f(a) -> b"), Err(NotAModel));
    assert_eq!(judged(finite(2, &[(1, 0)], &[1, 0]), "b -> a", "f(b) -> f(a)"), Err(NotWeaklyMonotone));
    assert_eq!(judged(finite(3, &[(1, 2), (2, 0)], &[0; 3]), "", "b -> a"), Err(NoPreorder));
    assert_eq!(judged(finite(2, &[(2, 0)], &[0, 1]), "", "a -> b"), Err(NoPreorder));
    assert_eq!(judged(finite(0, &[], &[]), "", "x -> x"), Err(NoPreorder));
    assert_eq!(judged(finite(2, &[], &[0, 1]), "", "a -> c"), Err(Uninterpreted));
    assert_eq!(judged(finite(2, &[], &[0, 2]), "", "a -> b"), Err(Malformed));
    assert_eq!(judged(finite(2, &[], &[0]), "", "a -> b"), Err(Malformed));
    assert_eq!(judged(finite(65, &[], &[0; 65]), "", "a -> b"), Err(TooLarge));
    assert_eq!(judged(finite(64, &[], &[0; 64]), "", "x -> y  z -> u  v -> w  a -> b"), Err(TooLarge));
}

#[test]
fn a_rule_decreases_unless_one_of_its_conditions_cannot_hold() {
    let order = by_polynomials(&goal_of("f(b) -> a"), "a = 0; b = 1; f(x) = x + 1");
    let pair = |ascends| Step::RewritePair(RewritePair { order: order.clone(), ascends });
    assert_eq!(proves(pair(false), "b -> a  a -> b | x == f(x)", "x -> f(x)"), Ok(()));
    assert_eq!(proves(pair(false), "a -> b | f(x) == x", "x -> f(x)"), Err(NotWeak));
    assert_eq!(proves(pair(false), "b -> a", "f(x) -> x"), Err(MetInModel));
    assert_eq!(proves(pair(true), "a -> b", "f(x) -> x"), Ok(()));
    assert_eq!(proves(pair(true), "b -> a", "f(x) -> x"), Err(NotWeak));
    assert_eq!(proves(pair(false), "c -> a | a == b", "a -> b"), Err(Uninterpreted));
    let order = Order::Path(PathOrder::new(PathKind::Recursive, Map::default()));
    let path = Step::RewritePair(RewritePair { order, ascends: false });
    assert_eq!(proves(path, "b -> a", "a -> b"), Err(OtherRegime));
}

/// With a = 0 and f(x) = `slope` x + `constant`. The evidence is for facts of which one is false, or else the `sums`.
fn integer(
    has_negatives: bool,
    is_ordered: bool,
    [slope, constant]: [i32; 2],
    sums: &[&[usize]],
) -> IntegerModel {
    let linear = |then| Piecewise { test: Polynomial::default(), then, otherwise: Polynomial::default() };
    let f = Polynomial::variable(Var(0)).scaled(&slope.into()).plus_constant(constant);
    let functions = [(symbol("a", 0), linear(Polynomial::default())), (symbol("f", 1), linear(f))];
    let sum = |places: &&[usize]| Lemma::Sum(places.iter().map(|place| (*place, 1.into())).collect());
    let evidence = sums.iter().map(|places| Contradiction { lemmas: vec![sum(places)], split: None });
    let plain = std::iter::repeat_n(Contradiction::default(), 8);
    IntegerModel {
        has_negatives,
        is_ordered,
        functions: functions.into_iter().collect(),
        evidence: evidence.chain(plain).collect(),
    }
}

#[test]
fn a_model_over_the_integers_has_evidence_for_each_case() {
    let judged = |model, text, conditions| proves(Step::IntegerModel(model), text, conditions);
    assert_eq!(judged(integer(true, false, [1, 1], &[]), "", "x -> f(x)"), Ok(()));
    assert_eq!(judged(integer(true, true, [1, 1], &[]), "f(x) -> x", "x -> f(x)"), Ok(()));
    assert_eq!(judged(integer(true, false, [1, 1], &[]), "f(x) -> x", "x -> f(x)"), Err(NotAModel));
    assert_eq!(judged(integer(true, false, [1, 1], &[]), "", "f(x) -> a"), Err(MetInModel));
    assert_eq!(judged(integer(false, false, [1, 1], &[&[], &[1, 2], &[2, 3]]), "", "f(x) -> a"), Ok(()));
    assert_eq!(judged(integer(false, false, [1, -1], &[]), "", "x -> f(x)"), Err(LeavesCarrier));
    assert_eq!(judged(integer(true, true, [-1, 1], &[]), "", "a -> f(a)"), Err(NotWeaklyMonotone));
    assert_eq!(judged(integer(true, false, [1, 1], &[]), "", "a -> b"), Err(Uninterpreted));
    let without_evidence = IntegerModel { evidence: Vec::new(), ..integer(true, false, [1, 1], &[]) };
    assert_eq!(judged(without_evidence, "", "x -> f(x)"), Err(MetInModel));

    let mut model = integer(true, false, [1, 1], &[]);
    model.functions[&symbol("f", 1)].test = Polynomial::variable(Var(1));
    assert_eq!(judged(model.clone(), "", "x -> f(x)"), Err(Malformed));
    model.functions[&symbol("f", 1)].test = Polynomial::variable(Var(0));
    model.functions[&symbol("f", 1)].otherwise = Polynomial::variable(Var(0));
    assert_eq!(judged(model.clone(), "", "x -> f(x)"), Err(MetInModel));
    let many = (0..13).map(|number| Rule::new(Term::app(symbol("f", 1), [Term::var(number)]), term("a")));
    let too_many =
        Infeasibility::infer(&Step::IntegerModel(model), &Feasibility::of_plain(&[], many.collect()));
    assert_eq!(too_many.verdict(), Err(TooLarge));
}

#[test]
fn a_solution_fulfils_each_condition_under_its_substitution() {
    let goal = asked("f(a) -> b", "f(x) -> b");
    let step = Conversion::at(&term("f(a)")).rewritten([(Vec::new(), &rule("f(a) -> b"))]);
    let judged = |value, fulfilments| {
        let substitution = Substitution::from_iter([(Var(0), term(value))]);
        Infeasibility::check_refutation(&Solution { substitution, instances: Vec::new(), fulfilments }, &goal)
            .verdict()
    };
    assert_eq!(judged("a", vec![Fulfilment::Reduction(step.clone())]), Ok(()));
    assert_eq!(judged("b", vec![Fulfilment::Reduction(step)]), Err(Unfulfilled));
    assert_eq!(judged("a", Vec::new()), Err(WrongSubproofs));
}
