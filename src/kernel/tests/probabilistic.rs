use dwindle_kernel::order::{Order, Polynomials};
use dwindle_kernel::probabilistic::Fall::{self, *};
use dwindle_kernel::probabilistic::{
    AnnotatedProblem, Call, Cases, Components, Goal, Inequalities, Measure, Occurrence, Part, Ranking,
    Rewriting, Step, Tally, Tree, Walk,
};
use dwindle_terms::{LowerBound, Map, RandomSystem, Rule, Substitution, Symbol, Term, Var};
use dwindle_testing::{random_system, rule, term};
use dwindle_witness::read_typed_orders;

use super::Condition::{self, *};
use super::{AsVerdict, add_branch, empty_proof, goal_of, noted, polynomials, tree};

const FAIR: &str = "r(x) -> x | r(r(x))";

fn innermost(text: &str) -> RandomSystem {
    let system = random_system(text);
    RandomSystem::new(system.rules().to_vec(), true)
}

fn rules(system: RandomSystem) -> Goal {
    Goal::Rules(Tally::new(system))
}

fn pairs(system: RandomSystem) -> Goal {
    Goal::Pairs(AnnotatedProblem::new(&system).unwrap())
}

fn judge(goal: &Goal, step: Step) -> Result<(), Condition> {
    step.infer(goal).verdict()
}

/// For the first rule or pair. In the `definitions` a marked symbol has its name in capitals.
fn rank(goal: &Goal, measure: Measure, fall: Fall, definitions: &str) -> Result<(), Condition> {
    let all = Inequalities::new(goal, measure, fall).map_err(noted)?;
    let symbols = all.weak.iter().flat_map(Rule::symbols).filter(|symbol| !all.sums.contains_key(*symbol));
    let own: Map<_, _> = symbols
        .map(|symbol| {
            let name = symbol.to_string();
            let typed = name.strip_suffix('#').map_or(name.clone(), str::to_uppercase);
            (Symbol::plain(&typed, symbol.arity()), symbol.clone())
        })
        .collect();
    let mut order =
        read_typed_orders(&definitions.replace(';', "\n"), &own.keys().cloned().collect()).unwrap().remove(0);
    if let Order::Polynomial(order) = &mut order {
        let functions = order.functions.0.iter();
        order.functions.0 =
            functions.map(|(typed, function)| (own[typed].clone(), function.clone())).collect();
    }
    judge(goal, Step::Ranking(Ranking { order, measure, fall, strict: vec![0] }.into()))
}

#[test]
fn a_fair_walk_may_fall_but_not_on_average() {
    let by_value = |text, fall| rank(&rules(random_system(text)), Measure::Value, fall, "r(x) = x + 1");
    assert_eq!(by_value(FAIR, ForSomeOutcome), Ok(()));
    assert_eq!(by_value(FAIR, OnAverage), Err(NotStrict));
    assert_eq!(by_value("r(x) -> x | x | r(r(x))", OnAverage), Ok(()));
    assert_eq!(by_value("r(x) -> x | r(r(x)) | r(r(x))", ForSomeOutcome), Err(NotWeak));
    assert_eq!(by_value("r(x) -> r(x)", ForSomeOutcome), Err(NotStrict));
}

#[test]
fn an_interpretation_has_to_keep_averages_in_every_context() {
    let goal = rules(random_system("a -> b | o  f(b) -> c(f(a), f(a))"));
    let with = |f: &str| {
        rank(&goal, Measure::Value, OnAverage, &format!("a = 11; b = 20; o = 0; c(x, y) = x + y; {f}"))
    };
    assert_eq!(with("f(x) = x^2"), Err(NotMultilinear));
    assert_eq!(with("f(x) = 0"), Err(NotMonotone));
    assert_eq!(rank(&goal, Measure::Value, OnAverage, "lpo: f > c > a > b > o"), Err(NotMultilinear));
    let product = rules(random_system("f(s(x), y) -> f(x, y) | y"));
    assert_eq!(rank(&product, Measure::Value, OnAverage, "f(x, y) = xy + x + y; s(x) = x + 1"), Ok(()));
}

#[test]
fn all_calls_of_an_outcome_add_up() {
    let by_calls = |text| {
        rank(&pairs(innermost(text)), Measure::Calls, ForSomeOutcome, "G = 1; g = 0; o = 0; c(x, y) = 0")
    };
    assert_eq!(by_calls("g -> c(g, g) | o"), Ok(()));
    assert_eq!(by_calls("g -> c(g, c(g, g)) | o"), Err(NotWeak));
    assert_eq!(rank(&pairs(innermost(FAIR)), Measure::Value, OnAverage, ""), Err(WrongKindOfGoal));
}

#[test]
fn a_call_that_falls_may_not_lift_the_calls_above_it() {
    let goal = pairs(innermost("g -> h(g) | s(o)  f(s(x)) -> f(x)"));
    let with = |g| {
        let definitions = format!("G = 1; F(x) = 0; f(x) = 0; s(x) = 2; h(x) = 0; o = 0; g = {g}");
        rank(&goal, Measure::Calls, ForSomeOutcome, &definitions)
    };
    assert_eq!(with(2), Ok(()));
    assert_eq!(with(1), Err(NotStrict));
}

#[test]
fn annotations_may_not_be_copied() {
    let copying = "g -> d(g) | o  d(x) -> c(x, x)";
    assert_eq!(judge(&rules(innermost(copying)), Step::ToPairs), Ok(()));
    assert_eq!(judge(&rules(random_system(copying)), Step::ToPairs), Err(Duplicating));
    assert_eq!(judge(&rules(innermost("g -> g#")), Step::ToPairs), Err(NotFresh));
    assert_eq!(judge(&rules(innermost("g -> f(x)")), Step::ToPairs), Err(IllFormed));
    assert_eq!(AnnotatedProblem::new(&innermost("g -> f(x)")).verdict(), Err(IllFormed));
}

#[test]
fn innermost_runs_suffice_for_linear_rules_without_overlaps() {
    let switch = |text| judge(&rules(random_system(text)), Step::ToInnermost);
    assert_eq!(switch(FAIR), Ok(()));
    assert_eq!(switch("d(x) -> c(x, x)"), Err(NotLinear));
    assert_eq!(switch("f(x, x) -> a"), Err(NotLinear));
    assert_eq!(switch("f(a) -> f(a)  a -> b"), Err(Overlap));
    assert_eq!(switch("a -> b  a -> b | a"), Err(Overlap));
    assert_eq!(judge(&rules(innermost(FAIR)), Step::ToInnermost), Err(HasStrategy));
    let relative = Goal::Rules(Tally::new(random_system(FAIR)).closing(&[0]));
    assert_eq!(judge(&relative, Step::ToInnermost), Err(Relative));
}

#[test]
fn only_an_empty_goal_ends_without_an_order() {
    let plainly = || Step::Termination(empty_proof());
    for step in [Step::Empty, plainly()] {
        assert_eq!(judge(&rules(random_system("")), step.clone()), Ok(()));
        assert_eq!(judge(&rules(random_system(FAIR)), step.clone()), Err(Remains));
        assert_eq!(judge(&pairs(random_system(FAIR)), step.clone()), Err(Remains));
        assert_eq!(judge(&Goal::Lower(random_system("")), step), Err(WrongKindOfGoal));
    }
}

#[test]
fn a_component_keeps_its_calls_and_their_usable_rules() {
    let text = "f(s(x)) -> f(p(x)) | a  p(x) -> x | a  q(x) -> a";
    let split = |system, calls: &[usize], rules: &[usize]| {
        let parts = vec![Part { calls: calls.to_vec(), rules: rules.to_vec() }];
        judge(&pairs(system), Step::Components(Components { parts }))
    };
    assert_eq!(split(innermost(text), &[0], &[1]), Ok(()));
    assert_eq!(split(innermost(text), &[1], &[1]), Err(Missing));
    assert_eq!(split(innermost(text), &[0], &[2]), Err(Missing));
    assert_eq!(split(random_system(text), &[0], &[1]), Err(Missing));
    let mutual = "f(x) -> g(x) | a  g(x) -> f(x)";
    assert_eq!(split(innermost(mutual), &[0, 1], &[]), Ok(()));
    assert_eq!(split(innermost(mutual), &[0], &[]), Err(Missing));
}

#[test]
fn the_cases_cover_all_that_a_call_can_do_or_all_that_leads_to_it() {
    let split = |system, cases: &[&str], kept: &[usize]| {
        let cases = cases.iter().map(|case| term(case)).collect();
        judge(&pairs(system), Step::Cases(Cases { pair: 0, cases, kept: kept.to_vec() }))
    };
    let forwards = "f(x) -> g(x)  g(a) -> f(a) | f(p(a))  g(b) -> f(b)  p(x) -> x";
    assert_eq!(split(innermost(forwards), &["f(a)", "f(b)"], &[]), Ok(()));
    assert_eq!(split(innermost(forwards), &["f(a)"], &[]), Err(Missing));
    assert_eq!(split(innermost(forwards), &["f(a)"], &[0]), Ok(()));
    assert_eq!(split(innermost(forwards), &["f(x)", "g(a)"], &[]), Err(NotAnInstance));
    assert_eq!(split(random_system(forwards), &["f(a)", "f(b)"], &[]), Err(NotInnermost));
    assert_eq!(split(innermost("f(x) -> g(x)  g(x) -> f(a) | b"), &["f(a)"], &[]), Ok(()));
}

#[test]
fn a_step_is_made_in_advance_only_where_it_is_the_only_way() {
    let rewrite = |others: &str, keeps_inner_call: bool, position: &[usize]| {
        let all = AnnotatedProblem::new(&innermost(&format!("f(s(x)) -> f(p(x)) | a  {others}"))).unwrap();
        let problem = all.restricted_to(if keeps_inner_call { &[0, 1] } else { &[0] }, &[0, 1, 2]);
        let redex = Call { outcome: 0, position: position.to_vec() };
        judge(&Goal::Pairs(problem), Step::Rewriting(Rewriting { pair: 0, redex, rule: rule("p(x) -> x") }))
    };
    assert_eq!(rewrite("p(x) -> x", false, &[0]), Ok(()));
    assert_eq!(rewrite("p(x) -> x", true, &[0]), Err(BadPosition));
    assert_eq!(rewrite("p(x) -> x | s(x)", false, &[0]), Err(Random));
    assert_eq!(rewrite("p(x) -> x  p(x) -> s(x)", false, &[0]), Err(Overlap));
    assert_eq!(rewrite("p(x) -> s(x)", false, &[0]), Err(Foreign));
}

/// One step of the first rule at the root, and then the occurrences in each outcome.
fn walk(
    system: &RandomSystem,
    pattern: &str,
    pump: Option<&str>,
    ends: &[&[(&[usize], usize)]],
) -> Result<LowerBound, Condition> {
    let occurrence =
        |&(position, height): &(&[usize], usize)| Occurrence { position: position.to_vec(), height };
    let outcomes = ends.iter().map(|found| Tree::End(found.iter().map(occurrence).collect())).collect();
    let walk = Walk {
        pattern: term(pattern),
        pump: pump.map(|image| Substitution::from_iter([(Var(0), term(image))])),
        height: 1,
        round: Tree::Step { position: Vec::new(), rule: 0, outcomes },
        bound: LowerBound::Unknown,
    };
    walk.shown(system).map_err(noted)
}

#[test]
fn a_branching_walk_counts_instances_side_by_side() {
    let twice: &[(&[usize], usize)] = &[(&[0], 0), (&[1], 0)];
    assert_eq!(walk(&innermost("g -> c(g, g) | o"), "g", None, &[twice, &[]]), Ok(LowerBound::NotSast));
    let growing = innermost("g -> c(g, g) | c(g, g) | o");
    assert_eq!(walk(&growing, "g", None, &[twice, twice, &[]]), Ok(LowerBound::NotAst));
    let dying = innermost("g -> c(g, g) | o | o");
    assert_eq!(walk(&dying, "g", None, &[twice, &[], &[]]), Ok(LowerBound::Unknown));
    assert_eq!(walk(&innermost("g -> c(g, g) | o"), "g", None, &[twice]), Err(WrongSubproofs));
    let single = innermost("g -> c(g, o) | o");
    assert_eq!(walk(&single, "g", None, &[twice, &[]]), Err(DoesNotLoop));
    assert_eq!(walk(&single, "g", None, &[&[(&[0], 0), (&[0], 0)], &[]]), Err(BadPosition));
    assert_eq!(walk(&innermost("g -> c(g, g) | o"), "o", None, &[twice, &[]]), Err(BadRewriteStep));
    let nested = random_system("f(x) -> f(f(a)) | a");
    assert_eq!(walk(&nested, "f(x)", None, &[&[(&[], 0), (&[0], 0)], &[]]), Err(BadPosition));
}

#[test]
fn a_counting_walk_keeps_its_counter_and_its_strategy() {
    let up_and_down: [&[(&[usize], usize)]; 2] = [&[(&[], 2)], &[(&[], 0)]];
    let count = |system: RandomSystem| walk(&system, "f(x)", Some("s(x)"), &up_and_down);
    let fair = "f(s(x)) -> f(s(s(x))) | f(x)";
    assert_eq!(count(innermost(fair)), Ok(LowerBound::NotSast));
    assert_eq!(count(innermost("f(s(x)) -> f(s(s(x))) | f(o)")), Err(DoesNotLoop));
    assert_eq!(count(innermost(&format!("{fair}  s(s(s(x))) -> o"))), Err(BreaksStrategy));
    assert_eq!(walk(&innermost(fair), "f(x)", Some("s(x)"), &[up_and_down[0], &[]]), Err(DoesNotLoop));
}

#[test]
fn a_walk_has_a_step_and_claims_no_more_than_it_shows() {
    let system = innermost("g -> c(g, g) | o");
    let end = |positions: &[&[usize]]| {
        Tree::End(positions.iter().map(|p| Occurrence { position: p.to_vec(), height: 0 }).collect())
    };
    let claim = |round, bound| {
        let walk = Walk { pattern: term("g"), pump: None, height: 0, round, bound };
        judge(&Goal::Lower(system.clone()), Step::Walk(walk.into()))
    };
    let round = || Tree::Step { position: Vec::new(), rule: 0, outcomes: vec![end(&[&[0], &[1]]), end(&[])] };
    assert_eq!(claim(round(), LowerBound::NotSast), Ok(()));
    assert_eq!(claim(round(), LowerBound::NotAst), Err(WeakerBound));
    assert_eq!(claim(round(), LowerBound::Infinite), Err(WeakerBound));
    assert_eq!(claim(end(&[&[]]), LowerBound::NotAst), Err(NoStrictStep));
}

#[test]
fn averages_pass_through_no_maximum_no_cut_and_no_shift() {
    let signature = goal_of("m(x, y) -> x");
    let sum = || polynomials(&signature, "m(x, y) = x + y");
    let verdict = |order| Inequalities::default().extend(&Order::Polynomial(order)).verdict();
    assert_eq!(verdict(sum()), Ok(()));
    let mut maximum = sum();
    add_branch(&mut maximum, &signature, "m(x, y) = 1");
    assert_eq!(verdict(maximum), Err(NotMultilinear));
    assert_eq!(verdict(Polynomials { cut_at_zero: true, ..sum() }), Err(NotMultilinear));
    assert_eq!(verdict(polynomials(&signature, "carrier: n >= 1; m(x, y) = x + y")), Err(BadCarrier));
}

#[test]
fn a_number_names_a_rule_or_a_pair_of_the_goal() {
    let order = Order::Polynomial(polynomials(&goal_of("r(x) -> x"), "r(x) = x + 1"));
    let ranking = Ranking { order, measure: Measure::Value, fall: ForSomeOutcome, strict: vec![1] };
    assert_eq!(judge(&rules(random_system(FAIR)), Step::Ranking(ranking.into())), Err(Foreign));
    let cases = Cases { pair: 1, cases: Vec::new(), kept: Vec::new() };
    assert_eq!(judge(&pairs(innermost(FAIR)), Step::Cases(cases)), Err(Foreign));
}

#[test]
fn a_step_in_advance_has_its_redex_within_a_call() {
    let all = AnnotatedProblem::new(&innermost("f(s(x)) -> f(p(x)) | a  p(x) -> q(x)  q(x) -> x")).unwrap();
    let rewrite = |outcome, position: &[usize], used| {
        let redex = Call { outcome, position: position.to_vec() };
        let step = Step::Rewriting(Rewriting { pair: 0, redex, rule: rule(used) });
        judge(&Goal::Pairs(all.restricted_to(&[0], &[0, 1, 2])), step)
    };
    assert_eq!(rewrite(0, &[0], "p(x) -> q(x)"), Ok(()));
    assert_eq!(rewrite(1, &[], "p(x) -> q(x)"), Err(BadPosition));
    assert_eq!(rewrite(0, &[1], "p(x) -> q(x)"), Err(BadPosition));
    assert_eq!(rewrite(0, &[0], "q(x) -> x"), Err(BadRewriteStep));
}

/// One step at the root, with one outcome in which nothing is counted.
fn single_step(pattern: Term, rule: usize) -> Walk {
    let round = Tree::Step { position: Vec::new(), rule, outcomes: vec![Tree::End(Vec::new())] };
    Walk { pattern, pump: None, height: 0, round, bound: LowerBound::Unknown }
}

#[test]
fn a_walk_takes_well_formed_rules_of_the_system() {
    let verdict = |text, rule| single_step(term("g"), rule).shown(&random_system(text)).verdict();
    assert_eq!(verdict("g -> o", 0), Ok(()));
    assert_eq!(verdict("g -> o", 1), Err(Foreign));
    assert_eq!(verdict("g -> x", 0), Err(IllFormed));
}

#[test]
fn the_terms_of_a_walk_have_limits() {
    let raised = |image, height| {
        let pump = Some(Substitution::from_iter([(Var(0), term(image))]));
        Walk { pump, ..single_step(term("f(x)"), 0) }.pattern_at(height).verdict()
    };
    assert_eq!(raised("s(x)", 100), Ok(()));
    assert_eq!(raised("s(x)", 101), Err(TooLarge));
    assert_eq!(raised("c(x, x)", 20), Err(TooLarge));
    let copying = random_system("f(x, y) -> c(x, y, x, y)");
    assert_eq!(single_step(tree(15, "o"), 0).shown(&copying).verdict(), Err(TooLarge));
}

#[test]
fn the_chances_along_a_round_multiply() {
    let twice = || Tree::End([0, 1].map(|index| Occurrence { position: vec![index], height: 0 }).to_vec());
    let second = Tree::Step { position: Vec::new(), rule: 1, outcomes: vec![twice(), twice()] };
    let round = Tree::Step { position: Vec::new(), rule: 0, outcomes: vec![second, Tree::End(Vec::new())] };
    let fair = random_system("g -> h | o  h -> c(g, g) | d(g, g)");
    assert_eq!(Walk { round, ..single_step(term("g"), 0) }.shown(&fair).unwrap(), LowerBound::NotSast);
}

#[test]
fn both_bounds_are_about_all_the_rules() {
    let sides = Step::Sides.infer(&Goal::Both(random_system(FAIR))).unwrap();
    assert_eq!(sides, [Goal::Lower(random_system(FAIR)), rules(random_system(FAIR))]);
}
