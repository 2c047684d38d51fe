//! Steps on terms that no certifier checks, against bounded rewriting.

use dwindle::{Answer, Method, Problem, ProofFormat, prove};
use fastrand::Rng;

use crate::common::{assert_checks, has_step, parse, patient, with_rules, within};
use crate::naive::{LETTERS, Rule, Semantics, System, Term};

const CONSTRUCTORS: &[(char, usize)] = &[('a', 0), ('b', 0), ('g', 1), ('g', 1)];

/// A rule from `root` on patterns, to what `rhs` makes of the leaves that it may use.
fn random_rule(
    random: &mut Rng,
    (root, arity): (char, usize),
    rhs: impl Fn(&mut Rng, &[char]) -> Term,
) -> Rule {
    let mut pattern = |variable| Term::small(random, CONSTRUCTORS, &[variable]);
    let lhs = Term(root, ['x', 'y'].into_iter().take(arity).map(&mut pattern).collect());
    let rhs = rhs(random, &lhs.leaves());
    Rule::strict(lhs, rhs)
}

/// A rule by which f calls itself.
fn recursion(random: &mut Rng, symbols: &[(char, usize)]) -> Rule {
    random_rule(random, ('f', 2), |random, leaves| {
        Term('f', vec![Term::small(random, symbols, leaves), Term::small(random, symbols, leaves)])
    })
}

/// The left sides, with small terms for their variables.
fn starts(system: &System) -> Vec<Term> {
    let mut values = Vec::from(['a', 'b', 'c'].map(Term::leaf));
    values.extend(
        values.clone().into_iter().flat_map(|value| ['g', 'h'].map(|root| Term(root, vec![value.clone()]))),
    );
    let choices = values.iter().flat_map(|x| values.iter().map(move |y| [Some(x), Some(y), None]));
    let left_sides = system.rules.iter().map(|rule| &rule.lhs);
    let mut starts: Vec<Term> =
        left_sides.flat_map(|lhs| choices.clone().map(|choice| lhs.instance(&choice))).collect();
    starts.sort_by_cached_key(Term::to_string);
    starts.dedup();
    starts
}

/// Every answer that uses the `step` agrees with bounded rewriting, and some do use it.
fn compare(step: &str, methods: &[Method], generate: impl Fn(&mut Rng) -> System) {
    let mut used = 0;
    for seed in 0..800 {
        let system = generate(&mut Rng::with_seed(seed));
        let text = system.to_string();
        let problem = Problem::parse("sample", &text).unwrap();
        let outcome = prove(&problem, &within(30_000).methods(methods.to_vec()).uncertified(true));
        if outcome.answer() == Answer::Maybe || !has_step(&outcome, step) {
            continue;
        }
        used += 1;
        let agrees = match outcome.answer() {
            Answer::Yes => !starts(&system).iter().any(|start| system.loops(start)),
            _ => !starts(&system).iter().all(|start| system.evidently_terminates(start)),
        };
        assert!(agrees, "{} for {text}", outcome.answer());
    }
    assert!(used > 10, "the test says little with {used} uses of {step}");
}

fn with_helper(random: &mut Rng, semantics: Semantics) -> System {
    let symbols = [('a', 0), ('g', 1), ('h', 1), ('h', 1)];
    let mut rules = vec![recursion(random, &symbols)];
    for _ in 0..random.usize(1..=3) {
        rules.push(random_rule(random, ('h', 1), |random, leaves| Term::small(random, &symbols, leaves)));
    }
    System { rules, semantics }
}

#[test]
fn no_edge_of_a_loop_is_cut() {
    let methods = [Method::Graph, Method::Subterm, Method::Reachability];
    compare("separation", &methods, |random| with_helper(random, Semantics::Full));
}

#[test]
fn no_loop_runs_out_of_shapes() {
    compare("normal_shapes", &[Method::Reachability], |random| with_helper(random, Semantics::Innermost));
}

#[test]
fn no_lemma_hides_a_loop() {
    let methods = [Method::Graph, Method::Subterm, Method::Induction];
    compare("induction", &methods, |random| with_helper(random, Semantics::Innermost));
}

#[test]
fn no_loop_needs_the_aliens() {
    let methods = [Method::Graph, Method::Aliens, Method::Subterm, Method::Narrowing, Method::Rewriting];
    compare("alien_rules", &methods, |random| {
        let mut system = with_helper(random, Semantics::Full);
        system.rules.truncate(2);
        for results in [['a', 'd'], ['b', 'e']] {
            let result = results[usize::from(random.u8(..4) > 0)];
            system.rules.push(Rule::strict(Term::leaf('c'), Term::leaf(result)));
        }
        system
    });
}

/// The first part copies its argument, and the second may choose between its own.
#[test]
fn no_loop_needs_two_parts_of_a_sum() {
    let methods = [Method::Modularity, Method::Graph, Method::Innermost];
    let [a, b, x, y] = ['a', 'b', 'x', 'y'].map(Term::leaf);
    let choice = |left: &Term, right: &Term| Term('k', vec![left.clone(), right.clone()]);
    let start = Term('t', vec![choice(&a, &b); 3]);
    let (mut sums, mut loops) = (0, 0);
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let mut rules = vec![Rule::strict(
            Term('t', vec![a.clone(), b.clone(), x.clone()]),
            Term('t', vec![x.clone(); 3]),
        )];
        // With these, only the innermost strategy shows that the first part terminates.
        rules.extend([('d', &a), ('e', &b)].map(|(lhs, rhs)| Rule::strict(Term::leaf(lhs), rhs.clone())));
        for lhs in [choice(&x, &y), choice(&x, &y), Term('h', vec![x.clone()])] {
            let rhs = Term::small(random, &[('c', 0), ('h', 1), ('g', 1)], &lhs.leaves());
            rules.push(Rule::strict(lhs, rhs));
        }
        let system = System::full(rules);
        let problem = Problem::parse("sample", system.to_string()).unwrap();
        let options = within(100_000).methods(methods.to_vec()).uncertified(true);
        let outcome = prove(&problem, &options);
        let is_sum = has_step(&outcome, "disjoint_sum");
        let has_loop = system.loops(&start);
        assert!(!(is_sum && has_loop), "{system}");
        sums += usize::from(is_sum);
        loops += usize::from(has_loop);
    }
    assert!(sums > 10 && loops > 3, "the test says little with {sums} sums and {loops} loops");
}

#[test]
fn no_loop_is_lost_on_the_tape() {
    compare("tape", &[Method::Graph, Method::Tape, Method::Rfc], |random| {
        let mut stack = |variable| Term::small(random, LETTERS, &[variable]);
        let mut side = || Term('f', vec![stack('x'), stack('y')]);
        System::full((0..2).map(|_| Rule::strict(side(), side())).collect())
    });
}

#[test]
fn a_recurrent_pair_does_not_come_to_an_end() {
    compare("recurrent_pair", &[Method::Recurrence], |random| {
        System::full((0..3).map(|_| recursion(random, &[('a', 0), ('g', 1), ('g', 1)])).collect())
    });
}

/// The answer by the `step` and the `methods`, whose stored proof is valid.
fn answer_by(step: &str, methods: &[Method], problem: &Problem) -> Answer {
    let outcome = prove(problem, &patient().methods(methods.to_vec()).uncertified(true).threads(1));
    assert!(has_step(&outcome, step), "{}", outcome.proof(ProofFormat::Text));
    assert_checks(problem, &outcome);
    assert!(outcome.proof(ProofFormat::Cpf).starts_with("CPF cannot express"));
    outcome.answer()
}

#[test]
fn deleting_the_last_element_shortens_a_list() {
    let rules = "last(c(x, nil)) -> x  last(c(x, c(y, z))) -> last(c(y, z))
        drop(x, nil) -> nil  drop(x, c(y, z)) -> if(eq(x, y), x, y, z)
        if(true, x, y, z) -> z  if(false, x, y, z) -> c(y, drop(x, z))
        eq(0, 0) -> true  eq(0, s(y)) -> false  eq(s(x), 0) -> false  eq(s(x), s(y)) -> eq(x, y)
        empty(c(x, y)) -> empty(drop(last(c(x, y)), c(x, y)))  coin -> heads  coin -> tails";
    let methods = {
        use Method::*;
        [Graph, Subterm, Aliens, UsableRules, Induction]
    };
    assert_eq!(answer_by("induction", &methods, &with_rules(rules)), Answer::Yes);
}

#[test]
fn no_choice_gives_two_answers_of_different_kinds() {
    let rules = "f(a, b, x) -> f(x, x, x)  c -> a  c -> d  e -> b  e -> d";
    let methods = [Method::Graph, Method::Reachability];
    assert_eq!(answer_by("separation", &methods, &with_rules(rules)), Answer::Yes);
}

#[test]
fn an_argument_grows_into_a_redex() {
    let text = "(VAR x) (STRATEGY INNERMOST) (RULES f(s(x)) -> f(s(s(x)))  s(s(s(s(s(s(x)))))) -> a)";
    assert_eq!(answer_by("normal_shapes", &[Method::Graph, Method::Reachability], &parse(text)), Answer::Yes);
}

#[test]
fn a_head_that_moves_both_ways_is_a_string_system() {
    let rules = "f(x, a(a(y))) -> f(b(x), y)  f(b(x), y) -> f(x, a(y))";
    let methods = [Method::Graph, Method::Tape, Method::Weights];
    assert_eq!(answer_by("tape", &methods, &with_rules(rules)), Answer::Yes);
}

#[test]
fn a_counter_of_full_trees_is_refilled_for_ever() {
    let rules = "f(x, o) -> f(g(o, o), g(x, x))  f(x, g(y, y)) -> f(g(x, x), y)";
    assert_eq!(answer_by("recurrent_pair", &[Method::Recurrence], &with_rules(rules)), Answer::No);
}
