//! From the moves of a solved branch to the steps that the checker wants.

use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::{Fulfilment, Instance, needed};
use dwindle_kernel::infeasibility::Solution;
use dwindle_terms::{ConditionType, Feasibility, Map, Position, Rule, Substitution, Term, Var};
use itertools::Itertools;

use super::task::Move;

/// A move that some branch has made.
pub struct Entry {
    pub previous: Option<usize>,
    /// The number of the task that it has done.
    pub task: usize,
    pub kind: Move,
    /// Those that it has left are numbered from here.
    pub first_subtask: usize,
    /// What it has added to the variables of its rule.
    pub shift: u32,
    pub unifier: Substitution,
}

/// The moves of all branches.
#[derive(Default)]
pub struct Trail(Vec<Entry>);

struct Replay<'a> {
    subject: &'a Feasibility,
    /// With oriented conditions.
    goal: &'a Feasibility,
    /// By the numbers of their tasks.
    entries: Map<usize, &'a Entry>,
    values: Map<Var, Term>,
    instances: Vec<Instance>,
}

impl Trail {
    /// Gives its place.
    pub fn add(&mut self, entry: Entry) -> usize {
        self.0.push(entry);
        self.0.len() - 1
    }

    /// Of the branch that has done all its tasks with the `last` move.
    pub fn solution(&self, last: Option<usize>, subject: &Feasibility, goal: &Feasibility) -> Solution {
        let mut replay =
            Replay { subject, goal, entries: Map::default(), values: Map::default(), instances: Vec::new() };
        // Going backwards, the variables in each value have their own values already.
        for place in std::iter::successors(last, |place| self.0[*place].previous) {
            let entry = &self.0[place];
            let bindings =
                entry.unifier.bindings().map(|(var, term)| (var, replay.value(term))).collect_vec();
            replay.values.extend(bindings);
            replay.entries.insert(entry.task, entry);
        }
        let fulfilments = replay.fulfilments(goal.conditions(), 0, 0);
        let variables = Rule::tuple(subject.conditions()).distinct_vars();
        Solution {
            substitution: variables.into_iter().map(|var| (var, replay.value(&Term::Var(var)))).collect(),
            instances: needed(&replay.instances, fulfilments.iter().flat_map(Fulfilment::steps)),
            fulfilments,
        }
    }
}

impl Replay<'_> {
    fn value(&self, term: &Term) -> Term {
        term.map_vars(&mut |var| self.values.get(&var).cloned().unwrap_or(Term::Var(var)))
    }

    /// For oriented `conditions`, whose tasks have their numbers in a row.
    fn fulfilments(&mut self, conditions: &[Rule], shift: u32, first_task: usize) -> Vec<Fulfilment> {
        let mut sequences = Vec::new();
        for (task, condition) in (first_task..).zip(conditions) {
            let mut sequence = Conversion::at(&self.value(&condition.lhs.shifted(shift)));
            self.extend(&mut sequence, task, &Position::new());
            sequences.push(sequence);
        }
        let sequences = sequences.into_iter();
        match self.subject.system().kind() {
            ConditionType::Oriented => sequences.map(Fulfilment::Reduction).collect(),
            ConditionType::Join => {
                sequences.tuples().map(|(left, right)| Fulfilment::Join([left, right])).collect()
            }
            ConditionType::SemiEquational => sequences.map(Fulfilment::Conversion).collect(),
        }
    }

    /// Adds the steps of a `task`, whose first term is at the `position` in the end of the `sequence`.
    fn extend(&mut self, sequence: &mut Conversion, mut task: usize, position: &Position) {
        loop {
            let entry = self.entries[&task];
            let arity = match entry.kind {
                Move::Unify => return,
                Move::Descend => sequence.end().at(position).map_or(0, |term| term.args().len()),
                Move::Apply(number) => self.goal.system().underlying()[number].lhs.args().len(),
            };
            for index in 0..arity {
                self.extend(sequence, entry.first_subtask + index, &[&position[..], &[index]].concat());
            }
            let Move::Apply(number) = entry.kind else { return };
            let own = &self.goal.system().rules()[number];
            let rule = self.step_rule(number, entry.shift, entry.first_subtask + arity);
            sequence.push(position.clone(), rule, self.value(&own.rule.rhs.shifted(entry.shift)));
            task = entry.first_subtask + arity + own.conditions.len();
        }
    }

    /// What a step by the rule with this `number` in the goal has to name.
    fn step_rule(&mut self, number: usize, shift: u32, first_condition: usize) -> Rule {
        let stated = self.subject.system().rules();
        let own = &stated[number % stated.len()];
        let mut forwards = own.rule.clone();
        if !own.conditions.is_empty() {
            let fulfilments =
                self.fulfilments(&self.goal.system().rules()[number].conditions, shift, first_condition);
            let value = |var: Var| (var, self.value(&Term::var(var.0 + shift)));
            let instance = Instance {
                rule: own.clone(),
                substitution: own.vars().into_iter().map(value).collect(),
                fulfilments,
            };
            forwards = instance.step();
            self.instances.push(instance);
        }
        if number < stated.len() { forwards } else { forwards.inverse() }
    }
}
