//! A branch of narrowing, and what a move makes of it.

use std::hash::BuildHasher;

use dwindle_terms::{Feasibility, Rule, Substitution, Symbol, Term};
use rustc_hash::FxBuildHasher;

use super::derivation::{Entry, Trail};
use super::task::{Move, Offer, Task};

pub struct State {
    pub tasks: Vec<Task>,
    /// Those of the subject's variables, as a tuple.
    values: Term,
    unused_variable: u32,
    unused_number: usize,
    pub cost: usize,
    /// The place of its last move in the trail.
    pub last_entry: Option<usize>,
}

/// What a move binds, and the pairs of terms that take the place of its task.
struct Effect {
    unifier: Substitution,
    subtasks: Vec<Rule>,
    unused_variable: u32,
}

impl State {
    /// The `goal` is the `subject` with oriented conditions.
    pub fn first(goal: &Feasibility, subject: &Feasibility) -> Self {
        let task =
            |(number, own): (usize, &Rule)| Task { number, from: own.lhs.clone(), to: own.rhs.clone() };
        Self {
            tasks: goal.conditions().iter().enumerate().map(task).collect(),
            values: Term::tuple(Rule::tuple(subject.conditions()).distinct_vars().into_iter().map(Term::Var)),
            unused_variable: goal.var_bound(),
            unused_number: goal.conditions().len(),
            cost: 0,
            last_entry: None,
        }
    }

    pub fn size(&self) -> usize {
        self.values.size() + self.tasks.iter().map(|task| task.from.size() + task.to.size()).sum::<usize>()
    }

    /// The same for states that differ only in the names of their variables.
    pub fn fingerprint(&self) -> u64 {
        let sides = self.tasks.iter().flat_map(|task| [task.from.clone(), task.to.clone()]);
        FxBuildHasher.hash_one(Rule::new(Term::tuple(sides), self.values.clone()))
    }

    /// `None` if the terms do not unify.
    pub fn after(&self, offer: Offer, goal: &Feasibility, trail: &mut Trail) -> Option<Self> {
        let done = &self.tasks[offer.task];
        let Effect { unifier, subtasks, unused_variable } = self.effect(done, offer.kind, goal)?;
        let unused_number = self.unused_number + subtasks.len();
        let new = (self.unused_number..).zip(subtasks).map(|(number, own)| Task {
            number,
            from: own.lhs,
            to: own.rhs,
        });
        let mut tasks = self.tasks.clone();
        tasks.splice(offer.task..=offer.task, new);
        for Task { from, to, .. } in &mut tasks {
            (*from, *to) = (unifier.apply(from), unifier.apply(to));
        }
        let values = unifier.apply(&self.values);
        let last_entry = Some(trail.add(Entry {
            previous: self.last_entry,
            task: done.number,
            kind: offer.kind,
            first_subtask: self.unused_number,
            shift: self.unused_variable,
            unifier,
        }));
        Some(Self { tasks, values, unused_variable, unused_number, cost: self.cost + offer.cost, last_entry })
    }

    fn effect(&self, Task { from, to, .. }: &Task, kind: Move, goal: &Feasibility) -> Option<Effect> {
        let unused_variable = self.unused_variable;
        match kind {
            Move::Unify => Some(Effect {
                unifier: Substitution::unifier(from, to)?,
                subtasks: Vec::new(),
                unused_variable,
            }),
            Move::Descend => below(from, to, unused_variable),
            Move::Apply(number) => {
                let own = &goal.system().rules()[number];
                let renamed = own.map(|term| term.shifted(unused_variable));
                let unused_variable = unused_variable + own.var_bound();
                let Rule { lhs, rhs } = renamed.rule;
                let mut effect = match lhs.is_var() {
                    true => Effect {
                        unifier: Substitution::unifier(from, &lhs)?,
                        subtasks: Vec::new(),
                        unused_variable,
                    },
                    false => below(from, &lhs, unused_variable)?,
                };
                effect.subtasks.extend(renamed.conditions);
                effect.subtasks.push(Rule::new(rhs, to.clone()));
                Some(effect)
            }
        }
    }
}

/// If one of the terms is a variable, it gets the root of the other.
fn below(from: &Term, to: &Term, unused_variable: u32) -> Option<Effect> {
    let root: &Symbol = from.root().or(to.root())?;
    let generic = Term::generic(root).shifted(unused_variable);
    let unifier: Substitution = from.as_var().or(to.as_var()).map(|var| (var, generic)).into_iter().collect();
    let [from, to] = [from, to].map(|term| unifier.apply(term));
    let subtasks =
        from.args().iter().zip(to.args()).map(|(from, to)| Rule::new(from.clone(), to.clone())).collect();
    let unused_variable = unused_variable + root.arity() as u32;
    (from.root() == to.root()).then_some(Effect { unifier, subtasks, unused_variable })
}
