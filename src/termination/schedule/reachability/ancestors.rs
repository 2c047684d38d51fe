//! A tree automaton with a state for each pattern in a left side, for the terms that may rewrite to it.
//!
//! It begins with the instances of the patterns. Wherever a right side has a state that its left side lacks, an
//! entry is added. Unlike a cap, it knows that the copies of a variable start from one term.

use dwindle_engine::{Attempt, Progress, Start, Stop, Work};
use dwindle_kernel::termination::{Entry, PairProblem, QuasiModel, States, Termination, includes};
use dwindle_terms::{Map, Rule, Set, Symbol, Term};

use super::separation_by;
use crate::technique::{Descriptor, ForTermination, Task, Technique};

const MAX_VALUES: usize = 64;
const MAX_ENTRIES: usize = 300;
/// For one round.
const MAX_EFFORT: usize = 200_000;

#[derive(Debug, PartialEq)]
pub struct Ancestors;

impl Technique<ForTermination> for Ancestors {
    fn descriptor(&self) -> Descriptor {
        super::descriptor()
    }

    fn start(&self, task: Task) -> Option<Start<Termination>> {
        let problem = task.goal.as_pairs()?;
        let mut model = QuasiModel { values: vec![0], entries: Map::default() };
        let mut states = Map::default();
        for pattern in problem.pairs_and_rules().flat_map(|rule| rule.lhs.args()) {
            state_of(pattern, &mut states, &mut model)?;
        }
        let symbols = problem.inner_symbols();
        Some(Start::running(Saturation { symbols, problem: problem.clone(), model, spent: 0 }))
    }
}

/// Gives `pattern` and its parts their states, unless there are too many. A variable asks for none.
fn state_of(pattern: &Term, states: &mut Map<Term, States>, model: &mut QuasiModel) -> Option<States> {
    let Some(root) = pattern.root() else { return Some(0) };
    let shape = pattern.map_vars(&mut |_| Term::var(0));
    if let Some(known) = states.get(&shape) {
        return Some(*known);
    }
    let args = pattern.args().iter().map(|arg| state_of(arg, states, model)).collect::<Option<_>>()?;
    let gives = States::checked_shl(1, states.len() as u32)?;
    states.insert(shape, gives);
    model.entries.entry(root.clone()).or_default().push(Entry { args, gives });
    Some(gives)
}

struct Saturation {
    problem: PairProblem,
    symbols: Set<Symbol>,
    model: QuasiModel,
    spent: Work,
}

impl Saturation {
    /// Collects the values anew, since those of earlier rounds may no longer occur. `None` if they are too many.
    fn close_values(&mut self) -> Option<()> {
        self.model.values = vec![0];
        loop {
            let results = self.symbols.iter().flat_map(|symbol| self.model.results(symbol));
            let values: Set<States> = self.model.values.iter().copied().chain(results).collect();
            self.spent += (values.len() * self.entry_count()) as Work / 4;
            if values.len() == self.model.values.len() {
                return Some(());
            }
            self.model.values = (values.len() <= MAX_VALUES).then(|| values.into_iter().collect())?;
        }
    }

    fn entry_count(&self) -> usize {
        self.model.entries.values().map(Vec::len).sum()
    }

    /// Whether the rule has needed new entries. `None` if there are too many.
    fn respect(&mut self, rule: &Rule) -> Option<bool> {
        let mut has_grown = false;
        for valuation in self.model.valuations(&rule.lhs) {
            let [before, after] = rule.sides().map(|side| self.model.value(side, &valuation));
            if includes(before, after) {
                continue;
            }
            let entry = Entry { args: self.model.arguments(&rule.lhs, &valuation), gives: after & !before };
            self.model.entries.entry(rule.lhs.root()?.clone()).or_default().push(entry);
            has_grown = (self.entry_count() <= MAX_ENTRIES).then_some(true)?;
        }
        Some(has_grown)
    }

    /// Whether the automaton has grown. `None` if it is too large.
    fn round(&mut self) -> Option<bool> {
        self.close_values()?;
        let rules = self.problem.rules().clone();
        let effort = self.model.effort(rules.iter().chain(self.problem.pairs().iter()));
        if effort > MAX_EFFORT {
            return None;
        }
        self.spent += effort as Work / 4 + 1;
        rules.iter().try_fold(false, |has_grown, rule| Some(self.respect(rule)? || has_grown))
    }
}

impl Attempt<Termination> for Saturation {
    fn advance(&mut self, _: Work, _: &Stop) -> Progress<Termination> {
        match self.round() {
            Some(true) => Progress::Paused,
            Some(false) => super::progress(separation_by(self.model.clone(), &self.problem)),
            None => Progress::Failed,
        }
    }

    fn spent(&self) -> Work {
        self.spent
    }

    fn footprint(&self) -> usize {
        0
    }
}
