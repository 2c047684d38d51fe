//! Random rules with guards, and a rewriter for them that shares no code with the kernel.

use std::collections::HashSet;
use std::fmt;

use fastrand::Rng;
use itertools::{Itertools, iproduct};

/// No rules this small end after so many steps, from numbers this small.
const LONG_RUN: usize = 300;
const MAX_VISITED: usize = 1_500;
const MAX_SIZE: usize = 400;
const X: Term = Term::Variable(0);
const Y: Term = Term::Variable(1);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Number(i64),
    Variable(usize),
    Applied(char, Vec<Term>),
}

pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    /// The first is greater than the second.
    pub guard: Option<[Term; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub struct Manner {
    pub is_innermost: bool,
    pub is_first_match: bool,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Number(number) => write!(f, "{number}"),
            Term::Variable(index) => f.write_str(["x", "y"][*index]),
            Term::Applied(sign @ ('+' | '-'), parts) => write!(f, "({} {sign} {})", parts[0], parts[1]),
            Term::Applied('/', parts) => write!(f, "({} div {})", parts[0], parts[1]),
            Term::Applied(name, parts) => write!(f, "{name}({})", parts.iter().format(", ")),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let guard =
            self.guard.as_ref().map_or("true".to_owned(), |[left, right]| format!("{left} > {right}"));
        write!(f, "{} -> {} if {guard}", self.lhs, self.rhs)
    }
}

fn applied<const N: usize>(name: char, parts: [Term; N]) -> Term {
    Term::Applied(name, parts.into())
}

impl Term {
    fn parts(&self) -> &[Term] {
        if let Term::Applied(_, parts) = self { parts } else { &[] }
    }

    fn size(&self) -> usize {
        1 + self.parts().iter().map(Term::size).sum::<usize>()
    }

    fn contains(&self, other: &Term) -> bool {
        self == other || self.parts().iter().any(|part| part.contains(other))
    }

    fn matches(&self, term: &Term, images: &mut [Option<Term>; 2]) -> bool {
        match (self, term) {
            (Term::Variable(index), _) => images[*index].get_or_insert_with(|| term.clone()) == term,
            (Term::Applied(own, patterns), Term::Applied(name, parts)) => {
                own == name && patterns.iter().zip(parts).all(|(pattern, part)| pattern.matches(part, images))
            }
            _ => self == term,
        }
    }

    fn instance(&self, images: &[Option<Term>; 2]) -> Term {
        match self {
            Term::Number(_) => self.clone(),
            Term::Variable(index) => images[*index].clone().unwrap(),
            Term::Applied(name, parts) => {
                Term::Applied(*name, parts.iter().map(|part| part.instance(images)).collect())
            }
        }
    }

    fn calculated(&self) -> Option<i64> {
        let Term::Applied(sign, parts) = self else { return None };
        match (sign, &parts[..]) {
            ('+', [Term::Number(a), Term::Number(b)]) => a.checked_add(*b),
            ('-', [Term::Number(a), Term::Number(b)]) => a.checked_sub(*b),
            ('/', [Term::Number(a), Term::Number(b)]) => a.checked_div_euclid(*b),
            _ => None,
        }
    }

    pub fn reducts(&self, rules: &[Rule], manner: Manner) -> Vec<Term> {
        let Term::Applied(name, parts) = self else { return Vec::new() };
        let mut found = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            for reduct in part.reducts(rules, manner) {
                let mut changed = parts.clone();
                changed[index] = reduct;
                found.push(Term::Applied(*name, changed));
            }
        }
        if found.is_empty() || !manner.is_innermost {
            found.extend(self.calculated().map(Term::Number));
            let most = if manner.is_first_match { 1 } else { rules.len() };
            found.extend(rules.iter().filter_map(|rule| rule.rewrite(self)).take(most));
        }
        found
    }
}

impl Rule {
    fn rewrite(&self, term: &Term) -> Option<Term> {
        let mut images = [None, None];
        self.lhs.matches(term, &mut images).then_some(())?;
        let holds = |guard: &[Term; 2]| matches!(guard.each_ref().map(|side| side.instance(&images)), [Term::Number(a), Term::Number(b)] if a > b);
        self.guard.as_ref().is_none_or(holds).then(|| self.rhs.instance(&images))
    }

    pub fn random(rng: &mut Rng) -> Self {
        let mut pattern = |variable: Term| match rng.u8(..8) {
            0 => Term::Number(rng.i64(0..2)),
            1 => applied('c', [variable]),
            _ => variable,
        };
        let (first, second) = (pattern(X), pattern(Y));
        let lhs = if rng.u8(..3) == 0 { applied('g', [first]) } else { applied('f', [first, second]) };
        let variables = [X, Y].into_iter().filter(|variable| lhs.contains(variable)).collect_vec();
        let rhs = match lhs.parts().len() {
            2 => applied('f', [(); 2].map(|()| random_term(rng, &variables, 1))),
            _ => random_term(rng, &variables, 2),
        };
        let guard = (rng.u8(..4) > 0).then(|| [(); 2].map(|()| random_term(rng, &variables, 0)));
        Self { lhs, rhs, guard }
    }
}

fn random_term(rng: &mut Rng, variables: &[Term], depth: usize) -> Term {
    let choice = rng.u8(if depth == 0 { 0..3 } else { 1..10 });
    let mut part = || random_term(rng, variables, depth - 1);
    match choice {
        0 => Term::Number(rng.i64(-1..3)),
        1 | 2 => rng.choice(variables).cloned().unwrap_or(Term::Number(1)),
        3 => applied('+', [part(), Term::Number(1)]),
        4 => applied('-', [part(), Term::Number(1)]),
        5 => applied('-', [part(), part()]),
        6 => applied('/', [part(), Term::Number(2)]),
        7 => applied('c', [part()]),
        _ => applied('g', [part()]),
    }
}

/// Searches depth first for a run that is long, grows large, or comes back to a term within a context.
fn seems_endless(
    run: &mut Vec<Term>,
    visited: &mut HashSet<Term>,
    reducts: &dyn Fn(&Term) -> Vec<Term>,
) -> bool {
    for next in reducts(run.last().unwrap()) {
        if run.len() == LONG_RUN || next.size() > MAX_SIZE || run.iter().any(|earlier| next.contains(earlier))
        {
            return true;
        }
        if visited.len() < MAX_VISITED && visited.insert(next.clone()) {
            run.push(next);
            if seems_endless(run, visited, reducts) {
                return true;
            }
            run.pop();
        }
    }
    false
}

pub fn has_endless_run_from(start: Term, rules: &[Rule], manner: Manner) -> bool {
    seems_endless(&mut vec![start], &mut HashSet::new(), &|term| term.reducts(rules, manner))
}

pub fn has_endless_run(rules: &[Rule], manner: Manner) -> bool {
    let wrapped = iproduct!(['c', 'g'], 0..2).map(|(name, number)| applied(name, [Term::Number(number)]));
    let arguments = (-4..=4).map(Term::Number).chain(wrapped).collect_vec();
    let binary = iproduct!(&arguments, &arguments)
        .map(|(first, second)| applied('f', [first.clone(), second.clone()]));
    let mut starts = arguments.iter().map(|argument| applied('g', [argument.clone()])).chain(binary);
    starts.any(|start| has_endless_run_from(start, rules, manner))
}
