//! One run of completion modulo the laws. It takes the smallest task first: an equation, or the overlaps of two rules.

use std::collections::BTreeMap;
use std::sync::Arc;

use dwindle_engine::Work;
use dwindle_kernel::completion::MAX_EFFORT;
use dwindle_kernel::equality::Convertible;
use dwindle_terms::Rule;
use dwindle_terms::modulo::{Effort, TooLarge};

use super::known_laws::KnownLaws;
use super::store::Rules;
use crate::calculus::{orient, simplify};
use crate::derivation::Fact;

/// For the overlaps of two rules. If that is too little, they wait, and come up again with more.
const FIRST_EFFORT: usize = 100_000;
const EQUATION_EFFORT: usize = 1_000_000;
const EFFORT_PER_WORK: usize = 10;
/// With more equations that have no orientation, there is no hope that they all go away.
const MAX_STUCK: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Way {
    AsWritten,
    Turned,
}

/// An equation in normal form that is to become a rule.
#[derive(Clone)]
pub struct Undirected {
    pub equation: Rule,
    /// Whether it is one of the input, perhaps simplified.
    pub is_given: bool,
}

enum Task {
    Given(Arc<Fact<Rule>>),
    Equation(Arc<Fact<Rule>>),
    Overlaps { first: usize, second: usize, effort: usize },
}

/// Equal costs go by age.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_derived: bool,
    cost: usize,
    arrival: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Going,
    /// All critical pairs join. The rules may still not terminate.
    Finished,
    Failed,
}

pub struct Run {
    pub rules: Rules,
    tasks: BTreeMap<Rank, Task>,
    arrivals: usize,
    /// In normal form, and without an orientation.
    stuck: Vec<Arc<Fact<Rule>>>,
    pub spent: Work,
}

impl Run {
    pub fn new(known: &KnownLaws, equations: &[Rule]) -> Self {
        let rules = Rules::new(known);
        let mut run = Self { rules, tasks: BTreeMap::new(), arrivals: 0, stuck: Vec::new(), spent: 0 };
        for equation in equations {
            run.enqueue(equation.size(), Task::Given(Fact::of(equation)));
        }
        run
    }

    /// Of the rules, and of the equations that have no orientation.
    pub fn size(&self) -> usize {
        self.rules.rules().chain(self.stuck()).map(Rule::size).sum()
    }

    pub fn stuck(&self) -> impl Iterator<Item = &Rule> {
        self.stuck.iter().map(|fact| &fact.equation)
    }

    pub fn step(&mut self, direct: &mut dyn FnMut(Undirected) -> Option<Way>) -> Status {
        let Some((rank, task)) = self.tasks.pop_first() else {
            return if self.stuck.is_empty() { Status::Finished } else { Status::Failed };
        };
        let effort = if let Task::Overlaps { effort, .. } = task { effort } else { EQUATION_EFFORT };
        let outcome = self.within(effort, |run| match task {
            Task::Given(fact) => run.take_in(&fact, true, direct),
            Task::Equation(fact) => run.take_in(&fact, false, direct),
            Task::Overlaps { first, second, .. } => run.overlap(first, second, rank.cost, effort),
        });
        if outcome.is_some() && self.stuck.len() <= MAX_STUCK { Status::Going } else { Status::Failed }
    }

    /// As [`Rules::join`].
    pub fn join(&mut self, goal: &Rule, effort: usize) -> Result<Option<Convertible>, TooLarge> {
        self.within(effort, |run| run.rules.join(goal))
    }

    fn within<T>(&mut self, effort: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.rules.effort = Effort::up_to(effort);
        let result = work(self);
        self.spent += 1 + (self.rules.effort.spent() / EFFORT_PER_WORK) as Work;
        result
    }

    fn enqueue(&mut self, cost: usize, task: Task) {
        self.arrivals += 1;
        let is_derived = !matches!(task, Task::Given(_));
        self.tasks.insert(Rank { is_derived, cost, arrival: self.arrivals }, task);
    }

    fn enqueue_equations(&mut self, facts: Vec<Arc<Fact<Rule>>>) {
        for fact in facts {
            self.enqueue(fact.equation.size(), Task::Equation(fact));
        }
    }

    fn take_in(
        &mut self,
        fact: &Arc<Fact<Rule>>,
        is_given: bool,
        direct: &mut dyn FnMut(Undirected) -> Option<Way>,
    ) -> Option<()> {
        let fact = simplify(&mut self.rules, fact)?;
        let equation = fact.equation.clone();
        let is_stuck = self.stuck().any(|other| *other == equation || *other == equation.inverse());
        if is_stuck || self.rules.laws().are_equal(&equation.lhs, &equation.rhs) {
            return Some(());
        }
        self.spent += equation.size() as Work;
        match direct(Undirected { equation, is_given }) {
            Some(Way::AsWritten) => self.add_rule(fact)?,
            Some(Way::Turned) => self.add_rule(fact.turned())?,
            None => self.stuck.push(fact),
        }
        Some(())
    }

    fn add_rule(&mut self, fact: Arc<Fact<Rule>>) -> Option<()> {
        let size = fact.equation.size();
        let new = self.rules.add(fact);
        orient(&mut self.rules, &[new])?;
        let is_freed =
            |fact: &mut Arc<Fact<Rule>>| self.rules.rewritten_sides(&[new], &fact.equation).contains(&true);
        let mut pending = Vec::from_iter(self.stuck.extract_if(.., is_freed));
        pending.append(&mut self.rules.collapsed);
        self.enqueue_equations(pending);
        for other in self.rules.numbers().to_vec() {
            self.spent += 1;
            let cost = size + self.rules.rule(other)?.size();
            self.enqueue(cost, Task::Overlaps { first: new, second: other, effort: FIRST_EFFORT });
        }
        // Without effort left, a rule may have been taken for normal that is not.
        self.rules.effort.spend(0).ok()
    }

    fn overlap(&mut self, first: usize, second: usize, cost: usize, effort: usize) -> Option<()> {
        if self.rules.rule(first).is_none() || self.rules.rule(second).is_none() {
            return Some(());
        }
        let logged = self.rules.log.as_ref().map_or(0, Vec::len);
        if let Some(facts) = self.rules.critical_pairs(first, second) {
            self.enqueue_equations(facts);
            return Some(());
        }
        self.rules.log.iter_mut().for_each(|log| log.truncate(logged));
        let is_worth_more = self.rules.effort.spend(0).is_err() && effort < MAX_EFFORT / 4;
        is_worth_more.then(|| self.enqueue(2 * cost, Task::Overlaps { first, second, effort: 4 * effort }))
    }
}
