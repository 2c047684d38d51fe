//! The terms that steps lead to, breadth first.

use dwindle_kernel::{Conversion, RewriteStep};
use dwindle_terms::{Map, Term};

pub struct Reach {
    /// Each but the first with the step that found it, and the number of the term which that started from.
    terms: Map<Term, Option<(usize, RewriteStep)>>,
    visited: usize,
    has_all_steps: bool,
}

impl From<&Term> for Reach {
    fn from(start: &Term) -> Self {
        Self { terms: Map::from_iter([(start.clone(), None)]), visited: 0, has_all_steps: true }
    }
}

impl Reach {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.terms.keys()
    }

    pub fn contains(&self, term: &Term) -> bool {
        self.terms.contains_key(term)
    }

    /// Whether the start has no other reducts.
    pub fn is_complete(&self) -> bool {
        self.has_all_steps && self.waiting().is_none()
    }

    pub fn path_to(&self, term: &Term) -> Option<Conversion> {
        let mut number = self.terms.get_index_of(term)?;
        let mut steps = Vec::new();
        while let Some((source, step)) = &self.terms[number] {
            steps.push(step.clone());
            number = *source;
        }
        steps.reverse();
        Some(Conversion { start: self.terms.get_index(0)?.0.clone(), steps })
    }

    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    /// The next term whose steps are to be added.
    pub(super) fn waiting(&self) -> Option<&Term> {
        self.terms.get_index(self.visited).map(|(term, _)| term)
    }

    /// Adds the `steps` from the term that is waiting.
    pub(super) fn visit(&mut self, steps: Vec<RewriteStep>, are_all: bool) {
        for step in steps {
            self.terms.entry(step.result.clone()).or_insert(Some((self.visited, step)));
        }
        self.visited += 1;
        self.has_all_steps &= are_all;
    }
}
