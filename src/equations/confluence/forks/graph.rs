//! The smallest reducts of a term, and which of them are seen to join.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dwindle_engine::Work;
use dwindle_kernel::Conversion;
use dwindle_terms::{Map, Position, Rule, RuleSet, Term, checkpoint};
use itertools::Itertools;

/// A set of terms, with a bit for each.
type Terms = u128;
const MAX_TERMS: usize = Terms::BITS as usize;
const MAX_GROWTH: usize = 40;

pub struct Graph {
    /// Each with the number of the term that it was first reached from, and the step.
    terms: Map<Term, Option<(usize, Position, Rule)>>,
    /// For each term, those that it is seen to reach.
    reached: Vec<Terms>,
    pub spent: Work,
}

impl Graph {
    pub fn new(rules: &RuleSet, start: &Term) -> Self {
        let mut graph = Self { terms: Map::from_iter([(start.clone(), None)]), reached: vec![1], spent: 0 };
        // Ranks, with depths and the numbers of terms.
        let mut agenda = BinaryHeap::from([Reverse((0, 0, 0))]);
        while let Some(Reverse((_, depth, number))) = agenda.pop() {
            checkpoint();
            let term = graph.terms.keys()[number].clone();
            for (position, rule, reduct) in rules.steps(&term) {
                graph.spent += 1 + reduct.size() as Work / 4;
                let fresh = graph.terms.len();
                if !graph.terms.contains_key(&reduct)
                    && fresh < MAX_TERMS
                    && reduct.size() <= start.size() + MAX_GROWTH
                {
                    agenda.push(Reverse((reduct.size() + depth, depth + 1, fresh)));
                    graph.terms.insert(reduct.clone(), Some((number, position, rule.clone())));
                    graph.reached.push(1 << fresh);
                }
                graph.reached[number] |= graph.terms.get_index_of(&reduct).map_or(0, |next| 1 << next);
            }
        }
        for middle in 0..graph.reached.len() {
            let beyond = graph.reached[middle];
            graph.reached.iter_mut().filter(|own| **own >> middle & 1 == 1).for_each(|own| *own |= beyond);
        }
        graph
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.terms.keys()
    }

    pub fn term(&self, number: usize) -> &Term {
        self.terms.get_index(number).expect("the term is in the graph").0
    }

    /// The numbers of two terms that are not seen to join, the smallest first.
    pub fn unjoined(&self) -> Vec<[usize; 2]> {
        let pairs = (0..self.terms.len()).array_combinations();
        let apart = pairs.filter(|[left, right]| self.reached[*left] & self.reached[*right] == 0);
        apart
            .sorted_by_key(|pair| pair.map(|number| self.term(number).size()).iter().sum::<usize>())
            .collect()
    }

    /// The number of steps by which the term was first reached.
    pub fn depth(&self, number: usize) -> usize {
        std::iter::successors(self.terms[number].as_ref(), |(from, ..)| self.terms[*from].as_ref()).count()
    }

    pub fn path_to(&self, number: usize) -> Conversion {
        let steps =
            std::iter::successors(self.terms[number].as_ref(), |(from, ..)| self.terms[*from].as_ref());
        let backwards = steps.map(|(_, position, rule)| (position.clone(), rule)).collect_vec();
        Conversion::at(self.term(0)).rewritten(backwards.into_iter().rev())
    }
}
