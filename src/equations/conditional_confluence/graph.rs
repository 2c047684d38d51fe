//! Some reducts of a term, each with a way to it.

use dwindle_engine::conditional::Rewriter;
use dwindle_kernel::{Conversion, RewriteStep};
use dwindle_terms::{Map, Term, checkpoint};

/// A term may be so much larger than twice the start.
const GROWTH: usize = 200;
const MAX_NORMALISING_STEPS: usize = 60;

pub struct Graph {
    /// Each with the number of the term that it was first reached from, and the step.
    terms: Map<Term, Option<(usize, RewriteStep)>>,
    expanded: usize,
    max_size: usize,
}

impl Graph {
    pub fn at(start: &Term) -> Self {
        Self {
            terms: Map::from_iter([(start.clone(), None)]),
            expanded: 0,
            max_size: 2 * start.size() + GROWTH,
        }
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = &Term> + Clone {
        self.terms.keys()
    }

    pub fn count(&self) -> usize {
        self.terms.len()
    }

    pub fn contains(&self, term: &Term) -> bool {
        self.terms.contains_key(term)
    }

    /// Adds a step from the term with this number. Gives the number of its result, unless that is too large.
    pub fn add(&mut self, from: usize, step: RewriteStep) -> Option<usize> {
        if step.result.size() > self.max_size {
            return None;
        }
        let entry = self.terms.entry(step.result.clone());
        let number = entry.index();
        entry.or_insert(Some((from, step)));
        Some(number)
    }

    /// Goes far in one direction from the term with this number, for as long as the steps are `allowed`.
    pub fn normalise(
        &mut self,
        from: usize,
        rewriter: &mut Rewriter,
        allowed: impl Fn(&RewriteStep) -> bool,
    ) {
        let (reduction, _) = rewriter.normalise(&self.terms.keys()[from], MAX_NORMALISING_STEPS);
        _ = reduction.steps.into_iter().take_while(allowed).try_fold(from, |from, step| self.add(from, step));
    }

    /// Adds the `steps` of the earliest terms, until there are `max` terms.
    pub fn grow(&mut self, max: usize, mut steps: impl FnMut(&Term) -> Vec<RewriteStep>) {
        while self.expanded < self.terms.len() && self.terms.len() < max {
            checkpoint();
            for step in steps(&self.terms.keys()[self.expanded]).into_iter().take(max) {
                self.add(self.expanded, step);
            }
            self.expanded += 1;
        }
    }

    pub fn path_to(&self, end: &Term) -> Conversion {
        let back = std::iter::successors(self.terms[end].as_ref(), |(from, _)| self.terms[*from].as_ref());
        let mut steps = Vec::from_iter(back.map(|(_, step)| step.clone()));
        steps.reverse();
        Conversion { start: self.terms.keys()[0].clone(), steps }
    }
}
