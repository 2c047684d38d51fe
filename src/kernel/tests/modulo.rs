//! Complete systems modulo C and AC. The operations on terms are compared with brute force, which knows the laws only
//! as plain rules.

use dwindle_kernel::completion::{CompleteSystem, Completion};
use dwindle_kernel::confluence::{Completed, Confluence, Criterion};
use dwindle_kernel::equality::{Distinction, Equality, NormalForms, WordProblem};
use dwindle_kernel::solvability::{Solutions, Solvability};
use dwindle_terms::modulo::{Effort, Laws, first_matcher, unifiers};
use dwindle_terms::{Reducts, Rule, RuleSet, Set, Substitution, Term, Var};
use dwindle_testing::{rule, symbol, term};
use fastrand::Rng;
use itertools::Itertools;

use super::Condition::*;
use super::*;

const AC: &str = "p(p(x, y), z) -> p(x, p(y, z))  p(x, y) -> p(y, x)";
const SIZES: &str =
    "p(x, y) = x + y + 1; m(x, y) = x + y + 1; c(x, y) = x + y + 1; g(x) = x + 1; a = 1; b = 1";

fn theories(listed: &[(&str, Theory)]) -> Theories {
    Theories(listed.iter().map(|(name, theory)| (symbol(name, 2), *theory)).collect())
}

/// Its termination goes by the sizes of terms.
fn shrinking(rules: &[Rule], theories: Theories) -> CompleteSystem {
    let order = by_polynomials(&goal_of("p(m(x, y), c(a, g(b))) -> x"), SIZES);
    let removal = Step::RuleRemoval(RuleRemoval { order, removed: rules.to_vec() });
    let termination = Proof::new(removal, vec![empty_proof()]);
    CompleteSystem { rules: rules.to_vec().into(), theories, termination, lemmas: Vec::new() }
}

fn modulo_ac(text: &str) -> CompleteSystem {
    shrinking(&rules(text), theories(&[("p", Theory::AC)]))
}

fn with_laws(text: &str) -> RuleSet {
    rules(&format!("{text}  {AC}")).into()
}

fn is_complete(text: &str) -> Verdict {
    Completion::infer(&modulo_ac(text), &with_laws(text)).verdict()
}

#[test]
fn the_critical_pairs_of_the_extensions_join() {
    assert_eq!(is_complete("p(x, a) -> x  p(x, x) -> x"), Ok(()));
    assert_eq!(is_complete("p(x, a) -> x  p(x, g(x)) -> a"), Err(NotJoinable));
    // They overlap only within a longer sum.
    assert_eq!(is_complete("p(a, b) -> a  p(b, g(a)) -> b"), Err(NotJoinable));
    // It overlaps itself at the root.
    assert_eq!(is_complete("p(g(x), g(y)) -> x"), Err(NotJoinable));
    assert_eq!(is_complete("g(p(a, x)) -> a  p(a, b) -> b"), Err(NotJoinable));
}

#[test]
fn the_rules_terminate_modulo_laws_that_follow() {
    assert_eq!(is_complete("p(a, b) -> p(b, a)"), Err(NotStrict));
    assert_eq!(is_complete("g(a) -> x"), Err(IllFormed));
    let verdict = |system: &CompleteSystem, equations: &str| {
        Completion::infer(system, &rules(equations).into()).verdict()
    };
    assert_eq!(verdict(&modulo_ac(""), AC), Ok(()));
    assert_eq!(verdict(&modulo_ac(""), "p(x, y) -> p(y, x)"), Err(Foreign));
    assert_eq!(verdict(&shrinking(&[], theories(&[("p", Theory::C)])), AC), Err(Missing));
    assert_eq!(verdict(&shrinking(&[], theories(&[("p", Theory::A)])), AC), Err(NotCommutative));
}

#[test]
fn too_many_unifiers_give_no_verdict() {
    assert_eq!(is_complete("g(p(x, p(y, p(z, p(u, p(v, w)))))) -> a"), Err(TooLarge));
}

#[test]
fn normal_forms_differ_modulo_the_laws() {
    let refutes = |text: &str, system, goal: &str| {
        let problem = WordProblem::new(with_laws(text), rule(goal));
        Equality::check_refutation(&Distinction::NormalForms(NormalForms { system }), &problem).verdict()
    };
    let verdict = |goal| refutes("p(x, x) -> x", modulo_ac("p(x, x) -> x"), goal);
    assert_eq!(verdict("p(a, p(b, a)) -> a"), Ok(()));
    assert_eq!(verdict("p(a, p(b, a)) -> p(b, a)"), Err(MayJoin));

    let doubling = "g(x) -> c(x, x)";
    let termination = relative_termination(
        &format!("{doubling}  {AC}"),
        doubling,
        "g(x) = 2x + 1; c(x, y) = x + y; p(x, y) = x + y",
    );
    let tower = format!("{}a{} -> a", "g(".repeat(30), ")".repeat(30));
    assert_eq!(
        refutes(doubling, CompleteSystem { termination, ..modulo_ac(doubling) }, &tower),
        Err(TooLarge)
    );
}

#[test]
fn solving_is_not_modulo_laws() {
    let solutions = Solutions { system: modulo_ac(""), substitutions: vec![Substitution::default()] };
    let problem = WordProblem::new(with_laws(""), rule("a -> a"));
    assert_eq!(Solvability::infer(&solutions, &problem).verdict(), Err(OtherRegime));
}

#[test]
fn confluent_rules_make_the_steps_of_the_system_forwards() {
    let verdict = |text: &str, system| {
        Confluence::infer(&Criterion::Completed(Completed { system }), &rules(text).into()).verdict()
    };
    let idempotent = || modulo_ac("p(x, x) -> x");
    assert_eq!(verdict(&format!("p(x, x) -> x  {AC}"), idempotent()), Ok(()));
    assert_eq!(verdict(&format!("p(x, x) -> x  a -> b  {AC}"), idempotent()), Err(Missing));
    assert_eq!(verdict("p(x, x) -> x  p(x, y) -> p(y, x)", idempotent()), Err(Foreign));

    let with_lemma =
        |used| CompleteSystem { lemmas: vec![conversion("g(a)", &[(used, "a")])], ..modulo_ac("g(a) -> a") };
    assert_eq!(verdict(&format!("a -> g(a)  {AC}"), modulo_ac("g(a) -> a")), Err(Foreign));
    assert_eq!(verdict(&format!("a -> g(a)  {AC}"), with_lemma("g(a) -> a")), Err(Foreign));
    assert_eq!(verdict(&format!("g(x) -> x  {AC}"), with_lemma("g(x) -> x")), Err(Missing));
}

fn all_theories() -> Theories {
    theories(&[("p", Theory::AC), ("m", Theory::AC), ("c", Theory::C)])
}

fn laws() -> Laws {
    Laws::new(&all_theories()).unwrap()
}

fn ample() -> Effort {
    Effort::up_to(10_000_000)
}

/// With so many `leaves`, of which most are among the first `vars` variables.
fn random_term(random: &mut Rng, leaves: usize, vars: u32) -> Term {
    let inner = if leaves > 1 {
        let on_left = random.usize(1..leaves);
        let root = symbol(["p", "p", "p", "p", "p", "m", "c"][random.usize(..7)], 2);
        Term::app(root, [on_left, leaves - on_left].map(|count| random_term(random, count, vars)))
    } else if vars > 0 && random.u8(..3) > 0 {
        Term::var(random.u32(..vars))
    } else {
        Term::app(symbol(["a", "b"][random.usize(..2)], 0), [])
    };
    if random.u8(..10) == 0 { Term::app(symbol("g", 1), [inner]) } else { inner }
}

fn term_up_to(random: &mut Rng, leaves: usize, vars: u32) -> Term {
    let leaves = random.usize(2..=leaves);
    random_term(random, leaves, vars)
}

/// All terms that are equal to it.
fn class_of(term: &Term) -> Set<Term> {
    Reducts::new(&all_theories().equations(), term, usize::MAX).within(usize::MAX).terms().cloned().collect()
}

#[test]
fn canonical_terms_and_matching_agree_with_the_classes() {
    let (laws, random) = (laws(), &mut Rng::with_seed(1));
    let mut matched = 0;
    for _ in 0..100 {
        let subject = term_up_to(random, 5, 1);
        let (class, canonical) = (class_of(&subject), laws.canonical(&subject));
        assert!(class.contains(&canonical));
        assert!(class.iter().all(|member| laws.canonical(member) == canonical));
        for _ in 0..40 {
            let pattern = term_up_to(random, 4, 3);
            let matcher = first_matcher(&laws, &pattern, &canonical, &mut ample()).unwrap();
            let fits = class.iter().any(|member| Substitution::matching(&pattern, member).is_some());
            assert_eq!(matcher.is_some(), fits, "{pattern:?} and {subject:?}");
            assert!(matcher.is_none_or(|matcher| class.contains(&matcher.apply(&pattern))));
            matched += usize::from(fits);
        }
    }
    assert!(matched > 200, "{matched}");
}

#[test]
fn each_small_ground_unifier_is_an_instance_of_one_that_is_found() {
    let (laws, random) = (laws(), &mut Rng::with_seed(2));
    let values =
        ["a", "b", "g(a)", "p(a, a)", "p(a, b)", "p(b, b)", "p(a, p(a, a))", "m(a, b)", "c(a, b)"].map(term);
    let mut covered = 0;
    for _ in 0..300 {
        let sides = [(); 2].map(|()| term_up_to(random, 5, 3));
        let solves =
            |unifier: &Substitution| laws.are_equal(&unifier.apply(&sides[0]), &unifier.apply(&sides[1]));
        let found = unifiers(&laws, sides.each_ref(), 3, &mut ample()).unwrap();
        assert!(found.iter().all(solves), "{sides:?}");
        let images = |unifier: &Substitution| Term::tuple((0..3).map(|var| unifier.image(Var(var))));
        for chosen in std::iter::repeat_n(&values, 3).multi_cartesian_product() {
            let ground: Substitution = (0..).map(Var).zip(chosen.into_iter().cloned()).collect();
            if solves(&ground) {
                let wanted = laws.canonical(&images(&ground));
                let covers = |unifier| {
                    first_matcher(&laws, &images(unifier), &wanted, &mut ample()).unwrap().is_some()
                };
                assert!(found.iter().any(covers), "{sides:?} under {ground:?}");
                covered += 1;
            }
        }
    }
    assert!(covered > 500, "{covered}");
}

#[test]
fn the_unifiers_are_as_many_as_the_literature_says() {
    let count = |left, right| unifiers(&laws(), [&term(left), &term(right)], 6, &mut ample()).unwrap().len();
    assert_eq!(count("p(x, y)", "p(u, v)"), 7);
    assert_eq!(count("p(x, p(y, z))", "p(u, p(v, w))"), 265);
    assert_eq!(count("p(x, p(x, p(y, a)))", "p(b, p(b, z))"), 4);
    assert_eq!(count("p(x, p(x, x))", "p(u, p(v, w))"), 981);
}

/// The classes of all normal forms, each by its canonical term.
fn normal_forms(rules: &RuleSet, start: &Term, known: &mut Map<Term, Set<Term>>) -> Set<Term> {
    let canonical = laws().canonical(start);
    if !known.contains_key(&canonical) {
        let class = class_of(start);
        let reducts = class.iter().flat_map(|member| rules.steps(member).map(|(.., reduct)| reduct));
        let mut ends: Set<Term> =
            reducts.unique().flat_map(|reduct| normal_forms(rules, &reduct, known)).collect();
        if ends.is_empty() {
            ends.insert(canonical.clone());
        }
        known.insert(canonical.clone(), ends);
    }
    known[&canonical].clone()
}

#[test]
fn rules_that_are_accepted_give_small_terms_one_normal_form() {
    let random = &mut Rng::with_seed(3);
    let shrinking_rule = |random: &mut Rng| loop {
        let leaves = random.usize(1..=2);
        let rule = Rule::new(term_up_to(random, 3, 2), random_term(random, leaves, 2));
        if rule.lhs.size() > rule.rhs.size() && !rule.is_duplicating() {
            break rule;
        }
    };
    let template = shrinking(&[], all_theories());
    let Step::RuleRemoval(RuleRemoval { order, .. }) = &*template.termination.step else { unreachable!() };
    let mut accepted = 0;
    for _ in 0..150 {
        let rules: RuleSet = (0..2).map(|_| shrinking_rule(random)).collect();
        let removal = Step::RuleRemoval(RuleRemoval { order: order.clone(), removed: rules.to_vec() });
        let termination = Proof::new(removal, vec![empty_proof()]);
        let system = CompleteSystem { rules: rules.clone(), termination, ..template.clone() };
        if Completion::infer(&system, &system.rules_and_laws().into()).is_ok() {
            accepted += 1;
            let known = &mut Map::default();
            for start in (0..25).map(|_| term_up_to(random, 4, 0)) {
                assert_eq!(normal_forms(&rules, &start, known).len(), 1, "{rules:?} from {start:?}");
            }
        }
    }
    assert!(accepted > 10, "{accepted}");
}
