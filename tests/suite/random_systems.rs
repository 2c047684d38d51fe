//! Seeded random systems: the answers agree with each other, and with plain rewriting written anew here.

use std::collections::HashSet;
use std::fmt;

use dwindle::{Answer, Method, Problem, ProofFormat, Validity, check, prove};
use fastrand::Rng;

use crate::common::brief;

const TERM_SYMBOLS: &[(char, usize)] = &[('a', 0), ('b', 0), ('g', 1), ('h', 1), ('f', 2)];
const LETTERS: &[(char, usize)] = &[('g', 1), ('h', 1)];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Term(char, Vec<Term>);

struct Rule {
    lhs: Term,
    rhs: Term,
    is_strict: bool,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let args: Vec<String> = self.1.iter().map(Term::to_string).collect();
        if args.is_empty() { write!(f, "{}", self.0) } else { write!(f, "{}({})", self.0, args.join(",")) }
    }
}

impl Term {
    fn random(random: &mut Rng, symbols: &[(char, usize)], leaves: &[char], depth: usize) -> Term {
        if depth == 0 {
            return Term(leaves[random.usize(..leaves.len())], Vec::new());
        }
        let (symbol, arity) = symbols[random.usize(..symbols.len())];
        let mut arg = |_| {
            let below = if symbols == LETTERS { depth - 1 } else { random.usize(..depth) };
            Term::random(random, symbols, leaves, below)
        };
        Term(symbol, (0..arity).map(&mut arg).collect())
    }

    fn subterms(&self) -> Vec<&Term> {
        std::iter::once(self).chain(self.1.iter().flat_map(Term::subterms)).collect()
    }

    fn matches<'a>(&self, subject: &'a Term, bindings: &mut [Option<&'a Term>; 2]) -> bool {
        match "xy".find(self.0) {
            Some(var) => *bindings[var].get_or_insert(subject) == subject,
            None => self.0 == subject.0 && self.1.iter().zip(&subject.1).all(|(p, s)| p.matches(s, bindings)),
        }
    }

    fn instance(&self, bindings: &[Option<&Term>; 2]) -> Term {
        match "xy".find(self.0) {
            Some(var) => bindings[var].unwrap().clone(),
            None => Term(self.0, self.1.iter().map(|arg| arg.instance(bindings)).collect()),
        }
    }

    /// Each reduct, and whether its step is strict.
    fn reducts(&self, rules: &[Rule], innermost: bool) -> Vec<(Term, bool)> {
        let mut reducts = Vec::new();
        for (i, arg) in self.1.iter().enumerate() {
            for (reduct, is_strict) in arg.reducts(rules, innermost) {
                reducts.push((Term(self.0, [&self.1[..i], &[reduct], &self.1[i + 1..]].concat()), is_strict));
            }
        }
        if !innermost || reducts.is_empty() {
            for rule in rules {
                let mut bindings = [None; 2];
                if rule.lhs.matches(self, &mut bindings) {
                    reducts.push((rule.rhs.instance(&bindings), rule.is_strict));
                }
            }
        }
        reducts
    }

    /// Whether the term comes back, as a subterm, within a few steps of which one is strict.
    fn loops(&self, rules: &[Rule], innermost: bool) -> bool {
        let mut reached = HashSet::from([(self.clone(), false)]);
        for _ in 0..5 {
            let small = reached.iter().filter(|(term, _)| term.subterms().len() < 15);
            let next = small.flat_map(|(term, strict)| {
                term.reducts(rules, innermost).into_iter().map(move |(t, s)| (t, s || *strict))
            });
            reached = next.collect();
            if reached.iter().any(|(term, strict)| *strict && term.subterms().contains(&self)) {
                return true;
            }
        }
        false
    }
}

fn random_rules(random: &mut Rng, symbols: &[(char, usize)], relative: bool) -> Vec<Rule> {
    let (variables, depth) = if symbols == LETTERS { (&['x'][..], 4) } else { (&['x', 'y'][..], 3) };
    let rule = |number| {
        let depths = [random.usize(1..=depth), random.usize(..=depth)];
        let lhs = Term::random(random, symbols, variables, depths[0]);
        let leaves: Vec<char> =
            lhs.subterms().iter().filter(|term| term.1.is_empty()).map(|leaf| leaf.0).collect();
        Rule {
            rhs: Term::random(random, symbols, &leaves, depths[1]),
            lhs,
            is_strict: !relative || number > 0,
        }
    };
    (0..3).map(rule).collect()
}

#[test]
fn answers_agree_with_each_other_and_with_bounded_rewriting() {
    let provers: Vec<Method> = <Method as clap::ValueEnum>::value_variants()
        .iter()
        .copied()
        .filter(|m| ![Method::Loop, Method::Patterns].contains(m))
        .collect();
    let (mut proved, mut refuted) = (0, 0);
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let (symbols, innermost, relative) =
            (if seed % 4 == 3 { LETTERS } else { TERM_SYMBOLS }, seed % 3 == 1, seed % 3 == 2);
        let rules = random_rules(&mut random, symbols, relative);
        let written = rules
            .iter()
            .map(|rule| format!("{} {} {}", rule.lhs, if rule.is_strict { "->" } else { "->=" }, rule.rhs));
        let strategy = if innermost { "INNERMOST" } else { "FULL" };
        let text =
            format!("(VAR x y) (STRATEGY {strategy}) (RULES {})", written.collect::<Vec<_>>().join("  "));
        let problem = Problem::parse("random", &text).unwrap();

        // A random part of the methods, so that the cheapest do not hide the others.
        let some = provers.iter().copied().filter(|_| random.bool()).collect::<Vec<_>>();
        let outcomes = [some, vec![Method::Loop, Method::Patterns, Method::Graph]]
            .map(|methods| prove(&problem, &brief(40).methods(methods).uncertified(true)));
        for outcome in outcomes.iter().filter(|outcome| outcome.answer() != Answer::Maybe) {
            assert_eq!(
                check(&problem, "proof", outcome.proof(ProofFormat::Json)).unwrap(),
                Validity::Valid(outcome.answer()),
                "{text}"
            );
        }
        let said = |answer| outcomes.iter().any(|outcome| outcome.answer() == answer);
        if said(Answer::Yes) {
            assert!(!said(Answer::No), "both YES and NO: {text}");
            for lhs in rules.iter().flat_map(|rule| [&rule.lhs; 8]) {
                let images = [1, 2].map(|depth| Term::random(&mut random, symbols, &['a'], depth));
                let start = lhs.instance(&[Some(&images[0]), Some(&images[1])]);
                assert!(!start.loops(&rules, innermost), "YES, but {start} loops: {text}");
            }
        }
        proved += usize::from(said(Answer::Yes));
        refuted += usize::from(said(Answer::No));
    }
    assert!(proved > 20 && refuted > 20, "the test says little with {proved} YES and {refuted} NO");
}
