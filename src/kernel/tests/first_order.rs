//! The procedure against the enumeration of small terms.

use dwindle_kernel::Condition;
use dwindle_kernel::first_order::formula::Formula::{self, And, Atom, Normal, Or};
use dwindle_kernel::first_order::formula::Predicate::{self, *};
use dwindle_kernel::first_order::predicates::Structure;
use dwindle_kernel::first_order::relation::{Column, Relation};
use dwindle_kernel::first_order::{Property, check_property, decide};
use dwindle_terms::automata::{Automaton, Budget, State, Wanted};
use dwindle_terms::{Rule, Set, Symbol, Term};
use dwindle_testing::rules;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use smallvec::smallvec;

use super::{AsVerdict, noted};

/// The reducts that are followed.
const MAX_SIZE: usize = 8;
const MAX_COUNT: usize = 150;

/// Whether a formula holds of a term, if enumeration tells.
type Expectation<'a> = &'a dyn Fn(&Term) -> Option<bool>;

fn signature() -> Set<Symbol> {
    [("a", 0), ("b", 0), ("g", 1), ("f", 2)].iter().map(|(name, arity)| Symbol::plain(name, *arity)).collect()
}

fn terms_up_to(size: usize) -> Vec<Term> {
    let smaller = if size == 1 { Vec::new() } else { terms_up_to(size - 1) };
    let over = |symbol: Symbol| {
        let args = vec![&smaller; symbol.arity()].into_iter().multi_cartesian_product();
        args.map(move |args| Term::app(symbol.clone(), args.into_iter().cloned()))
    };
    signature().into_iter().flat_map(over).filter(|term| term.size() <= size).collect()
}

/// Left-linear and right-ground.
fn random_rules(random: &mut Rng) -> Vec<Rule> {
    let (terms, hole) = (terms_up_to(4), Term::var(0));
    let rule = |_| {
        let [lhs, rhs] =
            [(); 2].map(|()| terms[random.usize(..terms.len()).min(random.usize(..terms.len()))].clone());
        let place = lhs.positions().nth(random.usize(1..5)).map(|(position, _)| position);
        Rule::new(place.map_or(lhs.clone(), |place| lhs.replace(&place, hole.clone())), rhs)
    };
    (0..3).map(rule).collect()
}

struct Naive<'a>(&'a [Rule]);

impl Naive<'_> {
    fn at_root(&self, term: &Term) -> Vec<Term> {
        self.0.iter().filter_map(|rule| rule.rewrite(term)).collect()
    }

    fn below(&self, term: &Term) -> Vec<Term> {
        let args = term.args().iter().enumerate();
        args.flat_map(|(i, arg)| self.steps(arg).into_iter().map(move |new| term.replace(&[i], new)))
            .collect()
    }

    fn steps(&self, term: &Term) -> Vec<Term> {
        [self.at_root(term), self.below(term)].concat()
    }

    fn parallel(&self, term: &Term) -> Vec<Term> {
        let args = term.args().iter().map(|arg| self.parallel(arg)).multi_cartesian_product();
        args.map(|args| term.with_args(args)).chain(self.at_root(term)).collect()
    }

    /// With whether they are all.
    fn reducts(&self, starts: Vec<Term>) -> (Set<Term>, bool) {
        let (mut found, mut visited, mut is_whole) = (Set::from_iter(starts), 0, true);
        while let Some(term) = found.get_index(visited).cloned() {
            visited += 1;
            let is_followed = term.size() <= MAX_SIZE && visited <= MAX_COUNT;
            is_whole &= is_followed;
            found.extend(self.steps(&term).into_iter().filter(|_| is_followed));
        }
        (found, is_whole)
    }

    /// `None` if the reducts that are followed do not tell.
    fn holds(&self, predicate: Predicate, s: &Term, t: &Term) -> Option<bool> {
        let known = |is_seen: bool, is_whole: bool| (is_seen || is_whole).then_some(is_seen);
        let among = |(reducts, is_whole): (Set<Term>, bool)| known(reducts.contains(t), is_whole);
        match predicate {
            Equal => Some(s == t),
            Step => Some(self.steps(s).contains(t)),
            RootStep => Some(self.at_root(s).contains(t)),
            InnerStep => Some(self.below(s).contains(t)),
            ParallelStep => Some(self.parallel(s).contains(t)),
            Link => Some(self.steps(s).contains(t) || self.steps(t).contains(s)),
            AnySteps => among(self.reducts(vec![s.clone()])),
            SomeSteps => among(self.reducts(self.steps(s))),
            Join => {
                let [left, right] = [s, t].map(|term| self.reducts(vec![term.clone()]));
                known(!left.0.is_disjoint(&right.0), left.1 && right.1)
            }
            Conversion => self.holds(Join, s, t).filter(|joins| *joins),
        }
    }
}

/// Whether the relation has these terms for the variables 0, 1 and so on.
fn has(relation: &Relation, terms: &[&Term]) -> bool {
    fn add(automaton: &mut Automaton<Column>, term: &Term) -> State {
        let args = term.args().iter().map(|arg| add(automaton, arg)).collect();
        let number = signature().get_index_of(term.root().unwrap()).unwrap() as u32;
        let state = automaton.transitions.len() as State;
        automaton.add(smallvec![Some(number)], args, state);
        state
    }
    let budget = &mut Budget::new(u64::MAX);
    let mut only = Relation::truth(relation.signature, true);
    for (variable, term) in terms.iter().enumerate() {
        let mut automaton = Automaton::default();
        automaton.finals = vec![add(&mut automaton, term)];
        only = only.and(&Relation { variables: vec![variable], automaton, ..*relation }, budget).unwrap();
    }
    !only.and(relation, budget).unwrap().automaton.is_empty()
}

#[test]
fn each_predicate_holds_of_the_pairs_that_rewriting_gives() {
    let (signature, terms) = (signature(), terms_up_to(3));
    let mut verdicts = [0, 0];
    for seed in 0..15 {
        let rules = random_rules(&mut Rng::with_seed(seed));
        for predicate in
            [Equal, Step, RootStep, InnerStep, ParallelStep, Link, AnySteps, SomeSteps, Join, Conversion]
        {
            let structure = Structure { rules: &rules, signature: &signature };
            let relation = structure.relation(predicate, &mut Budget::new(u64::MAX)).unwrap();
            for (s, t) in iproduct!(&terms, &terms) {
                let Some(expected) = Naive(&rules).holds(predicate, s, t) else { continue };
                let found = has(&relation, &[s, t]);
                assert_eq!(found, expected, "{predicate:?} of {s:?} and {t:?} under {rules:?}");
                verdicts[usize::from(expected)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|count| *count > 1000), "{verdicts:?}");
}

#[test]
fn connectives_and_quantifiers_hold_of_the_terms_that_they_describe() {
    let signature = signature();
    for seed in 0..25 {
        let rules = random_rules(&mut Rng::with_seed(seed));
        let (naive, structure) = (Naive(&rules), Structure { rules: &rules, signature: &signature });
        let after_each = |body| Formula::for_all(vec![1], Atom(Step, [0, 1]).implies(body));
        let is_normal = |term: &Term| naive.steps(term).is_empty();
        let fork = And(vec![Atom(Step, [0, 1]), Atom(Step, [0, 2]), !Atom(Equal, [1, 2])]);
        let cases: [(Formula, Expectation); 5] = [
            (after_each(Normal(1)), &|s| Some(naive.steps(s).iter().all(is_normal))),
            (Formula::exists(vec![1, 2], fork), &|s| Some(naive.steps(s).iter().unique().count() > 1)),
            (after_each(Or(vec![Atom(Step, [1, 0]), Atom(RootStep, [1, 1])])), &|s| {
                Some(
                    naive.steps(s).iter().all(|t| naive.steps(t).contains(s) || naive.at_root(t).contains(t)),
                )
            }),
            (Formula::Infinite(1, Atom(AnySteps, [0, 1]).into()), &|s| {
                let (reducts, is_whole) = naive.reducts(vec![s.clone()]);
                (is_whole || reducts.iter().any(|t| t.properly_contains(s))).then_some(!is_whole)
            }),
            (Formula::Infinite(1, Atom(RootStep, [1, 0]).into()), &|s| {
                Some(rules.iter().any(|rule| rule.rhs == *s && rule.var_bound() > 0))
            }),
        ];
        for (formula, expected) in cases {
            let relation = structure.satisfying(&formula, Wanted::All, &mut Budget::new(u64::MAX)).unwrap();
            for term in terms_up_to(4) {
                let agrees = expected(&term).is_none_or(|expected| has(&relation, &[&term]) == expected);
                assert!(agrees, "{formula:?} of {term:?} under {rules:?}");
            }
        }
    }
}

#[test]
fn a_counterexample_to_confluence_does_not_join_and_a_proof_leaves_none() {
    let mut verdicts = [0, 0];
    for seed in 0..150 {
        let rules = random_rules(&mut Rng::with_seed(seed));
        let (naive, declared) = (Naive(&rules), Vec::from_iter(signature()));
        let formula = Property::Confluence.on_ground_terms();
        let ruling = decide(&rules, &declared, &formula, &mut Budget::new(u64::MAX)).unwrap();
        verdicts[usize::from(ruling.holds)] += 1;
        if let [(_, s), (_, t)] = &ruling.witness[..] {
            assert_ne!(naive.holds(Join, s, t), Some(true), "{rules:?}");
            continue;
        }
        for term in terms_up_to(4) {
            let forks = naive.steps(&term).into_iter().array_combinations();
            assert!(forks.into_iter().all(|[s, t]| naive.holds(Join, &s, &t) != Some(false)), "{rules:?}");
        }
    }
    assert!(verdicts.iter().all(|count| *count > 20), "{verdicts:?}");
}

#[test]
fn the_checker_takes_only_rules_of_the_class_and_the_true_verdict() {
    let verdict = |text, holds| check_property(&rules(text), Property::Confluence, holds).map_err(noted);
    assert_eq!(verdict("f(x) -> a  f(b) -> c  c -> a", true), Ok(()));
    assert_eq!(verdict("f(x) -> a  f(b) -> c", true), Err(Condition::DecidedOtherwise));
    assert_eq!(verdict("f(x) -> a  f(b) -> c", false), Ok(()));
    assert_eq!(verdict("f(x, x) -> a", true), Err(Condition::NotLinear));
    assert_eq!(verdict("a -> f(x, x)", false), Err(Condition::NotLinear));
    assert_eq!(verdict("f(x) -> x", true), Err(Condition::SharesVariable));
    // One new constant would not tell two variables apart.
    assert_eq!(verdict("a -> x", false), Ok(()));
}

#[test]
fn a_decision_needs_a_ground_term_and_a_budget() {
    let has_normal_form = Formula::exists(vec![0], Normal(0));
    let verdict =
        |text, effort| decide(&rules(text), &[], &has_normal_form, &mut Budget::new(effort)).verdict();
    assert_eq!(verdict("f(x) -> a", 1_000_000), Ok(()));
    assert_eq!(verdict("f(x) -> g(y)", 1_000_000), Err(Condition::NoConstant));
    assert_eq!(verdict("f(x) -> a", 0), Err(Condition::TooLarge));
}
