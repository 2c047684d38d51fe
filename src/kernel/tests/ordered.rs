use dwindle_kernel::completion::{Family, GroundComplete, TotalOrder};
use dwindle_kernel::equality::{
    Algebra, Distinction, Equality, GroundNormalForms, WordProblem, check_one_element,
};
use dwindle_kernel::order::{Arguments, PathEntry};
use dwindle_terms::{Clauses, Rule, Substitution, Term, Var};
use dwindle_testing::{problem, rule, symbol, term};

use super::Condition::*;
use super::*;

const SWAP: &str = "f(x, y) -> f(y, x)";

/// a < b < f < g, with these weights.
fn order(family: Family, weights: [u32; 4]) -> TotalOrder {
    let symbols = [("a", 0), ("b", 0), ("f", 2), ("g", 1)].map(|(name, arity)| symbol(name, arity));
    TotalOrder { family, weights: symbols.into_iter().zip(weights).collect() }
}

fn ground(oriented: &str, equations: &str) -> GroundComplete {
    GroundComplete {
        order: order(Family::Weights, [1; 4]),
        rules: rules(oriented),
        equations: rules(equations),
        lemmas: Vec::new(),
    }
}

fn completes(system: &GroundComplete, given: &str) -> Verdict {
    system.checked_rewriting(&rules(given), &[]).verdict()
}

fn refutes(equations: &str, goal: &str, distinction: Distinction) -> Verdict {
    let problem = WordProblem::new(rules(equations).into(), rule(goal));
    Equality::check_refutation(&distinction, &problem).map_err(noted)
}

#[test]
fn an_order_of_variables_holds_of_all_their_values_in_that_order() {
    let ground = ["a", "b", "g(a)", "g(b)", "f(a, a)", "f(b, a)", "g(g(a))"].map(term);
    #[rustfmt::skip]
    let open = [
        "x", "y", "a", "b", "g(x)", "g(y)", "f(x, y)", "f(y, x)", "f(y, y)", "f(x, a)",
        "f(g(y), b)", "g(f(a, y))",
    ].map(term);
    for order in [
        order(Family::Weights, [1, 1, 1, 0]),
        order(Family::Weights, [2, 1, 0, 1]),
        order(Family::Paths, [0; 4]),
    ] {
        for (x, y) in itertools::iproduct!(&ground, &ground) {
            assert_eq!(x == y, order.is_greater(x, y, &[]) == order.is_greater(y, x, &[]));
            let values = Substitution::from_iter([(Var(0), x.clone()), (Var(1), y.clone())]);
            let descending = if order.is_greater(x, y, &[]) { &[Var(0), Var(1)][..] } else { &[] };
            for (s, t) in
                itertools::iproduct!(&open, &open).filter(|(s, t)| order.is_greater(s, t, descending))
            {
                let is_kept = order.is_greater(&values.apply(s), &values.apply(t), &[]);
                assert!(is_kept, "{s:?} > {t:?} for {x:?}, {y:?}");
            }
        }
    }
}

#[test]
fn all_ground_instances_of_critical_pairs_join() {
    let units = "f(x, a) -> x  f(a, x) -> x";
    assert_eq!(completes(&ground(units, SWAP), &format!("{units}  {SWAP}")), Ok(()));
    assert_eq!(completes(&ground("f(x, a) -> x", SWAP), &format!("f(x, a) -> x  {SWAP}")), Err(NotJoinable));
    let (regroup, both) =
        ("f(f(x, y), z) -> f(x, f(y, z))", format!("{SWAP}  f(x, f(y, z)) -> f(y, f(x, z))"));
    assert_eq!(completes(&ground(regroup, &both), &format!("{regroup}  {both}")), Ok(()));
    assert_eq!(completes(&ground(regroup, SWAP), &format!("{regroup}  {SWAP}")), Err(NotJoinable));
}

#[test]
fn a_ground_complete_system_is_equivalent_and_its_rules_decrease() {
    let mut system = ground("b -> a  g(a) -> a", "");
    assert_eq!(completes(&system, "b -> a  g(a) -> b"), Err(Foreign));
    system.lemmas.push(conversion("g(a)", &[("g(a) -> b", "b"), ("b -> a", "a")]));
    assert_eq!(completes(&system, "b -> a  g(a) -> b"), Ok(()));
    assert_eq!(completes(&ground("b -> a", ""), "b -> a  g(a) -> b"), Err(Missing));
    assert_eq!(completes(&ground("a -> b", ""), "a -> b"), Err(NotStrict));
    assert_eq!(completes(&ground("", "g(x) -> y"), "g(x) -> y"), Err(NotJoinable));
    assert_eq!(completes(&ground("", "g(x) -> x"), "g(x) -> x"), Err(IllFormed));
    assert_eq!(completes(&ground("c -> a", ""), "c -> a"), Err(Uninterpreted));
}

#[test]
fn a_total_order_is_admissible_and_has_a_constant() {
    let verdict = |change: fn(&mut TotalOrder)| {
        let mut system = ground("", SWAP);
        change(&mut system.order);
        completes(&system, SWAP)
    };
    assert_eq!(verdict(|order| order.weights[3] = 0), Ok(()));
    assert_eq!(verdict(|order| order.weights[0] = 0), Err(Inadmissible));
    assert_eq!(verdict(|order| _ = order.weights.shift_insert(0, symbol("g", 1), 0)), Err(Inadmissible));
    assert_eq!(verdict(|order| order.weights.retain(|symbol, _| symbol.arity() > 0)), Err(NoConstant));
}

#[test]
fn ground_instances_have_different_normal_forms() {
    let verdict = |goal| {
        let grounding = substitution(&["b"]);
        let normal_forms = GroundNormalForms { system: ground("", SWAP), grounding };
        refutes(SWAP, goal, Distinction::GroundNormalForms(normal_forms))
    };
    assert_eq!(verdict("f(x, a) -> f(a, a)"), Ok(()));
    assert_eq!(verdict("f(x, a) -> f(a, b)"), Err(MayJoin));
    assert_eq!(verdict("f(x, y) -> f(y, x)"), Err(NotGround));
    assert_eq!(verdict("f(c, a) -> f(a, c)"), Err(Uninterpreted));
}

#[test]
fn a_model_has_all_equations_and_not_the_goal() {
    let verdict = |equations, goal, table: &[u32], value| {
        let tables = [(symbol("f", 2), table.to_vec())].into_iter().collect();
        let assignment = [(Var(0), value)].into_iter().collect();
        refutes(equations, goal, Distinction::Algebra(Algebra { size: 2, tables, assignment }))
    };
    let (idempotent, parity) = ("f(x, x) -> x", &[0, 1, 1, 0]);
    assert_eq!(verdict(SWAP, idempotent, parity, 1), Ok(()));
    assert_eq!(verdict(SWAP, idempotent, parity, 0), Err(MayJoin));
    assert_eq!(verdict(SWAP, idempotent, &[0, 1, 0, 0], 1), Err(NotAModel));
    assert_eq!(verdict("f(x, x) -> f(x, y)", idempotent, parity, 1), Err(NotAModel));
    assert_eq!(verdict(SWAP, idempotent, parity, 2), Err(BadCarrier));
    assert_eq!(verdict(SWAP, idempotent, &[0, 1, 1, 2], 1), Err(BadCarrier));
    assert_eq!(verdict(SWAP, idempotent, &[0, 1, 1], 1), Err(Uninterpreted));
}

#[test]
fn one_element_is_a_model_of_any_equations_that_it_has_tables_for() {
    let verdict = |size, table: &[u32], equations| {
        let tables = [(symbol("g", 1), table.to_vec())].into_iter().collect();
        let algebra = Algebra { size, tables, assignment: Default::default() };
        algebra.check_model(&rules(equations)).verdict()
    };
    assert_eq!(verdict(1, &[0], "g(x) -> y"), Ok(()));
    assert_eq!(verdict(1, &[0], "g(x) -> a"), Err(Uninterpreted));
    assert_eq!(verdict(0, &[], "g(x) -> y"), Err(BadCarrier));
    assert_eq!(verdict(2, &[0, 0], "g(x) -> y"), Err(NotAModel));
}

#[test]
fn ordered_rewriting_has_limits() {
    let normalise = |oriented, start| ground(oriented, "").rewriting().normal_form(&start, &[]).verdict();
    assert_eq!(normalise("", tree(13, "a")), Err(TooLarge));
    assert_eq!(normalise("a -> a", term("a")), Err(TooLarge));

    let join_with_variables = |count| {
        let comb = (0..count).fold(term("a"), |rest, var| Term::app(symbol("f", 2), [Term::var(var), rest]));
        ground("", "").checked_rewriting(&[Rule::new(comb, term("a"))], &[]).verdict()
    };
    assert_eq!(join_with_variables(7), Err(Missing));
    assert_eq!(join_with_variables(8), Err(TooLarge));
}

#[test]
fn a_model_with_too_many_assignments_is_refused() {
    let tables = [(symbol("f", 2), vec![0; 100 * 100])].into_iter().collect();
    let algebra = Algebra { size: 100, tables, assignment: Default::default() };
    assert_eq!(algebra.check_model(&rules("f(x, f(y, z)) -> f(u, v)")).verdict(), Err(TooLarge));
}

#[test]
fn one_element_is_no_model_of_a_denial() {
    let verdict = |denied| {
        check_one_element(&problem("a -> b"), &Clauses { denied: rules(denied), ..Clauses::default() })
            .verdict()
    };
    assert_eq!(verdict(""), Ok(()));
    assert_eq!(verdict("b -> a"), Err(NotAModel));
}

#[test]
fn a_given_order_is_total_only_with_distinct_levels_and_the_usual_status() {
    let is_total = |change: fn(&mut PathEntry)| {
        let Order::Path(mut given) = order(Family::Paths, [0; 4]).as_order() else { panic!() };
        change(&mut given.entries[&symbol("f", 2)]);
        TotalOrder::of(&Order::Path(given)).is_some()
    };
    assert!(is_total(|_| {}));
    assert!(!is_total(|entry| entry.precedence += 1));
    assert!(!is_total(|entry| entry.arguments = Arguments::Multiset(vec![0, 1])));
}
