//! The terms from which a counterexample may start, of all terms or of the ground ones.

use std::collections::VecDeque;

use dwindle_kernel::properties::Assertion;
use dwindle_terms::{RuleSet, Substitution, Symbol, Term};
use fastrand::Rng;
use itertools::Itertools;

use crate::confluence::forks::{Graph, Starts};

/// For each term with variables.
const INSTANCES: usize = 8;

/// Makes up small ground terms, always the same ones.
pub struct Grounder {
    constants: Vec<Symbol>,
    symbols: Vec<Symbol>,
    random: Rng,
}

impl Grounder {
    pub fn new(goal: &Assertion) -> Self {
        let symbols = goal.signature().iter().cloned().collect_vec();
        let constants = symbols.iter().filter(|symbol| symbol.arity() == 0).cloned().collect();
        Self { constants, symbols, random: Rng::with_seed(0) }
    }

    fn term(&mut self, depth: usize) -> Option<Term> {
        let symbol = self.random.choice(if depth == 0 { &self.constants } else { &self.symbols })?.clone();
        let args: Option<Vec<Term>> = (0..symbol.arity()).map(|_| self.term(depth - 1)).collect();
        Some(Term::app(symbol, args?))
    }

    /// Some values for the variables of the `term`, the smallest first. There are none without a constant.
    pub fn substitutions(&mut self, term: &Term) -> Vec<Substitution> {
        let variables = term.vars().unique().collect_vec();
        let mut values = |round: usize| -> Option<Substitution> {
            variables.iter().map(|var| Some((*var, self.term(round / 3)?))).collect()
        };
        (0..INSTANCES).filter_map(&mut values).unique_by(|substitution| substitution.apply(term)).collect()
    }
}

pub struct Beginnings {
    rules: RuleSet,
    starts: Starts,
    /// If only ground terms count.
    grounder: Option<Grounder>,
    waiting: VecDeque<Term>,
}

impl Beginnings {
    pub fn new(goal: &Assertion) -> Self {
        let grounder = goal.is_ground().then(|| Grounder::new(goal));
        Self {
            rules: goal.rules().clone(),
            starts: Starts::new(goal.rules()),
            grounder,
            waiting: VecDeque::new(),
        }
    }

    pub fn footprint(&self) -> usize {
        self.starts.footprint()
    }
}

impl Iterator for Beginnings {
    type Item = Graph;

    fn next(&mut self) -> Option<Graph> {
        let Some(grounder) = &mut self.grounder else { return self.starts.next() };
        let mut spent = 0;
        if self.waiting.is_empty() {
            let general = self.starts.next()?;
            let start = general.term(0);
            self.waiting.extend(grounder.substitutions(start).iter().map(|values| values.apply(start)));
            spent = general.spent;
        }
        let mut graph = Graph::new(&self.rules, &self.waiting.pop_front()?);
        graph.spent += 1 + spent;
        Some(graph)
    }
}
