//! Looks for a run without end.

use std::collections::HashSet;
use std::fmt;

use dwindle_terms::Set;
use fastrand::Rng;
use itertools::Itertools;

use super::{System, Term};

/// Small rules seldom end after so many steps, from small numbers.
const LONG_RUN: usize = 300;
const MAX_SIZE: usize = 120;
/// In symbols of all reducts: for one start term, and for all.
const MAX_EFFORT: usize = 15_000;
const MAX_TOTAL: usize = 40_000;
const STARTS: usize = 250;

pub struct Endless {
    pub run: Vec<Term>,
    /// Whether its last term contains its first. If not, it is only long.
    pub is_loop: bool,
}

struct Exploration<'a> {
    system: &'a System,
    run: Set<Term>,
    visited: HashSet<Term>,
    effort: usize,
    is_cut_short: bool,
}

impl System {
    /// Instances of the left sides, by small values and by small terms of its symbols and of operations.
    pub fn start_terms(&self, random: &mut Rng) -> Vec<Term> {
        let symbols = self.symbols();
        let start = |_| {
            let lhs = &random.choice(&self.rules)?.lhs;
            let images = Vec::from_iter((0..4).map(|_| small_term(&symbols, 2, random)));
            Some(lhs.instance(&mut |index| images[index as usize % images.len()].clone()))
        };
        (0..STARTS).filter_map(start).unique().collect()
    }

    pub fn endless_run(&self, random: &mut Rng) -> Option<Endless> {
        let mut total = 0;
        for start in self.start_terms(random) {
            let mut exploration = Exploration::new(self, start);
            let found = exploration.go_on();
            total += exploration.effort;
            if found.is_some() || total > MAX_TOTAL {
                return found;
            }
        }
        None
    }

    /// Whether some run from the `start` is long, or beyond the limits. Rules that copy terms may still end.
    pub fn seems_endless_from(&self, start: Term) -> bool {
        let mut exploration = Exploration::new(self, start);
        exploration.go_on().is_some() || exploration.is_cut_short
    }

    /// Whether the `run` is one of its own.
    pub fn allows(&self, run: &[Term]) -> bool {
        run.iter().tuple_windows().all(|(term, next)| self.reducts(term).contains(next))
    }
}

fn small_term(symbols: &[(&str, usize)], depth: usize, random: &mut Rng) -> Term {
    match random.u8(..if depth == 0 { 10 } else { 16 }) {
        0 => Term::Truth(random.bool()),
        1..10 => Term::Number(random.i64(-3..=4)),
        10 => {
            let sign = ["+", ">"][random.usize(..2)];
            Term::Operation(sign.to_owned(), vec![small_term(symbols, depth - 1, random), Term::Number(0)])
        }
        _ => {
            let (name, arity) = symbols[random.usize(..symbols.len())];
            Term::Applied(
                name.to_owned(),
                (0..arity).map(|_| small_term(symbols, depth - 1, random)).collect(),
            )
        }
    }
}

impl<'a> Exploration<'a> {
    fn new(system: &'a System, start: Term) -> Self {
        Self { system, run: Set::from_iter([start]), visited: HashSet::new(), effort: 0, is_cut_short: false }
    }

    /// Depth first.
    fn go_on(&mut self) -> Option<Endless> {
        let last = self.run.last()?;
        let (size, reducts) = (last.parts().len(), self.system.reducts(last));
        self.effort += size * reducts.len();
        self.is_cut_short |= size > MAX_SIZE || self.effort > MAX_EFFORT;
        for next in reducts {
            if self.is_cut_short {
                return None;
            }
            let earlier = next.parts().into_iter().find_map(|part| self.run.get_index_of(part));
            if earlier.is_some() || self.run.len() == LONG_RUN {
                let run = self.run.iter().skip(earlier.unwrap_or(0)).cloned().chain([next]).collect();
                return Some(Endless { run, is_loop: earlier.is_some() });
            }
            if self.visited.insert(next.clone()) {
                self.run.insert(next);
                if let Some(found) = self.go_on() {
                    return Some(found);
                }
                self.run.pop();
            }
        }
        None
    }
}

impl fmt::Display for Endless {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_loop { "A loop" } else { "A long run" };
        write!(f, "{kind}: {}", self.run.iter().take(12).format(" -> "))
    }
}
