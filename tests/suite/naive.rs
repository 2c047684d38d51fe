//! Rewriting under each semantics, written anew and as plainly as possible, to compare the prover with.

use std::collections::HashSet;
use std::fmt;

use fastrand::Rng;
use itertools::Itertools;

pub const TERM_SYMBOLS: &[(char, usize)] = &[('a', 0), ('b', 0), ('g', 1), ('h', 1), ('f', 2)];
pub const LETTERS: &[(char, usize)] = &[('g', 1), ('h', 1)];

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Term(pub char, pub Vec<Term>);

pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    pub is_strict: bool,
    pub condition: Option<[Term; 2]>,
}

impl Rule {
    pub fn strict(lhs: Term, rhs: Term) -> Rule {
        Rule { lhs, rhs, is_strict: true, condition: None }
    }

    /// At the root, whatever its condition.
    pub fn rewrite(&self, term: &Term) -> Option<Term> {
        let mut bindings = [None; 3];
        self.lhs.matches(term, &mut bindings).then(|| self.rhs.instance(&bindings))
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.lhs, if self.is_strict { "->" } else { "->=" }, self.rhs)?;
        self.condition.iter().try_for_each(|[from, to]| write!(f, " | {from} -> {to}"))
    }
}

/// As a file in the WST format.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "(VAR x y) {} (RULES {})", self.semantics.sections(), self.rules.iter().join("  "))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let args: Vec<String> = self.1.iter().map(Term::to_string).collect();
        if args.is_empty() { write!(f, "{}", self.0) } else { write!(f, "{}({})", self.0, args.join(",")) }
    }
}

impl Term {
    pub fn leaf(name: char) -> Term {
        Term(name, Vec::new())
    }

    pub fn random(random: &mut Rng, symbols: &[(char, usize)], leaves: &[char], depth: usize) -> Term {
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

    /// Of a random depth below 3.
    pub fn small(random: &mut Rng, symbols: &[(char, usize)], leaves: &[char]) -> Term {
        let depth = random.usize(..3);
        Term::random(random, symbols, leaves, depth)
    }

    /// All strings of so many `LETTERS` above the `end`.
    pub fn strings(length: usize, end: char) -> Vec<Term> {
        if length == 0 {
            return vec![Term::leaf(end)];
        }
        let choices = LETTERS.iter().cartesian_product(Term::strings(length - 1, end));
        choices.map(|((letter, _), rest)| Term(*letter, vec![rest])).collect()
    }

    pub fn subterms(&self) -> Vec<&Term> {
        std::iter::once(self).chain(self.1.iter().flat_map(Term::subterms)).collect()
    }

    pub fn leaves(&self) -> Vec<char> {
        self.subterms().iter().filter(|part| part.1.is_empty()).map(|leaf| leaf.0).collect()
    }

    fn matches<'a>(&self, subject: &'a Term, bindings: &mut [Option<&'a Term>; 3]) -> bool {
        match "xyz".find(self.0) {
            Some(var) => *bindings[var].get_or_insert(subject) == subject,
            None => self.0 == subject.0 && self.1.iter().zip(&subject.1).all(|(p, s)| p.matches(s, bindings)),
        }
    }

    pub fn instance(&self, bindings: &[Option<&Term>; 3]) -> Term {
        match "xyz".find(self.0) {
            Some(var) => bindings[var].unwrap().clone(),
            None => Term(self.0, self.1.iter().map(|arg| arg.instance(bindings)).collect()),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Semantics {
    Full,
    Innermost,
    Outermost,
    /// The arguments of h and the second of f are frozen.
    Replacing,
    FirstMatch,
    InnermostFirstMatch,
}

impl Semantics {
    pub fn sections(self) -> &'static str {
        match self {
            Self::Full | Self::FirstMatch => "",
            Self::Innermost | Self::InnermostFirstMatch => "(STRATEGY INNERMOST)",
            Self::Outermost => "(STRATEGY OUTERMOST)",
            Self::Replacing => "(SIG (f 2) (h 1)) (STRATEGY CONTEXTSENSITIVE (f 1) (h))",
        }
    }
}

pub struct System {
    pub rules: Vec<Rule>,
    pub semantics: Semantics,
}

impl System {
    pub fn full(rules: Vec<Rule>) -> System {
        System { rules, semantics: Semantics::Full }
    }

    fn open_args<'a>(&self, term: &'a Term) -> impl Iterator<Item = (usize, &'a Term)> {
        let count = match (self.semantics, term.0) {
            (Semantics::Replacing, 'h') => 0,
            (Semantics::Replacing, _) => 1,
            _ => 2,
        };
        term.1.iter().enumerate().take(count)
    }

    fn matching<'a>(&'a self, term: &'a Term) -> impl Iterator<Item = (&'a Rule, [Option<&'a Term>; 3])> {
        self.rules.iter().filter_map(move |rule| {
            let mut bindings = [None; 3];
            rule.lhs.matches(term, &mut bindings).then_some((rule, bindings))
        })
    }

    /// Each reduct, and whether its step is strict. Conditions get `depth` levels of two steps each.
    pub fn reducts(&self, term: &Term, depth: usize) -> Vec<(Term, bool)> {
        let reaches = |from: Term, to: Term| {
            let step = |terms: Vec<Term>, _| {
                let next = terms.iter().filter(|_| depth > 0).flat_map(|term| self.reducts(term, depth - 1));
                next.map(|(reduct, _)| reduct).collect::<Vec<_>>().into_iter().chain(terms).collect()
            };
            (0..2).fold(vec![from], step).contains(&to)
        };
        let applying = self.matching(term).filter(|(rule, bindings)| {
            rule.condition.iter().all(|[from, to]| reaches(from.instance(bindings), to.instance(bindings)))
        });
        let is_ordered = matches!(self.semantics, Semantics::FirstMatch | Semantics::InnermostFirstMatch);
        let applying = applying.take(if is_ordered { 1 } else { usize::MAX });
        let at_root: Vec<_> =
            applying.map(|(rule, bindings)| (rule.rhs.instance(&bindings), rule.is_strict)).collect();
        let mut below = Vec::new();
        for (i, arg) in self.open_args(term) {
            for (reduct, is_strict) in self.reducts(arg, depth) {
                below.push((Term(term.0, [&term.1[..i], &[reduct], &term.1[i + 1..]].concat()), is_strict));
            }
        }
        match self.semantics {
            Semantics::Innermost | Semantics::InnermostFirstMatch if !below.is_empty() => below,
            Semantics::Outermost if !at_root.is_empty() => at_root,
            _ => [at_root, below].concat(),
        }
    }

    /// What has to terminate if `term` does: its reducts, the conditions that it tries, and arguments that
    /// can be rewritten as if they stood alone.
    fn successors(&self, term: &Term) -> Vec<(Term, bool)> {
        let tried = self
            .matching(term)
            .filter_map(|(rule, bindings)| Some((rule.condition.as_ref()?[0].instance(&bindings), true)));
        let args = self.open_args(term).filter(|_| self.semantics != Semantics::Outermost);
        let args = args.map(|(_, arg)| (arg.clone(), false));
        self.reducts(term, 1).into_iter().chain(tried).chain(args).collect()
    }

    /// Whether the term comes back within a few moves, of which one is a strict step.
    pub fn loops(&self, start: &Term) -> bool {
        let mut reached = vec![(start.clone(), false)];
        let mut seen = HashSet::new();
        for _ in 0..8 {
            let small = reached.iter().filter(|(term, _)| term.subterms().len() < 15).take(200);
            let next = small.flat_map(|(term, strict)| {
                self.successors(term).into_iter().map(move |(t, s)| (t, s || *strict))
            });
            reached = next.filter(|state| seen.insert(state.clone())).collect();
        }
        seen.contains(&(start.clone(), true))
    }

    /// Tries eight random instances of each of the first three left sides.
    pub fn assert_no_random_loop(&self, random: &mut Rng, symbols: &[(char, usize)]) {
        for lhs in self.rules.iter().take(3).flat_map(|rule| [&rule.lhs; 8]) {
            let images = [1, 2].map(|depth| Term::random(random, symbols, &['a'], depth));
            let start = lhs.instance(&[Some(&images[0]), Some(&images[1]), None]);
            assert!(!self.loops(&start), "YES, but {start} loops: {self}");
        }
    }

    /// Whether all that follows from `start` has surely come to an end within a few moves.
    pub fn evidently_terminates(&self, start: &Term) -> bool {
        let mut reached = HashSet::from([start.clone()]);
        for _ in 0..20 {
            if reached.len() > 100 || reached.iter().any(|term| term.subterms().len() > 40) {
                return false;
            }
            reached = reached.iter().flat_map(|term| self.successors(term)).map(|(term, _)| term).collect();
        }
        reached.is_empty()
    }
}

pub fn random_rules(
    random: &mut Rng,
    symbols: &[(char, usize)],
    relative: bool,
    conditional: bool,
) -> Vec<Rule> {
    let (variables, depth) = if symbols == LETTERS { (&['x'][..], 4) } else { (&['x', 'y'][..], 3) };
    let rule = |number| {
        let depths = [random.usize(1..=depth), random.usize(..=depth)];
        let lhs = Term::random(random, symbols, variables, depths[0]);
        let leaves = lhs.leaves();
        Rule {
            rhs: Term::random(random, symbols, &leaves, depths[1]),
            condition: (conditional && number < 2)
                .then(|| [2, 1].map(|depth| Term::random(random, symbols, &leaves, depth))),
            lhs,
            is_strict: !relative || number > 0,
        }
    };
    (0..3).map(rule).collect()
}
